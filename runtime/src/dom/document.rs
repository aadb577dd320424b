//! A parsed page or fragment.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use fusion_dom::{NodeId, Position, Reading, Tree};

use super::{AsSelector, Content, DomError, Element, Elements};
use crate::element::Shorthand;
use crate::{Builder, Html, Render};

/// A page or a fragment, to query and change.
///
/// This is a handle, as each [`Element`] is: a clone is the same document, `==` compares
/// identity, and edits need no `mut`. All of them are `Send` and `Sync`.
///
/// ```
/// use fusion::Document;
///
/// let document = Document::parse("<ul><li>Tea<li class=done>Milk</ul>")?;
/// document.query("li.done")?.remove();
/// assert_eq!(document.html(), "<ul><li>Tea</li></ul>");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
pub struct Document(Arc<RwLock<Tree>>);

impl Document {
    /// An empty fragment.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Parses text or [`Html`]: as a page if it has a doctype or an `html`, `head` or `body` tag,
    /// and otherwise as a fragment. Broken markup is repaired as a browser repairs it.
    ///
    /// # Errors
    ///
    /// Fails only past a limit, such as 512 levels of nesting.
    pub fn parse(markup: impl AsRef<str>) -> Result<Self, DomError> {
        Self::read_as(markup.as_ref(), Reading::Either)
    }

    /// Parses a whole page, which gets `html`, `head` and `body` if it lacks them.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse).
    pub fn parse_page(markup: impl AsRef<str>) -> Result<Self, DomError> {
        Self::read_as(markup.as_ref(), Reading::Page)
    }

    /// Parses a part of a page. A lone `<tr>` or `<path/>` survives.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse).
    pub fn parse_fragment(markup: impl AsRef<str>) -> Result<Self, DomError> {
        Self::read_as(markup.as_ref(), Reading::Fragment)
    }

    fn read_as(markup: &str, reading: Reading) -> Result<Self, DomError> {
        Tree::parse(markup, reading).map(|tree| Self(Arc::new(RwLock::new(tree))))
    }

    /// A new element with no parent, from `tag.class#id` as for [`el`](crate::el).
    #[must_use]
    pub fn create(&self, shorthand: &str) -> Element {
        let shorthand = Shorthand::new(shorthand);
        let node = self.write().create(shorthand.tag);
        (shorthand.attributes()).fold(self.element(node), |element, (name, value)| match name {
            "class" => element.add_class(value),
            _ => element.attr(name, value),
        })
    }

    /// The first element that matches.
    pub fn find<S: AsSelector>(&self, selector: S) -> S::Outcome<Option<Element>> {
        self.find_in(&[NodeId::ROOT], selector)
    }

    /// Every element that matches, in order.
    pub fn query<S: AsSelector>(&self, selector: S) -> S::Outcome<Elements> {
        self.query_in(&[NodeId::ROOT], selector)
    }

    /// Whether `element` is in this document, and has not been removed from it.
    #[must_use]
    pub fn contains(&self, element: &Element) -> bool {
        self.holds(NodeId::ROOT, element)
    }

    /// The first element with this id.
    #[must_use]
    pub fn by_id(&self, id: &str) -> Option<Element> {
        self.pick(|tree| tree.by_id(id))
    }

    /// The elements with this tag, in any case.
    #[must_use]
    pub fn by_tag(&self, tag: &str) -> Elements {
        self.all_where(|tree, node| tree.tag(node).eq_ignore_ascii_case(tag))
    }

    /// The elements that have every class in `names`, which spaces separate.
    #[must_use]
    pub fn by_class(&self, names: &str) -> Elements {
        self.all_where(|tree, node| tree.has_classes(node, names))
    }

    /// The elements with this `name` attribute.
    #[must_use]
    pub fn by_name(&self, name: &str) -> Elements {
        self.all_where(|tree, node| tree.attribute(node, "name") == Some(name))
    }

    /// The elements at the top: `html`, or the roots of a fragment.
    #[must_use]
    pub fn children(&self) -> Elements {
        self.gather(|tree| tree.children(NodeId::ROOT).collect())
    }

    /// Adds `content` at the top, last.
    ///
    /// # Errors
    ///
    /// As [`Element::append`].
    pub fn append(&self, content: impl Content) -> Result<Self, DomError> {
        self.insert(Position::End, NodeId::ROOT, &content)
            .map(|_| self.clone())
    }

    /// All of its text, joined.
    #[must_use]
    pub fn text(&self) -> String {
        self.read().text(NodeId::ROOT)
    }

    /// All of its markup.
    pub fn html(&self) -> Html {
        Html::from_iter([self])
    }
}

// No code of the caller's runs under the lock, so it cannot deadlock or be left half edited.
impl Document {
    pub(super) fn read(&self) -> RwLockReadGuard<'_, Tree> {
        self.0.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn write(&self) -> RwLockWriteGuard<'_, Tree> {
        self.0.write().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn element(&self, node: NodeId) -> Element {
        Element {
            document: self.clone(),
            node,
        }
    }

    pub(super) fn pick(&self, pick: impl FnOnce(&Tree) -> Option<NodeId>) -> Option<Element> {
        pick(&self.read()).map(|node| self.element(node))
    }

    pub(super) fn gather(&self, gather: impl FnOnce(&Tree) -> Vec<NodeId>) -> Elements {
        Elements {
            nodes: gather(&self.read()),
            document: self.clone(),
        }
    }

    fn all_where(&self, test: impl Fn(&Tree, NodeId) -> bool) -> Elements {
        self.gather(|tree| tree.elements().filter(|&node| test(tree, node)).collect())
    }

    pub(super) fn find_in<S: AsSelector>(
        &self,
        roots: &[NodeId],
        selector: S,
    ) -> S::Outcome<Option<Element>> {
        selector.__with(|selector| self.pick(|tree| tree.select(roots, selector, 1).pop()))
    }

    pub(super) fn query_in<S: AsSelector>(
        &self,
        roots: &[NodeId],
        selector: S,
    ) -> S::Outcome<Elements> {
        selector.__with(|selector| self.gather(|tree| tree.select(roots, selector, usize::MAX)))
    }

    pub(super) fn any_matches<S: AsSelector>(
        &self,
        nodes: &[NodeId],
        selector: S,
    ) -> S::Outcome<bool> {
        selector.__with(|selector| !self.read().filter(nodes, selector, true).is_empty())
    }

    /// Whether `element` is `root` or is inside it.
    pub(super) fn holds(&self, root: NodeId, element: &Element) -> bool {
        element.document == *self && self.read().ancestry(element.node).any(|node| node == root)
    }
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Document {}

impl FromStr for Document {
    type Err = DomError;

    fn from_str(markup: &str) -> Result<Self, DomError> {
        Self::parse(markup)
    }
}

impl Render for Document {
    fn render(&self, out: &mut Builder) {
        self.read().write_outer(NodeId::ROOT, &mut out.buffer);
    }
}

/// Shows a type that renders as its markup.
macro_rules! shown_as_markup {
    ($($type:ident),*) => {$(
        impl From<$type> for Html {
            fn from(value: $type) -> Self {
                Self::from_iter([value])
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                Html::from_iter([self]).fmt(f)
            }
        }

        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($type)).field(&self.to_string()).finish()
            }
        }
    )*};
}
shown_as_markup!(Document, Element, Elements);
