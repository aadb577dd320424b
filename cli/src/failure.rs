//! How a command fails, and with which exit status.

use std::io::{self, Write};

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// A mistake in the input: status 1.
    Input(String),
    /// Wrong usage, or a failed read or write: status 2.
    Usage(String),
    /// All is said already, and this is the status.
    Reported(u8),
}

impl Failure {
    /// Mistakes in the input that have been shown.
    pub const REPORTED_INPUT: Self = Self::Reported(1);

    /// Prints the message, if there is one, and gives the exit status.
    pub fn report(self) -> u8 {
        let (message, status) = match self {
            Self::Input(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::Reported(status) => return status,
        };
        _ = io::stderr().write_all(format!("error: {message}\n").as_bytes());
        status
    }
}

/// Reports each failure among `outcomes`, and fails with the highest status if there is any.
pub fn all<T>(outcomes: impl IntoIterator<Item = Outcome<T>>) -> Outcome<Vec<T>> {
    let (mut values, mut worst) = (Vec::new(), None);
    for outcome in outcomes {
        match outcome {
            Ok(value) => values.push(value),
            Err(failure) => worst = worst.max(Some(failure.report())),
        }
    }
    worst.map_or(Ok(values), |status| Err(Failure::Reported(status)))
}

impl From<fusion_files::Error> for Failure {
    fn from(error: fusion_files::Error) -> Self {
        match error {
            fusion_files::Error::Io { .. } => Self::Usage(error.to_string()),
            fusion_files::Error::Content { .. } => Self::Input(error.to_string()),
        }
    }
}

/// For writes to standard output. A reader that has seen enough, as `head` has, is no failure.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::Reported(0),
            _ => Self::Usage(format!("cannot write to standard output: {error}")),
        }
    }
}
