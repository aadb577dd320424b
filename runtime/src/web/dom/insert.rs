//! Puts content into the page. A live element in it is moved, not copied.
//!
//! While the content is rendered, each live element writes a comment, which it then replaces.

use std::cell::RefCell;

use fusion_rules::{Content, content_of, is_void};
use fusion_web::root;
use fusion_web::web_sys::{Element, Node};

use super::Error;
use crate::element::write_content;
use crate::{Builder, Render};

const STAND_IN: &str = "fusion-element";

thread_local! {
    static MOVED: RefCell<Option<Vec<Element>>> = const { RefCell::new(None) };
}

/// Writes the comment for `element`, if content is being put into the page.
pub(super) fn stands_in_for(element: &Element, out: &mut Builder) -> bool {
    let is_moved = MOVED.with_borrow_mut(|moved| {
        moved
            .as_mut()
            .map(|moved| moved.push(element.clone()))
            .is_some()
    });
    if is_moved {
        ["<!--", STAND_IN, "-->"]
            .into_iter()
            .for_each(|text| out.literal(text));
    }
    is_moved
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Start,
    End,
    Content,
    Before,
    After,
    Instead,
}

pub(super) fn insert(
    position: Position,
    target: &Element,
    content: &dyn Render,
) -> Result<(), Error> {
    let parent = match position {
        Position::Start | Position::End | Position::Content => target.clone(),
        _ => (target.parent_element())
            .ok_or_else(|| Error("this element has no parent".to_owned()))?,
    };
    let (tag, mut out) = (parent.local_name(), Builder::new());
    let outer = MOVED.replace(Some(Vec::new()));
    write_content(&mut out, &tag, content);
    let moved = MOVED.replace(outer).unwrap_or_default();
    if is_void(&tag) || !moved.is_empty() && content_of(&tag) != Content::Markup {
        return Err(Error(format!("`<{tag}>` cannot hold this content")));
    }
    if moved.iter().any(|element| element.contains(Some(&parent))) {
        return Err(Error("an element cannot be put inside itself".to_owned()));
    }
    fusion_web::connect();
    let holder = root::parse(Some(&parent), out.finish().as_str());
    let nodes: Vec<Node> =
        std::iter::successors(holder.first_child(), Node::next_sibling).collect();
    let parent = root::content_of(&parent);
    if position == Position::Content {
        parent.set_text_content(None);
    }
    let before = match position {
        Position::Start => parent.first_child(),
        Position::End | Position::Content => None,
        Position::Before => Some(target.clone().into()),
        Position::After | Position::Instead => target.next_sibling(),
    };
    if position == Position::Instead {
        parent.remove_child(target).map_err(Error::thrown)?;
    }
    for node in &nodes {
        parent
            .insert_before(node, before.as_ref())
            .map_err(Error::thrown)?;
    }
    let is_stand_in = |node: &&Node| {
        node.node_type() == Node::COMMENT_NODE && node.node_value().as_deref() == Some(STAND_IN)
    };
    for (element, comment) in moved.iter().zip(nodes.iter().filter(is_stand_in)) {
        parent
            .replace_child(element, comment)
            .map_err(Error::thrown)?;
    }
    Ok(())
}
