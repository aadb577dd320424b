//! Types the project's examples a character at a time, and looks at what rust-analyzer would get.

use std::fs;

use fusion_lexer::RustWords;

use super::*;

use crate::syntax::{Cursor, CursorContext, Open, TagOutline};
use crate::text::Encoding;

fn project(text: &str, language: Language, repair: Option<&Repair>) -> Projection {
    let text = Rc::new(Text::new(text.to_owned(), Encoding::Utf16));
    Projection::new(
        &text,
        "main.rs".as_ref(),
        language,
        repair,
        &Options::new(),
        Dependencies::default(),
        &mut Drafts::default(),
    )
}

/// What is wrong with the code for `typed` and `rest`, if Rust is being typed in a template there.
fn fault(typed: &str, rest: &str, language: Language) -> Option<Option<&'static str>> {
    let text = [typed, rest].concat();
    let cursor = Cursor::at(&text, language, typed.len());
    let is_word = cursor.before.tokens.last()?.kind == fusion_lexer::TokenKind::RustIdentifier;
    if cursor.place != CursorContext::Rust || !is_word || !cursor.is_in_template() {
        return None;
    }
    let repair = Repair::with_operand(Repair::at(&text, &cursor), &text, &cursor);
    // After a whole operand, and after half of a spread's dots, no name can follow.
    let has_operand = repair
        .as_ref()
        .is_some_and(|it| it.text.starts_with(PLACEHOLDER));
    if typed.ends_with("{.") || typed.ends_with(char::is_whitespace) && !has_operand {
        return None;
    }
    let projection = project(&text, language, repair.as_ref());
    let code = &projection.code;
    let word = &typed[cursor.word_start..];
    Some(match projection.caret(typed.len(), Side::Before) {
        None => Some("no code at the caret"),
        Some(at) if !code[..at].ends_with(word) => Some("other code at the caret"),
        Some(_) if !RustWords::of(code).is_balanced() => Some("unbalanced code"),
        Some(_) if !code.ends_with(rest.trim_start_matches(|c| c != '§')) => {
            Some("the rest is lost")
        }
        Some(_) => None,
    })
}

#[test]
fn there_is_code_at_the_caret_as_the_examples_are_typed() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
    let (mut faults, mut places) = (Vec::new(), 0);
    for file in fusion_files::find_files(&examples, &["frs", "rs"]).unwrap() {
        let source = fs::read_to_string(&file).unwrap();
        let language = if file.extension().unwrap() == "frs" {
            Language::Fusion
        } else {
            Language::Rust
        };
        let outline = TagOutline::of(&source, language);
        let mut end_of_last = 0;
        let mut bodies: Vec<_> = outline
            .blocks
            .iter()
            .filter(|block| block.what == Open::Bracket('}'))
            .collect();
        bodies.sort_by_key(|block| block.start);
        for body in bodies {
            if body.start < end_of_last {
                continue;
            }
            end_of_last = body.inner;
            let body = &source[body.start..body.inner];
            if !body.contains("</") && !body.contains("/>") {
                continue;
            }
            for typed in body
                .char_indices()
                .map(|(at, _)| format!("fn page() {}", &body[..at]))
            {
                // Typing into a function, which has its brace, and with another after it.
                let Some(fault) = fault(&typed, "\n}\n// §\nfn next() {}\n", language) else {
                    continue;
                };
                places += 1;
                faults.extend(
                    fault.map(|fault| format!("{fault}: {}", typed.lines().last().unwrap().trim())),
                );
            }
        }
    }
    assert!(places > 500, "{places}");
    faults.dedup_by(|later, earlier| later.starts_with(&**earlier));
    assert_eq!(faults, [""; 0]);
}

#[test]
fn kept_drafts_give_the_code_of_the_whole_file() {
    let source = "fn a() { B { c:<p>{d}</p>, e: `${f}` }.g(@(p))@attr(\"h\");\r\n <p>\r\n {d}</p>; <p>{d}</p> }";
    let mut drafts = Drafts::default();
    for source in [source, &source.replace("{f}", "{i.j}"), "", "<p/>"] {
        let (code, map) = drafts.of(source, &Options::new());
        let (whole, whole_map) = drafted(fusion_codegen::draft(source, &Options::new()));
        assert_eq!(code, whole);
        for at in 0..code.len() {
            assert_eq!(map.back(&(at..at + 1)), whole_map.back(&(at..at + 1)));
        }
    }
}

#[test]
fn knows_a_root_that_only_calls_frs() {
    assert_eq!(
        attributes_of_bare_root("#![no_std]\n::fusion::frs!(crate);"),
        Some("#![no_std]\n")
    );
    assert_eq!(attributes_of_bare_root("frs! { crate }"), Some(""));
    assert_eq!(attributes_of_bare_root("frs!(crate); fn main() {}"), None);
    assert_eq!(attributes_of_bare_root("mod a; frs!(crate);"), None);
}

#[test]
fn declares_modules_plainly() {
    for (source, expected) in [
        ("fusion::frs!(pub mod a);", "pub mod a;"),
        (
            "::fusion::frs! { mod a; mod b; } fn c() {}",
            " mod a; mod b;  fn c() {}",
        ),
        ("frs! { mod a }", " mod a ;"),
        (
            "frs!(#[path = \"b.frs\"] mod a;);",
            "#[path = \"b.rs\"] mod a;",
        ),
        ("fusion::frs!(crate);", "include!(\"main.frs.rs\");"),
        (
            "// frs!(mod a);\nconst A: &str = \"a.frs\"; frs!(mod",
            "// frs!(mod a);\nconst A: &str = \"a.frs\"; frs!(mod",
        ),
    ] {
        assert_eq!(&**project(source, Language::Rust, None).code, expected);
    }
}
