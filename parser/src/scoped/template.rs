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

/// Markup with a scoped sheet. Markup in its holes is a part of it.
pub(crate) struct Template<'t> {
    pub span: Span,
    pub sheets: Vec<&'t Embedded>,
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
}

pub(crate) struct Outline<'t> {
    source: &'t str,
    pub elements: Vec<Written<'t>>,
    pub templates: Vec<Template<'t>>,
    /// The sheets of the markup that is being read.
    sheets: Vec<&'t Embedded>,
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
        self.nodes(nodes, around);
    }

    fn nodes(&mut self, nodes: &'t [Node], around: Around) {
        for node in nodes {
            match node {
                Node::Element(element) => self.element(element, around),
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
        if is_component(name) {
            self.note_hole(around);
            around.is_parent = false;
        } else if is_scoped_style(self.source, element) {
            self.sheets
                .extend(element.children.iter().filter_map(|node| match node {
                    Node::Raw(sheet) => Some(&**sheet),
                    _ => None,
                }));
        } else if !name.is_empty() {
            self.elements.push(Written {
                element,
                around,
                has_holes: false,
            });
            (around.element, around.is_parent) = (Some(self.elements.len() - 1), true);
        }
        self.nodes(&element.children, around);
    }
}
