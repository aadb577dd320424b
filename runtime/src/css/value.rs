//! A CSS value made of literals and holes.

use std::ops::Range;

use super::scanner::Scanner;
use super::split_important;
use crate::buffer::{PooledString, push, push_f32, push_f64, push_signed, push_unsigned};
use crate::value::{Presence, Sink, Value};

/// One CSS value, checked as it is built.
#[derive(Debug, Default)]
pub struct CssValue {
    scanner: Scanner,
    has_untrusted_hole: bool,
    is_absent: bool,
    is_important: bool,
}

/// A value that is safe to write, and the stretch of it that holds untrusted text.
pub(super) struct Checked {
    pub(super) text: PooledString,
    pub(super) untrusted: Range<usize>,
}

impl CssValue {
    /// An empty value.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Self {
            scanner: Scanner::new(),
            ..Self::default()
        }
    }

    /// Appends a literal part.
    #[inline]
    pub fn literal(&mut self, text: &str) {
        self.scanner.trusted(text);
        self.is_important = !split_important(text).1.is_empty();
    }

    /// Appends a hole. `None` leaves the whole declaration out.
    #[inline]
    pub fn hole(&mut self, value: impl Value) {
        self.is_absent |= value.presence() == Presence::Absent;
        let start = self.scanner.text.len();
        value.visit(&mut Hole(self));
        // An empty list has no pieces, and still stands between its neighbours.
        if self.scanner.text.len() == start {
            Hole(self).text("");
        }
        self.scanner.end_hole();
    }

    /// Makes the value bad if one of its strings is an unsafe URL, as `@import` would read it.
    pub(super) fn read_strings_as_urls(&mut self) {
        self.scanner.is_bad |= self.scanner.has_unsafe_string;
    }

    /// The value, `unset` if it is bad, or `None` if a hole was.
    #[inline]
    pub(super) fn finish(mut self) -> Option<Checked> {
        if self.is_absent {
            return None;
        }
        self.scanner.finish();
        let Scanner {
            mut text,
            untrusted,
            is_bad,
            ..
        } = self.scanner;
        let is_blank = split_important(&text).0.trim_ascii().is_empty();
        if !(self.has_untrusted_hole && (is_bad || is_blank)) {
            return Some(Checked {
                text,
                untrusted: untrusted.0,
            });
        }
        text.clear();
        push(
            &mut text,
            if self.is_important {
                "unset !important"
            } else {
                "unset"
            },
        );
        Some(Checked {
            text,
            untrusted: 0..0,
        })
    }
}

struct Hole<'a>(&'a mut CssValue);

macro_rules! numbers {
    ($($method:ident($type:ty) $push:ident),*) => {$(
        fn $method(&mut self, number: $type) {
            self.0.has_untrusted_hole = true;
            self.0.scanner.number(|out| $push(out, number));
        }
    )*};
}

impl Sink for Hole<'_> {
    numbers!(signed(i64) push_signed, unsigned(u64) push_unsigned, single(f32) push_f32, double(f64) push_f64);

    fn text(&mut self, text: &str) {
        self.0.has_untrusted_hole = true;
        self.0.scanner.untrusted(text);
    }

    fn raw(&mut self, text: &str) {
        self.0.scanner.trusted(text);
    }
}
