//! Percent-encoding.

use crate::buffer::push;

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

/// Appends `text` with each byte encoded that `keeps` does not pass. It must treat all bytes
/// beyond ASCII alike.
#[inline]
pub(crate) fn push_percent_encoded(out: &mut String, text: &str, keeps: impl Fn(u8) -> bool) {
    let mut done = 0;
    for (at, byte) in text.bytes().enumerate() {
        if !keeps(byte) {
            if byte == b'<' {
                return push_markup(out, &text[done..], &keeps);
            }
            if done < at {
                push(out, &text[done..at]);
            }
            push(out, &ESCAPES[usize::from(byte) * 3..][..3]);
            done = at + 1;
        }
    }
    push(out, &text[done..]);
}

/// Text with a tag in it may come from an `Html`, whose page's secrets must stay out of a URL.
#[cold]
fn push_markup(out: &mut String, markup: &str, keeps: &dyn Fn(u8) -> bool) {
    let markup = crate::page_hooks::without_secrets(markup);
    for (index, piece) in markup.split('<').enumerate() {
        push(out, if index == 0 { "" } else { "%3C" });
        push_percent_encoded(out, piece, keeps);
    }
}
