//! A hole inside `url(…)`, which takes any file name.

use crate::buffer::push;
use crate::url::push_percent_encoded;

/// Where in a URL a hole stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum UrlPart {
    /// Just after `url(`.
    Start,
    /// Further on in a URL with no quotes.
    Unquoted,
    /// In a string with this quote.
    Quoted(u8),
}

/// Appends `text` with all that would end the URL, or spoil it, percent-encoded.
pub(super) fn push_file_name(out: &mut String, part: UrlPart, mut text: &str) {
    if part == UrlPart::Start {
        text = text.trim_ascii_start();
        if is_one_string(text.trim_ascii_end()) {
            return push(out, text);
        }
    }
    let keeps = |byte: u8| match (byte, part) {
        (b'\\' | 0x7f | ..b' ', _) => false,
        (_, UrlPart::Quoted(quote)) => byte != quote,
        _ => !matches!(byte, b' ' | b'"' | b'\'' | b'(' | b')'),
    };
    // A backslash before one of these is an escape that the value was given for this place.
    while let Some(at) = text.find('\\') {
        let is_escape = text[at + 1..].starts_with([' ', '"', '\'', '(', ')']);
        push_percent_encoded(out, &text[..at + usize::from(!is_escape)], keeps);
        text = &text[at + 1..];
    }
    push_percent_encoded(out, text, keeps);
}

/// Whether `text` has quotes of its own, and so is ready for `url(…)`.
fn is_one_string(text: &str) -> bool {
    match text.as_bytes() {
        [open @ (b'"' | b'\''), inner @ .., close] if open == close => {
            let mut is_escaped = false;
            let is_ended = inner.iter().any(|&byte| {
                let ends = !is_escaped && (byte == *open || byte.is_ascii_control());
                is_escaped = !is_escaped && byte == b'\\';
                ends
            });
            !is_ended && !is_escaped
        }
        _ => false,
    }
}
