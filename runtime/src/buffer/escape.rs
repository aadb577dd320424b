//! Escapes `&`, `<`, `>` and `"`, a vector of bytes at a time.
//!
//! Text is copied as it is scanned. Room for the whole text is reserved first, and again at each
//! reference, so a block without one needs no capacity check.

use super::write::spare;

/// Appends `text` with `&`, `<`, `>` and `"` as character references.
pub(crate) fn push_escaped(out: &mut String, text: &str) {
    #[cfg(target_arch = "x86_64")]
    {
        if text.len() >= 64 && std::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2, and the text fills a vector.
            return unsafe { x86::escape_with_avx2(out, text) };
        }
        escape_with::<std::arch::x86_64::__m128i>(out, text);
    }
    #[cfg(all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ))]
    escape_with::<std::arch::aarch64::uint8x16_t>(out, text);
    #[cfg(not(any(
        target_arch = "x86_64",
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        )
    )))]
    escape_with::<portable::Words>(out, text);
}

/// `WIDTH` bytes that are searched at once. Any bits are a valid value.
trait Vector: Copy {
    const WIDTH: usize = size_of::<Self>();
    /// How many bits of `specials` stand for each byte.
    const BITS_PER_BYTE: u32;

    /// A mask of the bytes to escape, the first byte lowest.
    ///
    /// # Safety
    /// The processor must have this vector's instructions.
    unsafe fn specials(self) -> u64;
}

/// A vector of 16 bytes that every processor of the target has.
trait Baseline: Vector {
    fn from_halves(low: u64, high: u64) -> Self;
}

#[inline(always)]
fn escape_with<V: Baseline>(out: &mut String, text: &str) {
    if text.len() > 16 {
        escape_long::<V>(out, text);
    } else if !copy_short::<V>(out, text) {
        escape_bytewise(out, text);
    }
}

/// Copies up to 16 bytes as two overlapping words, unless one of them needs escaping.
#[inline(always)]
fn copy_short<V: Baseline>(out: &mut String, text: &str) -> bool {
    /// Copies the first and last `N` bytes, and returns them.
    #[inline(always)]
    unsafe fn copy_ends<const N: usize>(text: &str, to: *mut u8) -> [u64; 2] {
        [0, text.len() - N].map(|offset| {
            let mut word = [0; 8];
            // SAFETY: the caller gives at least `N` bytes of text, and room for all of it.
            unsafe {
                let bytes = text.as_ptr().add(offset).cast::<[u8; N]>().read();
                to.add(offset).cast::<[u8; N]>().write(bytes);
                word[..N].copy_from_slice(&bytes);
            }
            u64::from_le_bytes(word)
        })
    }

    let len = out.len();
    let to = spare(out, text.len());
    // SAFETY: there is room for the text, and each arm's two words lie within it and cover it, so
    // the bytes that are kept are the text. Every processor has a baseline vector.
    unsafe {
        let [low, high] = match text.len() {
            8..=16 => copy_ends::<8>(text, to),
            4..=7 => copy_ends::<4>(text, to),
            2..=3 => copy_ends::<2>(text, to),
            1 => copy_ends::<1>(text, to),
            other => return other == 0,
        };
        let is_clean = V::from_halves(low, high).specials() == 0;
        if is_clean {
            out.as_mut_vec().set_len(len + text.len());
        }
        is_clean
    }
}

#[inline(never)]
fn escape_bytewise(out: &mut String, text: &str) {
    Copier::new(out, text).finish_bytewise();
}

#[inline(never)]
fn escape_long<V: Baseline>(out: &mut String, text: &str) {
    assert!(text.len() >= V::WIDTH);
    // SAFETY: every processor has a baseline vector, and the text fills one.
    unsafe { Copier::new(out, text).finish_with::<V>() }
}

/// Copies `text` into the spare capacity of `out`.
///
/// From `to` on there is always room for the rest of the text, and the bytes before `to` are the
/// escaped form of `text[..done]`. The length of `out` moves only between characters.
struct Copier<'a> {
    out: &'a mut String,
    to: *mut u8,
    text: &'a [u8],
    done: usize,
}

impl<'a> Copier<'a> {
    #[inline(always)]
    fn new(out: &'a mut String, text: &'a str) -> Self {
        let to = spare(out, text.len());
        Self {
            out,
            to,
            text: text.as_bytes(),
            done: 0,
        }
    }

    /// # Safety
    /// The processor must have `V`'s instructions, and the text must fill a `V`.
    #[inline(always)]
    unsafe fn finish_with<V: Vector>(mut self) {
        let last = self.text.len() - V::WIDTH;
        // SAFETY: each load starts at or before `last`, so it lies within the text, and each store
        // in the loop covers bytes that are still to do, for which there is room.
        unsafe {
            while self.done <= last {
                let block = self
                    .text
                    .as_ptr()
                    .add(self.done)
                    .cast::<V>()
                    .read_unaligned();
                self.to.cast::<V>().write_unaligned(block);
                let specials = block.specials();
                if specials == 0 {
                    self.advance(V::WIDTH);
                } else {
                    self.advance((specials.trailing_zeros() / V::BITS_PER_BYTE) as usize);
                    self.write_reference();
                }
            }
            let block = self.text.as_ptr().add(last).cast::<V>().read_unaligned();
            if block.specials() != 0 {
                return self.finish_bytewise();
            }
            // The part of this block that is done was copied unchanged, so it may be copied again.
            self.advance(self.text.len() - self.done);
            self.to.sub(V::WIDTH).cast::<V>().write_unaligned(block);
            self.commit();
        }
    }

