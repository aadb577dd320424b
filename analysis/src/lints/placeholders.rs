//! Finds what looks like a hole in text that has none: `{id}`, `${id}` and `{{ id }}`.

use std::ops::Range;

use fusion_lexer::brackets::depths;
use fusion_lexer::{RustTokens, TokenKind as Kind};
use fusion_syntax::words::is_atom;

/// How a placeholder is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Braces {
    /// `{id}`.
    Single,
    /// `${id}`.
    Dollar,
    /// `{{ id }}`.
    Double,
}

pub struct Placeholder<'t> {
    pub braces: Braces,
    /// All of it.
    pub range: Range<usize>,
    /// The value that it names.
    pub code: &'t str,
    /// Whether `code` is all that is in it, with no filter or condition after.
    pub is_rust: bool,
}

/// The placeholders in `text`, in order.
pub fn placeholders(text: &str) -> impl Iterator<Item = Placeholder<'_>> {
    text.match_indices('{').filter_map(|(open, _)| {
        let close = open + 1 + text[open + 1..].find(['{', '}'])?;
        let (before, after) = (&text[..open], text[close..].strip_prefix('}')?);
        let (braces, range) = if before.ends_with('{') && after.starts_with('}') {
            (Braces::Double, open - 1..close + 2)
        } else if before.ends_with('$') {
            (Braces::Dollar, open - 1..close + 1)
        } else {
            (Braces::Single, open..close + 1)
        };
        let inside = text[open + 1..close].trim_ascii();
        let (code, rest) = inside.split_at(value_len(inside)?);
        let is_format = matches!(
            rest.as_bytes(),
            [b':', b'?' | b'.' | b'>' | b'<', ..] | [b':', b'0', b'1'..=b'9']
        );
        let (code, rest) = if is_format {
            (inside, "")
        } else {
            (code, rest)
        };
        let is_more = rest.starts_with(" ? ")
            || rest.starts_with(" && ")
            || braces == Braces::Double && rest.trim_ascii_start().starts_with('|');
        (rest.is_empty() || is_more).then_some(Placeholder {
            braces,
            range,
            code,
            is_rust: rest.is_empty() && !code.contains(['\'', '=']),
        })
    })
}

/// How much of the start of `code` is a value such as `user.name()`, `&ids[0]` or `page + 1`.
pub fn value_len(code: &str) -> Option<usize> {
    let (mut wants_operand, mut len) = (true, None);
    for (token, depth) in depths(code, RustTokens::new(code, 0..code.len()).significant()) {
        let text = &code[token.range()];
        let is_spaced = code[..token.start].ends_with(' ');
        let is_operand = match token.kind {
            Kind::RustNumber | Kind::RustString | Kind::RustChar => len.is_some(),
            kind => is_atom(kind, text) || matches!(text, "crate" | "super" | "Self" | "await"),
        };
        wants_operand = match text {
            _ if depth > Some(0) => continue,
            ")" | "]" if depth.is_some() => false,
            "(" | "[" if !is_spaced && len.is_some() => continue,
            "&" | "*" if token.start == 0 => true,
            _ if wants_operand && is_operand => false,
            _ if wants_operand => break,
            "." | "::" | "!" if !is_spaced => true,
            "?" if !is_spaced => false,
            "+" | "-" | "*" | "/" | "%" if is_spaced => true,
            _ => break,
        };
        if !wants_operand {
            len = Some(token.end);
        }
    }
    len
}

/// Whether all of `code` is such a value.
pub fn is_value(code: &str) -> bool {
    value_len(code) == Some(code.len())
}

/// Whether the braces in `text` are TeX's or a regular expression's.
pub fn is_formula(text: &str) -> bool {
    text.contains("^{") || text.contains('\\')
}
