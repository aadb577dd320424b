//! What a template asks of the page that it is in. Without the feature `page` there is none.

use crate::Builder;

#[doc(hidden)]
impl Builder {
    /// Appends the page's nonce to the start tag that is being written, unless that has its own.
    #[inline(always)]
    pub fn nonce(&mut self) {
        #[cfg(feature = "page")]
        crate::page::write_nonce(self);
    }

    /// Starts a scoped sheet, which a page sends once.
    #[inline(always)]
    pub fn open_sheet(&mut self) {
        #[cfg(feature = "page")]
        crate::page::open_sheet(self);
    }

    /// Ends a scoped sheet.
    #[inline(always)]
    pub fn close_sheet(&mut self) {
        #[cfg(feature = "page")]
        crate::page::close_sheet(self);
    }
}
