//! HTML, CSS and selectors as Rust expressions: fast, checked, and escaped by context.

// Generated code names this crate `::fusion`, here too.
extern crate self as fusion;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod assets;
mod attrs;
mod buffer;
mod builder;
mod client_code;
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
#[cfg(feature = "i18n")]
mod i18n;
mod inert;
mod join;
mod json;
mod listen;
mod outlet;
#[cfg(feature = "page")]
mod page;
mod page_hooks;
mod places;
mod raw;
mod render;
mod rendered_values;
mod responses;
#[cfg(any(feature = "dom", feature = "web"))]
mod selector;
mod text;
mod url;
mod value;
#[cfg(feature = "web")]
pub mod web;
mod xml;

pub use assets::{Asset, Assets, Styles, inline_styles};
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
#[cfg(any(feature = "dom", feature = "web"))]
#[doc(inline)]
pub use fusion_macros::selector;
#[cfg(feature = "i18n")]
#[doc(inline)]
pub use fusion_macros::t;
#[doc(inline)]
pub use fusion_macros::{asset, component, css, frs, html, slot, url};
pub use html::Html;
#[cfg(feature = "i18n")]
pub use i18n::Locale;
pub use join::{Join, join};
pub use json::{JsonText, json};
#[cfg(feature = "page")]
pub use page::public::*;
pub use raw::{Raw, raw};
pub use render::Render;
#[cfg(any(feature = "dom", feature = "web"))]
pub use selector::Selector;
pub use url::{Url, UrlPart, segment};
pub use xml::Xml;
