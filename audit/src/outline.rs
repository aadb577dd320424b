//! Markup as the rules see it: nodes in document order, with gaps for what is not known.

use std::borrow::Cow;
use std::ops::Range;

use fusion_rules::Namespace;

use crate::directive::{Effect, effect_of};

/// The index of a node in its [`Outline`].
pub type NodeId = usize;

pub(crate) const ROOT: NodeId = 0;

/// What a node is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An element.
    Element,
    /// Text.
    Text,
    /// Any content, or none.
    Hole,
    /// The same, which may hold the node's children anywhere, any number of times. The root is one.
    Component,
    /// Its children, or nothing.
    Branch,
    /// Its children, any number of times.
    Loop,
}

/// What is known of an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value<'a> {
    /// It is not there.
    Absent,
    /// It has this text.
    Text(&'a str),
    /// It is there, with any text.
    Present,
    /// It may be there, with any text.
    Unknown,
}

impl Value<'_> {
    /// Whether it is surely the keyword `word`.
    pub(crate) fn is(self, word: &str) -> bool {
        matches!(self, Self::Text(text) if text.trim_ascii().eq_ignore_ascii_case(word))
    }

    pub(crate) fn is_absent(self) -> bool {
        matches!(self, Self::Absent)
    }

    /// Whether it is surely there.
    pub(crate) fn is_present(self) -> bool {
        matches!(self, Self::Text(_) | Self::Present)
    }

    /// Whether it is surely absent, or only white space.
    pub(crate) fn is_blank(self) -> bool {
        match self {
            Self::Absent => true,
            Self::Text(text) => text.trim().is_empty(),
            Self::Present | Self::Unknown => false,
        }
    }

    /// Whether a hole or a script gives its text.
    pub(crate) fn is_dynamic(self) -> bool {
        matches!(self, Self::Present | Self::Unknown)
    }
}

pub(crate) struct Attribute<'a> {
    /// In lower case.
    pub name: Cow<'a, str>,
    pub value: Value<'a>,
    /// The name of the attribute that a library sets by this one, as a range of `name`.
    pub binds: Option<Range<usize>>,
    /// Whether it may be left out, or replaced by a spread. Its value is checked all the same.
    pub is_optional: bool,
    pub origin: usize,
}

pub(crate) struct Node<'a> {
    pub kind: Kind,
    /// An element's name in lower case, or the text.
    pub text: Cow<'a, str>,
    pub namespace: Namespace,
    parent: u32,
    /// The first node after all that is in it.
    pub end: NodeId,
    attributes: Range<u32>,
    /// Whether a line break comes right before it, and has no node of its own.
    pub follows_line_break: bool,
    /// Whether a spread may give it any attribute.
    pub has_spread: bool,
    /// Whether a library's directive may.
    pub is_scripted: bool,
    /// Whether a script or a style sheet may give it content.
    pub is_filled: bool,
    /// Whether a rule of the page's own sheets may hide it.
    pub may_be_hidden: bool,
    origin: u32,
}

impl Node<'_> {
    pub fn parent(&self) -> NodeId {
        self.parent as NodeId
    }

    pub fn origin(&self) -> usize {
        self.origin as usize
    }
}

/// A template or a page. Its maker gives each element and attribute an origin, to know it by later.
pub struct Outline<'a> {
    pub(crate) nodes: Vec<Node<'a>>,
    pub(crate) attributes: Vec<Attribute<'a>>,
    /// The innermost node that is not closed yet.
    open: NodeId,
    /// Whether the next node follows a line break.
    has_line_break: bool,
    /// Whether it is all that a browser gets, so that no caller puts it anywhere.
    pub(crate) is_finished: bool,
    /// Whether it has a hole or a component.
    pub(crate) has_gaps: bool,
    /// Whether any element has a `style`.
    pub(crate) has_styles: bool,
    /// Whether it has a `<script>`.
    pub(crate) has_script: bool,
    /// Whether a sheet that is not in it may style it.
    pub(crate) has_unseen_sheets: bool,
    /// Reads the character references in its texts and values.
    pub(crate) decode: fn(&str) -> Cow<'_, str>,
}

