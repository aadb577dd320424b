//! Holes in a comment, and in a script that is not JavaScript. No value can end either.

use crate::Builder;
use crate::buffer::{push, push_escaped};
use crate::value::{Sink, Value};

#[doc(hidden)]
impl Builder {
    /// Appends a hole that may turn out to be in HTML's text, or between either kind of quote.
    pub fn inert_text(&mut self, value: impl Value) {
        value.visit(&mut Inert(&mut self.buffer));
    }

    /// Ends the comment whose content starts at `start`, and sees that nothing in it does so first.
    pub fn close_comment(&mut self, start: usize) {
        replace_since(&mut self.buffer, start, '>', "&gt;", |before, _| {
            matches!(before, "" | "-") || before.ends_with("--") || before.ends_with("--!")
        });
        push(&mut self.buffer, "-->");
    }

    /// Sees that nothing from `start` on ends a script, or keeps its own end tag from doing so.
    pub fn keep_in_script(&mut self, start: usize) {
        replace_since(&mut self.buffer, start, '<', "&lt;", |_, after| {
            let name = after
                .strip_prefix('/')
                .unwrap_or(after)
                .get(.."script".len());
            name.is_some_and(|name| name.eq_ignore_ascii_case("script"))
        });
    }
}

/// From `start` on, puts `replacement` for each `found` that `is_wrong`, by the text before and after it.
pub(crate) fn replace_since(
    out: &mut String,
    start: usize,
    found: char,
    replacement: &str,
    is_wrong: impl Fn(&str, &str) -> bool,
) {
    let text = &out[start..];
    let (mut mended, mut done) = (String::new(), 0);
    for (at, _) in text.match_indices(found) {
        let end = at + found.len_utf8();
        if is_wrong(&text[..at], &text[end..]) {
            mended.extend([&text[done..at], replacement]);
            done = end;
        }
    }
    if done > 0 {
        out.replace_range(start..start + done, &mended);
    }
}

struct Inert<'a>(&'a mut String);

impl Sink for Inert<'_> {
    fn text(&mut self, text: &str) {
        let start = self.0.len();
        push_escaped(self.0, text);
        replace_since(self.0, start, '\'', "&#39;", |_, _| true);
    }

    fn raw(&mut self, text: &str) {
        push(self.0, text);
    }

    fn markup(&mut self, markup: &str) {
        push(self.0, markup);
    }
}
