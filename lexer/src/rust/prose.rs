//! Tells Rust from prose, where either may stand.

use super::macros::closing_bracket;
use super::tokens::RustTokens;
use crate::{Token, TokenKind};

/// The offset after the first `{` from `from` on, if all before it could be a condition.
pub(crate) fn body_after_head(source: &str, from: usize) -> Option<usize> {
    let (mut depth, mut previous) = (0_usize, None);
    for token in RustTokens::new(source, from..source.len()).significant() {
        if is_prose(source, previous, token) {
            return None;
        }
        match &source[token.range()] {
            "{" if depth == 0 => {
                let last = &source[previous?.range()];
                return (!matches!(last, "." | "-" | "$" | "#" | "/")).then_some(token.end);
            }
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.checked_sub(1)?,
            "," | ";" | ":" | "in" if depth == 0 && !source[from..token.start].contains("::<") => {
                return None;
            }
            _ if source[token.start..].starts_with("</") => return None,
            _ => {}
        }
        previous = Some(token);
    }
    None
}

/// Whether the braces whose content starts at `from` hold Rust that would not compile as markup,
/// such as `match n { … }` or `rows.map(|row| <tr/>)`. They stay a hole.
pub(crate) fn holds_only_rust(source: &str, from: usize) -> bool {
    let mut tokens = RustTokens::new(source, from..source.len()).significant();
    let (Some(first), Some(second)) = (tokens.next(), tokens.next()) else {
        return false;
    };
    let starts_as_rust = match (&source[first.range()], &source[second.range()]) {
        ("match" | "if" | "let" | "for" | "while" | "unsafe" | "const", _) => true,
        (_, "}") => matches!(first.kind, TokenKind::RustString | TokenKind::RustChar),
        (_, "(" | "::" | "." | "!") => {
            let is_tight = !source[second.end..].starts_with([' ', '<', '\n', '\r']);
            is_word(first) && first.end == second.start && is_tight
        }
        _ => false,
    };
    let Some(end) = starts_as_rust
        .then(|| closing_bracket(source, from, source.len()))
        .flatten()
    else {
        return false;
    };
    let mut previous = None;
    let mut before_markup = RustTokens::new(source, from..end)
        .significant()
        .take_while(|token| &source[token.range()] != "<");
    source[from..end].contains(['{', '}', '<', '@'])
        && !before_markup.any(|token| is_prose(source, previous.replace(token), token))
}

/// Whether no Rust has `token` after `previous`, as with two words in a row.
fn is_prose(source: &str, previous: Option<Token>, token: Token) -> bool {
    token.kind == TokenKind::RustUnknown
        || previous.is_some_and(|previous| {
            let is_apostrophe = source[token.start..].starts_with('\'');
            is_word(previous) && (is_word(token) || is_apostrophe)
        })
}

fn is_word(token: Token) -> bool {
    matches!(
        token.kind,
        TokenKind::RustIdentifier | TokenKind::RustNumber | TokenKind::RustString
    )
}
