//! The templates in an expression that have a scoped sheet, and the elements written in them.

use std::ops::Range;

use fusion_lexer::is_component;

use crate::Span;
use crate::tree::{Attribute, Code, Element, Embedded, Expression, Node, Value};

/// Whether `element` is `<style scoped>`. With a value, `scoped` is a plain attribute.
#[must_use]
pub fn is_scoped_style(source: &str, element: &Element) -> bool {
    element.name.of(source) == "style"
        && element.named_attributes().any(|attribute| {
            matches!(attribute.value, Value::None) && attribute.name.of(source) == "scoped"
        })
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
    /// The innermost body of control flow, or markup in a hole, that it is in.
    pub branch: Option<Span>,
    /// Whether an element could come both right before and right after it.
    pub may_part_siblings: bool,
}

/// Markup with a scoped sheet. Markup in its holes is a part of it.
pub(crate) struct Template<'t> {
    pub span: Span,
    pub sheets: Vec<Sheet<'t>>,
    /// Which of the outline's elements are written in it.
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

pub(crate) struct Outline<'t> {
    source: &'t str,
    pub elements: Vec<Written<'t>>,
    pub templates: Vec<Template<'t>>,
    /// The sheets of the markup that is being read.
    sheets: Vec<Sheet<'t>>,
}

impl<'t> Outline<'t> {
    pub fn of(source: &'t str, expression: &'t Expression) -> Self {
        let mut outline = Self {
            source,
            elements: Vec::new(),
            templates: Vec::new(),
            sheets: Vec::new(),
        };
        if expression.span().of(source).contains("scoped") {
            outline.expression(expression);
        }
        outline
    }

    fn expression(&mut self, expression: &'t Expression) {
        match expression {
            Expression::Markup(markup) => {
                let (outer_sheets, first) = (std::mem::take(&mut self.sheets), self.elements.len());
                self.nodes(&markup.nodes, Around::default());
                let sheets = std::mem::replace(&mut self.sheets, outer_sheets);
                self.templates
                    .extend((!sheets.is_empty()).then_some(Template {
                        span: markup.span,
                        sheets,
                        elements: first..self.elements.len(),
                    }));
            }
            Expression::String(text) | Expression::Style(text) | Expression::Selector(text) => {
                text.holes.iter().for_each(|hole| self.code(&hole.code));
            }
            Expression::MethodAt(_) => {}
        }
    }

    fn code(&mut self, code: &'t Code) {
        code.nested
            .iter()
            .for_each(|nested| self.expression(nested));
    }

    fn body(&mut self, head: Option<&'t Code>, nodes: &'t [Node], around: Around) {
        head.into_iter().for_each(|head| self.code(head));
        let mut spans = nodes.iter().filter_map(|node| match node {
            Node::Element(element) => Some(element.span()),
            _ => None,
        });
        let branch = spans
            .next()
            .map(|first| first.to(spans.next_back().unwrap_or(first)));
        self.nodes(
            nodes,
            Around {
                branch,
                is_at_edge: false,
                ..around
            },
        );
    }

    fn nodes(&mut self, nodes: &'t [Node], around: Around) {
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
        for (index, node) in nodes.iter().enumerate() {
            match node {
                Node::Element(element) => {
                    let is_at_edge = around.is_at_edge && edges.contains(&Some(index));
                    self.element(
                        element,
                        Around {
                            is_at_edge,
                            ..around
                        },
                    );
                }
                Node::Hole(hole) => {
                    self.note_hole(around);
                    self.code(&hole.code);
                }
                Node::Raw(raw) => raw.holes.iter().for_each(|hole| self.code(&hole.code)),
                Node::Let(binding) => self.code(&binding.code),
                Node::If(chain) => {
                    for branch in &chain.branches {
                        self.body(branch.head.as_ref(), branch.nodes(), around);
                    }
                }
                Node::Loop(clause) => self.body(clause.head.as_ref(), clause.nodes(), around),
                Node::Match(matching) => {
                    self.code(&matching.head);
                    for arm in &matching.arms {
                        self.body(Some(&arm.pattern), arm.nodes(), around);
                    }
                }
                _ => {}
            }
        }
    }

    fn note_hole(&mut self, mut around: Around) {
        while let Some(written) = around.element.map(|index| &mut self.elements[index]) {
            written.has_holes = true;
            around = written.around;
        }
    }

    fn element(&mut self, element: &'t Element, mut around: Around) {
        for attribute in &element.attributes {
            match attribute {
                Attribute::Named(named) => match &named.value {
                    Value::Hole(hole) => self.code(&hole.code),
                    Value::Expression(expression) => self.expression(expression),
                    _ => {}
                },
                Attribute::Spread(hole) => self.code(&hole.code),
                _ => {}
            }
        }
        let name = element.name.of(self.source);
        let is_at_edge = std::mem::take(&mut around.is_at_edge);
        if is_component(name) && !is_chosen_element(self.source, element) {
            self.note_hole(around);
            around.is_parent = false;
        } else if is_scoped_style(self.source, element) {
            self.sheets
                .extend(element.children.iter().filter_map(|node| match node {
                    Node::Raw(text) => Some(Sheet {
                        text,
                        is_enclosed: around.is_enclosed,
                        branch: around.branch,
                        may_part_siblings: !is_at_edge,
                    }),
                    _ => None,
                }));
        } else if !name.is_empty() {
            self.elements.push(Written {
                element,
                around,
                has_holes: false,
            });
            (around.element, around.is_parent) = (Some(self.elements.len() - 1), true);
            around.is_enclosed |= ["template", "noscript"]
                .iter()
                .any(|other| other.eq_ignore_ascii_case(name));
            around.is_at_edge = true;
        }
        self.nodes(&element.children, around);
    }
}
