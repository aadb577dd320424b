//! The list of a component's props: `(Slot, (Slot, ()))`.

use std::marker::PhantomData;

use super::props::{IGNORED, REST, REST_HANDLER};

/// How a slot takes its value.
pub mod kind {
    use std::marker::PhantomData;

    /// A prop. `Name` is a type with the prop's name, for messages.
    pub struct Declared<Name, Conversion, Text>(PhantomData<(Name, Conversion, Text)>);
    /// An attribute for `#[prop(rest)]`.
    pub enum Rest {}
    /// An event handler for `#[prop(rest)]`.
    pub enum RestHandler {}
    /// A prop of a component that has an error.
    pub enum Ignored {}

    /// A conversion: rustc's own, as for an argument. For generics, `dyn` and `fn` pointers.
    pub enum Coerced {}
    /// A conversion: dereferencing, and wrapping in `Some`, with an error that names the prop.
    pub enum Checked {}
    /// A conversion: `Into`.
    pub enum Converted {}
    /// A conversion: `Into` the type inside an `Option`.
    pub enum ConvertedSome {}

    /// A template string comes as a `String`.
    pub enum Owned {}
    /// A template string comes as a `&String`.
    pub enum Borrowed {}
}

/// One prop of the type `T`, given or not.
///
/// It is invariant in `T`, so that a tag infers the very type that the component's bounds are on,
/// and a closure gets its parameters' types from them.
pub struct Slot<Kind, T>(Option<T>, Invariant<Kind, T>);

type Invariant<Kind, T> = PhantomData<fn(T) -> (Kind, T)>;

impl<Kind, T> Slot<Kind, T> {
    /// The value, if it was given.
    #[inline]
    pub fn optional(self) -> Option<T> {
        self.0
    }

    /// The value of a prop without which a tag does not compile.
    #[inline]
    pub fn required(self) -> T {
        self.0
            .expect("`Props::check` refuses a tag without this prop")
    }
}

/// A list of slots.
pub trait Empty {
    /// The list with no prop given.
    fn empty() -> Self;
}

impl Empty for () {
    #[inline]
    fn empty() {}
}

impl<Kind, T, Others: Empty> Empty for (Slot<Kind, T>, Others) {
    #[inline]
    fn empty() -> Self {
        (Slot(None, PhantomData), Others::empty())
    }
}

/// A list with a slot at the index `N`.
pub trait At<const N: usize> {
    /// One of [`kind`].
    type Kind;
    /// The type of the prop.
    type Type;

    /// Fills the slot.
    fn put(&mut self, value: Self::Type);
}

impl<Kind, T, Others> At<0> for (Slot<Kind, T>, Others) {
    type Kind = Kind;
    type Type = T;

    #[inline]
    fn put(&mut self, value: T) {
        self.0.0 = Some(value);
    }
}

macro_rules! later_slots {
    ($($index:literal)*) => {$(
        impl<First, Others: At<{ $index - 1 }>> At<$index> for (First, Others) {
            type Kind = Others::Kind;
            type Type = Others::Type;

            #[inline]
            fn put(&mut self, value: Self::Type) {
                self.1.put(value);
            }
        }
    )*};
}
// `#[component]` refuses more than 48 props.
later_slots!(
    1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24
    25 26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47
);

/// A kind of slot that a hole of the type `V` is passed to, for a prop of the type `T`.
///
/// Where the only implementation has `V` equal to `T`, rustc coerces the hole to that.
pub trait Expects<T, V> {}

impl<Name, Text, T> Expects<T, T> for kind::Declared<Name, kind::Coerced, Text> {}
impl<Name, Text, T, V> Expects<T, V> for kind::Declared<Name, kind::Checked, Text> {}
impl<Name, Text, T, V> Expects<T, V> for kind::Declared<Name, kind::Converted, Text> {}
impl<Name, Text, T, V> Expects<T, V> for kind::Declared<Name, kind::ConvertedSome, Text> {}

/// How a kind of slot is given a template string.
pub trait TakesString<'a> {
    /// `String` or `&String`.
    type Value;

    /// Takes or borrows `text`.
    fn from_string(text: &'a mut String) -> Self::Value;
}

impl<Name, Conversion> TakesString<'_> for kind::Declared<Name, Conversion, kind::Owned> {
    type Value = String;

    fn from_string(text: &mut String) -> String {
        std::mem::take(text)
    }
}

impl<'a, Name, Conversion> TakesString<'a> for kind::Declared<Name, Conversion, kind::Borrowed> {
    type Value = &'a String;

    #[inline]
    fn from_string(text: &'a mut String) -> &'a String {
        text
    }
}

macro_rules! without_slot {
    ($($index:ident: $kind:ty),*) => {$(
        impl<P> At<$index> for P {
            type Kind = $kind;
            type Type = ();

            fn put(&mut self, (): ()) {}
        }

        impl<V> Expects<(), V> for $kind {}

        impl TakesString<'_> for $kind {
            type Value = ();

            fn from_string(_: &mut String) {}
        }
    )*};
}
without_slot!(REST: kind::Rest, REST_HANDLER: kind::RestHandler, IGNORED: kind::Ignored);
