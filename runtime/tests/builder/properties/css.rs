use cssparser::{ParseError, Parser, Token};

use super::*;

#[rustfmt::skip]
const CSS_PIECES: &[&str] = &[
    "\"", "'", "\"a\"", "(", ")", "[", "]", "{", "}", ";", "!", "\\", "\\\\", "/", "*", "/*", "*/", " ", "\n",
    "\r", "\0", "<", "&", "#", "@", "-", ".", "a", "1", "é", "u", "rl(", "url(", "url(a)", "\\75 ", "f(",
    "image-set(", "'data:,'", "java", "script:", "data:", "&quot;", "&#41", "#59;", "</style>", "b:",
];

/// The tokens of `css`, each with its depth. Asserts that its URLs are safe.
fn tokens(css: &str) -> Vec<(usize, Token<'_>)> {
    fn walk<'a>(
        parser: &mut Parser<'a>,
        depth: usize,
        takes_urls: bool,
        all: &mut Vec<(usize, Token<'a>)>,
    ) {
        while let Ok(token) = parser.next().cloned() {
            assert!(!token.is_parse_error(), "{token:?} after {all:?}");
            all.push((depth, token.clone()));
            if let (Token::UnquotedUrl(url), _) | (Token::QuotedString(url), true) =
                (&token, takes_urls)
            {
                urls::assert_safe_scheme(url);
            }
            let name = match &token {
                Token::Function(name) => Some(&**name),
                Token::ParenthesisBlock | Token::SquareBracketBlock | Token::CurlyBracketBlock => {
                    Some("")
                }
                _ => None,
            };
            if let Some(name) = name {
                let _ = parser.parse_nested_block(|parser| {
                    walk(parser, depth + 1, matches!(name, "url" | "image-set"), all);
                    Ok::<_, ParseError<()>>(())
                });
            }
        }
    }
    let mut all = Vec::new();
    walk(&mut Parser::new(css), 0, false, &mut all);
    all
}

/// The tokens that make rules and declarations.
fn outline(css: &str) -> Vec<(usize, Token<'_>)> {
    let mut tokens = tokens(css);
    tokens.retain(|(_, token)| {
        matches!(
            token,
            Token::Semicolon | Token::CurlyBracketBlock | Token::Delim('!')
        )
    });
    tokens
}

const VALUES: [&str; 7] = [
    "{}",
    "{}{}",
    "1px/{}*{} a",
    "url({}{})",
    "f({}, {})",
    "{}({})",
    "url(a?&{}) <{}",
];

fn sheet(is_in_svg: bool, a: &str, b: &str, write: impl Fn(&mut Builder, &str, &str)) -> String {
    let page = Page::of(a, b, |out, a, b| {
        out.literal(if is_in_svg { "<svg><style>" } else { "<style>" });
        write(out, a, b);
        out.literal("</style></svg>");
    });
    page.text
}

#[test]
fn a_value_in_a_sheet_stays_one_value() {
    for template in VALUES {
        for is_in_svg in [false, true] {
            for_pairs(120, CSS_PIECES, |a, b| {
                let css = sheet(is_in_svg, a, b, |out, a, b| {
                    out.literal("p{");
                    out.declaration("a:", css_value(template, &[a, b]));
                    out.literal(";}q{}");
                });
                assert_eq!(outline(&css), outline("p{;}q{}"), "{template} gave {css:?}");
            });
        }
    }
}

#[test]
fn a_value_in_an_attribute_stays_one_value() {
    for template in VALUES {
        for_pairs(120, CSS_PIECES, |a, b| {
            let page = Page::of(a, b, |out, a, b| {
                let mut style = Style::new();
                style.__declare("a", css_value(template, &[a, b]));
                style.__literal("b", "c");
                out.literal("<p");
                out.style_attribute(&style);
                out.literal(">");
            });
            assert_eq!(
                outline(&page.values[0]),
                outline(";"),
                "{template} gave {page:?}"
            );
        });
    }
}

#[test]
fn a_string_in_style_holds_only_declarations() {
    for_pairs(600, CSS_PIECES, |a, b| {
        let page = Page::of(a, b, |out, a, b| {
            out.literal("<p");
            out.style_attribute([&format!("a:{a};{b}"), "last: 1"]);
            out.literal(">");
        });
        let css = &page.values[0];
        assert!(
            outline(css)
                .iter()
                .all(|token| *token == (0, Token::Semicolon)),
            "{css:?}"
        );
        let end = tokens(";last: 1");
        assert!(tokens(css).ends_with(&end), "{css:?}");
    });
}

#[test]
fn a_name_reads_back() {
    for is_in_svg in [false, true] {
        for_pairs(300, PIECES, |a, b| {
            let css = sheet(is_in_svg, a, b, |out, a, b| {
                out.literal(".");
                out.css_name(NamePlace::Start, (a, "z"));
                out.css_name(NamePlace::Rest, b);
                out.literal("=");
                out.css_name(NamePlace::String, b);
            });
            let [name, string] =
                [format!("{a}z{b}"), b.to_owned()].map(|text| text.replace('\0', "\u{fffd}"));
            let expected = [
                Token::Delim('.'),
                Token::Ident(name.into()),
                Token::Delim('='),
                Token::QuotedString(string.into()),
            ];
            assert_eq!(tokens(&css), expected.map(|token| (0, token)));
        });
    }
}

#[test]
fn conditions_blocks_and_escapes_stay_inside_their_declaration() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "if(", "if(", ")", ")", ";", "{", "}", "[", "]", "\\", "\\75", "\\75 ", "rl(", "u", "url(", " ", "\r\n", ",",
        "'", "/*", "*/", "javascript:", "<", "&", "a",
    ];
    for_pairs(1500, PIECES, |a, b| {
        let page = Page::of(a, b, |out, a, b| {
            out.literal("<p");
            out.style_attribute([&format!("--a:{a}{b}"), "last: 1"]);
            out.literal("><p style=\"");
            out.declaration_in_attribute("a: ", css_value("{} url({})", &[a, b]));
            out.literal("; last: 1\">");
        });
        for css in &page.values {
            let last = tokens(css).into_iter().rev().nth(3);
            assert_eq!(last, Some((0, Token::Semicolon)), "{css:?}");
        }
    });
}

#[test]
fn a_string_in_style_is_cut_where_a_browser_cuts_it() {
    let names = |css: &str| {
        let mut tokens = tokens(css);
        tokens.retain(|(depth, _)| *depth == 0);
        let declarations = tokens.split(|(_, token)| *token == Token::Semicolon);
        Vec::from_iter(declarations.map(|tokens| format!("{:?}", tokens[0])))
    };
    for value in [
        "[;b:c]",
        "blurl(/*)*/;b:c)",
        "blurl(a/*'*/)",
        "url(a;b:/*)",
        "url( ';b:)' )",
        r"'\';b:c'",
        r"b\;b:c",
        "b/*;b:c*/",
    ] {
        let style = format!("a:{value};last:1");
        let page = Page::parse(&build(|out| {
            out.literal("<p");
            out.style_attribute(&style);
            out.literal(">");
        }));
        assert_eq!(names(&page.values[0]), names(&style), "{style}");
    }
}
