//! The content of a marked element, as a sentence.

use fusion_lexer::{Scope, is_component};
use fusion_rules::holds_markup;
use fusion_syntax::slots::is_slots;
use fusion_syntax::tree::{Clause, Code, Element, Hole, Node};
use fusion_syntax::{HoleShape, Span};

use super::MARKER;
use crate::lower::holds_html_as_text;
use crate::rust::{Passing, compared_with_one};
use crate::whitespace::{Container, Item, for_each_item, is_scoped_sheet, weak_breaks};

/// A part of a sentence.
pub(crate) enum Part<'t> {
    Space,
    /// Text, or a hole that is a literal.
    Text(Item<'t>),
    /// `@let`, or a hole with no value.
    Statement(&'t Node),
    Hole(&'t Node, &'t Hole),
    /// An element or a component whose content is a part of the sentence.
    Pair(&'t Element, Vec<Part<'t>>),
    /// Any other.
    Whole(&'t Node, &'t Element),
    /// Control flow, whose bodies are messages of their own.
    Flow(&'t Node),
    Plural(Plural<'t>, Box<[Vec<Part<'t>>; 2]>),
}

/// The last two branches of an `@if`, which ask whether a count is 1.
#[derive(Clone, Copy)]
pub(crate) struct Plural<'t> {
    pub clauses: &'t [Clause; 2],
    pub head: &'t Code,
    /// The count, in the head.
    pub count: Span,
    pub is_singular_first: bool,
}

impl<'t> Plural<'t> {
    /// The one that ends `branches`.
    pub fn ending(source: &str, branches: &'t [Clause]) -> Option<Self> {
        let clauses = branches.last_chunk()?;
        let head = clauses[0].head.as_ref()?;
        let is_empty = |clause: &Clause| {
            let mut nodes = clause.nodes().iter();
            !nodes.any(|node| fusion_syntax::slots::renders(source, node))
        };
        if clauses[1].head.is_some() || clauses.iter().any(is_empty) {
            return None;
        }
        let (count, is_singular_first) = compared_with_one(source, head)?;
        Some(Self {
            clauses,
            head,
            count,
            is_singular_first,
        })
    }
}

/// What some nodes render, for a translator.
pub(crate) struct Sentence<'t> {
    pub parts: Vec<Part<'t>>,
    /// Comments and scoped sheets, which are written before it.
    pub asides: Vec<&'t Node>,
    pub plural: Option<Plural<'t>>,
}

impl<'t> Sentence<'t> {
    pub fn of(source: &str, nodes: &'t [Node], container: Container, scope: Scope) -> Self {
        Reader::sentence(source, |reader| reader.parts(nodes, container, scope))
    }

    pub fn of_plural(source: &str, plural: Plural<'t>, scope: Scope) -> Self {
        Reader::sentence(source, |reader| vec![reader.plural(plural, scope)])
    }

    /// Whether it has words, or else values to put in order.
    pub fn is_message(&self) -> bool {
        fn has_words(parts: &[Part]) -> bool {
            parts.iter().any(|part| match part {
                Part::Text(_) | Part::Plural(..) => true,
                Part::Pair(_, content) => has_words(content),
                _ => false,
            })
        }

        let holes = self
            .parts
            .iter()
            .filter(|part| matches!(part, Part::Hole(..)));
        has_words(&self.parts) || holes.count() > 1
    }
}

struct Reader<'s, 't> {
    source: &'s str,
    asides: Vec<&'t Node>,
    plural: Option<Plural<'t>>,
    /// A count is read before its message, so it could not name what this binds.
    has_binding: bool,
}

