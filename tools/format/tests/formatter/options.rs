//! The formatter under each of rustfmt's stable options.

use std::fs;

use fusion_format::{Config, Language, format};

const SOURCE: &str = r#"use b::c;
use a::d;
mod z;
mod y;
#[derive(Clone)]
#[derive(Copy)]
enum Shape { Box { width: u8, height: u8 } }
extern "C" { fn outside(); }
fn page(first: u8, second: u8) -> Html {
    let Some(a) = b else { return <p/> };
    <main id={((first))} title={Size { first: first }.text()}>
        @let sizes = [first, second, 3];
        <p>{if first > 1 { second } else { 2 }} {r#try!(f(first, second))} {a.b().c().d()}</p>
        @match first {
            1 | 2 => <b>{match second { 1 => { f(); g() } _ => h() }}</b>,
            _ => { few }
        }
    </main>
}
"#;

fn formatted(source: &str, language: Language, option: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("rustfmt.toml"), option).unwrap();
    let config = Config::for_folder(folder.path()).expect(option);
    let once = format(source, language, &config).expect(option);
    assert_eq!(
        format(&once, language, &config).expect(option),
        once,
        "{option}"
    );
    once
}

#[test]
fn each_option_takes_effect() {
    let standard = formatted(SOURCE, Language::Fusion, "");
    for (option, text) in [
        ("array_width = 5", "[\n"),
        ("attr_fn_like_width = 1\nmax_width = 18", "#[derive(\n"),
        ("chain_width = 5", ".c()\n"),
        ("disable_all_formatting = true", "use b::c;\nuse a::d;"),
        ("fn_call_width = 5", "f(\n"),
        ("fn_params_layout = 'Vertical'", "first: u8,\n"),
        ("force_explicit_abi = false", "extern {"),
        ("hard_tabs = true", "\n\t<main"),
        ("match_arm_leading_pipes = 'Always'", "| 1 | 2 =>"),
        (
            "match_block_trailing_comma = true",
            "},\n                    _",
        ),
        ("max_width = 30", "<main\n"),
        ("merge_derives = false", "#[derive(Copy)]"),
        ("newline_style = 'Windows'", "</main>\r\n"),
        ("remove_nested_parens = false", "((first))"),
        ("reorder_imports = false", "use b::c;\nuse a::d;"),
        ("reorder_modules = false", "mod z;\nmod y;"),
        ("single_line_if_else_max_width = 0", "first > 1 {\n"),
        ("single_line_let_else_max_width = 0", "b else {\n"),
        ("struct_lit_width = 0", "Size {\n"),
        ("struct_variant_width = 0", "Box {\n"),
        ("tab_spaces = 2", "\n  <main"),
        ("use_field_init_shorthand = true", "Size { first }"),
        ("use_small_heuristics = 'Off'", "Size {\n"),
        ("use_try_shorthand = true", "second)?"),
    ] {
        let output = formatted(SOURCE, Language::Fusion, option);
        assert!(output.contains(text), "{option}:\n{output}");
        assert!(!standard.contains(text), "{option}:\n{standard}");
    }
}

#[test]
fn no_option_stops_it() {
    let shop = include_str!("../../fixtures/shop.frs");
    let macros = include_str!("../../fixtures/macros.rs");
    for option in [
        "edition = '2018'",
        "style_edition = '2021'",
        "fn_params_layout = 'Compressed'",
        "match_arm_leading_pipes = 'Preserve'",
        "max_width = 0",
        "max_width = 100000",
        "max_width = 40\nfn_call_width = 90",
        "newline_style = 'Native'",
        "print_misformatted_file_names = true",
        "short_array_element_width_threshold = 0",
        "tab_spaces = 0",
        "tab_spaces = 8\nhard_tabs = true",
        "use_small_heuristics = 'Max'",
        "use_small_heuristics = 'Off'\nmax_width = 60",
        "fn_args_layout = 'Vertical'\nimports_granularity = 'Crate'\nno_such_option = 1",
    ] {
        assert!(formatted(shop, Language::Fusion, option).contains("</main>"));
        assert!(formatted(macros, Language::Rust, option).contains("</ul>"));
    }
}
