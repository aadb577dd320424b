//! Fast writes to a `String`, and the memory behind them.
//!
//! `write`, `cast`, `escape`, `padded`, `ranges`, `search`, `shelves` and `table` are the crate's only modules with `unsafe` code.

#[allow(unsafe_code)]
mod cast;
#[allow(unsafe_code)]
mod escape;
mod float;
#[cfg(feature = "i18n")]
#[allow(unsafe_code)]
mod padded;
mod pair_index;
mod pool;
#[allow(unsafe_code)]
mod ranges;
#[cfg(feature = "page")]
#[allow(unsafe_code)]
mod search;
#[allow(unsafe_code)]
mod shelves;
mod size_hint;
#[cfg(feature = "i18n")]
#[allow(unsafe_code)]
mod table;
#[allow(unsafe_code)]
mod write;

pub(crate) use cast::as_float;
pub(crate) use escape::{push_escaped, try_push_bytewise};
pub(crate) use float::{push_f32, push_f64, push_rounded};
#[cfg(feature = "i18n")]
pub(crate) use padded::{Frame, Padded, Tail};
pub(crate) use pair_index::PairIndex;
pub(crate) use pool::PooledString;
pub(crate) use ranges::{are_outside, are_within};
#[cfg(feature = "page")]
pub(crate) use search::EitherOf;
pub use size_hint::SizeHint;
#[cfg(feature = "i18n")]
pub(crate) use table::{Row, choose_column, forget_column};
pub(crate) use write::{
    Plain, cold_path, detached, insert_spaced, push, push_all, push_buffer, push_short,
    push_signed, push_unsigned, quote_to_space, replace, take_in_words, try_push,
};

#[cfg(test)]
mod tests;
