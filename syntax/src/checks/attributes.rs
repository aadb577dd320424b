//! Errors in attributes.

use std::borrow::Cow;
use std::collections::HashMap;

use fusion_lexer::is_component;
use fusion_rules::{attribute_context, is_valid_attribute_name};

use super::Checker;
use crate::diagnostic::excerpt;
use crate::literal::attribute_content;
use crate::names::lowercase;
use crate::tree::{Attribute, Element, Expression, Hole, NamedAttribute, Value};
use crate::{HoleShape, Span};

impl<'s> Checker<'s> {
    pub(super) fn attributes(&mut self, element: &Element) {
        self.attribute_list(element, &element.attributes);
        if self.may_repeat(&element.attributes) {
            self.repeats(element, &element.attributes, &mut HashMap::new());
        }
    }

    /// Whether a name may be in `list` twice. Comparing a few is quicker than hashing them.
    fn may_repeat(&self, list: &[Attribute]) -> bool {
        const FEW: usize = 8;
        if let [Attribute::Named(_)] = list {
            return false;
        }
        let mut names = [""; FEW];
        for (index, attribute) in list.iter().enumerate() {
            let (Attribute::Named(named), ..FEW) = (attribute, index) else {
                return true;
            };
            let name = self.text(named.name);
            if names[..index]
                .iter()
                .any(|seen| seen.eq_ignore_ascii_case(name))
            {
                return true;
            }
            names[index] = name;
        }
        false
    }

    /// Checks `list`, which is all of the tag of `element` or a body of control flow there.
    pub(super) fn attribute_list(&mut self, element: &Element, list: &[Attribute]) {
        let errors_before = self.errors.total();
        for attribute in list {
            match attribute {
                Attribute::Named(named) => self.attribute(element, named),
                Attribute::Spread(hole) => self.hole_with_value(hole),
                Attribute::If(chain) => self.branches(&chain.branches, Some(element)),
                Attribute::Match(matching) => self.matching(matching, Some(element)),
                Attribute::StrayElse(clause) => self.stray_else(clause, Some(element)),
                Attribute::Comment(_) => {}
                Attribute::Unnamed(hole) => self.unnamed_hole(hole),
                // After one mistake in a tag, more junk is likely to be its result.
                Attribute::Junk(_) if self.errors.total() > errors_before => {}
                Attribute::Junk(span) => self.report(
                    "bad_attribute",
                    *span,
                    format!(
                        "expected an attribute, found `{}`",
                        excerpt(self.text(*span))
                    ),
                    "write `name=\"value\"`; inside a value, write a quote as `&quot;`, not `\\\"`",
                ),
            }
        }
    }

    fn attribute(&mut self, element: &Element, attribute: &NamedAttribute) {
        let name = self.text(attribute.name);
        if !is_valid_attribute_name(name) && !matches!(attribute.value, Value::ClassFlag(..)) {
            let message =
                "the name of this attribute has a character that HTML does not allow there";
            self.report(
                "bad_attribute",
                attribute.name,
                message,
                "take out the control character",
            );
        }
        if attribute.is_default && matches!(attribute.value, Value::ClassFlag(..)) {
            self.report(
                "bad_attribute",
                attribute.name,
                "a class flag merges with a spread, so it cannot be a default",
                "write `=` for `??=`",
            );
        }
        match &attribute.value {
            Value::None => {}
            Value::Missing => {
                let name = excerpt(name);
                let help = format!("write `{name}=\"…\"`, `{name}={{…}}`, or `{name}` alone");
                self.report(
                    "missing_value",
                    attribute.span,
                    format!("`{name}` has no value after its `=`"),
                    help,
                );
            }
            Value::Hole(hole) | Value::Listener(_, hole)
                if self.text(hole.span).starts_with('<') =>
            {
                self.unbraced_markup(name, hole);
            }
            Value::Literal(literal) => self.literal_value(name, *literal),
            Value::Hole(hole)
            | Value::Presence(hole)
            | Value::ClassFlag(_, hole)
            | Value::Listener(_, hole) => self.hole_with_value(hole),
            Value::Expression(expression) => {
                self.expression(expression);
                let tag = self.text(element.name);
                // On a component the name may be a prop, which only its definition knows.
                if let Expression::String(string) = &**expression
                    && !is_component(tag)
                {
                    self.errors.extend(
                        string.misplaced_hole(self.source, attribute_context(Some(tag), name)),
                    );
                    self.errors
                        .extend(element.hole_in_code_url(self.source, attribute));
                }
            }
        }
    }

    fn literal_value(&mut self, name: &str, literal: Span) {
        let text = self.text(literal);
        match attribute_content(self.source, literal) {
            None => {
                let opener = Span::new(literal.start(), literal.start() + 1);
                let message = format!("the value of `{}` has no closing quote", excerpt(name));
                self.report("unclosed_string", opener, message, "add the quote");
            }
            Some(content) if content.len() == text.len() && text.contains('"') => self.report(
                "bad_attribute",
                literal,
                format!(
                    "the value of `{}` has a quote in it, but none before it",
                    excerpt(name)
                ),
                "put the whole value in quotes",
            ),
            Some(_) => {}
        }
    }

    fn unnamed_hole(&mut self, hole: &Hole) {
        if hole.code.shape(self.source) != HoleShape::Empty || !hole.is_closed {
            let code = excerpt(self.text(hole.code.span).trim_ascii());
            let help =
                format!("write `name={{{code}}}` for one attribute, or `{{..{code}}}` for several");
            self.report(
                "bad_attribute",
                hole.span,
                "a hole in a tag needs the name of an attribute",
                help,
            );
        }
    }

    /// Reports each name in `list` that is `seen` already on the same path, and adds the others.
    fn repeats<'t>(
        &mut self,
        element: &Element,
        list: &'t [Attribute],
        seen: &mut HashMap<Cow<'s, str>, &'t NamedAttribute>,
    ) {
        let is_component = element.is_component();
        for attribute in list {
            let Attribute::Named(attribute) = attribute else {
                let mut in_bodies = HashMap::new();
                for body in attribute.bodies() {
                    let mut on_path = seen.clone();
                    // A branch may replace a default.
                    on_path.retain(|_, earlier| !earlier.is_default);
                    self.repeats(element, body, &mut on_path);
                    in_bodies.extend(on_path);
                }
                seen.extend(in_bodies);
                continue;
            };
            let name = self.text(attribute.name);
            let first = *seen
                .entry(if is_component {
                    name.into()
                } else {
                    lowercase(name)
                })
                .or_insert(attribute);
            if first.span == attribute.span
                || name.eq_ignore_ascii_case("class")
                || name.eq_ignore_ascii_case("style")
            {
                continue;
            }
            if matches!(name, "," | ";") {
                let message = format!("`{name}` does not separate attributes: white space does");
                return self.report(
                    "repeated_attribute",
                    first.span,
                    message,
                    "take each one out",
                );
            }
            let message = format!("the attribute `{}` is repeated", excerpt(name));
            self.report_pair(
                "repeated_attribute",
                attribute.span,
                message,
                "keep one; only `class` and `style` merge",
                (first.span, "it is first given here"),
            );
        }
    }
}
