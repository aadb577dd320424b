//! Errors where markup lacks what sets it apart: a `;` before it, or braces around it.

use fusion_lexer::RustTokens;

use super::Checker;
use crate::tree::{Element, Hole};
use crate::{Diagnostic, Span, excerpt};

impl Checker<'_> {
    /// Reports that the markup at `start` runs on from what is before it.
    pub(super) fn missing_semicolon(&mut self, start: usize) {
        let error = Diagnostic::error(
            "missing_separator",
            Span::new(start, start + "<".len()),
            "a `;` is missing before this markup",
        );
        let mut error =
            error.with_help("end the statement before it with `;`; in a list, write `,`");
        // After a comment, the place for it is not plain.
        let before = self.source[..start].trim_ascii_end();
        let line = before.rfind('\n').map_or(0, |at| at + 1)..before.len();
        let last = RustTokens::new(self.source, line).significant().last();
        if last.is_some_and(|token| token.end == before.len()) {
            error = error.with_fix(Span::new(before.len(), before.len()), ";");
        }
        self.errors.push(error);
    }

    /// Whether the root `first` is the value of a `let`, and `second`, on a later line, that of its block.
    pub(super) fn ends_a_binding(&self, first: &Element, second: &Element) -> bool {
        let (first, second) = (first.span(), second.span());
        self.source[..first.start()].trim_ascii_end().ends_with('=')
            && self.source[first.end()..second.start()].contains('\n')
            && self.source[second.end()..]
                .trim_ascii_start()
                .starts_with('}')
    }

    /// Reports `name=<h2>…</h2>`, whose value the lexer has made a `hole`.
    pub(super) fn unbraced_markup(&mut self, name: &str, hole: &Hole) {
        let (name, (start, end)) = (excerpt(name), (hole.span.start(), hole.span.end()));
        let message = format!("markup as the value of `{name}` needs braces around it");
        let error = Diagnostic::error("unbraced_markup", hole.span, message)
            .with_help(format!(
                "write `{name}={{{}}}`",
                excerpt(self.text(hole.span))
            ))
            .with_fix(Span::new(start, start), "{")
            .with_fix(Span::new(end, end), "}");
        self.errors.push(error);
    }
}
