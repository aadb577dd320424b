//! Turns Fusion templates into Rust.
//!
//! The printer writes a template's form as text, and notes where each stretch of it came from. For a
//! `.frs` file, those are the output and its source map. For a macro, they say which of the
//! caller's tokens to splice back, and which span each new token takes. Nothing here does I/O.
//!
//! This crate is a part of `fusion`, and has no stable interface of its own.

#[cfg(feature = "files")]
mod check;
#[cfg(feature = "files")]
mod draft;
#[cfg(feature = "files")]
mod file;
pub mod hot;
mod lines;
mod literal;
#[cfg(feature = "macros")]
pub mod macros;
pub mod manifest;
pub mod messages;
mod options;
mod output;
mod print;
#[cfg(feature = "files")]
mod source_map;
mod template;

#[cfg(feature = "files")]
pub use check::{Crate, check, check_in_crate, check_rust, check_rust_in_crate};
#[cfg(feature = "files")]
pub use draft::{Draft, draft};
#[cfg(feature = "files")]
pub use file::{Transpiled, transpile, transpile_unmapped};
pub use fusion_analysis::{assets, lints};
pub use fusion_parser::{Diagnostic, Severity, Span};
pub use lines::{LineIndex, Position};
pub use options::Options;
#[cfg(feature = "files")]
pub use source_map::SourceMap;
