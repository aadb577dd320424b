//! HTML, CSS and selectors as Rust expressions: fast, checked, and escaped by context.

// Generated code names this crate `::fusion`, here too.
extern crate self as fusion;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod attrs;
mod buffer;
mod builder;
#[cfg(feature = "compiler")]
mod compiler;
mod component;
mod contexts;
mod css;
#[cfg(feature = "dom")]
mod dom;
mod element;
mod formatted;
mod habits;
mod hole;
mod html;
mod inert;
mod join;
mod json;
#[cfg(feature = "page")]
mod page;
mod page_hooks;
mod raw;
mod render;
mod rendered_values;
mod responses;
mod text;
mod url;
mod value;
mod xml;

pub use attrs::Attrs;
pub use buffer::SizeHint;
pub use builder::Builder;
#[cfg(feature = "compiler")]
pub use compiler::*;
pub use css::Style;
#[cfg(feature = "dom")]
#[allow(unused_imports)]
pub use dom::*;
#[allow(unused_imports)]
pub use element::*;
#[cfg(feature = "dom")]
#[doc(inline)]
pub use fusion_macros::selector;
#[doc(inline)]
pub use fusion_macros::{component, css, frs, html, url};
pub use html::Html;
pub use join::{Join, join};
#[cfg(feature = "page")]
pub use page::public::*;
pub use raw::{Raw, raw};
pub use render::Render;
pub use url::Url;
pub use xml::Xml;
