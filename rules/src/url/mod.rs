//! What a hole may do in a URL.
//!
//! A URL is written first and checked afterwards by a [`UrlGuard`], so that what is checked is what
//! a browser will read, however literals and holes combine. [`plan`] finds what the literals alone
//! prove, which spares the usual hole that check.

mod decode;
mod guard;
mod host;
mod keep;
mod kind;
mod list;
pub mod plan;
mod scheme;
mod syntax;
mod text;

pub use decode::percent_decoded;
pub use guard::{Part, UrlGuard, Written};
pub use keep::{Keep, is_unreserved};
pub use kind::UrlKind;
pub use plan::UrlPlace;
pub use scheme::{INVALID_URL, Untrusted, replace_unsafe_schemes};
pub use syntax::{has_web_scheme, is_plainly_safe, is_whole_base};
pub use text::UrlText;
