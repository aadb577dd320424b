//! What a page's futures and streams may give.

use std::any::Any;
use std::fmt::Display;

use super::error::{PageError, PageErrorKind};
use crate::{Html, Render};

/// What the future of a page or of a deferred part gives, or a stream of rows: [`Html`] or any
/// other [`Render`], or a `Result` of one whose error is `Display`.
#[diagnostic::on_unimplemented(
    message = "a page cannot show `{Self}`",
    label = "this must give `Html`, another `fusion::Render`, or a `Result` of one",
    note = "turn the data into markup inside the future, or with the stream's `map`"
)]
pub trait Outcome: 'static {
    /// The markup, or the failure.
    #[doc(hidden)]
    fn __into_html(self) -> Result<Html, PageError>;
}

#[diagnostic::do_not_recommend]
impl<T: Render + 'static> Outcome for T {
    #[inline]
    fn __into_html(mut self) -> Result<Html, PageError> {
        Ok(match (&mut self as &mut dyn Any).downcast_mut::<Html>() {
            Some(html) => std::mem::take(html),
            None => Html::from_iter([self]),
        })
    }
}

#[diagnostic::do_not_recommend]
impl<T: Render + 'static, E: Display + 'static> Outcome for Result<T, E> {
    #[inline]
    fn __into_html(self) -> Result<Html, PageError> {
        // `#` makes the errors of anyhow and eyre give their causes too.
        self.map_err(|error| PageError::new(PageErrorKind::Failed, format!("{error:#}")))?
            .__into_html()
    }
}
