//! Appends strings and integers with one capacity check each.
//!
//! What is inlined here never hands the address of a `String` to what is not, so a template can
//! keep its buffer in registers. The slow paths are `extern "C"` because those cannot unwind, which
//! spares each write its cleanup code. They fail only when memory runs out.

use std::mem::{self, ManuallyDrop, forget, take};
use std::ops::Range;
use std::ptr::{NonNull, copy_nonoverlapping};

use super::pool;

/// The allocation of a `String` without its length, which fits in two registers.
#[repr(C)]
pub(crate) struct Block {
    start: NonNull<u8>,
    capacity: usize,
}

impl Block {
    #[inline(always)]
    pub(super) fn of(bytes: Vec<u8>) -> Self {
        let mut bytes = ManuallyDrop::new(bytes);
        Self {
            // SAFETY: the pointer of a `Vec` is never null.
            start: unsafe { NonNull::new_unchecked(bytes.as_mut_ptr()) },
            capacity: bytes.capacity(),
        }
    }

    /// # Safety
    /// `start` must be from `into_start` on a block of this capacity, and not be used again.
    #[inline(always)]
    pub(super) unsafe fn from_parts(start: NonNull<u8>, capacity: usize) -> Self {
        Self { start, capacity }
    }

    #[inline(always)]
    pub(super) fn into_start(self) -> NonNull<u8> {
        ManuallyDrop::new(self).start
    }

    #[inline(always)]
    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline(always)]
    pub(super) fn into_empty_string(self) -> String {
        // SAFETY: no bytes are kept.
        unsafe { String::from_utf8_unchecked(self.into_bytes(0)) }
    }

    /// # Safety
    /// The first `len` bytes must have been written.
    #[inline(always)]
    unsafe fn into_bytes(self, len: usize) -> Vec<u8> {
        let block = ManuallyDrop::new(self);
        // SAFETY: the parts are those of a `Vec`, whose allocation the block owns.
        unsafe { Vec::from_raw_parts(block.start.as_ptr(), len, block.capacity) }
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: as in `into_bytes`.
        drop(unsafe { Vec::from_raw_parts(self.start.as_ptr(), 0, self.capacity) });
    }
}

/// Makes room for `additional` bytes, and returns where they start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn spare(out: &mut String, additional: usize) -> *mut u8 {
    // SAFETY: the text is written.
    unsafe { spare_after(out, out.len(), additional) }
}

/// Makes room for `additional` bytes after the first `written`, and returns where they start.
///
/// # Safety
/// That many bytes of the allocation must have been written, and they must include the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn spare_after(out: &mut String, written: usize, additional: usize) -> *mut u8 {
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn grow(block: Block, written: usize, additional: usize) -> Block {
        // SAFETY: the caller of `spare_after` promises the bytes.
        Block::of(pool::grown(
            unsafe { block.into_bytes(written) },
            additional,
        ))
    }

    // SAFETY: growing keeps the written bytes, and so the text. It cannot unwind, so the vector that
    // is read out is always written back.
    unsafe {
        let bytes = out.as_mut_vec();
        if written.saturating_add(additional) > bytes.capacity() {
            let len = bytes.len();
            let block = grow(Block::of(std::ptr::read(bytes)), written, additional);
            std::ptr::write(bytes, block.into_bytes(len));
        }
        bytes.as_mut_ptr().add(written)
    }
}

/// Has the compiler put the branch that calls this out of line.
#[cold]
#[inline]
pub(crate) const fn cold_path() {}

/// Runs `edit` on `out` at another address, for a call that is not inlined.
///
/// The default of `T` must own nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn detached<T: Default, R>(out: &mut T, edit: impl FnOnce(&mut T) -> R) -> R {
    let mut moved = take(out);
    let result = edit(&mut moved);
    forget(mem::replace(out, moved));
    result
}

/// As `take`, a word at a time. A processor stalls if it reads in one piece what it has just written in several.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn take_in_words(text: &mut String) -> String {
    let len = text.len();
    // SAFETY: the block has the text.
    unsafe { String::from_utf8_unchecked(Block::of(take(text).into_bytes()).into_bytes(len)) }
}

