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

    /// The same as bytes, which is quicker.
    #[inline]
    #[must_use]
    pub fn bytes(self, source: &str) -> &[u8] {
        &source.as_bytes()[self.start as usize..self.end as usize]
    }

    /// Whether its text is `name`, in any case.
    #[inline]
    #[must_use]
    pub fn is_name(self, source: &str, name: &str) -> bool {
        (self.end - self.start) as usize == name.len()
            && self.bytes(source).eq_ignore_ascii_case(name.as_bytes())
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
        after_space(self.bytes(source)).is_empty()
    }

    /// Without the ASCII white space at either end.
    #[inline]
    #[must_use]
    pub fn trim(self, source: &str) -> Self {
        let text = after_space(self.bytes(source));
        let start = self.end() - text.len();
        Self::new(start, start + text.trim_ascii_end().len())
    }
}

/// `text.trim_ascii_start()`. Most white space is a line break and an indentation.
#[inline]
fn after_space(mut text: &[u8]) -> &[u8] {
    const FOUR_SPACES: u32 = u32::from_ne_bytes([b' '; 4]);
    if let [b'\n', rest @ ..] = text {
        text = rest;
        while let Some((&chunk, rest)) = text.split_first_chunk()
            && u32::from_ne_bytes(chunk) == FOUR_SPACES
        {
            text = rest;
        }
    }
    text.trim_ascii_start()
}

#[cfg(test)]
mod tests {
    use super::Span;

    #[test]
    fn white_space_is_what_std_takes_for_it() {
        const PIECES: [&str; 8] = ["", "\n", "\r\n", " ", "    ", "\t", "\x0b", "é"];
        for number in 0..PIECES.len().pow(4) {
            let text: String = (0..4)
                .map(|digit| PIECES[number >> (3 * digit) & 7])
                .collect();
            let span = Span::new(0, text.len());
            assert_eq!(span.trim(&text).of(&text), text.trim_ascii());
            assert_eq!(span.is_blank(&text), text.trim_ascii().is_empty());
        }
    }
}