impl<'s, 't> Reader<'s, 't> {
    fn sentence(source: &'s str, read: impl FnOnce(&mut Self) -> Vec<Part<'t>>) -> Sentence<'t> {
        let mut reader = Self {
            source,
            asides: Vec::new(),
            plural: None,
            has_binding: false,
        };
        Sentence {
            parts: read(&mut reader),
            asides: reader.asides,
            plural: reader.plural,
        }
    }

    fn parts(&mut self, nodes: &'t [Node], container: Container, scope: Scope) -> Vec<Part<'t>> {
        let container = if scope.preformatted {
            Container::Preformatted
        } else {
            container
        };
        let mut breaks = weak_breaks(self.source, nodes, false);
        breaks.retain(|weak| !scope.preformatted && weak.needs_space(self.source, nodes));
        let mut parts = Vec::new();
        for_each_item(self.source, nodes, container, |item| {
            let starts_break =
                |node| (breaks.iter()).any(|it| std::ptr::eq(node, &nodes[*it.blocks.start()]));
            let needs_space = match item {
                Item::Space => true,
                Item::Text(_) => false,
                Item::Node(node) => starts_break(node),
            };
            if needs_space && !matches!(parts.last(), Some(Part::Space)) {
                parts.push(Part::Space);
            }
            parts.extend(match item {
                Item::Space => None,
                Item::Text(_) => Some(Part::Text(item)),
                Item::Node(node) => self.part(node, scope),
            });
        });
        parts
    }

    fn part(&mut self, node: &'t Node, scope: Scope) -> Option<Part<'t>> {
        let source = self.source;
        Some(match node {
            _ if is_slots(source, node) => return None,
            Node::Let(_) => {
                self.has_binding = true;
                Part::Statement(node)
            }
            Node::Hole(hole) => match hole.code.shape(source) {
                HoleShape::Literal(_) => Part::Text(Item::Node(node)),
                HoleShape::NoValue => Part::Statement(node),
                _ => Part::Hole(node, hole),
            },
            Node::Element(element) if !is_scoped_sheet(source, node) => {
                let name = element.name.of(source);
                if self.is_whole(element, scope) {
                    return Some(Part::Whole(node, element));
                }
                let inside = scope.with_xml(element.is_xml).inside(name);
                Part::Pair(
                    element,
                    self.parts(&element.children, Container::Element, inside),
                )
            }
            Node::If(chain)
                if chain.branches.len() == 2 && self.plural.is_none() && !self.has_binding =>
            {
                Plural::ending(source, &chain.branches)
                    .map_or(Part::Flow(node), |it| self.plural(it, scope))
            }
            Node::If(_) | Node::Loop(_) | Node::Match(_) => Part::Flow(node),
            _ => {
                self.asides.push(node);
                return None;
            }
        })
    }

    fn plural(&mut self, plural: Plural<'t>, scope: Scope) -> Part<'t> {
        self.plural = Some(plural);
        let bodies = plural.clauses.each_ref();
        Part::Plural(
            plural,
            bodies
                .map(|it| self.parts(it.nodes(), Container::Body, scope))
                .into(),
        )
    }

    /// Whether the content of `element` is not for the sentence around it.
    fn is_whole(&self, element: &Element, scope: Scope) -> bool {
        let source = self.source;
        let name = element.name.of(source);
        let attribute = |name| element.attribute(source, name);
        let is_closure = |node: &Node| matches!(node, Node::Hole(hole) if Passing::is_closure(source, &hole.code));
        let is_kept = (attribute("translate").and_then(|it| it.value.text(source)))
            .is_some_and(|value| value.content.of(source).eq_ignore_ascii_case("no"));
        if name.is_empty() {
            return false;
        }
        element.children.is_empty()
            || is_kept
            || attribute(MARKER).is_some()
            || if is_component(name) {
                (element.children.iter()).any(|node| is_closure(node) || is_slots(source, node))
                    || element.is_xml
            } else {
                // Under other rules, a hole that a translator moved there would be escaped wrongly.
                let inside = scope.with_xml(element.is_xml).inside(name);
                !holds_markup(name)
                    || matches!(name, "svg" | "math" | "template")
                    || inside.is_xml != scope.is_xml
                    || scope.content != inside.content
                    || element.is_xml && holds_html_as_text(source, element)
                    || attribute("key").is_some_and(|key| !key.value.is_constant())
            }
    }
}
