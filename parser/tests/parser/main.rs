//! The integration tests of the parser.

mod fixes;
mod habits;
mod lints;
mod scoped;
