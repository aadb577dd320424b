//! Errors for habits from other template languages, and from Rust outside a template.
//!
//! Only what could never compile is an error. Each shows our spelling in its message, and stands
//! alone, since the errors around it are likely to be its result.

mod expressions;
pub mod keywords;
pub mod spelling;
mod tags;

use super::Checker;
use crate::Diagnostic;

use crate::tree::{Attribute, Element, Hole, Node, Value};
use expressions::Position;
use keywords::{missed_keyword, starts_with_prose};

const FOREIGN_SYNTAX: &str = "foreign_syntax";
const FOREIGN_TAG: &str = "foreign_tag";

/// Leaves only the habits among `errors`, if there are any, and only the first tag such as `{% if %}`.
pub(super) fn habits_first(mut errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
    if let Some(tag) = errors.iter().position(|error| error.name == FOREIGN_TAG) {
        return vec![errors.swap_remove(tag)];
    }
    if errors.iter().any(|error| error.name == FOREIGN_SYNTAX) {
        errors.retain(|error| error.name == FOREIGN_SYNTAX);
    }
    errors
}

impl Checker<'_> {
    /// Checks `hole`, which is `nodes[index]`.
    pub(super) fn content_hole(&mut self, hole: &Hole, nodes: &[Node], index: usize) {
        let errors_before = self.errors.total();
        let habit = habit(self.source, hole, Position::Content);
        if habit.is_none() {
            self.hole(hole);
        }
        let is_stray_else = |node: &Node| matches!(node, Node::StrayElse(_));
        let cannot_compile = habit.is_some()
            || self.errors.total() > errors_before
            || nodes[index..].iter().take(3).any(is_stray_else)
            || starts_with_prose(self.source, hole);
        if !cannot_compile {
            return;
        }
        // The hole may have been meant as a body, and then that is all that is wrong with it.
        let keyword = missed_keyword(self.source, nodes, index, false).map(|warning| Diagnostic {
            severity: crate::Severity::Error,
            name: FOREIGN_SYNTAX,
            ..warning
        });
        self.errors.extend(keyword.or(habit));
    }

    /// Reports a habit in a hole that gives a value, and gives whether there is one.
    pub(super) fn has_habit(&mut self, hole: &Hole) -> bool {
        let before = self.source[..hole.span.start()].trim_ascii_end();
        let opener = &self.source[hole.span.start()..hole.code.span.start()];
        let position = match before.strip_suffix('=') {
            _ if opener.ends_with("..") => Position::Spread,
            Some(before) if opener == "{" => Position::Attribute(
                before
                    .split_ascii_whitespace()
                    .next_back()
                    .unwrap_or_default(),
            ),
            _ => Position::Embedded,
        };
        let habit = habit(self.source, hole, position);
        let has_habit = habit.is_some();
        self.errors.extend(habit);
        has_habit
    }

    /// Reports control flow between the attributes of `element`.
    pub(super) fn habits_in_tag(&mut self, element: &Element) {
        let mut keyword = None;
        for attribute in &element.attributes {
            match attribute {
                Attribute::Named(named) => match (&named.value, self.text(named.span)) {
                    (_, "@if" | "@for" | "@match") => keyword = keyword.or(Some(named.name)),
                    (Value::Hole(hole), _) if keyword.is_some() && named.is_shorthand() => {
                        self.errors
                            .extend(tags::between_attributes(self.source, hole, keyword));
                    }
                    _ => {}
                },
                Attribute::Unnamed(hole) => {
                    self.errors
                        .extend(tags::between_attributes(self.source, hole, keyword))
                }
                _ => {}
            }
        }
    }
}

fn habit(source: &str, hole: &Hole, position: Position) -> Option<Diagnostic> {
    if hole.code.is_escaped || is_plain(hole.code.span.of(source)) {
        return None;
    }
    tags::foreign_tag(source, hole).or_else(|| expressions::habit(source, hole, position))
}

/// Whether `code` is only names, dots and calls, as most is. Macros run this unoptimised.
fn is_plain(code: &str) -> bool {
    let (bytes, mut at) = (code.as_bytes(), 0);
    while at < bytes.len() {
        match bytes[at] {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'(' | b')' => at += 1,
            b'.' if at > 0 => at += 1,
            _ => return false,
        }
    }
    code != "else"
}
