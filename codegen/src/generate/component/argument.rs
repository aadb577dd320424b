//! What the value of a prop looks like, which settles how a tag passes it.

use fusion_lexer::TokenKind;
use fusion_parser::tree::Code;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Argument {
    /// A closure, or a borrow of one.
    Closure,
    /// A variable, a field or an element, which a prop may borrow: `item.name`.
    Place,
    /// The same in the result of a call, which may be a temporary: `cell.borrow().name`.
    PlaceInResult,
    /// A call, a macro or an array.
    Result,
    Other,
}

impl Argument {
    pub(super) fn of(source: &str, code: &Code) -> Self {
        if code.format.is_some() {
            return Self::Result;
        }
        let mut tokens = code
            .tokens(source)
            .map(|token| (token.kind, &source[token.range()]));
        let starts_with_markup = (code.nested.first())
            .is_some_and(|first| first.span().start() == code.span.trim(source).start());
        if starts_with_markup || code.is_escaped {
            Self::Other
        } else if is_closure(tokens.clone().map(|(_, text)| text)) {
            Self::Closure
        } else if code.span.of(source).contains("//") {
            // Such a comment would swallow what is generated after it.
            Self::Other
        } else {
            Self::of_operand(&mut tokens)
        }
    }

    fn of_operand(tokens: &mut dyn Iterator<Item = (TokenKind, &str)>) -> Self {
        let mut tokens = tokens.peekable();
        let mut is_dereferenced = false;
        while tokens.next_if(|&(_, text)| text == "*").is_some() {
            is_dereferenced = true;
        }
        let (mut shape, mut has_call) = (Self::Other, false);
        let (mut depth, mut angles, mut last) = (0_usize, 0_usize, "");
        for (kind, text) in tokens {
            if depth == 0 && (angles > 0 || (last == "::" && text.starts_with('<'))) {
                let count = |sign| text.matches(sign).count() * usize::from(text != "->");
                angles = (angles + count('<')).saturating_sub(count('>'));
                (shape, last) = (Self::Other, ">");
                continue;
            }
            has_call |= matches!(text, "(" | "!" | "?" | "await");
            let is_nested = depth > 0;
            depth += usize::from(matches!(text, "(" | "[" | "{"));
            depth = depth.saturating_sub(usize::from(matches!(text, ")" | "]" | "}")));
            if is_nested {
                continue;
            }
            shape = match (last, text) {
                ("", "(") => Self::Other,
                ("", _) if kind == TokenKind::RustString => Self::Other,
                ("" | "!", "[") | (_, "(" | "?") | (".", "await") => Self::Result,
                (_, "[") => Self::Place,
                (".", _) if text.starts_with(|c: char| c.is_alphanumeric() || c == '_') => {
                    Self::Place
                }
                ("", "self") => Self::Place,
                ("" | "::", _) if kind == TokenKind::RustIdentifier => Self::of_name(last, text),
                // rust-analyzer completes a half-typed `user.` only if it expands as `user.name` does.
                (_, ".") => Self::Place,
                (_, "::") | ("" | "::", "Self" | "crate" | "super") => Self::Other,
                (_, "!") if !last.is_empty() => Self::Other,
                _ => return Self::Other,
            };
            last = text;
        }
        match shape {
            Self::Result if !is_dereferenced => Self::Result,
            Self::Other => Self::Other,
            _ if has_call => Self::PlaceInResult,
            _ => Self::Place,
        }
    }

    /// A variable or a `STATIC` is a place. A `Variant` or a `path::to::function` is not.
    fn of_name(before: &str, name: &str) -> Self {
        let is_variable = before.is_empty() && !name.starts_with(char::is_uppercase);
        if is_variable || !name.contains(char::is_lowercase) {
            Self::Place
        } else {
            Self::Other
        }
    }
}

fn is_closure<'s>(tokens: impl Iterator<Item = &'s str>) -> bool {
    let mut tokens = tokens.skip_while(|&text| matches!(text, "&" | "mut" | "async" | "move"));
    matches!(tokens.next(), Some("|" | "||"))
}

#[cfg(test)]
mod tests {
    use fusion_lexer::RustTokens;

    use super::Argument;

    #[test]
    fn operands_are_told_apart() {
        let kinds: [(Argument, &[&str]); 4] = [
            (
                Argument::Place,
                &[
                    "x", "self", "a.b", "a.", "a.0", "a.0.1", "a[i + 1]", "*a", "ui::NAME",
                    "a.r#type",
                ],
            ),
            (
                Argument::PlaceInResult,
                &[
                    "a.b().c",
                    "a?.b",
                    "a[f(1)]",
                    "*a.b()",
                    "a.await.b",
                    "(*a).b",
                ],
            ),
            (
                Argument::Result,
                &[
                    "f()",
                    "a.b()?",
                    "a.await",
                    "vec![1]",
                    "format!(\"\")",
                    "[1, 2]",
                    "Some(1)",
                    "\"a\".f()",
                    "a.f::<Vec<_>>()",
                ],
            ),
            (
                Argument::Other,
                &[
                    "", "1", "&a", "!a", "a + b", "None", "u8::pow", "f::<u8>", "(a)", "A { a }",
                    "a as u8", "a..b", "true",
                ],
            ),
        ];
        for (expected, samples) in kinds {
            for source in samples {
                let tokens = RustTokens::new(source, 0..source.len()).significant();
                let mut tokens = tokens.map(|token| (token.kind, &source[token.range()]));
                assert_eq!(Argument::of_operand(&mut tokens), expected, "{source}");
            }
        }
    }
}
