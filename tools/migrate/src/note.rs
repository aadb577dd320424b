//! What a migration tells its user, and where.

use std::path::PathBuf;
use std::rc::Rc;

/// The text of a file, with LF for its line ends.
#[derive(Debug, PartialEq, Eq)]
pub struct Text {
    /// Its absolute path.
    pub path: PathBuf,
    /// Its content.
    pub content: String,
}

/// A place in a file as it was before the migration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    /// The file.
    pub file: Rc<Text>,
    /// The offset in its content.
    pub offset: usize,
}

impl Location {
    pub(crate) fn new(file: &Rc<Text>, offset: usize) -> Self {
        Self {
            file: Rc::clone(file),
            offset: file.content.floor_char_boundary(offset),
        }
    }

    pub(crate) fn note(&self, kind: NoteKind, message: impl Into<String>) -> Note {
        Note {
            kind,
            place: self.clone(),
            message: message.into(),
        }
    }

    pub(crate) fn unconverted(&self, reason: impl Into<String>) -> Note {
        self.note(NoteKind::Unconverted, reason)
    }
}

/// What a [`Note`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum NoteKind {
    /// Fusion may write other bytes here.
    Differs,
    /// A template stays as it was.
    Unconverted,
    /// Something else that is left to the user.
    Leftover,
}

/// One thing that the user should look at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// What it is about.
    pub kind: NoteKind,
    /// Where it is.
    pub place: Location,
    /// What happens there, and why.
    pub message: String,
}

/// A part of a template, or why the template cannot be converted.
pub(crate) type Converted<T> = Result<T, Note>;
