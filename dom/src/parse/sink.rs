//! Builds a [`Tree`] as html5ever directs, and notices when it passes a limit.

use std::borrow::Cow;
use std::cell::{Cell, Ref, RefCell};
use std::collections::{HashMap, HashSet};

use fusion_rules::Namespace;
use html5ever::interface::ElemName;
use html5ever::tendril::StrTendril;
use html5ever::tree_builder::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::{LocalName, QualName, local_name, ns};

use super::budget::Budget;
use crate::tree::{Attribute, Data, Element};
use crate::{NodeId, Tree};

pub struct Sink {
    tree: RefCell<Tree>,
    max_depth: usize,
    is_too_deep: Cell<bool>,
    budget: Budget,
    new_noscript: Cell<Option<NodeId>>,
    integration_points: RefCell<HashSet<NodeId>>,
    /// The attribute names of `html` and `body`, which a repeated tag adds to.
    names: RefCell<HashMap<NodeId, HashSet<LocalName>>>,
}

impl Sink {
    pub fn new(budget: Budget, max_depth: usize) -> Self {
        Self {
            tree: RefCell::default(),
            max_depth,
            is_too_deep: Cell::new(false),
            budget,
            new_noscript: Cell::new(None),
            integration_points: RefCell::default(),
            names: RefCell::default(),
        }
    }

    pub fn is_too_deep(&self) -> bool {
        self.is_too_deep.get()
    }

    pub fn is_too_large(&self) -> bool {
        self.budget.is_spent()
    }

    /// The `noscript` that was made since the last call.
    pub fn take_noscript(&self) -> Option<NodeId> {
        self.new_noscript.take()
    }

    /// The tree so far.
    pub fn tree(&self) -> Ref<'_, Tree> {
        self.tree.borrow()
    }

    fn add(&self, data: Data) -> NodeId {
        self.tree.borrow_mut().add(data)
    }

    fn insert(&self, parent: NodeId, next: Option<NodeId>, child: NodeOrText<NodeId>) {
        let tree = &mut *self.tree.borrow_mut();
        let child = match child {
            NodeOrText::AppendNode(child) => {
                if tree.element(child).is_some() && tree.depth(parent) >= self.max_depth {
                    self.is_too_deep.set(true);
                }
                tree.unlink(child);
                child
            }
            NodeOrText::AppendText(more) => {
                let previous = next.map_or(tree[parent].last_child, |next| tree[next].previous);
                if let Some(previous) = previous
                    && let Data::Text(text) = &mut tree[previous].data
                {
                    return text.push_str(&more);
                }
                tree.add(Data::Text(String::from(&*more)))
            }
        };
        tree.link(parent, next, child);
    }
}

fn convert(attribute: html5ever::Attribute) -> Attribute {
    let name = match attribute.name.prefix.as_deref() {
        None | Some("") => attribute.name.local,
        Some(prefix) => format!("{prefix}:{}", &*attribute.name.local).into(),
    };
    Attribute {
        name,
        value: (*attribute.value).into(),
    }
}

#[derive(Debug)]
pub struct Name(html5ever::Namespace, LocalName);

impl ElemName for Name {
    fn ns(&self) -> &html5ever::Namespace {
        &self.0
    }

    fn local_name(&self) -> &LocalName {
        &self.1
    }
}

impl TreeSink for Sink {
    type Handle = NodeId;
    type Output = Tree;
    type ElemName<'a> = Name;

    fn finish(self) -> Tree {
        self.tree.into_inner()
    }

    #[inline]
    fn elem_name(&self, id: &NodeId) -> Name {
        let tree = self.tree.borrow();
        let element = tree.element(*id).expect("the parser asks only of elements");
        let namespace = match element.namespace {
            Namespace::Html => ns!(html),
            Namespace::Svg => ns!(svg),
            Namespace::MathMl => ns!(mathml),
        };
        Name(namespace, element.name.clone())
    }

