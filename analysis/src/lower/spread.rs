//! Start tags that have a spread, and attributes that are collected before they are written.

mod in_place;

use fusion_rules::url::{UrlKind, plan};
use fusion_rules::{Context, attribute_context, name_bit, name_code};
use fusion_syntax::tree::{Attribute, Element, Expression, NamedAttribute, Value};
use fusion_syntax::{Interpolation, Span};

use super::Lowerer;
use super::constants::escape;
use crate::form::{Argument, Aside, Branch, ConstantId, Reading, Step, Test, Variable};

impl Lowerer<'_> {
    /// Writes the attributes of a tag in which some win over others, or merge, at run time.
    pub(super) fn merged_attributes(&mut self, element: &Element) {
        if let Some(open) = self.open_names(element) {
            return self.scope_declaring(Variable::StartTag, element.start_tag, |this| {
                this.attributes_in_place(element, &open)
            });
        }
        self.scope(element.start_tag, |this| {
            this.collect_attributes(element);
            let site = this.site(element, Vec::new());
            this.call(element.start_tag, "attributes_at")
                .with(site)
                .with(Argument::Shared(Variable::Attrs));
        });
    }

    fn site(&self, element: &Element, own: Vec<String>) -> Argument {
        Argument::Site {
            element: self.text(element.name).to_owned(),
            own,
            is_download: element.target(self.source).is_download,
        }
    }

    /// Whether only the spread of a `meta` can tell if `attribute` holds a URL.
    fn waits_for_spread(&self, element: &Element, attribute: &NamedAttribute) -> bool {
        !attribute.value.is_constant()
            && self.context(element, attribute) == Context::Url(UrlKind::Refresh)
            && element.attribute(self.source, "http-equiv").is_none()
    }

    /// Gathers the attributes of `element` in a new variable, which merges them and settles which ones win.
    pub(super) fn collect_attributes(&mut self, element: &Element) {
        self.push(Step::New(Aside::default(), Variable::Attrs));
        for attribute in &element.attributes {
            self.rest_attribute(element, attribute);
        }
    }

    /// Adds `attribute` to those that are collected.
    pub(super) fn rest_attribute(&mut self, element: &Element, attribute: &Attribute) {
        match attribute {
            Attribute::Named(marker) if self.is_marker(marker) => {
                self.check_marker(element, marker)
            }
            Attribute::Named(named) if named.is_default => {
                self.push(Step::New(Aside(named.span), Variable::Default));
                self.collected_attribute(Variable::Default, element, named);
                self.call_on(Variable::Attrs, Span::default(), "__default")
                    .with(Argument::Shared(Variable::Default));
            }
            Attribute::Named(named) => self.collected_attribute(Variable::Attrs, element, named),
            Attribute::Spread(hole) => {
                self.call_on(Variable::Attrs, hole.span, "__spread")
                    .hole(hole, Reading::Pairs);
            }
            _ => self.flow_in_tag(attribute, &|this, body, _| {
                body.iter()
                    .for_each(|inner| this.rest_attribute(element, inner))
            }),
        }
    }

    /// The whole text of an attribute with no holes.
    pub(super) fn rest_literal(&mut self, attribute: &NamedAttribute) -> ConstantId {
        self.intern(self.constant_attribute(attribute).unwrap_or_default())
    }

    fn collected_attribute(&mut self, to: Variable, element: &Element, attribute: &NamedAttribute) {
        let name = self.text(attribute.name);
        let is_pending = self.waits_for_spread(element, attribute)
            || (element.target(self.source).element.is_none()
                && element.kind_of(self.source, attribute).depends_on_element);
        match &attribute.value {
            _ if self.marker_of(element, attribute).is_some() => {
                self.escaped_attribute(to, element, attribute)
            }
            Value::None | Value::Missing | Value::Literal(_) => {
                let literal = Argument::LiteralAttribute(self.rest_literal(attribute));
                self.call_on(to, attribute.span, "__literal").with(literal);
            }
            Value::Hole(hole) if is_pending => {
                self.call_on(to, attribute.span, "__hole")
                    .text(name)
                    .number(name_code(name).into())
                    .hole(hole, Reading::Value);
            }
            Value::Expression(expression) if is_pending => {
                let Some(text) = self.unsettled_string(name, expression) else {
                    return self.escaped_attribute(to, element, attribute);
                };
                let block = self.block_for(None, attribute.span, |this| {
                    this.call_on(to, Span::default(), "__template")
                        .text(name)
                        .binds(Variable::Parts);
                    this.open.writer = Some(Variable::Parts);
                    this.pieces_to(Variable::Parts, &text, Reading::Value);
                });
                self.push(Step::Block(block.into()));
            }
            _ => self.escaped_attribute(to, element, attribute),
        }
    }

    /// The template string `expression`, if its holes are escaped differently on some elements.
    fn unsettled_string<'t>(
        &mut self,
        name: &str,
        expression: &'t Expression,
    ) -> Option<Interpolation<'t>> {
        let Expression::String(string) = expression else {
            return None;
        };
        let text = self.string_text(string);
        let prefix = &text.text[..text.holes.first()?.0];
        let is_url = |element| matches!(attribute_context(element, name), Context::Url(_));
        let is_settled = !is_url(None) || (is_url(Some("div")) && plan::settles_scheme(prefix));
        (!is_settled).then_some(text)
    }

    /// Adds an attribute that is escaped now.
    fn escaped_attribute(&mut self, to: Variable, element: &Element, attribute: &NamedAttribute) {
        let (name, flag) = match &attribute.value {
            Value::ClassFlag(class, flag) => ("class", Some((*class, self.passed(flag)))),
            _ => (self.text(attribute.name), None),
        };
        let body = self.block_for(None, attribute.span, |this| {
            this.call_on(to, Span::default(), "__written")
                .text(name)
                .number(name_bit(name).into())
                .binds(Variable::Html);
            this.open.writer = Some(Variable::Html);
            match &flag {
                Some((class, _)) => {
                    this.constant(&format!(" class=\"{}\"", escape(this.text(*class))))
                }
                None => this.attribute_of(element, attribute),
            }
        });
        self.push(match flag {
            Some((_, flag)) => Step::If(vec![Branch {
                at: body.at,
                test: Test::Flag(flag),
                body,
            }]),
            None => Step::Block(body.into()),
        });
    }
}
