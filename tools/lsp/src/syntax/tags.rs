//! The elements of the parser's tree, as a list.

use std::ops::Range;

use fusion_lexer::{Scope, is_component, slot_name};
use fusion_parser::tree::visit::{self, Visit};
use fusion_parser::tree::{Closing, Element, Expression, NamedAttribute};
use fusion_rules::Namespace;

pub(crate) struct Tag {
    pub name: Range<usize>,
    /// From the `<` to the `>`, or as far as it is written.
    pub start_tag: Range<usize>,
    pub attributes: Vec<Attribute>,
    /// The name in its end tag, if it has one of the same name.
    pub end_name: Option<Range<usize>>,
    /// Where its element ends.
    pub(super) end: usize,
    pub is_component: bool,
    /// For a slot, the index of the tag of its component.
    pub owner: Option<usize>,
    pub is_void: bool,
    /// Whether it is in a feed or a sitemap, whose names are not HTML's.
    pub is_xml: bool,
    pub namespace: Namespace,
}

pub(crate) struct Attribute {
    pub name: Range<usize>,
    /// Whether it is written `{name}`.
    pub is_shorthand: bool,
}

impl Tag {
    /// For a slot, its name less the `:` in each of its tags.
    pub fn slot_names(&self) -> impl Iterator<Item = Range<usize>> {
        let names = [Some(self.name.clone()), self.end_name.clone()]
            .into_iter()
            .flatten();
        names
            .filter(|_| self.owner.is_some())
            .map(|name| name.start + 1..name.end)
    }
}

/// Adds the tags of the outermost `expression` to `tags`, in the order they start.
pub(super) fn list_tags(text: &str, expression: &Expression, tags: &mut Vec<Tag>) {
    let mut lister = Lister {
        text,
        tags,
        scope: Scope::ROOT,
        parent: None,
        parent_end: 0,
    };
    lister.expression(expression);
}

struct Lister<'l> {
    text: &'l str,
    tags: &'l mut Vec<Tag>,
    scope: Scope,
    /// The tag in whose content this is, outside any hole.
    parent: Option<usize>,
    /// Where that, or else the expression, ends.
    parent_end: usize,
}

impl<'t> Visit<'t> for Lister<'_> {
    fn expression(&mut self, expression: &'t Expression) {
        let outer = (self.scope, self.parent, self.parent_end);
        (self.scope, self.parent, self.parent_end) =
            (self.scope.in_expression(), None, expression.span().end());
        visit::expression(self, expression);
        (self.scope, self.parent, self.parent_end) = outer;
    }

    fn element(&mut self, element: &'t Element) {
        let (index, name) = (self.tags.len(), element.name.of(self.text));
        let scope = self.scope.with_xml(element.is_xml);
        let end = match element.closing {
            // A feed has no void elements: the end tag of its `<link>` has yet to be typed.
            Closing::Void if element.is_xml => self.parent_end,
            // The end tag of an outer element may be the start of its own, half typed.
            Closing::Missing(at) => at.end() + 1,
            _ => element.span().end(),
        };
        let tag = Tag {
            name: element.name.range(),
            start_tag: element.start_tag.range(),
            attributes: element
                .named_attributes()
                .map(|it| self.attribute_of(it))
                .collect(),
            end_name: match element.closing {
                Closing::EndTag(tag) if tag.name.of(self.text) == name => Some(tag.name.range()),
                _ => None,
            },
            end,
            is_component: is_component(name),
            owner: slot_name(name).and(self.parent),
            is_void: scope.is_void(name),
            is_xml: element.is_xml,
            namespace: scope.namespace_of(name),
        };
        self.tags.push(tag);
        let outer = (self.scope, self.parent, self.parent_end);
        element.attributes.iter().for_each(|it| self.attribute(it));
        (self.scope, self.parent, self.parent_end) = (scope.inside(name), Some(index), end);
        self.nodes(&element.children);
        (self.scope, self.parent, self.parent_end) = outer;
    }
}

impl Lister<'_> {
    fn attribute_of(&self, attribute: &NamedAttribute) -> Attribute {
        // The name of `{r#type}` has its `r#`, as it does for rust-analyzer.
        let shorthand = attribute.value.hole().filter(|_| attribute.is_shorthand());
        Attribute {
            name: shorthand
                .map_or(attribute.name, |hole| hole.code.span.trim(self.text))
                .range(),
            is_shorthand: shorthand.is_some(),
        }
    }
}
