//! Compares each vector path with plain replacement, at every length and alignment.

use super::{escape_bytewise, escape_with, portable, push_escaped};

fn expected(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

fn check(escape: fn(&mut String, &str)) {
    let check_text = |text: &str, offset: usize| {
        // Both allocations are exact, so that valgrind sees any access past their ends.
        let source = ("-".repeat(offset) + text).into_boxed_str();
        let prefix = "+".repeat(offset % 7);
        let mut out = String::with_capacity(prefix.len() + text.len() + offset % 3 * offset);
        out.push_str(&prefix);
        escape(&mut out, &source[offset..]);
        assert_eq!(out, prefix + &expected(text), "at offset {offset}");
    };
    let mut random = fastrand::Rng::with_seed(1);
    let specials = ['&', '<', '>', '"'];
    for len in (0..=140).chain([191, 192, 193, 255, 256, 257]) {
        let plain: String = (0..len).map(|_| random.alphanumeric()).collect();
        for offset in 0..32 {
            check_text(&plain, offset);
            let mut mixed = String::new();
            while mixed.len() < len {
                mixed.push(match random.usize(..=offset) {
                    0 => specials[random.usize(..4)],
                    1 | 2 if len - mixed.len() >= 4 => random.char(..),
                    3 if len - mixed.len() >= 2 => random.char('\u{80}'..='\u{ff}'),
                    _ => random.char('\0'..='\u{7f}'),
                });
            }
            check_text(&mixed, offset);
        }
        check_text(&"\"".repeat(len), len % 32);
        for at in 0..len {
            check_text(
                &format!("{}{}{}", &plain[..at], specials[at % 4], &plain[at + 1..]),
                at % 32,
            );
        }
    }
}

#[test]
fn this_processor() {
    check(push_escaped);
}

#[cfg(target_arch = "x86_64")]
#[test]
fn each_copier_refuses_just_the_special_bytes() {
    use super::copier::{Copier, best, copy_with_sse2};

    let copiers: [Copier; 2] = [best(), copy_with_sse2];
    for (copier, len) in copiers
        .into_iter()
        .flat_map(|it| [33, 64, 65, 128].map(|len| (it, len)))
    {
        for (byte, at) in
            (0..=u8::MAX).flat_map(|byte| [0, 16, len / 2, len - 1].map(|at| (byte, at)))
        {
            let (mut text, mut copy) = (vec![b'a'; len], vec![0; len]);
            text[at] = byte;
            // SAFETY: both have the length, which is more than 32.
            let is_copied = unsafe { copier(text.as_ptr(), len, copy.as_mut_ptr()) };
            assert_eq!(
                is_copied,
                !b"&<>\"".contains(&byte),
                "{byte} at {at} of {len}"
            );
            assert_eq!(copy, text);
        }
    }
}

#[test]
fn bytewise() {
    check(escape_bytewise);
}

#[test]
fn without_vectors() {
    // SAFETY: it needs no instructions.
    check(|out, text| unsafe { escape_with::<portable::Words>(out, text) });
}

#[cfg(target_arch = "x86_64")]
#[test]
fn sse2() {
    // SAFETY: SSE2 is a part of x86-64.
    check(|out, text| unsafe { escape_with::<std::arch::x86_64::__m128i>(out, text) });
}

#[cfg(target_arch = "x86_64")]
#[test]
fn neon_on_a_model() {
    // SAFETY: the model needs no instructions.
    check(|out, text| unsafe { escape_with::<neon_model::uint8x16_t>(out, text) });
}

/// The NEON intrinsics that the escaper uses, in plain Rust, so that x86-64 can test its logic.
#[cfg(target_arch = "x86_64")]
#[allow(non_camel_case_types)]
pub(super) mod neon_model {
    use std::array::from_fn;

    pub type uint8x16_t = [u8; 16];

    pub unsafe fn vdupq_n_u8(byte: u8) -> uint8x16_t {
        [byte; 16]
    }

    pub fn vorrq_u8(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        from_fn(|lane| a[lane] | b[lane])
    }

    pub fn vceqq_u8(a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        from_fn(|lane| if a[lane] == b[lane] { 0xff } else { 0 })
    }

    pub fn vreinterpretq_u16_u8(a: uint8x16_t) -> [u16; 8] {
        from_fn(|lane| u16::from_le_bytes([a[2 * lane], a[2 * lane + 1]]))
    }

    pub fn vshrn_n_u16<const N: i32>(a: [u16; 8]) -> [u8; 8] {
        a.map(|lane| (lane >> N) as u8)
    }

    pub fn vreinterpret_u64_u8(a: [u8; 8]) -> [u64; 1] {
        [u64::from_le_bytes(a)]
    }

    pub fn vget_lane_u64<const LANE: i32>(a: [u64; 1]) -> u64 {
        a[LANE as usize]
    }
}
