//! Fast writes to a `String`, and the memory behind them.
//!
//! `write` and `escape` are the crate's only modules with `unsafe` code.

#[allow(unsafe_code)]
mod escape;
mod float;
mod pool;
mod size_hint;
#[allow(unsafe_code)]
mod write;

pub(crate) use escape::push_escaped;
pub(crate) use float::{push_f32, push_f64};
pub(crate) use pool::PooledString;
pub use size_hint::SizeHint;
pub(crate) use write::{push, push_all, push_signed, push_unsigned};

/// Whether `escaped` ends in a character reference, so that its last `;` is not a semicolon.
pub(crate) fn ends_in_reference(escaped: &str) -> bool {
    escaped
        .strip_suffix(';')
        .is_some_and(|rest| rest.trim_end_matches(is_reference_character).ends_with('&'))
}

/// Whether `c` may stand between the `&` and the `;` of a character reference.
pub(crate) fn is_reference_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '#'
}

#[cfg(test)]
mod tests;
