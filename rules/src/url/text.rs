//! A URL that is a value, and so is checked wherever it is used.

use super::kind::UrlKind;
use super::scheme::{INVALID_URL, Untrusted};
use super::syntax::{is_plainly_safe, split_scheme};

/// A URL that is percent-encoded already, and is not escaped for HTML.
#[derive(Clone, Copy, Debug)]
pub struct UrlText<'a> {
    /// All of it, whether or not it is safe.
    pub text: &'a str,
    /// How many of its first bytes the program vouches for.
    pub trusted_len: usize,
}

impl<'a> UrlText<'a> {
    /// Whether it may stand in a place of this kind.
    #[must_use]
    pub fn is_safe_as(self, kind: UrlKind) -> bool {
        let untrusted = Untrusted(self.trusted_len..self.text.len());
        is_plainly_safe(self.text.as_bytes())
            || !untrusted.makes_unsafe(self.text, 0..self.text.len(), kind)
    }

    /// The text for a place that nothing is known about: what a link would get.
    #[must_use]
    pub fn checked(self) -> &'a str {
        if self.is_safe_as(UrlKind::Link) {
            self.text
        } else {
            INVALID_URL
        }
    }

    /// Whether the program wrote its scheme, colon and all.
    #[must_use]
    pub fn has_trusted_scheme(self) -> bool {
        split_scheme(&self.text[..self.trusted_len]).is_some()
    }
}
