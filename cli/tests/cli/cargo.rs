//! `.frs` files in real projects, under `cargo` and under `fusionc cargo`.

use std::fs;

use fusion_scratch::Project;
use serde_json::Value;

/// The diagnostics in cargo's JSON.
fn diagnostics(json: &str) -> Vec<Value> {
    let messages = json
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let messages = messages.filter(|message| message["reason"] == "compiler-message");
    messages
        .map(|mut message| message["message"].take())
        .collect()
}

#[test]
fn modules_work_as_in_rust() {
    let project = Project::new("modules");
    project
        .write(
            "src/lib.rs",
            "#![deny(warnings)]\nfusion::frs!(/** Pages. */ pub mod pages;);\npub mod plain;\n\
             pub mod inline { pub mod a { fusion::frs!(pub mod pages); } fusion::frs!(pub mod pages); }\n\
             fusion::frs!(#[cfg(any())] mod absent; #[cfg(any())] mod broken; \
             #[path = \"../else where/x.frs\"] pub mod far);\n\
             macro_rules! declare { ($v:vis $n:ident) => { fusion::frs!($v mod $n); } }\n\
             declare!(pub by_macro);",
        )
        .write(
            "src/pages.frs",
            "//! Docs.\n#![allow(dead_code)]\nfn unused() {}\n\
             mod a; mod b; pub(crate) mod c; mod d; mod r#type;\n\
             mod inner { pub mod e; }\n#[path = \"beside.frs\"] mod f;\n#[cfg(any())] mod absent;\n\
             pub fn all() -> fusion::Html {\n    \
             <p>{[a::N, b::N, c::N, d::N, inner::e::N, f::N, r#type::N]}{include_str!(\"note.txt\")}</p>\n}",
        )
        .write("src/pages/a.frs", "pub const N: u8 = 1;")
        .write("src/pages/b/mod.frs", "mod n; pub use n::N;")
        .write("src/pages/b/n.FRS", "\u{feff}pub const N: u8 = 2;\r\n")
        .write("src/pages/c.rs", "mod n; pub use n::N;")
        .write("src/pages/c/n.rs", "pub const N: u8 = super::super::a::N + 2;")
        .write("src/pages/d/mod.rs", "fusion::frs!(mod n); pub use n::N;")
        .write("src/pages/d/n.frs", "pub const N: u8 = include!(\"four.in\");")
        .write("src/pages/d/four.in", "4")
        .write("src/pages/inner/e.frs", "pub const N: u8 = 5;")
        .write("src/beside.frs", "mod six; pub use six::N;")
        .write("src/six.rs", "pub const N: u8 = 6;")
        .write("src/pages/type.frs", "pub const N: u8 = 7;")
        .write("src/note.txt", "!")
        .write("src/broken.frs", "fn f() { <p></b> }")
        .write("src/plain.rs", "fusion::frs!(pub mod pages);")
        .write("src/plain/pages.frs", "pub const N: char = 'a';")
        .write("src/inline/a/pages.frs", "")
        .write("src/inline/pages.frs", "pub const N: char = 'b';")
        .write("else where/x.frs", "pub const N: char = 'c';")
        .write("src/by_macro.frs", "pub const N: char = 'd';")
        .write("src/bin/modules-tool.rs", "fusion::frs!(crate);")
        .write(
            "src/bin/modules-tool.frs",
            "//! A whole program.\nuse modules::*;\n\
             fn main() { print!(\"{}\", <>{pages::all()}{[plain::pages::N, inline::pages::N, far::N, by_macro::N]}</>); }",
        );
    assert_eq!(
        project.run("cargo run").exits(0).stdout,
        "<p>1234567!</p>abcd"
    );
    assert!(
        !project
            .run("cargo build")
            .exits(0)
            .stderr
            .contains("Compiling modules")
    );

    project.edit("else where/x.frs", "'c'", "'C'");
    assert_eq!(
        project.run("cargo run").exits(0).stdout,
        "<p>1234567!</p>abCd"
    );
    fs::remove_file(project.path("src/pages/a.frs")).unwrap();
    project
        .run("cargo build")
        .exits(101)
        .says("create src/pages/a.frs");
    project
        .run("fusionc cargo check")
        .exits(101)
        .says("--> src/pages.frs:4:5");
    project.write("src/pages/a.frs", "pub const N: u8 = 0;");
    assert_eq!(
        project.run("cargo run").exits(0).stdout,
        "<p>0224567!</p>abCd"
    );

    // The old place is still there, and must not be what is built.
    let moved = Project::empty();
    fs::rename(project.path(""), moved.path("")).unwrap();
    project.write("src/note.txt", "stale");
    assert_eq!(
        moved.run("cargo run").exits(0).stdout,
        "<p>0224567!</p>abCd"
    );
}

