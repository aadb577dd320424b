//! The check that formatting has not changed what any template renders.
//!
//! The compiler merges a template's constant output into string literals, with a new one after
//! each hole. Those must be the same before and after.

use fusion_codegen::{Options, transpile};
use fusion_lexer::{RustTokens, TokenKind, macro_bodies};
use fusion_parser::literal::{string_value, with_lf};
use fusion_parser::tree::Expression;
use fusion_parser::{Diagnostic, Span};

use crate::Error;

#[derive(Clone, Copy)]
pub(crate) enum Template {
    Expression(Span),
    MacroBody(Span),
}

impl Template {
    pub fn of(expression: &Expression) -> Option<Self> {
        matches!(expression, Expression::Markup(_)).then(|| Self::Expression(expression.span()))
    }

    fn span(self) -> Span {
        match self {
            Self::Expression(span) | Self::MacroBody(span) => span,
        }
    }

    /// The string literals of its generated code, but for those in the macros that it calls.
    ///
    /// `None` is for a macro's body within two levels of the limit, which is too deep to wrap.
    fn constants(self, source: &str) -> Option<Vec<String>> {
        let text = self.span().of(source);
        let file = match self {
            Self::Expression(_) => format!("fn f() {{ {text} }}"),
            // Like a macro's body, this one drops all white space at its ends.
            Self::MacroBody(_) => format!("fn f() {{ <>@if true {{{text}\n}}</> }}"),
        };
        let code = transpile(&file, &Options::new()).ok()?.code;
        let calls = macro_bodies(&code, 0..code.len());
        let (mut bodies, mut body_end) = (calls.iter().map(|call| &call.body).peekable(), 0);
        let mut constants = vec![String::new()];
        for token in RustTokens::new(&code, 0..code.len()).significant() {
            while let Some(body) = bodies.next_if(|body| body.start <= token.start) {
                body_end = body_end.max(body.end);
            }
            let (text, last) = (&code[token.range()], constants.last_mut()?);
            if token.kind == TokenKind::RustString && token.start >= body_end {
                last.push_str(&string_value(text).unwrap_or_else(|| with_lf(text).into_owned()));
            } else if text == "part_words" {
                // It writes a space, at times.
                constants.extend([text.to_owned(), String::new()]);
            } else if text != "," && !last.is_empty() {
                // A comma does not end one, since it is cut at each line and joined by `concat!`.
                constants.push(String::new());
            }
        }
        Some(constants)
    }
}

/// Each side is a source and its templates.
pub(crate) fn same_output(
    (before, old): (&str, &[Template]),
    (after, new): (&str, &[Template]),
) -> Result<(), Box<Diagnostic>> {
    if old.len() != new.len() {
        return Err(refusal(
            Span::default(),
            "some markup would be read as Rust",
        ));
    }
    for (old, new) in old.iter().zip(new) {
        let is_changed = old.span().of(before) != new.span().of(after);
        if is_changed && old.constants(before) != new.constants(after) {
            return Err(refusal(
                old.span(),
                "this template would render differently",
            ));
        }
    }
    Ok(())
}

/// For an error in what an earlier pass wrote.
pub(crate) fn blame_formatter(error: Error) -> Error {
    match error {
        Error::Source(ref errors) if errors[0].name == "too_large" => error,
        Error::Source(_) => refusal(
            Span::default(),
            &format!("it would have an error ({error})"),
        )
        .into(),
        Error::Rustfmt(_) => error,
    }
}

pub(crate) fn refusal(span: Span, reason: &str) -> Box<Diagnostic> {
    let message = format!("the file is left as it is: once formatted, {reason}");
    let help = "this is a fault in the formatter; put `#[rustfmt::skip]` on the item to go on";
    Box::new(Diagnostic::error("unformattable", span, message).with_help(help))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_same(before: &str, after: &str) -> bool {
        let whole = |text: &str| [Template::MacroBody(Span::new(0, text.len()))];
        same_output((before, &whole(before)), (after, &whole(after))).is_ok()
    }

    #[test]
    fn sees_a_space_that_comes_goes_or_moves() {
        assert!(is_same("<p>a {b} c</p>", " <p>\n a\n {b} c\n</p>"));
        assert!(!is_same("<p> a</p>", "<p>\na</p>"));
        assert!(!is_same("a{b}", "a\n{b}"));
        assert!(!is_same("{a}@if b {<hr>}{c}", "{a}\n@if b {<hr>}{c}"));
        assert!(!is_same("a {b}c", "a{b} c"));
        assert!(!is_same("{f(<b>a</b>)}", "{f(<b>a </b>)}"));
    }
}
