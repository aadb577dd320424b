//! A parsed page. Its nodes are in one list, so that no depth can overflow the stack.

use std::ops::{Index, IndexMut};

use html5ever::{QualName, ns};

pub(crate) type Id = usize;

/// The document or the fragment itself.
pub(crate) const ROOT: Id = 0;

#[derive(Clone)]
pub(crate) struct Tree {
    nodes: Vec<Node>,
}

#[derive(Clone)]
pub(crate) struct Node {
    pub kind: Kind,
    pub parent: Option<Id>,
    /// A `template`'s content counts as its children.
    pub children: Vec<Id>,
    /// The offset in the page of the token that made it.
    pub start: usize,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Kind {
    Document,
    Fragment,
    /// As written, since that decides quirks mode.
    Doctype(String),
    Comment(String),
    Text(String),
    Element(Element),
    /// HTML that has to be written as it stands.
    Verbatim(String),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Element {
    pub name: QualName,
    pub attributes: Vec<(String, String)>,
    /// Whether the page ends inside it, where an end tag would be text.
    pub is_left_open: bool,
}

impl Tree {
    pub fn new(root: Kind) -> Self {
        let mut tree = Self { nodes: Vec::new() };
        tree.add(root, 0);
        tree
    }

    /// Adds a node with no parent.
    pub fn add(&mut self, kind: Kind, start: usize) -> Id {
        self.nodes.push(Node {
            kind,
            parent: None,
            children: Vec::new(),
            start,
        });
        self.nodes.len() - 1
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn children(&self, id: Id) -> &[Id] {
        &self[id].children
    }

    pub fn element(&self, id: Id) -> Option<&Element> {
        match &self[id].kind {
            Kind::Element(element) => Some(element),
            _ => None,
        }
    }

    /// The name of an HTML element, and `""` for any other node.
    pub fn html_name(&self, id: Id) -> &str {
        self.element(id).map_or("", Element::html_name)
    }

    pub fn is_blank(&self, id: Id) -> bool {
        matches!(&self[id].kind, Kind::Text(text) if text.trim_ascii().is_empty())
    }

    /// The parent of a node, and its index there.
    pub fn place(&self, id: Id) -> Option<(Id, usize)> {
        let parent = self[id].parent?;
        let index = self.children(parent).iter().rposition(|&it| it == id)?;
        Some((parent, index))
    }

    pub fn insert(&mut self, parent: Id, index: usize, child: Id) {
        self[child].parent = Some(parent);
        self[parent].children.insert(index, child);
    }

    pub fn detach(&mut self, id: Id) {
        if let Some((parent, index)) = self.place(id) {
            self[parent].children.remove(index);
            self[id].parent = None;
        }
    }

    pub fn move_children(&mut self, from: Id, to: Id) {
        for child in std::mem::take(&mut self[from].children) {
            self.insert(to, self.children(to).len(), child);
        }
    }

    /// Makes the roots of `other` the children of `parent`. They take its place in the page.
    pub fn graft(&mut self, parent: Id, mut other: Self) {
        let (base, start) = (self.len(), self[parent].start);
        for node in &mut other.nodes {
            node.start = start;
            let links = node.children.iter_mut().chain(&mut node.parent);
            links.for_each(|id| *id += base);
        }
        self.nodes.append(&mut other.nodes);
        self[parent].children.clear();
        self.move_children(base, parent);
    }

    /// `id`, its parent, and so on.
    pub fn ancestry(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(id), |&id| self[id].parent)
    }

    /// Every node with its depth, in document order.
    pub fn outline(&self) -> Vec<(usize, Id)> {
        let (mut outline, mut pending) = (Vec::new(), vec![(0, ROOT)]);
        while let Some((depth, id)) = pending.pop() {
            outline.push((depth, id));
            pending.extend(self.children(id).iter().rev().map(|&id| (depth + 1, id)));
        }
        outline
    }

    /// The depth of the deepest element, and its offset in the page.
    pub fn deepest(&self) -> (usize, usize) {
        let outline = self.outline().into_iter();
        let elements = outline.filter(|&(_, id)| self.element(id).is_some());
        let places = elements.map(|(depth, id)| (depth, self[id].start));
        places.max().unwrap_or_default()
    }
}

impl Index<Id> for Tree {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id]
    }
}

impl IndexMut<Id> for Tree {
    fn index_mut(&mut self, id: Id) -> &mut Node {
        &mut self.nodes[id]
    }
}

impl Element {
    pub fn name(&self) -> &str {
        &self.name.local
    }

    pub fn is_html(&self) -> bool {
        self.name.ns == ns!(html)
    }

    /// Its name, or `""` in SVG and MathML.
    pub fn html_name(&self) -> &str {
        if self.is_html() { self.name() } else { "" }
    }

    pub fn is_void(&self) -> bool {
        fusion_rules::is_void(self.html_name())
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|(it, _)| it == name);
        found.map(|(_, value)| value.as_str())
    }
}
