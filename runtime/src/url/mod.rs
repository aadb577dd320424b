//! Holes in URLs, and URLs as values. `fusion_rules::url` says what a hole may do.

mod attribute;
mod holes;
mod percent;
mod value;
mod writer;

pub(crate) use percent::push_percent_encoded;
pub use value::Url;
pub use writer::UrlWriter;
