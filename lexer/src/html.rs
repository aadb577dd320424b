//! The pieces of HTML's tokenizer that plain pages and templates share.

use crate::raw_text::ScriptType;
use crate::scan::{find, skip_while};

#[derive(Clone, Copy)]
pub(crate) struct HtmlTag {
    pub name: (usize, usize),
    pub is_start: bool,
    /// By the first `type`, since a browser drops the others.
    pub script_type: Option<ScriptType>,
}

/// The end of the comment whose `<!--` is at `start`.
pub(crate) fn comment_end(text: &[u8], start: usize) -> usize {
    // The dashes of `<!--` may also be those of `-->`, but not of `--!>`.
    let mut at = start + 2;
    while let Some(dashes) = find(text, at, b"--") {
        match text[dashes + 2..] {
            [b'>', ..] => return dashes + 3,
            [b'!', b'>', ..] if dashes >= start + 4 => return dashes + 4,
            _ => at = dashes + 1,
        }
    }
    text.len()
}

/// The end of the `&name;`, `&#1;` or `&#x1;` at `start`. The name need not be one that HTML has.
#[must_use]
pub fn reference_end(text: &[u8], start: usize) -> Option<usize> {
    let (from, is_part): (usize, fn(&u8) -> bool) = match text[start + 1..] {
        [b'#', b'x' | b'X', ..] => (start + 3, u8::is_ascii_hexdigit),
        [b'#', ..] => (start + 2, u8::is_ascii_digit),
        _ => (start + 1, u8::is_ascii_alphanumeric),
    };
    let end = skip_while(text, from, |byte| is_part(&byte));
    (end > from && text.get(end) == Some(&b';')).then_some(end + 1)
}
