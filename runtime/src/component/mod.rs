//! What a component's tag expands to.
//!
//! `#[component] fn Card(…)` adds a type `Card::__Component` with two items. `__PROPS` lists the props, and a
//! tag looks each name up in it while compiling, so that an unknown or missing prop is a plain
//! error. `__render` takes the props as a list of [`Slot`]s. A tag never names their types: they
//! are inferred from that function, with its lifetimes, generics and bounds.

mod convert;
mod given;
mod message;
mod props;
mod slots;

pub use self::given::Given;
pub use self::props::{Prop, Props};
pub use self::slots::{At, Empty, Expects, Slot, kind};
use crate::buffer::push;
use crate::value::{Sink, Value, write_numbers_to};
use crate::{Attrs, Builder, Html, SizeHint};

/// A component, and the props that it has been given so far.
pub struct Call<A, P> {
    /// A pointer: with the function's own type here, rustc would report each unmet bound twice.
    render: fn(&mut Builder, A, P) -> Html,
    props: P,
    rest: A,
}

/// Where a component gathers the attributes that are not props: `Attrs`, or `()` if it takes none.
pub trait Gathers: Default {
    /// The attributes, if it takes any.
    fn attrs(&mut self) -> Option<&mut Attrs>;
}

impl Gathers for Attrs {
    #[inline]
    fn attrs(&mut self) -> Option<&mut Attrs> {
        Some(self)
    }
}

impl Gathers for () {
    #[inline]
    fn attrs(&mut self) -> Option<&mut Attrs> {
        None
    }
}

/// The prop at `N` in the list `P`, given a `V` that is not converted yet.
type GivenTo<A, P, const N: usize, V> =
    Given<given::Last<Call<A, P>, N, <P as At<N>>::Kind, <P as At<N>>::Type, V>>;

impl<A: Gathers, P: Empty> Call<A, P> {
    /// Starts a call of `render`.
    #[inline]
    pub fn new(render: fn(&mut Builder, A, P) -> Html) -> Self {
        Self {
            render,
            props: P::empty(),
            rest: A::default(),
        }
    }

    /// Gives the value of a hole.
    #[inline]
    pub fn prop<const N: usize, V>(self, name: &'static str, value: V) -> GivenTo<A, P, N, V>
    where
        P: At<N, Kind: Expects<<P as At<N>>::Type, V>>,
    {
        Given::new(self, name, value, false)
    }

    /// Gives a literal, or else `attribute` if the name is not a prop's.
    #[inline]
    pub fn literal<const N: usize, V>(
        mut self,
        name: &'static str,
        attribute: &'static str,
        value: V,
    ) -> GivenTo<A, P, N, V>
    where
        P: At<N, Kind: Expects<<P as At<N>>::Type, V>>,
    {
        self.add_if_rest::<N>(name, attribute);
        Given::new(self, name, value, true)
    }

    /// Gives a template string, which is in an `Html` only for its pooled buffer. If the name is not
    /// a prop's, `text` is the whole attribute.
    #[inline]
    pub fn string<'a, const N: usize, V>(
        mut self,
        name: &'static str,
        text: &'a mut Html,
    ) -> GivenTo<A, P, N, V>
    where
        P: At<N, Kind: slots::TakesString<'a, Value = V>>,
    {
        self.add_if_rest::<N>(name, text.as_str());
        let value = <P::Kind as slots::TakesString>::from_string(&mut text.0);
        Given::new(self, name, value, true)
    }

    #[inline]
    fn add_if_rest<const N: usize>(&mut self, name: &'static str, attribute: &str) {
        if let (props::REST, Some(rest)) = (N, self.rest.attrs()) {
            push(&mut rest.__written(name).buffer, attribute);
        }
    }

    /// Gives attributes for `#[prop(rest)]`. Finding `N` proves that the component has that.
    #[inline]
    #[must_use]
    pub fn rest<const N: usize>(mut self, attrs: Attrs) -> Self {
        if let Some(rest) = self.rest.attrs() {
            rest.append(attrs);
        }
        self
    }

    /// Renders the component. Finding `IS_COMPLETE` proves that no prop is missing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn render<const IS_COMPLETE: bool>(self, out: &mut Builder) {
        let start = out.position();
        let html = (self.render)(out, self.rest, self.props);
        if !std::mem::take(&mut out.is_finished_in_place) {
            // A `return` in a hole may have left a part of the component's last template here.
            out.buffer.truncate(start);
            out.text(html);
        }
    }
}

/// Runs a component's `body` for a call from plain Rust.
#[inline]
pub fn call_directly(hint: &'static SizeHint, body: impl FnOnce(&mut Builder) -> Html) -> Html {
    let mut out = Builder::with_hint(hint);
    let html = body(&mut out);
    if std::mem::take(&mut out.is_finished_in_place) {
        out.finish()
    } else {
        html
    }
}

#[doc(hidden)]
impl Builder {
    /// Ends a component's last template, which wrote to the caller's builder. The `Html` is empty.
    #[inline]
    pub fn __finish_in_place(&mut self) -> Html {
        self.is_finished_in_place = true;
        Html::default()
    }

    /// Appends a hole of a template string that is a prop, with nothing escaped.
    #[inline]
    pub fn prop_text(&mut self, value: impl Value) {
        value.visit(&mut Unescaped(&mut self.buffer));
    }

    /// `&mut self`, whether generated code holds a builder or a reference to one.
    #[inline]
    pub fn reborrow(&mut self) -> &mut Self {
        self
    }
}

struct Unescaped<'a>(&'a mut String);

impl Sink for Unescaped<'_> {
    #[inline]
    fn text(&mut self, text: &str) {
        push(self.0, text);
    }

    #[inline]
    fn raw(&mut self, text: &str) {
        push(self.0, text);
    }

    write_numbers_to!(|sink| sink.0);
}
