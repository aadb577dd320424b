//! Percent-encoding.

use crate::buffer::{Plain, are_letters_or, detached, push, try_push};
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

/// `%00%01` and so on.
const ESCAPES: &str = {
    const BYTES: [u8; 256 * 3] = {
        let (mut bytes, digits) = ([b'%'; 256 * 3], b"0123456789ABCDEF");
        let mut byte = 0;
        while byte < 256 {
            bytes[byte * 3 + 1] = digits[byte >> 4];
            bytes[byte * 3 + 2] = digits[byte & 15];
            byte += 1;
        }
        bytes
    };
    match str::from_utf8(&BYTES) {
        Ok(text) => text,
        Err(_) => unreachable!(),
    }
};

/// Whether `byte` is a letter, a digit or one of `-._~`, which mean nothing special in a URL.
#[inline]
pub(super) fn is_unreserved(byte: u8) -> bool {
    CLASSES[usize::from(byte)] & NOT_SLASH != 0
}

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
        self.is_suspect |= matches!(text.as_bytes(), [b'.', ..] | [.., b'.'])
            // A literal may start a `%2e` for the hole to complete.
            || matches!(self.out.as_bytes(), [.., b'%'] | [.., b'%', _]);
        if !try_push::<Unreserved>(self.out, text) {
            self.is_suspect |= detached(self.out, |out| push_encoded(out, text, self.keep));
        }
    }

    #[inline]
    fn raw(&mut self, text: &str) {
        self.is_raw = true;
        push(self.out, text);
    }

    write_numbers_to!(|sink| sink.out);
}

/// The usual bytes of a name, which every place keeps.
enum Unreserved {}

impl Plain for Unreserved {
    #[inline(always)]
    fn are_plain(bytes: [u8; 16]) -> bool {
        are_letters_or(bytes, [*b"09", *b"-.", *b"__"])
    }
}

/// Appends `text`, and returns whether its slashes make it suspect.
fn push_encoded(out: &mut String, text: &str, keep: Keep) -> bool {
    let bytes = text.as_bytes();
    let common = bytes
        .iter()
        .fold(u8::MAX, |common, &byte| common & CLASSES[usize::from(byte)]);
    let is_suspect = common & NOT_SLASH == 0
        && (matches!(bytes, [b'/', ..] | [.., b'/']) || text.contains("/."));
    if common & keep.0 != 0 {
        push(out, text);
        return is_suspect;
    }
    let mut done = 0;
    for (at, &byte) in bytes.iter().enumerate() {
        if CLASSES[usize::from(byte)] & keep.0 == 0 {
            if done < at {
                push(out, &text[done..at]);
            }
            push(out, &ESCAPES[usize::from(byte) * 3..][..3]);
            done = at + 1;
        }
    }
    push(out, &text[done..]);
    is_suspect
}
