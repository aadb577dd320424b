//! What the user's Rust does, as syn reads it.
//!
//! Each answer errs on the side of the plain path: what syn cannot read may do anything.

mod effects;
mod inert;
mod loans;
mod passing;

use fusion_lexer::RustTokens;
use fusion_syntax::Span;
use fusion_syntax::tree::{Code, Expression};
use syn::parse::Parser;

pub(crate) use self::effects::{can_run_in_closure, may_jump};
pub(crate) use self::inert::reads_before_children;
pub(crate) use self::loans::elements_under_lasting_loans;
pub(crate) use self::passing::Passing;

/// The name that stands for each of Fusion's expressions in what syn reads.
const NESTED: &str = "__nested";
/// syn recurses into brackets and prefix operators, so longer code could overflow the stack.
const MOST_TOKENS: usize = 256;

/// `code` between `before` and `after`, as the statements of a block.
fn parse_between(source: &str, before: &str, code: &Code, after: &str) -> Option<Vec<syn::Stmt>> {
    if code.is_escaped || code.tokens(source).nth(MOST_TOKENS).is_some() {
        return None;
    }
    let mut text = before.to_owned();
    let mut nested = code.nested.iter();
    for run in code.rust_runs() {
        text += run.of(source);
        match nested.next() {
            Some(Expression::MethodAt(_)) => text.push('.'),
            Some(_) => text.extend([" ", NESTED, " "]),
            None => {}
        }
    }
    text.extend(["\n", after]);
    let parse = |text: &str| syn::Block::parse_within.parse_str(text).ok();
    parse(&text).or_else(|| parse(&with_field_name(&text)?))
}

/// `text` with a name after a half-typed `user.`, which rust-analyzer completes only if it expands as `user.name` does.
fn with_field_name(text: &str) -> Option<String> {
    let dot = RustTokens::new(text, 0..text.len()).find(|token| {
        let is_continued = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '=');
        &text[token.range()] == "."
            && !text[..token.start].ends_with('.')
            && !text[token.end..].starts_with(is_continued)
    })?;
    Some([&text[..dot.end], "name", &text[dot.end..]].concat())
}

/// `code` between `before` and `after`, if that is one expression.
fn expression_between(source: &str, before: &str, code: &Code, after: &str) -> Option<syn::Expr> {
    match <[syn::Stmt; 1]>::try_from(parse_between(source, before, code, after)?) {
        Ok([syn::Stmt::Expr(expression, None)]) => Some(expression),
        _ => None,
    }
}

/// Whether `code` is a literal, or an `if` or a `match` that chooses among literals.
pub(crate) fn gives_only_literals(source: &str, code: &Code) -> bool {
    fn of_block(block: &syn::Block) -> bool {
        matches!(&block.stmts[..], [syn::Stmt::Expr(only, None)] if of(only))
    }

    fn of(expression: &syn::Expr) -> bool {
        match expression {
            syn::Expr::Lit(_) => true,
            syn::Expr::Block(block) => of_block(&block.block),
            syn::Expr::If(chain) => {
                of_block(&chain.then_branch)
                    && chain
                        .else_branch
                        .as_ref()
                        .is_some_and(|(_, other)| of(other))
            }
            syn::Expr::Match(matching) => matching.arms.iter().all(|arm| of(&arm.body)),
            _ => false,
        }
    }

    code.field_path(source).is_none()
        && expression_between(source, "", code, "").is_some_and(|parsed| of(&parsed))
}

/// The variable of `user.name`, if `code` is names with dots between them.
///
/// Most holes are, and macros run unoptimised, so these are not worth a call of syn.
fn root_of_field_path<'s>(source: &'s str, code: &Code) -> Option<&'s str> {
    code.field_path(source)?.split('.').next()
}

/// The `count` of the condition `count == 1` or `count != 1`, and whether that holds for 1.
pub(crate) fn compared_with_one(source: &str, code: &Code) -> Option<(Span, bool)> {
    let syn::Expr::Binary(test) = expression_between(source, "", code, "")? else {
        return None;
    };
    let (sign, is_equal) = match test.op {
        syn::BinOp::Eq(_) => ("==", true),
        syn::BinOp::Ne(_) => ("!=", false),
        _ => return None,
    };
    let is_one = |side: &syn::Expr| matches!(side, syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(number), .. }) if number.base10_digits() == "1");
    let tokens: Vec<_> = code.tokens(source).collect();
    let count = if is_one(&test.right) {
        let before = &source[code.span.start()..tokens.last()?.start];
        &before[..before.rfind(sign)?]
    } else if is_one(&test.left) {
        source[tokens.first()?.end..code.span.end()]
            .split_once(sign)?
            .1
    } else {
        return None;
    };
    Some((Span::of_part(source, count.trim()), is_equal))
}
