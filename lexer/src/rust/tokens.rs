//! Rust's tokens, with no regard for context.

use std::ops::Range;

use fusion_rules::WordSet;
use logos::Logos;

use crate::generated::rust::Start;
use crate::scan::{
    char_at, char_len, line_end, raw_string, skip_identifier, skip_name, skip_spaces, skip_to,
    skip_while,
};
use crate::{Token, TokenKind};

/// An iterator over the tokens of plain Rust.
#[derive(Clone)]
pub struct RustTokens<'s> {
    text: &'s [u8],
    at: usize,
}

impl<'s> RustTokens<'s> {
    /// Starts on a part of `source`. Offsets still count from the start of `source`.
    #[must_use]
    pub fn new(source: &'s str, part: Range<usize>) -> Self {
        Self {
            text: &source.as_bytes()[..part.end],
            at: part.start,
        }
    }

    /// The tokens that are neither white space nor comments.
    pub fn significant(self) -> impl Iterator<Item = Token> + Clone + 's {
        self.filter(|token| !is_trivia(token.kind))
    }
}

impl Iterator for RustTokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let start = self.at;
        if start >= self.text.len() {
            return None;
        }
        let (mut kind, end) = token_at(self.text, start);
        if kind == TokenKind::RustIdentifier && is_keyword(&self.text[start..end]) {
            kind = TokenKind::RustKeyword;
        }
        self.at = end;
        Some(Token { kind, start, end })
    }
}

pub(crate) fn is_trivia(kind: TokenKind) -> bool {
    use TokenKind::{RustComment, RustDocComment, RustShebang, RustWhitespace};
    matches!(
        kind,
        RustWhitespace | RustComment | RustDocComment | RustShebang
    )
}

#[inline]
pub(crate) fn is_keyword(word: &[u8]) -> bool {
    #[rustfmt::skip]
    static KEYWORDS: WordSet = WordSet::new(&[
        "as", "async", "await", "break", "const", "continue", "crate", "dyn", "else", "enum",
        "extern", "false", "fn", "for", "if", "impl", "in", "let", "loop", "match", "mod", "move",
        "mut", "pub", "ref", "return", "self", "Self", "static", "struct", "super", "trait", "true",
        "type", "unsafe", "use", "where", "while", "yield",
    ]);
    KEYWORDS.contains(word)
}

/// The kind and the end of the token at `at`. A keyword counts as an identifier.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn token_at(text: &[u8], at: usize) -> (TokenKind, usize) {
    // Most tokens are these, which are not worth a start of the automaton.
    match text.get(at) {
        Some(b'a'..=b'z' | b'A'..=b'Z' | b'_') => word(text, at, skip_name(text, at + 1, b'_')),
        Some(b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';') => {
            (TokenKind::RustPunctuation, at + 1)
        }
        Some(b' ') if text.get(at + 1).is_some_and(|&next| next > b' ') => {
            (TokenKind::RustWhitespace, at + 1)
        }
        Some(b'\n') => match skip_spaces(text, at + 1) {
            end if text.get(end).is_some_and(|&next| next > b' ') => {
                (TokenKind::RustWhitespace, end)
            }
            _ => any_token_at(text, at),
        },
        Some(b'.') if text.get(at + 1) != Some(&b'.') => (TokenKind::RustPunctuation, at + 1),
        Some(b':') => (
            TokenKind::RustPunctuation,
            at + 1 + usize::from(text.get(at + 1) == Some(&b':')),
        ),
        Some(b'/') if text.get(at + 1) == Some(&b'/') => line_comment(text, at),
        _ => any_token_at(text, at),
    }
}

fn any_token_at(text: &[u8], at: usize) -> (TokenKind, usize) {
    let mut lexer = Start::lexer(&text[at..]);
    let Some(Ok(start)) = lexer.next() else {
        return unusual(text, at);
    };
    let end = at + lexer.span().end;
    match start {
        Start::Whitespace => (TokenKind::RustWhitespace, end),
        Start::Word => word(text, at, end),
        Start::LineComment => line_comment(text, at),
        Start::BlockComment => block_comment(text, at),
        Start::Digit => (TokenKind::RustNumber, number(text, at)),
        Start::Quote => (TokenKind::RustString, with_suffix(text, string(text, end))),
        Start::Apostrophe => lifetime_or_char(text, end),
        Start::Punctuation => (TokenKind::RustPunctuation, end),
    }
}

fn unusual(text: &[u8], at: usize) -> (TokenKind, usize) {
    let end = at + char_len(&text[at..]);
    match char_at(text, at) {
        Some('\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}' | '\u{feff}') => {
            (TokenKind::RustWhitespace, end)
        }
        _ if starts_identifier(text, at) => (TokenKind::RustIdentifier, skip_identifier(text, end)),
        _ => (TokenKind::RustUnknown, end),
    }
}

fn starts_identifier(text: &[u8], at: usize) -> bool {
    match text.get(at) {
        Some(byte) if byte.is_ascii() => byte.is_ascii_alphabetic() || *byte == b'_',
        _ => char_at(text, at).is_some_and(unicode_ident::is_xid_start),
    }
}

