//! What people from other libraries try on [`Html`], with an error that shows our spelling.

use crate::Html;

/// Nothing implements this. The lifetime keeps rustc from refusing the bound where it is written.
#[diagnostic::on_unimplemented(
    message = "`Html` has no function that skips escaping: write `fusion::raw(text)`",
    label = "not a function of `Html`",
    note = "a hole takes `fusion::raw(text)` as it is, and `Html::from(fusion::raw(text))` gives an `Html`"
)]
pub trait FromUnescapedText<'a> {}

// The bound is on the block, so that rustc passes over it to a trait of the user's with such a function.
#[doc(hidden)]
impl Html
where
    Self: for<'a> FromUnescapedText<'a>,
{
    pub fn raw<T>(_: T) -> Self {
        Self::new()
    }

    pub fn from_raw<T>(_: T) -> Self {
        Self::new()
    }

    pub fn from_html_unchecked<T>(_: T) -> Self {
        Self::new()
    }
}
