//! What a Fusion template means: its white space, its scopes, its warnings, and how each hole is escaped.
//!
//! [`lower`] turns the parser's tree into a [`Form`](form::Form), which `fusion-codegen` only prints.
//! Nothing here does I/O, or writes Rust.
//!
//! This crate is a part of `fusion`, and has no stable interface of its own.

pub mod assets;
mod binding;
mod client;
pub mod form;
pub mod lints;
mod lower;
pub mod messages;
mod query;
mod rust;
pub mod scoped;
mod script;
pub mod spreads;
pub mod whitespace;

pub use lower::{Role, Setting, lower};
