//! Attributes, each escaped for its name.

use std::borrow::Cow;

use fusion_rules::{AttributeKind, Context, Keywords, Target, attribute_kind};
use fusion_syntax::literal::{attribute_content, with_lf};
use fusion_syntax::tree::{Attribute, Element, Expression, NamedAttribute, Value};
use fusion_syntax::{Span, references};

use super::Lowerer;
use super::class::ClassPlan;
use super::constants::escape;
use super::control_flow::Contents;
use crate::binding::binder;
use crate::form::{Argument, Operand, Reading, Test};

impl<'s> Lowerer<'s> {
    pub(super) fn attributes(&mut self, element: &Element) {
        if element.attributes.is_empty() {
            return;
        }
        let classes = self.class_plan(&element.attributes);
        if classes.needs_merging() || self.merges_at_run_time(element) {
            return self.merged_attributes(element);
        }
        self.attributes_in_order(element, &element.attributes, &classes);
    }

    /// Whether only the values can tell which of its attributes win, and how they merge.
    fn merges_at_run_time(&self, element: &Element) -> bool {
        let list = &element.attributes[..];
        if let [Attribute::Named(_)] = list {
            return false;
        }
        let is_style = |attribute: &NamedAttribute| attribute.name.is_name(self.source, "style");
        let first_flow = list.iter().position(Attribute::is_control_flow);
        let is_class = |attribute: &NamedAttribute| self.is_class_part(attribute);
        let merges_across_flow = first_flow.is_some_and(|first| {
            most_on_a_path(list, &is_class) > 1 && most_on_a_path(&list[first..], &is_class) > 0
                || element.named_attributes().any(|it| it.is_default)
        });
        merges_across_flow || element.has_spread() || most_on_a_path(list, &is_style) > 1
    }

    fn attributes_in_order(&mut self, element: &Element, list: &[Attribute], classes: &ClassPlan) {
        for attribute in list {
            match attribute {
                Attribute::Named(named) if self.merged_class(classes, named) => {}
                Attribute::Named(named) => self.attribute_of(element, named),
                _ => self.flow_in_tag(attribute, &|this, body, _| {
                    this.attributes_in_order(element, body, &this.class_plan(body))
                }),
            }
        }
    }

    /// Lowers `attribute` if it is control flow, with `contents` for its bodies.
    pub(super) fn flow_in_tag(
        &mut self,
        attribute: &Attribute,
        contents: Contents<'_, 's, Attribute>,
    ) {
        match attribute {
            Attribute::If(chain) => self.branches(&chain.branches, contents),
            Attribute::Match(matching) => self.matching(matching, contents),
            _ => {}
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
        if self.is_marker(attribute) {
            return self.check_marker(element, attribute);
        }
        if let Some(marker) = self.marker_of(element, attribute) {
            return self.translated_attribute(attribute, marker);
        }
        if let Value::Literal(literal) = attribute.value {
            self.constant_from(attribute.span.start());
            if self.is_written_out(attribute, literal) {
                self.constant(" ");
                return self.constant(self.text(attribute.span));
            }
            let value = self.literal_value(literal);
            return self.quoted(self.text(attribute.name), |this| this.constant(&value));
        }
        self.attribute_of_kind(attribute, element.kind_of(self.source, attribute));
    }

    /// Whether the source of `attribute` is `name="value"`, just as it is to be written.
    fn is_written_out(&self, attribute: &NamedAttribute, literal: Span) -> bool {
        attribute.name.end() + "=".len() == literal.start()
            && matches!(literal.bytes(self.source), [b'"', value @ .., b'"'] if !value.contains(&b'\r'))
            && self.substitutions.is_empty()
            && !self.decodes_references
    }

    /// ` name="value"` or ` name`, if the value is a literal or there is none.
    pub(super) fn constant_attribute(&self, attribute: &NamedAttribute) -> Option<String> {
        let name = self.text(attribute.name);
        match attribute.value {
            Value::None | Value::Missing => Some([" ", name].concat()),
            Value::Literal(literal) => {
                Some([" ", name, "=\"", &self.literal_value(literal), "\""].concat())
            }
            _ => None,
        }
    }

    fn attribute_of_kind(&mut self, attribute: &NamedAttribute, kind: AttributeKind) {
        let name = self.text(attribute.name);
        let operand = match &attribute.value {
            Value::Presence(flag) => {
                let test = Test::Presence(self.passed(flag));
                return self.when(attribute.span, test, |this| {
                    this.constant(&format!(" {name}"))
                });
            }
            Value::ClassFlag(..) => return self.class_flag(attribute),
            Value::Listener(event, closure) => return self.listener(name, *event, closure),
            Value::None | Value::Missing | Value::Literal(_) => {
                self.constant_from(attribute.span.start());
                return self.constant(&self.constant_attribute(attribute).unwrap_or_default());
            }
            Value::Hole(hole) => Operand {
                adapter: binder(name),
                ..self.borrowed(hole)
            },
            Value::Expression(expression) => {
                self.constant_from(attribute.span.start());
                match (&**expression, kind.context) {
                    (Expression::String(string), _) => {
                        return self
                            .quoted(name, |this| this.string_in_attribute(name, string, kind));
                    }
                    (Expression::Style(style), Context::Style) => {
                        if let Some(text) = self.constant_style(style) {
                            return self.quoted(name, |this| this.constant(&escape(&text)));
                        }
                        if self.style_in_place(style) {
                            return;
                        }
                    }
                    _ => {}
                }
                self.term_operand(expression)
            }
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
        let name = self.text(attribute.name);
        let mut call = self.call(attribute.span, method);
        if !matches!(kind.context, Context::Class | Context::Style) {
            call = call.text(name);
        }
        match kind.context {
            Context::Url(kind) => call = call.variant("UrlKind", kind),
            Context::Text if method != "enumerated_attribute" => {
                if let Some(keywords) = kind.keywords {
                    call = call.variant("Keywords", keywords);
                }
                if let Some(separator) = kind.separator {
                    call = call.variant("Separator", separator);
                }
            }
            _ => {}
        }
        call.with(Argument::Hole(Box::new(operand), reading));
    }

    pub(super) fn quoted(&mut self, name: &str, write_value: impl FnOnce(&mut Self)) {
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

/// How many attributes of `list` that `counts` passes can be written together.
fn most_on_a_path(list: &[Attribute], counts: &dyn Fn(&NamedAttribute) -> bool) -> usize {
    let of_item = |attribute: &Attribute| match attribute {
        Attribute::Named(named) => usize::from(counts(named)),
        _ => attribute
            .bodies()
            .map(|body| most_on_a_path(body, counts))
            .max()
            .unwrap_or(0),
    };
    list.iter().map(of_item).sum()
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
