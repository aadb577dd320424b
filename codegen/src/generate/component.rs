//! A component's tag, as a chain of calls that gives it its props.
//!
//! Only the component knows its props, so each name is looked up in a constant, and an unknown or
//! missing one is an error there. `fusion::component` has the other half.

use fusion_parser::tree::{Attribute, Element, Embedded, Expression, NamedAttribute, Value};
use fusion_parser::{Interpolation, Piece, Span};
use fusion_rules::is_event_handler;

use super::Generator;
use super::holes::{Operand, Reading};
use crate::whitespace::{Container, for_each_item};

fn is_identifier(name: &str) -> bool {
    !name.starts_with(|c: char| c.is_ascii_digit())
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// Whether `text`, an unquoted value, is a Rust number or `bool` as it stands.
fn is_plain_literal(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let number = text.strip_prefix('-').unwrap_or(text);
    matches!(text, "true" | "false") || number.splitn(2, '.').all(is_digits)
}

impl<'s> Generator<'s> {
    pub(super) fn component(&mut self, element: &Element) {
        self.block_statement(element.start_tag);
        self.has_written = true;
        self.blaming(element.name, |this| {
            this.out.code("{ type __Component = ");
            this.out.copy(element.name);
            this.out.code("::__Component; ");
            this.runtime("__private::Call::new(__Component::__render)");
            let mut given = Vec::new();
            for attribute in &element.attributes {
                match attribute {
                    Attribute::Named(named) if is_identifier(this.prop_name(named)) => {
                        given.push(this.prop_name(named));
                        this.prop(element, named);
                    }
                    Attribute::Named(NamedAttribute { name: span, .. }) => {
                        this.rest(element, attribute, *span)
                    }
                    Attribute::Spread(hole) => this.rest(element, attribute, hole.span),
                    Attribute::Comment(_) | Attribute::Unnamed(_) | Attribute::Junk(_) => {}
                }
            }
            if this.component_children(element) {
                given.push("children");
            }
            this.out.reach_line_of(element.span().end());
            this.out.code(".render::<{ __Component::__PROPS.check(&[");
            for (index, name) in given.into_iter().enumerate() {
                this.out.code(if index == 0 { "" } else { ", " });
                this.out.string(name);
            }
            this.out.code("]) }>(__html.reborrow()); }");
        });
    }

    fn prop_name(&self, attribute: &NamedAttribute) -> &'s str {
        self.text(attribute.name).trim_start_matches("r#")
    }

    /// `.method::<{ PROPS.lookup("name") }, _>("name", `.
    fn start_prop(&mut self, method: &str, lookup: &str, name: &str) {
        self.out
            .code(&format!(".{method}::<{{ __Component::__PROPS.{lookup}("));
        self.out.string(name);
        self.out.code(") }, _>(");
        self.out.string(name);
        self.out.code(", ");
    }

    fn prop(&mut self, element: &Element, attribute: &NamedAttribute) {
        let name = self.prop_name(attribute);
        self.out.reach_line_of(attribute.span.start());
        self.blaming(attribute.name, |this| {
            let operand = match &attribute.value {
                Value::Hole(hole) => Operand::Hole(hole),
                Value::Expression(expression) => match &**expression {
                    Expression::String(string) => {
                        return this.string_prop(element, attribute, string);
                    }
                    _ => Operand::Expression(expression),
                },
                Value::Literal(literal) => return this.literal_prop(name, Some(*literal)),
                Value::None | Value::Missing => return this.literal_prop(name, None),
            };
            this.start_prop(
                "prop",
                if is_event_handler(name) {
                    "find_handler"
                } else {
                    "find"
                },
                name,
            );
            this.argument(operand);
            this.out.code(")");
        });
        self.blaming(attribute.span, |this| this.out.code(".set()"));
    }

    /// Gives the value for a prop, and the whole attribute in case the name is not one.
    fn literal_prop(&mut self, name: &str, literal: Option<Span>) {
        self.start_prop("literal", "find", name);
        let Some(literal) = literal else {
            self.out.string(&format!(" {name}"));
            return self.out.code(", true)");
        };
        self.out
            .string(&format!(" {name}=\"{}\"", self.literal_value(literal)));
        self.out.code(", ");
        self.blaming(literal, |this| {
            if is_plain_literal(this.text(literal)) {
                this.out.code(this.text(literal));
            } else {
                this.out.string(&this.decoded_value(literal));
            }
        });
        self.out.code(")");
    }

    /// Gives a plain `String` for a prop, or else the whole attribute, escaped for its name.
    fn string_prop(&mut self, element: &Element, attribute: &NamedAttribute, string: &Embedded) {
        let name = self.prop_name(attribute);
        let context = self.context(element, attribute);
        let is_never_an_attribute = string.misplaced_hole(self.source, context).is_some();
        self.start_prop(
            "string",
            if is_never_an_attribute {
                "find_declared"
            } else {
                "find"
            },
            name,
        );
        self.out.code("&mut ");
        if is_never_an_attribute {
            self.prop_text(string);
            return self.out.code(")");
        }
        self.out.code("match (");
        for hole in &string.holes {
            self.blaming(hole.code.span, |this| this.captured(Operand::Hole(hole)));
            self.out.code(", ");
        }
        let names: String = (0..string.holes.len())
            .map(|index| format!("__hole{index}, "))
            .collect::<Vec<_>>()
            .concat();
        self.bound_holes = string
            .holes
            .iter()
            .map(|hole| hole.code.span.trim(self.source))
            .collect();
        self.out.code(&format!(
            ") {{ ({names}) if const {{ __Component::__PROPS.declares("
        ));
        self.out.string(name);
        self.out.code(") } => ");
        self.prop_text(string);
        self.out.code(&format!(", ({names}) => "));
        self.html_from(string.span, |this| this.attribute(attribute, context));
        self.out.code(" })");
        self.bound_holes.clear();
    }

    /// The text of a template string, in a pooled buffer.
    fn prop_text(&mut self, string: &Embedded) {
        let text = Interpolation::of_string(self.source, string);
        self.html_from(string.span, |this| {
            for piece in text.all_pieces() {
                match piece {
                    Piece::Text(literal) => this.constant(literal),
                    Piece::Hole(hole) => this.call_with(hole, "prop_text", Reading::Content),
                }
            }
        });
    }

    /// A spread, or an attribute whose name no prop can have.
    fn rest(&mut self, element: &Element, attribute: &Attribute, name: Span) {
        self.out.reach_line_of(name.start());
        self.blaming(name, |this| {
            this.out.code(".rest::<{ __Component::__PROPS.find(");
            this.out
                .string(if matches!(attribute, Attribute::Spread(_)) {
                    ".."
                } else {
                    this.text(name)
                });
            this.out.code(") }>({");
            this.collect_attributes(element, std::slice::from_ref(attribute));
            this.out.code(" __attrs })");
        });
    }

    /// Gives the content, if there is any.
    fn component_children(&mut self, element: &Element) -> bool {
        let mut has_content = false;
        let container = if self.place.scope.preformatted {
            Container::Preformatted
        } else {
            Container::Element
        };
        for_each_item(self.source, &element.children, container, |_| {
            has_content = true
        });
        if has_content {
            self.start_prop("prop", "find_content", "children");
            let span = element.span();
            self.within(self.place_inside(element), |this| {
                this.html_value(span, &element.children, Container::Element)
            });
            self.out.code(").set()");
        }
        has_content
    }
}
