//! A call of a component, from its start to its result.

use std::hint::black_box;
use std::marker::PhantomData;
use std::mem::take;

use super::content::Unwritten;
use super::faults::{Errors, Refusals, subject};
use super::given::{Fit, Unfit};
use super::names::{Checks, Name, Names};
use super::slots::{At, Slots};
use crate::buffer::detached;
use crate::builder::Returned;
use crate::outlet::{Mode, Outlet};
use crate::{Builder, Html};

/// The function `F` of a component, whose slots are `P`.
///
/// A tag keeps it apart from its props, so that the optimiser sees at once what is called.
pub struct Callee<F, P>(F, PhantomData<fn(P) -> P>);

impl<F: Function, P: Slots> Callee<F, P> {
    /// A call with no props yet. Slots, and the props that follow a closure, are gathered in another.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn call(&self) -> Call<F, P> {
        Call {
            function: PhantomData,
            props: P::EMPTY,
        }
    }

    /// Where the tag gathers rest attributes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn attrs(&self) -> F::Attrs {
        F::Attrs::default()
    }
}

/// The props that a call of the function `F` has been given so far.
pub struct Call<F, P> {
    function: PhantomData<fn() -> F>,
    pub(super) props: P,
}

impl<F, P: Slots> Call<F, P> {
    /// Gives the `outcome` of a value's conversion to the prop `name`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn put<C, I, K, T, O>(self, _name: Name<C, I, K, T>, outcome: O) -> O::Next
    where
        O: Outcome<Self, C, I>,
    {
        outcome.put(self)
    }

    /// Goes on after a value that fits. For any other, `put` gives a type that has the message.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn checked(self) -> Self {
        self
    }

    /// Goes on after attributes that no prop can have, which the argument has added.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn rest<A>(self, _added_to: &A) -> Self {
        self
    }
}

/// What became of a value for the slot `I` of a `Call` of the component `C`.
pub trait Outcome<Call, C, I> {
    /// The call, or what refuses the value.
    type Next;

    /// Gives the value to `call`.
    fn put(self, call: Call) -> Self::Next;
}

impl<F, P: At<I, Type = T>, C, I, T> Outcome<Call<F, P>, C, I> for Fit<T> {
    type Next = Call<F, P>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(self, mut call: Call<F, P>) -> Call<F, P> {
        call.props.put(self.0);
        call
    }
}

impl<Call, C: Refusals, I, V> Outcome<Call, C, I> for Unfit<V> {
    type Next = Errors<C, I, Call, subject::Value<V>>;

    fn put(self, _: Call) -> Self::Next {
        unreachable!("a tag with this value does not compile")
    }
}

/// Starts the calls of the component `C`, which returns `Html`, and may write it to its caller's builder.
pub struct InPlace<C>(pub PhantomData<C>);

/// Starts the calls of the component `C`, which returns something else.
pub struct Returning<C>(pub PhantomData<C>);

/// Starts the calls of the component `C`, which returns a future.
pub struct Awaiting<C>(pub PhantomData<C>);

// These are pointers: with the function's own type, rustc would report each unmet bound twice.
pub struct Writes<M, A, P>(fn(Outlet<&mut Builder, M>, Unwritten, A, P));
pub struct Returns<Style, A, P, R>(fn(A, P) -> R, PhantomData<fn() -> Style>);

/// The function of a component.
pub trait Function {
    /// What it takes rest attributes in.
    type Attrs: Default;
}

impl<M, A: Default, P> Function for Writes<M, A, P> {
    type Attrs = A;
}

impl<Style, A: Default, P, R> Function for Returns<Style, A, P, R> {
    type Attrs = A;
}

macro_rules! starts {
    ($($style:ident [$($result:ident)?] $function:ty => $held:ty, |$it:ident| $hold:expr;)*) => {$(
        impl<C> $style<C> {
            /// Starts a call of `function`, which takes rest attributes in an `A`, for a tag with the entries `L`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn start<M: Mode, A: Default, P: Slots, L: Names<C, P>, $($result)?>(
                self,
                _: M,
                $it: $function,
                _: [L; 0],
            ) -> (Callee<$held, P>, L::List) {
                // The optimiser cannot inline a function that it does not see.
                let $it = if M::IS_COMPACT { black_box($it) } else { $it };
                (Callee($hold, PhantomData), L::LIST)
            }

            /// Starts the checks of a tag with the entries `L`.
            pub const fn checks<L>(self, _: *const L) -> Checks<C, L> {
                Checks(PhantomData)
            }
        }
    )*};
}
starts! {
    InPlace [] fn(Outlet<&mut Builder, M>, Unwritten, A, P) -> () => Writes<M, A, P>, |function| Writes(function);
    Returning [R] fn(A, P) -> R => Returns<Self, A, P, R>, |function| Returns(function, PhantomData);
    Awaiting [R] fn(A, P) -> R => Returns<Self, A, P, R>, |function| Returns(function, PhantomData);
}

