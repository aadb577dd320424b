//! The text of a form's constants.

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

/// Where one's text is, and where its lines end. They start where those of the one before end.
#[derive(Debug)]
struct Entry {
    start: usize,
    len: u32,
    lines_end: u32,
}

impl Constants {
    /// None yet, with the room that a template of `len` bytes with so many `holes` usually takes.
    pub(crate) fn for_source(len: usize, holes: usize) -> Self {
        Self {
            text: String::with_capacity(len),
            lines: Vec::with_capacity(len / 32 + 2 * holes),
            entries: Vec::with_capacity(3 * holes + 1),
        }
    }

    /// The text of one.
    #[inline]
    #[must_use]
    pub fn text(&self, id: ConstantId) -> &str {
        let Entry { start, len, .. } = self.entries[id];
        &self.text[start..start + len as usize]
    }

    /// Each source line that gave some of one.
    #[inline]
    #[must_use]
    pub fn lines(&self, id: ConstantId) -> &[LineStart] {
        let start = if id == 0 {
            0
        } else {
            self.entries[id - 1].lines_end
        };
        &self.lines[start as usize..self.entries[id].lines_end as usize]
    }

    /// The text of each, in order.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        (0..self.next_id()).map(|id| self.text(id))
    }

    pub(crate) fn next_id(&self) -> ConstantId {
        self.entries.len()
    }

    pub(crate) fn push(&mut self, text: &str, lines: &[LineStart]) -> ConstantId {
        let start = self.text.len();
        self.text.push_str(text);
        self.lines.extend_from_slice(lines);
        self.entries.push(Entry {
            start,
            len: text.len() as u32,
            lines_end: self.lines.len() as u32,
        });
        self.entries.len() - 1
    }

    /// Replaces the text of one that has no lines.
    pub(crate) fn set(&mut self, id: ConstantId, text: &str) {
        let entry = &mut self.entries[id];
        (entry.start, entry.len) = (self.text.len(), text.len() as u32);
        self.text.push_str(text);
    }
}
