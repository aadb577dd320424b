//! The props and attributes of a tag.

use std::hash::{DefaultHasher, Hash, Hasher};

use fusion_lexer::{RustTokens, TokenKind};

use fusion_syntax::tree::{
    Attribute, Attributes, Element, Embedded, Expression, NamedAttribute, Value,
};

use crate::form::{Aside, Operand, Prop, PropValue, Reading, Scalar, Step, Variable};
use crate::lower::Lowerer;
use crate::rust::Passing;

impl<'s> Lowerer<'s> {
    pub(super) fn prop(&mut self, element: &Element, attribute: &Attribute) -> Option<Prop> {
        let (name_at, name, value) = match attribute {
            Attribute::Named(marker) if self.is_marker(marker) => {
                self.check_marker(element, marker);
                return None;
            }
            Attribute::Named(NamedAttribute {
                is_default: true, ..
            })
            | Attribute::If(_)
            | Attribute::Match(_) => {
                let name = |inner: &Attribute| match inner {
                    Attribute::Named(named) => {
                        Some((Aside(named.name), Some(self.text(named.name).to_owned())))
                    }
                    Attribute::Spread(hole) => Some((Aside(hole.span), None)),
                    _ => None,
                };
                let names = Attributes::of(std::slice::from_ref(attribute))
                    .filter_map(name)
                    .collect();
                (
                    attribute.span(),
                    None,
                    PropValue::Attributes(names, self.as_rest(element, attribute)),
                )
            }
            Attribute::Named(named) => match self.prop_name(named) {
                Some(name) => (
                    named.name,
                    Some(name),
                    self.prop_value(element, attribute, named),
                ),
                None => (
                    named.name,
                    Some(self.text(named.name)),
                    PropValue::Rest(self.as_rest(element, attribute)),
                ),
            },
            Attribute::Spread(hole) => (
                hole.span,
                None,
                PropValue::Rest(self.as_rest(element, attribute)),
            ),
            Attribute::Comment(_)
            | Attribute::Unnamed(_)
            | Attribute::Junk(_)
            | Attribute::StrayElse(_) => return None,
        };
        Some(Prop {
            at: Aside(attribute.span()),
            name_at: Aside(name_at),
            name: name.map(str::to_owned),
            value,
        })
    }

    /// The steps that add `attribute` to the rest.
    fn as_rest(&mut self, element: &Element, attribute: &Attribute) -> Vec<Step> {
        self.block_for(None, attribute.span(), |this| {
            this.rest_attribute(element, attribute)
        })
        .steps
    }

    /// The name of `attribute`, without any `r#`, if a prop could have it.
    fn prop_name(&self, attribute: &NamedAttribute) -> Option<&'s str> {
        let written = self.text(attribute.name);
        let name = written.strip_prefix("r#").unwrap_or(written);
        let is_word = RustTokens::new(name, 0..name.len())
            .next()
            .is_some_and(|token| {
                token.end == name.len()
                    && matches!(
                        token.kind,
                        TokenKind::RustIdentifier | TokenKind::RustKeyword
                    )
            });
        let is_name = is_word && !name.contains('#');
        (is_name && !matches!(name, "_" | "self" | "Self" | "super" | "crate")).then_some(name)
    }

    fn prop_value(
        &mut self,
        element: &Element,
        whole: &Attribute,
        named: &NamedAttribute,
    ) -> PropValue {
        if let Some(marker) = self.marker_of(element, named) {
            return self.translated_prop(named, marker, |this| this.as_rest(element, whole));
        }
        match &named.value {
            Value::Presence(flag) | Value::ClassFlag(_, flag) => PropValue::Flag(self.passed(flag)),
            Value::Listener(event, closure) => {
                PropValue::Listener(self.listener_path(*event, closure), self.passed(closure))
            }
            Value::Hole(hole) => {
                let operand = self.passed(hole);
                match Passing::of(self.source, &hole.code) {
                    Passing::Closure => PropValue::Closure(operand),
                    Passing::Place => PropValue::Place(operand),
                    Passing::PlaceInResult => PropValue::PlaceInResult(
                        operand,
                        Aside(self.passing_number(element, named)),
                    ),
                    Passing::Result => PropValue::Result(operand),
                    Passing::Other => PropValue::Other(operand),
                }
            }
            Value::Expression(expression) => match &**expression {
                Expression::String(string) => self.string_prop(element, whole, named, string),
                _ => PropValue::Other(self.term_operand(expression)),
            },
            &Value::Literal(literal) => {
                let value = match self.text(literal) {
                    text if is_plain_literal(text) => Scalar::Plain(text.to_owned()),
                    _ => Scalar::Text(self.intern(self.decoded_value(literal))),
                };
                PropValue::Literal(Aside(literal), value, self.rest_literal(named))
            }
            Value::None | Value::Missing => PropValue::Literal(
                Aside(named.name),
                Scalar::Plain("true".to_owned()),
                self.rest_literal(named),
            ),
        }
    }

    fn string_prop(
        &mut self,
        element: &Element,
        whole: &Attribute,
        named: &NamedAttribute,
        string: &Embedded,
    ) -> PropValue {
        let mut holes: Vec<Operand> = string
            .holes
            .iter()
            .map(|hole| self.borrowed(hole))
            .collect();
        // The lints ask about these where they are written, since the prop's type matters too.
        for hole in &mut holes {
            hole.questions.0.retain(|(asked, _)| *asked != *hole.at);
        }
        self.bound_holes = string.holes.iter().map(|hole| hole.span).collect();
        let pieces = self.string_text(string);
        let text = self.block_for(Some(Variable::Text), string.span, |this| {
            this.pieces_to(Variable::Text, &pieces, Reading::Content)
        });
        let questions = std::mem::take(&mut self.questions);
        let is_safe = string
            .misplaced_hole(self.source, self.context(element, named))
            .is_none();
        let attribute = is_safe.then(|| self.as_rest(element, whole));
        self.questions = questions;
        self.bound_holes.clear();
        PropValue::String {
            holes,
            text: text.steps,
            attribute,
        }
    }

    /// The number of the method that passes a place in a call's result.
    ///
    /// It is declared for the whole tag, so that the call's temporaries last. A tag inside this one
    /// must not declare the same: it has fewer `<`, or comes from a macro that this one calls.
    fn passing_number(&self, element: &Element, attribute: &NamedAttribute) -> u64 {
        let text = self.text(element.span());
        let mut hasher = DefaultHasher::new();
        text.matches('<').count().hash(&mut hasher);
        let signs: String = text.split_whitespace().collect();
        for call in signs
            .split('!')
            .skip(1)
            .filter(|rest| rest.starts_with(['(', '[', '{']))
        {
            call.split('}').next().hash(&mut hasher);
        }
        let mut named = element.named_attributes();
        (named.position(|other| other.span == attribute.span)).hash(&mut hasher);
        hasher.finish() >> 40
    }
}

/// Whether `text`, an unquoted value, is a Rust number or `bool` as it stands.
fn is_plain_literal(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let number = text.strip_prefix('-').unwrap_or(text);
    matches!(text, "true" | "false") || number.splitn(2, '.').all(is_digits)
}
