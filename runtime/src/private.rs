//! What generated code calls. Nothing here is a stable interface.

pub use fusion_rules::UrlList;

pub use crate::css::{CssValue, NamePlace};
pub use crate::hole::Hole;
pub use crate::text::Text;
pub use crate::url::{Url, UrlPlace};
pub use crate::value::{Shown, Value};
