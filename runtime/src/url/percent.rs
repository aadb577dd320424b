//! Percent-encoding.

use crate::buffer::push;
use crate::value::{Sink, write_numbers_to};

/// The bytes that a place keeps as they are: a bit of [`CLASSES`].
#[derive(Clone, Copy)]
pub(super) struct Keep(u8);

impl Keep {
    pub(super) const QUERY: Self = Self(1);
    pub(super) const PATH: Self = Self(2);
    pub(super) const HOST: Self = Self(4);
    pub(super) const OPAQUE: Self = Self(8);
}

/// For each byte, the places that keep it.
static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0u8;
    while byte < 128 {
        classes[byte as usize] = match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'.' | b'_' | b'~' => NOT_SLASH | 15,
            b'/' => Keep::PATH.0 | Keep::HOST.0 | Keep::OPAQUE.0,
            b':' | b'[' | b']' => Keep::HOST.0,
            b'@' | b'+' => Keep::OPAQUE.0,
            _ => 0,
        };
        byte += 1;
    }
    classes
};
const NOT_SLASH: u8 = 16;

/// A hole after the start of a URL.
pub(super) struct Encoded<'a> {
    out: &'a mut String,
    keep: Keep,
    /// Whether the text could be part of a `..` segment or of a leading `//`.
    pub(super) is_suspect: bool,
    pub(super) is_raw: bool,
    pub(super) has_text: bool,
}

impl<'a> Encoded<'a> {
    #[inline]
    pub(super) fn new(out: &'a mut String, keep: Keep) -> Self {
        Self {
            out,
            keep,
            is_suspect: false,
            is_raw: false,
            has_text: false,
        }
    }
}

impl Sink for Encoded<'_> {
    #[inline]
    fn text(&mut self, text: &str) {
        self.has_text = true;
        self.is_suspect |= push_encoded(self.out, text, self.keep);
    }

    fn raw(&mut self, text: &str) {
        self.is_raw = true;
        push(self.out, text);
    }

    write_numbers_to!(|sink| sink.out);
}

/// Appends `text`, and returns whether it is suspect.
fn push_encoded(out: &mut String, text: &str, keep: Keep) -> bool {
    let bytes = text.as_bytes();
    let common = bytes
        .iter()
        .fold(u8::MAX, |common, &byte| common & CLASSES[usize::from(byte)]);
    let is_suspect = matches!(bytes, [b'.' | b'/', ..] | [.., b'.' | b'/'])
        || (common & NOT_SLASH == 0 && text.contains("/."))
        // A literal may start a `%2e` for the hole to complete.
        || matches!(out.as_bytes(), [.., b'%'] | [.., b'%', _]);
    if common & keep.0 != 0 {
        push(out, text);
        return is_suspect;
    }
    for &byte in bytes {
        if CLASSES[usize::from(byte)] & keep.0 != 0 {
            out.push(char::from(byte));
        } else {
            let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
            out.extend(['%', digit(byte >> 4), digit(byte & 15)]);
        }
    }
    is_suspect
}
