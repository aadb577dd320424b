//! Outermost elements as calls of the user's own tree type.

use fusion_lexer::is_component;
use fusion_parser::Span;
use fusion_parser::tree::{Element, Markup, Node, Value};

use super::Generator;

impl Generator<'_> {
    /// The element that is all of `markup`. Fragments, components and documents stay `Html`.
    pub(super) fn sole_element<'t>(&self, markup: &'t Markup) -> Option<&'t Element> {
        let [Node::Element(element)] = &markup.nodes[..] else {
            return None;
        };
        (!element.name.is_empty() && !is_component(self.text(element.name))).then_some(element)
    }

    pub(super) fn foreign_element(&mut self, create: &str, element: &Element) {
        let mut names: Vec<&str> = Vec::new();
        let mut seen = std::collections::HashSet::new();
        for attribute in element.named_attributes() {
            let name = if attribute.class_flag(self.source).is_some() {
                "class"
            } else {
                self.text(attribute.name)
            };
            names.extend(seen.insert(name.to_ascii_lowercase()).then_some(name));
        }
        let is_constant = !element.has_spread()
            && element.named_attributes().count() == names.len()
            && element
                .named_attributes()
                .all(|attribute| matches!(attribute.value, Value::None | Value::Literal(_)));
        if is_constant {
            self.creation(create, element);
            for attribute in element.named_attributes() {
                self.out.reach_line_of(attribute.span.start());
                self.start_attr_call(self.text(attribute.name));
                let value = if let Value::Literal(literal) = attribute.value {
                    self.decoded_value(literal)
                } else {
                    String::new()
                };
                self.out.string(&value);
                self.out.code(")");
            }
        } else {
            self.runtime("__private::same(");
            self.open_block();
            self.collected_element(create, element, &names);
        }
        if !element.children.is_empty() {
            self.out.code(&format!(".{}(", self.options.html));
            self.html_from(element.span(), |this| this.children(element));
            self.out.code(")");
        }
        if is_constant {
            self.out.reach_line_of(element.span().end());
        } else {
            self.close_block(element.span(), "");
            self.out.code(")");
        }
    }

    /// Creates the element, sets those of its attributes that turn out present, and gives it.
    fn collected_element(&mut self, create: &str, element: &Element, names: &[&str]) {
        self.decodes_references = true;
        self.collect_attributes(element, &element.attributes);
        self.decodes_references = false;
        self.out.code(" let mut __element = ");
        self.creation(create, element);
        self.out.code(";");
        let tag = self.text(element.name);
        if element.has_spread() {
            let attr = &self.options.attr;
            self.out.code(&format!(" for (__name, __value) in __attrs.__values({tag:?}) {{ __element = __element.{attr}(__name.as_str(), __value.as_str()); }}"));
        } else {
            for name in names {
                self.block_statement(Span::default());
                self.out.code("if let Some(__value) = __attrs.__value(");
                self.out.string(tag);
                self.out.code(", ");
                self.out.string(name);
                self.out.code(") { __element = __element");
                self.start_attr_call(name);
                self.out.code("__value.as_str()); }");
            }
        }
        self.out.code(" __element");
    }

    fn creation(&mut self, create: &str, element: &Element) {
        self.out.code(create);
        self.out.code("(");
        self.out.string(self.text(element.name));
        self.out.code(")");
        for scope in self.scope_attributes(element) {
            self.start_attr_call(&scope);
            self.out.code("\"\")");
        }
    }

    fn start_attr_call(&mut self, name: &str) {
        self.out.code(&format!(".{}(", self.options.attr));
        self.out.string(name);
        self.out.code(", ");
    }
}
