//! Tests sixteen bytes at once against ranges of values.

/// Whether each byte is in one of `ranges`, which include their ends.
#[inline(always)]
pub(crate) fn are_within<const N: usize>(bytes: [u8; 16], ranges: [[u8; 2]; N]) -> bool {
    matches_of(bytes, ranges) == u16::MAX
}

/// Whether no byte is in one of `ranges`, which include their ends.
#[inline(always)]
pub(crate) fn are_outside<const N: usize>(bytes: [u8; 16], ranges: [[u8; 2]; N]) -> bool {
    matches_of(bytes, ranges) == 0
}

/// A bit for each byte that is in a range.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn matches_of<const N: usize>(bytes: [u8; 16], ranges: [[u8; 2]; N]) -> u16 {
    use std::arch::x86_64::{
        __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_movemask_epi8, _mm_or_si128,
        _mm_set1_epi8, _mm_setzero_si128,
    };

    // SAFETY: any bits are a vector, and the target has SSE2.
    unsafe {
        let bytes = std::mem::transmute::<[u8; 16], __m128i>(bytes);
        let mut any = _mm_setzero_si128();
        for [first, last] in ranges {
            let each = |byte: u8| _mm_set1_epi8(byte as i8);
            // The sum moves the range to the least signed values, where one comparison finds it.
            let matches = if first == last {
                _mm_cmpeq_epi8(bytes, each(first))
            } else {
                let moved = _mm_add_epi8(bytes, each(0x80u8.wrapping_sub(first)));
                _mm_cmplt_epi8(moved, each(0x81u8.wrapping_add(last - first)))
            };
            any = _mm_or_si128(any, matches);
        }
        _mm_movemask_epi8(any) as u16
    }
}

/// All ones if every byte is in a range, 0 if none is, and else something between.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
#[inline(always)]
fn matches_of<const N: usize>(bytes: [u8; 16], ranges: [[u8; 2]; N]) -> u16 {
    portable_matches_of(bytes, ranges)
}

/// For ranges of ASCII.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn portable_matches_of<const N: usize>(bytes: [u8; 16], ranges: [[u8; 2]; N]) -> u16 {
    const ONES: u64 = u64::MAX / 0xff;
    const TOPS: u64 = ONES * 0x80;
    let (mut all, mut any) = (TOPS, 0);
    for word in [
        u128::from_ne_bytes(bytes) as u64,
        (u128::from_ne_bytes(bytes) >> 64) as u64,
    ] {
        // Adding sets the top bit of each byte that reaches a bound.
        let reaches = |bound: u8| (word & !TOPS) + ONES * u64::from(0x80 - bound);
        let within = |found, [first, last]: [u8; 2]| found | (reaches(first) ^ reaches(last + 1));
        let matches = ranges.into_iter().fold(0, within) & !word & TOPS;
        (all, any) = (all & matches, any | matches);
    }
    if all == TOPS {
        u16::MAX
    } else {
        u16::from(any != 0)
    }
}

#[test]
fn every_byte_is_judged_in_every_place() {
    const RANGES: [[u8; 2]; 3] = [*b"az", *b"__", *b"-9"];
    for (byte, at) in (0..=u8::MAX).flat_map(|byte| (0..16).map(move |at| (byte, at))) {
        let is_within = RANGES
            .iter()
            .any(|&[first, last]| (first..=last).contains(&byte));
        let [mut within, mut outside] = [[b'a'; 16], [0xff; 16]];
        (within[at], outside[at]) = (byte, byte);
        assert_eq!(are_within(within, RANGES), is_within);
        assert_eq!(are_outside(outside, RANGES), !is_within);
        assert_eq!(portable_matches_of(within, RANGES) == u16::MAX, is_within);
        assert_eq!(portable_matches_of(outside, RANGES) == 0, !is_within);
    }
}
