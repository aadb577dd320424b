//! Errors and warnings, as data.

pub use fusion_rules::excerpt;

use crate::Span;

/// How serious a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The source cannot be compiled.
    Error,
    /// The source compiles, but is probably not what was meant.
    Warning,
}

/// A mistake in a source text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops compilation.
    pub severity: Severity,
    /// The name of this kind of mistake, such as `mismatched_tag`.
    pub name: &'static str,
    /// What is wrong.
    pub message: String,
    /// Where it is wrong.
    pub span: Span,
    /// Another place that it involves, such as the other end of an element, and what is there.
    pub related: Option<(Span, String)>,
    /// What to write instead.
    pub help: Option<String>,
    /// Where the help is one definite change: the places to replace, in source order, each with its
    /// new text. They do not overlap, and are applied together. Otherwise it is empty.
    pub fix: Vec<(Span, String)>,
}

impl Diagnostic {
    #[doc(hidden)]
    #[must_use]
    pub fn error(name: &'static str, span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            name,
            message: message.into(),
            span,
            related: None,
            help: None,
            fix: Vec::new(),
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn warning(name: &'static str, span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(name, span, message)
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_related(self, span: Span, label: impl Into<String>) -> Self {
        Self {
            related: Some((span, label.into())),
            ..self
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_fix(mut self, span: Span, text: impl Into<String>) -> Self {
        self.fix.push((span, text.into()));
        self
    }

    /// Whether it stops compilation.
    #[must_use]
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Diagnostics, up to a limit for each kind, so that memory has a bound for any input.
///
/// A limit on all together could leave out the one error among many warnings.
#[derive(Debug, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    counts: Vec<((&'static str, Severity), usize)>,
    /// How many were pushed, kept or not.
    total: usize,
}

impl Diagnostics {
    const MOST_OF_A_KIND: usize = 200;

    /// Adds `diagnostic`, unless there are too many like it.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.total += 1;
        let kind = (diagnostic.name, diagnostic.severity);
        match self.counts.iter_mut().find(|(known, _)| *known == kind) {
            Some((_, Self::MOST_OF_A_KIND)) => return,
            Some((_, count)) => *count += 1,
            None => self.counts.push((kind, 1)),
        }
        self.list.push(diagnostic);
    }

    /// How many were pushed, kept or not.
    #[must_use]
    pub fn total(&self) -> usize {
        self.total
    }

    /// Those that were kept, in source order.
    #[must_use]
    pub fn finish(mut self) -> Vec<Diagnostic> {
        if self.total > 1 {
            self.list
                .sort_by_cached_key(|diagnostic| diagnostic.span.start());
        }
        self.list
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics
            .into_iter()
            .for_each(|diagnostic| self.push(diagnostic));
    }
}
