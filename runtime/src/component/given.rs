//! Chooses how a value becomes a prop or an attribute.
//!
//! As for holes, each level has `set` only for some types and dereferences to the next. The type
//! itself comes first, so that `None` and `x.into()` are inferred as for an argument.

use std::fmt::Display;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use super::convert::Takes;
use super::slots::kind::{
    Checked, CheckedSlice, CheckedSome, Coerced, Converted, ConvertedSome, Declared, Ignored, Late,
    MarkupAllowed, MarkupDenied, MarkupWarned, Rest, RestHandler,
};
use crate::attrs::LiteralAttribute;
use crate::hole::{AsDisplayedItems, AsHtml, Code, HtmlAt, TextNotMarkup, Trusted};
use crate::url::Url;
use crate::value::{AsDisplay, AsValue, Once, Plain, Read, Reading, Value};
use crate::{Attrs, Html, Render};

/// A slot of the kind `K` and the type `T`, which awaits its value.
///
/// It knows neither its component nor its call, so all props of one type share their code.
pub struct Named<K, T>(PhantomData<fn(T) -> (K, T)>);

impl<K, T> Clone for Named<K, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, T> Copy for Named<K, T> {}

/// The name that a value has if it is an attribute, and the `name_code` of that.
pub(super) type RestName = (&'static str, u16);

impl<K, T> Named<K, T> {
    pub(super) const NEW: Self = Self(PhantomData);

    /// Gives the value of a hole.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value<V>(self, name: RestName, value: V) -> Given<Last<K, T, V, Hole>>
    where
        K: Expects<T, V, Lending>,
    {
        self.given(value, Hole(name))
    }

    /// Gives the value of a hole that is a call, a macro or an array, and so may need a borrow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn result<V>(self, name: RestName, value: V) -> Given<Last<K, T, V, Hole>>
    where
        K: Expects<T, V, Owning>,
    {
        self.given(value, Hole(name))
    }

    /// Gives content that has been evaluated.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rendered(self, content: Html) -> Given<Last<K, T, Html, Hole>> {
        self.given(content, Hole(("children", 0)))
    }

    /// Gives the flag of `name?={flag}`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn flag(self, name: RestName, flag: bool) -> Given<Last<K, T, bool, Presence>> {
        self.given(flag, Presence(name))
    }

    /// Gives a literal, or else `attribute` if the name is not a prop's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal<V>(
        self,
        value: V,
        attribute: &'static LiteralAttribute,
    ) -> Given<Last<K, T, V, Literal>>
    where
        K: Expects<T, V, Lending>,
    {
        self.given(value, Literal(attribute))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn given<V, S>(self, value: V, source: S) -> Given<Last<K, T, V, S>> {
        Given(Second(Third(Fourth(Fifth(Last {
            value: Some(value),
            source,
            types: PhantomData,
        })))))
    }
}

/// The value of a prop, or `()` for an attribute that has been added.
pub struct Fit<T>(pub(super) T);

/// A value of the type `V`, which no conversion fits.
pub struct Unfit<V>(PhantomData<V>);

/// A kind of slot that a hole of the type `V` is passed to, for a prop of the type `T`.
///
/// Where the only implementation has `V` equal to `T`, rustc coerces the hole to that.
pub trait Expects<T, V, Shape> {}

/// The shapes of a hole: one that may be written with `&`, and one that is not.
pub enum Lending {}
pub enum Owning {}

impl<Text, T, Shape> Expects<T, T, Shape> for Declared<Coerced, Text> {}
impl<Text, T> Expects<T, T, Lending> for Declared<CheckedSlice, Text> {}
impl<Text, T, V> Expects<T, V, Owning> for Declared<CheckedSlice, Text> {}
impl<Text, T, V, Shape> Expects<T, V, Shape> for Declared<Checked, Text> {}
impl<Text, T, V, Shape> Expects<T, V, Shape> for Declared<CheckedSome, Text> {}
impl<Text, T, V, Shape> Expects<T, V, Shape> for Declared<Converted, Text> {}
impl<Text, T, V, Shape> Expects<T, V, Shape> for Declared<ConvertedSome, Text> {}
impl<Text, T, V, Shape> Expects<T, V, Shape> for Declared<Late, Text> {}
impl<M, V, Shape> Expects<(), V, Shape> for Rest<M> {}
impl<V, Shape> Expects<(), V, Shape> for RestHandler {}
impl<V, Shape> Expects<(), V, Shape> for Ignored {}

