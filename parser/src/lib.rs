//! The grammar of Fusion templates, with recovery and checks.
//!
//! Any input gives a tree. Mistakes stay in the tree, and a walk over it turns them into
//! [`Diagnostic`]s. Nothing here does I/O, or knows what the generated code looks like.
//!
//! This crate is a part of `fusion`, and has no stable interface of its own.

pub mod assets;
mod checks;
pub mod css;
mod diagnostic;
mod grammar;
mod hole;
mod interpolation;
pub mod lints;
pub mod literal;
mod parse;
pub mod references;
pub mod scoped;
pub mod script;
mod selector;
mod stack;
mod substitutions;
mod swallowed;
mod tokens;
pub mod tree;
pub mod url;
mod visit;

pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use hole::HoleShape;
pub use interpolation::{Interpolation, Piece};
pub use parse::{BodyKind, FileParser, MAX_DEPTH, MAX_SOURCE_BYTES, Parsed, parse_body};
pub use substitutions::Substitutions;
pub use swallowed::swallowed_comments;
pub use tree::Span;
pub use visit::Visited;
