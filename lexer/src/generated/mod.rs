//! What logos makes of the enums in `patterns/`. `tests/generated.rs` checks and rewrites it.
//!
//! Running its derive macro instead would make every user's first build half as long again.
#![allow(clippy::all, unused, reason = "logos wrote it")]

pub(crate) mod css;
pub(crate) mod javascript;
pub(crate) mod markup;
pub(crate) mod rust;