/// The source of a value: a hole, with the attribute's name if it is one.
pub struct Hole(pub(super) RestName);
/// The source of a value: the flag of `name?={flag}`, with the same.
pub struct Presence(RestName);
/// The source of a value: a literal, with the whole attribute.
pub struct Literal(&'static LiteralAttribute);
/// The source of a value: content or a template string. If it is an attribute, it has been added.
pub struct Template;

/// The foot of the ladder, with a value of the type `V` from the source `S`.
pub struct Last<K, T, V, S> {
    value: Option<V>,
    source: S,
    types: PhantomData<fn() -> (K, T)>,
}

macro_rules! levels {
    ($($level:ident $next:ty;)*) => {$(
        /// A value on its way to a component. `L` is a [`Last`].
        pub struct $level<L>($next);

        impl<L> Deref for $level<L> {
            type Target = $next;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn deref(&self) -> &$next {
                &self.0
            }
        }

        impl<L> DerefMut for $level<L> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn deref_mut(&mut self) -> &mut $next {
                &mut self.0
            }
        }
    )*};
}
levels!(Given Second<L>; Second Third<L>; Third Fourth<L>; Fourth Fifth<L>; Fifth L;);

const ONCE: &str = "a tag calls `set` once";

impl<K, T, V, S> Last<K, T, V, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_value(&mut self) -> V {
        super::slots::present(self.value.take())
    }
}

/// Gives `$level` a `set` for props of the type `$prop` and values of the type `$value`.
macro_rules! props {
    ($($(#[$doc:meta])* $level:ident [$($generics:tt)*] $prop:ty, $value:ty, $source:ty, $convert:expr;)*) => {$(
        impl<How, Text, $($generics)*>
            $level<Last<Declared<How, Text>, $prop, $value, $source>>
        {
            $(#[$doc])*
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn set<A>(&mut self, _: &mut A) -> Fit<$prop> {
                Fit($convert(self.take_value()))
            }
        }
    )*};
}
props! {
    /// Passes a value of the prop's own type.
    Given [T, S] T, T, S, std::convert::identity;
    /// Passes a value to an optional prop.
    Second [V, S] Option<V>, V, S, Some;
    /// Passes a URL from the program's own source.
    Third [] Url, &'static str, Literal, Url::__literal;
    /// Passes a URL from the program's own source.
    Third [] Option<Url>, &'static str, Literal, |text| Some(Url::__literal(text));
    /// Passes a literal as the markup that shows it.
    Third [] Html, &'static str, Literal, shown;
    /// Passes a literal as the markup that shows it.
    Third [] Option<Html>, &'static str, Literal, |text| Some(shown(text));
    /// Passes a template string as the markup that shows it.
    Third [] Html, String, Template, shown;
    /// Passes a template string as the markup that shows it.
    Third [] Option<Html>, String, Template, |text| Some(shown(text));
}

#[inline]
fn shown(text: impl Render) -> Html {
    let mut out = crate::Builder::new();
    out.text(text);
    out.finish()
}

/// The level that converts a value. It is a trait so that lookup passes it by if there is no `Way`.
pub trait Convert<Way> {
    /// The type of the prop.
    type Prop;

    /// Passes the converted value.
    fn set<A>(&mut self, attrs: &mut A) -> Fit<Self::Prop>;
}

impl<How, Text, T, V, S, Way> Convert<Way> for Fourth<Last<Declared<How, Text>, T, V, S>>
where
    T: Takes<V, How, Way>,
{
    type Prop = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set<A>(&mut self, _: &mut A) -> Fit<T> {
        Fit(T::take(self.take_value()))
    }
}

/// The level that borrows a value. The ladder is a temporary, so it lasts until the tag ends.
pub trait Lend<'a, Way> {
    /// The type of the prop.
    type Prop;

    /// Passes a reference to the value.
    fn set<A>(&'a mut self, attrs: &mut A) -> Fit<Self::Prop>;
}

impl<'a, How, Text, T, V: 'a, S, Way> Lend<'a, Way> for Fifth<Last<Declared<How, Text>, T, V, S>>
where
    T: Takes<&'a V, How, Way>,
{
    type Prop = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn set<A>(&'a mut self, _: &mut A) -> Fit<T> {
        Fit(T::take(self.0.value.as_ref().expect(ONCE)))
    }
}

impl<How, Text, T, V, S> Last<Declared<How, Text>, T, V, S> {
    /// Leaves the error to the component, which knows the prop's name.
    pub fn set<A>(&mut self, _: &mut A) -> Unfit<V> {
        Unfit(PhantomData)
    }
}

impl<K, V> Last<K, (), V, Hole> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_attribute<R: Reading<Plain, W>, W>(
        &mut self,
        attrs: &mut Attrs,
        convert: impl FnOnce(V) -> W,
    ) -> Fit<()> {
        let (name, code) = self.source.0;
        attrs.__hole(name, code, Read::<R, W>::new(&convert(self.take_value())));
        Fit(())
    }
}

/// Gives `$level` a `set` for attributes whose values meet the bounds.
macro_rules! attributes {
    ($($level:ident [$($markup:ident)?] $kind:ty, [$($bounds:tt)*] $reading:ty, $convert:expr;)*) => {$(
        impl<V, $($markup)?> $level<Last<$kind, (), V, Hole>>
        where
            $($bounds)*
        {
            /// Adds the attribute, escaped for its name.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn set(&mut self, attrs: &mut Attrs) -> Fit<()> {
                self.add_attribute::<$reading, _>(attrs, $convert)
            }
        }
    )*};
}
attributes! {
    Given [M] Rest<M>, [V: Value] AsValue, |value| value;
    Given [] RestHandler, [V: Value + Code] AsValue, |value| value;
    Third [M] Rest<M>, [V: Iterator<Item: Value>] AsValue, Once::new;
    Fourth [M] Rest<M>, [V: Display] AsDisplay, |value| value;
}

