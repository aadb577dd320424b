//! The builder of a template with very many holes.
//!
//! A write is inlined so that the buffer can stay in registers. But the time to optimise a function
//! grows faster than its size, so here the commonest writes are calls.

use std::borrow::BorrowMut;
use std::ops::{Deref, DerefMut};

use fusion_rules::url::UrlKind;

use crate::builder::Finish;
use crate::value::Value;
use crate::{Builder, Render};

/// Stands in for the builder `B`, or a reference to one.
pub struct Large<B>(pub B);

macro_rules! calls {
    ($($method:ident($($name:ident: $type:ty),*);)*) => {
        impl<B: BorrowMut<Builder>> Large<B> {$(
            /// As the builder's own.
            #[inline(never)]
            pub fn $method(&mut self, $($name: $type),*) {
                self.0.borrow_mut().$method($($name),*);
            }
        )*}
    };
}
calls! {
    literal(markup: &'static str);
    text(value: impl Render);
    attribute(name: &str, value: impl Value);
    attribute_text(value: impl Value);
    class_attribute(value: impl Value);
    enumerated_attribute(name: &str, value: impl Value);
    url_attribute(name: &str, kind: UrlKind, value: impl Value);
}

impl<B: BorrowMut<Builder>> Deref for Large<B> {
    type Target = Builder;

    #[inline(always)]
    fn deref(&self) -> &Builder {
        self.0.borrow()
    }
}

impl<B: BorrowMut<Builder>> DerefMut for Large<B> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Builder {
        self.0.borrow_mut()
    }
}

impl<B: Finish> Finish for Large<B> {
    type Value = B::Value;

    #[inline]
    fn value(self) -> B::Value {
        self.0.value()
    }
}
