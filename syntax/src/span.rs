//! Places in a source text.

use std::ops::Range;

/// A stretch of source text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    // Sources are limited to 64 MiB, and the tree holds a great many of these.
    start: u32,
    end: u32,
}

impl Span {
    /// The text from `start` up to `end`.
    #[must_use]
    pub const fn new(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            end: end as u32,
        }
    }

    /// The place of `part`, which is a slice of `source`.
    #[must_use]
    pub fn of_part(source: &str, part: &str) -> Self {
        let start = part.as_ptr().addr() - source.as_ptr().addr();
        Self::new(start, start + part.len())
    }

    /// The offset of the first byte.
    #[must_use]
    pub const fn start(self) -> usize {
        self.start as usize
    }

    /// The offset after the last byte.
    #[must_use]
    pub const fn end(self) -> usize {
        self.end as usize
    }

    /// `start..end`.
    #[must_use]
    pub const fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// Whether it holds no text.
    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Its text in `source`.
    #[inline]
    #[must_use]
    pub fn of(self, source: &str) -> &str {
        &source[self.start as usize..self.end as usize]
    }

    /// From the start of this span to the end of `last`.
    #[must_use]
    pub const fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }

    /// Whether it holds only ASCII white space.
    #[inline]
    #[must_use]
    pub fn is_blank(self, source: &str) -> bool {
        let mut text = &source.as_bytes()[self.range()];
        while let [b' ' | b'\n', b' ', b' ', b' ', rest @ ..] = text {
            text = rest;
        }
        text.trim_ascii_start().is_empty()
    }

    /// Without the ASCII white space at either end.
    #[inline]
    #[must_use]
    pub fn trim(self, source: &str) -> Self {
        let mut text = &source.as_bytes()[self.range()];
        // Most white space is a line break and an indentation.
        while let [b' ' | b'\n', b' ', b' ', b' ', rest @ ..] = text {
            text = rest;
        }
        let text = text.trim_ascii_start();
        let start = self.end() - text.len();
        Self::new(start, start + text.trim_ascii_end().len())
    }
}
