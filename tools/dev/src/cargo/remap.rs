//! Moves rustc's messages from generated files to their sources.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use annotate_snippets::Renderer;
use fusion_build::record::{FOLDER, MOST_SHOWN, Record};
use fusion_codegen::LineIndex;
use serde::Deserialize;
use serde_json::Value;

use super::reword::reword;
use super::trace::Trace;
use crate::diagnostic::{Diagnostic, Span};
use crate::render::render;

/// How cargo was asked to show messages.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub has_colour: bool,
    pub is_short: bool,
}

pub(super) struct Remapper {
    /// The folder that names in messages count from.
    root: PathBuf,
    style: Style,
    traces: HashMap<PathBuf, Option<Rc<Trace>>>,
    has_moved_a_span: bool,
}

/// `source` as rustc would name it in the workspace `root`.
pub(super) fn name_in(root: &Path, source: &Path) -> String {
    source
        .strip_prefix(root)
        .unwrap_or(source)
        .display()
        .to_string()
}

impl Remapper {
    pub fn new(root: PathBuf, style: Style) -> Self {
        Self {
            root,
            style,
            traces: HashMap::new(),
            has_moved_a_span: false,
        }
    }

    fn trace(&mut self, file: &Path) -> Option<Rc<Trace>> {
        file.iter().find(|part| *part == FOLDER)?;
        let trace = self.traces.entry(self.root.join(file));
        trace
            .or_insert_with_key(|file| Trace::of(file).map(Rc::new))
            .clone()
    }

    /// The message that `json` should be, if it names a generated file or is about a tag.
    pub fn remapped(&mut self, json: &Value) -> Option<Value> {
        let mut diagnostic = Diagnostic::deserialize(json).ok()?;
        if let Some(error) = self.template_error(&diagnostic) {
            return self.finished(error);
        }
        self.has_moved_a_span = false;
        self.move_spans(&mut diagnostic);
        for child in &mut diagnostic.children {
            self.move_spans(child);
        }
        let is_reworded = reword(&mut diagnostic);
        (self.has_moved_a_span || is_reworded).then(|| self.finished(diagnostic))?
    }

    /// The warnings about the templates that a build script put in `out_dir`.
    pub fn template_warnings(&mut self, out_dir: &Path) -> Vec<Value> {
        let mut warnings = Vec::new();
        for (generated, record) in Record::all_in(out_dir) {
            if let Some(trace) = self.trace(&generated).filter(|_| !record.has_errors) {
                let name = name_in(&self.root, &record.source);
                let lines = LineIndex::new(&trace.source);
                let found = trace.diagnostics.iter().take(MOST_SHOWN);
                let found = found.map(|found| Diagnostic::of_template(found, &name, &lines));
                warnings.extend(found.filter_map(|warning| self.finished(warning)));
            }
        }
        warnings
    }

    /// The error in a template that `diagnostic` stands for.
    fn template_error(&mut self, diagnostic: &Diagnostic) -> Option<Diagnostic> {
        let span = diagnostic.spans.first()?;
        let trace = self.trace(Path::new(&span.file_name))?;
        let error = trace.error_raised_at(&span.bytes())?;
        let name = name_in(&self.root, &trace.record.source);
        Some(Diagnostic::of_template(
            error,
            &name,
            &LineIndex::new(&trace.source),
        ))
    }

    fn move_spans(&mut self, diagnostic: &mut Diagnostic) {
        let mut is_applicable = true;
        diagnostic.spans.retain_mut(|span| {
            let is_exact = self.move_span(span);
            is_applicable &= is_exact || span.suggested_replacement.is_none();
            // The source shows no call where the call is generated.
            let is_on_a_call = span
                .label
                .as_ref()
                .is_some_and(|label| label.ends_with("this call"));
            is_exact || span.is_primary || !is_on_a_call
        });
        // A change to generated code means nothing in the source. The advice in words still may.
        if !is_applicable {
            diagnostic.spans.clear();
        }
    }

    /// Gives whether the span still covers the same text.
    fn move_span(&mut self, span: &mut Span) -> bool {
        if let Some(expansion) = &mut span.expansion {
            for span in std::iter::once(&mut expansion.span).chain(&mut expansion.def_site_span) {
                self.move_span(span);
            }
        }
        let Some(trace) = self.trace(Path::new(&span.file_name)) else {
            return true;
        };
        self.has_moved_a_span = true;
        let exact = trace.exact(&span.bytes());
        let range = exact
            .clone()
            .unwrap_or_else(|| trace.original(&span.bytes()));
        let name = name_in(&self.root, &trace.record.source);
        span.move_to(&name, &LineIndex::new(&trace.source), range);
        // rustc builds some replacements from the code around them.
        let replacement = span.suggested_replacement.as_deref().unwrap_or_default();
        exact.is_some()
            && !["__html", "__private", "__::"]
                .iter()
                .any(|name| replacement.contains(name))
    }

    fn finished(&self, mut diagnostic: Diagnostic) -> Option<Value> {
        let Style {
            has_colour,
            is_short,
        } = self.style;
        let renderer = if has_colour {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        let read = |name: &str| {
            let path = self.root.join(name);
            let traced = self
                .traces
                .values()
                .flatten()
                .find(|trace| trace.record.source == path);
            traced
                .map(|trace| trace.source.clone())
                .or_else(|| fs::read_to_string(path).ok())
        };
        let text = render(&diagnostic, &renderer.short_message(is_short), read);
        diagnostic.rendered = Some(if is_short { text } else { text + "\n" });
        serde_json::to_value(diagnostic).ok()
    }
}
