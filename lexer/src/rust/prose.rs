//! Tells Rust from prose, where either may stand.

use super::macros::closing_bracket;
use super::tokens::RustTokens;
use crate::brackets::depths;
use crate::{Token, TokenKind};

/// The offset after the first `{` from `from` on, if all before it could be a condition.
pub(crate) fn body_after_head(source: &str, from: usize) -> Option<usize> {
    let tokens = RustTokens::new(source, from..source.len()).significant();
    let mut previous = None;
    for (token, depth) in depths(source, tokens) {
        let depth = depth?;
        if is_prose(source, previous, token) {
            return None;
        }
        match &source[token.range()] {
            "{" if depth == 0 => {
                let last = &source[previous?.range()];
                return (!matches!(last, "." | "-" | "$" | "#" | "/")).then_some(token.end);
            }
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
    let Some(end) = closing_bracket(source, from, source.len()) else {
        return false;
    };
    let tokens = RustTokens::new(source, from..end).significant();
    let text = |token: Token| &source[token.range()];
    let has = |word: &str| tokens.clone().any(|token| text(token) == word);
    let is_markup_in_quotes = |token: Token| {
        matches!(token.kind, TokenKind::RustString | TokenKind::RustChar)
            && text(token).contains(['{', '}', '<', '@'])
    };
    let Some(first) = tokens.clone().next() else {
        return false;
    };
    let is_rust = match (text(first), tokens.clone().nth(1).map(text)) {
        ("match", _) => has("=>"),
        ("let", _) => has("=") && has(";"),
        ("for", _) => has("in") && has("{"),
        ("if", _) => has("else") && has("{"),
        ("const" | "unsafe", second) => second == Some("{"),
        (_, None) => is_markup_in_quotes(first),
        (_, Some("(" | "::" | "." | "!")) if first.kind == TokenKind::RustIdentifier => {
            source[from..end].trim_end().ends_with([')', '?'])
                && (has("|")
                    || source[from..end].contains("::<")
                    || tokens.clone().any(is_markup_in_quotes))
        }
        _ => false,
    };
    let mut previous = None;
    is_rust
        && !tokens
            .take_while(|&token| text(token) != "<")
            .any(|token| is_prose(source, previous.replace(token), token))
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
