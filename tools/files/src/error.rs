//! What can go wrong with a file.

use std::path::{Path, PathBuf};
use std::{fmt, io};

/// A file that could not be read, decoded or written.
#[derive(Debug)]
pub enum Error {
    /// The system refused.
    Io {
        /// What was tried: `"read"` or `"write"`.
        action: &'static str,
        /// The file or folder.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
    /// The file's bytes are at fault.
    Content {
        /// The file.
        path: PathBuf,
        /// The line, from 1.
        line: usize,
        /// The column, in characters from 1.
        column: usize,
        /// What is wrong there, and what to do.
        cause: String,
    },
}

impl Error {
    pub(crate) fn io(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Io {
            action,
            path: path.to_owned(),
            cause,
        }
    }

    /// A fault in the bytes that come right after the text `before`.
    pub(crate) fn after(path: &Path, before: &str, cause: String) -> Self {
        let last_line = before.rsplit('\n').next().unwrap_or(before);
        Self::Content {
            path: path.to_owned(),
            line: before.matches('\n').count() + 1,
            column: last_line.chars().count() + 1,
            cause,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io {
                action,
                path,
                cause,
            } => write!(f, "cannot {action} {}: {cause}", path.display()),
            Self::Content {
                path,
                line,
                column,
                cause,
            } => write!(f, "{}:{line}:{column}: {cause}", path.display()),
        }
    }
}

impl std::error::Error for Error {}