#[test]
fn a_workspace_with_another_edition_a_renamed_dependency_and_tests() {
    let project = Project::empty();
    project
        .package("crates/old/", "old-edition", "2021", "ui")
        .write(
            "Cargo.toml",
            "[workspace]\nresolver = '2'\nmembers = ['crates/*']",
        )
        .write("crates/old/src/lib.rs", "ui::frs!(pub mod page);")
        .write(
            "crates/old/src/page.frs",
            "pub fn page(n: u8) -> ui::Html {\n    <p>{n}</p>\n}",
        )
        .write("crates/old/tests/it.rs", "ui::frs!(mod checks);")
        .write(
            "crates/old/tests/checks.frs",
            "#[test]\nfn fails() {\n    assert_eq!(old_edition::page::page(1), <p>2</p>);\n}",
        );
    project
        .run("fusionc cargo test --test it")
        .exits(101)
        .says(".folder(\"tests\")");
    project.edit(
        "crates/old/build.rs",
        "build()",
        "Build::new().folder(\"tests\").run()",
    );
    let run = project.run("fusionc cargo test --test it").exits(101);
    assert!(
        run.stdout
            .contains("panicked at crates/old/tests/checks.frs:3:"),
        "{}{}",
        run.stderr,
        run.stdout
    );

    project.edit("crates/old/tests/checks.frs", "page(1)", "page()");
    let run = project.run("fusionc cargo test --test it").exits(101);
    run.says("--> crates/old/tests/checks.frs:3:16")
        .says("--> crates/old/src/page.frs:1:8");
}

#[test]
fn the_macro_asks_for_a_build_script() {
    let project = Project::new("no-script");
    fs::remove_file(project.path("build.rs")).unwrap();
    project.write("src/lib.rs", "fusion::frs!(mod page);\nfusion::frs!(page);");
    let run = project.run("cargo check").exits(101);
    run.says("needs a build script")
        .says("expected a declaration");
}

const WRONG_PAGE: &str = "\
mod child; fn twice(n: u32) -> u32 { n * 2 }\r
pub fn page(name: String) -> fusion::Html {\r
\t<p title=\"é 日本 🙂\">{twice(1_u8)} {name.lenn()}</p>\r
}\r
";

#[test]
fn errors_are_shown_in_the_source() {
    let project = Project::new("errors");
    project
        .write(
            "src/main.rs",
            "fusion::frs!(mod page);\nfn main() { let _ = page::page(String::new()); }",
        )
        .write("src/page.frs", format!("\u{feff}{WRONG_PAGE}"))
        .write("src/page/child.frs", "");
    project
        .run("cargo build")
        .exits(101)
        .says("src/page.frs.rs:3:");
    for command in ["check", "build", "run", "test", "clippy"] {
        let run = project.run(&format!("fusionc cargo {command}")).exits(101);
        assert!(
            !run.stderr.contains(".frs.rs") && !run.stderr.contains("__html"),
            "{}",
            run.stderr
        );
        assert_eq!(
            run.stderr.matches("error[E0308]: mismatched types").count(),
            1
        );
        run.says("--> src/page.frs:3:27")
            .says("3 |     <p title=\"é 日本 🙂\">{twice(1_u8)} {name.lenn()}</p>")
            .says("note: function defined here\n --> src/page.frs:1:15")
            .says("{twice(1_u32)}")
            .says("{name.len()}");
    }
    let short = project.run("fusionc cargo check --message-format short");
    short.says("\nsrc/page.frs:3:40: error[E0599]");
    project
        .run("fusionc cargo check --color=always")
        .says("\x1b[1m\x1b[91merror[E0308]");

    let json = project
        .run("fusionc cargo check --message-format=json")
        .exits(101)
        .stdout;
    assert!(!json.contains(".frs.rs"), "{json}");
    let mut source = project.read("src/page.frs");
    let mut fixes = Vec::new();
    for error in diagnostics(&json) {
        let children = error["children"].as_array().unwrap().iter();
        let spans = children.flat_map(|child| child["spans"].as_array().unwrap());
        for span in spans.filter(|span| span["suggested_replacement"].is_string()) {
            assert_eq!(span["file_name"], "src/page.frs");
            let [start, end] =
                ["byte_start", "byte_end"].map(|key| span[key].as_u64().unwrap() as usize);
            fixes.push((
                start,
                end,
                span["suggested_replacement"].as_str().unwrap().to_owned(),
            ));
        }
    }
    fixes.sort();
    for (start, end, text) in fixes.into_iter().rev() {
        source.replace_range(start..end, &text);
    }
    project
        .write("src/page.frs", source)
        .run("fusionc cargo check")
        .exits(0);
}

