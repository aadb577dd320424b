//! Comments in a macro's body that hide text from the macro.

use std::ops::Range;

use fusion_lexer::{Entry, Lexer, Purpose, RustTokens, TokenKind};

use crate::{BodyKind, Diagnostic, Span};

/// An error for each Rust comment in `body` that a `.frs` file would read as part of the template.
///
/// rustc drops those before the macro runs, so the two forms would differ.
#[must_use]
pub fn swallowed_comments(source: &str, body: Range<usize>, kind: BodyKind) -> Vec<Diagnostic> {
    let text = &source[body.clone()];
    if !text.contains("//") && !text.contains("/*") {
        return Vec::new();
    }
    let entry = if kind == BodyKind::Markup {
        Entry::MarkupBody
    } else {
        Entry::CssBody
    };
    let mut tokens = Lexer::within(source, body.clone(), entry, Purpose::Strict).peekable();
    let comments = RustTokens::new(source, body).filter(|token| {
        matches!(
            token.kind,
            TokenKind::RustComment | TokenKind::RustDocComment
        )
    });
    let mut errors = Vec::new();
    for comment in comments {
        while tokens.next_if(|token| token.end <= comment.start).is_some() {}
        let is_comment = tokens.peek().is_some_and(|token| {
            use TokenKind::{CssComment, FusionComment, RustComment, RustDocComment};
            // Strict mode reads `<style>` as text, so this is a comment of a style object, which is dropped.
            token.start <= comment.start
                && matches!(
                    token.kind,
                    RustComment | RustDocComment | FusionComment | CssComment
                )
        });
        if !is_comment {
            let opener = Span::new(comment.start, comment.start + 2);
            let (message, help) = match opener.of(source) {
                "//" => (
                    "this `//` starts a Rust comment, which hides the rest of the line from the macro",
                    "`{\"//\"}`",
                ),
                _ => (
                    "this `/* */` is a Rust comment, which the macro cannot see",
                    "`{/* … */}` for a comment, or `{\"/*\"}`",
                ),
            };
            let help = format!(
                "in text, write {help}; in `<style>`, `<script>` or `<!-- -->`, make the content a raw string"
            );
            errors.push(Diagnostic::error("swallowed_comment", opener, message).with_help(help));
        }
    }
    errors
}
