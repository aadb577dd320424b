//! Feeds, sitemaps and other XML.

mod from_html;
mod response;
mod writes;

pub use response::Xml;
