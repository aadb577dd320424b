//! Attributes, each escaped for its name.

use std::borrow::Cow;
use std::fmt::Debug;

use fusion_parser::literal::{attribute_content, with_lf};
use fusion_parser::tree::{Element, Expression, NamedAttribute, Value};
use fusion_parser::{Span, references};
use fusion_rules::{AttributeKind, Context, Keywords, Target, attribute_kind};

use super::Generator;
use super::constants::escape;
use super::holes::{Operand, Reading};

impl<'s> Generator<'s> {
    pub(super) fn attributes(&mut self, element: &Element) {
        if element.attributes.is_empty() {
            return;
        }
        let classes = self.class_plan(&element.attributes);
        let is_style =
            |attribute: &&NamedAttribute| self.text(attribute.name).eq_ignore_ascii_case("style");
        if classes.needs_merging()
            || element.has_spread()
            || element.named_attributes().filter(is_style).nth(1).is_some()
        {
            return self.merged_attributes(element);
        }
        for attribute in element.named_attributes() {
            if !self.merged_class(&classes, attribute) {
                self.attribute_of(element, attribute);
            }
        }
    }

    pub(super) fn context(&self, element: &Element, attribute: &NamedAttribute) -> Context {
        element.kind_of(self.source, attribute).context
    }

    /// As [`attribute_of`](Self::attribute_of), where only the context is known.
    pub(super) fn attribute(&mut self, attribute: &NamedAttribute, context: Context) {
        let kind = attribute_kind(Target::UNKNOWN, self.text(attribute.name));
        self.attribute_of_kind(attribute, AttributeKind { context, ..kind });
    }

    /// Writes ` name="value"`, ` name` or nothing.
    pub(super) fn attribute_of(&mut self, element: &Element, attribute: &NamedAttribute) {
        if let Some(text) = self.constant_attribute(attribute) {
            self.constant_from(attribute.span.start());
            return self.constant(&text);
        }
        self.attribute_of_kind(attribute, element.kind_of(self.source, attribute));
    }

    /// ` name="value"` or ` name`, if the value is a literal or there is none.
    pub(super) fn constant_attribute(&self, attribute: &NamedAttribute) -> Option<String> {
        let name = self.text(attribute.name);
        match attribute.value {
            Value::None | Value::Missing => Some([" ", name].concat()),
            Value::Literal(literal) => {
                Some([" ", name, "=\"", &self.literal_value(literal), "\""].concat())
            }
            Value::Hole(_) | Value::Expression(_) => None,
        }
    }

    fn attribute_of_kind(&mut self, attribute: &NamedAttribute, kind: AttributeKind) {
        let name = self.text(attribute.name);
        if let Some(flag) = attribute.presence_flag(self.source) {
            self.block_statement(attribute.span);
            self.tested("is_present", flag);
            self.out.code("{");
            self.constant(&format!(" {name}"));
            return self.close_block(attribute.span, "");
        }
        self.constant_from(attribute.span.start());
        let operand = match &attribute.value {
            Value::None | Value::Missing | Value::Literal(_) => {
                return self.constant(&self.constant_attribute(attribute).unwrap_or_default());
            }
            Value::Hole(hole) => match self.listener_kind(name, hole) {
                Some(kind) => return self.listener(name, kind, hole),
                None => Operand::Hole(hole),
            },
            Value::Expression(expression) => match (&**expression, kind.context) {
                (Expression::String(string), _) => {
                    return self.quoted(name, |this| this.string_in_attribute(string, kind));
                }
                (Expression::Style(style), Context::Style) => {
                    if let Some(text) = self.constant_style(style) {
                        return self.quoted(name, |this| this.constant(&escape(&text)));
                    }
                    if self.style_in_place(style) {
                        return;
                    }
                    Operand::Expression(expression)
                }
                _ => Operand::Expression(expression),
            },
        };
        self.whole_value(attribute, kind, operand);
    }

    /// Writes an attribute whose whole value is `operand`.
    fn whole_value(&mut self, attribute: &NamedAttribute, kind: AttributeKind, operand: Operand) {
        let (method, reading) = match kind.context {
            Context::Text => (text_method(kind), Reading::Value),
            Context::Class => ("class_attribute", Reading::Value),
            Context::Style => ("style_attribute", Reading::Value),
            Context::Url(_) => ("url_attribute", Reading::Value),
            Context::Document => ("document_attribute", Reading::Content),
            Context::Handler => ("handler_attribute", Reading::Handler),
        };
        self.call(attribute.span, method);
        if !matches!(kind.context, Context::Class | Context::Style) {
            self.out.string(self.text(attribute.name));
            self.out.code(", ");
        }
        match kind.context {
            Context::Url(kind) => self.variant("UrlKind", kind),
            Context::Text if method != "enumerated_attribute" => {
                if let Some(keywords) = kind.keywords {
                    self.variant("Keywords", keywords);
                }
                if let Some(separator) = kind.separator {
                    self.variant("Separator", separator);
                }
            }
            _ => {}
        }
        self.last_argument(operand, reading);
    }

    /// A variant of one of the rules' enums, as an argument that others follow.
    pub(super) fn variant(&mut self, kind: &str, variant: impl Debug) {
        self.runtime(&format!("__private::{kind}::{variant:?}, "));
    }

    fn quoted(&mut self, name: &str, write_value: impl FnOnce(&mut Self)) {
        self.constant(" ");
        self.constant(name);
        self.constant("=\"");
        write_value(self);
        self.constant("\"");
    }

    /// A literal value as it goes between double quotes.
    pub(super) fn literal_value(&self, literal: Span) -> Cow<'s, str> {
        let value = self.written_value(literal);
        if self.decodes_references {
            escape(&references::decode(&value)).into_owned().into()
        } else if value.contains('"') {
            value.replace('"', "&quot;").into()
        } else {
            value
        }
    }

    /// A literal value as a browser would read it.
    pub(super) fn decoded_value(&self, literal: Span) -> String {
        references::decode(&self.written_value(literal)).into_owned()
    }

    fn written_value(&self, literal: Span) -> Cow<'s, str> {
        match self.substitutions.apply(
            self.source,
            attribute_content(self.source, literal).unwrap_or_default(),
        ) {
            Cow::Borrowed(value) => with_lf(value),
            Cow::Owned(value) => with_lf(&value).into_owned().into(),
        }
    }
}

/// The builder's method for an attribute that holds plain text.
fn text_method(kind: AttributeKind) -> &'static str {
    match (kind.keywords, kind.separator) {
        (None, None) => "attribute",
        (None, Some(_)) => "list_attribute",
        (Some(Keywords::TrueFalse), None) => "enumerated_attribute",
        (Some(_), None) => "keyword_attribute",
        (Some(_), Some(_)) => "keyword_list_attribute",
    }
}
