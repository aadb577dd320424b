//! A string of declarations from outside, as the value of `style`.

use super::syntax::{is_property_name, split_important};
use super::value::CssValue;
use crate::buffer::push;

/// Appends each declaration of `text` as written, or with `unset` for a bad value.
pub(super) fn push_checked_declarations(out: &mut String, mut text: &str) {
    while !text.is_empty() {
        let (declaration, after) = text.split_at(declaration_len(text));
        if push_checked(out, declaration) && !after.is_empty() {
            push(out, ";");
        }
        text = after.get(1..).unwrap_or_default();
    }
}

/// Gives whether `declaration` has a name. Without one it is dropped.
fn push_checked(out: &mut String, declaration: &str) -> bool {
    let Some((name, value)) = split_name(without_leading_comments(declaration)) else {
        return false;
    };
    let (spaces, value) = value.split_at(value.len() - value.trim_ascii_start().len());
    out.extend([name, ":", spaces]);

    // A custom property takes any tokens: none at all, or blocks.
    let is_custom = name.trim_ascii_start().starts_with("--");
    let (rest, important) = match split_important(without_trailing_comments(value)) {
        (_, "") => (value, ""),
        split => split,
    };
    if is_custom && rest.is_empty() {
        push(out, important);
        return true;
    }
    let mut css = CssValue::new();
    if is_custom {
        css.allow_blocks();
    }
    css.hole(rest);
    css.literal(important);
    if let Some(value) = css.finish() {
        push(out, &value.text);
    }
    true
}

/// The name of a property, less any comments after it, and what follows its colon.
fn split_name(declaration: &str) -> Option<(&str, &str)> {
    let mut is_escaped = false;
    let end = declaration.bytes().position(|byte| {
        let ends = !is_escaped && matches!(byte, b':' | b'/');
        is_escaped = !is_escaped && byte == b'\\';
        ends
    })?;
    let (name, rest) = declaration.split_at(end);
    let value = without_leading_comments(rest)
        .trim_ascii_start()
        .strip_prefix(':')?;
    is_property_name(name.trim_ascii()).then_some((name, value))
}

fn without_leading_comments(mut text: &str) -> &str {
    while let Some(comment) = text.trim_ascii_start().strip_prefix("/*") {
        text = comment.split_once("*/").map_or("", |(_, rest)| rest);
    }
    text
}

fn without_trailing_comments(mut text: &str) -> &str {
    while let Some(comment) = text.trim_ascii_end().strip_suffix("*/") {
        text = comment
            .rsplit_once("/*")
            .map_or("", |(rest, _)| rest.trim_ascii_end());
    }
    text
}

/// The length of `text` up to its first `;` outside strings, comments, URLs and brackets.
///
/// This need not be exact: a declaration that is cut in the wrong place fails its check.
fn declaration_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_custom = without_leading_comments(text)
        .trim_ascii_start()
        .starts_with("--");
    let (mut at, mut depth, mut quote, mut is_in_url) = (0, 0usize, None, false);
    while let Some(&byte) = bytes.get(at) {
        match (byte, quote) {
            (b'\\', _) => at += 1,
            (_, Some(open)) if byte == open => quote = None,
            (_, Some(_)) => {}
            (b'"' | b'\'', None) => quote = Some(byte),
            (b'/', None) if !is_in_url && bytes.get(at + 1) == Some(&b'*') => {
                at = text[at + 2..]
                    .find("*/")
                    .map_or(text.len(), |end| at + end + 3);
            }
            (b'(', None) => {
                depth += 1;
                is_in_url |= bytes[at.saturating_sub(3)..at].eq_ignore_ascii_case(b"url");
            }
            (b')', None) => (depth, is_in_url) = (depth.saturating_sub(1), false),
            (b'[' | b'{', None) if is_custom && !is_in_url => depth += 1,
            (b']' | b'}', None) if is_custom && !is_in_url => depth = depth.saturating_sub(1),
            (b';', None) if depth == 0 => return at,
            _ => {}
        }
        at += 1;
    }
    text.len()
}
