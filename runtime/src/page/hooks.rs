//! What a template's own `script` and `style` elements get from the page.

use super::marker::Region;
use super::scope::{with_nonce, with_page};
use crate::Builder;
use crate::buffer::push_escaped;

pub(crate) fn write_nonce(out: &mut Builder) {
    with_nonce(|nonce| {
        if !has_nonce(&out.buffer) {
            out.literal(" nonce=\"");
            push_escaped(&mut out.buffer, nonce);
            out.literal("\"");
        }
    });
}

/// Whether the start tag that `markup` ends in has a nonce. A browser honours neither of two.
fn has_nonce(markup: &str) -> bool {
    const NAME: &[u8] = b" nonce=";
    // A template writes each value in double quotes, so every other piece is outside the values.
    for piece in markup.rsplit('"').step_by(2) {
        let name = piece.as_bytes().last_chunk::<{ NAME.len() }>();
        if name.is_some_and(|name| name.eq_ignore_ascii_case(NAME)) {
            return true;
        }
        if piece.bytes().rev().any(|byte| byte == b'<') {
            break;
        }
    }
    false
}

pub(crate) fn open_sheet(out: &mut Builder) {
    with_page(|page| page.salt().open(&mut out.buffer, Region::Sheet));
}

pub(crate) fn close_sheet(out: &mut Builder) {
    with_page(|page| page.salt().close(&mut out.buffer));
}
