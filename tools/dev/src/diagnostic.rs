//! A message in rustc's JSON format. Fields that are not named here pass through.

use std::ops::Range;

use fusion_codegen::{LineIndex, Position};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

#[derive(Clone, Default, Deserialize, Serialize)]
pub(crate) struct Diagnostic {
    pub message: String,
    pub code: Option<Value>,
    pub level: String,
    pub spans: Vec<Span>,
    pub children: Vec<Diagnostic>,
    pub rendered: Option<String>,
    #[serde(flatten)]
    pub rest: Map<String, Value>,
}

#[derive(Clone, Default, Deserialize, Serialize)]
pub(crate) struct Span {
    pub file_name: String,
    pub byte_start: usize,
    pub byte_end: usize,
    pub line_start: usize,
    pub line_end: usize,
    pub column_start: usize,
    pub column_end: usize,
    pub is_primary: bool,
    pub text: Vec<Value>,
    pub label: Option<String>,
    pub suggested_replacement: Option<String>,
    pub expansion: Option<Box<Expansion>>,
    pub suggestion_applicability: Option<String>,
    #[serde(flatten)]
    pub rest: Map<String, Value>,
}

#[derive(Clone, Deserialize, Serialize)]
pub(crate) struct Expansion {
    pub span: Span,
    pub def_site_span: Option<Span>,
    #[serde(flatten)]
    pub rest: Map<String, Value>,
}

impl Diagnostic {
    /// One of Fusion's own messages, about the file `name`.
    pub fn of_template(found: &fusion_codegen::Diagnostic, name: &str, lines: &LineIndex) -> Self {
        let span = |range: Range<usize>, label: Option<&String>| {
            let mut span = Span {
                is_primary: label.is_none(),
                label: label.cloned(),
                ..Span::default()
            };
            span.move_to(name, lines, range);
            span
        };
        let mut spans = vec![span(found.span.range(), None)];
        spans.extend(
            found
                .related
                .iter()
                .map(|(at, label)| span(at.range(), Some(label))),
        );
        let help = |message: &String| Self {
            message: message.clone(),
            level: "help".to_owned(),
            ..Self::default()
        };
        Self {
            message: found.message.clone(),
            code: Some(json!({ "code": found.name, "explanation": null })),
            level: if found.is_error() { "error" } else { "warning" }.to_owned(),
            spans,
            children: found.help.iter().map(help).collect(),
            rendered: None,
            rest: Map::from_iter([("$message_type".to_owned(), "diagnostic".into())]),
        }
    }
}

impl Span {
    /// Makes this the bytes `range` of the file `name`.
    pub fn move_to(&mut self, name: &str, lines: &LineIndex, range: Range<usize>) {
        let (start, end) = (lines.position(range.start), lines.position(range.end));
        let quote = |number: usize| {
            let text = lines.line(number).unwrap_or_default();
            let on_this_line = |at: Position| (at.line == number).then_some(at.column);
            json!({
                "text": text,
                "highlight_start": on_this_line(start).unwrap_or(1),
                "highlight_end": on_this_line(end).unwrap_or_else(|| text.chars().count() + 1),
            })
        };
        name.clone_into(&mut self.file_name);
        (self.byte_start, self.byte_end) = (range.start, range.end);
        (self.line_start, self.column_start) = (start.line, start.column);
        (self.line_end, self.column_end) = (end.line, end.column);
        self.text = (start.line..=end.line).map(quote).collect();
    }

    pub fn bytes(&self) -> Range<usize> {
        self.byte_start..self.byte_end
    }

    /// This span, then the macro call that it came from, and so on outwards.
    pub fn and_calls(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |span| Some(&span.expansion.as_ref()?.span))
    }
}
