//! The values that hold no others.

use std::fmt::{Arguments, Display};

use super::{Glance, Json, Presence, Shape, Sink, Value, for_each_chunk};
use crate::buffer::push;
use crate::builder::Escaped;
use crate::{Builder, Html, Raw, Render};

/// Any `Display` type, as text.
#[derive(Clone, Copy, Debug)]
pub struct Shown<T>(pub T);

/// Implements `Value` and `Render` from one description.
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

            #[inline]
            fn visit<S: Sink>(&self, $sink: &mut S) {
                let $value = self;
                $visit;
            }
        }

        impl<$($generics)*> Render for $type {
            #[inline]
            fn render(&self, out: &mut Builder) {
                <Self as Value>::visit(self, &mut Escaped(&mut out.buffer));
            }

            fn __presence(&self) -> Presence {
                <Self as Value>::presence(self)
            }

            fn __visit(&self, $sink: &mut dyn Sink) {
                let $value = self;
                $visit;
            }
        }
    )*};
}

leaves! {
    [] str: |text, sink| sink.text(text), glance Glance::Text(text);
    [] String: |text, sink| sink.text(text), glance Glance::Text(text);
    [] char: |c, sink| sink.text(c.encode_utf8(&mut [0; 4]));
    [] bool: |&flag, sink| sink.flag(flag), presence |&flag| Presence::Flag(flag);
    [] (): |(), sink| sink.shape(Shape::Nothing), presence |_| Presence::Absent;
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
    [] Arguments<'_>: |arguments, sink| sink.display(arguments);
    [T: Display] Shown<T>: |shown, sink| sink.display(&shown.0);
    [T: Display] Raw<T>: |raw, sink| {
        // An empty string may write no chunk, and is raw all the same.
        sink.raw("");
        for_each_chunk(&raw.0, &mut |chunk| sink.raw(chunk))
    };
}

macro_rules! non_zero_leaves {
    ($($integer:ty)*) => {
        leaves! {$([] std::num::NonZero<$integer>: |n, sink| sink.number(n), glance Glance::Number;)*}
    };
}
non_zero_leaves!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl Render for Html {
    #[inline]
    fn render(&self, out: &mut Builder) {
        push(&mut out.buffer, self.as_str());
    }

    fn __visit(&self, sink: &mut dyn Sink) {
        sink.markup(self.as_str());
    }
}

impl Value<Json> for Html {
    fn visit<S: Sink>(&self, sink: &mut S) {
        sink.markup(self.as_str());
    }
}
