//! A sheet with no comments, and with no white space that it can do without.

use fusion_lexer::TokenKind as Kind;

use super::{extent, is_trivia, statements, tokens};

/// A sheet that can be joined to others.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Minified {
    /// Its `@import`s and the like, which must come before the rules of all sheets.
    pub prelude: String,
    /// The rest, with every block closed.
    pub rules: String,
}

/// `css`, minified. Nothing else in it changes.
#[must_use]
pub fn minify(css: &str) -> Minified {
    let (tokens, mut minified) = (tokens(css), Minified::default());
    let mut start = 0;
    for statement in statements(&tokens) {
        let word = css[statement.tokens[0].range()].to_ascii_lowercase();
        if statement.opens_block || !matches!(&*word, "@charset" | "@import" | "@layer") {
            break;
        }
        start = extent(statement.tokens).end;
        if word != "@charset" {
            minified
                .prelude
                .extend([&css[extent(statement.tokens)], ";"]);
        }
    }
    let (out, mut gap, mut depth) = (&mut minified.rules, "", 0_usize);
    let mut previous = Kind::CssSemicolon;
    for token in tokens.iter().filter(|token| token.start >= start) {
        if is_trivia(token) {
            // A comment alone keeps two tokens apart, but is no combinator.
            gap = if token.kind == Kind::CssWhitespace || gap == " " {
                " "
            } else {
                "/**/"
            };
            continue;
        }
        let is_tight = |kind, text: &str| {
            matches!(
                kind,
                Kind::CssSemicolon | Kind::CssOpenBrace | Kind::CssCloseBrace
            ) || text == ","
        };
        let text = &css[token.range()];
        // `--x: ;` is a value of one space.
        let is_empty_value = previous == Kind::CssColon
            && matches!(token.kind, Kind::CssSemicolon | Kind::CssCloseBrace);
        let follows_sign = is_tight(previous, "")
            || previous == Kind::CssColon
            || (out.ends_with(',') && !out.ends_with("\\,"));
        let gap = std::mem::take(&mut gap);
        match token.kind {
            Kind::CssSemicolon if out.is_empty() => continue,
            Kind::CssCloseBrace if depth == 0 => continue,
            Kind::CssCloseBrace if previous == Kind::CssSemicolon => _ = out.pop(),
            _ if is_empty_value || !(follows_sign || is_tight(token.kind, text)) => {
                out.push_str(gap)
            }
            _ => {}
        }
        depth = depth + usize::from(token.kind == Kind::CssOpenBrace)
            - usize::from(token.kind == Kind::CssCloseBrace);
        out.push_str(text);
        previous = token.kind;
    }
    // Or what is left open would take in the next sheet's first rule.
    if depth == 0 && !matches!(previous, Kind::CssSemicolon | Kind::CssCloseBrace) {
        out.push_str("{}");
    }
    out.extend(std::iter::repeat_n('}', depth));
    minified
}

#[test]
fn only_what_means_nothing_goes() {
    for (css, prelude, rules) in [
        (
            " a  b , c :hover { color : red ; /* x */ margin: 0  calc(1px + 2px); }\n",
            "",
            "a b,c :hover{color :red;margin:0 calc(1px + 2px)}",
        ),
        (
            "a { content: ' a ; ' ; --on: ; }",
            "",
            "a{content:' a ; ';--on: }",
        ),
        (
            "@import url(a.css) ;\n@layer a; a/**/b { @media (a) { b: c",
            "@import url(a.css);@layer a;",
            "a/**/b{@media (a){b:c}}",
        ),
        ("} a", "", "a{}"),
    ] {
        assert_eq!(
            minify(css),
            Minified {
                prelude: prelude.into(),
                rules: rules.into()
            }
        );
    }
}
