//! The grammar of Fusion templates, with recovery.
//!
//! Any input gives a tree, with its errors. Both are those of `fusion-syntax`, which is re-exported.
//! Nothing here does I/O, or knows what the generated code looks like.
//!
//! This crate is a part of `fusion`, and has no stable interface of its own.

mod grammar;
mod parse;
mod stack;
mod swallowed;
mod tokens;

pub use fusion_syntax::*;
pub use parse::{
    BodyKind, FileParser, MAX_DEPTH, MAX_SOURCE_BYTES, Parsed, body_tree, file_trees, parse_body,
};
pub use swallowed::swallowed_comments;
