//! What `{..pairs}` takes.

use fusion_rules::is_event_handler;

use super::collection::Attrs;
use crate::buffer::detached;
use crate::value::{
    AsValue, Plain, Read, Reading, Value, for_each_map, for_each_pointer, for_each_sequence,
};

impl Attrs {
    /// Adds the pairs of a spread.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __spread(&mut self, pairs: impl Spread) {
        match pairs.collected() {
            Some(others) => self.add_all(others),
            None => detached(self, |this| pairs.spread(this)),
        }
    }
}

/// Adds `(name, value)` pairs as a spread does: `class` and `style` merge, any other name takes its
/// last value, and event handlers are dropped.
impl<N: AsRef<str>, V: Value> Extend<(N, V)> for Attrs {
    fn extend<I: IntoIterator<Item = (N, V)>>(&mut self, pairs: I) {
        for pair in pairs {
            Pairs::<AsValue>::add_to(&pair, self);
        }
    }
}

impl<N: AsRef<str>, V: Value> FromIterator<(N, V)> for Attrs {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(pairs: I) -> Self {
        let mut attrs = Self::new();
        attrs.extend(pairs);
        attrs
    }
}

/// What a spread's hole gives.
pub trait Spread {
    /// Adds the pairs to `attrs`, and none to its front.
    fn spread(&self, attrs: &mut Attrs);

    /// The pairs, if they are collected already.
    #[inline]
    fn collected(&self) -> Option<&Attrs> {
        None
    }
}

impl<R, T: Pairs<R>> Spread for Read<'_, R, T> {
    fn spread(&self, attrs: &mut Attrs) {
        self.0.add_to(attrs);
    }

    #[inline]
    fn collected(&self) -> Option<&Attrs> {
        self.0.as_attrs()
    }
}

/// Stands in for a hole that was rejected.
impl Spread for () {
    fn spread(&self, _: &mut Attrs) {}
}

/// Any number of `(name, value)` pairs whose values have the reading `R`.
pub trait Pairs<R> {
    /// Adds the pairs to `attrs`.
    fn add_to(&self, attrs: &mut Attrs);

    /// The pairs, if they are collected already.
    #[inline]
    fn as_attrs(&self) -> Option<&Attrs> {
        None
    }
}

impl<R> Pairs<R> for Attrs {
    #[inline]
    fn add_to(&self, attrs: &mut Attrs) {
        attrs.store_all(self);
    }

    #[inline]
    fn as_attrs(&self) -> Option<&Attrs> {
        Some(self)
    }
}

fn add_pair<R: Reading<Plain, T>, T>(attrs: &mut Attrs, name: &str, value: &T) {
    if !is_event_handler(name) {
        attrs.add_pair(name, &Read::<R, T>::new(value));
    }
}

impl<R: Reading<Plain, T>, K: AsRef<str>, T> Pairs<R> for (K, T) {
    fn add_to(&self, attrs: &mut Attrs) {
        add_pair::<R, T>(attrs, self.0.as_ref(), &self.1);
    }
}

macro_rules! pairs_in_map {
    ([$($generics:tt)*] $type:ty) => {
        impl<R: Reading<Plain, T>, $($generics)*> Pairs<R> for $type where K: AsRef<str> {
            fn add_to(&self, attrs: &mut Attrs) {
                self.iter().for_each(|(name, value)| add_pair::<R, T>(attrs, name.as_ref(), value));
            }
        }
    };
}
for_each_map!(pairs_in_map);

macro_rules! pairs_in_sequence {
    ([$($generics:tt)*] $type:ty) => {
        impl<R, $($generics)*> Pairs<R> for $type where T: Pairs<R> {
            fn add_to(&self, attrs: &mut Attrs) {
                self.into_iter().for_each(|item| T::add_to(&item, attrs));
            }
        }
    };
}
pairs_in_sequence!([T] Option<T>);
for_each_sequence!(pairs_in_sequence);

macro_rules! pairs_behind {
    ([$($generics:tt)*] $type:ty) => {
        impl<R, $($generics)*> Pairs<R> for $type where T: Pairs<R> {
            fn add_to(&self, attrs: &mut Attrs) {
                T::add_to(self, attrs);
            }

            #[inline]
            fn as_attrs(&self) -> Option<&Attrs> {
                T::as_attrs(self)
            }
        }
    };
}
for_each_pointer!(pairs_behind);
