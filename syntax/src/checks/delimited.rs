//! Errors in comments, CDATA sections and declarations, and in the template strings that fill some.

use super::Checker;
use crate::literal::comment_content;
use crate::tree::{Embedded, RawKind};
use crate::{Interpolation, Span};

impl Checker<'_> {
    pub(super) fn comment(&mut self, span: Span) {
        let opener = Span::new(span.start(), span.start() + "<!--".len());
        match comment_content(self.text(span)) {
            None => self.report(
                "unclosed_comment",
                opener,
                "this comment is never closed",
                "end it with `-->`",
            ),
            Some(content) => self.comment_content(span, content),
        }
    }

    fn comment_content(&mut self, span: Span, content: &str) {
        if content.contains("-->")
            || content.contains("--!>")
            || content.starts_with('>')
            || content.starts_with("->")
        {
            self.report(
                "bad_comment",
                span,
                "a browser would end this comment early",
                "take the `>` out, or put a space before it",
            );
        }
    }

    /// A doctype, or XML's `<?xml …?>`.
    pub(super) fn declaration(&mut self, span: Span) {
        let text = self.text(span);
        if !text.starts_with("<?") {
            return self.closed(span, "doctype", ">");
        }
        self.closed(span, "declaration", "?>");
    }

    pub(super) fn closed(&mut self, span: Span, what: &str, closer: &str) {
        if !self.text(span).ends_with(closer) {
            let opener = Span::new(span.start(), span.start() + "<!".len());
            self.report(
                "unclosed_tag",
                opener,
                format!("this {what} is never closed"),
                format!("end it with `{closer}`"),
            );
        }
    }

    pub(super) fn raw(&mut self, kind: RawKind, raw: &Embedded) {
        let errors_before = self.errors.total();
        if !matches!(kind, RawKind::String | RawKind::Comment) {
            self.holes_with_values(&raw.holes);
            if self.errors.total() > errors_before {
                return;
            }
            if kind == RawKind::Cdata {
                self.closed(raw.span, "CDATA section", "]]>");
            } else if kind == RawKind::Declaration {
                self.declaration(raw.span);
            }
            return;
        }
        self.template_string(raw);
        if self.errors.total() > errors_before {
            return;
        }
        let after =
            self.source[raw.content.end() + "\"".len()..raw.span.end()].trim_start_matches('#');
        if !matches!(after.trim_ascii(), "" | "-->") {
            let quote = Span::new(raw.content.end(), raw.content.end() + 1);
            let help = "write `\\\"`, or make the string `@r#\"…\"#`";
            self.report(
                "bad_escape",
                quote,
                "this quote ends the template string early",
                help,
            );
        } else if kind == RawKind::Comment {
            self.comment_content(raw.span, &Interpolation::of_string(self.source, raw).text);
        }
    }
}
