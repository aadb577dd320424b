//! How a value becomes markup.

use crate::Builder;
use crate::value::{Presence, Sink};

/// A value that writes itself as markup. A hole prefers this to `Display`.
///
/// Strings, numbers and `bool` render as escaped text; `Option`, sequences and tuples render each
/// item in turn; references, smart pointers and lock guards render what they point to.
///
/// ```
/// use fusion::{Builder, Render};
///
/// struct Tag(String);
///
/// impl Render for Tag {
///     fn render(&self, out: &mut Builder) {
///         out.literal("<mark>");
///         out.text(&self.0);
///         out.literal("</mark>");
///     }
/// }
///
/// let mut out = Builder::new();
/// out.text(Tag("R&D".into()));
/// assert_eq!(out.finish(), "<mark>R&amp;D</mark>");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be rendered as markup",
    note = "implement `fusion::Render` for it, or pass its text: `format_args!(\"{{value}}\")`"
)]
pub trait Render {
    /// Appends this value to `out`, where an element's content may stand.
    fn render(&self, out: &mut Builder);

    /// Renders each of `items` in turn.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __render_all(items: impl Iterator<Item = Self>, out: &mut Builder)
    where
        Self: Sized,
    {
        // `for_each` would take the builder's address to a closure that is seldom inlined.
        for item in items {
            item.render(out);
        }
    }

    /// Whether the value leaves a `srcdoc` out.
    #[doc(hidden)]
    fn __presence(&self) -> Presence {
        Presence::Text
    }

    /// The string, if rendering only escapes one.
    #[doc(hidden)]
    #[inline]
    fn __text(&self) -> Option<&str> {
        None
    }

    /// Tells text from markup, for the contexts that treat them differently.
    #[doc(hidden)]
    fn __visit(&self, sink: &mut dyn Sink) {
        let mut out = Builder::new();
        self.render(&mut out);
        sink.html(&out.finish());
    }
}

impl Builder {
    /// Appends `value` as the content of an element: text escaped, and markup as it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, value: impl Render) {
        value.render(self);
    }
}