fn with_suffix(text: &[u8], end: usize) -> usize {
    if starts_identifier(text, end) {
        skip_identifier(text, end)
    } else {
        end
    }
}

/// An identifier, or a literal with a prefix.
#[cfg_attr(not(debug_assertions), inline(always))]
fn word(text: &[u8], at: usize, end: usize) -> (TokenKind, usize) {
    match text.get(end) {
        Some(&next @ (b'"' | b'\'' | b'#' | 0x80..)) => word_before(next, text, at, end),
        _ => (TokenKind::RustIdentifier, end),
    }
}

fn word_before(next: u8, text: &[u8], at: usize, end: usize) -> (TokenKind, usize) {
    match (&text[at..end], next) {
        (b"b" | b"c", b'"') => (
            TokenKind::RustString,
            with_suffix(text, string(text, end + 1)),
        ),
        (b"b", b'\'') => (TokenKind::RustChar, character(text, end + 1)),
        (b"r", b'#') if starts_identifier(text, end + 1) => {
            (TokenKind::RustIdentifier, skip_identifier(text, end + 1))
        }
        (b"r" | b"br" | b"cr", b'"' | b'#') => match raw_string(text, end - 1) {
            Some(raw) => (TokenKind::RustString, with_suffix(text, raw.end)),
            None => (TokenKind::RustIdentifier, end),
        },
        _ => (TokenKind::RustIdentifier, skip_identifier(text, end)),
    }
}

fn line_comment(text: &[u8], at: usize) -> (TokenKind, usize) {
    let is_doc = match text[at + 2..] {
        [b'/', b'/', ..] => false,
        [b'/' | b'!', ..] => true,
        _ => false,
    };
    (comment_kind(is_doc), line_end(text, at))
}

fn block_comment(text: &[u8], start: usize) -> (TokenKind, usize) {
    let is_doc = match text[start + 2..] {
        [b'*', b'*' | b'/', ..] => false,
        [b'*' | b'!', ..] => true,
        _ => false,
    };
    let (mut at, mut depth) = (start + 2, 1_usize);
    while depth > 0 && at < text.len() {
        match text[at..] {
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    (comment_kind(is_doc), at)
}

fn comment_kind(is_doc: bool) -> TokenKind {
    if is_doc {
        TokenKind::RustDocComment
    } else {
        TokenKind::RustComment
    }
}

fn number(text: &[u8], start: usize) -> usize {
    let digits = |from| skip_while(text, from, |byte| byte.is_ascii_digit() || byte == b'_');
    if matches!(text[start..], [b'0', b'x' | b'o' | b'b', ..]) {
        return skip_identifier(text, start);
    }
    let mut at = digits(start);
    if text.get(at) == Some(&b'.')
        && text.get(at + 1) != Some(&b'.')
        && !starts_identifier(text, at + 1)
    {
        at = digits(at + 1);
    }
    if matches!(text[at..], [b'e' | b'E', b'+' | b'-', ..]) {
        at = digits(at + 2);
    }
    with_suffix(text, at)
}

/// The end of the string whose content starts at `from`.
fn string(text: &[u8], from: usize) -> usize {
    let mut at = from;
    loop {
        at = skip_to(text, at, *b"\"\\");
        match text.get(at) {
            Some(b'\\') => at += 2,
            Some(_) => return at + 1,
            None => return at,
        }
    }
}

fn lifetime_or_char(text: &[u8], from: usize) -> (TokenKind, usize) {
    let name = if text[from..].starts_with(b"r#") && starts_identifier(text, from + 2) {
        from + 2
    } else {
        from
    };
    let end = skip_identifier(text, name);
    match text.get(end) {
        _ if end == name => (TokenKind::RustChar, character(text, from)),
        Some(b'\'') => (TokenKind::RustChar, with_suffix(text, end + 1)),
        _ => (TokenKind::RustLifetime, end),
    }
}

/// The end of the character literal whose content starts at `from`.
fn character(text: &[u8], from: usize) -> usize {
    let second = from + char_len(&text[from..]);
    if text.get(second) == Some(&b'\'') && text[from] != b'\\' {
        return with_suffix(text, second + 1);
    }
    if text.get(from) != Some(&b'\\') {
        return from;
    }
    let escaped_end = second + char_len(&text[second..]);
    let end = skip_while(text, escaped_end, |byte| {
        byte.is_ascii_hexdigit() || b"{_}".contains(&byte)
    });
    if text.get(end) == Some(&b'\'') {
        with_suffix(text, end + 1)
    } else {
        escaped_end
    }
}

#[cfg(test)]
mod tests {
    use super::{any_token_at, token_at};

    #[test]
    fn the_short_ways_give_what_the_automaton_does() {
        for text in crate::scan::odd_texts() {
            assert_eq!(token_at(&text, 0), any_token_at(&text, 0), "{text:?}");
        }
    }
}