/// Gives `set` to markup as an attribute's value, which is right in `srcdoc` and else likely a misspelt prop.
macro_rules! markup_attributes {
    ($($(#[$warning:meta])? $level:ident [$($bounds:tt)*];)*) => {$(
        impl<V: Render + HtmlAt<0>> Second<Last<Rest<$level>, (), V, Hole>> {
            /// Adds the attribute, escaped for its name.
            $(#[$warning])?
            #[inline]
            pub fn set(&mut self, attrs: &mut Attrs) -> Fit<()> where $($bounds)* {
                self.add_attribute::<AsHtml, _>(attrs, |value| value)
            }
        }
    )*};
}
markup_attributes! {
    #[deprecated(note = "this name is not a prop, so its markup becomes the text of an attribute\n\
        help: check the name against the component's props\n\
        note: `// fusion: allow(markup_as_attribute)` turns this warning off")]
    MarkupWarned [];
    MarkupAllowed [];
    MarkupDenied [V: TextNotMarkup];
}

impl<M, V> Last<Rest<M>, (), V, Hole> {
    /// Adds an attribute whose value is a container of `Display` items, or fails to compile.
    pub fn set(&mut self, attrs: &mut Attrs) -> Fit<()>
    where
        V: Displayable,
    {
        self.add_attribute::<V::Reading, _>(attrs, |value| value)
    }
}

/// A container of `Display` items.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the value of an attribute",
    label = "this name is not a prop, so it goes to `#[prop(rest)]`"
)]
pub trait Displayable: Sized {
    type Reading: Reading<Plain, Self>;
}

#[diagnostic::do_not_recommend]
impl<V> Displayable for V
where
    AsDisplayedItems: Reading<Plain, V>,
{
    type Reading = AsDisplayedItems;
}

impl<V> Last<RestHandler, (), V, Hole> {
    /// Cannot be called.
    pub fn set(&mut self, _: &mut Attrs) -> Fit<()>
    where
        V: Trusted,
    {
        Fit(())
    }
}

macro_rules! constant_attributes {
    ($([$($markup:ident)?] $kind:ty),*) => {$(
        impl<V, $($markup)?> Given<Last<$kind, (), V, Literal>> {
            /// Adds the attribute.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn set(&mut self, attrs: &mut Attrs) -> Fit<()> {
                attrs.__literal(self.source.0);
                Fit(())
            }
        }

        impl<$($markup)?> Given<Last<$kind, (), bool, Presence>> {
            /// Adds the attribute, with no value, or else its absence.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn set(&mut self, attrs: &mut Attrs) -> Fit<()> {
                let (name, code) = self.source.0;
                let out = attrs.__written(name, fusion_rules::read_name_code(code).0);
                out.attribute(name, self.take_value());
                Fit(())
            }
        }
    )*};
}
constant_attributes!([M] Rest<M>, [] RestHandler);

macro_rules! nothing_to_set {
    ($([$($generics:tt)*] $kind:ty, $source:ty;)*) => {$(
        impl<V, $($generics)*> Given<Last<$kind, (), V, $source>> {
            /// Goes on.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn set<A>(&mut self, _: &mut A) -> Fit<()> {
                Fit(())
            }
        }
    )*};
}
nothing_to_set! {
    [M] Rest<M>, Template;
    [] RestHandler, Template;
    [S] Ignored, S;
}
