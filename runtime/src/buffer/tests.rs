use std::fmt::Display;

use super::*;
use crate::{Builder, Html};

#[track_caller]
fn check<T: Display + Copy>(write: fn(&mut String, T), number: T) {
    let mut out = String::new();
    write(&mut out, number);
    assert_eq!(out, number.to_string());
}

#[test]
fn integers_equal_their_display() {
    let mut random = fastrand::Rng::with_seed(1);
    let powers = (0..20).flat_map(|power| [10u64.pow(power) - 1, 10u64.pow(power)]);
    let any = (0..5_000).map(|index| random.u64(..) >> (index % 64));
    for n in (0..21_000)
        .chain(powers)
        .chain(any)
        .chain([u64::MAX, 1 << 63])
    {
        check(push_unsigned, n);
        check(push_signed, (n as i64).wrapping_neg());
    }
}

#[test]
fn floats_equal_their_display() {
    let mut random = fastrand::Rng::with_seed(1);
    let edges = [
        0.0,
        1e-7,
        1e4,
        1e9,
        1e300,
        0.1 + 0.2,
        f64::NAN,
        f64::INFINITY,
        f64::MIN_POSITIVE,
    ];
    let decimals = (0..10_000)
        .map(|index| (random.u64(..) >> (12 + index % 52)) as f64 / 10f64.powi(index % 9));
    for x in decimals.chain(edges) {
        for x in [x, -x, x.next_up(), x.next_down()] {
            check(push_f64, x);
        }
        for x in [
            x as f32,
            -x as f32,
            (x as f32).next_up(),
            (x as f32).next_down(),
        ] {
            check(push_f32, x);
        }
    }
}

#[test]
fn floats_of_any_bits_equal_their_display() {
    let mut random = fastrand::Rng::with_seed(1);
    for index in 0..100_000_u64 {
        // Every exponent from 2⁻¹⁰⁰ to 2⁶⁰. Few bits make ties and short decimals likely.
        let fraction = random.u64(..1 << 52) >> (index % 53) << (index % 53);
        let x = f64::from_bits((923 + index % 161) << 52 | fraction);
        check(push_f64, x);
        check(push_f32, x as f32);
        check(push_f64, -f64::from(x as f32));
    }
}

#[test]
fn a_buffer_is_appended_at_every_length() {
    for len in 0..=140 {
        for capacity in [len, 64, 256] {
            let mut text = String::with_capacity(capacity);
            text.extend(('a'..='z').cycle().take(len));
            let mut out = String::from("é");
            push_buffer(&mut out, &text);
            assert_eq!(out, format!("é{text}"));
        }
    }
}

#[test]
fn a_string_is_taken_with_its_last_quote_as_a_space() {
    for (text, expected) in [("", ""), ("é", "é"), ("\"é\"", "\"é ")] {
        let mut out = String::from(text);
        quote_to_space(&mut out);
        assert_eq!(take_in_words(&mut out), expected);
        assert_eq!(out.capacity(), 0);
    }
}

#[test]
fn strings_are_appended_at_every_capacity() {
    for capacity in 0..12 {
        let mut out = String::with_capacity(capacity);
        push(&mut out, "é");
        push_all(&mut out, " ", "name", "=\"");
        assert_eq!(out, "é name=\"");
    }
}

fn render(hint: &'static SizeHint, size: usize) -> Html {
    let mut out = Builder::with_hint(hint);
    out.text("a".repeat(size));
    out.finish()
}

#[test]
fn a_hint_makes_room_for_the_next_render() {
    static HINT: SizeHint = SizeHint::new(0);
    drop(render(&HINT, 100_000));
    assert!(Builder::with_hint(&HINT).buffer.capacity() > 100_000);
}

#[test]
fn one_huge_page_leaves_later_ones_small() {
    static HINT: SizeHint = SizeHint::new(0);
    drop(render(&HINT, 4_000_000));
    for _ in 0..16 {
        assert!(render(&HINT, 100).into_string().capacity() <= 1024);
    }
    assert!(HINT.get() <= 512);
}

#[test]
fn html_may_outlive_the_pool() {
    thread_local!(static KEPT: std::cell::Cell<Html> = const { std::cell::Cell::new(Html::new()) });
    static HINT: SizeHint = SizeHint::new(0);
    // Thread-locals are destroyed in the reverse order of their first use.
    let thread = std::thread::spawn(|| KEPT.with(|kept| kept.set(render(&HINT, 10))));
    assert!(thread.join().is_ok());
}