impl<'a> Outline<'a> {
    /// An empty template, whose character references `decode` reads.
    #[must_use]
    pub fn new(decode: fn(&str) -> Cow<'_, str>) -> Self {
        let mut outline = Self {
            nodes: Vec::new(),
            attributes: Vec::new(),
            open: ROOT,
            has_line_break: false,
            is_finished: false,
            has_gaps: false,
            has_styles: false,
            has_script: false,
            has_unseen_sheets: true,
            decode,
        };
        outline.push(Kind::Component, Cow::Borrowed(""), Namespace::Html, 0);
        outline
    }

    /// Makes room for what `len` bytes of markup usually have.
    pub fn reserve_for(&mut self, len: usize) {
        self.nodes.reserve(len / 16);
        self.attributes.reserve(len / 48);
    }

    #[inline]
    fn push(&mut self, kind: Kind, text: Cow<'a, str>, namespace: Namespace, origin: usize) {
        let (id, attributes) = (self.nodes.len(), self.attributes.len() as u32);
        self.nodes.push(Node {
            kind,
            text,
            namespace,
            parent: self.open as u32,
            follows_line_break: std::mem::take(&mut self.has_line_break),
            end: id + 1,
            attributes: attributes..attributes,
            has_spread: false,
            is_scripted: false,
            is_filled: false,
            may_be_hidden: false,
            origin: origin as u32,
        });
        self.nodes[ROOT].end = id + 1;
    }

    /// Starts an element, whose name is in lower case. Its attributes come next, and then its content.
    #[inline]
    pub fn open_element(&mut self, name: Cow<'a, str>, namespace: Namespace, origin: usize) {
        self.has_script |= matches!(name.as_bytes(), b"script");
        self.push(Kind::Element, name, namespace, origin);
        self.open = self.nodes.len() - 1;
    }

    /// Starts a component, a branch or a loop.
    pub fn open(&mut self, kind: Kind) {
        self.has_gaps |= matches!(kind, Kind::Component);
        self.push(kind, Cow::Borrowed(""), Namespace::Html, 0);
        self.open = self.nodes.len() - 1;
    }

    /// Ends what was last started.
    #[inline]
    pub fn close(&mut self) {
        let end = self.nodes.len();
        let node = &mut self.nodes[self.open];
        (node.end, self.open) = (end, node.parent());
    }

    /// Adds text. With a `{` in it, as in a client's template, it stands for any words.
    #[inline]
    pub fn text(&mut self, text: &'a str) {
        self.push(Kind::Text, Cow::Borrowed(text), Namespace::Html, 0);
    }

    /// Adds a line break before the next node, which must be its sibling. That takes less room than text.
    #[inline]
    pub fn line_break(&mut self) {
        self.has_line_break = true;
    }

    /// Adds content that is not known.
    pub fn hole(&mut self) {
        self.has_gaps = true;
        self.push(Kind::Hole, Cow::Borrowed(""), Namespace::Html, 0);
    }

    /// Adds an attribute, whose name is in lower case, to the element that was just started.
    pub fn attribute(&mut self, name: Cow<'a, str>, value: Value<'a>, origin: usize) {
        let (element, mut binds) = (&mut self.nodes[self.open], None);
        match effect_of(&name, value, element.namespace) {
            Effect::None => {}
            Effect::Binds(target) => binds = Some(target),
            Effect::Fills => element.is_filled = true,
            Effect::Any => (element.is_filled, element.is_scripted) = (true, true),
        }
        element.attributes.end += 1;
        self.has_styles |= matches!(name.as_bytes(), b"style");
        self.attributes.push(Attribute {
            name,
            value,
            binds,
            is_optional: false,
            origin,
        });
    }

    /// The same for one that may be left out, or replaced by a spread.
    pub fn optional_attribute(&mut self, name: Cow<'a, str>, value: Value<'a>, origin: usize) {
        let index = self.attributes.len();
        self.attribute(name, value, origin);
        self.attributes[index].is_optional = true;
    }

    /// Notes that the element that was just started may have any other attribute.
    pub fn spread(&mut self) {
        self.nodes[self.open].has_spread = true;
    }