/// The bytes that some context takes as they are.
pub(crate) trait Plain {
    /// Whether all of `bytes` are.
    fn are_plain(bytes: [u8; 16]) -> bool;

    /// Copies more than 32 bytes and gives `true`, unless they are too many or not plain.
    ///
    /// # Safety
    /// As for [`copy_vectors`].
    #[inline(never)]
    unsafe extern "C" fn copy_longer(from: *const u8, len: usize, to: *mut u8) -> bool {
        // SAFETY: the caller promises the same.
        unsafe { copy_vectors::<Self>(from, len, to) }
    }
}

/// Appends `text` and gives `true` if it is short and plain, and `out` has the room already.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn try_push<P: Plain>(out: &mut String, text: &str) -> bool {
    let len = out.len();
    if len + text.len() > out.capacity() {
        return false;
    }
    // SAFETY: there is room for `text`, and it is kept only if it was copied.
    unsafe {
        let bytes = out.as_mut_vec();
        let is_copied = copy_short::<P>(text.as_ptr(), text.len(), bytes.as_mut_ptr().add(len));
        if is_copied {
            bytes.set_len(len + text.len());
        }
        is_copied
    }
}

/// Copies `N` bytes at the offset `at`, and gives them.
///
/// # Safety
/// The piece must lie within both.
#[inline(always)]
pub(super) unsafe fn copy<const N: usize>(from: *const u8, to: *mut u8, at: usize) -> [u8; N] {
    // SAFETY: the caller promises that.
    unsafe {
        let piece = from.add(at).cast::<[u8; N]>().read();
        to.add(at).cast::<[u8; N]>().write(piece);
        piece
    }
}

/// Copies 33 to 128 bytes as vectors from each end, and tells whether they are plain.
///
/// # Safety
/// `from` must have `len` bytes, which are more than 32, and `to` room for them.
#[inline(always)]
pub(super) unsafe fn copy_vectors<P: Plain + ?Sized>(
    from: *const u8,
    len: usize,
    to: *mut u8,
) -> bool {
    // SAFETY: in each arm, the pieces lie within `len` and cover it.
    let ends = |depth| unsafe {
        P::are_plain(copy(from, to, depth)) & P::are_plain(copy(from, to, len - 16 - depth))
    };
    match len {
        ..=64 => ends(0) & ends(16),
        65..=128 => ends(0) & ends(16) & ends(32) & ends(48),
        _ => false,
    }
}

/// Copies short text as pieces of a fixed width from each end, and tells whether it is plain.
///
/// It may be inlined, so that a constant folds away.
///
/// # Safety
/// `from` must have `len` bytes, and `to` room for them.
#[inline]
unsafe fn copy_short<P: Plain>(from: *const u8, len: usize, to: *mut u8) -> bool {
    let halves = |low: u64, high: u64| (u128::from(high) << 64 | u128::from(low)).to_ne_bytes();
    // SAFETY: in each arm, the pieces lie within `len` and cover it.
    unsafe {
        if len > 32 {
            return P::copy_longer(from, len, to);
        }
        if len > 16 {
            return P::are_plain(copy(from, to, 0)) & P::are_plain(copy(from, to, len - 16));
        }
        P::are_plain(if len >= 8 {
            let word = |at| u64::from_ne_bytes(copy(from, to, at));
            halves(word(0), word(len - 8))
        } else if len >= 4 {
            let word = |at| u64::from(u32::from_ne_bytes(copy(from, to, at)));
            let both = word(0) << 32 | word(len - 4);
            halves(both, both)
        } else if len >= 1 {
            let byte = |at| u64::from(copy::<1>(from, to, at)[0]);
            let all =
                (byte(0) * 0x0101_0000 + (byte(len / 2) << 8) + byte(len - 1)) * 0x1_0000_0001;
            halves(all, all)
        } else {
            return true;
        })
    }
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

/// Appends `text`, which is likely to be too short to be worth a call.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn push_short(out: &mut String, text: &str) {
    enum Anything {}

    impl Plain for Anything {
        #[inline(always)]
        fn are_plain(_: [u8; 16]) -> bool {
            true
        }
    }

    if !try_push::<Anything>(out, text) {
        push(out, text);
    }
}

