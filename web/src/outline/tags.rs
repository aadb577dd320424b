//! The tags of rendered markup, each with its attributes.

use std::ops::Range;

use fusion_rules::tokens::{Token, Tokens};

use super::cut;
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
    /// Whether text other than white space was passed on the way to it.
    pub follows_text: bool,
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

/// The next tag from `at` on, with its attributes in `attributes`.
pub fn next<'a>(text: &'a [u8], at: usize, attributes: &mut Vec<Attribute<'a>>) -> Option<Tag<'a>> {
    let (mut tokens, mut follows_text) = (Tokens { markup: text, at }, false);
    attributes.clear();
    loop {
        let (span, token) = tokens.next_with(false, |it| {
            attributes.push(Attribute {
                span: it.span,
                name: cut(text, it.name),
                value_start: it.value.start,
                value: cut(text, it.value),
            });
        })?;
        let (name, is_end, has_slash) = match token {
            Token::Start {
                name,
                is_self_closing,
            } => (name, false, is_self_closing),
            Token::End { name } => (name, true, false),
            _ => {
                follows_text |= matches!(token, Token::Text) && !is_blank(cut(text, span));
                continue;
            }
        };
        return Some(Tag {
            span,
            name,
            is_end,
            has_slash,
            follows_text,
        });
    }
}

#[inline(never)]
pub(super) fn is_blank(text: &[u8]) -> bool {
    text.iter().all(|&it| it <= b' ')
}

/// Where the next end tag with the name of `tag` starts, or else the end.
pub(crate) fn content_end(text: &[u8], tag: &Tag) -> usize {
    let mut tokens = Tokens {
        markup: text,
        at: tag.span.end,
    };
    _ = tokens.pass_text(tag.name);
    tokens.at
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
