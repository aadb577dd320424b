//! The variables that a tag has for its names.

use std::marker::PhantomData;

use super::faults::Fault;
use super::faults::subject::{Missing, Unknown, Value, Words};
use super::given::Named;
use super::index::Entry;
use super::slots::At;

/// Has rustc infer the list of entries `L` from the function that checks them. A call would do
/// that too, but be compiled anew for each tag.
pub struct Entries<F: Fn(*const L) -> usize, L>(pub F, pub [L; 0]);

/// The entries `L` that are still to be checked, in a tag of the component `C`.
///
/// A tag calls its checks only if they do not compile, so none of them runs.
pub struct Checks<C, L>(pub(super) PhantomData<(C, L)>);

/// What has the messages for any fault of the code `K`, in a tag of `C`, with the subject `S`.
type Messages<K, C, Next, S> = <<K as Entry>::Fault as Fault<C, Next, S>>::Checks;

impl<C, E: Entry, Others> Checks<C, (E, Others)> {
    /// Checks the first entry, which messages call `Name`.
    #[must_use]
    pub const fn name<Name>(self) -> Messages<E, C, Checks<C, Others>, Unknown<Name>>
    where
        E::Fault: Fault<C, Checks<C, Others>, Unknown<Name>>,
    {
        unreachable!()
    }
}

impl<C, L> Checks<C, L> {
    /// Checks a name that no prop can have, and that messages cannot show.
    #[must_use]
    pub const fn attribute<const CODE: usize>(self) -> Messages<[(); CODE], C, Self, Value<()>>
    where
        [(); CODE]: Entry<Fault: Fault<C, Self, Value<()>>>,
    {
        unreachable!()
    }

    /// Checks a name of two words, such as `hx-get`.
    #[must_use]
    pub const fn words<First, Second, const CODE: usize>(
        self,
    ) -> Messages<[(); CODE], C, Self, Words<First, Second>>
    where
        [(); CODE]: Entry<Fault: Fault<C, Self, Words<First, Second>>>,
    {
        unreachable!()
    }

    /// Ends the checks.
    #[must_use]
    pub const fn end(self) -> usize {
        0
    }
}

/// Checks for the props that a tag of the component `C` lacks.
#[must_use]
pub fn missing<C, const CODE: usize>() -> Messages<[(); CODE], C, (), Missing>
where
    [(); CODE]: Entry<Fault: Fault<C, (), Missing>>,
{
    unreachable!()
}

/// A name in a tag of the component `C`. Its slot has the index `I`, the kind `K` and the type `T`.
pub struct Name<C, I, K, T> {
    /// What takes its value.
    pub slot: Named<K, T>,
    index: PhantomData<fn() -> (C, I)>,
}

impl<C, I, K, T> Clone for Name<C, I, K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C, I, K, T> Copy for Name<C, I, K, T> {}

/// A list of entries, `(Entry, (Entry, ()))`, in a tag of the component `C`, whose slots are `P`.
pub trait Names<C, P> {
    /// A [`Name`] for each.
    type List;

    /// Its value.
    const LIST: Self::List;
}

impl<C, P> Names<C, P> for () {
    type List = ();

    const LIST: () = ();
}

impl<C, P: At<E::Index>, E: Entry, Others: Names<C, P>> Names<C, P> for (E, Others) {
    type List = (Name<C, E::Index, P::Kind, P::Type>, Others::List);

    const LIST: Self::List = {
        let (slot, index) = (Named::NEW, PhantomData);
        (Name { slot, index }, Others::LIST)
    };
}
