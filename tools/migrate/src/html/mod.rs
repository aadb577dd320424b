//! Finds the elements in what a template writes.
//!
//! No tag is moved or dropped, and the only ones added are end tags that a browser would imply. So
//! the page stays the same even where its HTML is invalid.

mod implied_ends;
mod lets;
mod nesting;
mod spacing;
mod tokens;

pub(crate) use self::spacing::is_block_like;
use crate::node::Node;
use crate::note::{Converted, Location};

/// What a template's text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// HTML in which every space and every missing end tag is meant, as maud's is.
    Exact,
    Html,
    Xml,
}

/// The tree of `nodes`, which the template at `place` writes.
pub(crate) fn parse(nodes: Vec<Node>, dialect: Dialect, place: &Location) -> Converted<Vec<Node>> {
    let unconverted = |reason| place.unconverted(reason);
    let tokens = tokens::read(nodes, dialect).map_err(unconverted)?;
    let mut tree = nesting::pair(tokens).map_err(unconverted)?;
    if dialect == Dialect::Html {
        implied_ends::close(&mut tree);
    }
    lets::hoist(&mut tree)?;
    spacing::mark(&mut tree, dialect);
    Ok(tree)
}
