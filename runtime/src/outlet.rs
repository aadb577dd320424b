//! A builder whose commonest writes are inlined, or are calls, as its type says.
//!
//! A write is inlined so that the buffer can stay in registers. But that is slow to compile, and the
//! time to optimise a function grows faster than its size. So a template with very many holes makes
//! calls, and so does a component for a tag that runs seldom.

use std::borrow::{Borrow, BorrowMut};
use std::ops::{Deref, DerefMut};

use fusion_rules::url::UrlKind;

use crate::attrs::{Site, Spread, StartTag};
use crate::builder::Finish;
use crate::value::Value;
use crate::{Builder, Html, Render};

/// Stands in for the builder `B`, or a reference to one.
pub struct Outlet<B, M>(pub B, pub M);

/// How writes are compiled.
pub trait Mode: Copy + Default {
    /// Whether they are calls.
    const IS_COMPACT: bool;
}

/// Writes are inlined.
#[derive(Clone, Copy, Default)]
pub struct Inlined;

/// Writes are calls.
#[derive(Clone, Copy, Default)]
#[cfg(not(debug_assertions))]
pub struct Compact;

/// A debug build inlines nothing, so one instance of a component serves all its tags.
#[cfg(debug_assertions)]
pub use self::Inlined as Compact;

impl Mode for Inlined {
    const IS_COMPACT: bool = false;
}

#[cfg(not(debug_assertions))]
impl Mode for Compact {
    const IS_COMPACT: bool = true;
}

/// The outlet of a template with very many holes.
#[inline(always)]
pub fn compact<B>(builder: B) -> Outlet<B, Compact> {
    Outlet(builder, Compact)
}

macro_rules! outlet_writes {
    ($($method:ident($($name:ident: $type:ty),*);)*) => {
        impl<B: BorrowMut<Builder>, M: Mode> Outlet<B, M> {$(
            /// As the builder's own.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn $method(&mut self, $($name: $type),*) {
                #[inline(never)]
                fn call(out: &mut Builder, $($name: $type),*) {
                    out.$method($($name),*);
                }

                if M::IS_COMPACT {
                    call(self.0.borrow_mut(), $($name),*);
                } else {
                    self.0.borrow_mut().$method($($name),*);
                }
            }
        )*}
    };
}
#[cfg(feature = "i18n")]
pub(crate) use outlet_writes;

outlet_writes! {
    literal(markup: &'static str);
    text(value: impl Render);
    attribute(name: &str, value: impl Value);
    attribute_text(value: impl Value);
    class_attribute(value: impl Value);
    enumerated_attribute(name: &str, value: impl Value);
    url_attribute(name: &str, kind: UrlKind, value: impl Value);
    spread(tag: &mut StartTag, site: &Site, pairs: impl Spread);
}

impl<B: BorrowMut<Builder>, M> Deref for Outlet<B, M> {
    type Target = Builder;

    #[inline(always)]
    fn deref(&self) -> &Builder {
        self.0.borrow()
    }
}

impl<B: BorrowMut<Builder>, M> DerefMut for Outlet<B, M> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Builder {
        self.0.borrow_mut()
    }
}

// A large template may be the body of a component, and so have one outlet around another.
impl<M> Borrow<Builder> for &mut Outlet<&mut Builder, M> {
    #[inline(always)]
    fn borrow(&self) -> &Builder {
        self.0
    }
}

impl<M> BorrowMut<Builder> for &mut Outlet<&mut Builder, M> {
    #[inline(always)]
    fn borrow_mut(&mut self) -> &mut Builder {
        self.0
    }
}

impl<B: Finish, M> Finish for Outlet<B, M> {
    type Value = B::Value;

    #[inline]
    fn value(self) -> B::Value {
        self.0.value()
    }
}

impl<M> Finish for &mut Outlet<&mut Builder, M> {
    type Value = Html;

    #[inline(always)]
    fn value(self) -> Html {
        self.0.reborrow().value()
    }
}
