//! The start and the end of a generated template: `finish({ begin!(__html); …; __html })`.
//!
//! `fusion_codegen`'s module `template` states this shape for the generator and for `#[component]`.

use crate::{Builder, Html};

/// Declares a template's builder: a new one, or else that of a component's caller.
///
/// It also gives such a template its `children`: as `Html`, unless they can wait for their hole.
#[doc(hidden)]
#[macro_export]
macro_rules! __begin {
    ($html:ident $(, $($unused:tt)*)?) => {
        let mut $html = $crate::Builder::with_hint({
            static SIZE: $crate::SizeHint = $crate::SizeHint::new(0);
            &SIZE
        });
        // Or `mut` would be unused where the builder is only moved.
        let _ = &mut $html;
        $crate::__place!();
    };
    ($parent:ident [] $html:ident $(, $($unused:tt)*)?) => {
        let $html = &mut *$parent;
        $crate::__place!();
    };
    ($parent:ident [$children:ident] $html:ident) => {
        let $children = $crate::__private::Children::into_html($children);
        let $html = &mut *$parent;
        $crate::__place!();
    };
    ($parent:ident [$children:ident] $html:ident, children_after($($read:expr),*)) => {
        $(let $children = $crate::__private::Probe(&$read).precede($children);)*
        let $html = &mut *$parent;
        $crate::__place!();
    };
}

/// Tells `#[component]` of a spread in a file's template.
#[doc(hidden)]
#[macro_export]
macro_rules! __spread_site {
    ($($string:literal),*) => {};
}

/// The value of a template.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn finish<T: Finish>(template: T) -> T::Value {
    template.value()
}

/// What a template's block ends with.
pub trait Finish {
    /// The template's type.
    type Value;

    /// The template's value.
    fn value(self) -> Self::Value;
}

impl Finish for Builder {
    type Value = Html;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(self) -> Html {
        self.finish()
    }
}

/// A component's last template, which wrote to the caller's builder. The `Html` is empty.
impl Finish for &mut Builder {
    type Value = Html;

    #[inline(always)]
    fn value(self) -> Html {
        self.is_written_in_place = true;
        Html::new()
    }
}

/// A template that is one tag, whose component wrote to the builder.
impl<B: Finish> Finish for ((), B) {
    type Value = B::Value;

    #[inline(always)]
    fn value(self) -> B::Value {
        self.1.value()
    }
}

/// What a component gave that is not written to a builder, such as a future.
pub struct Returned<R>(pub(crate) R);

/// A template that is one tag, whose component gave a value.
impl<R, B> Finish for (Returned<R>, B) {
    type Value = R;

    #[inline]
    fn value(self) -> R {
        self.0.0
    }
}

#[doc(hidden)]
impl Builder {
    /// `&mut self`, whether generated code holds a builder or a reference to one.
    #[inline(always)]
    pub fn reborrow(&mut self) -> &mut Self {
        self
    }
}
