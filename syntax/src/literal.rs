//! The text that literals stand for.

use std::borrow::Cow;
use std::ops::Range;

use crate::Span;

/// `text` with each CRLF and each lone CR as LF.
#[inline]
#[must_use]
pub fn with_lf(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n"))
    } else {
        Cow::Borrowed(text)
    }
}

/// What is between the quotes of `text`, if all of it is one raw string.
#[must_use]
pub fn raw_string_content(text: &str) -> Option<&str> {
    let quoted = text.strip_prefix('r')?.trim_start_matches('#');
    let hashes = &text[1..text.len() - quoted.len()];
    let content = quoted
        .strip_prefix('"')?
        .strip_suffix(hashes)?
        .strip_suffix('"')?;
    (!content.contains(&format!("\"{hashes}"))).then_some(content)
}

/// An attribute's literal value without its quotes, or `None` if the closing one is missing.
#[inline]
#[must_use]
pub fn attribute_content(source: &str, literal: Span) -> Option<&str> {
    let text = literal.of(source);
    match text.as_bytes() {
        [quote @ (b'"' | b'\''), .., last] if quote == last => Some(&text[1..text.len() - 1]),
        [b'"' | b'\'', ..] => None,
        [b'r', ..] if text[1..].trim_start_matches('#').starts_with('"') => {
            raw_string_content(text)
        }
        _ => Some(text),
    }
}

/// What is between the `<!--` and `-->` of a comment, or `None` if it is not closed.
#[must_use]
pub fn comment_content(comment: &str) -> Option<&str> {
    if matches!(comment, "<!-->" | "<!--->") {
        return Some("");
    }
    let inside = comment.strip_prefix("<!--")?;
    let content = inside
        .strip_suffix("-->")
        .or_else(|| inside.strip_suffix("--!>"))?;
    Some(raw_string_content(content.trim_ascii()).unwrap_or(content))
}

/// The value of `text`, if it is one Rust string or character literal.
#[must_use]
pub fn string_value(text: &str) -> Option<String> {
    if let Some(content) = raw_string_content(text) {
        return Some(with_lf(content).into_owned());
    }
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let mut value = String::new();
    unescape_into(&mut value, text[1..].strip_suffix(quote)?).ok()?;
    (quote == '"' || value.chars().count() == 1).then_some(value)
}

/// Appends `text` to `value`, with Rust's escapes and `` \` `` read.
///
/// # Errors
///
/// Gives the place in `text` of the first escape that Rust does not have.
pub fn unescape_into(value: &mut String, text: &str) -> Result<(), Range<usize>> {
    let mut rest = text;
    while let Some((before, escape)) = rest.split_once('\\') {
        value.push_str(&with_lf(before));
        if escape.starts_with(['\n', '\r']) {
            rest = escape.trim_ascii_start();
            continue;
        }
        let Some((character, len)) = escaped(escape) else {
            let after = text.len() - escape.len();
            return Err(after - 1..after + escape.chars().next().map_or(0, char::len_utf8));
        };
        value.push(character);
        rest = &escape[len..];
    }
    value.push_str(&with_lf(rest));
    Ok(())
}

/// Code that was written inside a string, with `\"` and `\\` read.
#[must_use]
pub fn without_string_escapes(code: &str) -> String {
    code.split("\\\\")
        .map(|part| part.replace("\\\"", "\""))
        .collect::<Vec<_>>()
        .join("\\")
}

/// The character that `escape`, which follows a backslash, starts with, and its length there.
fn escaped(escape: &str) -> Option<(char, usize)> {
    let hex = |digits: &str| {
        u32::from_str_radix(digits, 16)
            .ok()
            .filter(|_| !digits.starts_with('+'))
    };
    Some(match escape.chars().next()? {
        'n' => ('\n', 1),
        'r' => ('\r', 1),
        't' => ('\t', 1),
        '0' => ('\0', 1),
        same @ ('\\' | '\'' | '"' | '`') => (same, 1),
        'x' => (
            char::from_u32(hex(escape.get(1..3)?)?).filter(char::is_ascii)?,
            3,
        ),
        'u' => {
            let digits = escape.strip_prefix("u{")?.split_once('}')?.0;
            (
                char::from_u32(hex(&digits.replace('_', ""))?)?,
                digits.len() + 3,
            )
        }
        _ => return None,
    })
}
