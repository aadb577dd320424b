//! Warnings about scoped sheets.

use fusion_lexer::TokenKind;

use super::{Linter, SCOPED_HOLE, UNUSED_SELECTOR};
use crate::css::{self, extent};
use crate::diagnostic::excerpt;
use crate::literal::attribute_content;
use crate::scoped::rules::{Rule, rules};
use crate::scoped::selectors::{Combinator, Compound, Part, PartKind, is_trivia, selectors};
use crate::scoped::takes_scope;
use crate::scoped::template::{Outline, Template, Written};
use crate::tree::{Element, Embedded, Expression, Value};
use crate::{Diagnostic, HoleShape, Interpolation, references};

/// The attributes that no browser, and hardly a script, adds to an element or changes.
const STEADY: [&str; 8] = [
    "alt", "download", "for", "href", "name", "rel", "target", "type",
];

impl Linter<'_> {
    pub(super) fn scoped_sheets(&mut self, expression: &Expression) {
        let outline = Outline::of(self.source, expression);
        for template in &outline.templates {
            for sheet in &template.sheets {
                self.scoped_holes(sheet);
                self.unused_selectors(sheet, &outline, template);
            }
        }
    }

    fn scoped_holes(&mut self, sheet: &Embedded) {
        for hole in &sheet.holes {
            let code = hole.code.span.of(self.source).trim();
            let is_constant = !code
                .rsplit("::")
                .next()
                .unwrap_or(code)
                .contains(char::is_lowercase)
                || matches!(hole.code.shape(self.source), HoleShape::Literal(_));
            if !is_constant {
                let message = "every use of this template shares its scoped sheet, so one value of this hole will style them all";
                let help = "set a custom property on an element, as in `style=@{ --tint: ${tint} }`, and read it here with `var(--tint)`";
                self.warnings
                    .push(Diagnostic::warning(SCOPED_HOLE, hole.span, message).with_help(help));
            }
        }
    }

    fn unused_selectors(&mut self, sheet: &Embedded, outline: &Outline, template: &Template) {
        let css = Interpolation::of_code(self.source, sheet);
        let matcher = Matcher {
            source: self.source,
            css: &css,
            outline,
            template,
        };
        for rule in rules(&css.text, &css::tokens(&css.text)) {
            let Rule::Style(list, _) = rule else {
                continue;
            };
            for selector in selectors(&css.text, list) {
                let mut parts = selector.iter().flat_map(|compound| &compound.parts);
                let has_bare_global = parts
                    .clone()
                    .any(|part| part.is_pseudo(&["global"]) && !part.is_global());
                let Some(first) = parts
                    .next()
                    .filter(|_| has_bare_global || !matcher.may_match(&selector))
                else {
                    continue;
                };
                let range =
                    extent(first.tokens).start..extent(parts.last().unwrap_or(first).tokens).end;
                let span = css.source_span(sheet, range);
                let message = format!(
                    "`{}` can match nothing in this template",
                    excerpt(span.of(self.source))
                );
                let help = match has_bare_global {
                    true => "`:global` takes its selector in brackets: `:global(p)`",
                    false => {
                        "put `:global(…)` around what comes from a component, another template or a script"
                    }
                };
                self.warnings
                    .push(Diagnostic::warning(UNUSED_SELECTOR, span, message).with_help(help));
            }
        }
    }
}

/// Matches selectors against a template. Whatever it cannot know may match.
struct Matcher<'a> {
    source: &'a str,
    css: &'a Interpolation<'a>,
    outline: &'a Outline<'a>,
    template: &'a Template<'a>,
}