#[test]
fn a_spare_buffer_has_the_room_that_was_asked_for() {
    use super::PooledString;

    for size in [0, 256, 257, 512, 513, 32_768, 32_769, 70_000] {
        drop(Html::from(crate::raw("a".repeat(size))));
        let buffers = [(); 10].map(|()| PooledString::with_capacity(size));
        assert!(
            buffers
                .iter()
                .all(|it| it.is_empty() && it.capacity() >= size)
        );
        let starts = buffers.each_ref().map(|it| it.as_ptr());
        assert_eq!(std::collections::HashSet::from(starts).len(), starts.len());
    }
}

enum Names {}

impl Plain for Names {
    fn are_plain(bytes: [u8; 16]) -> bool {
        are_within(bytes, [*b"az", *b"AZ", *b"09", *b"__"])
    }
}

#[test]
fn short_plain_text_is_copied_at_every_length() {
    let mut random = fastrand::Rng::with_seed(1);
    for len in 0..=140 {
        let plain: String = (0..len).map(|_| random.alphanumeric()).collect();
        let spoilt = (0..len).map(|at| format!("{}/{}", &plain[..at], &plain[at + 1..]));
        for text in spoilt.chain([plain.clone()]).map(String::into_boxed_str) {
            // The room is exact, so that valgrind sees any write past it.
            let mut out = String::with_capacity(len);
            let is_copied = try_push::<Names>(&mut out, &text);
            assert_eq!(is_copied, len <= 128 && *text == plain, "{text}");
            assert_eq!(out, if is_copied { &*text } else { "" });
        }
    }
    assert!(!try_push::<Names>(&mut String::new(), "a"));
}

#[test]
fn each_byte_is_classed_in_each_place() {
    for byte in 0..=u8::MAX {
        for (at, others) in (0..16).flat_map(|at| [b'0', b'z', b'_'].map(|others| (at, others))) {
            let mut bytes = [others; 16];
            bytes[at] = byte;
            let is_plain = byte.is_ascii_alphanumeric() || byte == b'_';
            assert_eq!(Names::are_plain(bytes), is_plain, "{byte} at {at}");
        }
    }
}

#[test]
fn floats_are_rounded_as_a_precision_rounds_them() {
    let mut random = fastrand::Rng::with_seed(1);
    let edges = [
        0.0,
        -0.0,
        0.5,
        1.5,
        2.5,
        -0.001,
        0.125,
        1e15,
        1e300,
        5e-324,
        f64::NAN,
        f64::INFINITY,
    ];
    let others = (0..2000).flat_map(|_| {
        let halves = f64::from(random.i32(-100_000..100_000)) / f64::from(1 << random.u8(..12));
        [
            halves,
            random.f64() * 10_f64.powi(random.i32(-25..20)),
            f64::from_bits(random.u64(..)),
        ]
    });
    for (index, value) in others.chain(edges.repeat(23)).enumerate() {
        let (places, mut out) = (index % 23, String::new());
        super::push_rounded(&mut out, value, places);
        assert_eq!(out, format!("{value:.places$}"));
    }
}

#[test]
fn only_floats_are_read_as_floats() {
    let (double, single) = (1.5_f64, 0.1_f32);
    assert_eq!(
        [super::as_float(&double), super::as_float(&&double)],
        [Some(1.5); 2]
    );
    assert_eq!(
        [super::as_float(&single), super::as_float(&&single)],
        [Some(single.into()); 2]
    );
    assert_eq!(
        [
            super::as_float(&1_u64),
            super::as_float("1.5"),
            super::as_float(&[double])
        ],
        [None; 3]
    );
}

#[test]
fn any_range_is_replaced() {
    let text = "abcdefgh";
    for (start, end) in (0..=text.len()).flat_map(|end| (0..=end).map(move |start| (start, end))) {
        for new in ["", "é", "0123456789"] {
            let mut out = text.to_owned();
            super::replace(&mut out, start..end, new);
            assert_eq!(out, [&text[..start], new, &text[end..]].concat());
            let mut out = text.to_owned();
            super::insert_spaced(&mut out, end, new);
            assert_eq!(out, [&text[..end], " ", new, &text[end..]].concat());
        }
    }
}

#[test]
fn a_few_plain_bytes_are_copied_if_they_fit() {
    for (text, room, kept) in [
        ("12é", 4, "12é"),
        ("12é", 3, ""),
        ("a<", 2, ""),
        ("123456789", 9, ""),
    ] {
        let mut out = String::with_capacity(room);
        assert_eq!(super::try_push_bytewise(&mut out, text), !kept.is_empty());
        assert_eq!(out, kept);
    }
}
