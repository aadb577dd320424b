//! Feeds, sitemaps and other XML.

mod response;
mod writes;

pub use response::Xml;
