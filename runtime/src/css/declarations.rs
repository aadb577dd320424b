//! A string of declarations from outside, as the value of `style`.

use super::scanner::declaration_len;
use super::syntax::{is_property_name, split_important};
use super::value::CssValue;
use crate::buffer::push;

/// Appends each declaration of `text` as written, or with `unset` for a bad value.
pub(super) fn push_checked_declarations(out: &mut String, mut text: &str) {
    while !text.is_empty() {
        let is_custom = (without_leading_comments(text).trim_ascii_start()).starts_with("--");
        let (declaration, after) = text.split_at(declaration_len(text, is_custom));
        if push_checked(out, declaration, is_custom) && !after.is_empty() {
            push(out, ";");
        }
        text = after.get(1..).unwrap_or_default();
    }
}

/// Gives whether `declaration` has a name. Without one it is dropped.
fn push_checked(out: &mut String, declaration: &str, is_custom: bool) -> bool {
    let Some((name, value)) = split_name(without_leading_comments(declaration)) else {
        return false;
    };
    let (spaces, value) = value.split_at(value.len() - value.trim_ascii_start().len());
    out.extend([name, ":", spaces]);

    // A custom property takes any tokens: none at all, or blocks.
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
