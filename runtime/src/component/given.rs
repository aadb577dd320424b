//! Chooses how a value becomes a prop or an attribute.
//!
//! As for holes, each level has `set` only for some types and dereferences to the next. The type
//! itself comes first, so that `None` and `x.into()` are inferred as for an argument.

use std::fmt::Display;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use super::convert::Takes;
use super::kind::{Declared, Ignored, Rest, RestHandler};
use super::{At, Call, Gathers};
use crate::Render;
use crate::hole::{AsDisplayedItems, AsHtml, Code, HtmlAt, Trusted};
use crate::value::{AsDisplay, Once, Plain, Read, Reading, Value};

/// The foot of the ladder. `K` is the kind of slot, `T` the prop's type and `V` the value's.
pub struct Last<C, const N: usize, K, T, V> {
    call_and_value: Option<(C, V)>,
    name: &'static str,
    /// Whether the tag has added the attribute already, if it is one.
    is_added: bool,
    types: PhantomData<fn() -> (K, T)>,
}

macro_rules! levels {
    ($($level:ident $next:ty;)*) => {$(
        /// A value on its way to a component. `L` is a [`Last`].
        pub struct $level<L>($next);

        impl<L> Deref for $level<L> {
            type Target = $next;

            #[inline]
            fn deref(&self) -> &$next {
                &self.0
            }
        }

        impl<L> DerefMut for $level<L> {
            #[inline]
            fn deref_mut(&mut self) -> &mut $next {
                &mut self.0
            }
        }
    )*};
}
levels!(Given Second<L>; Second Third<L>; Third Prop<L>; Prop L;);

impl<C, const N: usize, K, T, V> Given<Last<C, N, K, T, V>> {
    #[inline]
    pub(super) fn new(call: C, name: &'static str, value: V, is_added: bool) -> Self {
        let last = Last {
            call_and_value: Some((call, value)),
            name,
            is_added,
            types: PhantomData,
        };
        Self(Second(Third(Prop(last))))
    }
}

impl<A: Gathers, P: At<N, Type = T>, const N: usize, K, T, V> Last<Call<A, P>, N, K, T, V> {
    #[inline]
    fn take(&mut self) -> (Call<A, P>, V) {
        self.call_and_value.take().expect("a tag calls `set` once")
    }

    fn add_attribute<R: Reading<Plain, W>, W>(
        &mut self,
        convert: impl FnOnce(V) -> W,
    ) -> Call<A, P> {
        let (mut call, value) = self.take();
        if let (false, Some(rest)) = (self.is_added, call.rest.attrs()) {
            let out = rest.__written(self.name);
            out.attribute_by_name(None, self.name, Read::<R, W>::new(&convert(value)));
        }
        call
    }
}

impl<A: Gathers, P: At<N, Type = T>, const N: usize, Name, How, Text, T>
    Given<Last<Call<A, P>, N, Declared<Name, How, Text>, T, T>>
{
    /// Passes a value of the prop's own type.
    #[inline]
    pub fn set(mut self) -> Call<A, P> {
        self.fill(|value| value)
    }
}

impl<A: Gathers, P, const N: usize, Name, How, Text, V>
    Second<Last<Call<A, P>, N, Declared<Name, How, Text>, Option<V>, V>>
where
    P: At<N, Type = Option<V>>,
{
    /// Passes a value to an optional prop.
    #[inline]
    pub fn set(&mut self) -> Call<A, P> {
        self.fill(Some)
    }
}

/// A value for a prop. Its types are kept out of the `impl` below, which rustc's error quotes.
pub trait ForProp {
    type Call;
    type Name;
    type How;
    type Type;
    type Value;

    fn fill(&mut self, convert: impl FnOnce(Self::Value) -> Self::Type) -> Self::Call;
}

impl<A: Gathers, P: At<N, Type = T>, const N: usize, Name, How, Text, T, V> ForProp
    for Last<Call<A, P>, N, Declared<Name, How, Text>, T, V>
{
    type Call = Call<A, P>;
    type Name = Name;
    type How = How;
    type Type = T;
    type Value = V;

    #[inline]
    fn fill(&mut self, convert: impl FnOnce(V) -> T) -> Call<A, P> {
        let (mut call, value) = self.take();
        call.props.put(convert(value));
        call
    }
}

impl<L: ForProp> Prop<L> {
    /// Converts the value, or fails to compile with a message that names the prop.
    #[inline]
    pub fn set<Way>(&mut self) -> L::Call
    where
        L::Type: Takes<L::Value, L::Name, L::How, Way>,
    {
        self.fill(Takes::take)
    }
}

/// Gives `$level` a `set` for attributes whose values meet the bounds.
macro_rules! attributes {
    ($($level:ident $kind:ty, [$($bounds:tt)*] $reading:ty, $convert:expr;)*) => {$(
        impl<A: Gathers, P: At<N, Type = ()>, const N: usize, V> $level<Last<Call<A, P>, N, $kind, (), V>>
        where
            $($bounds)*
        {
            /// Adds the attribute, escaped for its name.
            pub fn set(&mut self) -> Call<A, P> {
                self.add_attribute::<$reading, _>($convert)
            }
        }
    )*};
}
attributes! {
    Given Rest, [V: Value] crate::value::AsValue, |value| value;
    Given RestHandler, [V: Value + Code] crate::value::AsValue, |value| value;
    Second Rest, [V: Render + HtmlAt<0>] AsHtml, |value| value;
    Third Rest, [V: Iterator<Item: Value>] crate::value::AsValue, Once::new;
    Prop Rest, [V: Display] AsDisplay, |value| value;
}

impl<A: Gathers, P: At<N, Type = ()>, const N: usize, V> Last<Call<A, P>, N, Rest, (), V> {
    /// Adds an attribute whose value is a container of `Display` items, or fails to compile.
    pub fn set(&mut self) -> Call<A, P>
    where
        V: Displayable,
    {
        self.add_attribute::<V::Reading, _>(|value| value)
    }
}

/// A container of `Display` items.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the value of an attribute",
    label = "this name is not a prop, so it goes to `#[prop(rest)]`"
)]
pub trait Displayable: Sized {
    type Reading: Reading<Plain, Self>;
}

#[diagnostic::do_not_recommend]
impl<V> Displayable for V
where
    AsDisplayedItems: Reading<Plain, V>,
{
    type Reading = AsDisplayedItems;
}

impl<A: Gathers, P: At<N, Type = ()>, const N: usize, V> Last<Call<A, P>, N, RestHandler, (), V> {
    /// Cannot be called.
    pub fn set(&mut self) -> Call<A, P>
    where
        V: Trusted,
    {
        self.take().0
    }
}

impl<A: Gathers, P: At<N, Type = ()>, const N: usize, V>
    Given<Last<Call<A, P>, N, Ignored, (), V>>
{
    /// Drops the value.
    pub fn set(mut self) -> Call<A, P> {
        self.take().0
    }
}
