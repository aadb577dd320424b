//! A text, and the protocol's positions in it.

use std::ops::{Deref, Range};

use serde_json::{Value, json};

/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

impl Encoding {
    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
        }
    }
}

pub(crate) struct Text {
    string: String,
    line_starts: Vec<usize>,
    pub encoding: Encoding,
    columns_are_bytes: bool,
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.string
    }
}

impl Text {
    pub fn new(string: String, encoding: Encoding) -> Self {
        let mut line_starts = vec![0];
        line_starts.extend(string.match_indices('\n').map(|(at, _)| at + 1));
        line_starts.extend(lone_returns(&string).map(|at| at + 1));
        line_starts.sort();
        Self {
            columns_are_bytes: encoding == Encoding::Utf8 || string.is_ascii(),
            string,
            line_starts,
            encoding,
        }
    }

    /// The bytes of a line, without its line break.
    pub fn line(&self, line: usize) -> Range<usize> {
        let start_of = |line| self.line_starts.get(line).copied().unwrap_or(self.len());
        let (start, end) = (start_of(line), start_of(line.saturating_add(1)));
        start..start + self[start..end].trim_end_matches(['\r', '\n']).len()
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    pub fn line_break(&self) -> &'static str {
        if self[self.line(0).end..].starts_with("\r\n") {
            "\r\n"
        } else {
            "\n"
        }
    }

    /// How many columns `range` takes.
    pub fn width(&self, range: Range<usize>) -> usize {
        if self.columns_are_bytes {
            range.len()
        } else {
            self[range].chars().map(char::len_utf16).sum()
        }
    }

    pub fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let offset = self.floor_char_boundary(offset);
        let line = self.line_of(offset);
        (line, self.width(self.line_starts[line]..offset))
    }

    /// The offset of a place, or of the nearest one before it that the text has.
    pub fn offset_at(&self, line: usize, column: usize) -> usize {
        let line = self.line(line);
        if self.columns_are_bytes {
            return self.floor_char_boundary(line.start + column.min(line.len()));
        }
        let mut columns = 0;
        let mut characters = self[line.clone()].char_indices();
        let reached = characters.find(|(_, character)| {
            columns += character.len_utf16();
            columns > column
        });
        reached.map_or(line.end, |(at, _)| line.start + at)
    }

    /// `None` if `position` is not a position.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let number = |key| Some(position[key].as_f64()? as usize);
        Some(self.offset_at(number("line")?, number("character")?))
    }

    /// `None` if `range` is not a range.
    pub fn offsets(&self, range: &Value) -> Option<Range<usize>> {
        let (start, end) = (self.offset(&range["start"])?, self.offset(&range["end"])?);
        Some(start.min(end)..start.max(end))
    }

    pub fn position(&self, offset: usize) -> Value {
        let (line, character) = self.line_and_column(offset);
        json!({ "line": line, "character": character })
    }

    pub fn range(&self, range: Range<usize>) -> Value {
        let ends = [("start", range.start), ("end", range.end)];
        Value::from_iter(ends.map(|(key, offset)| (key, self.position(offset))))
    }

    pub fn edit(&self, range: Range<usize>, new_text: &str) -> Value {
        json!({ "range": self.range(range), "newText": new_text })
    }

    pub fn replaced(&self, range: Range<usize>, new_text: &str) -> Self {
        let string = [&self[..range.start], new_text, &self[range.end..]].concat();
        Self::new(string, self.encoding)
    }
}

/// The carriage returns that end a line by themselves.
pub(crate) fn lone_returns(text: &str) -> impl Iterator<Item = usize> {
    let returns = text.match_indices('\r').map(|(at, _)| at);
    returns.filter(|at| !text[at + 1..].starts_with('\n'))
}

pub(crate) fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether the caret at `offset` is in `range` or at one of its ends.
pub(crate) fn touches(range: &Range<usize>, offset: usize) -> bool {
    range.start <= offset && offset <= range.end
}

pub(crate) fn overlap(one: &Range<usize>, other: &Range<usize>) -> bool {
    one.start <= other.end && other.start <= one.end
}
