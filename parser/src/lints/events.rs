//! Warnings about the event that a closure handles.

use super::generated::EVENT_HANDLERS;
use super::names::{Table, is_in, is_one_edit, is_plain, lowercase, nearest, suggest};
use super::{Linter, UNKNOWN_ATTRIBUTE, supplement};
use crate::Diagnostic;
use crate::diagnostic::excerpt;
use crate::tree::{NamedAttribute, Value};

const HANDLERS: [Table; 2] = [EVENT_HANDLERS, supplement::EVENT_HANDLERS];

impl Linter<'_> {
    pub(super) fn has_closure(&self, attribute: &NamedAttribute) -> bool {
        let Value::Hole(hole) = &attribute.value else {
            return false;
        };
        let mut words = hole
            .code
            .tokens(self.source)
            .map(|token| &self.source[token.range()]);
        matches!(
            words.find(|word| !matches!(*word, "async" | "move")),
            Some("|" | "||")
        )
    }

    /// Checks `onclick={|_| …}`, which must name a standard event, or `on:name={|_| …}`, which may name any.
    pub(super) fn event(&mut self, attribute: &NamedAttribute) {
        let name = attribute.name.of(self.source);
        let (prefix, event) = name.split_at(if name.starts_with("on:") { 3 } else { 2 });
        let handler = format!("on{event}");
        if !is_plain(event)
            || is_in(&HANDLERS, &handler) && (prefix == "on:" || lowercase(event) == event)
        {
            return;
        }
        let near = match &*lowercase(event) {
            "doubleclick" if prefix == "on" => Some("ondblclick"),
            _ => nearest(&HANDLERS, &handler).filter(|near| is_one_edit(&handler, near)),
        };
        let message = format!("unknown event `{}`", excerpt(event));
        let warning = Diagnostic::warning(UNKNOWN_ATTRIBUTE, attribute.name, message);
        self.warnings.push(match near {
            Some(near) => suggest(warning, Some(&format!("{prefix}{}", &near["on".len()..]))),
            None if prefix == "on:" => return,
            None => warning
                .with_help(format!(
                    "for an event of your own, write `on:{}`",
                    excerpt(event)
                ))
                .with_fix(attribute.name, format!("on:{event}")),
        });
    }
}
