//! Reads rendered markup as a browser will, as far as a page needs to.

mod attributes;
mod inner_trees;
mod nesting;
mod outline;
mod place;
mod survey;
mod tokens;

pub(super) use attributes::{Timing, attribute, timing_of};
pub(super) use inner_trees::may_note_inner_tree;
pub(super) use outline::{
    HeadSpot, Item, Items, body_end, head_spot, head_spot_with, items, start_tags,
    starts_preformatted, table_parent, with_attribute,
};
pub(super) use place::{InsertionPoint, Parent, Reach, Tree};
pub(super) use survey::{Edit, Misnested, Survey};
pub(super) use tokens::lowercase;
