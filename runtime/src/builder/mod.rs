//! The buffer that a template writes to.

mod attribute;
mod class;
mod content;
mod local;
mod template;

pub(crate) use content::{Escaped, Markup};
pub use template::{Finish, Returned, finish};

use crate::buffer::PooledString;
use crate::page_hooks::Notes;
use crate::places::Places;
use crate::{Html, SizeHint};

/// Builds [`Html`] from the front. Templates expand to calls on one, and so do hand-written
/// implementations of [`Render`](crate::Render).
///
/// It escapes values, but does not check that tags balance. For an attribute with a value from
/// outside, use [`Attrs`](crate::Attrs), which knows how each name is escaped.
///
/// ```
/// use fusion::{Attrs, Builder};
///
/// let mut attrs = Attrs::new();
/// attrs.set("href", "javascript:steal()");
///
/// let mut out = Builder::new();
/// out.literal("<a");
/// out.attributes(&attrs);
/// out.literal(">");
/// out.text("1 < 2");
/// out.literal("</a>");
/// assert_eq!(out.finish(), r#"<a href="about:invalid">1 &lt; 2</a>"#);
/// ```
#[derive(Clone, Default)]
pub struct Builder {
    pub(crate) buffer: PooledString,
    pub(crate) notes: Notes,
    pub(crate) places: Places,
    hint: Option<&'static SizeHint>,
    /// Set by a component's last template if it wrote here, and cleared when the component returns.
    pub(crate) is_written_in_place: bool,
}

impl std::fmt::Debug for Builder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (f.debug_tuple("Builder")
            .field(&Html(self.buffer.clone(), self.notes.clone(), Places::new()).plain()))
        .finish()
    }
}

impl Builder {
    /// An empty builder. Does not allocate.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self {
            buffer: PooledString::new(),
            notes: Notes::new(),
            places: Places::new(),
            hint: None,
            is_written_in_place: false,
        }
    }

    /// An empty builder with the room that `hint` expects. [`finish`](Self::finish) updates the hint.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn with_hint(hint: &'static SizeHint) -> Self {
        Self {
            buffer: PooledString::with_capacity(hint.get()),
            notes: Notes::new(),
            places: Places::new(),
            hint: Some(hint),
            is_written_in_place: false,
        }
    }

    pub(crate) fn appending_to(mut html: Html) -> Self {
        html.1.reopen();
        Self {
            buffer: html.0,
            notes: html.1,
            places: html.2,
            hint: None,
            is_written_in_place: false,
        }
    }

    /// Appends markup from the program's own source, unchecked.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, markup: &'static str) {
        self.placed_literal(markup);
    }

    /// The markup.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(mut self) -> Html {
        if let Some(hint) = self.hint {
            hint.record(&mut self.buffer);
        }
        Html(self.buffer, self.notes, self.places)
    }

    /// Takes out what was written from `start` on.
    pub(crate) fn split_off(&mut self, start: usize) -> Html {
        let mut later = Html(
            PooledString::new(),
            self.notes.split_off(start),
            self.places.split_off(start),
        );
        later.0.push_str(&self.buffer[start..]);
        self.buffer.truncate(start);
        later
    }

    /// The number of bytes written so far.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn position(&self) -> usize {
        self.buffer.len()
    }
}
