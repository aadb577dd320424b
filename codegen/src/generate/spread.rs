//! Start tags that have a spread, and attributes that are collected before they are written.

use fusion_parser::Interpolation;
use fusion_parser::tree::{Attribute, Element, Expression, Hole, NamedAttribute, Value};
use fusion_rules::url::{UrlKind, plan};
use fusion_rules::{Context, attribute_context};

use super::Generator;
use super::constants::escape;
use super::holes::{Operand, Reading};

fn is_spread(attribute: &Attribute) -> bool {
    matches!(attribute, Attribute::Spread(_))
}

impl Generator<'_> {
    /// Writes the attributes of a tag in which some win over others, or merge, at run time.
    pub(super) fn merged_attributes(&mut self, element: &Element) {
        let spreads = element
            .attributes
            .iter()
            .filter(|item| is_spread(item))
            .count();
        self.block_statement(element.start_tag);
        self.out.code("{");
        if spreads > 1
            || element
                .named_attributes()
                .any(|own| self.waits_for_spread(element, own))
        {
            self.collect_attributes(element, &element.attributes);
            self.call(element.start_tag, "attributes_at");
            self.site(element, &[]);
            self.out.code("&__attrs);");
        } else {
            self.attributes_in_place(element);
        }
        self.flush();
        self.out.code(" }");
    }

    fn attributes_in_place(&mut self, element: &Element) {
        self.out.code(" let mut __tag = ");
        self.runtime("__private::StartTag::new();");
        for run in element.attributes.split_inclusive(is_spread) {
            let classes = self.class_plan(run);
            for attribute in run {
                match attribute {
                    Attribute::Named(named) if self.is_class_part(named) => {
                        if !classes.is_written_at_once() {
                            self.merged("merge_class", named, |this| {
                                this.own_attribute(element, named)
                            });
                        } else if classes.starts_at(named) {
                            self.merged("merge_class", named, |this| {
                                _ = this.merged_class(&classes, named)
                            });
                        }
                    }
                    Attribute::Named(named)
                        if self.text(named.name).eq_ignore_ascii_case("style") =>
                    {
                        self.merged("merge_style", named, |this| {
                            this.attribute_of(element, named)
                        });
                    }
                    Attribute::Named(named) => self.attribute_of(element, named),
                    Attribute::Spread(hole) => self.only_spread(element, hole),
                    Attribute::Comment(_) | Attribute::Unnamed(_) | Attribute::Junk(_) => {}
                }
            }
        }
    }

    /// Calls `method` on what `write` writes for `attribute`.
    fn merged(&mut self, method: &str, attribute: &NamedAttribute, write: impl FnOnce(&mut Self)) {
        self.statement(attribute.span);
        self.out.code("let __part = __html.position();");
        write(self);
        self.call(attribute.span, method);
        self.out.code("&mut __tag, __part);");
    }

    fn own_attribute(&mut self, element: &Element, attribute: &NamedAttribute) {
        if attribute.class_flag(self.source).is_some() {
            self.class_flag(attribute);
        } else {
            self.attribute_of(element, attribute);
        }
    }

    fn only_spread(&mut self, element: &Element, hole: &Hole) {
        let own: Vec<&str> = (element.named_attributes())
            .filter(|attribute| !self.is_class_part(attribute))
            .map(|attribute| self.text(attribute.name))
            .filter(|name| !name.eq_ignore_ascii_case("style"))
            .collect();
        self.call(hole.span, "spread");
        self.out.code("&mut __tag, ");
        self.site(element, &own);
        self.last_argument(Operand::Hole(hole), Reading::Pairs);
    }

    /// What the runtime needs to know of the tag, as an argument that others follow.
    fn site(&mut self, element: &Element, own: &[&str]) {
        self.out.code("const { &");
        self.runtime("__private::Site::new(");
        self.out.string(self.text(element.name));
        self.out.code(", &[");
        for (index, name) in own.iter().enumerate() {
            self.out.code(if index == 0 { "" } else { ", " });
            self.out.string(name);
        }
        let is_download = element.target(self.source).is_download;
        self.out.code(if is_download {
            "]).downloading() }, "
        } else {
            "]) }, "
        });
    }

    /// Whether only the spread of a `meta` can tell if `attribute` holds a URL.
    fn waits_for_spread(&self, element: &Element, attribute: &NamedAttribute) -> bool {
        matches!(attribute.value, Value::Hole(_) | Value::Expression(_))
            && self.context(element, attribute) == Context::Url(UrlKind::Refresh)
            && element.attribute(self.source, "http-equiv").is_none()
    }

    /// Gathers `attributes` in a new `__attrs`, which merges them and settles which ones win.
    pub(super) fn collect_attributes(&mut self, element: &Element, attributes: &[Attribute]) {
        self.out.code(" let mut __attrs = ");
        self.runtime("Attrs::new();");
        for attribute in attributes {
            self.rest_attribute(element, attribute);
        }
    }

    /// Adds `attribute` to `__attrs`.
    pub(super) fn rest_attribute(&mut self, element: &Element, attribute: &Attribute) {
        match attribute {
            Attribute::Named(named) => self.collected_attribute(element, named),
            Attribute::Spread(hole) => {
                self.statement(hole.span);
                self.out.code("__attrs.__spread(");
                self.last_argument(Operand::Hole(hole), Reading::Pairs);
            }
            Attribute::Comment(_) | Attribute::Unnamed(_) | Attribute::Junk(_) => {}
        }
    }

    /// An expression that gives the `&'static LiteralAttribute` of an attribute with no holes.
    pub(super) fn rest_literal(&mut self, attribute: &NamedAttribute) {
        self.out.code("const { &");
        self.runtime("__private::LiteralAttribute::new(");
        self.out
            .string(&self.constant_attribute(attribute).unwrap_or_default());
        self.out.code(") }");
    }

    fn collected_attribute(&mut self, element: &Element, attribute: &NamedAttribute) {
        let name = self.text(attribute.name);
        let is_flag = attribute.class_flag(self.source).is_some()
            || attribute.presence_flag(self.source).is_some();
        let is_pending = !is_flag
            && (self.waits_for_spread(element, attribute)
                || (element.target(self.source).element.is_none()
                    && element.kind_of(self.source, attribute).depends_on_element));
        match &attribute.value {
            Value::None | Value::Missing | Value::Literal(_) => {
                self.statement(attribute.span);
                self.out.code("__attrs.__literal(");
                self.rest_literal(attribute);
                self.out.code(");");
            }
            Value::Hole(hole) if is_pending => {
                self.statement(attribute.span);
                self.out.code("__attrs.__hole(const { ");
                self.runtime("__private::AttributeName::new(");
                self.out.string(name);
                self.out.code(") }, ");
                self.last_argument(Operand::Hole(hole), Reading::Value);
            }
            Value::Expression(expression) if is_pending => {
                let Some(text) = self.unsettled_string(name, expression) else {
                    return self.escaped_attribute(element, attribute);
                };
                self.block_statement(attribute.span);
                self.out.code("{ let __parts = __attrs.__template(");
                self.out.string(name);
                self.out.code(");");
                self.pieces_to("__parts", &text);
                self.close_block(attribute.span, "");
            }
            Value::Hole(_) | Value::Expression(_) => self.escaped_attribute(element, attribute),
        }
    }

    /// The template string `expression`, if its holes are escaped differently on some elements.
    fn unsettled_string<'t>(
        &self,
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
    fn escaped_attribute(&mut self, element: &Element, attribute: &NamedAttribute) {
        let flag = attribute.class_flag(self.source);
        self.block_statement(attribute.span);
        if let Some((_, flag)) = flag {
            self.condition(flag);
        }
        self.out.code("{ let __html = __attrs.__written(");
        self.out.string(if flag.is_some() {
            "class"
        } else {
            self.text(attribute.name)
        });
        self.out.code(");");
        match flag {
            Some((class, _)) => self.constant(&format!(" class=\"{}\"", escape(class))),
            None => self.attribute_of(element, attribute),
        }
        self.close_block(attribute.span, "");
    }
}
