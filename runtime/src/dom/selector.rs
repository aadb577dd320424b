//! Parsing a selector, and the ways to pass one.

use std::str::FromStr;
use std::sync::Arc;

use super::SelectorError;
use crate::Selector;

impl Selector {
    /// Parses a selector that is known only at run time.
    ///
    /// ```
    /// use fusion::Selector;
    ///
    /// assert!(Selector::parse("li:not(.done)").is_ok());
    /// assert_eq!(Selector::parse("li:dnoe").unwrap_err().message(), "unknown pseudo-class `:dnoe`");
    /// ```
    ///
    /// # Errors
    ///
    /// Gives the first mistake in `text`, with its place.
    pub fn parse(text: &str) -> Result<Self, SelectorError> {
        fusion_dom::Selector::parse(text).map(|parsed| Self(Arc::new(parsed)))
    }
}

impl FromStr for Selector {
    type Err = SelectorError;

    fn from_str(text: &str) -> Result<Self, SelectorError> {
        Self::parse(text)
    }
}

/// A [`Selector`], or the text of one. A method that is given text gives a `Result`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a selector",
    note = "pass `selector!(…)`, a `fusion::Selector` or a string"
)]
pub trait AsSelector {
    /// `T` for a [`Selector`], and `Result<T, SelectorError>` for text.
    type Outcome<T>;

    #[doc(hidden)]
    fn __with<T>(&self, search: impl FnOnce(&fusion_dom::Selector) -> T) -> Self::Outcome<T>;
}

impl AsSelector for Selector {
    type Outcome<T> = T;

    fn __with<T>(&self, search: impl FnOnce(&fusion_dom::Selector) -> T) -> T {
        search(&self.0)
    }
}

impl AsSelector for str {
    type Outcome<T> = Result<T, SelectorError>;

    fn __with<T>(&self, search: impl FnOnce(&fusion_dom::Selector) -> T) -> Self::Outcome<T> {
        fusion_dom::Selector::parse(self).map(|selector| search(&selector))
    }
}

impl AsSelector for String {
    type Outcome<T> = Result<T, SelectorError>;

    fn __with<T>(&self, search: impl FnOnce(&fusion_dom::Selector) -> T) -> Self::Outcome<T> {
        self.as_str().__with(search)
    }
}

impl<S: AsSelector + ?Sized> AsSelector for &S {
    type Outcome<T> = S::Outcome<T>;

    fn __with<T>(&self, search: impl FnOnce(&fusion_dom::Selector) -> T) -> Self::Outcome<T> {
        S::__with(self, search)
    }
}
