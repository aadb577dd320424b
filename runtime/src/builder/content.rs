//! Holes that hold text or markup.

use crate::Builder;
use crate::buffer::{push, push_escaped};
use crate::value::{Sink, Value, write_numbers_to};

#[doc(hidden)]
impl Builder {
    /// Appends a hole in the `title` or `textarea` called `element`.
    #[inline]
    pub fn escapable_text(&mut self, element: &str, value: impl Value) {
        value.visit(&mut EscapableText {
            out: &mut self.buffer,
            element,
        });
    }

    /// Protects a line break at `start`, since a browser drops the first in `pre` and `textarea`.
    pub fn keep_first_newline(&mut self, start: usize) {
        if let Some(b'\n' | b'\r') = self.buffer.as_bytes().get(start) {
            self.buffer.insert(start, '\n');
        }
    }

    /// Keeps two words apart, if the blocks between them, from `start` on, wrote nothing.
    #[inline]
    pub fn part_words(&mut self, start: usize) {
        if self.buffer.len() == start {
            push(&mut self.buffer, " ");
        }
    }

    /// Appends a hole of a template string in a plain attribute.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attribute_text(&mut self, value: impl Value) {
        value.visit(&mut Escaped(&mut self.buffer));
    }

    /// Appends a hole of a template string in `srcdoc`.
    pub fn document_text(&mut self, value: impl Value) {
        value.visit(&mut Document(&mut self.buffer));
    }
}

/// Implements the methods of a sink that escapes text once. `$out` is its string.
macro_rules! escape_text_to {
    (|$sink:ident| $out:expr) => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn text(&mut self, text: &str) {
            let $sink = self;
            push_escaped($out, text);
        }

        #[inline]
        fn raw(&mut self, text: &str) {
            let $sink = self;
            push($out, text);
        }

        write_numbers_to!(|$sink| $out);
    };
}

/// The value of an attribute, or text.
pub(crate) struct Escaped<'a>(pub(crate) &'a mut String);

impl Sink for Escaped<'_> {
    escape_text_to!(|sink| sink.0);
}

/// The content of an element.
pub(crate) struct Markup<'a>(pub(crate) &'a mut String);

impl Sink for Markup<'_> {
    escape_text_to!(|sink| sink.0);

    fn markup(&mut self, markup: &str) {
        push(self.0, markup);
    }
}

/// The content of an element that only its own end tag ends.
struct EscapableText<'a> {
    out: &'a mut String,
    element: &'a str,
}

impl Sink for EscapableText<'_> {
    escape_text_to!(|sink| sink.out);

    fn markup(&mut self, markup: &str) {
        let mut done = 0;
        for (at, _) in markup.match_indices('<') {
            // An end tag that the markup only starts counts too: the next hole could complete it.
            let end_tag = "/".bytes().chain(self.element.bytes());
            let rest = markup[at + 1..].bytes();
            if end_tag.zip(rest).all(|(a, b)| a.eq_ignore_ascii_case(&b)) {
                push(self.out, &markup[done..at]);
                push(self.out, "&lt;");
                done = at + 1;
            }
        }
        push(self.out, &markup[done..]);
    }
}

/// A document inside an attribute.
struct Document<'a>(&'a mut String);

impl Sink for Document<'_> {
    fn text(&mut self, text: &str) {
        let mut once = crate::buffer::PooledString::new();
        push_escaped(&mut once, text);
        self.markup(&once);
    }

    fn raw(&mut self, text: &str) {
        push(self.0, text);
    }

    fn markup(&mut self, markup: &str) {
        push_escaped(self.0, markup);
    }
}
