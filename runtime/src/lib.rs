//! HTML, CSS and selectors as Rust expressions: fast, checked, and escaped by context.

// Generated code names this crate `::fusion`, here too.
extern crate self as fusion;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod attrs;
mod buffer;
mod builder;
mod css;
mod hole;
mod html;
mod json;
mod raw;
mod render;
mod text;
mod url;
mod value;

pub use attrs::Attrs;
pub use buffer::SizeHint;
pub use builder::Builder;
pub use css::Style;
#[allow(unused_imports)]
#[doc(inline)]
pub use fusion_macros::*;
pub use html::Html;
pub use raw::{Raw, raw};
pub use render::Render;
