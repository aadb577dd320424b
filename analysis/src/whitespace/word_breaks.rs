//! Where a dropped line break was all that kept two words apart.

use std::ops::RangeInclusive;

use fusion_syntax::tree::{Element, Node, RawKind, Value};

use super::spacing::{
    Container, Item, for_each_item, has_words, is_block_like, is_dropped_comment, is_out_of_flow,
};

/// Blocks in a row between two words, none of which is sure to part them.
#[derive(Clone, Debug)]
pub struct WeakBreak {
    /// The indices of the first and the last of them.
    pub blocks: RangeInclusive<usize>,
    /// The same, with the nodes on either side that render.
    pub surroundings: RangeInclusive<usize>,
    /// Whether one may be written and yet have no box. If not, they part the words whenever they write.
    pub may_have_no_box: bool,
}

/// What a node does to the words on either side of it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    /// White space, a dropped comment or `@let`.
    None,
    /// It is written inline, and shows nothing.
    Unseen,
    /// It may be a word itself.
    Word,
    MayWriteNothing,
    MayHaveNoBox,
    Parts,
}

impl Effect {
    fn is_weak(self) -> bool {
        matches!(self, Self::MayWriteNothing | Self::MayHaveNoBox)
    }

    fn is_seen(self) -> bool {
        matches!(self, Self::Word | Self::Parts)
    }
}

/// The weak breaks among `nodes`. If they `repeat`, as a loop's body does, the last meets the first.
#[must_use]
pub fn weak_breaks(source: &str, nodes: &[Node], repeat: bool) -> Vec<WeakBreak> {
    let may_be_weak = |node: &Node| match node {
        Node::Element(element) => may_have_no_box(source, element),
        node => matches!(node, Node::If(_) | Node::Loop(_) | Node::Match(_)),
    };
    // It takes a block and two words, or one word that repeats.
    let fewest = if repeat { 2 } else { 3 };
    let is_blank = |node: &&Node| matches!(node, Node::Text(text) if text.is_blank(source));
    if nodes.len() < fewest
        || !nodes.iter().any(may_be_weak)
        || nodes
            .iter()
            .filter(|node| !is_blank(node))
            .nth(fewest - 1)
            .is_none()
    {
        return Vec::new();
    }
    let effects = effects(source, nodes);
    if !effects.contains(&Effect::Word) || !effects.iter().any(|effect| effect.is_weak()) {
        return Vec::new();
    }
    let seen: Vec<usize> = (0..nodes.len())
        .filter(|&at| effects[at].is_seen())
        .collect();
    let is_word = |at: Option<&usize>| at.is_some_and(|&at| effects[at] == Effect::Word);
    let rendered: Vec<usize> = (0..nodes.len())
        .filter(|&at| effects[at] != Effect::None)
        .collect();
    let (mut breaks, mut passed) = (Vec::new(), 0);
    for run in rendered.chunk_by(|&a, &b| effects[a].is_weak() && effects[b].is_weak()) {
        let (first, last) = (run[0], run[run.len() - 1]);
        let before = rendered[..passed].last().map_or(first, |&at| at);
        passed += run.len();
        let (earlier, later) = seen.split_at(seen.partition_point(|&at| at < first));
        if effects[first].is_weak()
            && is_word(earlier.last().or(later.last().filter(|_| repeat)))
            && is_word(later.first().or(earlier.first().filter(|_| repeat)))
        {
            breaks.push(WeakBreak {
                blocks: first..=last,
                surroundings: before..=rendered.get(passed).map_or(last, |&at| at),
                may_have_no_box: run.iter().any(|&at| effects[at] == Effect::MayHaveNoBox),
            });
        }
    }
    breaks
}

