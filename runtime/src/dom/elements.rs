//! A list of elements.

use std::collections::HashSet;
use std::iter::FusedIterator;

use fusion_dom::{NodeId, Position, Tree};

use super::{AsSelector, Document, DomError, Element};
use crate::value::Value;
use crate::{Builder, Html, Render, Style};

/// Elements of one [`Document`], each at most once. Later edits do not change which they are.
///
/// A method that leads to other elements gives those of the first element, then those of the
/// second, and so on. A setter applies to all of them.
#[derive(Clone, PartialEq, Eq)]
pub struct Elements {
    pub(super) document: Document,
    pub(super) nodes: Vec<NodeId>,
}

impl Elements {
    /// How many there are.
    #[must_use]
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The same as [`len`](Self::len).
    #[must_use]
    pub fn length(&self) -> usize {
        self.len()
    }

    /// Whether there are none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// Each in turn.
    #[must_use]
    pub fn iter(&self) -> ElementsIter {
        self.clone().into_iter()
    }

    /// The one at `index`, counted from 0.
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Element> {
        self.nodes
            .get(index)
            .map(|&node| self.document.element(node))
    }

    /// The first of them.
    #[must_use]
    pub fn first(&self) -> Option<Element> {
        self.get(0)
    }

    /// The last of them.
    #[must_use]
    pub fn last(&self) -> Option<Element> {
        self.get(self.len().checked_sub(1)?)
    }

    /// The text of all of them, joined.
    #[must_use]
    pub fn text(&self) -> String {
        self.texts().concat()
    }

    /// The text of each.
    #[must_use]
    pub fn texts(&self) -> Vec<String> {
        self.iter().map(|element| element.text()).collect()
    }

    /// The markup of the content of all of them, joined.
    pub fn html(&self) -> Html {
        self.iter().map(|element| element.html()).collect()
    }

    /// The markup of all of them, with their own tags. This is what a hole writes.
    pub fn outer_html(&self) -> Html {
        Html::from_iter([self])
    }

    /// The value of an attribute, for each that has it.
    #[must_use]
    pub fn get_attrs(&self, name: &str) -> Vec<String> {
        self.iter()
            .filter_map(|element| element.get_attr(name))
            .collect()
    }

    /// The first element inside them that matches.
    pub fn find<S: AsSelector>(&self, selector: S) -> S::Outcome<Option<Element>> {
        self.document.find_in(&self.nodes, selector)
    }

    /// Every element inside them that matches.
    pub fn query<S: AsSelector>(&self, selector: S) -> S::Outcome<Self> {
        self.document.query_in(&self.nodes, selector)
    }

    /// Whether any of them matches.
    pub fn matches<S: AsSelector>(&self, selector: S) -> S::Outcome<bool> {
        self.document.any_matches(&self.nodes, selector)
    }

    /// Those that match.
    pub fn filter<S: AsSelector>(&self, selector: S) -> S::Outcome<Self> {
        selector.__with(|it| {
            self.document
                .gather(|tree| tree.filter(&self.nodes, it, true))
        })
    }

    /// Those that do not match.
    pub fn not<S: AsSelector>(&self, selector: S) -> S::Outcome<Self> {
        selector.__with(|it| {
            self.document
                .gather(|tree| tree.filter(&self.nodes, it, false))
        })
    }

    /// The children of each.
    #[must_use]
    pub fn children(&self) -> Self {
        self.document.gather(|tree| {
            self.nodes
                .iter()
                .flat_map(|&node| tree.children(node))
                .collect()
        })
    }

    /// The parent of each.
    #[must_use]
    pub fn parent(&self) -> Self {
        self.step(Tree::parent)
    }

    /// The sibling after each.
    #[must_use]
    pub fn next(&self) -> Self {
        self.step(Tree::next)
    }

    /// The sibling before each.
    #[must_use]
    pub fn prev(&self) -> Self {
        self.step(Tree::previous)
    }

    fn step(&self, step: fn(&Tree, NodeId) -> Option<NodeId>) -> Self {
        let mut seen = HashSet::new();
        self.document.gather(|tree| {
            let reached = self.nodes.iter().filter_map(|&node| step(tree, node));
            reached.filter(|&node| seen.insert(node)).collect()
        })
    }

    /// [`Element::attr`] for each.
    pub fn attr(&self, name: &str, value: impl Value) -> Self {
        self.edit(|element| element.attr(name, &value))
    }

    /// [`Element::attr`] for each, with each `(name, value)` pair.
    pub fn attrs(&self, pairs: impl IntoIterator<Item = (impl AsRef<str>, impl Value)>) -> Self {
        for (name, value) in pairs {
            self.attr(name.as_ref(), value);
        }
        self.clone()
    }

    /// [`Element::remove_attr`] for each.
    pub fn remove_attr(&self, name: &str) -> Self {
        self.attr(name, ())
    }

    /// [`Element::add_class`] for each.
    pub fn add_class(&self, names: impl Value) -> Self {
        self.edit(|element| element.add_class(&names))
    }

    /// [`Element::remove_class`] for each.
    pub fn remove_class(&self, names: &str) -> Self {
        self.edit(|element| element.remove_class(names))
    }

    /// [`Element::style`] for each.
    pub fn style(&self, property: &str, value: impl Value) -> Self {
        self.edit(|element| element.style(property, &value))
    }

    /// [`Element::styles`] for each.
    pub fn styles(&self, style: &Style) -> Self {
        self.edit(|element| element.styles(style))
    }

    /// Takes each out of its parent.
    pub fn remove(&self) -> Self {
        self.edit(Element::remove)
    }

    fn edit(&self, edit: impl Fn(&Element) -> Element) -> Self {
        self.iter().for_each(|element| _ = edit(&element));
        self.clone()
    }

    /// Moves them to the end of the content of `parent`, and gives them as they stand there.
    /// Into another document they are copied.
    ///
    /// # Errors
    ///
    /// As [`Element::append`].
    pub fn append_to(&self, parent: &Element) -> Result<Self, DomError> {
        parent.document.insert(Position::End, parent.node, self)
    }

    /// As [`append_to`](Self::append_to), but to the start of the content.
    ///
    /// # Errors
    ///
    /// As [`Element::append`].
    pub fn prepend_to(&self, parent: &Element) -> Result<Self, DomError> {
        parent.document.insert(Position::Start, parent.node, self)
    }
}

impl Render for Elements {
    fn render(&self, out: &mut Builder) {
        self.iter().for_each(|element| element.render(out));
    }
}

/// An iterator over [`Elements`].
#[derive(Clone, Debug)]
pub struct ElementsIter {
    document: Document,
    nodes: std::vec::IntoIter<NodeId>,
}

impl Iterator for ElementsIter {
    type Item = Element;

    fn next(&mut self) -> Option<Element> {
        self.nodes.next().map(|node| self.document.element(node))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.nodes.size_hint()
    }
}

impl DoubleEndedIterator for ElementsIter {
    fn next_back(&mut self) -> Option<Element> {
        self.nodes
            .next_back()
            .map(|node| self.document.element(node))
    }
}

impl ExactSizeIterator for ElementsIter {}
impl FusedIterator for ElementsIter {}

impl IntoIterator for Elements {
    type Item = Element;
    type IntoIter = ElementsIter;

    fn into_iter(self) -> ElementsIter {
        ElementsIter {
            document: self.document,
            nodes: self.nodes.into_iter(),
        }
    }
}

impl IntoIterator for &Elements {
    type Item = Element;
    type IntoIter = ElementsIter;

    fn into_iter(self) -> ElementsIter {
        self.iter()
    }
}
