//! The integration tests of the lexers.

mod generated;
mod tokens;
mod words;
