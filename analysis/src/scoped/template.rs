//! The templates in an expression that have a scoped sheet, and the elements written in them.

use std::mem::{replace, take};
use std::ops::Range;

use fusion_lexer::is_component;

use fusion_syntax::Span;
use fusion_syntax::tree::visit::{self, Visit};
use fusion_syntax::tree::{Attribute, Element, Embedded, Expression, NamedAttribute, Node, Value};

/// Whether `element` is `<style scoped>`. With a value, `scoped` is a plain attribute.
#[inline]
#[must_use]
pub fn is_scoped_style(source: &str, element: &Element) -> bool {
    !element.is_usual() && element.name.of(source) == "style"
        && element.attributes.iter().any(|attribute| matches!(attribute, Attribute::Named(NamedAttribute { name, value: Value::None, .. }) if name.of(source) == "scoped"))
}

/// Whether the element called `name` gets its template's attribute. Those of a head do not, so
/// that the same tag from two templates is the same markup.
#[must_use]
pub fn takes_scope(name: &str) -> bool {
    const UNSEEN: [&str; 8] = [
        "base", "head", "link", "meta", "noscript", "script", "style", "title",
    ];
    !UNSEEN
        .iter()
        .any(|unseen| unseen.eq_ignore_ascii_case(name))
}

/// Whether `element` may be the tag of `fusion::Tag`. Only its type can say for sure.
#[must_use]
pub fn is_chosen_element(source: &str, element: &Element) -> bool {
    element.name.of(source).rsplit("::").next() == Some("Tag")
        && element.attribute(source, "this").is_some()
}

/// A `<style scoped>`.
pub(crate) struct Sheet<'t> {
    pub text: &'t Embedded,
    /// Whether it is in a `template` or a `noscript`.
    pub is_enclosed: bool,
    /// The elements of the innermost body of control flow that it is in.
    pub branch: Option<Span>,
    /// Whether an element could come both right before and right after it.
    pub may_part_siblings: bool,
}

/// Markup with a scoped sheet. Markup in its holes is a part of it.
pub(crate) struct Template<'t> {
    pub span: Span,
    pub sheets: Vec<Sheet<'t>>,
    /// Which of all the elements are written in it.
    pub elements: Range<usize>,
}

pub(crate) struct Written<'t> {
    pub element: &'t Element,
    pub around: Around,
    /// Whether a hole or a component is somewhere in it, which could bring in any markup.
    pub has_holes: bool,
}

/// What is known of an element's ancestors. Markup in a hole is a value, and may end up anywhere.
#[derive(Clone, Copy, Default)]
pub(crate) struct Around {
    /// The nearest element that it is written in.
    pub element: Option<usize>,
    /// Whether that is sure to be its parent.
    pub is_parent: bool,
    is_enclosed: bool,
    branch: Option<Span>,
    /// Whether the node is the first or the last in an element.
    is_at_edge: bool,
}

pub(crate) struct ScopedTemplates<'t> {
    source: &'t str,
    pub elements: Vec<Written<'t>>,
    pub templates: Vec<Template<'t>>,
    /// The sheets of the markup that is being read.
    sheets: Vec<Sheet<'t>>,
    around: Around,
}

impl<'t> ScopedTemplates<'t> {
    pub fn of(source: &'t str, expression: &'t Expression) -> Self {
        let mut all = Self {
            source,
            elements: Vec::new(),
            templates: Vec::new(),
            sheets: Vec::new(),
            around: Around::default(),
        };
        if expression.span().of(source).contains("scoped") {
            all.expression(expression);
        }
        all
    }

    fn note_hole(&mut self) {
        let mut around = self.around;
        while let Some(written) = around.element.map(|index| &mut self.elements[index]) {
            written.has_holes = true;
            around = written.around;
        }
    }
}

impl<'t> Visit<'t> for ScopedTemplates<'t> {
    fn expression(&mut self, expression: &'t Expression) {
        let Expression::Markup(markup) = expression else {
            return visit::expression(self, expression);
        };
        let (outer_sheets, around) = (take(&mut self.sheets), take(&mut self.around));
        let first = self.elements.len();
        self.nodes(&markup.nodes);
        self.around = around;
        let sheets = replace(&mut self.sheets, outer_sheets);
        self.templates
            .extend((!sheets.is_empty()).then_some(Template {
                span: markup.span,
                sheets,
                elements: first..self.elements.len(),
            }));
    }

    fn nodes(&mut self, nodes: &'t [Node]) {
        let is_seen = |node: &Node| {
            !matches!(
                node,
                Node::Text(_) | Node::LineComment(_) | Node::Comment(_)
            )
        };
        let edges = [
            nodes.iter().position(is_seen),
            nodes.iter().rposition(is_seen),
        ];
        let around = self.around;
        for (index, node) in nodes.iter().enumerate() {
            self.around.is_at_edge = around.is_at_edge && edges.contains(&Some(index));
            if let Node::Hole(_) = node {
                self.note_hole();
            }
            visit::node(self, node);
        }
        self.around = around;
    }

    fn body(&mut self, nodes: &'t [Node]) {
        let mut spans = nodes.iter().filter_map(|node| match node {
            Node::Element(element) => Some(element.span()),
            _ => None,
        });
        let branch = spans
            .next()
            .map(|first| first.to(spans.next_back().unwrap_or(first)));
        let around = self.around;
        self.around = Around {
            branch,
            is_at_edge: false,
            ..around
        };
        self.nodes(nodes);
        self.around = around;
    }

    fn element(&mut self, element: &'t Element) {
        for attribute in &element.attributes {
            self.attribute(attribute);
        }
        let (name, outer) = (element.name.of(self.source), self.around);
        let is_at_edge = take(&mut self.around.is_at_edge);
        let around = self.around;
        if is_component(name) && !is_chosen_element(self.source, element) {
            self.note_hole();
            self.around.is_parent = false;
        } else if is_scoped_style(self.source, element) {
            if let [Node::Raw(_, text)] = &element.children[..] {
                self.sheets.push(Sheet {
                    text,
                    is_enclosed: around.is_enclosed,
                    branch: around.branch,
                    may_part_siblings: !is_at_edge,
                });
            }
        } else if !name.is_empty() {
            let encloses = ["template", "noscript"]
                .iter()
                .any(|other| other.eq_ignore_ascii_case(name));
            self.around = Around {
                element: Some(self.elements.len()),
                is_parent: true,
                is_enclosed: around.is_enclosed || encloses,
                is_at_edge: true,
                ..around
            };
            self.elements.push(Written {
                element,
                around,
                has_holes: false,
            });
        }
        self.nodes(&element.children);
        self.around = outer;
    }
}
