//! The values that hold no others.

use std::fmt::{Arguments, Display};

use super::{Json, Presence, Shape, Sink, Value, for_each_chunk};
use crate::buffer::push;
use crate::builder::Escaped;
use crate::{Builder, Html, Raw, Render, Style};

/// Any `Display` type, as text.
#[derive(Clone, Copy, Debug)]
pub struct Shown<T>(pub T);

/// Implements `Value` and `Render` from one description.
macro_rules! leaves {
    ($([$($generics:tt)*] $type:ty: |$value:pat_param, $sink:ident| $visit:expr $(, $presence:expr)?;)*) => {$(
        impl<Kind, $($generics)*> Value<Kind> for $type {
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
    [] str: |text, sink| sink.text(text);
    [] String: |text, sink| sink.text(text);
    [] char: |c, sink| sink.text(c.encode_utf8(&mut [0; 4]));
    [] bool: |&flag, sink| sink.flag(flag), |&flag| Presence::Flag(flag);
    [] (): |(), sink| sink.shape(Shape::Nothing), |_| Presence::Absent;
    [] i8: |&n, sink| sink.signed(n.into());
    [] i16: |&n, sink| sink.signed(n.into());
    [] i32: |&n, sink| sink.signed(n.into());
    [] i64: |&n, sink| sink.signed(n);
    [] isize: |&n, sink| sink.signed(n as i64);
    [] i128: |n, sink| sink.number(n);
    [] u8: |&n, sink| sink.unsigned(n.into());
    [] u16: |&n, sink| sink.unsigned(n.into());
    [] u32: |&n, sink| sink.unsigned(n.into());
    [] u64: |&n, sink| sink.unsigned(n);
    [] usize: |&n, sink| sink.unsigned(n as u64);
    [] u128: |n, sink| sink.number(n);
    [] f32: |&x, sink| sink.single(x);
    [] f64: |&x, sink| sink.double(x);
    [] Arguments<'_>: |arguments, sink| sink.display(arguments);
    [] Style: |style, sink| sink.style(style);
    [T: Display] Shown<T>: |shown, sink| sink.display(&shown.0);
    [T: Display] Raw<T>: |raw, sink| {
        // An empty string may write no chunk, and is raw all the same.
        sink.raw("");
        for_each_chunk(&raw.0, &mut |chunk| sink.raw(chunk))
    };
}

macro_rules! non_zero_leaves {
    ($($integer:ty)*) => {
        leaves! {$([] std::num::NonZero<$integer>: |n, sink| sink.number(n);)*}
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
