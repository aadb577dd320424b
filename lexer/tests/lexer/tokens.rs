//! The tokens of each language, and the transitions between them.

use fusion_lexer::TokenKind::{self, *};
use fusion_lexer::{Entry, Lexer, Purpose};

fn lex(source: &str, entry: Entry, purpose: Purpose) -> Vec<(TokenKind, &str)> {
    Lexer::new(source, entry, purpose)
        .map(|token| (token.kind, &source[token.range()]))
        .filter(|(kind, _)| !kind.name().ends_with("Whitespace"))
        .collect()
}

fn tokens(source: &str, entry: Entry) -> Vec<(TokenKind, &str)> {
    lex(source, entry, Purpose::Display)
}

fn strict(source: &str, entry: Entry) -> Vec<(TokenKind, &str)> {
    lex(source, entry, Purpose::Strict)
}

fn of_kind(source: &str, entry: Entry, kind: TokenKind) -> Vec<&str> {
    let found = tokens(source, entry).into_iter();
    found
        .filter_map(|(found, text)| (found == kind).then_some(text))
        .collect()
}

#[test]
fn rust_literals_and_comments_end_where_rustc_ends_them() {
    for (kind, token) in [
        (RustChar, r"'\\'"),
        (RustChar, r"'\''"),
        (RustChar, "'''"),
        (RustChar, r"'\u{1F600}'"),
        (RustChar, "'é'"),
        (RustChar, "b'z'"),
        (RustLifetime, "'a"),
        (RustLifetime, "'r#fn"),
        (RustString, r###"r##"a"#b"##"###),
        (RustString, r#"cr"\""#),
        (RustString, r#"b"\"""#),
        (RustString, "\"a\nb\"suffix"),
        (RustIdentifier, "r#type"),
        (RustIdentifier, "größe"),
        (RustNumber, "1_0.5e-3f32"),
        (RustNumber, "0xffu8"),
        (RustComment, "/* a /* b */ c */"),
        (RustComment, "/**/"),
        (RustDocComment, "/** a */"),
    ] {
        let source = format!("{token}; x");
        let expected = [(kind, token), (RustPunctuation, ";"), (RustIdentifier, "x")];
        assert_eq!(tokens(&source, Entry::Rust), expected);
        assert_eq!(strict(&source, Entry::Fusion), expected);
    }
    assert_eq!(
        of_kind("1..2.max(t.0)", Entry::Rust, RustNumber),
        ["1", "2", "0"]
    );
}

#[test]
fn a_slash_starts_a_regex_only_where_an_operand_may() {
    for source in [
        "/x/",
        "if (k) /x/.test(s)",
        "for await (a of b) /x/.test(a)",
        "for (a of /x/.exec(s));",
        "return /x/",
        "a = b ? /x/ : c",
        "function f() {} /x/.test(s)",
        "class A extends B {} /x/.test(s)",
        "try {} catch {} /x/.test(s)",
        "label: {} /x/.test(s)",
        "switch (a) { case b ? c : d: {} /x/.test(s) }",
        "f = () => {}\n/x/.test(s)",
        "export default function () {} /x/.test(s)",
        "`${/x/}`",
        "a = b / /x/.lastIndex",
    ] {
        assert_eq!(
            of_kind(source, Entry::JavaScript, JsRegex),
            ["/x/"],
            "{source}"
        );
    }
    for source in [
        "a / b / c",
        "(a) / b / c",
        "a[0] / b / c",
        "a++ / b / c",
        "a.if (k) / b / c",
        "a?.return / b / c",
        "this / b / c",
        "`a` / b / c",
        "x = {} / b / c",
        "x = k ? 1 : {} / b / c",
        "x = { a: {} / b / c }",
        "x = { class: 1, a: {} / b / c }",
        "x = function (a = function () {}) {} / b / c",
        "x = async function () {} / b / c",
    ] {
        assert_eq!(
            of_kind(source, Entry::JavaScript, JsRegex),
            [""; 0],
            "{source}"
        );
    }
    assert_eq!(
        of_kind(r"/[/]\//gi;", Entry::JavaScript, JsRegex),
        [r"/[/]\//gi"]
    );
}

#[test]
fn javascript_has_its_rare_tokens() {
    let find = |source, kind| of_kind(source, Entry::JavaScript, kind);
    assert_eq!(find("a?.5:b?.c", JsPunctuation), ["?", ":", "?."]);
    assert_eq!(
        find("a-->b\n --> c\n//d\u{2028}e", JsComment),
        ["--> c", "//d"]
    );
    assert_eq!(
        find(r"\u0061\u{62} #c $", JsIdentifier),
        [r"\u0061\u{62}", "#c", "$"]
    );
    assert_eq!(
        find("x = { default: a.new, delete() {} }; new X", JsKeyword),
        ["new"]
    );
}

#[test]
fn template_literals_nest() {
    let source = "`a${`b${c}`}`";
    assert_eq!(
        tokens(source, Entry::JavaScript),
        [
            (JsTemplate, "`a"),
            (JsSubstitution, "${"),
            (JsTemplate, "`b"),
            (JsSubstitution, "${"),
            (JsIdentifier, "c"),
            (JsSubstitution, "}"),
            (JsTemplate, "`"),
            (JsSubstitution, "}"),
            (JsTemplate, "`"),
        ]
    );
}

#[test]
fn strict_javascript_has_whole_templates_and_no_regexes() {
    for template in ["`a${`b${c}`}`", "`${ {a: '}`'} }\\``"] {
        let source = format!("{template};");
        assert_eq!(
            strict(&source, Entry::JavaScript),
            [(JsTemplate, template), (JsPunctuation, ";")]
        );
    }
    assert_eq!(
        strict("/x/", Entry::JavaScript),
        [
            (JsPunctuation, "/"),
            (JsIdentifier, "x"),
            (JsPunctuation, "/")
        ]
    );
}

#[test]
fn a_script_ends_where_a_browser_ends_it() {
    let source = r#"<script>"</scr" + "ipt>"</script>"#;
    assert_eq!(
        of_kind(source, Entry::Html, JsString),
        [r#""</scr""#, r#""ipt>""#]
    );
    assert_eq!(of_kind(source, Entry::Html, HtmlEndTagName), ["script"]);
    assert_eq!(
        strict(source, Entry::Html)[3],
        (HtmlText, r#""</scr" + "ipt>""#)
    );
    assert_eq!(
        of_kind("<script>'</SCRIPT >'", Entry::Html, JsString),
        ["'"]
    );
}

#[test]
fn a_script_is_read_by_its_type() {
    for (attributes, kind) in [
        ("", JsIdentifier),
        ("type=module", JsIdentifier),
        ("TYPE='Text/JavaScript'", JsIdentifier),
        ("type='application/ld+json'", JsIdentifier),
        ("type='text/x-template'", HtmlRawText),
        ("type='text/plain' type=module", HtmlRawText),
    ] {
        let source = format!("<script {attributes}>x</script>");
        assert_eq!(of_kind(&source, Entry::Html, kind), ["x"], "{source}");
    }
}

#[test]
fn attributes_hold_css_and_javascript_unless_strict() {
    let source = "<p style='a:b' onclick=go() one='c'><style>d{}</style>";
    assert_eq!(of_kind(source, Entry::Html, CssIdent), ["a", "b", "d"]);
    assert_eq!(of_kind(source, Entry::Html, JsIdentifier), ["go"]);
    let kinds = strict(source, Entry::Html);
    assert!(
        kinds
            .iter()
            .all(|(kind, _)| kind.name().starts_with("Html"))
    );
}

#[test]
fn text_is_cut_only_at_references_and_markup() {
    let source = "a < b && c&amp;<title>1<b>2</title><svg><title><b>";
    assert_eq!(
        of_kind(source, Entry::Html, HtmlText),
        ["a < b && c", "1<b>2"]
    );
    assert_eq!(
        of_kind(source, Entry::Html, HtmlStartTagName),
        ["title", "svg", "title", "b"]
    );
}

#[test]
fn css_follows_the_syntax_standard() {
    assert_eq!(
        tokens(
            "\u{feff}é -§ \\75 Rl(a) url( 'b' 1e3px url(a b) 'c\n",
            Entry::Css
        ),
        [
            (CssIdent, "é"),
            (CssDelim, "-"),
            (CssDelim, "§"),
            (CssUrl, "\\75 Rl(a)"),
            (CssFunction, "url("),
            (CssString, "'b'"),
            (CssDimension, "1e3px"),
            (CssBadUrl, "url(a b)"),
            (CssBadString, "'c"),
        ]
    );
}

#[test]
fn macro_bodies_are_followed_unless_strict() {
    let source = "html! { <p>{css! { top: 0 }}</p> }; selector!(a); other! { <b></b> }";
    assert_eq!(of_kind(source, Entry::Rust, HtmlStartTagName), ["p"]);
    assert_eq!(of_kind(source, Entry::Rust, CssIdent), ["top", "a"]);
    let kinds = strict(source, Entry::Rust);
    assert!(
        kinds
            .iter()
            .all(|(kind, _)| kind.name().starts_with("Rust"))
    );
}

#[test]
fn strict_fusion_keeps_markup_and_leaves_scripts_as_text() {
    let found = strict("<p>{a}<script>b(${c})</script></p>", Entry::Fusion);
    assert!(found.contains(&(RustIdentifier, "a")));
    assert!(found.contains(&(HtmlText, "b(${c})")));
}

#[test]
fn else_before_what_only_rust_can_be_is_text() {
    for hole in [
        "match n { 1 => a, _ => b }",
        "rows.iter().map(|row| <li>{row}</li>)",
        "format!(\"{n:?} }}\")",
        "Vec::<u8>::new()",
        "\"{\"",
    ] {
        let source = format!("<p>@if a {{ b }} else {{{hole}}}</p>");
        assert_eq!(
            of_kind(&source, Entry::Fusion, FusionElse),
            [""; 0],
            "{hole}"
        );
    }
}

#[test]
fn an_at_is_a_method_call_only_outside_patterns() {
    for (source, calls) in [
        (
            "match a { t @text(_) => t@text(), Some(u@first(1 | 2)) if b => 1 }",
            1,
        ),
        (
            "match a { A | t @text(1) | B(2) => 1, S { f: t@text(n), g } => 2 }",
            0,
        ),
        (
            "let t @text(n) = a@first(); for t@text(n) in b@children() {}",
            2,
        ),
        (
            "fn f(t @text(n): text) { g(a@text(), b) ; c[a@len()] = a@len() | 1; }",
            3,
        ),
        ("match a { A => b@text(), B => c@text() } if d {}", 2),
        ("if a@is_empty() { b } <p>{a@len():>3}</p>", 2),
        (
            "match a { _ if b@is_empty() => 1, _ if f(|| { b@matches(d) }) => 2 }",
            2,
        ),
    ] {
        assert_eq!(
            of_kind(source, Entry::Fusion, FusionMethodAt).len(),
            calls,
            "{source}"
        );
    }
}
