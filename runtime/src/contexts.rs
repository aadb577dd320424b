//! What generated code names in order to write attributes, URLs, CSS and scripts.

pub use fusion_rules::client::Quoted;
pub use fusion_rules::script::{After, Before};
pub use fusion_rules::url::{UrlKind, UrlPlace};
pub use fusion_rules::{Keywords, NamePlace, Separator};

pub use crate::attrs::{LiteralAttribute, Site, StartTag, is_present, literal_attribute};
pub use crate::css::CssValue;
pub use crate::url::UrlWriter;