impl<M: Mode, A: Default, P> Call<Writes<M, A, P>, P> {
    /// Ends a tag that stands in markup.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn render(self, callee: Callee<Writes<M, A, P>, P>, attrs: &mut A, out: &mut Builder) {
        self.render_with(callee, None, attrs, out);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn render_with(
        self,
        callee: Callee<Writes<M, A, P>, P>,
        content: Unwritten,
        attrs: &mut A,
        out: &mut Builder,
    ) {
        (callee.0.0)(Outlet(out, M::default()), content, take(attrs), self.props);
    }

    /// Ends a tag that is a whole expression. Its value is in `out`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn output(self, callee: Callee<Writes<M, A, P>, P>, attrs: &mut A, out: &mut Builder) {
        self.render(callee, attrs, out);
    }
}

impl<Style, A: Default, P, R> Call<Returns<Style, A, P, R>, P> {
    /// Ends a tag that is a whole expression.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn output(
        self,
        callee: Callee<Returns<Style, A, P, R>, P>,
        attrs: &mut A,
        _: &mut Builder,
    ) -> Returned<R> {
        Returned((callee.0.0)(take(attrs), self.props))
    }
}

impl<C, A: Default, P, R> Call<Returns<Returning<C>, A, P, R>, P> {
    /// Ends a tag that stands in markup.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn render(
        self,
        callee: Callee<Returns<Returning<C>, A, P, R>, P>,
        attrs: &mut A,
        out: &mut Builder,
    ) where
        R: IsMarkup<C>,
    {
        self.output(callee, attrs, out).0.append_to(out);
    }
}

impl<C, A, P, R> Call<Returns<Awaiting<C>, A, P, R>, P> {
    /// Cannot be called.
    pub fn render(self, _: impl Sized, _: &mut A, _: &mut Builder)
    where
        (): IsNotAsync<C>,
    {
    }
}

#[diagnostic::on_unimplemented(
    message = "`<{C}>` returns `{Self}`, so its tag needs a hole and `?`",
    label = "write `{{<{C} …/>?}}`"
)]
pub trait IsMarkup<C> {
    fn append_to(self, out: &mut Builder);
}

#[diagnostic::do_not_recommend]
impl<C> IsMarkup<C> for Html {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn append_to(self, out: &mut Builder) {
        out.text(self);
    }
}

#[diagnostic::do_not_recommend]
impl<C> IsMarkup<C> for Option<Html> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn append_to(self, out: &mut Builder) {
        out.text(self);
    }
}

#[diagnostic::on_unimplemented(
    message = "`<{C}>` is async, so its tag needs a hole and `.await`",
    label = "write `{{<{C} …/>.await}}`"
)]
pub trait IsNotAsync<C> {}

/// Ends a tag whose component was given `out` at `start`, and returned `html`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn written(start: usize, html: Html, out: &mut Builder) {
    if take(&mut out.is_written_in_place) {
        // It is empty, and owns nothing.
        std::mem::forget(html);
    } else {
        detached(out, |out| replace_from(out, start, html));
    }
}

/// The value of a call from plain Rust, whose component was given `out` and returned `html`.
#[inline]
pub fn returned(html: Html, out: Builder) -> Html {
    if out.is_written_in_place {
        out.finish()
    } else {
        html
    }
}

/// Writes what a component returned. A `return` in a hole may have left a part of its last template
/// after `start`.
#[inline(never)]
#[allow(improper_ctypes_definitions, reason = "only Rust calls it")]
extern "C" fn replace_from(out: &mut Builder, start: usize, html: Html) {
    if out.position() > start {
        _ = out.split_off(start);
    }
    out.text(html);
}
