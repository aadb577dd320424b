//! JavaScript's tokens, with no regard for context.

use logos::Logos;

use crate::TokenKind;
use crate::generated::javascript::Start;
use crate::scan::{
    char_at, char_len, skip_identifier, skip_name, skip_past, skip_spaces, skip_to, skip_while,
};

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn token_at(
    text: &[u8],
    at: usize,
    allows_regex: bool,
    has_holes: bool,
) -> (TokenKind, usize) {
    // Most tokens are these, which are not worth a start of the automaton.
    match text[at..] {
        [b'a'..=b'z' | b'A'..=b'Z', ..] => {
            let end = skip_name(text, at + 1, b'_');
            match text.get(end) {
                Some(b'$' | b'\\' | 0x80..) => {
                    (TokenKind::JsIdentifier, word_end(text, end, has_holes))
                }
                _ => (TokenKind::JsIdentifier, end),
            }
        }
        [
            b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b':',
            ..,
        ]
        | [b'.', b'a'..=b'z', ..]
        | [b'=', b' ', ..] => (TokenKind::JsPunctuation, at + 1),
        [b' ', b'!'..=b'~', ..] => (TokenKind::JsWhitespace, at + 1),
        [b'\n', ..] => match skip_spaces(text, at + 1) {
            end if text.get(end).is_some_and(|&next| next > b' ') => (TokenKind::JsWhitespace, end),
            _ => any_token_at(text, at, allows_regex, has_holes),
        },
        _ => any_token_at(text, at, allows_regex, has_holes),
    }
}

fn any_token_at(text: &[u8], at: usize, allows_regex: bool, has_holes: bool) -> (TokenKind, usize) {
    let mut lexer = Start::lexer(&text[at..]);
    let start = lexer.next().and_then(Result::ok);
    let end = at + lexer.span().end;
    match start {
        Some(Start::Whitespace) => (TokenKind::JsWhitespace, end),
        Some(Start::Word) => (TokenKind::JsIdentifier, word_end(text, end, has_holes)),
        Some(Start::LineComment) => (TokenKind::JsComment, comment_end(text, end)),
        Some(Start::CommentClose) if starts_line(text, at) => {
            (TokenKind::JsComment, comment_end(text, end))
        }
        Some(Start::CommentClose) => (TokenKind::JsPunctuation, at + 2),
        // `a?.5:1` is a conditional.
        Some(Start::Optional) if text.get(end).is_some_and(u8::is_ascii_digit) => {
            (TokenKind::JsPunctuation, at + 1)
        }
        Some(Start::BlockComment) => (TokenKind::JsComment, skip_past(text, end, b"*/")),
        Some(Start::Number) => (TokenKind::JsNumber, end),
        Some(Start::Quote) => (TokenKind::JsString, string_end(text, at)),
        Some(Start::Punctuation) if text[at] == b'/' && allows_regex => {
            (TokenKind::JsRegex, regex_end(text, at))
        }
        Some(Start::Punctuation | Start::Optional) => (TokenKind::JsPunctuation, end),
        None if text[at..].starts_with(b"\\u") => {
            (TokenKind::JsIdentifier, word_end(text, at, has_holes))
        }
        None => {
            let end = at + char_len(&text[at..]);
            match char_at(text, at) {
                Some(c) if c.is_whitespace() || c == '\u{feff}' => (TokenKind::JsWhitespace, end),
                Some(c) if unicode_ident::is_xid_start(c) => {
                    (TokenKind::JsIdentifier, word_end(text, end, has_holes))
                }
                _ => (TokenKind::JsUnknown, end),
            }
        }
    }
}

fn is_line_break(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

fn starts_line(text: &[u8], at: usize) -> bool {
    let before = text[..at]
        .iter()
        .rfind(|byte| !matches!(byte, b' ' | b'\t'));
    before.is_none_or(|&byte| is_line_break(byte))
}

/// A line comment also ends at U+2028 and U+2029.
fn comment_end(text: &[u8], from: usize) -> usize {
    let mut at = from;
    loop {
        at = skip_to(text, at, [b'\n', b'\r', 0xe2]);
        match text[at..] {
            [0xe2, 0x80, 0xa8 | 0xa9, ..] => return at,
            [0xe2, ..] => at += 1,
            _ => return at,
        }
    }
}

#[inline]
fn word_end(text: &[u8], from: usize, has_holes: bool) -> usize {
    let mut at = from;
    loop {
        at = skip_identifier(text, at);
        match text[at..] {
            [b'$', b'{', ..] if has_holes => return at,
            [b'$', ..] => at += 1,
            [b'\\', b'u', b'{', ..] => {
                at = skip_while(text, at + 3, |byte| byte.is_ascii_hexdigit());
                at += usize::from(text.get(at) == Some(&b'}'));
            }
            [b'\\', b'u', ..] => at += 2,
            _ => return at,
        }
    }
}

fn string_end(text: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    loop {
        at = skip_to(text, at, [text[start], b'\\', b'\n', b'\r']);
        match text[at..] {
            [b'\\', b'\r', b'\n', ..] => at += 3,
            [b'\\', ..] => at += 2,
            [byte, ..] if byte == text[start] => return at + 1,
            _ => return at,
        }
    }
}

/// The end of the regular expression at `start`. One that is never closed ends with its line.
fn regex_end(text: &[u8], start: usize) -> usize {
    let (mut at, mut in_class) = (start + 1, false);
    while let Some(&byte) = text.get(at) {
        match byte {
            b'\n' | b'\r' => return at,
            b'\\' if text.get(at + 1).is_some_and(|&next| !is_line_break(next)) => at += 1,
            b'[' => in_class = true,
            b']' => in_class = false,
            b'/' if !in_class => return skip_identifier(text, at + 1),
            _ => {}
        }
        at += 1;
    }
    text.len()
}

/// The offset of the backtick or `${` that ends a template literal's text, or the length.
pub(crate) fn template_text_end(text: &[u8], from: usize) -> usize {
    let mut at = from;
    loop {
        at = skip_to(text, at, *b"`\\$");
        match text[at..] {
            [b'\\', ..] => at += 2,
            [] | [b'`', ..] | [b'$', b'{', ..] => return at,
            _ => at += 1,
        }
    }
}

/// The end of the template literal at `start`, with all that is nested in it.
pub(crate) fn whole_template_end(text: &[u8], start: usize) -> usize {
    // For each open substitution, how many braces are open in it.
    let mut substitutions: Vec<usize> = Vec::new();
    let (mut at, mut in_text) = (start + 1, true);
    loop {
        if in_text {
            at = template_text_end(text, at);
        }
        match (in_text, &text[at..], substitutions.last_mut()) {
            (_, [], _) => return at,
            (true, [b'`', ..], None) => return at + 1,
            (_, [b'`', ..], _) => (at, in_text) = (at + 1, !in_text),
            (true, ..) => {
                substitutions.push(0);
                (at, in_text) = (at + 2, false);
            }
            (false, [b'}', ..], Some(0)) => {
                substitutions.pop();
                (at, in_text) = (at + 1, true);
            }
            (false, [b'}', ..], Some(braces)) => (at, *braces) = (at + 1, *braces - 1),
            (false, [b'{', ..], Some(braces)) => (at, *braces) = (at + 1, *braces + 1),
            (false, ..) => at = token_at(text, at, false, false).1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{any_token_at, token_at};

    #[test]
    fn the_short_ways_give_what_the_automaton_does() {
        for text in crate::scan::odd_texts() {
            assert_eq!(
                token_at(&text, 0, true, true),
                any_token_at(&text, 0, true, true),
                "{text:?}"
            );
        }
    }
}
