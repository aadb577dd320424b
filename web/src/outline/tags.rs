//! Finds the tags in rendered markup. It need not be exact: where it is in doubt, more is parsed.

use std::ops::Range;

use crate::Markup;

/// A start tag or an end tag.
pub struct Tag<'a> {
    /// From `<` to `>`.
    pub span: Range<usize>,
    /// Its name.
    pub name: &'a [u8],
    /// Whether it is an end tag.
    pub is_end: bool,
    /// Whether it ends in `/>`.
    pub has_slash: bool,
}

impl Tag<'_> {
    /// Where the name of a start tag ends.
    pub fn name_end(&self) -> usize {
        self.span.start + 1 + self.name.len()
    }
}

/// An attribute of a tag.
pub struct Attribute<'a> {
    /// From the white space before it to the end of its value, with the quote.
    pub span: Range<usize>,
    /// Its name.
    pub name: &'a [u8],
    /// Its value, without the quotes.
    pub value: &'a [u8],
    /// Where that starts.
    pub value_start: usize,
}

fn skip(text: &[u8], from: usize, is_skipped: impl Fn(u8) -> bool) -> usize {
    let mut at = from;
    while text.get(at).is_some_and(|&it| is_skipped(it)) {
        at += 1;
    }
    at
}

/// Out of line, so that a bundle has one loop and not one for each use.
#[inline(never)]
fn skip_to(text: &[u8], from: usize, end: u8) -> usize {
    skip(text, from, |byte| byte != end)
}

#[inline(never)]
fn skip_spaces(text: &[u8], from: usize) -> usize {
    skip(text, from, |byte| byte <= b' ')
}

fn is_in_name(byte: u8) -> bool {
    byte > b' ' && byte != b'>' && byte != b'/'
}

/// The next tag from `at` on, with its attributes in `attributes`.
pub fn next<'a>(
    text: &'a [u8],
    mut at: usize,
    attributes: &mut Vec<Attribute<'a>>,
) -> Option<Tag<'a>> {
    loop {
        let start = skip_to(text, at, b'<');
        let is_end = *text.get(start + 1)? == b'/';
        at = start + 1 + usize::from(is_end);
        if text.get(at..)?.starts_with(b"!--") {
            at = find(text, at + 1, b"-->");
        } else if text.get(at)?.is_ascii_alphabetic() {
            let name = at..skip(text, at, is_in_name);
            let end = read_attributes(text, name.end, attributes)?;
            return Some(Tag {
                span: start..end,
                name: text.get(name)?,
                is_end,
                has_slash: text.get(end - 2) == Some(&b'/'),
            });
        }
    }
}

/// Gives the end of the tag.
fn read_attributes<'a>(
    text: &'a [u8],
    mut at: usize,
    attributes: &mut Vec<Attribute<'a>>,
) -> Option<usize> {
    attributes.clear();
    loop {
        let start = at;
        at = skip(text, at, |byte| byte <= b' ' || byte == b'/');
        if *text.get(at)? == b'>' {
            return Some(at + 1);
        }
        let name = at..skip(text, at + 1, |byte| is_in_name(byte) && byte != b'=');
        let mut value = name.end..name.end;
        let equals = skip_spaces(text, name.end);
        at = name.end;
        if text.get(equals) == Some(&b'=') {
            at = skip_spaces(text, equals + 1);
            let quote = *text.get(at)?;
            if matches!(quote, b'"' | b'\'') {
                value = at + 1..skip_to(text, at + 1, quote);
                at = value.end + 1;
            } else {
                value = at..skip(text, at, |byte| byte > b' ' && byte != b'>');
                at = value.end;
            }
        }
        attributes.push(Attribute {
            span: start..at,
            name: text.get(name)?,
            value_start: value.start,
            value: text.get(value)?,
        });
    }
}

/// Where `word` next starts, in any case, or else the end.
pub(crate) fn find(text: &[u8], from: usize, word: &[u8]) -> usize {
    let is_at = |at: &usize| {
        (text.get(*at..at + word.len())).is_some_and(|it| it.eq_ignore_ascii_case(word))
    };
    (from..text.len()).find(is_at).unwrap_or(text.len())
}

/// Puts ` key="…"` on the element that `markup` starts with, unless that has a key.
pub fn with_key(markup: &mut Markup, escaped_key: &str) {
    let mut attributes = Vec::new();
    let first = next(markup.text.as_bytes(), 0, &mut attributes);
    let has_key = attributes.iter().any(|it| it.name == b"key");
    if let Some(tag) = first.filter(|tag| !tag.is_end && !has_key) {
        let at = tag.name_end();
        markup.replace(at..at, &[" key=\"", escaped_key, "\""].concat());
    }
}
