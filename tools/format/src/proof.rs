//! The check that formatting has not changed what any template renders.
//!
//! The forms before and after must have the same constants, with the same steps between them, and
//! the same strings in their Rust.

use fusion_analysis::{Role, Setting, lower};
use fusion_lexer::{RustTokens, TokenKind, macro_bodies};
use fusion_parser::literal::{string_value, with_lf};
use fusion_parser::tree::Expression;
use fusion_parser::{BodyKind, Diagnostic, FileParser, Span, parse_body};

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

    /// The constants of its form, then the strings in its Rust, but for those in the macros that it calls.
    fn constants(self, source: &str) -> Option<Vec<String>> {
        let text = self.span().of(source);
        let parsed = match self {
            Self::Expression(_) => FileParser::new(text).next()?,
            Self::MacroBody(_) => parse_body(text, 0..text.len(), BodyKind::Markup),
        };
        let setting = Setting {
            package: None,
            role: Role::MacroBody,
            assets: None,
            questions: &[],
        };
        let (form, _) = lower(text, &parsed.expression?, setting);
        let mut constants: Vec<String> = form.constants.texts().map(str::to_owned).collect();
        for rust in form.rust {
            let calls = macro_bodies(text, rust.range());
            let strings = RustTokens::new(text, rust.range()).filter(|token| {
                token.kind == TokenKind::RustString
                    && !calls.iter().any(|call| call.body.contains(&token.start))
            });
            let value =
                |string: &str| string_value(string).unwrap_or_else(|| with_lf(string).into_owned());
            constants.extend(strings.map(|token| value(&text[token.range()])));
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