#[test]
fn mistakes_in_markup_reach_both_commands() {
    let project = Project::new("markup");
    project
        .write("src/lib.rs", "fusion::frs!(mod page);\npub use page::page;")
        .write(
            "src/page.frs",
            "pub fn page() -> fusion::Html {\n    <dvi a=1 a=2></dvi>\n}",
        );
    let plain = project.run("cargo check").exits(101);
    plain
        .says("error: src/page.frs:2:14: ")
        .says("due to 1 previous error");
    let mapped = project.run("fusionc cargo test").exits(101);
    mapped
        .says("--> src/page.frs:2:14")
        .says("2 |     <dvi a=1 a=2></dvi>");

    project.edit("src/page.frs", " a=1 a=2", "");
    for command in ["cargo check", "fusionc cargo check"] {
        project
            .run(command)
            .exits(0)
            .says("src/page.frs:2:6: unknown element");
    }
    let json = project
        .run("fusionc cargo check --message-format=json")
        .exits(0)
        .stdout;
    let [warning] = &diagnostics(&json)[..] else {
        panic!("{json}")
    };
    assert_eq!(warning["level"], "warning");
    assert_eq!(warning["spans"][0]["column_start"], 6);
}

#[test]
fn clippy_is_mapped_whoever_ran_it_first() {
    let project = Project::new("lints");
    project
        .write("src/lib.rs", "fusion::frs!(pub mod page);")
        .write(
            "src/page.frs",
            "pub fn page(items: &[u8]) -> fusion::Html {\n    return <p>{items.len() == 0}</p>;\n}",
        );
    project.run("cargo clippy").exits(0).says("page.frs.rs:2:");
    let run = project.run("fusionc cargo clippy").exits(0);
    assert!(
        !run.stderr.contains("Checking lints") && !run.stderr.contains("__html"),
        "{}",
        run.stderr
    );
    run.says("--> src/page.frs:2:16")
        .says("<p>{items.is_empty()}</p>")
        .says("--> src/page.frs:2:5");
    project
        .run("fusionc cargo clippy -- -D warnings")
        .exits(101);
}

