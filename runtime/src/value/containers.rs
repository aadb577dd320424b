//! The values that hold others: pointers, `Option`, sequences, tuples and maps.

use std::cell::Cell;
use std::fmt::Display;

use super::{AsValue, Glance, Items, Json, Presence, Reading, Shape, Sink, Value};

/// An iterator that a hole consumes through a shared reference.
pub struct Once<I>(Cell<Option<I>>);

impl<I> Once<I> {
    #[inline]
    pub(crate) fn new(items: I) -> Self {
        Self(Cell::new(Some(items)))
    }

    /// The iterator, the first time.
    #[inline]
    pub(crate) fn take(&self) -> Option<I> {
        self.0.take()
    }
}

impl<I: Iterator> IntoIterator for &Once<I> {
    type Item = I::Item;
    type IntoIter = std::iter::Flatten<std::option::IntoIter<I>>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.take().into_iter().flatten()
    }
}

/// Calls `$implement!([generics] Type)` for each type that dereferences to a `T`.
macro_rules! for_each_pointer {
    ($implement:ident) => {
        $implement!([T: ?Sized] &T);
        $implement!([T: ?Sized] &mut T);
        $implement!([T: ?Sized] Box<T>);
        $implement!([T: ?Sized] std::rc::Rc<T>);
        $implement!([T: ?Sized] std::sync::Arc<T>);
        $implement!([T: ?Sized + ToOwned] std::borrow::Cow<'_, T>);
        $implement!([T: ?Sized] std::cell::Ref<'_, T>);
        $implement!([T: ?Sized] std::cell::RefMut<'_, T>);
        $implement!([T: ?Sized] std::sync::MutexGuard<'_, T>);
        $implement!([T: ?Sized] std::sync::RwLockReadGuard<'_, T>);
        $implement!([T: ?Sized] std::sync::RwLockWriteGuard<'_, T>);
        $implement!([T, F: FnOnce() -> T] std::sync::LazyLock<T, F>);
        $implement!([T, F: FnOnce() -> T] std::cell::LazyCell<T, F>);
    };
}
pub(crate) use for_each_pointer;

/// Calls `$implement!([generics] Type)` for each type whose reference iterates over `&T`.
macro_rules! for_each_collection {
    ($implement:ident) => {
        $implement!([T] [T]);
        $implement!([T, const N: usize] [T; N]);
        $implement!([T] Vec<T>);
        $implement!([T] std::collections::VecDeque<T>);
        $implement!([T] std::collections::LinkedList<T>);
        $implement!([T] std::collections::BTreeSet<T>);
        $implement!([T, H] std::collections::HashSet<T, H>);
    };
}
pub(crate) use for_each_collection;

/// The same for those, and for the iterator of a hole, whose reference iterates over `T`.
macro_rules! for_each_sequence {
    ($implement:ident) => {
        $crate::value::for_each_collection!($implement);
        $implement!([T, I: Iterator<Item = T>] $crate::value::Once<I>);
    };
}
pub(crate) use for_each_sequence;

/// Calls `$implement!([generics] Type)` for each map from `K` to `T`.
macro_rules! for_each_map {
    ($implement:ident) => {
        $implement!([K, T] std::collections::BTreeMap<K, T>);
        $implement!([K, T, H] std::collections::HashMap<K, T, H>);
    };
}
pub(crate) use for_each_map;

macro_rules! pointer {
    ([$($generics:tt)*] $type:ty) => {
        impl<Kind, $($generics)*> Value<Kind> for $type where T: Value<Kind> {
            #[inline]
            fn presence(&self) -> Presence {
                T::presence(self)
            }

            #[inline]
            fn glance(&self) -> Glance<'_> {
                T::glance(self)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn visit<S: Sink>(&self, sink: &mut S) {
                T::visit(self, sink);
            }
        }

        impl<Kind, Mask, $($generics)*> Items<Kind, Mask> for $type where T: Items<Kind, Mask> {
            fn presence_of_items(&self) -> Presence {
                T::presence_of_items(self)
            }

            fn visit_items<S: Sink>(&self, sink: &mut S) {
                T::visit_items(self, sink);
            }
        }
    };
}
for_each_pointer!(pointer);

/// Implements `Value` for a container of values, from its `Items`.
macro_rules! value_from_items {
    ([$($generics:tt)*] $type:ty, $kind:ty, $(glance $glance:ident,)? where $($bounds:tt)*) => {
        impl<$($generics)*> Value<$kind> for $type where $($bounds)* {
            $(
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn glance(&self) -> Glance<'_> {
                    $glance::<$kind, _>(self).map_or(Glance::Other, Glance::Texts)
                }
            )?

            #[inline]
            fn presence(&self) -> Presence {
                Items::<$kind, (AsValue, AsValue, AsValue)>::presence_of_items(self)
            }

            #[inline]
            fn visit<S: Sink>(&self, sink: &mut S) {
                Items::<$kind, (AsValue, AsValue, AsValue)>::visit_items(self, sink);
            }
        }
    };
}

impl<Kind, A: Reading<Kind, T>, B, C, T> Items<Kind, (A, B, C)> for Option<T> {
    #[inline]
    fn presence_of_items(&self) -> Presence {
        self.as_ref().map_or(Presence::Absent, A::presence)
    }

    #[inline]
    fn visit_items<S: Sink>(&self, sink: &mut S) {
        match self {
            Some(item) => A::read(item, sink),
            None => sink.shape(Shape::Nothing),
        }
    }
}

impl<Kind, T: Value<Kind>> Value<Kind> for Option<T> {
    #[inline]
    fn presence(&self) -> Presence {
        self.as_ref().map_or(Presence::Absent, T::presence)
    }

    #[inline]
    fn glance(&self) -> Glance<'_> {
        self.as_ref().map_or(Glance::Other, T::glance)
    }

    #[inline]
    fn visit<S: Sink>(&self, sink: &mut S) {
        Items::<Kind, (AsValue, AsValue, AsValue)>::visit_items(self, sink);
    }
}

/// The texts of a few `items`, if they are nothing else.
#[cfg_attr(not(debug_assertions), inline(always))]
fn few_texts<Kind, T: Value<Kind>>(items: &[T]) -> Option<[&str; 4]> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text<Kind, T: Value<Kind>>(item: Option<&T>) -> Option<&str> {
        let Some(item) = item else { return Some("") };
        match item.glance() {
            Glance::Text(text) => Some(text),
            _ => (item.presence() == Presence::Absent).then_some(""),
        }
    }

    if items.len() > 4 {
        return None;
    }
    Some([
        text(items.first())?,
        text(items.get(1))?,
        text(items.get(2))?,
        text(items.get(3))?,
    ])
}

macro_rules! sequence {
    ([T, const $len:ident: usize] $type:ty) => {
        sequence!([T, const $len: usize] $type, few_texts);
    };
    ([$($generics:tt)*] $type:ty $(, $glance:ident)?) => {
        impl<Kind, A: Reading<Kind, T>, B, C, $($generics)*> Items<Kind, (A, B, C)> for $type {
            #[inline]
            fn visit_items<S: Sink>(&self, sink: &mut S) {
                sink.shape(Shape::ListStart);
                self.into_iter().for_each(|item| {
                    sink.shape(Shape::Item);
                    A::read(&item, sink);
                });
                sink.shape(Shape::ListEnd);
            }
        }
        value_from_items!([Kind, $($generics)*] $type, Kind, $(glance $glance,)? where T: Value<Kind>);
    };
}
for_each_sequence!(sequence);

macro_rules! map {
    ([$($generics:tt)*] $type:ty) => {
        impl<A: Reading<Json, T>, B, C, $($generics)*> Items<Json, (A, B, C)> for $type
        where
            K: Display,
        {
            fn visit_items<S: Sink>(&self, sink: &mut S) {
                sink.shape(Shape::MapStart);
                for (key, item) in self {
                    sink.shape(Shape::Key(key));
                    A::read(item, sink);
                }
                sink.shape(Shape::MapEnd);
            }
        }
        value_from_items!([$($generics)*] $type, Json, where K: Display, T: Value<Json>);
    };
}
for_each_map!(map);

/// Each item is `index Type Reading`.
macro_rules! tuple {
    (@flagged $pair:ident $sink:ident, $a:tt $first:ident $A:ident, $b:tt $second:ident $B:ident) => {
        if $sink.reads_flagged_pairs()
            && let Presence::Flag(is_set) = <$B as Reading<Kind, $second>>::presence(&$pair.1)
        {
            $sink.shape(Shape::TupleStart);
            if is_set {
                <$A as Reading<Kind, $first>>::read(&$pair.0, $sink);
            }
            return $sink.shape(Shape::TupleEnd);
        }
    };
    (@flagged $($other:tt)*) => {};
    ($($index:tt $item:ident $reading:ident),*) => {
        impl<Kind, A, B, C, $($item),*> Items<Kind, (A, B, C)> for ($($item,)*)
        where
            $($reading: Reading<Kind, $item>),*
        {
            #[inline]
            fn visit_items<S: Sink>(&self, sink: &mut S) {
                tuple!(@flagged self sink, $($index $item $reading),*);
                sink.shape(Shape::TupleStart);
                $(
                    sink.shape(Shape::Field);
                    <$reading as Reading<Kind, $item>>::read(&self.$index, sink);
                )*
                sink.shape(Shape::TupleEnd);
            }
        }
        value_from_items!([Kind, $($item),*] ($($item,)*), Kind, where $($item: Value<Kind>),*);
    };
}
tuple!(0 T0 A);
tuple!(0 T0 A, 1 T1 B);
tuple!(0 T0 A, 1 T1 B, 2 T2 C);

/// A mask has three places, so a longer tuple has no item that is only `Display`.
macro_rules! long_tuples {
    ([$($done:tt $done_item:ident)*]) => {};
    ([$($done:tt $done_item:ident)*] $index:tt $item:ident $($rest:tt)*) => {
        tuple!($($done $done_item AsValue,)* $index $item AsValue);
        long_tuples!([$($done $done_item)* $index $item] $($rest)*);
    };
}
long_tuples!([0 T0 1 T1 2 T2] 3 T3 4 T4 5 T5 6 T6 7 T7 8 T8 9 T9 10 T10 11 T11);
