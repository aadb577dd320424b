//! The ways to pass a selector.

use fusion_web::wasm_bindgen::JsValue;

use super::Error;
use crate::Selector;

/// A [`Selector`], or the text of one. A method that is given text gives a `Result`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a selector",
    note = "pass `selector!(…)`, a `fusion::Selector` or a string"
)]
pub trait AsSelector {
    /// `T` for a [`Selector`], and `Result<T, Error>` for text.
    type Outcome<T>;

    #[doc(hidden)]
    fn __with<T: Default>(
        &self,
        search: impl FnOnce(&str) -> Result<T, JsValue>,
    ) -> Self::Outcome<T>;
}

/// One that a hole has spoilt matches nothing.
impl AsSelector for Selector {
    type Outcome<T> = T;

    fn __with<T: Default>(&self, search: impl FnOnce(&str) -> Result<T, JsValue>) -> T {
        search(self.as_str()).unwrap_or_default()
    }
}

impl AsSelector for str {
    type Outcome<T> = Result<T, Error>;

    fn __with<T: Default>(
        &self,
        search: impl FnOnce(&str) -> Result<T, JsValue>,
    ) -> Result<T, Error> {
        search(self).map_err(Error::thrown)
    }
}

impl AsSelector for String {
    type Outcome<T> = Result<T, Error>;

    fn __with<T: Default>(
        &self,
        search: impl FnOnce(&str) -> Result<T, JsValue>,
    ) -> Result<T, Error> {
        self.as_str().__with(search)
    }
}

impl<S: AsSelector + ?Sized> AsSelector for &S {
    type Outcome<T> = S::Outcome<T>;

    fn __with<T: Default>(
        &self,
        search: impl FnOnce(&str) -> Result<T, JsValue>,
    ) -> Self::Outcome<T> {
        S::__with(self, search)
    }
}
