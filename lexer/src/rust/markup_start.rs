//! Tells a `<` or an `@` that opens a template from one that is Rust.

use super::macros::closing_bracket;
use super::tokens::{RustTokens, is_keyword, is_trivia, token_at};
use crate::TokenKind;
use crate::markup::opens_tag;
use crate::scan::{find, skip_space, skip_while, starts_with_ignore_case};

/// No qualified path in real code is longer.
const LONGEST_PATH_TOKENS: usize = 512;

/// Whether the `<` at `at`, at the start of an expression, opens markup.
pub(crate) fn opens_markup(source: &str, at: usize, limit: usize, budget: &mut usize) -> bool {
    let rest = &source.as_bytes()[at..limit];
    opens_prologue(rest) || (opens_tag(rest) && !opens_qualified_path(source, at, limit, budget))
}

/// Like [`opens_markup`], where an operator could stand too, as in `match x { … } <y`.
/// Only what no comparison can look like is markup there.
pub(crate) fn opens_markup_after_operand(
    source: &str,
    at: usize,
    limit: usize,
    budget: &mut usize,
) -> bool {
    let rest = &source.as_bytes()[at..limit];
    (opens_prologue(rest) || is_no_comparison(rest)) && opens_markup(source, at, limit, budget)
}

/// Whether `text` starts with a template string, a style object or a selector.
pub(crate) fn opens_literal(text: &[u8]) -> bool {
    match text {
        [b'`', ..] | [b'@', b'{' | b'(' | b'[' | b'"', ..] => true,
        [b'@', b'r', rest @ ..] => rest.iter().find(|&&byte| byte != b'#') == Some(&b'"'),
        _ => false,
    }
}

/// The end of the `{name}` whose brace is at `from`, if it holds one name and no more.
pub(crate) fn shorthand_end(text: &[u8], from: usize) -> Option<usize> {
    let start = skip_space(text, from + 1);
    let (kind, end) = (start < text.len()).then(|| token_at(text, start))?;
    let close = skip_space(text, end);
    let name = &text[start..end];
    let is_name = kind == TokenKind::RustIdentifier && !is_keyword(name) && name != b"_";
    (is_name && text.get(close) == Some(&b'}')).then_some(close + 1)
}

/// Where the body of a macro, which starts at `from`, ends. One left open goes on to `limit`.
#[must_use]
pub fn macro_body_end(source: &str, from: usize, limit: usize) -> usize {
    closing_bracket(source, from, limit).unwrap_or(limit)
}

fn opens_prologue(text: &[u8]) -> bool {
    text.starts_with(b"<!--")
        || text.starts_with(b"<?xml")
        || starts_with_ignore_case(text, b"<!doctype")
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b':' | b'.' | 0x80..)
}

fn is_no_comparison(tag: &[u8]) -> bool {
    let name_end = skip_while(tag, 1, is_name_byte);
    if matches!(tag[name_end - 1], b'-' | b':' | b'.') {
        return false;
    }
    let mut next = skip_space(tag, name_end);
    while tag[next..].starts_with(b"//") {
        next = skip_space(tag, crate::scan::markup_line_end(tag, next));
    }
    // `{name}` may also be the body of an `if`, so what follows it decides.
    let first = next;
    while let Some(end) = (tag.get(next) == Some(&b'{'))
        .then(|| shorthand_end(tag, next))
        .flatten()
    {
        next = skip_space(tag, end);
    }
    if next > first {
        return matches!(
            tag[skip_while(tag, next, is_name_byte)..],
            [b'>', ..]
                | [b'/', b'>', ..]
                | [b'=', b'"' | b'{' | b'@', ..]
                | [b'?', b'=', ..]
                | [b'{', b'.', b'.', ..]
        );
    }
    match tag[next..] {
        [b'>', b'>', ..] => false,
        [b'>' | b'@', ..] | [b'/', b'>', ..] | [b'{', b'.', b'.', ..] => true,
        [b'<', second, ..] => second != b'<' && tag[1].is_ascii_uppercase(),
        [b':', second, ..] => second != b':',
        [first, ..] if first.is_ascii_alphabetic() => {
            let word_end = skip_while(tag, next, is_name_byte);
            !matches!(&tag[next..word_end], b"as" | b"else") || tag.get(word_end) == Some(&b'=')
        }
        _ => false,
    }
}

/// Whether the `<` at `at` is closed by a `>` that `::` follows, with only a type between.
/// The bytes read are taken from `budget`.
fn opens_qualified_path(source: &str, at: usize, limit: usize, budget: &mut usize) -> bool {
    if *budget == 0 || source.as_bytes()[at + 1] == b'>' {
        return false;
    }
    let mut tokens = RustTokens::new(source, at + 1..limit)
        .inspect(|token| *budget = budget.saturating_sub(token.end - token.start))
        .filter(|token| !is_trivia(token.kind));
    let (mut angles, mut brackets) = (1_usize, 0_usize);
    let (mut previous, mut follows_name) = ("", false);
    for _ in 0..LONGEST_PATH_TOKENS {
        let Some(token) = tokens.next() else {
            return false;
        };
        let text = &source[token.range()];
        let is_name = token.kind == TokenKind::RustIdentifier;
        // No type has one name right after another, as a tag with attributes has.
        if std::mem::replace(&mut follows_name, is_name) && is_name && brackets == 0 {
            return false;
        }
        match text {
            "(" | "[" => brackets += 1,
            "{" if angles > 1 || brackets > 0 || previous == "!" => brackets += 1,
            ")" | "]" | "}" if brackets > 0 => brackets -= 1,
            _ if brackets > 0 => {}
            "<" | "<<" => angles += text.len(),
            ">" | ">>" if text.len() < angles => angles -= text.len(),
            ">" | ">>" => {
                let continues = tokens
                    .next()
                    .is_some_and(|next| &source[next.range()] == "::");
                return text.len() == angles
                    && continues
                    && !is_closed_on_its_line(source, at, token.end);
            }
            "=" | "-" | ":" | "," if angles > 1 => {}
            "," | "::" | "&" | "&&" | "*" | "+" | "->" | "!" | "?" | "$" => {}
            _ if token.kind == TokenKind::RustPunctuation => return false,
            _ if token.kind == TokenKind::RustUnknown => return false,
            _ => {}
        }
        previous = text;
    }
    true
}

/// Whether `<name>` at `start..end` has its end tag close by, as in `<code>::new</code>`.
fn is_closed_on_its_line(source: &str, start: usize, end: usize) -> bool {
    const CLOSE_BY: usize = 200;
    let text = &source.as_bytes()[..source.len().min(end + CLOSE_BY)];
    // After any of these the end tag could be inside a string, a comment or a macro.
    let plain_end = skip_while(text, end, |byte| {
        !matches!(byte, b'\n' | b'\r' | b'"' | b'!' | b'/')
    });
    find(&text[..text.len().min(plain_end + 1)], end, b"</")
        .is_some_and(|end_tag| source.as_bytes()[end_tag + 2..].starts_with(&text[start + 1..end]))
}
