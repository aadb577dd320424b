//! The `__props` of a tag.

use std::marker::PhantomData;
use std::ops::Deref;

use super::call::Call;
use super::passing::Hint;
use super::props::Name;
use super::slots::{At, Slots};

/// Dereferences to `Fields`, which has a [`Name`] for each name in a tag. `P` is the tag's slots.
pub struct Names<P, Fields: 'static>(&'static Fields, PhantomData<fn(P) -> P>);

impl<P: Slots, Fields> Names<P, Fields> {
    /// The names of `call`.
    #[inline(always)]
    pub fn of<F>(_call: &Call<F, P>, fields: &'static Fields) -> Self {
        Self(fields, PhantomData)
    }

    /// An empty call with the same types, for the props that follow a closure.
    #[inline]
    #[must_use]
    pub fn __more(&self) -> Call<(), P> {
        Call::new(())
    }

    /// Relates the type of a variable to that of the prop that it is for.
    #[must_use]
    pub fn __hint<const N: usize, V: ?Sized>(&self, _: Name<N>, _: &V) -> Hint<P::Type, V>
    where
        P: At<N>,
    {
        Hint::new()
    }
}

impl<P, Fields> Deref for Names<P, Fields> {
    type Target = Fields;

    #[inline(always)]
    fn deref(&self) -> &Fields {
        self.0
    }
}
