//! Reads rendered markup as a browser will, as far as a page needs to.

mod outline;
mod place;
mod survey;
mod tokens;

pub(super) use outline::{HeadSpot, Item, body_end, head_spot, items, starts_preformatted};
pub(super) use place::{Parent, Place, Reach};
pub(super) use survey::{Edit, Survey};
