//! Escapes `&`, `<`, `>` and `"`, a vector of bytes at a time.
//!
//! Text is copied as it is scanned. Room for the whole text is reserved first, and again at each
//! block that has references, so a block without one needs no capacity check.

#[cfg(target_arch = "x86_64")]
mod copier;

use super::write::{Plain, cold_path, detached, spare, spare_after, try_push};

/// The vector of 16 bytes that every processor of the target has.
#[cfg(target_arch = "x86_64")]
type Baseline = std::arch::x86_64::__m128i;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
type Baseline = std::arch::aarch64::uint8x16_t;
#[cfg(not(any(
    target_arch = "x86_64",
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    )
)))]
type Baseline = portable::Words;

/// Appends `text` with `&`, `<`, `>` and `"` as character references.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn push_escaped(out: &mut String, text: &str) {
    // A browser would have to download the vector code.
    if cfg!(target_arch = "wasm32") {
        return escape_bytewise(out, text);
    }
    if !try_push::<Unescaped>(out, text) {
        cold_path();
        detached(out, |out| escape(out, text));
    }
}

/// Appends `text` and gives `true` if it is a few bytes that need no escaping, and `out` has the room.
#[inline(always)]
pub(crate) fn try_push_bytewise(out: &mut String, text: &str) -> bool {
    const MOST: usize = 8;

    // SAFETY: all of `text` is copied before it is kept.
    unsafe {
        let bytes = out.as_mut_vec();
        let Some(room) = bytes
            .spare_capacity_mut()
            .get_mut(..text.len())
            .filter(|_| text.len() <= MOST)
        else {
            return false;
        };
        for (place, byte) in room.iter_mut().zip(text.bytes()) {
            if matches!(byte, b'&' | b'<' | b'>' | b'"') {
                return false;
            }
            place.write(byte);
        }
        bytes.set_len(bytes.len() + text.len());
    }
    true
}

pub(super) enum Unescaped {}

impl Plain for Unescaped {
    #[inline(always)]
    fn are_plain(bytes: [u8; 16]) -> bool {
        // SAFETY: any bits are a vector, and every processor has this one.
        unsafe { std::mem::transmute::<[u8; 16], Baseline>(bytes).specials() == 0 }
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    unsafe extern "C" fn copy_longer(from: *const u8, len: usize, to: *mut u8) -> bool {
        // SAFETY: the caller promises the same.
        unsafe { copier::best()(from, len, to) }
    }
}

#[inline(never)]
#[allow(improper_ctypes_definitions, reason = "only Rust calls it")]
extern "C" fn escape(out: &mut String, text: &str) {
    #[cfg(target_arch = "x86_64")]
    if text.len() >= 32 && std::is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { x86::escape_with_avx2(out, text) };
    }
    // SAFETY: every processor has this vector.
    unsafe { escape_with::<Baseline>(out, text) }
}

/// `WIDTH` bytes that are searched at once. Any bits are a valid value.
trait Vector: Copy {
    const WIDTH: usize = size_of::<Self>();
    /// How far apart the bits of `specials` are.
    const BITS_PER_BYTE: usize;

    /// A mask with one bit for each byte to escape, the first byte lowest.
    ///
    /// # Safety
    /// The processor must have this vector's instructions.
    unsafe fn specials(self) -> u64;
}

/// # Safety
/// The processor must have `V`'s instructions.
#[inline(always)]
unsafe fn escape_with<V: Vector>(out: &mut String, text: &str) {
    let Some(last) = text.len().checked_sub(V::WIDTH) else {
        return escape_bytewise(out, text);
    };
    // From `to` on there is always room for the text from `done` on, and the bytes before `to` are
    // the escaped form of the rest.
    let (mut to, mut done) = (spare(out, text.len()), 0);
    // SAFETY: each load starts at or before `last`, so it lies within the text. Each store covers
    // bytes that are still to do, for which there is room, or that were copied unchanged.
    unsafe {
        let block_at = |at: usize| text.as_ptr().add(at).cast::<V>().read_unaligned();
        while done < last {
            let block = block_at(done);
            done += V::WIDTH;
            if block.specials() == 0 {
                to.cast::<V>().write_unaligned(block);
                to = to.add(V::WIDTH);
            } else {
                to = escape_block(out, to, block, 0, text.len() - done);
            }
        }
        // The last block overlaps the one before it.
        let block = block_at(last);
        if block.specials() == 0 {
            to = to.add(text.len() - done);
            to.sub(V::WIDTH).cast::<V>().write_unaligned(block);
        } else {
            to = escape_block(out, to, block, done - last, 0);
        }
        keep_up_to(out, to);
    }
}

/// Writes `block` from its byte `from` on, and returns the end, which has room for `rest` bytes.
///
/// # Safety
/// The processor must have `V`'s instructions, `from` must be in the block, and `to` must be the
/// end of what is written in `out`'s allocation.
#[inline(always)]
unsafe fn escape_block<V: Vector>(
    out: &mut String,
    to: *mut u8,
    block: V,
    mut from: usize,
    rest: usize,
) -> *mut u8 {
    // Each run between references is copied as a whole vector, which the next write covers in part.
    let padded = [block; 2];
    let bytes = padded.as_ptr().cast::<u8>();
    // SAFETY: `from` never passes the first vector, so each load lies within the two. The room is
    // for the escaped block, one vector past its end, and the rest.
    unsafe {
        let skipped = from * V::BITS_PER_BYTE;
        let mut specials = block.specials() >> skipped << skipped;
        let escaped = V::WIDTH - from + specials.count_ones() as usize * (LONGEST_REFERENCE - 1);
        let written = to.offset_from_unsigned(out.as_ptr());
        let mut to = spare_after(out, written, escaped + rest.max(V::WIDTH));
        loop {
            let run = bytes.add(from).cast::<V>().read_unaligned();
            to.cast::<V>().write_unaligned(run);
            if specials == 0 {
                return to.add(V::WIDTH - from);
            }
            let at = specials.trailing_zeros() as usize / V::BITS_PER_BYTE;
            to = write_reference(to.add(at - from), bytes.add(at).read());
            from = at + 1;
            specials &= specials - 1;
        }
    }
}

