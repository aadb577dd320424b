//! Messages that are plain text: an attribute's value, and `t!`.

use fusion_rules::Context;
use fusion_rules::client::{ClientCode, client_code, is_client_url};
use fusion_rules::message::Sign;
use fusion_syntax::tree::{Element, Embedded, Markup, NamedAttribute, Node, Value};
use fusion_syntax::{Interpolation, Piece};

use super::OpenMessage;
use crate::form::{
    Argument, Aside, Operand, OperandValue, PropValue, Reading, Step, Term, TermKind, Variable,
};
use crate::lower::Lowerer;
use crate::lower::constants::escape;
use crate::messages::{Message, marked_name};

/// The translation of a prop, once that is evaluated.
fn bound(prop: &NamedAttribute) -> Operand {
    Operand {
        at: Aside(prop.span),
        value: OperandValue::Bound(0),
        adapter: None,
        questions: Aside::default(),
    }
}

impl Lowerer<'_> {
    /// The marker of `attribute`, if that is text to translate.
    pub(in crate::lower) fn marker_of<'e>(
        &self,
        element: &'e Element,
        attribute: &NamedAttribute,
    ) -> Option<&'e NamedAttribute> {
        self.package?;
        attribute.value.text(self.source)?;
        let name = self.text(attribute.name);
        (element.named_attributes()).find(|marker| {
            marked_name(self.text(marker.name)).is_some_and(|it| it.eq_ignore_ascii_case(name))
        })
    }

    /// Reports what is wrong with `marker`, in the tag of `element`.
    pub(in crate::lower) fn check_marker(&mut self, element: &Element, marker: &NamedAttribute) {
        if !marker.value.is_constant() {
            let help = "write `i18n=\"note\"` or `i18n=\"context|note\"`, or leave the value out";
            return self.refuse(
                marker.span,
                "the value of a marker is for the translator, so it cannot have a hole",
                help,
            );
        }
        let Some(name) = marked_name(self.text(marker.name)).map(str::to_owned) else {
            if element.children.is_empty() {
                let help = "for an attribute, name it: `alt=\"A cat\" i18n:alt`";
                self.refuse(
                    marker.span,
                    "this element has no content to translate",
                    help,
                );
            }
            return;
        };
        let Some(attribute) = element.attribute(self.source, &name) else {
            let help = format!("write both: `{name}=\"…\" i18n:{name}`");
            return self.refuse(
                marker.span,
                &format!("this tag has no `{name}` to translate"),
                &help,
            );
        };
        let lower = name.to_ascii_lowercase();
        let is_code = is_client_url(&lower)
            || client_code(&lower).is_some_and(|it| it != ClientCode::Prefixed);
        if attribute.value.text(self.source).is_none() {
            let help = "put the text in quotes, or call `fusion::t!(\"…\")` in the hole";
            self.refuse(
                marker.span,
                &format!("`{name}` has no text to translate"),
                help,
            );
        } else if self.context(element, attribute) != Context::Text || is_code {
            let help = "a translator may change only words: choose by `fusion::Locale::current()`, or put `${fusion::t!(\"…\")}` in a template string";
            self.refuse(
                marker.span,
                &format!("`{name}` is not plain text, so it cannot be translated"),
                help,
            );
        }
    }

    /// Writes `attribute`, which has `marker`.
    pub(in crate::lower) fn translated_attribute(
        &mut self,
        attribute: &NamedAttribute,
        marker: &NamedAttribute,
    ) {
        let name = self.text(attribute.name);
        let write = |this: &mut Self| {
            if this.bound_holes == [attribute.span] {
                let text = Argument::Hole(bound(attribute).into(), Reading::Value);
                this.call(attribute.span, "attribute_text").with(text);
            } else {
                this.text_message(this.described(marker), &this.value_text(attribute));
            }
        };
        self.constant_from(attribute.span.start());
        self.quoted(name, |this| match client_code(&name.to_ascii_lowercase()) {
            Some(_) => this.mended(attribute.span, "keep_as_text", write),
            None => write(this),
        });
    }

    /// The prop `named`, which has `marker`. `as_rest` gives the steps for a component that has no such prop.
    pub(in crate::lower) fn translated_prop(
        &mut self,
        named: &NamedAttribute,
        marker: &NamedAttribute,
        as_rest: impl FnOnce(&mut Self) -> Vec<Step>,
    ) -> PropValue {
        let (at, mut message, text) = (
            Aside(named.span),
            self.described(marker),
            self.value_text(named),
        );
        if text.holes.is_empty() {
            let start = format!(" {}=\"", self.text(named.name));
            let mut site = |writer, before: &str, output: &str, after| {
                let mut open = OpenMessage::new(writer, false);
                open.text(output);
                let site = self.site_of(&open, &mut message, before) + after;
                self.intern(site)
            };
            let sites = [
                site(Variable::Text, "", &text.text, ""),
                site(Variable::Html, &start, &escape(&text.text), "\""),
            ];
            self.messages.push(message);
            return PropValue::Translated(at, sites);
        }
        // As a template string whose one hole is the translation.
        let kind = self.written(Variable::Text, named.span, |this| {
            this.text_message(message, &text)
        });
        let value = OperandValue::Term(Term { at, kind });
        let text = self.block_for(None, named.span, |this| {
            let hole = Argument::Hole(bound(named).into(), Reading::Content);
            this.call_on(Variable::Text, named.span, "hole").with(hole);
        });
        self.bound_holes = vec![named.span];
        let attribute = Some(as_rest(self));
        self.bound_holes.clear();
        PropValue::String {
            holes: vec![Operand {
                value,
                ..bound(named)
            }],
            text: text.steps,
            attribute,
        }
    }

    fn value_text<'a>(&self, attribute: &'a NamedAttribute) -> Interpolation<'a> {
        match (&attribute.value, attribute.value.string()) {
            (_, Some(string)) => Interpolation::of_string(self.source, string),
            (value, None) => Interpolation {
                text: match *value {
                    Value::Literal(literal) => self.decoded_value(literal),
                    _ => String::new(),
                },
                holes: Vec::new(),
            },
        }
    }

    /// Writes `text` to a string, or between an attribute's quotes.
    fn text_message(&mut self, message: Message, text: &Interpolation) {
        // An empty `msgid` is a catalogue's header.
        if !text.text.is_empty() {
            self.message(message, None, |this, open| this.text_parts(open, text));
        }
    }

    fn text_parts(&mut self, open: &mut OpenMessage, text: &Interpolation) {
        let is_markup = open.writer == Variable::Html;
        for piece in text.all_pieces() {
            match piece {
                Piece::Text(literal) if is_markup => open.text(&escape(literal)),
                Piece::Text(literal) => open.text(literal),
                Piece::Hole(hole) => {
                    let name = self.hole_placeholder(open, hole);
                    let (method, reading) = if is_markup {
                        ("attribute_text", Reading::Value)
                    } else {
                        ("hole", Reading::Content)
                    };
                    self.call_on(open.writer, hole.span, method)
                        .hole(hole, reading);
                    self.reached(open, Sign::Hole, &name);
                }
            }
        }
    }

    /// The `String` of a call of `t!`, whose arguments have been written as the attributes of a tag.
    pub(in crate::lower) fn text_call(&mut self, call: &Markup) -> TermKind {
        let (source, [Node::Element(tag)]) = (self.source, &call.nodes[..]) else {
            return TermKind::Fixed(String::new());
        };
        let string = |name| -> Option<&Embedded> { tag.attribute(source, name)?.value.string() };
        let text = |name| string(name).map(|string| Interpolation::of_string(source, string));
        let plain = |name| text(name).map(|it| it.text).unwrap_or_default();
        let Some(one) = text("text") else {
            return TermKind::Fixed(String::new());
        };
        let message = Message {
            at: string("text").map_or(call.span, |string| string.span),
            context: plain("context"),
            note: plain("note"),
            ..Message::default()
        };
        let count = tag
            .attribute(source, "count")
            .and_then(|it| it.value.hole());
        self.written(Variable::Text, call.span, |this| {
            let Some((other, count)) = text("plural").zip(count) else {
                return this.text_message(message, &one);
            };
            if one.text.is_empty() || other.text.is_empty() {
                this.refuse(
                    message.at,
                    "a plural needs two sentences",
                    "give each string some text",
                );
            }
            let (count, at) = (this.code(&count.code), message.at);
            this.message(message, Some(count), |this, open| {
                this.sentences(open, [at; 2], true, |this, open, index| {
                    this.text_parts(open, [&one, &other][index]);
                });
            });
        })
    }
}
