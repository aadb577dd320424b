//! The variables that a tag has for its names.

use std::marker::PhantomData;

use super::given::Named;
use super::index::Entry;
use super::slots::At;

/// Has rustc infer the list of entries `L` from the function that checks them. A call would do
/// that too, but be compiled anew for each tag.
pub struct Entries<F: Fn(&'static [L]) -> &'static (), L: 'static>(pub F, pub [L; 0]);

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