/// For text that is shorter than a vector.
#[inline(never)]
fn escape_bytewise(out: &mut String, text: &str) {
    let mut to = spare(out, text.len() * LONGEST_REFERENCE + 2);
    // SAFETY: there is room for each byte as a reference, and for the padding of the last.
    unsafe {
        for byte in text.bytes() {
            if is_special(byte) {
                to = write_reference(to, byte);
            } else {
                to.write(byte);
                to = to.add(1);
            }
        }
        keep_up_to(out, to);
    }
}

const LONGEST_REFERENCE: usize = "&quot;".len();

/// Writes the reference for a special byte, and returns its end.
///
/// # Safety
/// There must be room for eight bytes.
#[inline(always)]
unsafe fn write_reference(to: *mut u8, special: u8) -> *mut u8 {
    // Bits 1 to 4 tell the four bytes apart.
    const REFERENCES: [([u8; 8], usize); 16] = {
        let mut table = [([0; 8], 0); 16];
        table[b'&' as usize / 2 % 16] = (*b"&amp;   ", 5);
        table[b'<' as usize / 2 % 16] = (*b"&lt;    ", 4);
        table[b'>' as usize / 2 % 16] = (*b"&gt;    ", 4);
        table[b'"' as usize / 2 % 16] = (*b"&quot;  ", 6);
        table
    };
    let (reference, len) = REFERENCES[usize::from(special) / 2 % 16];
    // SAFETY: the caller gives the room.
    unsafe {
        to.cast::<[u8; 8]>().write(reference);
        to.add(len)
    }
}

/// # Safety
/// `end` must point into `out`'s allocation, and the bytes before it must be UTF-8.
#[inline(always)]
unsafe fn keep_up_to(out: &mut String, end: *mut u8) {
    // SAFETY: the caller promises both.
    unsafe {
        let bytes = out.as_mut_vec();
        bytes.set_len(end.offset_from_unsigned(bytes.as_ptr()));
    }
}

/// `"` and `&` differ in one bit, and so do `<` and `>`. The vectors make the same two comparisons.
#[inline(always)]
fn is_special(byte: u8) -> bool {
    (byte | 4 == b'&') | (byte | 2 == b'>')
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{Vector, escape_with};

    /// # Safety
    /// The processor must have AVX2.
    #[target_feature(enable = "avx2")]
    pub(super) unsafe fn escape_with_avx2(out: &mut String, text: &str) {
        // SAFETY: the caller promises it.
        unsafe { escape_with::<__m256i>(out, text) }
    }

    macro_rules! vector {
        ($type:ty, $splat:ident, $or:ident, $equal:ident, $mask:ident) => {
            impl Vector for $type {
                const BITS_PER_BYTE: usize = 1;

                #[inline(always)]
                unsafe fn specials(self) -> u64 {
                    // SAFETY: the caller promises the instructions.
                    unsafe {
                        let quotes = $equal($or(self, $splat(4)), $splat(b'&' as i8));
                        let angles = $equal($or(self, $splat(2)), $splat(b'>' as i8));
                        u64::from($mask($or(quotes, angles)) as u32)
                    }
                }
            }
        };
    }
    vector!(
        __m128i,
        _mm_set1_epi8,
        _mm_or_si128,
        _mm_cmpeq_epi8,
        _mm_movemask_epi8
    );
    vector!(
        __m256i,
        _mm256_set1_epi8,
        _mm256_or_si256,
        _mm256_cmpeq_epi8,
        _mm256_movemask_epi8
    );
}

#[cfg(any(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    all(target_arch = "x86_64", test)
))]
mod neon {
    #[cfg(target_arch = "aarch64")]
    use std::arch::aarch64::*;

    #[cfg(not(target_arch = "aarch64"))]
    use super::tests::neon_model::*;

    use super::Vector;

    impl Vector for uint8x16_t {
        const BITS_PER_BYTE: usize = 4;

        #[inline(always)]
        unsafe fn specials(self) -> u64 {
            // SAFETY: this module is compiled only for targets with NEON.
            unsafe {
                let quotes = vceqq_u8(vorrq_u8(self, vdupq_n_u8(4)), vdupq_n_u8(b'&'));
                let angles = vceqq_u8(vorrq_u8(self, vdupq_n_u8(2)), vdupq_n_u8(b'>'));
                // NEON has no mask instruction. A narrowing shift keeps four bits of each byte.
                let nibbles = vshrn_n_u16::<4>(vreinterpretq_u16_u8(vorrq_u8(quotes, angles)));
                vget_lane_u64::<0>(vreinterpret_u64_u8(nibbles)) & 0x1111_1111_1111_1111
            }
        }
    }
}

#[allow(
    dead_code,
    reason = "only targets without vectors use it, but every target tests it"
)]
mod portable {
    use super::{Vector, is_special};

    pub(super) type Words = [[u8; 8]; 2];

    impl Vector for Words {
        const BITS_PER_BYTE: usize = 1;

        #[inline]
        unsafe fn specials(self) -> u64 {
            let bytes = self.as_flattened().iter().enumerate();
            bytes.fold(0, |mask, (at, &byte)| {
                mask | u64::from(is_special(byte)) << at
            })
        }
    }
}

#[cfg(test)]
mod tests;
