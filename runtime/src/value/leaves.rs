//! The values that hold no others.

use super::{Glance, Presence, Sink, Value};

/// Any `Display` type, as text.
#[derive(Clone, Copy, Debug)]
pub struct Shown<T>(pub T);

/// Calls `$implement!` with `[generics] Type: |value, sink| visit` for each of them.
macro_rules! for_each_leaf {
    ($implement:ident) => {
        $implement! {
            [] str: |text, sink| sink.text(text), glance Glance::Text(text);
            [] String: |text, sink| sink.text(text), glance Glance::Text(text);
            [] char: |c, sink| sink.text(c.encode_utf8(&mut [0; 4]));
            [] bool: |&flag, sink| sink.flag(flag), presence |&flag| Presence::Flag(flag);
            [] (): |(), sink| sink.shape($crate::value::Shape::Nothing), presence |_| Presence::Absent;
            [] i8: |&n, sink| sink.signed(n.into()), glance Glance::Number;
            [] i16: |&n, sink| sink.signed(n.into()), glance Glance::Number;
            [] i32: |&n, sink| sink.signed(n.into()), glance Glance::Number;
            [] i64: |&n, sink| sink.signed(n), glance Glance::Number;
            [] isize: |&n, sink| sink.signed(n as i64), glance Glance::Number;
            [] i128: |n, sink| sink.number(n), glance Glance::Number;
            [] u8: |&n, sink| sink.unsigned(n.into()), glance Glance::Number;
            [] u16: |&n, sink| sink.unsigned(n.into()), glance Glance::Number;
            [] u32: |&n, sink| sink.unsigned(n.into()), glance Glance::Number;
            [] u64: |&n, sink| sink.unsigned(n), glance Glance::Number;
            [] usize: |&n, sink| sink.unsigned(n as u64), glance Glance::Number;
            [] u128: |n, sink| sink.number(n), glance Glance::Number;
            [] f32: |&x, sink| sink.single(x), glance Glance::Number;
            [] f64: |&x, sink| sink.double(x), glance Glance::Number;
            [] std::num::NonZero<i8>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::num::NonZero<i16>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::num::NonZero<i32>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::num::NonZero<i64>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::num::NonZero<i128>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::num::NonZero<isize>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::num::NonZero<u8>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::num::NonZero<u16>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::num::NonZero<u32>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::num::NonZero<u64>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::num::NonZero<u128>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::num::NonZero<usize>: |n, sink| sink.number(n), glance Glance::Number;
            [] std::fmt::Arguments<'_>: |arguments, sink| sink.display(arguments);
            [T: std::fmt::Display] $crate::value::Shown<T>: |shown, sink| sink.display(&shown.0);
            [T: std::fmt::Display] $crate::Raw<T>: |raw, sink| {
                // An empty string may write no chunk, and is raw all the same.
                sink.raw("");
                $crate::value::for_each_chunk(&raw.0, &mut |chunk| sink.raw(chunk))
            };
        }
    };
}
pub(crate) use for_each_leaf;

macro_rules! leaves {
    ($([$($generics:tt)*] $type:ty: |$value:pat_param, $sink:ident| $visit:expr
        $(, presence $presence:expr)? $(, glance $glance:expr)?;)*) => {$(
        impl<Kind, $($generics)*> Value<Kind> for $type {
            $(
                #[inline]
                #[allow(unused_variables, reason = "a number's glance depends on its type alone")]
                fn glance(&self) -> Glance<'_> {
                    let $value = self;
                    $glance
                }
            )?

            $(
                #[inline]
                fn presence(&self) -> Presence {
                    $presence(self)
                }
            )?

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn visit<S: Sink>(&self, $sink: &mut S) {
                let $value = self;
                $visit;
            }
        }
    )*};
}
for_each_leaf!(leaves);
