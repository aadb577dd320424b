//! What the browser refuses.

use std::fmt;

use fusion_web::js_sys;
use fusion_web::wasm_bindgen::{JsCast, JsValue};

/// A selector that is not valid, or content that cannot stand where it was to go.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(super) String);

impl Error {
    pub(super) fn thrown(exception: JsValue) -> Self {
        Self(exception.unchecked_into::<js_sys::Error>().message().into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
