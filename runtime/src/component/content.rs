//! Content that is written straight to where its component shows it.
//!
//! Content is evaluated before its component, which takes a buffer and a copy for each level. But if
//! all that the component does before `{children}` is to write inert values, no program can tell
//! which came first. So a tag gives its content as a closure, and such a component calls it there.

use std::cell::Cell;
use std::mem::ManuallyDrop;

use super::call::{Call, Callee, Outcome, Writes};
use super::given::{Given, Last, Named, Template};
use super::slots::kind::{
    Checked, CheckedSlice, CheckedSome, Coerced, Converted, ConvertedSome, Declared, Ignored, Late,
};
use crate::outlet::Mode;
use crate::{Builder, Html, Render, SizeHint};

/// Content that is still to be written. With the closure's own type, a component that calls itself
/// would have no end of instances.
pub type Unwritten<'a> = Option<&'a mut dyn Writer>;

/// A tag's closure, or markup.
pub trait Writer {
    /// Appends it. A closure runs only the first time.
    fn write(&mut self, out: &mut Builder);
    /// The markup if it has been evaluated, and else its likely size.
    fn evaluated(&mut self) -> Result<Html, &'static SizeHint>;
}

impl Writer for Html {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&mut self, out: &mut Builder) {
        out.text(&*self);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn evaluated(&mut self) -> Result<Html, &'static SizeHint> {
        Ok(std::mem::take(self))
    }
}

/// The `children` of a component whose body is one template.
///
/// It owns nothing. Code to drop it would take its address, which hides the closure from the optimiser.
pub struct Content<'a>(Cell<Unwritten<'a>>);

/// What a component's [`Content`] borrows, if that is markup.
pub struct Evaluated {
    html: ManuallyDrop<Html>,
    is_given: bool,
}

impl Evaluated {
    /// Holds what a tag gave as a value.
    #[inline(always)]
    #[must_use]
    pub fn new(html: Option<Html>) -> Self {
        Self {
            is_given: html.is_some(),
            html: ManuallyDrop::new(html.unwrap_or_default()),
        }
    }

    /// What the tag gave, in one way or the other. A closure runs now, unless it `can_wait` for its hole.
    #[inline(always)]
    pub fn or<'a, 'w: 'a>(&'a mut self, unwritten: Unwritten<'w>, can_wait: bool) -> Content<'a> {
        Content(Cell::new(match unwritten {
            Some(closure) if can_wait => Some(closure),
            Some(closure) => {
                // A tag gives its content in only one way, so there is nothing to drop.
                self.html = ManuallyDrop::new(Content::of(closure).into_html());
                Some(&mut *self.html)
            }
            None if self.is_given => Some(&mut *self.html),
            None => None,
        }))
    }
}

/// One test and one call, for the same reason as the drop of a `PooledString`.
impl Drop for Evaluated {
    #[inline(always)]
    fn drop(&mut self) {
        #[inline(never)]
        #[allow(improper_ctypes_definitions, reason = "only Rust calls it")]
        extern "C" fn release(_: Html) {}

        if self.html.0.capacity() != 0 || !self.html.1.is_empty() {
            release(std::mem::take(&mut self.html));
        }
    }
}

impl<'a> Content<'a> {
    /// Borrows `content`, such as the `Html` that plain Rust gave.
    #[inline(always)]
    #[must_use]
    pub fn of(content: &'a mut dyn Writer) -> Self {
        Self(Cell::new(Some(content)))
    }
}

/// `children`, which may have been evaluated already.
pub trait Children {
    /// The markup.
    fn into_html(self) -> Html;
}

impl Children for Html {
    #[inline(always)]
    fn into_html(self) -> Html {
        self
    }
}

impl Children for Content<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_html(self) -> Html {
        let Some(content) = self.0.into_inner() else {
            return Html::new();
        };
        match content.evaluated() {
            Ok(html) => html,
            Err(hint) => {
                let mut out = Builder::with_hint(hint);
                content.write(&mut out);
                out.finish()
            }
        }
    }
}

/// A template that keeps its `Content` has one hole for it.
impl Render for Content<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn render(&self, out: &mut Builder) {
        if let Some(content) = self.0.take() {
            content.write(out);
        }
    }
}

/// A tag's content, which is still to be evaluated.
pub struct Closure<W> {
    write: Option<W>,
    hint: &'static SizeHint,
}

impl<W: FnOnce(&mut Builder)> Writer for Closure<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&mut self, out: &mut Builder) {
        if let Some(write) = self.write.take() {
            out.locally(write);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn evaluated(&mut self) -> Result<Html, &'static SizeHint> {
        Err(self.hint)
    }
}

/// A kind of slot that takes content as `Html`.
pub trait Early {}

impl<Text> Early for Declared<Coerced, Text> {}
impl<Text> Early for Declared<Checked, Text> {}
impl<Text> Early for Declared<CheckedSlice, Text> {}
impl<Text> Early for Declared<CheckedSome, Text> {}
impl<Text> Early for Declared<Converted, Text> {}
impl<Text> Early for Declared<ConvertedSome, Text> {}
impl Early for Ignored {}

impl<K: Early, T> Named<K, T> {
    /// Evaluates the content, and gives it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn content(
        self,
        hint: &'static SizeHint,
        write: impl FnOnce(&mut Builder),
    ) -> Given<Last<K, T, Html, Template>> {
        let mut out = Builder::with_hint(hint);
        write(&mut out);
        self.given(out.finish(), Template)
    }
}

impl<Text, T> Named<Declared<Late, Text>, T> {
    /// Keeps the content, for the component to evaluate.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn content<W: FnOnce(&mut Builder)>(self, hint: &'static SizeHint, write: W) -> Closure<W> {
        let write = Some(write);
        Closure { write, hint }
    }
}

impl<W> Closure<W> {
    /// Goes on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn set<A>(self, _: &mut A) -> Self {
        self
    }
}

impl<Call, C, I, W> Outcome<Call, C, I> for Closure<W> {
    type Next = WithContent<Call, W>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(self, call: Call) -> Self::Next {
        WithContent(call, self)
    }
}

/// A call `C` that has all its props, and the closure `W` for its content.
pub struct WithContent<C, W>(C, Closure<W>);

impl<M: Mode, A: Default, P, W: FnOnce(&mut Builder)> WithContent<Call<Writes<M, A, P>, P>, W> {
    /// Goes on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn checked(self) -> Self {
        self
    }

    /// Ends a tag that stands in markup.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn render(self, callee: Callee<Writes<M, A, P>, P>, attrs: &mut A, out: &mut Builder) {
        let Self(call, mut content) = self;
        call.render_with(callee, Some(&mut content), attrs, out);
    }

    /// Ends a tag that is a whole expression. Its value is in `out`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn output(self, callee: Callee<Writes<M, A, P>, P>, attrs: &mut A, out: &mut Builder) {
        self.render(callee, attrs, out);
    }
}