    fn create_element(
        &self,
        name: QualName,
        attributes: Vec<html5ever::Attribute>,
        flags: ElementFlags,
    ) -> NodeId {
        let namespace = match name.ns {
            ns!(svg) => Namespace::Svg,
            ns!(mathml) => Namespace::MathMl,
            _ => Namespace::Html,
        };
        self.budget.spend(&attributes);
        let element = Element::new(
            name.local,
            namespace,
            attributes.into_iter().map(convert).collect(),
        );
        let is_noscript = element.is_html(&local_name!("noscript"));
        let id = self.add(Data::Element(element));
        if is_noscript {
            self.new_noscript.set(Some(id));
        } else if flags.mathml_annotation_xml_integration_point {
            self.integration_points.borrow_mut().insert(id);
        }
        id
    }

    fn create_comment(&self, text: StrTendril) -> NodeId {
        self.budget.spend(&[]);
        self.add(Data::Comment(text.into()))
    }

    fn create_pi(&self, target: StrTendril, data: StrTendril) -> NodeId {
        self.add(Data::Verbatim(format!("<?{target} {data}?>")))
    }

    /// The identifiers are kept, since they choose a browser's rendering mode.
    fn append_doctype_to_document(&self, name: StrTendril, public: StrTendril, system: StrTendril) {
        let quoted = |id: &str| {
            if id.contains('"') {
                format!(" '{id}'")
            } else {
                format!(" \"{id}\"")
            }
        };
        let identifiers = match (&*public, &*system) {
            ("", "") => String::new(),
            ("", system) => format!(" SYSTEM{}", quoted(system)),
            (public, "") => format!(" PUBLIC{}", quoted(public)),
            (public, system) => format!(" PUBLIC{}{}", quoted(public), quoted(system)),
        };
        let doctype = self.add(Data::Doctype(format!("<!DOCTYPE {name}{identifiers}>")));
        self.append(&NodeId::ROOT, NodeOrText::AppendNode(doctype));
    }

    fn append(&self, parent: &NodeId, child: NodeOrText<NodeId>) {
        self.insert(*parent, None, child);
    }

    fn append_before_sibling(&self, next: &NodeId, child: NodeOrText<NodeId>) {
        self.append_based_on_parent_node(next, &NodeId::ROOT, child);
    }

    fn append_based_on_parent_node(
        &self,
        next: &NodeId,
        other: &NodeId,
        child: NodeOrText<NodeId>,
    ) {
        let parent = self.tree.borrow()[*next].parent;
        self.insert(parent.unwrap_or(*other), parent.and(Some(*next)), child);
    }

    fn add_attrs_if_missing(&self, id: &NodeId, more: Vec<html5ever::Attribute>) {
        let (mut tree, mut names) = (self.tree.borrow_mut(), self.names.borrow_mut());
        let Some(element) = tree.element_mut(*id) else {
            return;
        };
        let present = || {
            element
                .attributes()
                .iter()
                .map(|it| it.name.clone())
                .collect()
        };
        let names = names.entry(*id).or_insert_with(present);
        (more.into_iter().map(convert))
            .filter(|attribute| names.insert(attribute.name.clone()))
            .for_each(|attribute| element.push_attribute(attribute));
    }

    fn remove_from_parent(&self, id: &NodeId) {
        self.tree.borrow_mut().unlink(*id);
    }

    fn reparent_children(&self, from: &NodeId, to: &NodeId) {
        self.tree.borrow_mut().move_children(*from, *to);
    }

    fn is_mathml_annotation_xml_integration_point(&self, id: &NodeId) -> bool {
        self.integration_points.borrow().contains(id)
    }

    fn get_document(&self) -> NodeId {
        NodeId::ROOT
    }

    fn get_template_contents(&self, template: &NodeId) -> NodeId {
        *template
    }

    fn allow_declarative_shadow_roots(&self, _: &NodeId) -> bool {
        false
    }

    fn same_node(&self, a: &NodeId, b: &NodeId) -> bool {
        a == b
    }

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn set_quirks_mode(&self, _: QuirksMode) {}
}
