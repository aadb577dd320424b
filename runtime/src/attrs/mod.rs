//! Attributes that are collected before they are written: spreads and `#[prop(rest)]`.
//!
//! A few constants are held as references, which fold away where the component is inlined. Any
//! more go to a pooled store, and are escaped as they are added, unless that depends on their
//! element. A set of bits stands for the names, so the usual spread is one test against the
//! element's own, and a copy.

mod collection;
mod landing;
mod names;
mod presence;
mod spares;
mod spread;
mod start_tag;
mod store;
mod view;

pub use collection::Attrs;
pub use names::{LiteralAttribute, literal_attribute};
#[cfg(feature = "web")]
pub(crate) use presence::PresenceFlag;
pub use presence::is_present;
pub use spread::{Pairs, Spread};
pub use start_tag::{Site, StartTag};
