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
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn push_signed(out: &mut String, n: i64) {
    if n < 0 {
        push(out, "-");
    }
    push_unsigned(out, n.unsigned_abs());
}

/// Appends `n` in decimal.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn push_unsigned(out: &mut String, n: u64) {
    let len = out.len();
    let to = spare(out, INTEGER_ROOM);
    // SAFETY: there is room for any integer, and the bytes that are kept are digits.
    unsafe {
        let count = if n < 1000 {
            write_first_group(to, n)
        } else {
            write_groups(to, n)
        };
        out.as_mut_vec().set_len(len + count);
    }
}

/// The 20 digits of `u64::MAX`, and the fourth byte of its last group.
const INTEGER_ROOM: usize = 21;

/// For each number below 1000, its three digits, and then how many of them are leading zeros.
static GROUPS: [[u8; 4]; 1000] = {
    let mut groups = [[0; 4]; 1000];
    let mut n = 0;
    while n < 1000 {
        let zeros = (n < 100) as u8 + (n < 10) as u8;
        groups[n] = [
            b'0' + (n / 100) as u8,
            b'0' + (n / 10 % 10) as u8,
            b'0' + (n % 10) as u8,
            zeros,
        ];
        n += 1;
    }
    groups
};

/// Writes `n`, which is below 1000, with no branch on its length, and returns that length.
///
/// # Safety
/// There must be room for four bytes.
#[inline(always)]
unsafe fn write_first_group(to: *mut u8, n: u64) -> usize {
    let group = GROUPS[n as usize];
    let digits = u32::from_le_bytes(group) >> (8 * group[3]);
    // SAFETY: the caller gives the room.
    unsafe { to.cast::<[u8; 4]>().write(digits.to_le_bytes()) };
    3 - usize::from(group[3])
}

/// Writes `n`, which is at least 1000, and returns its length.
///
/// # Safety
/// There must be room for one byte more than that.
#[inline]
unsafe fn write_groups(to: *mut u8, n: u64) -> usize {
    let (high, low) = (n / 1000, n % 1000);
    // SAFETY: `high` is three digits shorter, which leaves room for four bytes after it.
    unsafe {
        let count = if high < 1000 {
            write_first_group(to, high)
        } else {
            write_many_groups(to, high)
        };
        to.add(count).cast::<[u8; 4]>().write(GROUPS[low as usize]);
        count + 3
    }
}

/// Keeps the recursion out of line, so that numbers below a million need no call.
///
/// # Safety
/// As for `write_groups`.
#[inline(never)]
unsafe fn write_many_groups(to: *mut u8, n: u64) -> usize {
    // SAFETY: the caller gives the room.
    unsafe { write_groups(to, n) }
}
