//! The levels of the ladder that reject a value.
//!
//! Each method asks for a trait that nothing implements, and that trait carries the message. It
//! returns `()`, which every context takes, so that one mistake is one error.

use super::{Fallible, Level1, Level2, Level3, Pending, Unfit};
use crate::Html;
use crate::value::{Once, for_each_pointer, for_each_sequence};

/// `Html`, or a container of it. In a tuple, it is the item at `INDEX`.
pub trait HtmlAt<const INDEX: usize> {}

impl HtmlAt<0> for Html {}
impl<T: HtmlAt<0>> HtmlAt<0> for (T,) {}
impl<T: HtmlAt<0>, U> HtmlAt<0> for (T, U) {}
impl<T: HtmlAt<0>, U> HtmlAt<1> for (U, T) {}
impl<T: HtmlAt<0>, U, W> HtmlAt<0> for (T, U, W) {}
impl<T: HtmlAt<0>, U, W> HtmlAt<1> for (U, T, W) {}
impl<T: HtmlAt<0>, U, W> HtmlAt<2> for (U, W, T) {}

macro_rules! html_within {
    ([$($generics:tt)*] $type:ty) => {
        impl<const INDEX: usize, $($generics)*> HtmlAt<INDEX> for $type where T: HtmlAt<INDEX> {}
    };
}
html_within!([T] Option<T>);
for_each_pointer!(html_within);
for_each_sequence!(html_within);

/// A `Result`, or a reference to one.
pub trait IsResult {}

impl<T, E> IsResult for Result<T, E> {}
impl<T: IsResult + ?Sized> IsResult for &T {}
impl<T: IsResult + ?Sized> IsResult for &mut T {}

#[diagnostic::on_unimplemented(
    message = "`Html` cannot be the value of an attribute, a URL or a CSS property",
    label = "this is markup, and only text can stand here",
    note = "pass the text itself, or write a template string: `@\"Hi ${{name}}\"`"
)]
pub trait TextNotMarkup {}

#[diagnostic::on_unimplemented(
    message = "a hole cannot take a `Result`",
    label = "add `?` to pass the error on",
    note = "or say what to show for an error, with `unwrap_or`, `ok()` or `@match`"
)]
pub trait Unwrapped {}

#[diagnostic::on_unimplemented(message = "a hole cannot take a future", label = "add `.await`")]
pub trait Awaited {}

#[diagnostic::on_unimplemented(
    message = "a hole cannot show `{Self}`",
    label = "this is neither `fusion::Render` nor `Display`",
    note = "a hole takes `Html`, a `Render` or `Display` type, or an `Option`, list, iterator or tuple of them"
)]
pub trait Showable {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the value of an attribute, a URL or a CSS property",
    label = "this is not `Display`",
    note = "a hole here takes a `Display` type, `fusion::raw(…)`, or an `Option`, list, iterator or tuple of them"
)]
pub trait Textual {}

#[diagnostic::on_unimplemented(
    message = "a hole in a script cannot write `{Self}` as JSON",
    label = "this has no JSON form",
    note = "a hole here takes a string, number, `bool` or other `Display` type, or an `Option`, list, tuple or map of them",
    note = "with the `serde` feature of `fusion`, it also takes any `Serialize`"
)]
pub trait Scriptable {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be spread as attributes",
    label = "this does not hold `(name, value)` pairs",
    note = "a spread takes `fusion::Attrs`, a map, or an `Option`, list or iterator of pairs whose names are strings"
)]
pub trait Spreadable {}

#[diagnostic::on_unimplemented(
    message = "a whole event handler cannot come from a hole",
    label = "a browser would run this value as JavaScript",
    note = "write the code in a template string, whose holes become JSON: `onclick=@\"f(${{x}})\"`",
    note = "or wrap code that you trust in `fusion::raw`"
)]
pub trait Trusted {}

macro_rules! rejects {
    ($generics:tt $type:ty, $subject:ty: $($method:ident)* => $missing:ident) => {
        $(rejects!(@one $generics $type, $subject, $method, $missing);)*
    };
    (@one [$($generics:tt)*] $type:ty, $subject:ty, $method:ident, $missing:ident) => {
        impl<$($generics)*> $type {
            /// Cannot be called.
            pub fn $method(&self) where $subject: $missing {}
        }
    };
}
rejects!([V: HtmlAt<0>] Level1<V>, V: value => TextNotMarkup);
rejects!([V: HtmlAt<1>] Level2<V>, V: value => TextNotMarkup);
rejects!([V: HtmlAt<2>] Level3<V>, V: value => TextNotMarkup);
rejects!([V: IsResult] Fallible<V>, V: markup content value json pairs => Unwrapped);
rejects!([T: Future] Pending<&T>, T: markup content value json pairs => Awaited);
rejects!([V] Unfit<V>, V: handler => Trusted);

// What is left is named as the author wrote it: without the borrow, or by the iterator's item.
rejects!([T: ?Sized] Unfit<&T>, T: markup content => Showable);
rejects!([T: ?Sized] Unfit<&T>, T: value => Textual);
rejects!([T: ?Sized] Unfit<&T>, T: json => Scriptable);
rejects!([T: ?Sized] Unfit<&T>, T: pairs => Spreadable);
rejects!([I: Iterator] Unfit<Once<I>>, I::Item: markup content => Showable);
rejects!([I: Iterator] Unfit<Once<I>>, I::Item: value => Textual);
rejects!([I: Iterator] Unfit<Once<I>>, I::Item: json => Scriptable);
rejects!([I: Iterator] Unfit<Once<I>>, I::Item: pairs => Spreadable);
