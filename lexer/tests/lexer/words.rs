//! Brackets and imports, in Rust that may be half typed.

use fusion_lexer::brackets::{depths, split_at_commas};
use fusion_lexer::{RustTokens, RustWords};

#[test]
fn brackets_in_literals_and_comments_do_not_count() {
    let code = "a(')'[\"(\"]/*{*/))b";
    let found = depths(code, RustTokens::new(code, 0..code.len()));
    let found = found.map(|(_, depth)| depth.map_or("-".to_owned(), |it| it.to_string()));
    assert_eq!(String::from_iter(found), "00112110-0");

    let code = "a, f(b, c), \",\" /* , */,";
    let parts = split_at_commas(code, 0..code.len()).into_iter();
    let parts = Vec::from_iter(parts.map(|part| code[part].trim()));
    assert_eq!(parts, ["a", "f(b, c)", "\",\" /* , */", ""]);
}

#[test]
fn a_bracket_left_open_ends_with_its_block() {
    let words = RustWords::of("{ f( ] } ()");
    assert_eq!([0, 2, 3, 5].map(|at| words.partner(at)), [4, 7, 7, 6]);
    assert!(!words.is_balanced() && RustWords::of("{ f([]) }").is_balanced());
}

#[test]
fn a_use_gives_each_leaf_as_far_as_it_is_typed() {
    for (tree, leaves, last) in [
        (
            "::a::{self, b::{c as d, *}, /* e */ r#fn,};",
            "a=a d=a.b.c *=a.b fn=a.fn",
            ";",
        ),
        ("{a::{self as b}, self::c as _};", "b=a _=self.c", ";"),
        ("a::{b, c fn f() {}", "b=a.b c=a.c", "c"),
        ("a::b as\nfn f() {}", "b=a.b", "b"),
        ("a::\nuse b;", "", "::"),
        ("a }", "a=a", "a"),
        ("<'a>;", "", "use"),
    ] {
        let text = format!("use {tree}");
        let words = RustWords::of(&text);
        let (found, end) = words.imports(1);
        let found = found
            .iter()
            .map(|it| format!("{}={}", it.alias, it.path.join(".")));
        assert_eq!(
            (&*Vec::from_iter(found).join(" "), words.word(end)),
            (leaves, last)
        );
    }
}
