//! Attributes that are collected before they are written: spreads and `#[prop(rest)]`.
//!
//! The first few constants are held as references. Other attributes are escaped into a pooled text as
//! they are added, unless that depends on their element. What describes the first few folds away where
//! the component is inlined, and a pooled store describes any more. A set of bits stands for the names,
//! so the usual spread is one test against the element's own, and a copy.

mod collection;
mod front;
mod landing;
mod names;
mod placement;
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
