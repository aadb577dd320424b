//! Appends strings and integers with one capacity check each.

use std::ptr::copy_nonoverlapping;

/// Makes room for `additional` bytes, and returns where they start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn spare(out: &mut String, additional: usize) -> *mut u8 {
    if out.capacity() - out.len() < additional {
        grow(out, additional);
    }
    // SAFETY: nothing is changed through the vector, and its length lies within its allocation.
    unsafe { out.as_mut_vec().as_mut_ptr().add(out.len()) }
}

#[cold]
#[inline(never)]
fn grow(out: &mut String, additional: usize) {
    super::pool::grow(out, additional);
}

/// Appends `text`. Unlike `push_str`, it need not read the length again after the copy.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn push(out: &mut String, text: &str) {
    let len = out.len();
    let to = spare(out, text.len());
    // SAFETY: there is room for `text`, which is UTF-8 and cannot overlap a `&mut String`.
    unsafe {
        copy_nonoverlapping(text.as_ptr(), to, text.len());
        out.as_mut_vec().set_len(len + text.len());
    }
}

/// Appends `text` between two short constants.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn push_all(out: &mut String, before: &str, text: &str, after: &str) {
    let len = out.len();
    let total = (before.len() + text.len()).saturating_add(after.len());
    let to = spare(out, total);
    // SAFETY: there is room for all three, which are UTF-8 and cannot overlap a `&mut String`.
    unsafe {
        copy_nonoverlapping(before.as_ptr(), to, before.len());
        copy_nonoverlapping(text.as_ptr(), to.add(before.len()), text.len());
        copy_nonoverlapping(after.as_ptr(), to.add(total - after.len()), after.len());
        out.as_mut_vec().set_len(len + total);
    }
}

/// Appends `n` in decimal.
#[inline]
pub(crate) fn push_signed(out: &mut String, n: i64) {
    if n < 0 {
        push(out, "-");
    }
    push_unsigned(out, n.unsigned_abs());
}

/// Appends `n` in decimal.
#[inline]
pub(crate) fn push_unsigned(out: &mut String, n: u64) {
    if n < 10_000 {
        push_leading_group(out, n as u32);
    } else {
        push_long(out, n);
    }
}

fn push_long(out: &mut String, n: u64) {
    push_unsigned(out, n / 10_000);
    push_digits(out, four_digits((n % 10_000) as u32), 4);
}

/// Appends `n`, which is below 10,000, with no branch on its length.
#[inline]
fn push_leading_group(out: &mut String, n: u32) {
    let digits = four_digits(n);
    let zeros = (digits | 1 << 24).trailing_zeros() / 8;
    push_digits(out, digits >> (8 * zeros), 4 - zeros as usize);
}

/// The four digits of `n`, one in each byte, the first in the lowest.
#[inline]
fn four_digits(n: u32) -> u32 {
    // Multiplying and shifting divides exactly in these ranges: by 100, then both halves by 10.
    let hundreds = (n * 5243) >> 19;
    let pairs = hundreds | (n - hundreds * 100) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f;
    tens | (pairs - tens * 10) << 8
}

#[inline]
fn push_digits(out: &mut String, digits: u32, count: usize) {
    let len = out.len();
    let ascii = (digits & 0x0f0f_0f0f | 0x3030_3030).to_le_bytes();
    let to = spare(out, 4);
    // SAFETY: there is room for four bytes, at most four are kept, and the mask makes them ASCII.
    unsafe {
        to.cast::<[u8; 4]>().write(ascii);
        out.as_mut_vec().set_len(len + count.min(4));
    }
}
