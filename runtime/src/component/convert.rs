//! The conversions from what a tag gives to the type of a prop.
//!
//! `Way` keeps the implementations apart. rustc infers it, since only one of them can hold.

use std::marker::PhantomData;
use std::ops::Deref;

use super::kind::{Checked, Coerced, Converted, ConvertedSome};

/// The type of the prop `Name`, which can be made from a `V` of another type.
#[diagnostic::on_unimplemented(
    message = "the prop `{Name}` takes `{Self}`, not `{V}`",
    label = "this gives `{V}`"
)]
pub trait Takes<V, Name, Conversion, Way> {
    fn take(value: V) -> Self;
}

pub enum Direct {}
pub struct Dereferenced<Way>(PhantomData<Way>);
pub struct Wrapped<Way>(PhantomData<Way>);
pub struct Mapped<Way>(PhantomData<Way>);
pub struct Lent<Way>(PhantomData<Way>);
pub enum Unsized {}

/// A type that a reference to `T` can be had from, as by deref coercion.
pub trait Reaches<T: ?Sized, Way> {
    fn reach(&self) -> &T;
}

impl<T: ?Sized> Reaches<T, Direct> for T {
    fn reach(&self) -> &T {
        self
    }
}

impl<T, const N: usize> Reaches<[T], Unsized> for [T; N] {
    fn reach(&self) -> &[T] {
        self
    }
}

impl<T: ?Sized, U: Deref<Target: Reaches<T, Way>> + ?Sized, Way> Reaches<T, Dereferenced<Way>>
    for U
{
    fn reach(&self) -> &T {
        (**self).reach()
    }
}

macro_rules! takes_references {
    ($($conversion:ty: $way:ident $given:ty => $prop:ty, $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, T: ?Sized, U: Reaches<T, Way> + 'a, Name, Way> Takes<$given, Name, $conversion, $way<Way>> for $prop {
            #[inline]
            fn take(value: $given) -> Self {
                let convert: fn($given) -> Self = $convert;
                convert(value)
            }
        }
    )*};
}
takes_references! {
    Checked: Dereferenced &'a U => &'a T, |value| value.reach();
    Coerced: Dereferenced &'a U => &'a T, |value| value.reach();
    Checked: Dereferenced &'a mut U => &'a T, |value| U::reach(value);
    Checked: Wrapped &'a U => Option<&'a T>, |value| Some(value.reach());
    Checked: Mapped Option<&'a U> => Option<&'a T>, |value| value.map(U::reach);
    Checked: Lent &'a Option<U> => Option<&'a T>, |value| value.as_ref().map(U::reach);
}

#[diagnostic::do_not_recommend]
impl<T, V: Into<T>, Name> Takes<V, Name, Converted, Direct> for T {
    #[inline]
    fn take(value: V) -> T {
        value.into()
    }
}

#[diagnostic::do_not_recommend]
impl<T, V: Into<T>, Name> Takes<V, Name, ConvertedSome, Direct> for Option<T> {
    #[inline]
    fn take(value: V) -> Self {
        Some(value.into())
    }
}

#[diagnostic::do_not_recommend]
impl<T, V: Into<T>, Name> Takes<Option<V>, Name, ConvertedSome, Mapped<Direct>> for Option<T> {
    #[inline]
    fn take(value: Option<V>) -> Self {
        value.map(V::into)
    }
}
