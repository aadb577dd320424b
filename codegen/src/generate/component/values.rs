//! The calls that give a component one prop or attribute.

use fusion_parser::tree::{Attribute, Element, Embedded, Expression, Hole, NamedAttribute, Value};
use fusion_parser::{Piece, Span, lints};

use super::argument::Argument;
use super::header::identifier;
use crate::generate::Generator;
use crate::generate::holes::{Operand, Reading};

/// Whether `text`, an unquoted value, is a Rust number or `bool` as it stands.
fn is_plain_literal(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let number = text.strip_prefix('-').unwrap_or(text);
    matches!(text, "true" | "false") || number.splitn(2, '.').all(is_digits)
}

impl Generator<'_> {
    pub(super) fn prop_or_attribute(&mut self, element: &Element, attribute: &Attribute) {
        match attribute {
            Attribute::Named(named) => match self.prop_name(named) {
                Some(name) => self.prop(element, attribute, named, name),
                None => self.rest(element, attribute, named.name),
            },
            Attribute::Spread(hole) => self.rest(element, attribute, hole.span),
            Attribute::Comment(_) | Attribute::Unnamed(_) | Attribute::Junk(_) => {}
        }
    }

    /// A spread, or an attribute whose name no prop can have.
    fn rest(&mut self, element: &Element, attribute: &Attribute, name: Span) {
        self.out.reach_line_of(name.start());
        self.blaming(name, |this| {
            this.out.code(".rest({");
            this.rest_attribute(element, attribute);
            this.out.code(" __attrs })");
        });
    }

    fn prop(&mut self, element: &Element, whole: &Attribute, named: &NamedAttribute, name: &str) {
        self.out.reach_line_of(named.span.start());
        if let Some(closure) = self.closure_of(whole) {
            return self.blaming(named.name, |this| {
                this.out.code(".closure(");
                this.closure_arguments(named, closure);
                this.out.code(")");
            });
        }
        self.blaming(named.name, |this| {
            this.out.code(".prop(");
            this.prop_field(named.name);
            this.out.code(")");
            match &named.value {
                Value::Hole(hole) if named.presence_flag(this.source).is_some() => {
                    this.out.code(".flag(");
                    this.runtime("__private::flag");
                    this.method_with("(", Operand::Hole(hole));
                    this.out.code(")");
                }
                Value::Hole(hole) => match this.listener_kind(name, hole) {
                    Some(event) => {
                        this.out.code(".listener::<");
                        this.runtime(&format!("__private::event::{event}"));
                        this.method_with(", _>(", Operand::Hole(hole));
                    }
                    None => this.hole_prop(element, named, name, hole),
                },
                Value::Expression(expression) => match &**expression {
                    Expression::String(string) => this.string_prop(element, whole, named, string),
                    _ => this.method_with(".value(", Operand::Expression(expression)),
                },
                Value::Literal(literal) => this.literal_prop(named, Some(*literal)),
                Value::None | Value::Missing => this.literal_prop(named, None),
            }
        });
        self.blaming(named.span, |this| this.out.code(".set(__attrs)"));
    }

    /// The closure that is the value of `attribute`, if it is one and can only be a prop.
    pub(super) fn closure_of<'t>(&self, attribute: &'t Attribute) -> Option<&'t Hole> {
        let Attribute::Named(
            named @ NamedAttribute {
                value: Value::Hole(hole),
                ..
            },
        ) = attribute
        else {
            return None;
        };
        let is_closure = Argument::of(self.source, &hole.code) == Argument::Closure;
        let is_no_handler = |name| self.listener_kind(name, hole).is_none();
        (is_closure && self.prop_name(named).is_some_and(is_no_handler)).then_some(hole)
    }

    /// `__props.name, closure`
    pub(super) fn closure_arguments(&mut self, named: &NamedAttribute, closure: &Hole) {
        self.prop_field(named.name);
        self.out.code(", ");
        self.argument(Operand::Hole(closure));
    }

    pub(super) fn method_with(&mut self, start: &str, operand: Operand) {
        self.out.code(start);
        self.argument(operand);
        self.out.code(")");
    }

    fn hole_prop(&mut self, element: &Element, named: &NamedAttribute, name: &str, hole: &Hole) {
        let operand = Operand::Hole(hole);
        let code = operand.span(self.source);
        match Argument::of(self.source, &hole.code) {
            Argument::Place => {
                self.out.code(".value(");
                self.blaming(code, |this| {
                    this.runtime(&format!("__private::pass!(__props.{}", identifier(name)));
                    this.method_with(", ", operand);
                });
                self.out.code(")");
            }
            Argument::PlaceInResult => {
                let method = self.passing_method(element, named);
                self.out.code(".value(");
                self.blaming(code, |this| {
                    if this.text(code).starts_with('*') {
                        this.method_with("(", operand);
                    } else {
                        this.argument(operand);
                    }
                    // Or a half-typed `user().` would become a range.
                    let space = if this.out.text.ends_with('.') {
                        " "
                    } else {
                        ""
                    };
                    this.out.code(&format!("{space}.{method}()"));
                });
                self.out.code(")");
            }
            Argument::Result => self.method_with(".result(", operand),
            Argument::Closure | Argument::Other => self.method_with(".value(", operand),
        }
    }

    /// Gives the value for a prop, and the whole attribute in case the name is not one.
    fn literal_prop(&mut self, named: &NamedAttribute, literal: Option<Span>) {
        self.out.code(".literal(");
        match literal {
            None => self.out.code("true"),
            Some(literal) => self.blaming(literal, |this| {
                if is_plain_literal(this.text(literal)) {
                    this.out.code(this.text(literal));
                } else {
                    this.out.string(&this.decoded_value(literal));
                }
            }),
        }
        self.out.code(", ");
        self.rest_literal(named);
        self.out.code(")");
    }

    /// Gives the holes, then what writes the text for a prop, then what adds the attribute.
    fn string_prop(
        &mut self,
        element: &Element,
        whole: &Attribute,
        named: &NamedAttribute,
        string: &Embedded,
    ) {
        self.out.code(".holes((");
        let mut names = String::new();
        for (index, hole) in string.holes.iter().enumerate() {
            self.blaming(hole.code.span, |this| this.captured(Operand::Hole(hole)));
            self.out.code(",");
            names += &format!("__hole{index},");
        }
        self.out.code("))");
        let spans = string.holes.iter().map(|hole| hole.code.span);
        self.bound_holes = spans.map(|span| span.trim(self.source)).collect();

        let is_unencoded = lints::unencoded_prop_hole(self.source, named).is_some();
        let method = if is_unencoded {
            "text_with_query"
        } else {
            "text"
        };
        self.out
            .code(&format!(".{method}(__attrs, |__text, ({names})| {{"));
        let text = self.string_text(string);
        for piece in text.all_pieces() {
            match piece {
                Piece::Text(literal) => self.text_literal(literal),
                Piece::Hole(hole) => {
                    self.out.code(" __text.hole(");
                    self.last_argument(Operand::Hole(hole), Reading::Content);
                }
            }
        }
        let context = self.context(element, named);
        if string.misplaced_hole(self.source, context).is_some() {
            // `tag!` has an error for this, unless it is a prop.
            self.out.code(" }, |_, _| {})");
        } else {
            self.out.code(&format!(" }}, |__attrs, ({names})| {{"));
            self.rest_attribute(element, whole);
            self.out.code(" })");
        }
        self.bound_holes.clear();
    }
}
