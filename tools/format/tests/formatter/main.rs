//! The integration tests of the formatter.

mod format;
mod options;
mod spacing;