#[test]
fn the_program_keeps_its_streams_and_status_and_panics_in_the_source() {
    let project = Project::new("streams");
    project.write("src/main.rs", "fusion::frs!(crate);").write(
        "src/main.frs",
        "fn main() {\n    let input = std::io::read_to_string(std::io::stdin()).unwrap();\n    \
         eprint!(\"{:?}\", std::env::args().skip(1).collect::<Vec<_>>());\n    \
         print!(\"{}\", <p>\n        {input.parse::<u8>().unwrap()}\n    </p>);\n    \
         std::process::exit(7);\n}",
    );
    let run = project
        .run_with_input("fusionc cargo run -q -- --help -- x", "5")
        .exits(7);
    assert_eq!(
        [run.stdout, run.stderr],
        ["<p>5</p>", r#"["--help", "--", "x"]"#]
    );
    project
        .run("fusionc cargo run")
        .exits(101)
        .says("panicked at src/main.frs:5:");
    let json = project
        .run_with_input("fusionc cargo run --message-format=json", "6")
        .exits(7);
    assert!(
        json.stdout.ends_with("\"success\":true}\n<p>6</p>"),
        "{}",
        json.stdout
    );

    project.run("cargo build").exits(0);
    for command in ["fusionc cargo build", "cargo build"] {
        let run = project.run(command).exits(0);
        assert!(
            !run.stderr.contains("Compiling streams"),
            "{command}: {}",
            run.stderr
        );
    }
    project
        .run("fusionc cargo no-such-command")
        .exits(101)
        .says("no such command");
}

#[test]
fn a_target_folder_can_move_and_files_keep_their_names() {
    let project = Project::new("moving");
    project
        .write("build.rs", "fn main() { fusion_build::Build::new().folder(\"absent\").run(); }")
        .write("src/main.rs", "fusion::frs!(mod page);\nfn main() { print!(\"{}\", page::names()); }")
        .write(
            "src/page.frs",
            "mod a; mod b;\npub fn names() -> fusion::Html { <>{std::file!()} {a::NAME} {b::name()}</> }",
        )
        .write("src/page/a.rs", "pub const NAME: &str = concat!(file!(), \"\");")
        .write("src/page/b.rs", "pub fn name() -> &'static str { std::panic::Location::caller().file() }");
    let names = "src/page.frs src/page/a.rs ";
    assert_eq!(
        project.run("fusionc cargo run").exits(0).stdout,
        format!("{names}src/page/b.rs")
    );
    assert!(project.run("cargo run").exits(0).stdout.starts_with(names));

    // Through a link, the shared folder is in another place for as long as the link is.
    #[cfg(unix)]
    for place in ["first", "second"] {
        std::os::unix::fs::symlink(fusion_scratch::target_folder(), project.sandbox.path(place))
            .unwrap();
        let run = format!("cargo run --target-dir ../{place}");
        assert!(project.run(&run).exits(0).stdout.starts_with(names));
        let again = project.run(&run).exits(0).stderr;
        assert!(!again.contains("Compiling moving"), "{again}");
        project.edit("src/main.rs", "fn main", "\nfn main");
        assert!(project.run(&run).exits(0).stdout.starts_with(names));
        fs::remove_file(project.sandbox.path(place)).unwrap();
        project.edit("src/main.rs", "fn main", "\nfn main");
    }
}

#[test]
#[cfg(unix)]
fn a_wrapper_from_cargos_configuration_still_runs() {
    use std::os::unix::fs::PermissionsExt;
    let project = Project::new("wrapped");
    project
        .write(
            "src/main.rs",
            "fn main() { print!(\"{}\", env!(\"WRAPPER\")); }",
        )
        .write(
            ".cargo/config.toml",
            "build.rustc-workspace-wrapper = 'tools/file'",
        );
    for name in ["file", "flag"] {
        let path = format!("tools/{name}");
        project.write(&path, format!("#!/bin/sh\nWRAPPER={name} exec \"$@\"\n"));
        fs::set_permissions(project.path(&path), fs::Permissions::from_mode(0o755)).unwrap();
    }
    assert_eq!(project.run("fusionc cargo run").exits(0).stdout, "file");
    project.edit("src/main.rs", "fn main", "\nfn main");
    let flag = "--config build.rustc-workspace-wrapper='tools/flag'";
    assert_eq!(
        project
            .run(&format!("fusionc cargo run {flag}"))
            .exits(0)
            .stdout,
        "flag"
    );
}

#[test]
#[cfg(unix)]
fn errors_and_panics_name_the_source_with_a_rustc_from_before_1_95() {
    use std::os::unix::fs::PermissionsExt;
    let project = Project::new("old-rustc");
    let refusing =
        "#!/bin/sh\ncase \"$*\" in *--remap-path-scope*) exit 1; esac\nexec rustc \"$@\"\n";
    project
        .write("old-rustc", refusing)
        .write(".cargo/config.toml", "build.rustc = './old-rustc'")
        .write(
            "src/main.rs",
            "fusion::frs!(mod page); fn main() { _ = page::page(); }",
        )
        .write(
            "src/page.frs",
            "pub fn page() -> fusion::Html {\n    <p>{absent}</p>\n}",
        );
    fs::set_permissions(project.path("old-rustc"), fs::Permissions::from_mode(0o755)).unwrap();
    project
        .run("fusionc cargo run")
        .exits(101)
        .says("--> src/page.frs:2:9");
    project.edit("src/page.frs", "absent", "\"\".parse::<u8>().unwrap()");
    project
        .run("fusionc cargo run")
        .exits(101)
        .says("panicked at src/page.frs:2:");
}

#[test]
fn an_answer_goes_to_standard_output() {
    let project = Project::new("asked");
    project.write("src/lib.rs", "");
    for line in [
        "clippy --explain needless_return",
        "clippy -V",
        "--explain E0308",
        "check --help",
    ] {
        let plain = project.run(&format!("cargo {line}")).exits(0).stdout;
        assert!(!plain.is_empty());
        assert_eq!(
            project
                .run(&format!("fusionc cargo {line}"))
                .exits(0)
                .stdout,
            plain
        );
    }
}

#[test]
fn an_optimised_build_takes_a_tag_in_a_future_that_a_function_with_an_async_closure_needs() {
    let project = Project::new("optimised-tags");
    project.write(
        "src/main.rs",
        "#[fusion::component] fn Card(title: &str) -> fusion::Html { fusion::html! { <h1>{title}</h1> } }
        async fn page() -> fusion::Html { fusion::html! { <Card title=\"Tea\"/> } }
        fn spawn(_: impl Send) {}
        fn main() { spawn(page()); spawn(async || ()); }",
    );
    let mut build = project.command("cargo rustc --quiet --offline -- -Copt-level=1");
    let (code, said) = crate::processes::finished(build.env("CARGO_INCREMENTAL", "0"));
    assert_eq!(code, Some(0), "{said}");
}
