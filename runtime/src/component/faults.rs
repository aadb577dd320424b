//! The errors and warnings of a tag.
//!
//! An error is a bound that nothing meets, with the message on its trait, and a warning is a deprecated
//! field. A name comes as a type parameter of `tag!`'s own, since rustc prints those without a path.
//! `#[component]` writes the traits and the fields whose messages name its props.

use std::marker::PhantomData;

use super::call::Returning;
use super::index::{Index, Nth, Pair};
use super::props::Props;
use super::slots::{NoAttrs, kind};
use crate::Html;

/// A component, which has the errors and warnings that name its props.
pub trait Refusals {
    /// A struct whose method `checked` has every error, for the [`Faults`] `L`. Then a list with a
    /// struct for each index that has a warning, whose deprecated field `next` is an `L`.
    type Messages<L>: Pair;
}

/// Stands for no fault. It alone implements the traits of a component's errors.
pub enum Never {}

/// The subjects of an error, as the types of [`Faults`] after `Next`.
pub(super) mod subject {
    use super::Never;

    pub type Value<V> = (V, Never, Never, Never, (), ());
    pub type Missing = (Never, (), Never, Never, (), ());
    pub type Unknown<Name> = (Never, Never, (), Never, Name, ());
    pub type Words<First, Second> = (Never, Never, Never, (), First, Second);
}

/// What the errors of a component bound. That which is not at fault is [`Never`].
pub trait Faults {
    /// What the tag goes on with.
    type Next;
    /// The type of a value that does not fit the prop at `I`.
    type Value<I: Index>;
    /// That the prop at `I` is missing.
    type Missing<I: Index>;
    /// That the name `First` is unknown, and is near that of the prop at `I`.
    type Unknown<I: Index>;
    /// That the name `First-Second` is unknown.
    type Words;
    /// The name, or its first word.
    type First;
    /// Its second word.
    type Second;
}

impl<At: Index, Next, V, M, U, W, F, S> Faults for (At, Next, (V, M, U, W, F, S)) {
    type Next = Next;
    type Value<I: Index> = I::IfSame<At, V>;
    type Missing<I: Index> = I::IfSame<At, M>;
    type Unknown<I: Index> = I::IfSame<At, U>;
    type Words = W;
    type First = F;
    type Second = S;
}

/// The errors of the component `C`, for the [`subject`] `S` at the index `I`.
pub(super) type Errors<C, I, Next, S> = <<C as Refusals>::Messages<(I, Next, S)> as Pair>::First;

/// No fault.
pub struct Fine;

/// Content for a component that takes none.
pub struct NoContent<C = (), Next = ()>(PhantomData<(C, Next)>);

/// An error whose message the component has at the index `I`.
pub struct About<I>(PhantomData<I>);

/// A warning whose message the component has at the index `I`.
pub struct Doubt<I>(PhantomData<I>);

/// A fault of a tag of the component `C`, with the [`subject`] `S`. The checks go on with `Next`.
pub trait Fault<C, Next, S> {
    /// Its method `checked` has any error, and gives a struct whose field `next` has any warning.
    type Checks;
}

/// What has no error, but the warning of `T`.
pub struct Passed<T>(PhantomData<T>);

/// What has no warning, and no error.
pub struct Quiet<Next> {
    pub next: Next,
}

impl<Next> Quiet<Next> {
    pub const fn checked(self) -> Self {
        self
    }
}

impl<T> Passed<T> {
    pub const fn checked(&self) -> T {
        unreachable!()
    }
}

#[rustfmt::skip]
impl<C, Next> NoContent<C, Next> {
    /// Cannot be called.
    pub const fn checked(&self) -> Next where (): TakesContent<C> { unreachable!() }
}

impl<C, Next, S> Fault<C, Next, S> for Fine {
    type Checks = Quiet<Next>;
}

impl<C, Next, Name> Fault<C, Next, subject::Unknown<Name>> for NoContent {
    type Checks = NoContent<Name, Quiet<Next>>;
}

