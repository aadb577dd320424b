//! Reads rendered markup as a browser will, as far as a page needs to.

mod attributes;
mod inner_trees;
mod outline;
mod place;
mod survey;

use std::borrow::Cow;

pub(super) use attributes::{Timing, attribute, timing_of};
pub(super) use inner_trees::may_note_inner_tree;
pub(super) use outline::{
    HeadSpot, Item, Items, body_end, head_spot_with, items, start_tags, starts_preformatted,
    table_parent, with_attribute,
};
pub(super) use place::{InsertionPoint, Parent, Reach, Tree};
pub(super) use survey::{Edit, Misnested, Survey};

#[inline]
pub(super) fn lowercase(name: &str) -> Cow<'_, str> {
    match name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        true => Cow::Owned(name.to_ascii_lowercase()),
        false => Cow::Borrowed(name),
    }
}