impl WeakBreak {
    /// Whether there is white space around these blocks, and all of it is dropped.
    #[must_use]
    pub fn needs_space(&self, source: &str, nodes: &[Node]) -> bool {
        let (first, last) = (*self.surroundings.start(), *self.surroundings.end());
        let has_white_space = (first..=last).any(|at| {
            let Node::Text(text) = nodes[at] else {
                return false;
            };
            let is_space = |c: char| c.is_ascii_whitespace();
            (at > first && text.of(source).starts_with(is_space))
                || (at < last && text.of(source).ends_with(is_space))
        });
        let mut keeps_one = false;
        for_each_item(source, &nodes[first..=last], Container::Body, |item| {
            keeps_one |= matches!(item, Item::Space);
        });
        has_white_space && !keeps_one
    }
}

fn effects(source: &str, nodes: &[Node]) -> Vec<Effect> {
    let among_words = has_words(source, nodes);
    let effect = |node: &Node| match node {
        Node::Text(text) if text.is_blank(source) => Effect::None,
        Node::Let(_) => Effect::None,
        _ if is_dropped_comment(source, node) || is_out_of_flow(source, node) => Effect::None,
        _ if is_block_like(source, node, among_words) => effect_of_block(source, node),
        Node::Comment(_) | Node::Raw(RawKind::Comment, _) => Effect::Unseen,
        Node::Element(element) if is_named(source, element, &["script", "style", "template"]) => {
            Effect::Unseen
        }
        _ => Effect::Word,
    };
    nodes.iter().map(effect).collect()
}

/// The effect of a block element, or of control flow that holds only those.
fn effect_of_block(source: &str, node: &Node) -> Effect {
    let of_body = |nodes: &[Node]| {
        let all: Vec<Effect> = nodes
            .iter()
            .map(|node| effect_of_block(source, node))
            .collect();
        [Effect::Parts, Effect::MayHaveNoBox]
            .into_iter()
            .find(|effect| all.contains(effect))
            .unwrap_or(Effect::MayWriteNothing)
    };
    let bodies: Vec<Effect> = match node {
        _ if is_out_of_flow(source, node) => return Effect::MayWriteNothing,
        Node::Element(element) if may_have_no_box(source, element) => return Effect::MayHaveNoBox,
        Node::Element(_) | Node::Doctype(_) => return Effect::Parts,
        Node::If(_) | Node::Loop(_) | Node::Match(_) => node.bodies().map(of_body).collect(),
        _ => return Effect::None,
    };
    if bodies.contains(&Effect::MayHaveNoBox) {
        Effect::MayHaveNoBox
    } else if node.takes_a_body() && !bodies.contains(&Effect::MayWriteNothing) {
        Effect::Parts
    } else {
        Effect::MayWriteNothing
    }
}

/// Whether a browser gives `element` no box, or its author may well have taken that away.
fn may_have_no_box(source: &str, element: &Element) -> bool {
    if element.is_xml {
        return false;
    }
    if is_named(
        source,
        element,
        &["base", "dialog", "link", "meta", "title"],
    ) {
        return true;
    }
    // A class or an id on a line break is there to hide it at some widths.
    let is_break = is_named(source, element, &["br"]);
    (is_break && element.has_spread())
        || element.named_attributes().any(|attribute| {
            let is = |name: &str| attribute.name.is_name(source, name);
            match attribute.value {
                _ if is_break => !is("clear"),
                Value::Literal(css) if is("style") => {
                    css.of(source).replace(' ', "").contains("display:none")
                }
                Value::Literal(names) if is("class") => (names
                    .bytes(source)
                    .split(|byte| matches!(byte, b' ' | b'\n' | b'"' | b'\'')))
                .any(is_hiding_class),
                Value::ClassFlag(class, _) => is_hiding_class(class.bytes(source)),
                _ => is("hidden") || is("popover"),
            }
        })
}

/// Whether Tailwind or Bootstrap gives an element of the class `name` no box among the words.
fn is_hiding_class(name: &[u8]) -> bool {
    let name = name.rsplit(|&byte| byte == b':').next().unwrap_or(name);
    matches!(name, b"hidden" | b"sr-only" | b"visually-hidden")
        || name.starts_with(b"d-") && name.ends_with(b"-none")
}

#[inline]
fn is_named(source: &str, element: &Element, names: &[&str]) -> bool {
    let written = element.name.bytes(source);
    names.iter().any(|name| name.as_bytes() == written)
}
