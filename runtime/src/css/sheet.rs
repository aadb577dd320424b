//! Holes in `<style>`.

use std::ops::Range;

use fusion_rules::is_reference_character;

use super::value::CssValue;
use crate::Builder;
use crate::buffer::push;

#[doc(hidden)]
impl Builder {
    /// Appends `prefix` and `value` to a style sheet, unless a hole of the value is `None`.
    pub fn declaration(&mut self, prefix: &'static str, mut value: CssValue) {
        if prefix.starts_with('@') || !prefix.contains(':') {
            value.read_strings_as_urls();
        }
        if let Some(value) = value.finish() {
            self.literal(prefix);
            if self.buffer.ends_with('<')
                || (self.buffer.ends_with('/') && value.text.starts_with('*'))
            {
                self.literal(" ");
            }
            push_to_sheet(&mut self.buffer, &value.text, value.untrusted);
        }
    }
}

/// Appends `css` so that `untrusted` holds no tag or character reference, which SVG would read.
pub(super) fn push_to_sheet(out: &mut String, css: &str, untrusted: Range<usize>) {
    let mut done = 0;
    for (at, sign) in css[..untrusted.end].match_indices(['&', '<']) {
        let rest = &css[at + 1..];
        let after_name = css.len() - rest.trim_start_matches(is_reference_character).len();
        let code = match sign {
            "&" if after_name > untrusted.start && (after_name > at + 1 || rest.is_empty()) => {
                "26 "
            }
            // A hole's own `<` is an escape already, and a literal one is the author's.
            "<" if untrusted.len() == css.len() => "3c ",
            _ => continue,
        };
        let before = &css[done..at];
        push(out, before);
        let backslashes = before.len() - before.trim_end_matches('\\').len();
        if backslashes.is_multiple_of(2) {
            push(out, "\\");
        }
        push(out, code);
        done = at + 1;
    }
    push(out, &css[done..]);
}
