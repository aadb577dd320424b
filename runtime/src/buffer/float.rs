//! Appends floats exactly as `Display` writes them.
//!
//! A decimal of up to 15 digits (6 for `f32`) is the only one that short to parse to its float.
//! So if one parses to the value, it is the shortest text, which is what `Display` writes. Prices
//! and coordinates are such decimals; any other value goes through `Display`.

use std::fmt::Write;

use super::{push, push_unsigned};

pub(crate) fn push_f64(out: &mut String, value: f64) {
    let size = value.abs();
    let millionths = (size * 1e6 + 0.5) as u64;
    if size < 1e9 && millionths as f64 / 1e6 == size {
        push_decimal(out, value.is_sign_negative(), millionths);
    } else {
        let _ = write!(out, "{value}");
    }
}

pub(crate) fn push_f32(out: &mut String, value: f32) {
    let size = value.abs();
    let hundredths = (f64::from(size) * 100.0 + 0.5) as u64;
    if size < 1e4 && hundredths as f32 / 100.0 == size {
        push_decimal(out, value.is_sign_negative(), hundredths * 10_000);
    } else {
        let _ = write!(out, "{value}");
    }
}

fn push_decimal(out: &mut String, is_negative: bool, millionths: u64) {
    if is_negative {
        push(out, "-");
    }
    push_unsigned(out, millionths / 1_000_000);
    let mut fraction = millionths % 1_000_000;
    if fraction != 0 {
        push(out, ".");
    }
    while fraction != 0 {
        out.push(char::from(b'0' + (fraction / 100_000) as u8));
        fraction = fraction % 100_000 * 10;
    }
}
