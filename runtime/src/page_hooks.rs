//! What a template asks of the page that it is in. Without the feature `page` there is none.

use crate::Builder;
#[cfg(feature = "page")]
pub(crate) use crate::page::{Notes, without_secrets};
#[cfg(not(feature = "page"))]
pub(crate) use no_page::{Notes, without_secrets};

#[doc(hidden)]
impl Builder {
    /// Notes that a page's nonce goes in the start tag that is being written, unless that has its own.
    #[inline(always)]
    pub fn nonce(&mut self) {
        #[cfg(feature = "page")]
        self.note_nonce();
    }

    /// Appends a scoped sheet with no attributes and no holes, after some markup of its own template.
    #[inline(always)]
    pub fn constant_sheet(&mut self, element: &'static str) {
        #[cfg(feature = "page")]
        self.note_constant_sheet(element);
        #[cfg(not(feature = "page"))]
        self.literal(element);
    }

    /// Starts a scoped sheet, which a page sends once.
    #[inline(always)]
    pub fn open_sheet(&mut self) {
        #[cfg(feature = "page")]
        self.note_sheet(true);
    }

    /// Ends a scoped sheet.
    #[inline(always)]
    pub fn close_sheet(&mut self) {
        #[cfg(feature = "page")]
        self.note_sheet(false);
    }
}

/// What `page::notes` comes to when nothing can write a note.
#[cfg(not(feature = "page"))]
mod no_page {
    use std::borrow::Cow;

    use crate::{Builder, Html};

    #[derive(Clone, Default)]
    pub(crate) struct Notes;

    impl Notes {
        #[inline(always)]
        pub(crate) const fn new() -> Self {
            Self
        }

        #[inline(always)]
        pub(crate) fn is_empty(&self) -> bool {
            true
        }

        #[inline(always)]
        pub(crate) fn append(&mut self, _: &Self, _: usize) {}

        #[inline(always)]
        pub(crate) fn reopen(&mut self) {}

        #[inline(always)]
        pub(crate) fn split_off(&mut self, _: usize) -> Self {
            Self
        }
    }

    #[inline(always)]
    pub(crate) fn without_secrets(text: &str) -> Cow<'_, str> {
        text.into()
    }

    impl Html {
        #[inline(always)]
        pub(crate) fn with_sheets(&self) -> Cow<'_, Self> {
            Cow::Borrowed(self)
        }

        #[inline(always)]
        pub(crate) fn exported(&self) -> Option<&str> {
            None
        }

        #[inline(always)]
        pub(crate) fn exported_once(&self) -> Option<String> {
            None
        }

        #[inline(always)]
        pub(crate) fn plain(&self) -> Cow<'_, str> {
            self.0.as_str().into()
        }

        #[inline(always)]
        pub(crate) fn flattened(&self) -> Cow<'_, str> {
            self.plain()
        }

        #[inline(always)]
        pub(crate) fn document(&self) -> Cow<'_, str> {
            self.plain()
        }

        #[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
        pub(crate) fn into_body(self) -> String {
            self.into_string()
        }
    }

    impl Builder {
        #[inline(always)]
        pub(crate) fn edit_since(&mut self, _: usize, edit: impl FnOnce(&mut String)) {
            edit(&mut self.buffer);
        }

        #[inline(always)]
        pub(crate) fn text_with_parts(&mut self, html: &Html, write: impl Fn(&mut String, &str)) {
            write(&mut self.buffer, &html.0);
        }
    }
}
