//! The brackets in a stream of Rust's tokens. To jump between partners, use [`RustWords`](crate::RustWords).

use std::ops::Range;

use crate::{RustTokens, Token, TokenKind};

/// Each token, with the number of brackets around it. A bracket is outside itself.
///
/// Any kind of bracket closes any other. One that closes a bracket from before `tokens` has no depth.
pub fn depths(
    source: &str,
    tokens: impl Iterator<Item = Token>,
) -> impl Iterator<Item = (Token, Option<usize>)> {
    let mut open = 0_usize;
    tokens.map(move |token| {
        let mut depth = Some(open);
        if matches!(token.kind, TokenKind::RustPunctuation) {
            match source.as_bytes()[token.start] {
                b'(' | b'[' | b'{' => open += 1,
                b')' | b']' | b'}' if open == 0 => depth = None,
                b')' | b']' | b'}' => (open, depth) = (open - 1, Some(open - 1)),
                _ => {}
            }
        }
        (token, depth)
    })
}

/// What is before, between and after the commas of `part` that are in no bracket.
#[must_use]
pub fn split_at_commas(source: &str, part: Range<usize>) -> Vec<Range<usize>> {
    let (mut pieces, mut start) = (Vec::new(), part.start);
    for (token, depth) in depths(source, RustTokens::new(source, part.clone())) {
        if depth == Some(0) && &source[token.range()] == "," {
            pieces.push(start..token.start);
            start = token.end;
        }
    }
    pieces.push(start..part.end);
    pieces
}
