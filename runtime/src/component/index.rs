//! What a name in a tag stands for, as a type.
//!
//! [`Props`](super::props::Props) answers with a number, which a tag writes as the length of an
//! array of `()`. That is the shortest type with a constant in it.

use std::marker::PhantomData;

use super::faults::{About, Doubt, Fine, Never, NoContent};
use super::props::{DOUBT, FAULT, NO_CONTENT};
use super::slots::kind::Rest;

/// The index of a name that is no prop's. `#[prop(rest)]` takes it as the kind `K`.
pub struct Other<K>(PhantomData<K>);

/// The index of any prop but the first.
pub trait Later {
    /// The index before it.
    type Before: Index;
}

/// An index, which can be compared with another.
pub trait Index {
    /// `First` for the first index, and else `Other`.
    type IfFirst<First, Other>;
    /// The index before it, if there is one.
    type Lower: Index;
    /// `T` if it is the index `I`, and else [`Never`].
    type IfSame<I: Index, T>;
}

impl Index for At0 {
    type IfFirst<First, Other> = First;
    type Lower = Self;
    type IfSame<I: Index, T> = I::IfFirst<T, Never>;
}

impl<L: Later> Index for L {
    type IfFirst<First, Other> = Other;
    type Lower = L::Before;
    type IfSame<I: Index, T> = <L::Before as Index>::IfSame<I::Lower, I::IfFirst<Never, T>>;
}

/// A tuple of two.
pub trait Pair {
    /// The type of its first item.
    type First;
    /// That of its second.
    type Second;
}

impl<First, Second> Pair for (First, Second) {
    type First = First;
    type Second = Second;
}

/// A list, `(A, (B, ()))`, with an item at the index `I`.
pub trait Nth<I> {
    /// The type of that item.
    type Item;
}

impl<First, Others> Nth<At0> for (First, Others) {
    type Item = First;
}

impl<I: Later, First, Others: Nth<I::Before>> Nth<I> for (First, Others) {
    type Item = Others::Item;
}

/// An answer of `Props`.
pub trait Code {
    /// The index of the prop, or else `Other<K>`.
    type Index<K>;
    /// What is wrong.
    type Fault;
}

/// The code of a name that is no prop's, and has no fault.
pub type NoProp = [(); 48];

impl Code for NoProp {
    type Index<K> = Other<K>;
    type Fault = Fine;
}

impl Code for [(); NO_CONTENT] {
    type Index<K> = Other<K>;
    type Fault = NoContent;
}

macro_rules! indices {
    ($last:ident $number:literal) => { indices!(@fault $last $number); };
    ($index:ident $number:literal $next:ident $($others:tt)*) => {
        indices!(@fault $index $number);

        impl Code for [(); $number] {
            type Index<K> = $index;
            type Fault = Fine;
        }

        impl Later for $next {
            type Before = $index;
        }

        indices!($next $($others)*);
    };
    (@fault $index:ident $number:literal) => {
        /// The index of a prop, or the number of props.
        pub enum $index {}

        impl Code for [(); FAULT + $number] {
            type Index<K> = Other<K>;
            type Fault = About<$index>;
        }

        impl Code for [(); DOUBT + $number] {
            type Index<K> = Other<K>;
            type Fault = Doubt<$index>;
        }
    };
}
// `#[component]` refuses more than 48 props.
indices! {
    At0 0 At1 1 At2 2 At3 3 At4 4 At5 5 At6 6 At7 7 At8 8 At9 9 At10 10 At11 11 At12 12 At13 13
    At14 14 At15 15 At16 16 At17 17 At18 18 At19 19 At20 20 At21 21 At22 22 At23 23 At24 24 At25 25
    At26 26 At27 27 At28 28 At29 29 At30 30 At31 31 At32 32 At33 33 At34 34 At35 35 At36 36 At37 37
    At38 38 At39 39 At40 40 At41 41 At42 42 At43 43 At44 44 At45 45 At46 46 At47 47 At48 48
}

/// The code of a name, after the kind that `#[prop(rest)]` takes it as, unless that is the usual one.
pub trait Entry {
    /// Where its value goes.
    type Index;
    /// What is wrong with it.
    type Fault;
}

impl<const N: usize> Entry for [(); N]
where
    Self: Code,
{
    type Index = <Self as Code>::Index<Rest>;
    type Fault = <Self as Code>::Fault;
}

impl<K, C: Code> Entry for (K, C) {
    type Index = C::Index<K>;
    type Fault = C::Fault;
}