/// Appends `text`. A short one is copied at a fixed width, with no call.
#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(clippy::ptr_arg, reason = "the capacity counts")]
pub(crate) fn push_buffer(out: &mut String, text: &String) {
    const WIDTH: usize = 64;
    const HALF: usize = WIDTH / 2;

    if text.len() > WIDTH || text.capacity() < WIDTH {
        return push(out, text);
    }
    let len = out.len();
    let to = spare(out, WIDTH);
    // SAFETY: both allocations have the width, a copy may move bytes that were never written, and
    // those that are kept are the text. The second vector is only for its pointer, which unlike
    // that of a `str` reaches past the length.
    unsafe {
        let whole = ManuallyDrop::new(std::ptr::read(text).into_bytes());
        let from = whole.as_ptr();
        copy_nonoverlapping(from, to, HALF);
        if text.len() > HALF {
            copy_nonoverlapping(from.add(HALF), to.add(HALF), HALF);
        }
        out.as_mut_vec().set_len(len + text.len());
    }
}

/// Makes the last byte a space, if it is a double quote.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn quote_to_space(out: &mut str) {
    // SAFETY: one ASCII character replaces another.
    if let [.., last @ b'"'] = unsafe { out.as_bytes_mut() } {
        *last = b' ';
    }
}

/// Makes `range` a gap of `size` bytes, and returns where that starts.
///
/// # Safety
/// The caller must fill the gap with UTF-8.
#[inline]
unsafe fn open_gap(out: &mut String, range: Range<usize>, size: usize) -> *mut u8 {
    let (len, kept) = (out.len(), out.len() - out[range.clone()].len());
    spare(out, size.saturating_sub(range.len()));
    // SAFETY: there is room for the gap, and slicing has shown that whole characters go.
    unsafe {
        let bytes = out.as_mut_vec();
        bytes.set_len(kept + size);
        let gap = bytes.as_mut_ptr().add(range.start);
        if range.end < len {
            std::ptr::copy(gap.add(range.len()), gap.add(size), len - range.end);
        }
        gap
    }
}

/// Inserts a space and `text` at `at`.
#[inline]
pub(crate) fn insert_spaced(out: &mut String, at: usize, text: &str) {
    // SAFETY: the two writes fill the gap.
    unsafe {
        let gap = open_gap(out, at..at, 1 + text.len());
        gap.write(b' ');
        copy_nonoverlapping(text.as_ptr(), gap.add(1), text.len());
    }
}

/// As `replace_range`, which copies a byte at a time.
#[inline]
pub(crate) fn replace(out: &mut String, range: Range<usize>, text: &str) {
    // SAFETY: `text` fills the gap.
    unsafe { copy_nonoverlapping(text.as_ptr(), open_gap(out, range, text.len()), text.len()) };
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
    /// For a browser, which would have to download the table.
    #[inline(never)]
    fn push_digits(out: &mut String, n: u64) {
        if n >= 10 {
            push_digits(out, n / 10);
        }
        out.push(char::from(b'0' + (n % 10) as u8));
    }

    if cfg!(target_arch = "wasm32") {
        return push_digits(out, n);
    }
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
unsafe extern "C" fn write_many_groups(to: *mut u8, n: u64) -> usize {
    // SAFETY: the caller gives the room.
    unsafe { write_groups(to, n) }
}

/// Appends the last `count` digits of `n`, with zeros before them if it has fewer.
#[inline]
pub(super) fn push_padded(out: &mut String, mut n: u64, count: usize) {
    let len = out.len();
    let to = spare(out, count);
    // SAFETY: the writes cover the room for `count` bytes exactly, with digits.
    unsafe {
        let mut left = count;
        while left >= 3 {
            left -= 3;
            let [digits @ .., _] = GROUPS[(n % 1000) as usize];
            to.add(left).cast::<[u8; 3]>().write(digits);
            n /= 1000;
        }
        let [_, tens, ones, _] = GROUPS[(n % 1000) as usize];
        match left {
            2 => to.cast::<[u8; 2]>().write([tens, ones]),
            1 => to.write(ones),
            _ => {}
        }
        out.as_mut_vec().set_len(len + count);
    }
}
