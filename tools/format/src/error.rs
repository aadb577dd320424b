//! Why formatting fails.

use std::fmt;

use fusion_parser::Diagnostic;

/// Why a source was not formatted.
#[derive(Debug)]
pub enum Error {
    /// The source has errors. There is at least one.
    Source(Vec<Diagnostic>),
    /// rustfmt could not be run, or could not read its settings.
    Rustfmt(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Source(errors) => f.write_str(&errors[0].message),
            Self::Rustfmt(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Error {}

impl From<Box<Diagnostic>> for Error {
    fn from(error: Box<Diagnostic>) -> Self {
        Self::from(*error)
    }
}

impl From<Diagnostic> for Error {
    fn from(error: Diagnostic) -> Self {
        Self::Source(vec![error])
    }
}
