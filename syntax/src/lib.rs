//! The syntax tree of Fusion templates, and the errors in it.
//!
//! Mistakes stay in the tree, and a walk over it turns them into [`Diagnostic`]s. The grammar is in
//! `fusion-parser`, so that cargo can build this crate and the analysis while it builds chumsky.
//!
//! This crate is a part of `fusion`, and has no stable interface of its own.

mod checks;
pub mod css;
mod diagnostic;
mod hole;
mod interpolation;
pub mod literal;
pub mod names;
pub mod references;
mod selector;
pub mod slots;
mod span;
mod substitutions;
pub mod tree;
pub mod url;
pub mod words;

pub use checks::errors;
pub use checks::habits::{keywords, spelling};
pub use diagnostic::{Diagnostic, Diagnostics, Severity, excerpt};
pub use hole::{ClosureKind, HoleShape};
pub use interpolation::{Interpolation, Piece};
pub use substitutions::Substitutions;
pub use tree::Span;
