//! The rules for each run of white space, by what stands on either side of it.

use fusion_rules::is_block;
use fusion_syntax::tree::{Element, Hole, Node, RawKind};
use fusion_syntax::{HoleShape, Span};

use crate::scoped::is_scoped_style;

/// What a list of nodes is the content of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    /// A macro or control flow: all white space at either end is dropped.
    Body,
    /// An element, a fragment or a component: white space with a line break is.
    Element,
    /// Anything inside `pre` or `textarea`: all white space is kept.
    Preformatted,
}

/// A part of what a list of nodes renders.
#[derive(Clone, Copy, Debug)]
pub enum Item<'t> {
    /// One space.
    Space,
    /// Text. Unless it is preformatted, it has no white space at either end, and each run of white
    /// space inside it stands for one space.
    Text(Span),
    /// Any other node but a dropped comment.
    Node(&'t Node),
}

/// What is on one side of a run of white space.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    DropsAnyRun,
    DropsLineBreaks,
    Inline,
}

struct Spacing {
    before: Side,
    /// The white space since then, as whether it holds a line break.
    run: Option<bool>,
    follows_let: bool,
}

impl Spacing {
    fn add(&mut self, space: &[u8]) {
        if !space.is_empty() && !self.follows_let {
            self.run = Some(
                self.run == Some(true) || space.iter().any(|&byte| byte == b'\n' || byte == b'\r'),
            );
        }
    }

    /// Ends the run at `next`, and gives whether it becomes a space.
    fn is_space_before(&mut self, next: Side) -> bool {
        let sides = [std::mem::replace(&mut self.before, next), next];
        self.follows_let = false;
        match self.run.take() {
            None => false,
            Some(true) => matches!(sides, [Side::Inline, Side::Inline]),
            Some(false) => !sides.contains(&Side::DropsAnyRun),
        }
    }
}

/// Calls `visit` with each part of what `nodes` render, in order.
pub fn for_each_item<'t>(
    source: &str,
    nodes: &'t [Node],
    container: Container,
    mut visit: impl FnMut(Item<'t>),
) {
    let edge = if container == Container::Body {
        Side::DropsAnyRun
    } else {
        Side::DropsLineBreaks
    };
    let mut spacing = Spacing {
        before: edge,
        run: None,
        follows_let: false,
    };
    // Only XML's elements ask, and they may be in control flow.
    let may_ask = |node: &Node| match node {
        Node::Element(element) => element.is_xml,
        node => matches!(node, Node::If(_) | Node::Loop(_) | Node::Match(_)),
    };
    let mut among_words = None;
    for node in nodes {
        match node {
            Node::Text(text) if container == Container::Preformatted => visit(Item::Text(*text)),
            Node::Text(text) => {
                let words = text.trim(source);
                spacing.add(&source.as_bytes()[text.start()..words.start()]);
                if !words.is_empty() {
                    if spacing.is_space_before(Side::Inline) {
                        visit(Item::Space);
                    }
                    visit(Item::Text(words));
                    spacing.add(&source.as_bytes()[words.end()..text.end()]);
                }
            }
            _ if is_dropped_comment(source, node) => {}
            _ if is_out_of_flow(source, node) => visit(Item::Node(node)),
            Node::Let(_) => {
                spacing.follows_let = true;
                visit(Item::Node(node));
            }
            _ => {
                let is_among_words =
                    may_ask(node) && *among_words.get_or_insert_with(|| has_words(source, nodes));
                let side = if is_block_like(source, node, is_among_words) {
                    Side::DropsLineBreaks
                } else {
                    Side::Inline
                };
                if spacing.is_space_before(side) {
                    visit(Item::Space);
                }
                visit(Item::Node(node));
            }
        }
    }
    if spacing.is_space_before(edge) {
        visit(Item::Space);
    }
}

/// Whether `node` is a `//` line, or a hole with nothing but comments in it.
#[inline]
#[must_use]
pub fn is_dropped_comment(source: &str, node: &Node) -> bool {
    match node {
        Node::LineComment(_) => true,
        Node::Hole(hole) => is_empty_hole(source, hole),
        _ => false,
    }
}

/// Whether white space runs across `node` as if it were not there: it is a scoped sheet, or slots.
#[inline]
#[must_use]
pub fn is_out_of_flow(source: &str, node: &Node) -> bool {
    is_scoped_sheet(source, node) || fusion_syntax::slots::is_slots(source, node)
}

/// Whether `node` is a `<style scoped>`.
#[must_use]
pub fn is_scoped_sheet(source: &str, node: &Node) -> bool {
    matches!(node, Node::Element(element) if is_scoped_style(source, element))
}

fn is_empty_hole(source: &str, hole: &Hole) -> bool {
    matches!(
        hole.code.span.bytes(source).trim_ascii_start(),
        [] | [b'/', ..]
    ) && hole.code.shape(source) == HoleShape::Empty
}

/// Whether any of `nodes` is text other than white space.
#[must_use]
pub fn has_words(source: &str, nodes: &[Node]) -> bool {
    nodes
        .iter()
        .any(|node| matches!(node, Node::Text(text) if !text.is_blank(source)))
}

/// Whether a line break next to `node` is dropped: it is a block element, or control flow whose
/// bodies hold only those. `among_words` is what [`has_words`] says of it and its siblings.
#[must_use]
pub fn is_block_like(source: &str, node: &Node, among_words: bool) -> bool {
    let are_blocks = |nodes: &[Node]| {
        nodes.iter().all(|node| match node {
            Node::Text(text) => text.is_blank(source),
            Node::Let(_) => true,
            _ => {
                is_dropped_comment(source, node)
                    || is_out_of_flow(source, node)
                    || is_block_like(source, node, among_words)
            }
        })
    };
    match node {
        Node::Doctype(_) | Node::Raw(RawKind::Declaration, _) => true,

        Node::Element(element) => is_block_element(source, element, among_words),
        Node::If(_) | Node::Loop(_) | Node::Match(_) => node.bodies().all(are_blocks),
        _ => false,
    }
}

/// XML says of no element that it is a block, so each is one that is not part of a sentence.
#[rustfmt::skip]
fn is_block_element(source: &str, element: &Element, among_words: bool) -> bool {
    let name = element.name.of(source);
    let is_record = element.is_xml && !among_words && !matches!(
        name,
        "" | "a" | "abbr" | "b" | "bdi" | "bdo" | "button" | "cite" | "code" | "del" | "dfn" | "em"
            | "i" | "img" | "input" | "ins" | "kbd" | "label" | "mark" | "q" | "s" | "samp"
            | "select" | "small" | "span" | "strong" | "sub" | "sup" | "time" | "u" | "var"
            | "tspan" | "textPath"
    );
    (is_record || is_block(name)) && !element.is_component()
}
