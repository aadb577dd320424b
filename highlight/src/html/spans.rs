//! Escaped text in `<span>`s: the inner loop of HTML output.

use std::fmt;
use std::io::Write as _;
use std::ops::Range;

use crate::role::{LOOKS, Role};

/// A copy of this fixed length is a few instructions, where one of any length is a call.
const SHORT: usize = 32;

/// The start tag of each role, padded, and its length.
static CLASS_TAGS: [([u8; SHORT], usize); LOOKS.len()] = {
    let mut tags = [([0; SHORT], 0); LOOKS.len()];
    let mut role = 0;
    while role < LOOKS.len() {
        let parts = ["<span class=\"f-", LOOKS[role].name, "\">"];
        let (tag, len) = &mut tags[role];
        let mut part = 0;
        while part < parts.len() {
            let (_, free) = tag.split_at_mut(*len);
            let (place, _) = free.split_at_mut(parts[part].len());
            place.copy_from_slice(parts[part].as_bytes());
            *len += place.len();
            part += 1;
        }
        role += 1;
    }
    tags
};

/// How `byte` is written in text. A browser would read a bare CR as LF.
#[inline]
fn reference(byte: u8) -> Option<&'static str> {
    match byte {
        b'&' => Some("&amp;"),
        b'<' => Some("&lt;"),
        b'>' => Some("&gt;"),
        b'\r' => Some("&#13;"),
        _ => None,
    }
}

/// `text` as the content of an element, or of an attribute in double quotes.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match u8::try_from(c).ok().and_then(reference) {
            Some(reference) => escaped += reference,
            None if c == '"' => escaped += "&quot;",
            None => escaped.push(c),
        }
    }
    escaped
}

/// The offset of the first byte from `from` on that needs a reference, or the length.
fn next_special(source: &[u8], from: usize) -> usize {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    // The lowest bit set is in the first byte that equals `byte`.
    let equal = |word: u64, byte: u8| {
        let difference = word ^ (ONES * u64::from(byte));
        difference.wrapping_sub(ONES) & !difference & (ONES << 7)
    };
    let mut at = from;
    while let Some(chunk) = source[at..].first_chunk() {
        let word = u64::from_le_bytes(*chunk);
        // `<` and `>` differ in one bit.
        let found = equal(word | (ONES << 1), b'>') | equal(word, b'&') | equal(word, b'\r');
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += chunk.len();
    }
    (at..source.len())
        .find(|&at| reference(source[at]).is_some())
        .unwrap_or(source.len())
}

pub(super) struct Spans<'s> {
    source: &'s [u8],
    output: Vec<u8>,
    /// Nothing before this offset is left to escape.
    special: usize,
    /// The start tag of each role, if styles are inline.
    pub(super) style_tags: Option<&'s StyleTags>,
}

/// A start tag for each role.
pub(super) type StyleTags = [String; LOOKS.len()];

impl<'s> Spans<'s> {
    pub(super) fn new(source: &'s str, style_tags: Option<&'s StyleTags>) -> Self {
        Self {
            source: source.as_bytes(),
            output: Vec::with_capacity(4 * source.len() + 256),
            special: next_special(source.as_bytes(), 0),
            style_tags,
        }
    }

    #[inline]
    pub(crate) fn markup(&mut self, markup: &str) {
        self.output.extend_from_slice(markup.as_bytes());
    }

    /// Lets `write!` add markup.
    pub(crate) fn write_fmt(&mut self, markup: fmt::Arguments<'_>) {
        self.output
            .write_fmt(markup)
            .expect("a vector takes any write");
    }

    /// Writes a part of the source that comes after every part written before.
    #[inline]
    pub(crate) fn text(&mut self, role: Role, part: Range<usize>) {
        if role == Role::Plain {
            return self.escaped(part);
        }
        match self.style_tags {
            Some(tags) => self
                .output
                .extend_from_slice(tags[role as usize].as_bytes()),
            None => {
                let (tag, len) = &CLASS_TAGS[role as usize];
                self.short(tag, *len);
            }
        }
        self.escaped(part);
        self.output.extend_from_slice(b"</span>");
    }

    #[inline(always)]
    fn escaped(&mut self, part: Range<usize>) {
        if self.special < part.end {
            self.escape_specials(part);
        } else {
            self.verbatim(part);
        }
    }

    #[inline(never)]
    fn escape_specials(&mut self, mut part: Range<usize>) {
        if self.special < part.start {
            self.special = next_special(self.source, part.start);
        }
        while self.special < part.end {
            self.verbatim(part.start..self.special);
            // Those of every tag have a length that is known here, and so need no call.
            match self.source[self.special] {
                b'<' => self.markup("&lt;"),
                b'>' => self.markup("&gt;"),
                byte => self.markup(reference(byte).unwrap_or_default()),
            }
            part.start = self.special + 1;
            self.special = next_special(self.source, part.start);
        }
        self.verbatim(part);
    }

    #[inline(always)]
    fn verbatim(&mut self, part: Range<usize>) {
        let len = part.end - part.start;
        match self.source[part.start..].first_chunk() {
            Some(chunk) if len <= SHORT => self.short(chunk, len),
            _ => self.output.extend_from_slice(&self.source[part]),
        }
    }

    /// Writes the first `len` bytes of `chunk`.
    #[inline(always)]
    fn short(&mut self, chunk: &[u8; SHORT], len: usize) {
        let end = self.output.len() + len;
        self.output.extend_from_slice(chunk);
        self.output.truncate(end);
    }

    pub(crate) fn finish(self) -> String {
        String::from_utf8(self.output).expect("runs end between characters")
    }
}
