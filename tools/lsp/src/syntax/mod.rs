//! What the lexer and the parser say about a text, however broken it is.

mod css;
mod cursor;
mod items;
mod outline;
mod repair;
mod tags;

pub(crate) use self::css::CssPlace;
pub(crate) use self::cursor::{Cursor, CursorContext};
pub(crate) use self::items::{Component, Items, Prop};
pub(crate) use self::outline::{Language, Open, TagOutline, is_rust};
pub(crate) use self::repair::{PLACEHOLDER, Repair, error_count};
pub(crate) use self::tags::Tag;
