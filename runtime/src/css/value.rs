//! A CSS value made of literals and holes.

use std::ops::Range;

use fusion_rules::url::{UrlKind, UrlText};

use super::file_name::{UrlPart, push_file_name};
use super::scanner::Scanner;
use super::syntax::split_important;
use crate::buffer::{PooledString, push, push_f32, push_f64, push_signed, push_unsigned};
use crate::value::{Presence, Sink, Value};

/// One CSS value, checked as it is built.
#[derive(Debug, Default)]
pub struct CssValue {
    scanner: Scanner,
    has_untrusted_hole: bool,
    is_absent: bool,
    is_important: bool,
    /// How many encoded spaces end the last hole, which are no part of a URL that ends there.
    trailing_spaces: usize,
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
        let spaces = std::mem::take(&mut self.trailing_spaces);
        if spaces > 0 && text.trim_ascii_start().starts_with(')') {
            self.scanner.take_back(spaces * "%20".len());
        }
        self.scanner.trusted(text);
        self.is_important = !split_important(text).1.is_empty();
    }

    /// Appends a hole. `None` leaves the whole declaration out.
    #[inline]
    pub fn hole(&mut self, value: impl Value) {
        self.is_absent |= value.presence() == Presence::Absent;
        let start = self.scanner.text.len();
        self.trailing_spaces = 0;
        if self.scanner.url_part().is_some() {
            let mut sink = FileName {
                value: self,
                pending: PooledString::new(),
            };
            value.visit(&mut sink);
            sink.flush();
        } else {
            value.visit(&mut Hole(self));
        }
        // An empty list has no pieces, and still stands between its neighbours.
        if self.scanner.text.len() == start {
            Hole(self).text("");
        }
        self.scanner.end_hole();
    }

    /// Notes that `text`, which was appended as a literal, is from inert holes.
    pub(super) fn had_inert_holes(&mut self, text: Range<usize>) {
        self.has_untrusted_hole = true;
        self.scanner.untrusted.add(text);
    }

    /// Lets a hole have `{…}`, which only a custom property in an attribute may.
    pub(super) fn allow_blocks(&mut self) {
        self.scanner.allows_blocks = true;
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

/// A hole inside a URL.
struct FileName<'a> {
    value: &'a mut CssValue,
    /// Text that is not encoded yet, since that depends on all of it.
    pending: PooledString,
}

impl FileName<'_> {
    fn flush(&mut self) {
        if self.pending.is_empty() {
            return;
        }
        let mut encoded = PooledString::new();
        // Raw text may have ended the URL.
        match self.value.scanner.url_part() {
            Some(part) => push_file_name(&mut encoded, part, &self.pending),
            None => push(&mut encoded, &self.pending),
        }
        Hole(self.value).text(&encoded);
        if self.value.scanner.url_part() == Some(UrlPart::Unquoted) && !encoded.is_empty() {
            self.value.trailing_spaces = self.pending.len() - self.pending.trim_ascii_end().len();
        }
        self.pending.clear();
    }
}

impl Sink for FileName<'_> {
    fn text(&mut self, text: &str) {
        push(&mut self.pending, text);
    }

    fn raw(&mut self, text: &str) {
        self.flush();
        self.value.trailing_spaces = 0;
        self.value.scanner.trusted(text);
    }

    fn url(&mut self, url: UrlText<'_>) {
        if self.pending.is_empty() && url.has_trusted_scheme() && url.is_safe_as(UrlKind::Picture) {
            self.value.scanner.trust_next_scheme();
        }
        self.text(url.text);
    }
}
