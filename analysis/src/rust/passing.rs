//! What the value of a prop looks like, which settles how a tag passes it.

use fusion_syntax::tree::Code;
use syn::{Expr, UnOp};

use super::{NESTED, expression_between};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Passing {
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

impl Passing {
    pub fn of(source: &str, code: &Code) -> Self {
        if code.format.is_some() {
            return Self::Result;
        }
        if let Some(path) = code.field_path(source) {
            return if path.contains('.') {
                Self::Place
            } else {
                Self::of_name(path, true)
            };
        }
        if Self::is_closure(source, code) {
            return Self::Closure;
        }
        // A comment at the end would swallow what is generated after it.
        if code.tokens(source).last().map(|last| last.end) != Some(code.span.trim(source).end()) {
            return Self::Other;
        }
        match expression_between(source, "(", code, ")") {
            Some(Expr::Paren(whole)) => Self::of_expression(&whole.expr),
            _ => Self::Other,
        }
    }

    /// By its first tokens, so that a closure with a half-typed body is one too.
    pub fn is_closure(source: &str, code: &Code) -> bool {
        let first_run = code.rust_runs().next().map_or(0, |run| run.end());
        let mut tokens = code
            .tokens(source)
            .take_while(|token| token.end <= first_run)
            .map(|token| &source[token.range()]);
        !code.is_escaped
            && matches!(
                tokens.find(|text| !matches!(*text, "&" | "mut" | "async" | "move")),
                Some("|" | "||")
            )
    }

    fn of_expression(expression: &Expr) -> Self {
        let place = if may_have_temporary(expression) {
            Self::PlaceInResult
        } else {
            Self::Place
        };
        match expression {
            Expr::Path(path) => match path.path.segments.last() {
                Some(last)
                    if last.arguments.is_none() && last.ident != NESTED && path.qself.is_none() =>
                {
                    Self::of_name(&last.ident.to_string(), path.path.get_ident().is_some())
                }
                _ => Self::Other,
            },
            Expr::Field(_) | Expr::Index(_) => place,
            Expr::Unary(unary)
                if matches!(unary.op, UnOp::Deref(_))
                    && Self::of_expression(&unary.expr) != Self::Other =>
            {
                place
            }
            Expr::Call(_)
            | Expr::MethodCall(_)
            | Expr::Macro(_)
            | Expr::Array(_)
            | Expr::Repeat(_)
            | Expr::Try(_)
            | Expr::Await(_) => Self::Result,
            _ => Self::Other,
        }
    }

    /// A variable or a `STATIC` is a place. A `Variant` or a `path::to::function` is not.
    fn of_name(name: &str, is_alone: bool) -> Self {
        let is_variable = is_alone && !name.starts_with(char::is_uppercase);
        if is_variable || !name.contains(char::is_lowercase) {
            Self::Place
        } else {
            Self::Other
        }
    }
}

/// Whether an expression has a part whose value may be a temporary.
fn may_have_temporary(expression: &Expr) -> bool {
    match expression {
        Expr::Path(_) | Expr::Lit(_) => false,
        Expr::Field(syn::ExprField { base: inner, .. })
        | Expr::Unary(syn::ExprUnary { expr: inner, .. }) => may_have_temporary(inner),
        Expr::Index(syn::ExprIndex {
            expr: left,
            index: right,
            ..
        })
        | Expr::Binary(syn::ExprBinary { left, right, .. }) => {
            may_have_temporary(left) || may_have_temporary(right)
        }
        Expr::Range(range) => range
            .start
            .iter()
            .chain(&range.end)
            .any(|end| may_have_temporary(end)),
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use fusion_syntax::Span;

    use super::{Code, Passing};

    #[test]
    #[rustfmt::skip]
    fn operands_are_told_apart() {
        let kinds: [(Passing, &[&str]); 5] = [
            (Passing::Closure, &["|a| a.", "&mut move || 1"]),
            (Passing::Place, &["x", "self", "a.b", "a.", "a.0", "a.0.1", "a[i + 1]", "*a", "ui::NAME", "a.r#type"]),
            (Passing::PlaceInResult, &["a.b().c", "a.b().", "a?.b", "a[f(1)]", "*a.b()", "a.await.b", "(*a).b"]),
            (Passing::Result, &["f()", "a.b()?", "a.await", "vec![1]", "[1, 2]", "Some(1)", "\"a\".f()", "a.f::<Vec<_>>()", "f(\"//\")"]),
            (Passing::Other, &["", "1", "&a", "!a", "a + b", "None", "u8::pow", "f::<u8>", "(a)", "A { a }", "a as u8", "a..b", "true", "a // b\n"]),
        ];
        for (expected, samples) in kinds {
            for source in samples {
                let code = Code { span: Span::new(0, source.len()), format: None, nested: Box::default(), is_escaped: false };
                assert_eq!(Passing::of(source, &code), expected, "{source}");
            }
        }
    }
}
