//! Errors in template strings, style objects and selectors.

use fusion_lexer::{Entry, Lexer, Purpose, TokenKind};
use fusion_rules::Context;
use fusion_rules::url::plan::has_script_scheme;

use super::Checker;
use crate::diagnostic::excerpt;
use crate::literal::unescape_into;
use crate::tree::Embedded;
use crate::{Diagnostic, Interpolation, Span, css};

impl Checker<'_> {
    /// Checks the holes and the closing quote or bracket. Gives whether all of them are there.
    fn is_whole(&mut self, embedded: &Embedded, what: &str) -> bool {
        self.holes_with_values(&embedded.holes);
        let are_holes_closed = embedded.holes.iter().all(|hole| hole.is_closed);
        if are_holes_closed && !embedded.is_closed {
            let opener = Span::new(embedded.span.start(), embedded.content.start());
            let closer = match self.text(opener) {
                "`" => "a backtick".to_owned(),
                "@{" => "`}`".to_owned(),
                "@(" => "`)`".to_owned(),
                "@[" => "`]`".to_owned(),
                quote => format!("`\"{}`", quote.trim_matches(['@', 'r', '"'])),
            };
            self.report(
                "unclosed_literal",
                opener,
                format!("this {what} is never closed"),
                format!("end it with {closer}"),
            );
        }
        are_holes_closed && embedded.is_closed
    }

    pub(super) fn template_string(&mut self, string: &Embedded) {
        if !self.is_whole(string, "template string") || !string.reads_escapes(self.source) {
            return;
        }
        for run in string.literal_runs() {
            if self.text(run).contains('\\')
                && let Err(escape) = unescape_into(&mut String::new(), self.text(run))
            {
                let span = Span::new(run.start() + escape.start, run.start() + escape.end);
                let help =
                    "write `\\\\` for a backslash and `${'$'}{` for `${`, or use `@r#\"…\"#`";
                self.report(
                    "bad_escape",
                    span,
                    format!("`{}` is not one of Rust's escapes", self.text(span)),
                    help,
                );
            }
        }
    }

    pub(super) fn style_object(&mut self, style: &Embedded) {
        if !self.is_whole(style, "style object") {
            return;
        }
        let text = Interpolation::of_code(self.source, style);
        let tokens = css::tokens(&text.text);
        for statement in css::statements(&tokens)
            .into_iter()
            .filter(|statement| statement.depth == 0)
        {
            let span = text.source_span(style, css::extent(statement.tokens));
            let after = self.source[span.end()..].trim_ascii_start();
            if statement.opens_block && self.text(span).ends_with(':') && after.starts_with('{') {
                let message = "a hole in CSS starts with `${`: write `width: ${width}px`";
                return self.report("bad_declaration", span, message, "add the `$`");
            }
            let (message, help) = match statement.declaration() {
                _ if statement.opens_block => (
                    "a style object holds declarations, and this is a rule".to_owned(),
                    "put rules in `<style>`",
                ),
                None => (
                    format!(
                        "expected `name: value`, found `{}`",
                        excerpt(self.text(span))
                    ),
                    "write it as in CSS: `color: red; margin: 0`",
                ),
                Some(declaration) if declaration.value.is_empty() => (
                    "this declaration has no value".to_owned(),
                    "add one, or take the declaration out",
                ),
                Some(declaration) => match value_fault(
                    declaration.value,
                    text.text[declaration.name.range()].starts_with("--"),
                ) {
                    Some(help) => (
                        "the value of this declaration is not well formed".to_owned(),
                        help,
                    ),
                    None => continue,
                },
            };
            self.report("bad_declaration", span, message, help);
        }
    }

    pub(super) fn selector(&mut self, selector: &Embedded) {
        if self.is_whole(selector, "selector") {
            self.errors
                .extend(crate::selector::syntax_error(self.source, selector));
        }
    }
}

/// What to do about the value `tokens`, if it is not well formed.
fn value_fault(tokens: &[fusion_lexer::Token], is_custom: bool) -> Option<&'static str> {
    const BRACKETS: &str = "make its brackets match";
    let mut depth = 0_usize;
    for token in tokens {
        match token.kind {
            TokenKind::CssFunction | TokenKind::CssOpenParen | TokenKind::CssOpenBracket => {
                depth += 1
            }
            TokenKind::CssCloseParen | TokenKind::CssCloseBracket if depth == 0 => {
                return Some(BRACKETS);
            }
            TokenKind::CssCloseParen | TokenKind::CssCloseBracket => depth -= 1,
            TokenKind::CssColon if depth == 0 && !is_custom => {
                return Some("put `;` between declarations");
            }
            TokenKind::CssBadString => return Some("close its string"),
            TokenKind::CssBadUrl => return Some("put its URL in quotes"),
            _ => {}
        }
    }
    (depth > 0).then_some(BRACKETS)
}

impl Embedded {
    /// For a template string in an attribute: the error for a hole that no escaping can make safe.
    #[must_use]
    pub fn misplaced_hole(&self, source: &str, context: Context) -> Option<Diagnostic> {
        if matches!(context, Context::Text | Context::Class | Context::Style) {
            return None;
        }
        let string = Interpolation::of_string(source, self);
        let &(first_at, first_hole) = string.holes.first()?;

        let (span, message, help) = match context {
            Context::Handler => {
                let (place, span) = first_hole_in(&string, Entry::JavaScript, javascript_fault)?;
                let help = "a hole is written as JSON, with its own quotes: write `f(${x})`, not `f('${x}')`";
                (
                    span,
                    format!("a hole cannot stand inside {place} in an event handler"),
                    help,
                )
            }
            Context::Document if string.text.contains('<') => {
                let (place, span) = first_hole_in(&string, Entry::Html, markup_fault)?;
                let help = "give `srcdoc` markup instead: `srcdoc={<p>{text}</p>}`";
                (
                    span,
                    format!("a hole cannot stand inside {place} in `srcdoc`"),
                    help,
                )
            }
            Context::Url(_) if has_script_scheme(&string.text[..first_at]) => {
                let help =
                    "use an event handler, where a hole is written as JSON: `onclick=@\"f(${x})\"`";
                (
                    first_hole.span,
                    "a hole cannot follow `javascript:`, since it would run as code".to_owned(),
                    help,
                )
            }
            _ => return None,
        };
        Some(Diagnostic::error("misplaced_hole", span, message).with_help(help))
    }
}

fn javascript_fault(kind: TokenKind) -> Option<&'static str> {
    match kind {
        TokenKind::JsString | TokenKind::JsTemplate => Some("a JavaScript string"),
        TokenKind::JsRegex => Some("a JavaScript regex"),
        TokenKind::JsComment => Some("a JavaScript comment"),
        _ => None,
    }
}

fn markup_fault(kind: TokenKind) -> Option<&'static str> {
    (kind != TokenKind::HtmlText).then_some("a tag, a comment, a script or a style sheet")
}

/// The first hole in a token for which `fault` names a place.
fn first_hole_in(
    string: &Interpolation,
    language: Entry,
    fault: fn(TokenKind) -> Option<&'static str>,
) -> Option<(&'static str, Span)> {
    Lexer::new(&string.text, language, Purpose::Display).find_map(|token| {
        Some((
            fault(token.kind)?,
            string.holes_in(token.range()).first()?.1.span,
        ))
    })
}
