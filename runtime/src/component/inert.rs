//! Which values a component may write before it evaluates its content.

use std::borrow::Cow;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use super::content::Children;
use crate::url::Url;
use crate::{Attrs, Html, Style};

/// A type whose values cannot change behind a reference, and run none of the user's code.
pub trait Inert {}

macro_rules! inert {
    ($($type:ty),*; $($within:ty),*) => {
        $(impl Inert for $type {})*
        $(impl<T: Inert + ?Sized> Inert for $within {})*
    };
}
inert! {
    str, String, Cow<'_, str>, char, bool, f32, f64, i8, i16, i32, i64, i128, isize,
    u8, u16, u32, u64, u128, usize, Attrs, Html, Style, Url;
    &T, Box<T>, Rc<T>, Arc<T>
}
impl<T: Inert> Inert for Option<T> {}
impl<T: Inert> Inert for Vec<T> {}
impl<T: Inert> Inert for [T] {}

/// A value that is written before the content. Method lookup finds the `precede` for its type.
pub struct Probe<'a, T: ?Sized>(pub &'a T);
pub struct Unknown;

impl<T: Inert + ?Sized> Probe<'_, T> {
    /// Lets the content wait.
    #[inline(always)]
    pub fn precede<C>(&self, children: C) -> C {
        children
    }
}

impl<T: ?Sized> Deref for Probe<'_, T> {
    type Target = Unknown;

    #[inline(always)]
    fn deref(&self) -> &Unknown {
        &Unknown
    }
}

impl Unknown {
    #[inline(always)]
    pub fn precede(&self, children: impl Children) -> Html {
        children.into_html()
    }
}
