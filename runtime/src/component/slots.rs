//! The list of a component's props: `(Slot, (Slot, End))`.
//!
//! `End` is the [`kind`] of any name that is not a prop.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use self::kind::Declared;
use super::index::{At0, Later, Other};
use crate::Attrs;

/// How a slot takes its value.
pub mod kind {
    use std::marker::PhantomData;

    /// A prop.
    pub struct Declared<Conversion, Text>(PhantomData<(Conversion, Text)>);
    /// An attribute for `#[prop(rest)]`.
    pub struct Rest<Markup = MarkupWarned>(pub(in crate::component) PhantomData<Markup>);
    /// An event handler for `#[prop(rest)]`.
    pub struct RestHandler;
    /// A name that has an error of its own.
    pub struct Ignored;

    /// Markup as an attribute's value is a warning.
    pub enum MarkupWarned {}
    /// It is no warning.
    pub enum MarkupAllowed {}
    /// It is an error.
    pub enum MarkupDenied {}

    /// A conversion: rustc's own, as for an argument. For generics, `dyn` and `fn` pointers.
    pub enum Coerced {}
    /// A conversion: borrowing and dereferencing, with an error that names the prop.
    pub enum Checked {}
    /// A conversion: as `Checked`, but rustc's own for a value that is written with `&`.
    pub enum CheckedSlice {}
    /// A conversion: as `Checked`, for an `Option`.
    pub enum CheckedSome {}
    /// A conversion: as `Checked`, for `children` that the component may evaluate itself.
    pub enum Late {}
    /// A conversion: `Into`.
    pub enum Converted {}
    /// A conversion: `Into` the type inside an `Option`.
    pub enum ConvertedSome {}

    /// A template string comes as a `String`, or as a `Url` for a prop of that type.
    pub enum Owned {}
    /// A template string comes as a `String`, for a prop whose type is still to be inferred.
    pub enum Generic {}
    /// A template string comes as a `&String`.
    pub enum Borrowed {}
}

/// One prop of the type `T`, given or not.
///
/// It is invariant in `T`, so that a tag infers the very type that the component's bounds are on,
/// and a closure gets its parameters' types from them.
pub struct Slot<How, Text, T>(Option<T>, Invariant<Declared<How, Text>, T>);

type Invariant<Kind, T> = PhantomData<fn(T) -> (Kind, T)>;

impl<How, Text, T> Slot<How, Text, T> {
    /// Whether it was given.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_given(&self) -> bool {
        self.0.is_some()
    }

    /// The value, if it was given.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional(self) -> Option<T> {
        self.0
    }

    /// The value of a prop without which a tag does not compile.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required(self) -> T {
        present(self.0)
    }
}

/// A value that every tag which compiles has given.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn present<T>(value: Option<T>) -> T {
    /// It is `extern` so that it cannot unwind: cleanup code would take the address of each other prop.
    #[cold]
    extern "C" fn missing() -> ! {
        unreachable!("a tag gives each required prop, and converts each value once")
    }

    match value {
        Some(value) => value,
        None => missing(),
    }
}

/// A list of slots.
pub trait Slots {
    /// The list with no prop given.
    const EMPTY: Self;

    /// Takes the props that `other` was given.
    fn merge(&mut self, other: Self);
}

impl<How, Text, T, Others: Slots> Slots for (Slot<How, Text, T>, Others) {
    const EMPTY: Self = (Slot(None, PhantomData), Others::EMPTY);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge(&mut self, (slot, others): Self) {
        if slot.0.is_some() {
            self.0 = slot;
        }
        self.1.merge(others);
    }
}

/// A list with a slot at the index `I`.
pub trait At<I> {
    /// One of [`kind`].
    type Kind;
    /// The type of the prop.
    type Type;

    /// Fills the slot.
    fn put(&mut self, value: Self::Type);

    /// Empties it.
    fn take(&mut self) -> Option<Self::Type> {
        None
    }
}

impl<How, Text, T, Others> At<At0> for (Slot<How, Text, T>, Others) {
    type Kind = Declared<How, Text>;
    type Type = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(&mut self, value: T) {
        self.0.0 = Some(value);
    }

    #[inline]
    fn take(&mut self) -> Option<T> {
        self.0.0.take()
    }
}

impl<I: Later, First, Others: At<I::Before>> At<I> for (First, Others) {
    type Kind = Others::Kind;
    type Type = Others::Type;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(&mut self, value: Self::Type) {
        self.1.put(value);
    }

    #[inline]
    fn take(&mut self) -> Option<Self::Type> {
        self.1.take()
    }
}

impl<K, First, Others: At<Other<K>>> At<Other<K>> for (First, Others) {
    type Kind = Others::Kind;
    type Type = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(&mut self, (): ()) {}
}

macro_rules! ends {
    ($($end:ident = $value:expr, $kind:ty;)*) => {$(
        impl Slots for kind::$end {
            const EMPTY: Self = $value;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn merge(&mut self, _: Self) {}
        }

        impl<K> At<Other<K>> for kind::$end {
            type Kind = $kind;
            type Type = ();

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn put(&mut self, (): ()) {}
        }
    )*};
}
ends! {
    Rest = Self(PhantomData), K;
    Ignored = Self, Self;
}

/// Stands for the `Attrs` of a component that has no `#[prop(rest)]`.
#[derive(Default)]
pub struct NoAttrs;

impl Deref for NoAttrs {
    type Target = Attrs;

    fn deref(&self) -> &Attrs {
        unreachable!("`tag!` refuses an attribute that nothing takes")
    }
}

impl DerefMut for NoAttrs {
    fn deref_mut(&mut self) -> &mut Attrs {
        unreachable!("`tag!` refuses an attribute that nothing takes")
    }
}
