//! What generated code names in order to write attributes, URLs, CSS and scripts.

pub use fusion_rules::UrlList;

pub use crate::css::{CssValue, NamePlace};
pub use crate::url::{Url, UrlPlace};
