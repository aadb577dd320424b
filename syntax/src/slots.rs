//! The named slots in a component's content.

use fusion_lexer::slot_name;

use crate::HoleShape;
use crate::tree::{Element, Node};

/// How many times some content gives a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    /// Whether every path gives it.
    pub is_certain: bool,
    /// Whether some path may give it twice.
    pub may_repeat: bool,
}

/// Whether `node` is a slot, or control flow that gives slots and no other content.
#[inline]
#[must_use]
pub fn is_slots(source: &str, node: &Node) -> bool {
    match node {
        Node::Element(element) => {
            element.is_component() && slot_name(element.name.of(source)).is_some()
        }
        Node::If(_) | Node::Loop(_) | Node::Match(_) => gives_only_slots(source, node),
        _ => false,
    }
}

fn gives_only_slots(source: &str, node: &Node) -> bool {
    let mut nodes = node
        .bodies()
        .flatten()
        .filter(|node| renders(source, node))
        .peekable();
    nodes.peek().is_some() && nodes.all(|node| is_slots(source, node))
}

/// Whether `node` is more than white space, a comment or a binding.
#[must_use]
pub fn renders(source: &str, node: &Node) -> bool {
    match node {
        Node::Text(text) => !text.trim(source).is_empty(),
        Node::Hole(hole) => hole.code.shape(source) != HoleShape::Empty,
        node => !matches!(node, Node::LineComment(_) | Node::Let(_)),
    }
}

/// The first slot of each name in `content`, and how often that name is given.
#[must_use]
pub fn slots_in<'t>(source: &str, content: &'t [Node]) -> Vec<(&'t Element, Count)> {
    let is_same = |a: &Element, b: &Element| a.name.of(source) == b.name.of(source);
    let mut all: Vec<(&Element, Count)> = Vec::new();
    for node in content {
        let mut found: Vec<(&Element, Count)> = Vec::new();
        if let Node::Element(slot) = node
            && is_slots(source, node)
        {
            found.push((
                slot,
                Count {
                    is_certain: true,
                    may_repeat: false,
                },
            ));
        } else {
            let each: Vec<_> = node.bodies().map(|body| slots_in(source, body)).collect();
            for &(slot, _) in each.iter().flatten() {
                let counts = || {
                    each.iter().map(|body| {
                        body.iter()
                            .find(|(other, _)| is_same(slot, other))
                            .map(|(_, count)| count)
                    })
                };
                let is_looped =
                    matches!(node, Node::Loop(_)) && counts().next().flatten().is_some();
                let count = Count {
                    is_certain: node.takes_a_body()
                        && counts().all(|count| count.is_some_and(|count| count.is_certain)),
                    may_repeat: is_looped || counts().flatten().any(|count| count.may_repeat),
                };
                if !found.iter().any(|(other, _)| is_same(slot, other)) {
                    found.push((slot, count));
                }
            }
        }
        for (slot, count) in found {
            match all.iter_mut().find(|(other, _)| is_same(slot, other)) {
                Some((_, known)) => {
                    *known = Count {
                        is_certain: known.is_certain || count.is_certain,
                        may_repeat: true,
                    }
                }
                None => all.push((slot, count)),
            }
        }
    }
    all
}
