//! Warnings: what compiles, but is probably not what was meant.
//!
//! A false alarm is worse than a miss, so whatever a template cannot know counts as right. Macros
//! run this unoptimised, so the way to no warning builds no table and no message.

mod attributes;
mod content;
mod directives;
mod elements;
mod generated;
mod levels;
mod names;
mod nesting;
mod properties;
mod supplement;

use fusion_lexer::is_component;
use fusion_rules::Namespace;

pub use directives::unknown_names;
pub use levels::apply_levels;

use crate::tree::{Attribute, Code, Element, Embedded, Expression, Node, Value};
use crate::{Diagnostic, Diagnostics, Span};
use nesting::Ancestors;

const UNKNOWN_ELEMENT: &str = "unknown_element";
const UNKNOWN_ATTRIBUTE: &str = "unknown_attribute";
const UNKNOWN_ARIA: &str = "unknown_aria";
const UNKNOWN_PROPERTY: &str = "unknown_property";
const BAD_NESTING: &str = "bad_nesting";
const MISSING_ALT: &str = "missing_alt";
const QUOTED_TEXT: &str = "quoted_text";

/// The name of every warning.
pub const NAMES: &[&str] = &[
    UNKNOWN_ELEMENT,
    UNKNOWN_ATTRIBUTE,
    UNKNOWN_ARIA,
    UNKNOWN_PROPERTY,
    BAD_NESTING,
    MISSING_ALT,
    QUOTED_TEXT,
];

/// The warnings about `expression`, which has no errors, in source order.
#[must_use]
pub fn warnings(source: &str, expression: &Expression) -> Vec<Diagnostic> {
    let mut linter = Linter {
        source,
        warnings: Diagnostics::default(),
    };
    linter.expression(expression, &Place::UNKNOWN);
    linter.warnings.finish()
}

struct Linter<'s> {
    source: &'s str,
    warnings: Diagnostics,
}

/// What is known about where a node stands.
#[derive(Clone, Copy)]
struct Place<'s> {
    ancestors: Ancestors<'s>,
    /// The namespace of the content here, if the template decides it.
    namespace: Option<Namespace>,
    /// Whether this is in a vocabulary with no tables here, such as a feed's.
    is_other_xml: bool,
    /// Whether this is in code or a quotation, where quotes are meant.
    expects_quotes: bool,
}

impl Place<'_> {
    const UNKNOWN: Self = Self {
        ancestors: Ancestors::UNKNOWN,
        namespace: None,
        is_other_xml: false,
        expects_quotes: false,
    };

    /// The place of markup that is a value of its own, and so may end up anywhere.
    fn detached(&self) -> Self {
        Self {
            ancestors: Ancestors::UNKNOWN,
            namespace: None,
            ..*self
        }
    }
}

impl<'s> Linter<'s> {
    /// Warns of the word at `span`, for which `meant` should stand.
    fn misspelt(&mut self, name: &'static str, span: Span, message: String, meant: Option<&str>) {
        self.warnings.push(names::suggest(
            Diagnostic::warning(name, span, message),
            meant,
        ));
    }

    fn expression(&mut self, expression: &Expression, place: &Place<'s>) {
        match expression {
            Expression::Markup(markup) => self.content(&markup.nodes, &place.detached()),
            Expression::Style(style) => {
                self.style_object(style);
                self.holes(style, place);
            }
            Expression::String(text) | Expression::Selector(text) => self.holes(text, place),
            Expression::MethodAt(_) => {}
        }
    }

    fn holes(&mut self, text: &Embedded, place: &Place<'s>) {
        for hole in &text.holes {
            self.code(&hole.code, place);
        }
    }

    fn code(&mut self, code: &Code, place: &Place<'s>) {
        for nested in &code.nested {
            self.expression(nested, place);
        }
    }

    /// `nodes` are all of the content of an element or a body.
    fn content(&mut self, nodes: &[Node], place: &Place<'s>) {
        if let [Node::Text(text)] = nodes
            && !place.expects_quotes
        {
            self.quoted_text(*text);
        }
        for node in nodes {
            match node {
                Node::Text(text) => self.text_nesting(*text, &place.ancestors),
                Node::Element(element) => self.tag(element, place),
                Node::Raw(raw) => self.holes(raw, place),
                Node::Hole(hole) => self.code(&hole.code, place),
                Node::Let(binding) => self.code(&binding.code, place),
                Node::If(chain) => {
                    for branch in &chain.branches {
                        self.body(branch.head.as_ref(), branch.nodes(), place);
                    }
                }
                Node::Loop(clause) => self.body(clause.head.as_ref(), clause.nodes(), place),
                Node::Match(matching) => {
                    self.code(&matching.head, place);
                    for arm in &matching.arms {
                        self.body(Some(&arm.pattern), arm.nodes(), place);
                    }
                }
                Node::LineComment(_)
                | Node::Comment(_)
                | Node::Doctype(_)
                | Node::Cdata(_)
                | Node::StrayElse(_)
                | Node::StrayEndTag(_)
                | Node::StrayBrace(_) => {}
            }
        }
    }

    fn body(&mut self, head: Option<&Code>, nodes: &[Node], place: &Place<'s>) {
        if let Some(head) = head {
            self.code(head, place);
        }
        self.content(nodes, place);
    }

    fn tag(&mut self, element: &Element, place: &Place<'s>) {
        for attribute in &element.attributes {
            match attribute {
                Attribute::Named(named) => match &named.value {
                    Value::Hole(hole) => self.code(&hole.code, place),
                    Value::Expression(expression) => self.expression(expression, place),
                    Value::None | Value::Missing | Value::Literal(_) => {}
                },
                Attribute::Spread(hole) => self.code(&hole.code, place),
                Attribute::Comment(_) | Attribute::Unnamed(_) | Attribute::Junk(_) => {}
            }
        }
        let name = element.name.of(self.source);
        let inside = if name.is_empty() || place.is_other_xml {
            *place
        } else if is_component(name) {
            place.detached()
        } else {
            self.element(element, name, place)
        };
        self.content(&element.children, &inside);
    }
}
