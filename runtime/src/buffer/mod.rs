//! Fast writes to a `String`, and the memory behind them.
//!
//! `write`, `escape` and `ranges` are the crate's only modules with `unsafe` code.

#[allow(unsafe_code)]
mod escape;
mod float;
mod pair_index;
mod pool;
#[allow(unsafe_code)]
mod ranges;
mod size_hint;
#[allow(unsafe_code)]
mod write;

pub(crate) use escape::push_escaped;
pub(crate) use float::{push_f32, push_f64};
pub(crate) use pair_index::PairIndex;
pub(crate) use pool::PooledString;
pub(crate) use ranges::{are_outside, are_within};
pub use size_hint::SizeHint;
pub(crate) use write::{
    Plain, detached, push, push_all, push_buffer, push_signed, push_unsigned, try_push,
};

#[cfg(test)]
mod tests;