impl Matcher<'_> {
    fn may_match(&self, selector: &[Compound]) -> bool {
        // The elements that the compounds so far may match, if those are this template's.
        let mut before: Option<Vec<usize>> = None;
        for compound in selector {
            let first = &compound.parts[0];
            let may_be_free = first.is_pseudo(&["is", "where"]) || self.has_hole(first);
            if compound.is_free() || may_be_free {
                before = None;
                continue;
            }
            let matches = |&index: &usize| {
                let written = &self.outline.elements[index];
                takes_scope(written.element.name.of(self.source))
                    && compound
                        .parts
                        .iter()
                        .all(|part| self.part_may_match(part, written.element))
                    && before
                        .as_ref()
                        .is_none_or(|before| self.may_follow(written, compound.combinator, before))
            };
            let matched: Vec<usize> = self.template.elements.clone().filter(matches).collect();
            if matched.is_empty() {
                return false;
            }
            before = Some(matched);
        }
        true
    }

    /// Whether `written` may be joined by `combinator` to one of the elements `before`.
    fn may_follow(&self, written: &Written, combinator: Combinator, before: &[usize]) -> bool {
        let elements = &self.outline.elements;
        let is_before = |index: usize| before.binary_search(&index).is_ok();
        let parent = written.around.element;
        // Through a hole or a component, one use of a template may end up in another.
        let may_be_put_in = || before.iter().any(|&index| elements[index].has_holes);
        match combinator {
            Combinator::Other => true,
            Combinator::Child if written.around.is_parent => parent.is_some_and(is_before),
            Combinator::Child => may_be_put_in(),
            Combinator::Descendant => {
                std::iter::successors(parent, |&index| elements[index].around.element)
                    .any(is_before)
                    || may_be_put_in()
            }
        }
    }

    fn has_hole(&self, part: &Part) -> bool {
        !self.css.holes_in(extent(part.tokens)).is_empty()
    }

    fn part_may_match(&self, part: &Part, element: &Element) -> bool {
        let name = element.name.of(self.source);
        if self.has_hole(part) || part.name.contains('\\') {
            return true;
        }
        match part.kind {
            PartKind::Type => part.name.eq_ignore_ascii_case(name),
            PartKind::Class => {
                let is_flag = |name: &str| {
                    name.split_once(':')
                        .is_some_and(|(_, class)| class == part.name)
                };
                element
                    .named_attributes()
                    .any(|attribute| is_flag(attribute.name.of(self.source)))
                    || self.may_have(element, "class", |classes| {
                        classes
                            .split_ascii_whitespace()
                            .any(|class| class == part.name)
                    })
            }
            PartKind::Id => self.may_have(element, "id", |id| id == part.name),
            PartKind::Attribute => self.attribute_may_match(part, element),
            PartKind::Pseudo if part.is_pseudo(&["root"]) => matches!(name, "html" | "svg"),
            _ => true,
        }
    }

    fn attribute_may_match(&self, part: &Part, element: &Element) -> bool {
        let tokens = part
            .arguments
            .unwrap_or_default()
            .iter()
            .filter(|token| !is_trivia(token));
        let words: Vec<&str> = tokens
            .map(|token| match (token.kind, &self.css.text[token.range()]) {
                (TokenKind::CssString, string) => string.trim_matches(['"', '\'']),
                (_, word) => word,
            })
            .collect();
        match words[..] {
            [name, "=", wanted] if STEADY.contains(&name) && !wanted.contains('\\') => {
                self.may_have(element, name, |value| value.eq_ignore_ascii_case(wanted))
            }
            [name, ..] if STEADY.contains(&name) => self.may_have(element, name, |_| true),
            _ => true,
        }
    }

    /// Whether `element` may have an attribute called `name` with a value that `is_wanted`.
    fn may_have(&self, element: &Element, name: &str, is_wanted: impl Fn(&str) -> bool) -> bool {
        element.has_spread()
            || element.named_attributes().any(|attribute| {
                let written = attribute.name.of(self.source);
                if !written.eq_ignore_ascii_case(name) {
                    // A library's binding, such as `:class` or `data-class-open`.
                    return written
                        .split(|c: char| !c.is_alphanumeric())
                        .any(|word| word == name);
                }
                match attribute.value {
                    Value::None => is_wanted(""),
                    Value::Literal(literal) => is_wanted(&references::decode(
                        attribute_content(self.source, literal).unwrap_or_default(),
                    )),
                    _ => true,
                }
            })
    }
}
