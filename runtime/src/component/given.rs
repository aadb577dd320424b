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
    ($($level:ident $next:ident;)*) => {$(
        /// A value on its way to a component.
        pub struct $level<C, const N: usize, K, T, V>($next<C, N, K, T, V>);

        impl<C, const N: usize, K, T, V> Deref for $level<C, N, K, T, V> {
            type Target = $next<C, N, K, T, V>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<C, const N: usize, K, T, V> DerefMut for $level<C, N, K, T, V> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }
    )*};
}
levels!(Given Second; Second Third; Third Fourth; Fourth Last;);

impl<C, const N: usize, K, T, V> Given<C, N, K, T, V> {
    #[inline]
    pub(super) fn new(call: C, name: &'static str, value: V, is_added: bool) -> Self {
        let last = Last {
            call_and_value: Some((call, value)),
            name,
            is_added,
            types: PhantomData,
        };
        Self(Second(Third(Fourth(last))))
    }
}

impl<A: Gathers, P: At<N, Type = T>, const N: usize, K, T, V> Last<Call<A, P>, N, K, T, V> {
    #[inline]
    fn take(&mut self) -> (Call<A, P>, V) {
        self.call_and_value.take().expect("a tag calls `set` once")
    }

    #[inline]
    fn fill_slot(&mut self, convert: impl FnOnce(V) -> T) -> Call<A, P> {
        let (mut call, value) = self.take();
        call.props.put(convert(value));
        call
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
    Given<Call<A, P>, N, Declared<Name, How, Text>, T, T>
{
    /// Passes a value of the prop's own type.
    #[inline]
    pub fn set(mut self) -> Call<A, P> {
        self.fill_slot(|value| value)
    }
}

impl<A: Gathers, P, const N: usize, Name, How, Text, V>
    Second<Call<A, P>, N, Declared<Name, How, Text>, Option<V>, V>
where
    P: At<N, Type = Option<V>>,
{
    /// Passes a value to an optional prop.
    #[inline]
    pub fn set(&mut self) -> Call<A, P> {
        self.fill_slot(Some)
    }
}

impl<A: Gathers, P: At<N, Type = T>, const N: usize, Name, How, Text, T, V>
    Third<Call<A, P>, N, Declared<Name, How, Text>, T, V>
{
    /// Converts the value, or fails to compile with a message that names the prop.
    #[inline]
    pub fn set<Way>(&mut self) -> Call<A, P>
    where
        T: Takes<V, Name, How, Way>,
    {
        self.fill_slot(T::take)
    }
}

/// Gives `$level` a `set` for attributes whose values meet the bounds.
macro_rules! attributes {
    ($($level:ident $kind:ty, [$($bounds:tt)*] $reading:ty, $convert:expr;)*) => {$(
        impl<A: Gathers, P: At<N, Type = ()>, const N: usize, V> $level<Call<A, P>, N, $kind, (), V>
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
    Fourth Rest, [V: Display] AsDisplay, |value| value;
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

impl<A: Gathers, P: At<N, Type = ()>, const N: usize, V> Given<Call<A, P>, N, Ignored, (), V> {
    /// Drops the value.
    pub fn set(mut self) -> Call<A, P> {
        self.take().0
    }
}