    /// The origin of the element `id`.
    #[must_use]
    pub fn origin(&self, id: NodeId) -> usize {
        self.nodes[id].origin()
    }

    /// The name of the element `id` in any namespace, or `""` for another node.
    pub(crate) fn name(&self, id: NodeId) -> &str {
        match &self.nodes[id] {
            node @ Node {
                kind: Kind::Element,
                ..
            } => &node.text,
            _ => "",
        }
    }

    /// The same, or `""` in SVG and MathML.
    pub(crate) fn tag(&self, id: NodeId) -> &str {
        match &self.nodes[id] {
            node @ Node {
                kind: Kind::Element,
                namespace: Namespace::Html,
                ..
            } => &node.text,
            _ => "",
        }
    }

    pub(crate) fn attributes_of(&self, id: NodeId) -> &[Attribute<'a>] {
        let Range { start, end } = self.nodes[id].attributes;
        &self.attributes[start as usize..end as usize]
    }

    /// The attribute `name` as the tag of `id` writes or binds it.
    pub(crate) fn written(&self, id: NodeId, name: &str) -> Value<'a> {
        let (mut rest, mut value) = (self.attributes_of(id), Value::Absent);
        while let [attribute, after @ ..] = rest {
            match &attribute.binds {
                Some(target) if &attribute.name[target.clone()] == name => return Value::Unknown,
                None if &*attribute.name != name => {}
                None if attribute.is_optional || !value.is_absent() => return Value::Unknown,
                None => value = attribute.value,
                _ => {}
            }
            rest = after;
        }
        value
    }

    /// The attribute `name` of `id`, which a spread or a script may give it too.
    pub(crate) fn get(&self, id: NodeId, name: &str) -> Value<'a> {
        let node = &self.nodes[id];
        match self.written(id, name) {
            Value::Absent if node.has_spread || node.is_scripted => Value::Unknown,
            value => value,
        }
    }

    /// The origin of the attribute `name`, which `id` has.
    pub(crate) fn origin_of(&self, id: NodeId, name: &str) -> usize {
        let found = self.attributes_of(id).iter().find(|it| it.name == name);
        found.map_or(0, |attribute| attribute.origin)
    }

    /// The nearest element or component around `id`, or the root.
    pub(crate) fn container(&self, mut id: NodeId) -> NodeId {
        loop {
            id = self.nodes[id].parent();
            if !matches!(self.nodes[id].kind, Kind::Branch | Kind::Loop) {
                return id;
            }
        }
    }

    /// The nearest HTML element called `tag` around `id`, short of any component.
    pub(crate) fn closest(&self, mut id: NodeId, tag: &str) -> Option<NodeId> {
        loop {
            id = self.container(id);
            match self.tag(id) {
                _ if self.nodes[id].kind == Kind::Component => return None,
                found if found == tag => return Some(id),
                _ => {}
            }
        }
    }

    /// The children of `id`, with the content of each branch and loop in its place.
    pub(crate) fn children(&self, id: NodeId) -> Vec<NodeId> {
        let (mut children, mut at) = (Vec::new(), id + 1);
        while at < self.nodes[id].end {
            if matches!(self.nodes[at].kind, Kind::Branch | Kind::Loop) {
                at += 1;
            } else {
                children.push(at);
                at = self.nodes[at].end;
            }
        }
        children
    }

    /// Whether `id` is a custom element, which may have any role, and any content in its shadow tree.
    pub(crate) fn is_custom(&self, id: NodeId) -> bool {
        self.tag(id).contains('-') || !self.written(id, "is").is_absent()
    }

    /// Whether `id` may stand for content that is not in the outline.
    pub(crate) fn is_gap(&self, id: NodeId) -> bool {
        let node = &self.nodes[id];
        match node.kind {
            Kind::Hole | Kind::Component => true,
            Kind::Element => {
                node.is_filled || matches!(self.tag(id), "slot" | "template") || self.is_custom(id)
            }
            Kind::Text | Kind::Branch | Kind::Loop => false,
        }
    }
}
