//! Fast writes to a `String`, and the memory behind them.
//!
//! `write` and `escape` are the crate's only modules with `unsafe` code.

#[allow(unsafe_code)]
mod escape;
mod float;
mod pair_index;
mod pool;
mod size_hint;
#[allow(unsafe_code)]
mod write;

pub(crate) use escape::push_escaped;
pub(crate) use float::{push_f32, push_f64};
pub(crate) use pair_index::PairIndex;
pub(crate) use pool::PooledString;
pub use size_hint::SizeHint;
pub(crate) use write::{Plain, detached, push, push_all, push_signed, push_unsigned, try_push};

/// Whether each byte is an ASCII letter or is in one of `ranges`, which are ASCII.
#[inline(always)]
pub(crate) fn are_letters_or<const N: usize>(bytes: [u8; 16], ranges: [[u8; 2]; N]) -> bool {
    const ONES: u64 = u64::MAX / 0xff;
    // Adding sets the top bit of each byte that reaches a bound. Only bytes past ASCII carry.
    let within = |word: u64, [first, last]: [u8; 2]| {
        word.wrapping_add(ONES * u64::from(0x80 - first))
            ^ word.wrapping_add(ONES * u64::from(0x7f - last))
    };
    let mut all = ONES * 0x80;
    for &word in bytes.as_chunks().0 {
        let word = u64::from_ne_bytes(word);
        let letters = within(word | (ONES * 0x20), *b"az");
        all &= !word
            & ranges
                .iter()
                .fold(letters, |any, &range| any | within(word, range));
    }
    all == ONES * 0x80
}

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
