//! The answers that need no rust-analyzer.

pub(crate) mod colours;
pub(crate) mod completion;
pub(crate) mod folding;
pub(crate) mod formatting;
pub(crate) mod hover;
pub(crate) mod imports;
pub(crate) mod problems;
pub(crate) mod renaming;
pub(crate) mod symbols;
pub(crate) mod tags;
