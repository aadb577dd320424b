//! Lines and columns.

/// A place in a text. Both numbers start at 1, and a column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// Converts between byte offsets and [`Position`]s in one text. A byte order mark takes no column.
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    text: &'s str,
    line_starts: Vec<usize>,
}

impl<'s> LineIndex<'s> {
    /// Finds the lines of `text`.
    #[must_use]
    pub fn new(text: &'s str) -> Self {
        let first = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
        let line_starts = std::iter::once(first)
            .chain(text.match_indices('\n').map(|(at, _)| at + 1))
            .collect();
        Self { text, line_starts }
    }

    /// The position of the character that holds the byte at `offset`, or of the end of the text.
    #[must_use]
    pub fn position(&self, offset: usize) -> Position {
        let line = self
            .line_starts
            .partition_point(|&start| start <= offset)
            .max(1);
        let start = self.line_starts[line - 1];
        let before = &self.text[start..fusion_rules::boundary_before(self.text, offset).max(start)];
        Position {
            line,
            column: 1 + before.chars().count(),
        }
    }

    /// The offset of `position`, if the text has it.
    #[must_use]
    pub fn offset(&self, position: Position) -> Option<usize> {
        let start = *self.line_starts.get(position.line.checked_sub(1)?)?;
        let line = self.line(position.line)?;
        let mut offsets = line.char_indices().map(|(at, _)| at).chain([line.len()]);
        Some(start + offsets.nth(position.column.checked_sub(1)?)?)
    }

    /// The text of a line, without its line break.
    #[must_use]
    pub fn line(&self, line: usize) -> Option<&'s str> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let text = &self.text[start
            ..self
                .line_starts
                .get(line)
                .map_or(self.text.len(), |next| next - 1)];
        Some(text.strip_suffix('\r').unwrap_or(text))
    }
}