impl<C: Refusals, I, Next, S> Fault<C, Next, S> for About<I> {
    type Checks = Errors<C, I, Quiet<Next>, S>;
}

impl<C, I, Next, S> Fault<C, Next, S> for Doubt<I>
where
    C: Refusals<Messages<Next>: Pair<Second: Nth<I>>>,
{
    type Checks = Passed<<<C::Messages<Next> as Pair>::Second as Nth<I>>::Item>;
}

/// The result of a check.
pub struct Holds<const IS_FINE: bool>;

#[allow(missing_docs, reason = "they do nothing")]
impl Holds<true> {
    pub const fn spread<C>(self) {}
    pub const fn once<C, Name>(self) {}
    pub const fn safe<C, Name>(self) {}
    pub const fn attribute<C, Name>(self) {}
    pub const fn slot<C, Name>(self) {}
    pub const fn many<C, Name>(self) {}
}

#[allow(missing_docs, reason = "they cannot be called")]
#[rustfmt::skip]
impl Holds<false> {
    pub const fn spread<C>(self) where (): TakesSpread<C> {}
    pub const fn once<C, Name>(self) where (): IsGivenOnce<C, Name> {}
    pub const fn safe<C, Name>(self) where (): IsSafe<C, Name> {}
    pub const fn attribute<C, Name>(self) where (): IsNoProp<C, Name> {}
    pub const fn slot<C, Name>(self) where (): TakesSlot<C, Name> {}
    pub const fn many<C, Name>(self) where (): TakesMany<C, Name> {}
}

#[diagnostic::on_unimplemented(
    message = "`<{C}>` takes no content, since it has no prop `children`",
    label = "this tag has content"
)]
pub trait TakesContent<C> {}

#[diagnostic::on_unimplemented(
    message = "`<{C}>` cannot take a spread, since it has no `#[prop(rest)]`",
    label = "nothing takes this"
)]
pub trait TakesSpread<C> {}

#[diagnostic::on_unimplemented(
    message = "`<{C}>` is given the prop `{Name}` twice",
    label = "given again"
)]
pub trait IsGivenOnce<C, Name> {}

#[diagnostic::on_unimplemented(
    message = "`<{C}>` passes `{Name}` on as an attribute, and there a hole cannot stand inside a JavaScript string, regex or comment, after `javascript:`, or inside a tag of `srcdoc`",
    label = "this is not a prop"
)]
pub trait IsSafe<C, Name> {}

#[diagnostic::on_unimplemented(
    message = "`{Name}` is a prop of `<{C}>`, and only an attribute can be a default or stand in control flow",
    label = "give the prop its value with `=`",
    note = "for a prop that is given only at times, pass an `Option`, as in `flag.then_some(value)`"
)]
pub trait IsNoProp<C, Name> {}

#[diagnostic::on_unimplemented(
    message = "`<{C}>` has no prop `{Name}` for this slot",
    label = "a slot gives the prop of its name"
)]
pub trait TakesSlot<C, Name> {}

#[diagnostic::on_unimplemented(
    message = "`<{C}>` takes the slot `{Name}` only once",
    label = "this slot may repeat",
    note = "a prop of the type `Vec<_>` takes any number"
)]
pub trait TakesMany<C, Name> {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is a type, and not a component",
    label = "a tag with a capital letter needs a function with `#[fusion::component]`"
)]
pub trait IsComponent {}

/// Stands in for the hidden items of a component, so that a tag of another type is one error.
#[allow(missing_docs, reason = "`#[component]` writes the same items")]
pub trait NotAComponent: Sized {
    const __PROPS: Props = Props {
        list: &[],
        has_rest: false,
        is_broken: true,
        drops: &[],
    };
    const __DROPS: &'static [&'static str] = &[];
    const __STYLE: Returning<Self> = Returning(PhantomData);

    fn __fields<Others>(others: Others) -> Others {
        others
    }

    fn __render(_: NoAttrs, _: kind::Ignored) -> Html
    where
        Self: IsComponent,
    {
        Html::new()
    }
}

impl<T> NotAComponent for T {}
