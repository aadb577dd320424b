//! Looks for either of two words in one pass over a page.
//!
//! A word of seven bytes or more covers one of the text's groups of four, wherever it starts. So each
//! group is hashed to the only one of those eight that it could be, and compared with that.

const GROUP: usize = 4;

#[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
pub(crate) struct EitherOf {
    words: [&'static str; 2],
    /// By their hashes.
    groups: [u32; 2 * GROUP],
    factor: u16,
}

impl EitherOf {
    /// For a constant. `factor` must give the groups different hashes.
    pub const fn new(words: [&'static str; 2], factor: u16) -> Self {
        let (mut groups, mut index) = ([0; 2 * GROUP], 0);
        while index < groups.len() {
            let (word, at) = (words[index / GROUP].as_bytes(), index % GROUP);
            let group = u32::from_le_bytes([word[at], word[at + 1], word[at + 2], word[at + 3]]);
            let hash = ((group as u16).wrapping_mul(factor) >> 13) as usize;
            assert!(groups[hash] == 0);
            groups[hash] = group;
            index += 1;
        }
        Self {
            words,
            groups,
            factor,
        }
    }

    /// Whether `test` holds for a place where a word starts. It may get a place twice.
    ///
    /// `None` if the text is short, or the processor has no vectors for it.
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub fn any(&self, text: &str, test: &mut dyn FnMut(usize) -> bool) -> Option<bool> {
        #[cfg(target_arch = "x86_64")]
        if text.len() >= x86::STEP && std::is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return Some(unsafe { self.any_with_avx2(text.as_bytes(), test) });
        }
        None
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{EitherOf, GROUP};

    pub const STEP: usize = 4 * size_of::<__m256i>();

    impl EitherOf {
        #[target_feature(enable = "avx2")]
        pub(super) fn any_with_avx2(
            &self,
            text: &[u8],
            test: &mut dyn FnMut(usize) -> bool,
        ) -> bool {
            let Some(last) = text.len().checked_sub(STEP) else {
                return false;
            };
            // SAFETY: any bits are a vector.
            let groups = unsafe { transmute::<[u32; 8], __m256i>(self.groups) };
            let factor = _mm256_set1_epi16(self.factor as i16);
            // The first step and the last overlap the others, which are aligned.
            let (mut start, mut next) = (0, STEP - text.as_ptr().addr() % STEP);
            loop {
                let matches = |index: usize| {
                    // SAFETY: the step starts at `last` or before it, so it lies within the text.
                    let vector = unsafe {
                        text.as_ptr()
                            .add(start)
                            .cast::<__m256i>()
                            .add(index)
                            .read_unaligned()
                    };
                    let hashes = _mm256_srli_epi16::<13>(_mm256_mullo_epi16(vector, factor));
                    _mm256_cmpeq_epi32(_mm256_permutevar8x32_epi32(groups, hashes), vector)
                };
                let [a, b, c, d] = [matches(0), matches(1), matches(2), matches(3)];
                if _mm256_movemask_epi8(_mm256_or_si256(
                    _mm256_or_si256(a, b),
                    _mm256_or_si256(c, d),
                )) != 0
                {
                    let bits = |it| _mm256_movemask_ps(_mm256_castsi256_ps(it)) as u8;
                    if self.is_at_any(
                        text,
                        start,
                        u32::from_le_bytes([bits(a), bits(b), bits(c), bits(d)]),
                        test,
                    ) {
                        return true;
                    }
                }
                if start == last {
                    return false;
                }
                (start, next) = (next.min(last), next + STEP);
            }
        }

        /// The same, in and just before the groups from `start` on that have a bit in `bits`.
        #[cold]
        fn is_at_any(
            &self,
            text: &[u8],
            start: usize,
            mut bits: u32,
            test: &mut dyn FnMut(usize) -> bool,
        ) -> bool {
            while bits != 0 {
                let group = start + GROUP * bits.trailing_zeros() as usize;
                for at in group.saturating_sub(GROUP - 1)..=group {
                    let is_at = |word: &&str| {
                        text[at] == word.as_bytes()[0] && text[at..].starts_with(word.as_bytes())
                    };
                    if self.words.iter().any(is_at) && test(at) {
                        return true;
                    }
                }
                bits &= bits - 1;
            }
            false
        }
    }
}

#[test]
fn finds_what_a_plain_search_does() {
    const WORDS: EitherOf = EitherOf::new(["<template", "<noscript"], 185);
    let words = [
        "<template",
        "<noscript",
        "<templat<",
        "<script>",
        "template",
        "é",
    ];
    for (len, word) in (120..400)
        .step_by(31)
        .flat_map(|len| words.map(|word| (len, word)))
    {
        for at in 0..=len {
            let text = ["x".repeat(at), word.into(), "x".repeat(len - at)].concat();
            for text in (0..9).filter_map(|start| text.get(start..)) {
                let place = WORDS.words.iter().find_map(|word| text.find(word));
                let found = WORDS.any(text, &mut |at| {
                    assert_eq!(Some(at), place);
                    true
                });
                assert!(found.is_none_or(|it| it == place.is_some()), "{text}");
            }
        }
    }
}
