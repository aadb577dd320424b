//! Props whose values are closures.
//!
//! A closure's parameters may have their types from a prop that comes later. rustc checks the
//! closures among a call's arguments last, and still evaluates them in order. So a closure, and the
//! props that follow it, are arguments of one call.

use super::call::Call;
use super::names::Name;
use super::slots::kind::{
    Checked, CheckedSlice, CheckedSome, Coerced, Converted, ConvertedSome, Declared, Ignored, Late,
};
use super::slots::{At, Slots};

/// A kind of slot that takes a closure of the type `V`, for a prop of the type `T`.
///
/// Where the only implementation ties `V` to `T`, the closure has its signature from that.
#[diagnostic::on_unimplemented(
    message = "a closure cannot be the value of an attribute",
    label = "this name is not a prop, so it goes to `#[prop(rest)]`"
)]
pub trait TakesClosure<T, V> {
    fn take(closure: V) -> T;
}

macro_rules! takes_closures {
    ($([$($generics:tt)*] $kind:ty: $given:ty => $prop:ty, $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> TakesClosure<$prop, $given> for $kind {
            #[inline]
            fn take(closure: $given) -> $prop {
                $convert(closure)
            }
        }
    )*};
}
takes_closures! {
    [Text, T] Declared<Coerced, Text>: T => T, std::convert::identity;
    [Text, T] Declared<Checked, Text>: T => T, std::convert::identity;
    [Text, T] Declared<Late, Text>: T => T, std::convert::identity;
    [Text, T] Declared<CheckedSlice, Text>: T => T, std::convert::identity;
    [Text, T] Declared<CheckedSome, Text>: T => Option<T>, Some;
    [Text, T, V: Into<T>] Declared<Converted, Text>: V => T, V::into;
    [Text, T, V: Into<T>] Declared<ConvertedSome, Text>: V => Option<T>, |closure| Some(V::into(closure));
    [V] Ignored: V => (), drop;
}

impl<F, P: Slots> Call<F, P> {
    /// Gives a closure that no other prop follows.
    #[inline]
    #[must_use]
    pub fn closure<C, I, K, T, V>(mut self, _: Name<C, I, K, T>, closure: V) -> Self
    where
        P: At<I, Type = T>,
        K: TakesClosure<T, V>,
    {
        self.props.put(K::take(closure));
        self
    }
}

type NameAt<C, I, P> = Name<C, I, <P as At<I>>::Kind, <P as At<I>>::Type>;

macro_rules! closures {
    ($($method:ident: $($index:ident $type:ident $name:ident $closure:ident $more:ident),*;)*) => {$(
        impl<F, P: Slots> Call<F, P> {
            /// Gives closures, each with the props between it and the next.
            #[inline]
            #[must_use]
            #[allow(clippy::too_many_arguments, reason = "only arguments are checked in this order")]
            pub fn $method<C, $($index, $type),*>(
                mut self,
                $($name: NameAt<C, $index, P>, $closure: $type, $more: Self),*
            ) -> Self
            where
                $(P: At<$index, Kind: TakesClosure<<P as At<$index>>::Type, $type>>),*
            {
                $(
                    self = self.closure($name, $closure);
                    self.props.merge($more.props);
                )*
                self
            }
        }
    )*};
}
closures! {
    closures_1: N0 V0 n0 v0 m0;
    closures_2: N0 V0 n0 v0 m0, N1 V1 n1 v1 m1;
    closures_3: N0 V0 n0 v0 m0, N1 V1 n1 v1 m1, N2 V2 n2 v2 m2;
    closures_4: N0 V0 n0 v0 m0, N1 V1 n1 v1 m1, N2 V2 n2 v2 m2, N3 V3 n3 v3 m3;
    closures_5: N0 V0 n0 v0 m0, N1 V1 n1 v1 m1, N2 V2 n2 v2 m2, N3 V3 n3 v3 m3, N4 V4 n4 v4 m4;
    closures_6: N0 V0 n0 v0 m0, N1 V1 n1 v1 m1, N2 V2 n2 v2 m2, N3 V3 n3 v3 m3, N4 V4 n4 v4 m4, N5 V5 n5 v5 m5;
}
