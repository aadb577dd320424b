//! Holes that hold text or markup.

use std::fmt::{self, Display, Write};

use crate::buffer::{detached, push, push_escaped, try_push_bytewise};
use crate::value::{Sink, Value, write_numbers_to};
use crate::{Builder, Html};

#[doc(hidden)]
impl Builder {
    /// Appends a hole in the `title` or `textarea` called `element`.
    #[inline]
    pub fn escapable_text(&mut self, element: &str, value: impl Value) {
        value.visit(&mut EscapableText { out: self, element });
    }

    /// Protects a line break at `start`, since a browser drops the first in `pre` and `textarea`.
    pub fn keep_first_newline(&mut self, start: usize) {
        if let Some(b'\n' | b'\r') = self.buffer.as_bytes().get(start) {
            let notes = self.notes.split_off(start);
            self.buffer.insert(start, '\n');
            self.notes.append(&notes, start + 1);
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

        #[inline]
        fn display(&mut self, value: &dyn Display) {
            let $sink = self;
            detached::<String, _>($out, |out| push_displayed(out, value));
        }

        write_numbers_to!(|$sink| $out);
    };
}

/// Appends the text of `value`, escaped. A `Display` that fails just stops there.
#[inline(never)]
fn push_displayed(out: &mut String, value: &dyn Display) {
    struct Pieces<'a>(&'a mut String);

    impl Write for Pieces<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            // Most are a few digits, which have only just been written and so are slow to read at once.
            if !try_push_bytewise(self.0, piece) {
                push_any(self.0, piece);
            }
            Ok(())
        }

        /// Padding comes this way, a character at a time.
        fn write_char(&mut self, character: char) -> fmt::Result {
            match character {
                ' ' | '0' => self.0.push(character),
                _ => push_any(self.0, character.encode_utf8(&mut [0; 4])),
            }
            Ok(())
        }
    }

    #[inline(never)]
    fn push_any(out: &mut String, piece: &str) {
        push_escaped(out, piece);
    }

    _ = write!(Pieces(out), "{value}");
}

/// The value of an attribute, or text.
pub(crate) struct Escaped<'a>(pub(crate) &'a mut String);

impl Sink for Escaped<'_> {
    escape_text_to!(|sink| sink.0);
}

/// The content of an element.
pub(crate) struct Markup<'a>(pub(crate) &'a mut Builder);

impl Sink for Markup<'_> {
    escape_text_to!(|sink| &mut sink.0.buffer);

    fn markup(&mut self, markup: &str) {
        push(&mut self.0.buffer, markup);
    }

    fn html(&mut self, html: &Html) {
        self.0.text(html);
    }
}

/// The content of an element that only its own end tag ends.
struct EscapableText<'a> {
    out: &'a mut Builder,
    element: &'a str,
}

impl Sink for EscapableText<'_> {
    escape_text_to!(|sink| &mut sink.out.buffer);

    fn markup(&mut self, markup: &str) {
        push_without_end_tag(&mut self.out.buffer, markup, self.element);
    }

    fn html(&mut self, html: &Html) {
        let write =
            |out: &mut String, markup: &str| push_without_end_tag(out, markup, self.element);
        self.out.text_with_parts(html, write);
    }
}

fn push_without_end_tag(out: &mut String, markup: &str, element: &str) {
    let mut done = 0;
    for (at, _) in markup.match_indices('<') {
        // An end tag that the markup only starts counts too: the next hole could complete it.
        let end_tag = "/".bytes().chain(element.bytes());
        let rest = markup[at + 1..].bytes();
        if end_tag.zip(rest).all(|(a, b)| a.eq_ignore_ascii_case(&b)) {
            push(out, &markup[done..at]);
            push(out, "&lt;");
            done = at + 1;
        }
    }
    push(out, &markup[done..]);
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

    fn html(&mut self, html: &Html) {
        self.markup(&html.document());
    }
}
