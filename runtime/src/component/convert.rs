//! The conversions from what a tag gives to the type of a prop.
//!
//! `Way` keeps the implementations apart. rustc infers it, since only one of them can hold.

use std::marker::PhantomData;
use std::ops::Deref;

use super::slots::kind::{Checked, CheckedSlice, CheckedSome, Coerced, Converted, ConvertedSome};
use crate::url::Url;

/// The type of a prop, which can be made from a `V` of another type.
#[diagnostic::on_unimplemented(
    message = "this prop takes `{Self}`, not `{V}`",
    label = "this gives `{V}`"
)]
pub trait Takes<V, Conversion, Way> {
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
    #[inline]
    fn reach(&self) -> &T {
        self
    }
}

impl<T, const N: usize> Reaches<[T], Unsized> for [T; N] {
    #[inline]
    fn reach(&self) -> &[T] {
        self
    }
}

impl<T: ?Sized, U: Deref<Target: Reaches<T, Way>> + ?Sized, Way> Reaches<T, Dereferenced<Way>>
    for U
{
    #[inline]
    fn reach(&self) -> &T {
        (**self).reach()
    }
}

/// A conversion that dereferences.
pub trait Dereferences {}

impl Dereferences for Coerced {}
impl Dereferences for Checked {}
impl Dereferences for CheckedSlice {}
impl Dereferences for CheckedSome {}

macro_rules! takes {
    ($([$($generics:tt)*] $conversion:ty, $way:ty: $given:ty => $prop:ty, |$value:ident| $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Takes<$given, $conversion, $way> for $prop {
            #[inline]
            fn take($value: $given) -> Self {
                $convert
            }
        }
    )*};
}

macro_rules! takes_references {
    ($($way:ident: $given:ty => $prop:ty, |$value:ident| $convert:expr;)*) => {
        takes! {$(
            ['a, T: ?Sized, U: Reaches<T, Way> + ?Sized + 'a, How: Dereferences, Way]
            How, $way<Way>: $given => $prop, |$value| $convert;
        )*}
    };
}
takes_references! {
    Dereferenced: &'a U => &'a T, |value| value.reach();
    Dereferenced: &'a mut U => &'a T, |value| U::reach(value);
    Wrapped: &'a U => Option<&'a T>, |value| Some(value.reach());
    Mapped: Option<&'a U> => Option<&'a T>, |value| value.map(U::reach);
}

takes! {
    ['a, T: ?Sized, U: Reaches<T, Way> + 'a, How: Dereferences, Way]
    How, Lent<Way>: &'a Option<U> => Option<&'a T>, |value| value.as_ref().map(U::reach);

    [T, V: Into<T>] Converted, Direct: V => T, |value| value.into();
    [T, V: Into<T>] ConvertedSome, Direct: V => Option<T>, |value| Some(value.into());
    [T, V: Into<T>] ConvertedSome, Mapped<Direct>: Option<V> => Option<T>, |value| value.map(V::into);

    // A string is checked, as in an attribute.
    [V: Into<Url>] Checked, Direct: V => Url, |value| value.into();
    [V: Into<Url>] CheckedSome, Direct: V => Option<Url>, |value| Some(value.into());
    [V: Into<Url>] CheckedSome, Mapped<Direct>: Option<V> => Option<Url>, |value| value.map(V::into);
}

#[diagnostic::do_not_recommend]
impl<'a, V> Takes<&'a Option<V>, CheckedSome, Lent<Direct>> for Option<Url>
where
    &'a V: Into<Url>,
{
    #[inline]
    fn take(value: &'a Option<V>) -> Self {
        value.as_ref().map(Into::into)
    }
}
