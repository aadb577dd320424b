//! The text of a form's constants.

use std::ops::Range;

/// The index of one of a form's constants.
pub type ConstantId = usize;

/// Where a source line's part of a constant starts: the offset in the constant, and in the source.
pub type LineStart = (u32, u32);

/// Texts that `fusionc watch` can replace in a running program. Each is escaped for its place, and may be empty.
///
/// Each hole has one beside it, so they share their allocations.
#[derive(Debug)]
pub struct Constants {
    text: String,
    lines: Vec<LineStart>,
    entries: Vec<Entry>,
}

#[derive(Debug)]
struct Entry {
    text: Range<usize>,
    lines: Range<u32>,
}

impl Constants {
    /// None yet, with the room that a template of `len` bytes usually takes.
    pub(crate) fn for_source(len: usize) -> Self {
        Self {
            text: String::with_capacity(len),
            lines: Vec::with_capacity(len / 32),
            entries: Vec::with_capacity(len / 32),
        }
    }

    /// The text of one.
    #[inline]
    #[must_use]
    pub fn text(&self, id: ConstantId) -> &str {
        &self.text[self.entries[id].text.clone()]
    }

    /// Each source line that gave some of one.
    #[inline]
    #[must_use]
    pub fn lines(&self, id: ConstantId) -> &[LineStart] {
        let Range { start, end } = self.entries[id].lines;
        &self.lines[start as usize..end as usize]
    }

    /// The text of each, in order.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        (0..self.next_id()).map(|id| self.text(id))
    }

    pub(crate) fn next_id(&self) -> ConstantId {
        self.entries.len()
    }

    pub(crate) fn push(&mut self, text: &str, lines: &[LineStart]) -> ConstantId {
        let (start, first_line) = (self.text.len(), self.lines.len() as u32);
        self.text.push_str(text);
        self.lines.extend_from_slice(lines);
        self.entries.push(Entry {
            text: start..self.text.len(),
            lines: first_line..self.lines.len() as u32,
        });
        self.entries.len() - 1
    }

    /// Replaces the text of one that has no lines.
    pub(crate) fn set(&mut self, id: ConstantId, text: &str) {
        self.entries[id].text = self.text.len()..self.text.len() + text.len();
        self.text.push_str(text);
    }
}
