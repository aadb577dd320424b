//! The tokens of a macro's body that rustc might refuse, though they are good markup.
//!
//! They count as code, so an edit that changes them gets a build, and rustc's own verdict.

use fusion_lexer::{RustTokens, Token, TokenKind};
use fusion_parser::literal::string_value;

/// Adds each such token of `body` to `code`.
pub(super) fn add_doubtful_tokens(code: &mut String, body: &str) {
    let mut closers = Vec::new();
    for token in RustTokens::new(body, 0..body.len()) {
        let text = &body[token.range()];
        let is_doubtful = match text {
            "(" | "[" | "{" => {
                closers.push(match text {
                    "(" => ")",
                    "[" => "]",
                    _ => "}",
                });
                false
            }
            ")" | "]" | "}" => closers.pop() != Some(text),
            _ => is_doubtful(body, token),
        };
        if is_doubtful {
            code.extend([text, "\0"]);
        }
    }
    code.extend(closers);
}

fn is_doubtful(body: &str, token: Token) -> bool {
    let (text, after) = (&body[token.range()], &body[token.end..]);
    let changes_direction = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if text.contains(|c| c == '\r' || c == '\u{feff}' || changes_direction(c)) {
        return true;
    }
    match token.kind {
        TokenKind::RustWhitespace => false,
        TokenKind::RustComment => text.starts_with("/*") && !text.ends_with("*/"),
        // `don't` and `a#b` have a reserved prefix.
        TokenKind::RustIdentifier | TokenKind::RustKeyword => {
            text.contains('#') || after.starts_with(['\'', '"', '#'])
        }
        TokenKind::RustPunctuation => text == "#" && after.starts_with(['#', '"']),
        // `1em` has an empty exponent, and `0bf` no binary digit.
        TokenKind::RustNumber => {
            let suffix = text.trim_start_matches(|c: char| c.is_ascii_digit() || "_.".contains(c));
            suffix.starts_with(['e', 'E'])
                || matches!(text.as_bytes(), [b'0', b'b' | b'o' | b'x', ..])
        }
        TokenKind::RustString => string_value(text).is_none(),
        _ => true,
    }
}
