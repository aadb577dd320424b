//! Builds a [`Tree`] as html5ever directs.

use std::borrow::Cow;
use std::cell::{Cell, Ref, RefCell};
use std::collections::{HashMap, HashSet};

use fusion_dom::feed::Budget;
use fusion_parser::MAX_DEPTH;
use html5ever::tendril::StrTendril;
use html5ever::tree_builder::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::{Attribute, QualName};

use crate::tree::{Element, Id, Kind, ROOT, Tree};

pub(crate) struct Sink<'s> {
    page: &'s str,
    tree: RefCell<Tree>,
    /// Where the last token other than text ended.
    pub text_start: Cell<usize>,
    /// Where the last tag, comment or doctype starts and ends.
    pub token: Cell<(usize, usize)>,
    /// The offset of the first element that is too deep.
    pub too_deep: Cell<Option<usize>>,
    pub budget: Budget,
    integration_points: RefCell<HashSet<Id>>,
    /// The attribute names of `html` and `body`, which a repeated tag adds to.
    names: RefCell<HashMap<Id, HashSet<String>>>,
}

impl<'s> Sink<'s> {
    pub fn new(page: &'s str, root: Kind, budget: Budget) -> Self {
        Self {
            page,
            tree: RefCell::new(Tree::new(root)),
            text_start: Cell::default(),
            token: Cell::default(),
            too_deep: Cell::default(),
            budget,
            integration_points: RefCell::default(),
            names: RefCell::default(),
        }
    }

    fn add(&self, kind: Kind) -> Id {
        self.tree.borrow_mut().add(kind, self.token.get().0)
    }

    /// Puts `child` in `parent`, before the child at `index` or else last.
    fn insert(&self, parent: Id, index: Option<usize>, child: NodeOrText<Id>) {
        let tree = &mut *self.tree.borrow_mut();
        let index = index.unwrap_or(tree.children(parent).len());
        let child = match child {
            NodeOrText::AppendNode(child) => child,
            NodeOrText::AppendText(more) => {
                if let Some(&previous) = tree.children(parent)[..index].last()
                    && let Kind::Text(text) = &mut tree[previous].kind
                {
                    return text.push_str(&more);
                }
                tree.add(Kind::Text(more.into()), self.text_start.get())
            }
        };
        tree.insert(parent, index, child);
        // The parser puts a fragment in an `html` element, which is one level more.
        if self.too_deep.get().is_none() && tree.ancestry(parent).nth(MAX_DEPTH + 2).is_some() {
            self.too_deep.set(Some(tree[parent].start));
        }
    }
}

fn pair(Attribute { name, value }: Attribute) -> (String, String) {
    let name = match name.prefix.filter(|prefix| !prefix.is_empty()) {
        Some(prefix) => format!("{}:{}", &*prefix, &*name.local),
        None => String::from(&*name.local),
    };
    (name, value.into())
}

impl TreeSink for Sink<'_> {
    type Handle = Id;
    type Output = Tree;
    type ElemName<'a>
        = Ref<'a, QualName>
    where
        Self: 'a;

    fn finish(self) -> Tree {
        self.tree.into_inner()
    }

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn set_quirks_mode(&self, _: QuirksMode) {}

    fn get_document(&self) -> Id {
        ROOT
    }

    fn elem_name<'a>(&'a self, id: &'a Id) -> Ref<'a, QualName> {
        Ref::map(self.tree.borrow(), |tree| {
            &tree.element(*id).expect("only elements have names").name
        })
    }

    fn create_element(&self, name: QualName, all: Vec<Attribute>, flags: ElementFlags) -> Id {
        self.budget.spend(&all);
        let id = self.add(Kind::Element(Element {
            name,
            attributes: all.into_iter().map(pair).collect(),
            is_left_open: false,
        }));
        if flags.mathml_annotation_xml_integration_point {
            self.integration_points.borrow_mut().insert(id);
        }
        id
    }

    fn create_comment(&self, text: StrTendril) -> Id {
        self.budget.spend(&[]);
        self.add(Kind::Comment(text.into()))
    }

    fn create_pi(&self, target: StrTendril, data: StrTendril) -> Id {
        self.add(Kind::Verbatim(format!("<?{target} {data}?>")))
    }

    fn append(&self, parent: &Id, child: NodeOrText<Id>) {
        self.insert(*parent, None, child);
    }

    fn append_before_sibling(&self, sibling: &Id, child: NodeOrText<Id>) {
        if let NodeOrText::AppendNode(child) = &child {
            self.remove_from_parent(child);
        }
        let place = self.tree.borrow().place(*sibling);
        if let Some((parent, index)) = place {
            self.insert(parent, Some(index), child);
        }
    }

    fn append_based_on_parent_node(&self, table: &Id, outer: &Id, child: NodeOrText<Id>) {
        if self.tree.borrow()[*table].parent.is_some() {
            self.append_before_sibling(table, child);
        } else {
            self.append(outer, child);
        }
    }

    fn append_doctype_to_document(&self, _: StrTendril, _: StrTendril, _: StrTendril) {
        let (start, end) = self.token.get();
        let written = self.page[start..end].replace("\r\n", "\n");
        let closed = format!("{}>", written.trim_end_matches('>').replace('\r', "\n"));
        self.append(
            &ROOT,
            NodeOrText::AppendNode(self.add(Kind::Doctype(closed))),
        );
    }

    fn get_template_contents(&self, template: &Id) -> Id {
        *template
    }

    fn same_node(&self, a: &Id, b: &Id) -> bool {
        a == b
    }

    fn add_attrs_if_missing(&self, id: &Id, more: Vec<Attribute>) {
        if let Kind::Element(Element { attributes, .. }) = &mut self.tree.borrow_mut()[*id].kind {
            let mut names = self.names.borrow_mut();
            let names = names
                .entry(*id)
                .or_insert_with(|| attributes.iter().map(|(name, _)| name.clone()).collect());
            let more = more.into_iter().map(pair);
            attributes.extend(more.filter(|(name, _)| names.insert(name.clone())));
        }
    }

    fn remove_from_parent(&self, id: &Id) {
        self.tree.borrow_mut().detach(*id);
    }

    fn reparent_children(&self, from: &Id, to: &Id) {
        self.tree.borrow_mut().move_children(*from, *to);
    }

    fn is_mathml_annotation_xml_integration_point(&self, id: &Id) -> bool {
        self.integration_points.borrow().contains(id)
    }

    /// A `<template shadowrootmode>` stays a template, so that it can be written again.
    fn allow_declarative_shadow_roots(&self, _: &Id) -> bool {
        false
    }
}
