//! Attributes, each escaped for its name.

use std::borrow::Cow;

use fusion_parser::literal::{attribute_content, with_lf};
use fusion_parser::tree::{Attribute, Element, Expression, NamedAttribute, Value};
use fusion_parser::{Span, references};
use fusion_rules::{Context, UrlList, attribute_context, writes_bool_as_text};

use super::Generator;
use super::constants::escape;
use super::holes::{Operand, Reading};

impl<'s> Generator<'s> {
    pub(super) fn attributes(&mut self, element: &Element) {
        if element.attributes.is_empty() {
            return;
        }
        let classes = self.class_plan(element);
        let is_style =
            |attribute: &&NamedAttribute| self.text(attribute.name).eq_ignore_ascii_case("style");
        if classes.needs_collecting()
            || element.has_spread()
            || element.named_attributes().filter(is_style).nth(1).is_some()
        {
            self.block_statement(element.start_tag);
            self.out.code("{");
            self.collect_attributes(element, &element.attributes);
            self.call(element.start_tag, "attributes");
            return self.out.code("&__attrs); }");
        }
        for attribute in element.named_attributes() {
            if !self.merged_class(&classes, attribute) {
                self.attribute(attribute, self.context(element, attribute));
            }
        }
    }

    /// Gathers `attributes` in `__attrs`, which merges them and settles which ones win.
    pub(super) fn collect_attributes(&mut self, element: &Element, attributes: &[Attribute]) {
        self.out.code(" let mut __attrs = ");
        match self.element_name(element) {
            Some(name) => {
                self.runtime("Attrs::__for_element(");
                self.out.string(name);
                self.out.code(");");
            }
            None => self.runtime("Attrs::new();"),
        }
        for attribute in attributes {
            match attribute {
                Attribute::Named(named) => {
                    self.block_statement(named.span);
                    let flag = named.class_flag(self.source);
                    if let Some((_, flag)) = flag {
                        self.condition(flag);
                    }
                    self.out.code("{ let __html = __attrs.__written(");
                    self.out.string(if flag.is_some() {
                        "class"
                    } else {
                        self.text(named.name)
                    });
                    self.out.code(");");
                    match flag {
                        Some((class, _)) => self.constant(&format!(" class=\"{}\"", escape(class))),
                        None => self.attribute(named, self.context(element, named)),
                    }
                    self.close_block(named.span, "");
                }
                Attribute::Spread(hole) => {
                    self.statement(hole.span);
                    self.out.code("__attrs.__spread(");
                    self.last_argument(Operand::Hole(hole), Reading::Pairs);
                }
                Attribute::Comment(_) | Attribute::Unnamed(_) | Attribute::Junk(_) => {}
            }
        }
    }

    /// `None` for a component, which may put its attributes on any element.
    fn element_name(&self, element: &Element) -> Option<&'s str> {
        Some(self.text(element.name)).filter(|name| !fusion_lexer::is_component(name))
    }

    pub(super) fn context(&self, element: &Element, attribute: &NamedAttribute) -> Context {
        if matches!(attribute.value, Value::None | Value::Literal(_)) {
            return Context::Text;
        }
        let element_name = self.element_name(element);
        let may_refresh = || match element
            .attribute(self.source, "http-equiv")
            .map(|kind| &kind.value)
        {
            Some(Value::Literal(kind)) => references::decode(self.text(*kind))
                .to_ascii_lowercase()
                .contains("refresh"),
            Some(_) => true,
            None => element.has_spread() || element_name.is_none(),
        };
        match attribute_context(element_name, self.text(attribute.name)) {
            Context::Url(UrlList::Refresh) if !may_refresh() => Context::Text,
            context => context,
        }
    }

    /// Writes ` name="value"`, ` name` or nothing.
    pub(super) fn attribute(&mut self, attribute: &NamedAttribute, context: Context) {
        let name = self.text(attribute.name);
        self.constant_from(attribute.span.start());
        let operand = match &attribute.value {
            Value::None | Value::Missing => {
                self.constant(" ");
                return self.constant(name);
            }
            Value::Literal(literal) => {
                let value = self.literal_value(*literal);
                return self.quoted(name, |this| this.constant(&value));
            }
            Value::Hole(hole) => Operand::Hole(hole),
            Value::Expression(expression) => match (&**expression, context) {
                (Expression::String(string), _) => {
                    return self.quoted(name, |this| this.string_in_attribute(string, context));
                }
                (Expression::Style(style), Context::Style)
                    if let Some(text) = self.constant_style(style) =>
                {
                    return self.quoted(name, |this| this.constant(&escape(&text)));
                }
                (Expression::Style(style), Context::Style) if self.style_in_place(style) => return,
                _ => Operand::Expression(expression),
            },
        };
        let (method, reading) = match context {
            Context::Text if writes_bool_as_text(name) => ("enumerated_attribute", Reading::Value),
            Context::Text => ("attribute", Reading::Value),
            Context::Class => ("class_attribute", Reading::Value),
            Context::Style => ("style_attribute", Reading::Value),
            Context::Url(_) => ("url_attribute", Reading::Value),
            Context::Document => ("document_attribute", Reading::Content),
            Context::Handler => ("handler_attribute", Reading::Handler),
        };
        self.call(attribute.span, method);
        if !matches!(context, Context::Class | Context::Style) {
            self.out.string(name);
            self.out.code(", ");
        }
        if let Context::Url(list) = context {
            self.url_list(list);
        }
        self.last_argument(operand, reading);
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
        let value = with_lf(attribute_content(self.source, literal).unwrap_or_default());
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
        references::decode(&with_lf(
            attribute_content(self.source, literal).unwrap_or_default(),
        ))
        .into_owned()
    }
}
