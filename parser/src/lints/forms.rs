//! Warnings about controls: a flag that is on whatever its value, and indentation in a `textarea`.

use fusion_rules::is_boolean_attribute;

use super::declarations::{place_name, takes_text};
use super::words::{Word, words};
use super::{ALWAYS_PRESENT, Linter, TEXTAREA_INDENT};
use crate::diagnostic::{Excuse, Sort, excerpt};
use crate::literal::{attribute_content, string_value};
use crate::tree::{Element, Expression, Hole, NamedAttribute, Node, Value};
use crate::{Diagnostic, HoleShape, Span};

fn means_no(value: &str) -> bool {
    ["false", "0", "no", "off", "null", "none"]
        .iter()
        .any(|word| value.trim_ascii().eq_ignore_ascii_case(word))
}

impl Linter<'_> {
    /// Checks an attribute of an HTML element.
    pub(super) fn flag(&mut self, attribute: &NamedAttribute) {
        let name = attribute.name.of(self.source);
        if matches!(attribute.value, Value::None) || !is_boolean_attribute(name) {
            return;
        }
        let mut excuse = None;
        let (span, meant) = match &attribute.value {
            Value::Literal(literal)
                if attribute_content(self.source, *literal).is_some_and(means_no) =>
            {
                (*literal, Some("false"))
            }
            Value::Hole(hole) => match self.text_for_a_flag(hole) {
                Some(meant) => (hole.span, meant),
                None => {
                    let place = place_name(hole.code.span.of(self.source));
                    let Some(place) = place.filter(|it| !matches!(*it, "true" | "false")) else {
                        return;
                    };
                    excuse = Some(Excuse::MayNotBe(place.to_owned(), Sort::Integer).into());
                    (hole.span, None)
                }
            },
            Value::Expression(value) => match &**value {
                Expression::String(string) if !string.holes.is_empty() && name != "hidden" => {
                    (string.span, None)
                }
                _ => return,
            },
            _ => return,
        };
        let written = excerpt(attribute.span.of(self.source));
        let message =
            format!("`{written}` turns `{name}` on: a browser asks only whether it is there");
        let help = format!("give it a `bool`: `{name}={{false}}` leaves it out");
        let mut warning = Diagnostic::warning(ALWAYS_PRESENT, span, message).with_help(help);
        warning
            .fix
            .extend(meant.map(|meant| (span, format!("{{{meant}}}"))));
        warning.excuse = excuse;
        self.warnings.push(warning);
    }

    /// Checks an attribute of a component, which may pass it on to a control.
    pub(super) fn passed_flag(&mut self, attribute: &NamedAttribute) {
        let name = attribute.name.of(self.source);
        if matches!(
            name,
            "checked" | "disabled" | "readonly" | "required" | "selected"
        ) && matches!(attribute.value, Value::Literal(value) if value.of(self.source) == "\"false\"")
            && !takes_text(self.source, attribute.name)
        {
            self.flag(attribute);
        }
    }

    /// If `hole` gives a number or text where it means no: the `bool` for it, if that is plain.
    fn text_for_a_flag(&self, hole: &Hole) -> Option<Option<&'static str>> {
        let words = words(self.source, &hole.code);
        let is_no = |text: &str| string_value(text).map_or(text == "0", |text| means_no(&text));
        let texts: Vec<&str> = words.iter().map(|word| word.text).collect();
        match texts[..] {
            [only] => is_no(only).then_some(Some("false")),
            [.., ".", "to_string" | "len" | "count", "(", ")"]
            | [.., "as", "u8" | "u32" | "i32" | "usize"] => {
                let compares = |word: &Word| word.depth == 0 && word.text.contains(['=', '<', '>']);
                (!words.iter().any(compares)).then_some(None)
            }
            ["if", ..] => (texts.windows(3))
                .any(|block| matches!(block, ["{", value, "}"] if is_no(value) || *value == "\"\""))
                .then_some(None),
            _ => None,
        }
    }

    pub(super) fn textarea(&mut self, textarea: &Element) {
        let nodes = &textarea.children[..];
        let Some(value) = nodes.iter().find_map(|node| self.value_in(node)) else {
            return;
        };
        let text = |node: Option<&Node>| match node {
            Some(Node::Text(text)) => Some((*text, text.trim(self.source))),
            _ => None,
        };
        let first = text(nodes.first()).map(|(all, words)| Span::new(all.start(), words.start()));
        let last = text(nodes.last()).map(|(all, words)| match words.is_empty() {
            true => all,
            false => Span::new(words.end(), all.end()),
        });
        let padding = [first, last].map(|span| span.filter(|span| !span.is_empty()));
        let has_own_text =
            (nodes.iter()).any(|node| text(Some(node)).is_some_and(|(_, words)| !words.is_empty()));
        // Blank lines alone may be room to write in, and a browser drops the first line break.
        let is_indented = |span: &Span| {
            let space = span.of(self.source);
            space.ends_with([' ', '\t']) && (space.contains('\n') || !has_own_text)
        };
        let is_on_own_line = padding.iter().all(Option::is_some) && !has_own_text;
        if is_on_own_line || padding.iter().flatten().any(is_indented) {
            let message = "the white space around this value becomes part of it, and grows each time the form is saved";
            let help =
                "a `textarea` keeps its content as written: write `<textarea>{value}</textarea>`";
            let mut warning = Diagnostic::warning(TEXTAREA_INDENT, value, message).with_help(help);
            (warning.fix).extend(
                padding
                    .into_iter()
                    .flatten()
                    .map(|span| (span, String::new())),
            );
            self.warnings.push(warning);
        }
    }

    /// Where `node` is, if it writes something that is not constant.
    fn value_in(&self, node: &Node) -> Option<Span> {
        match node {
            Node::Hole(hole) => match hole.code.shape(self.source) {
                HoleShape::Literal(_) | HoleShape::Empty => None,
                _ => Some(hole.span),
            },
            Node::If(chain) => Some(chain.branches.first()?.keyword),
            Node::Loop(clause) => Some(clause.keyword),
            Node::Match(matching) => Some(matching.keyword),
            _ => None,
        }
    }
}
