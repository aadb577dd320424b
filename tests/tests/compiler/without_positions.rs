//! The macros where spans tell nothing, as under rust-analyzer: each is at 1:1 and has no source.

use std::rc::Rc;

use fusion_codegen::macros::{BodyKind, Host, expand};
use fusion_codegen::{Options, Position};
use fusion_tests::cases::{self, Form};
use proc_macro2::{Span, TokenStream, TokenTree};

/// A compiler that knows the text of the call, or nothing at all.
struct Compiler(Option<String>);

impl Host for Compiler {
    fn call_text(&self) -> Option<String> {
        self.0.clone()
    }

    fn range(&self, _: Span) -> (Position, Position) {
        [Position { line: 1, column: 1 }; 2].into()
    }

    fn file_text(&self, _: Span) -> Option<Rc<str>> {
        None
    }
}

fn blind(markup: &str) -> TokenStream {
    expand(
        BodyKind::Markup,
        markup.parse().unwrap(),
        &Compiler(None),
        &Options::new(),
    )
}

fn exact(markup: &str) -> TokenStream {
    expand(
        BodyKind::Markup,
        markup.parse().unwrap(),
        &Compiler(Some(format!("html!({markup})"))),
        &Options::new(),
    )
}

/// The tokens that are not constant markup, which depends on spacing.
fn code(tokens: TokenStream) -> Vec<String> {
    fn collect(tokens: TokenStream, words: &mut Vec<String>) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => collect(group.stream(), words),
                TokenTree::Ident(word) => words.push(word.to_string()),
                TokenTree::Punct(_) | TokenTree::Literal(_) => {}
            }
        }
    }
    let mut words = Vec::new();
    collect(tokens, &mut words);
    words.retain(|word| {
        !matches!(
            word.as_str(),
            "__html" | "literal" | "let" | "position" | "part_words"
        ) && !word.starts_with("__start")
    });
    words
}

#[test]
fn every_case_expands_to_the_same_holes_and_calls() {
    let cases = cases::all()
        .into_iter()
        .filter(|case| case.html.is_some() && case.warning.is_none() && !case.needs_spacing);
    let mut wrong = Vec::new();
    for case in cases.filter(|case| case.forms().contains(&Form::Macro)) {
        let expansion = blind(&case.markup);
        let without_warnings = format!("{{/* fusion: allow(warnings) */}}{}", case.markup);
        if syn::parse2::<syn::Expr>(expansion.clone()).is_err()
            || code(expansion.clone()) != code(exact(&without_warnings))
        {
            wrong.push(format!("{}: {expansion}", case.name));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn tags_are_read_as_they_were_meant() {
    for (markup, html) in [
        (
            "<a data-id=x b=c d :e=f @g.h=i>x</a>",
            r#"<a data-id="x" b="c" d:e="f" @g.h="i">x</a>"#,
        ),
        (
            "<o:p><my-chart :a=\"b\"/></o:p>",
            r#"<o:p><my-chart :a="b"></my-chart></o:p>"#,
        ),
        (
            "<p>1 < x and y > 2 &amp; 3</p>",
            "<p>1 &lt; x and y &gt; 2 &amp; 3</p>",
        ),
        (
            "<!DOCTYPE html><!-- a --><br>",
            "<!DOCTYPE html><!--a --><br>",
        ),
    ] {
        let expansion = blind(markup).to_string();
        assert!(
            expansion.contains(&format!("literal ({html:?})"))
                || expansion.contains(&format!("literal (r#\"{html}\"#)")),
            "{markup}: {expansion}"
        );
    }
}

#[test]
fn only_errors_that_no_spacing_would_mend_are_reported() {
    assert!(
        blind("<div><b>x</i></div>")
            .to_string()
            .contains("expected `</b>`")
    );
    assert!(
        !blind("<dvi>ask @ if you like</dvi>")
            .to_string()
            .contains("compile_error")
    );
}

#[test]
fn a_half_typed_hole_still_expands() {
    for expansion in [
        blind("<p id={user.}>{user.}</p>"),
        exact("<p id={user.}>{user.}</b>"),
    ] {
        assert_eq!(
            expansion
                .to_string()
                .matches("user . . fusion_hole ()")
                .count(),
            2,
            "{expansion}"
        );
    }
}

/// rust-analyzer expands a call as it stands, and again with a name at the cursor. It completes
/// only if the two agree up to there.
#[test]
fn a_half_typed_hole_expands_as_it_would_with_a_name() {
    let without_spaces = |tokens: TokenStream| tokens.to_string().replace(' ', "");
    for markup in [
        "<p>{user.§}</p>",
        "<p>{if a { user.§ }}</p>",
        "<p>{user.§}</b>",
        "<p>{user.§}",
        "{pages::§}",
        "{user.tags.iter().§}",
        "{&user.§}",
        "{1 + user.§}",
        "{let id = 1; user.§}",
        "{rows.map(|row| <b>{row.§}</b>)}",
        "<a title={user.§} href=x/>",
        "<a href={user.§}/>",
        "<a class=b class={user.§}/>",
        "<a class:b={user.§}/>",
        "<a {..user.§}/>",
        "<a style=@{ color: ${user.§} }/>",
        "<style>a { color: ${user.§} }</style>",
        "<script>let a = ${user.§};</script>",
        "<Card title={user.§}/>",
        "<Card data-id={user.§}/>",
        "<Card>{user.§}</Card>",
        "@if user.§ { a }",
        "@for row in rows { <li>{row.§}</li> }",
        "@match user.§ { _ => {} }",
        "@let id = user.§;",
    ] {
        for expand in [blind, exact] {
            let named = without_spaces(expand(&markup.replace('§', "cursor")));
            let (before, _) = named.split_once("cursor").expect(markup);
            let half_typed = without_spaces(expand(&markup.replace('§', "")));
            assert!(half_typed.starts_with(before), "{named}\n{half_typed}");
        }
    }
}
