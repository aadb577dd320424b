//! Copies text that has nothing to escape, with the widest vectors that this x86-64 has.

use std::arch::x86_64::*;
use std::mem::transmute;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::Unescaped;
use crate::buffer::write::{copy, copy_vectors};

/// As `Plain::copy_longer`.
pub(super) type Copier = unsafe extern "C" fn(*const u8, usize, *mut u8) -> bool;

/// Always a [`Copier`] that this processor can run.
static COPIER: AtomicPtr<()> = AtomicPtr::new(choose_and_copy as *mut ());

#[inline(always)]
pub(super) fn best() -> Copier {
    // SAFETY: nothing else is stored there.
    unsafe { transmute::<*mut (), Copier>(COPIER.load(Relaxed)) }
}

unsafe extern "C" fn choose_and_copy(from: *const u8, len: usize, to: *mut u8) -> bool {
    let best: Copier = if std::is_x86_feature_detected!("avx2") {
        copy_with_avx2
    } else {
        copy_with_sse2
    };
    COPIER.store(best as *mut (), Relaxed);
    // SAFETY: the processor has its instructions, and the caller promises the rest.
    unsafe { best(from, len, to) }
}

pub(super) unsafe extern "C" fn copy_with_sse2(from: *const u8, len: usize, to: *mut u8) -> bool {
    // SAFETY: the caller promises the same.
    unsafe { copy_vectors::<Unescaped>(from, len, to) }
}

/// Takes up to 256 bytes. Longer text is likelier to have a reference, and would be read twice.
#[target_feature(enable = "avx2")]
unsafe extern "C" fn copy_with_avx2(from: *const u8, len: usize, to: *mut u8) -> bool {
    /// For each value of a byte's low four bits, the byte to escape that has it. No byte
    /// equals what it finds otherwise: those from 128 on find zero.
    const SPECIALS: [u8; 16] = *b"\x01\0\"\0\0\0&\0\0\0\0\0<\0>\0";

    // SAFETY: any bits are a vector, and in each arm the pieces lie within `len` and cover it.
    unsafe {
        let specials = |at| {
            let bytes = transmute::<[u8; 32], __m256i>(copy(from, to, at));
            let table = transmute::<[[u8; 16]; 2], __m256i>([SPECIALS; 2]);
            _mm256_cmpeq_epi8(_mm256_shuffle_epi8(table, bytes), bytes)
        };
        let ends = |depth| _mm256_or_si256(specials(depth), specials(len - 32 - depth));
        let found = match len {
            ..=64 => ends(0),
            65..=128 => _mm256_or_si256(ends(0), ends(32)),
            129..=192 => _mm256_or_si256(_mm256_or_si256(ends(0), ends(32)), ends(64)),
            193..=256 => _mm256_or_si256(
                _mm256_or_si256(ends(0), ends(32)),
                _mm256_or_si256(ends(64), ends(96)),
            ),
            _ => return false,
        };
        _mm256_movemask_epi8(found) == 0
    }
}
