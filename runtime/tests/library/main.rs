//! The tests of the library above the builder.
//!
//! `allocations` brings a counting allocator, which the tests in `../builder` must be without: they are also run
//! under tools that check memory.

mod allocations;
mod dom;
mod element;
#[cfg(feature = "page")]
mod nested_macros;
mod sheets;
mod spreads;
