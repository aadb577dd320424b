//! Outermost elements of the user's own tree type.

use std::collections::HashSet;

use fusion_syntax::tree::{Element, Markup, NamedAttribute, Node, Value};

use super::Lowerer;
use crate::form::{Aside, Foreign, ForeignAttributes, Template, TermKind, Variable};

impl Lowerer<'_> {
    /// `markup`, as the user's own type if it is one element. Fragments, components and documents stay `Html`.
    pub(super) fn foreign(&mut self, markup: &Markup) -> TermKind {
        let element = match &markup.nodes[..] {
            [Node::Element(element)] if !element.name.is_empty() && !element.is_component() => {
                element
            }
            _ => return self.markup(markup),
        };
        TermKind::Foreign(Box::new(Foreign {
            name: self.text(element.name).to_owned(),
            scopes: self.scope_constants(element),
            attributes: self.foreign_attributes(element),
            content: (!element.children.is_empty()).then(|| Template {
                block: self.block_for(Some(Variable::Html), element.span(), |this| {
                    this.children(element)
                }),
                is_large: false,
                reads: Aside(None),
            }),
        }))
    }

    fn foreign_attributes(&mut self, element: &Element) -> ForeignAttributes {
        let (mut names, mut seen) = (Vec::new(), HashSet::new());
        for attribute in element.named_attributes().filter(|it| !self.is_marker(it)) {
            let name = match attribute.value {
                Value::ClassFlag(..) => "class",
                _ => self.text(attribute.name),
            };
            names.extend(
                seen.insert(name.to_ascii_lowercase())
                    .then(|| name.to_owned()),
            );
        }
        let is_constant = element.has_fixed_attributes()
            && element.named_attributes().count() == names.len()
            && element
                .named_attributes()
                .all(|attribute| attribute.value.is_constant());
        if is_constant {
            let pair = |attribute: &NamedAttribute| {
                let value = match attribute.value {
                    Value::Literal(literal) => self.decoded_value(literal),
                    _ => String::new(),
                };
                (
                    Aside(attribute.span),
                    self.intern(self.text(attribute.name)),
                    self.intern(value),
                )
            };
            return ForeignAttributes::Constant(element.named_attributes().map(pair).collect());
        }
        self.decodes_references = true;
        let block = self.block_for(None, element.start_tag, |this| {
            this.collect_attributes(element)
        });
        self.decodes_references = false;
        ForeignAttributes::Collected(block.steps, (!element.has_spread()).then_some(names))
    }
}
