//! Whole pages: streaming, context, the head and fragments.
//!
//! [`Html`](crate::Html) stays a string. While a page polls a future, a thread-local `scope` names
//! the page, and whatever needs the page writes a salted `marker` into the string. The `assembly`
//! then reads the markers, runs the parts that they name, and writes what the client gets.

mod assembly;
mod components;
mod context;
mod defer;
mod error;
mod hooks;
mod marker;
mod markup;
mod outcome;
mod provided;
#[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
mod responses;
mod scope;
mod stream;
mod task;
mod work;

pub(crate) use hooks::{close_sheet, open_sheet, write_nonce};
#[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
pub(crate) use responses::without_markers;

/// What the crate exports.
pub(crate) mod public {
    pub use super::components::{Fragment, Head, Once};
    pub use super::context::{context, in_current_page, nonce, provide, provide_async};
    pub use super::defer::{Deferred, defer, rows};
    pub use super::error::{PageError, PageErrorKind};
    pub use super::outcome::Outcome;
    pub use super::stream::{Page, PageFuture, page};
}
