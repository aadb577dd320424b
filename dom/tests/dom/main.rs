//! The integration tests of the document tree and its selectors.

mod parsing;
mod selectors;
