//! Errors and warnings, as data.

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

    /// Whether it stops compilation.
    #[must_use]
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// `text` as a message quotes it: on one line, and not too long.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let short: String = text
        .chars()
        .take_while(|c| !matches!(c, '\n' | '\r'))
        .take(LONGEST)
        .collect();
    if short.len() < text.len() {
        short + "…"
    } else {
        short
    }
}