    #[inline(always)]
    fn finish_bytewise(mut self) {
        // SAFETY: there is room for each byte that is still to do, and the text ends between
        // characters.
        unsafe {
            while let Some(&byte) = self.text.get(self.done) {
                if is_special(byte) {
                    self.write_reference();
                } else {
                    self.to.write(byte);
                    self.advance(1);
                }
            }
            self.commit();
        }
    }

    /// # Safety
    /// That many bytes must be left, and be copied before the next `commit`.
    #[inline(always)]
    unsafe fn advance(&mut self, count: usize) {
        self.done += count;
        // SAFETY: there is room for the rest of the text.
        self.to = unsafe { self.to.add(count) };
    }

    /// # Safety
    /// The next byte must be special.
    #[inline(always)]
    unsafe fn write_reference(&mut self) {
        // Bits 1 to 4 tell the four bytes apart.
        const REFERENCES: [([u8; 8], usize); 16] = {
            let mut table = [([0; 8], 0); 16];
            table[b'&' as usize / 2 % 16] = (*b"&amp;   ", 5);
            table[b'<' as usize / 2 % 16] = (*b"&lt;    ", 4);
            table[b'>' as usize / 2 % 16] = (*b"&gt;    ", 4);
            table[b'"' as usize / 2 % 16] = (*b"&quot;  ", 6);
            table
        };
        let (reference, len) = REFERENCES[usize::from(self.text[self.done]) / 2 % 16];
        self.done += 1;
        // SAFETY: a special byte is ASCII, so it starts a character. The new room is for eight
        // bytes and the rest of the text.
        unsafe {
            self.commit();
            let to = spare(self.out, self.text.len() - self.done + 8);
            to.cast::<[u8; 8]>().write(reference);
            self.to = to.add(len);
        }
    }

    /// # Safety
    /// The bytes before `to` must end between characters.
    #[inline(always)]
    unsafe fn commit(&mut self) {
        // SAFETY: those bytes are written and are UTF-8, and `to` points into this allocation.
        unsafe {
            let bytes = self.out.as_mut_vec();
            bytes.set_len(self.to.offset_from_unsigned(bytes.as_ptr()));
        }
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

    use super::{Baseline, Copier, Vector};

    /// # Safety
    /// The processor must have AVX2, and the text at least 32 bytes.
    #[target_feature(enable = "avx2")]
    pub(super) unsafe fn escape_with_avx2(out: &mut String, text: &str) {
        // SAFETY: the caller promises both.
        unsafe { Copier::new(out, text).finish_with::<__m256i>() }
    }

    macro_rules! vector {
        ($type:ty, $splat:ident, $or:ident, $equal:ident, $mask:ident) => {
            impl Vector for $type {
                const BITS_PER_BYTE: u32 = 1;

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

    impl Baseline for __m128i {
        #[inline(always)]
        fn from_halves(low: u64, high: u64) -> Self {
            // SAFETY: SSE2 is a part of x86-64.
            unsafe { _mm_set_epi64x(high as i64, low as i64) }
        }
    }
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

    use super::{Baseline, Vector};

    impl Vector for uint8x16_t {
        const BITS_PER_BYTE: u32 = 4;

        #[inline(always)]
        unsafe fn specials(self) -> u64 {
            // SAFETY: this module is compiled only for targets with NEON.
            unsafe {
                let quotes = vceqq_u8(vorrq_u8(self, vdupq_n_u8(4)), vdupq_n_u8(b'&'));
                let angles = vceqq_u8(vorrq_u8(self, vdupq_n_u8(2)), vdupq_n_u8(b'>'));
                // NEON has no mask instruction. A narrowing shift keeps four bits of each byte.
                let nibbles = vshrn_n_u16::<4>(vreinterpretq_u16_u8(vorrq_u8(quotes, angles)));
                vget_lane_u64::<0>(vreinterpret_u64_u8(nibbles))
            }
        }
    }

    impl Baseline for uint8x16_t {
        #[inline(always)]
        fn from_halves(low: u64, high: u64) -> Self {
            // SAFETY: this module is compiled only for targets with NEON.
            unsafe { vcombine_u8(vcreate_u8(low), vcreate_u8(high)) }
        }
    }
}

#[allow(
    dead_code,
    reason = "only targets without vectors use it, but every target tests it"
)]
mod portable {
    use super::{Baseline, Vector, is_special};

    pub(super) type Words = [[u8; 8]; 2];

    impl Vector for Words {
        const BITS_PER_BYTE: u32 = 1;

        #[inline]
        unsafe fn specials(self) -> u64 {
            let first = self
                .as_flattened()
                .iter()
                .position(|&byte| is_special(byte));
            first.map_or(0, |index| 1 << index)
        }
    }

    impl Baseline for Words {
        #[inline]
        fn from_halves(low: u64, high: u64) -> Self {
            [low.to_le_bytes(), high.to_le_bytes()]
        }
    }
}

#[cfg(test)]
mod tests;
