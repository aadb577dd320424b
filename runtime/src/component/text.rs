//! Template strings as the values of props.
//!
//! A tag evaluates the holes, and gives two closures: one writes the text, and one adds the
//! attribute. The kind and the type of the slot choose which of them runs, and what it writes to.

use std::mem::ManuallyDrop;
use std::ops::{Deref, DerefMut};

use super::given::{Given, Last, Named, Template};
use super::slots::kind::{Borrowed, Declared, Generic, Ignored, Owned, Rest, RestHandler};
use crate::Attrs;
use crate::buffer::{PooledString, push, push_short};
use crate::url::{Url, UrlWriter};
use crate::value::{Sink, Value, write_numbers_to};

/// The evaluated holes `H` of a template string for `Slot`. Its own methods are those for a `Url`.
pub struct Holes<Slot, H>(AnyHoles<Slot, H>);

/// The same, with the methods for any other slot.
///
/// `text` takes them at once, so there is nothing to drop, and their loans end there.
pub struct AnyHoles<Slot, H>(ManuallyDrop<Option<(Slot, H)>>);

impl<K, T> Named<K, T> {
    /// Starts a template string.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn holes<H>(self, holes: H) -> Holes<Self, H> {
        Holes(AnyHoles(ManuallyDrop::new(Some((self, holes)))))
    }
}

impl<Slot, H> AnyHoles<Slot, H> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self) -> (Slot, H) {
        self.0.take().expect("a tag calls `text` once")
    }
}

impl<Slot, H> Deref for Holes<Slot, H> {
    type Target = AnyHoles<Slot, H>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<Slot, H> DerefMut for Holes<Slot, H> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// Gives `$level` the method for a kind of slot. `$body` gives the value.
macro_rules! texts {
    ($(
        $level:ident [$($generics:tt)*] $kind:ty, $prop:ty: $attrs:ty, $writer:ty => $value:ty,
        |$home:tt, $holes:tt, $to:tt, $text:tt, $attribute:tt| $body:expr;
    )*) => {$(
        impl<H, $($generics)*> $level<Named<$kind, $prop>, H> {
            /// Writes the string. A `&str` prop borrows it from the first argument.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(clippy::needless_lifetimes, reason = "some values borrow the text")]
            pub fn text<'a>(
                &mut self,
                $home: &'a mut Option<Text>,
                $to: &mut $attrs,
                $text: impl FnOnce(&mut $writer, H),
                $attribute: impl FnOnce(&mut Attrs, H),
            ) -> Given<Last<$kind, $prop, $value, Template>> {
                let (slot, $holes) = self.take();
                slot.given($body, Template)
            }
        }
    )*};
}
texts! {
    Holes [How] Declared<How, Owned>, Url: impl Sized, UrlWriter => Url,
    |_, holes, _, text, _| url(text, holes);

    Holes [How] Declared<How, Owned>, Option<Url>: impl Sized, UrlWriter => Url,
    |_, holes, _, text, _| url(text, holes);

    AnyHoles [How, Way: PlainText, T] Declared<How, Way>, T: impl Sized, Text => Way::Value<'a>,
    |home, holes, _, text, _| Way::value(plain(text, holes), home);

    Holes [M] Rest<M>, (): Attrs, Text => (),
    |_, holes, attrs, _, attribute| attribute(attrs, holes);

    Holes [] RestHandler, (): Attrs, Text => (),
    |_, holes, attrs, _, attribute| attribute(attrs, holes);

    Holes [] Ignored, (): impl Sized, Text => (),
    |_, _, _, _, _| ();
}

/// The place for the text that a `&str` prop borrows.
#[inline(always)]
#[must_use]
pub fn no_text() -> Option<Text> {
    None
}

/// How a prop is given the text of a template string.
pub trait PlainText {
    /// `String` or `&String`.
    type Value<'a>;

    /// Takes `text`, or borrows it in `home`.
    fn value(text: Text, home: &mut Option<Text>) -> Self::Value<'_>;
}

macro_rules! owned_text {
    ($($way:ty),*) => {$(
        impl PlainText for $way {
            type Value<'a> = String;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn value(text: Text, _: &mut Option<Text>) -> String {
                text.0.into_string()
            }
        }
    )*};
}
owned_text!(Owned, Generic);

impl PlainText for Borrowed {
    type Value<'a> = &'a String;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(text: Text, home: &mut Option<Text>) -> &String {
        &home.insert(text).0
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn url<H>(write: impl FnOnce(&mut UrlWriter, H), holes: H) -> Url {
    let mut url = UrlWriter::new();
    write(&mut url, holes);
    url.finish()
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn plain<H>(write: impl FnOnce(&mut Text, H), holes: H) -> Text {
    let mut text = Text(PooledString::with_capacity(0));
    write(&mut text, holes);
    text
}

/// The text of a template string, with nothing escaped.
pub struct Text(PooledString);

impl crate::hole::questions::PlainText for Text {}

impl Text {
    /// Appends a literal part.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, text: &'static str) {
        push(&mut self.0, text);
    }

    /// Appends the text of a hole.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hole(&mut self, value: impl Value) {
        value.visit(self);
    }
}

impl Sink for Text {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn text(&mut self, text: &str) {
        push_short(&mut self.0, text);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn raw(&mut self, text: &str) {
        push(&mut self.0, text);
    }

    write_numbers_to!(|sink| &mut sink.0);
}
