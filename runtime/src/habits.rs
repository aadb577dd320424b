//! What people from other libraries try, with an error that shows our spelling.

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

/// The type of a body in `{if … { … }}` or `{for … { … }}`.
#[diagnostic::on_unimplemented(
    message = "a loop, or an `if` with no `else`, gives no value: write `@for` or `@if`, with no braces around it",
    label = "nothing would show this `{Self}`",
    note = "a body is markup, and a value in it is a hole: `@if ready {{ {{row(item)}} }}`"
)]
pub trait NoValue {}

#[diagnostic::do_not_recommend]
impl NoValue for () {}

#[diagnostic::do_not_recommend]
impl NoValue for <fn() -> ! as Function>::Output {}

/// Names `!`, the type of a body that ends with a call such as `exit(1)`.
pub trait Function {
    type Output;
}

impl<T> Function for fn() -> T {
    type Output = T;
}

/// Takes the place of rustc's own error for such a body, which suggests a `;`.
#[inline]
pub fn no_value(_: &impl NoValue) {}
