//! Named slots, such as `<:header>…</:header>`.
//!
//! Each is the tag of a hidden component, whose value goes into the prop of its name. `#[slot]`
//! makes that component for a struct, and any other prop has [`Slot`].

use std::marker::PhantomData;

use super::call::{Call, Callee, Returns};
use super::names::Name;
use super::slots::{At, Slots};
use crate::builder::Returned;

/// A prop that is one slot.
pub const ONE: u8 = 0;
/// A prop that is an `Option` of one.
pub const OPTIONAL: u8 = 1;
/// A prop that is a `Vec` of them.
pub const MANY: u8 = 2;
/// No prop, which is an error already.
pub const UNKNOWN: u8 = 3;
/// The index that stands for any prop with no `#[prop(slot)]`.
pub const PLAIN: usize = usize::MAX;

/// A struct with `#[slot]`.
#[diagnostic::on_unimplemented(
    message = "`#[prop(slot)]` takes a struct with `#[fusion::slot]`, and `{Self}` has none",
    note = "a prop of the type `Html` takes a slot without `#[prop(slot)]`"
)]
pub trait SlotType {
    /// The component that makes one.
    type Tag;
}

/// A component whose prop at `N` takes slots.
pub trait SlotTag<const N: usize> {
    /// The component that makes one.
    type Tag;
}

impl<C> SlotTag<PLAIN> for C {
    type Tag = Slot;
}

/// A slot that is only its content: markup, or a closure.
#[crate::component]
pub fn Slot<T>(children: T) -> Filled<T> {
    Filled::new(children)
}

/// The value of a slot. It is invariant, so that a closure has the very type that the prop's bounds are on.
pub struct Filled<T>(T, PhantomData<fn(T) -> T>);

impl<T> Filled<T> {
    /// Wraps `slot`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(slot: T) -> Self {
        Self(slot, PhantomData)
    }
}

/// How many slots a prop takes.
pub struct Shape<const SHAPE: u8>;

/// A shape that a prop of the type `T` has, if each slot gives an `Item`.
pub trait Gathers<T, Item> {
    /// The prop, with one more slot.
    fn with(prop: Option<T>, item: Item) -> T;
}

impl<T> Gathers<T, T> for Shape<ONE> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with(_: Option<T>, item: T) -> T {
        item
    }
}

impl<T> Gathers<Option<T>, T> for Shape<OPTIONAL> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with(_: Option<Option<T>>, item: T) -> Option<T> {
        Some(item)
    }
}

impl<T> Gathers<Vec<T>, T> for Shape<MANY> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn with(prop: Option<Vec<T>>, item: T) -> Vec<T> {
        let mut items = prop.unwrap_or_default();
        items.push(item);
        items
    }
}

impl<Item> Gathers<(), Item> for Shape<UNKNOWN> {
    fn with(_: Option<()>, _: Item) {}
}

/// The prop at `I` among `P`, which has the shape `S` and awaits a slot.
pub struct OpenSlot<'a, P, I, S>(&'a mut P, PhantomData<fn() -> (I, S)>);

impl<F, P: Slots> Call<F, P> {
    /// Starts a slot.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slot<C, I, K, T, S>(&mut self, _: Name<C, I, K, T>, _: S) -> OpenSlot<'_, P, I, S> {
        OpenSlot(&mut self.props, PhantomData)
    }

    /// Gives the `slots` that an empty call has gathered.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn slots(mut self, slots: Self) -> Self {
        self.props.merge(slots.props);
        self
    }
}

impl<P: At<I>, I, S> OpenSlot<'_, P, I, S> {
    /// Gives the slot's tag its type, so that a closure in it has those of its parameters.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect<Style, A, Q, Item>(&self, _: &Callee<Returns<Style, A, Q, Filled<Item>>, Q>)
    where
        S: Gathers<P::Type, Item>,
    {
    }

    /// Ends the slot.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill<Item>(self, Returned(Filled(item, _)): Returned<Filled<Item>>)
    where
        S: Gathers<P::Type, Item>,
    {
        let prop = S::with(self.0.take(), item);
        self.0.put(prop);
    }
}
