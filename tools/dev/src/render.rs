//! A [`Diagnostic`] as rustc would print it.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Patch, Renderer, Snippet};
use fusion_codegen::{LineIndex, Position};

use crate::diagnostic::{Diagnostic, Span};

/// As many as rustc shows of the ways to fix one thing.
const MOST_ALTERNATIVES: usize = 4;

/// The text of each file that can be quoted, by its name in the spans.
type Texts<'a> = HashMap<&'a str, String>;

/// `read` gives the text of a file, by its name in the spans.
pub(crate) fn render(
    diagnostic: &Diagnostic,
    renderer: &Renderer,
    read: impl Fn(&str) -> Option<String>,
) -> String {
    let mut texts = Texts::new();
    let parts = std::iter::once(diagnostic).chain(&diagnostic.children);
    for span in parts.flat_map(|part| &part.spans).flat_map(Span::and_calls) {
        if !texts.contains_key(span.file_name.as_str()) {
            texts.extend(read(&span.file_name).map(|text| (span.file_name.as_str(), text)));
        }
    }
    let mut title = level(diagnostic).primary_title(&diagnostic.message);
    // rustc puts error codes in the title, but not the names of its lints.
    let code = diagnostic
        .code
        .as_ref()
        .and_then(|code| code["code"].as_str());
    if let Some(code) = code.filter(|code| code.starts_with('E')) {
        title = title.id(code);
    }
    let mut groups = vec![Group::with_title(title).elements(quotes(&diagnostic.spans, &texts))];
    let mut suggestions = Vec::new();
    for child in &diagnostic.children {
        let group = Group::with_title(level(child).secondary_title(&child.message));
        let patches = patches(&child.spans, &texts);
        if !patches.is_empty() {
            suggestions.push(group.elements(patches));
        } else if !child.spans.is_empty() {
            groups.push(group.elements(quotes(&child.spans, &texts)));
        } else if let Some(last) = groups.pop() {
            groups.push(last.element(level(child).message(&child.message)));
        }
    }
    groups.extend(suggestions);
    renderer.render(&groups) + "\n"
}

fn level(diagnostic: &Diagnostic) -> Level<'_> {
    match diagnostic.level.as_str() {
        "warning" => Level::WARNING,
        "note" | "failure-note" => Level::NOTE,
        "help" => Level::HELP,
        other => Level::ERROR.with_name(other),
    }
}

/// The bytes of `span` in `text`, which has no byte order mark, unless the file has changed.
fn bytes_in(lines: &LineIndex, span: &Span) -> Option<Range<usize>> {
    let offset = |line, column| lines.offset(Position { line, column });
    let start = offset(span.line_start, span.column_start)?;
    Some(start..offset(span.line_end, span.column_end)?.max(start))
}

fn text_of<'a>(texts: &'a Texts, name: &str) -> Option<&'a str> {
    Some(texts.get(name)?.trim_start_matches('\u{feff}'))
}

struct Mark<'a> {
    place: &'a Span,
    is_primary: bool,
    label: Option<&'a str>,
}

/// What to underline for `spans`. As in rustc, a call stands for another crate's macro.
fn marks(spans: &[Span]) -> Vec<Mark<'_>> {
    let is_own = |span: &&Span| {
        let name = &span.file_name;
        name.ends_with(".frs") || !(Path::new(name).has_root() || name.starts_with('<'))
    };
    let mut marks = Vec::new();
    for span in spans {
        let place = span.and_calls().find(is_own).unwrap_or(span);
        let (is_primary, label) = (span.is_primary, span.label.as_deref());
        marks.push(Mark {
            place,
            is_primary,
            label,
        });
        let call = place.and_calls().last().filter(|call| {
            let holds_place =
                call.byte_start <= place.byte_start && place.byte_end <= call.byte_end;
            is_primary && is_own(call) && !(call.file_name == place.file_name && holds_place)
        });
        marks.extend(call.map(|place| Mark {
            place,
            is_primary: false,
            label: Some("in this macro invocation"),
        }));
    }
    marks.sort_by_key(|mark| !mark.is_primary);
    marks
}

/// A snippet for each file that `spans` are in.
fn quotes<'a>(spans: &'a [Span], texts: &'a Texts) -> Vec<Element<'a>> {
    let (mut marks, mut elements) = (marks(spans), Vec::new());
    while let Some(first) = marks.first().map(|mark| mark.place) {
        let name = first.file_name.as_str();
        let in_file: Vec<Mark> = marks
            .extract_if(.., |mark| mark.place.file_name == name)
            .collect();
        let snippet = text_of(texts, name).and_then(|text| {
            let lines = LineIndex::new(text);
            in_file
                .iter()
                .try_fold(Snippet::source(text).path(name), |snippet, mark| {
                    let kind = if mark.is_primary {
                        AnnotationKind::Primary
                    } else {
                        AnnotationKind::Context
                    };
                    let label = mark.label.filter(|label| !label.is_empty());
                    Some(snippet.annotation(kind.span(bytes_in(&lines, mark.place)?).label(label)))
                })
        });
        if let Some(snippet) = snippet {
            elements.push(snippet.into());
        } else {
            let origin = Origin::path(name).line(first.line_start);
            elements.push(origin.char_column(first.column_start).into());
            let labels = in_file.iter().filter_map(|mark| mark.label);
            let labels = labels.filter(|label| !label.is_empty());
            elements.extend(labels.map(|label| Level::NOTE.message(label).into()));
        }
    }
    elements
}

/// A snippet for each alternative among the suggestions in `spans`. The JSON lists the parts of
/// all alternatives in one row, so a new one starts where a part would overlap another.
fn patches<'a>(spans: &'a [Span], texts: &'a Texts) -> Vec<Element<'a>> {
    let mut alternatives: Vec<Vec<&Span>> = Vec::new();
    for span in spans
        .iter()
        .filter(|span| span.suggested_replacement.is_some())
    {
        let fits = |other: &&Span| {
            let is_apart = span.byte_end <= other.byte_start || other.byte_end <= span.byte_start;
            other.file_name == span.file_name && is_apart && span.bytes() != other.bytes()
        };
        match alternatives.last_mut() {
            Some(parts) if parts.iter().all(fits) => parts.push(span),
            _ => alternatives.push(vec![span]),
        }
    }
    let snippet = |parts: &Vec<&'a Span>| {
        let name = parts[0].file_name.as_str();
        let text = text_of(texts, name)?;
        let lines = LineIndex::new(text);
        let snippet = parts
            .iter()
            .try_fold(Snippet::source(text).path(name), |snippet, part| {
                let replacement = part.suggested_replacement.as_deref()?;
                Some(snippet.patch(Patch::new(bytes_in(&lines, part)?, replacement)))
            });
        snippet.map(Element::from)
    };
    alternatives
        .iter()
        .take(MOST_ALTERNATIVES)
        .filter_map(snippet)
        .collect()
}
