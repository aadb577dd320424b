//! One element: reading it, and finding others from it.

use std::hash::{Hash, Hasher};

use fusion_dom::{NodeId, declarations};

use super::edit::naming;
use super::{AsSelector, Document, Elements};
use crate::{Builder, Html, Render};

/// An element of a [`Document`].
///
/// This is a handle: a clone is the same element, and it stays usable after it is removed.
/// Its children and siblings are elements only; text is read by [`text`](Self::text).
#[derive(Clone, PartialEq, Eq)]
pub struct Element {
    pub(super) document: Document,
    pub(super) node: NodeId,
}

impl Element {
    /// The document that it belongs to.
    #[must_use]
    pub fn document(&self) -> Document {
        self.document.clone()
    }

    /// Its name, which for an HTML element is in lower case.
    #[must_use]
    pub fn tag(&self) -> String {
        self.document.read().tag(self.node).to_owned()
    }

    /// All the text inside it, joined, with character references read.
    #[must_use]
    pub fn text(&self) -> String {
        self.document.read().text(self.node)
    }

    /// The markup of its content. For the source of a script or a style sheet, use
    /// [`text`](Self::text): here it is escaped, so that it cannot become markup elsewhere.
    pub fn html(&self) -> Html {
        let mut out = Builder::new();
        self.document.read().write_inner(self.node, &mut out.buffer);
        out.finish()
    }

    /// Its markup, with its own tags. This is what a hole writes.
    pub fn outer_html(&self) -> Html {
        Html::from_iter([self])
    }

    /// The value of an attribute, by its name in any case. One with no value gives `""`.
    #[must_use]
    pub fn get_attr(&self, name: &str) -> Option<String> {
        self.document
            .read()
            .attribute(self.node, name)
            .map(str::to_owned)
    }

    /// The name and value of each attribute, in order.
    #[must_use]
    pub fn attributes(&self) -> Vec<(String, String)> {
        let tree = self.document.read();
        let pairs = tree.attributes(self.node);
        pairs
            .map(|(name, value)| (name.to_owned(), value.to_owned()))
            .collect()
    }

    /// The last value of a property in its `style` attribute.
    #[must_use]
    pub fn get_style(&self, property: &str) -> Option<String> {
        let mut declared = declarations(&self.get_attr("style")?).into_iter();
        let wanted = naming(property);
        declared
            .rfind(|(name, _)| wanted.get(name).is_some())
            .map(|(_, value)| value)
    }

    /// Whether it has every class in `names`, which spaces separate.
    #[must_use]
    pub fn has_class(&self, names: &str) -> bool {
        self.document.read().has_classes(self.node, names)
    }

    /// The first element inside it that matches. It is the selector's `:scope`.
    pub fn find<S: AsSelector>(&self, selector: S) -> S::Outcome<Option<Self>> {
        self.document.find_in(&[self.node], selector)
    }

    /// Every element inside it that matches, in order. It is the selector's `:scope`.
    pub fn query<S: AsSelector>(&self, selector: S) -> S::Outcome<Elements> {
        self.document.query_in(&[self.node], selector)
    }

    /// Whether it matches.
    pub fn matches<S: AsSelector>(&self, selector: S) -> S::Outcome<bool> {
        self.document.any_matches(&[self.node], selector)
    }

    /// Itself, or else its nearest ancestor, that matches.
    pub fn closest<S: AsSelector>(&self, selector: S) -> S::Outcome<Option<Self>> {
        selector.__with(|selector| {
            self.document.pick(|tree| {
                let ancestry: Vec<NodeId> = tree.ancestry(self.node).collect();
                tree.filter(&ancestry, selector, true).first().copied()
            })
        })
    }

    /// Whether `other` is this element or is inside it.
    #[must_use]
    pub fn contains(&self, other: &Self) -> bool {
        self.document.holds(self.node, other)
    }

    /// The element that it is in.
    #[must_use]
    pub fn parent(&self) -> Option<Self> {
        self.document.pick(|tree| tree.parent(self.node))
    }

    /// The sibling after it.
    #[must_use]
    pub fn next(&self) -> Option<Self> {
        self.document.pick(|tree| tree.next(self.node))
    }

    /// The sibling before it.
    #[must_use]
    pub fn prev(&self) -> Option<Self> {
        self.document.pick(|tree| tree.previous(self.node))
    }

    /// Its children.
    #[must_use]
    pub fn children(&self) -> Elements {
        self.document
            .gather(|tree| tree.children(self.node).collect())
    }

    /// Its child at `index`, counted from 0.
    #[must_use]
    pub fn child(&self, index: usize) -> Option<Self> {
        self.document
            .pick(|tree| tree.children(self.node).nth(index))
    }

    /// Its first child.
    #[must_use]
    pub fn first(&self) -> Option<Self> {
        self.child(0)
    }

    /// Its last child.
    #[must_use]
    pub fn last(&self) -> Option<Self> {
        self.document.pick(|tree| tree.last_child(self.node))
    }

    /// How many children it has.
    #[must_use]
    pub fn length(&self) -> usize {
        self.document.read().children(self.node).count()
    }
}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.node.hash(state);
    }
}

impl Render for Element {
    fn render(&self, out: &mut Builder) {
        self.document.read().write_outer(self.node, &mut out.buffer);
    }
}
