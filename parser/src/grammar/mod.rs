//! The grammar, from tokens to the tree.
//!
//! The lexer follows each opening token with its closing one or with `Missing`, so every mistake
//! has a production here, and parsing goes on after it.

/// Makes a production of `parser`, which is put together only where it is tried.
///
/// So productions can name each other with no `recursive` and no allocation, and the type of one does
/// not hold the types of all that it names. Those deep types took most of this crate's time to build.
macro_rules! production {
    ($parser:expr) => {
        chumsky::primitive::custom(move |input: &mut $crate::grammar::Tokens<'t, '_>| {
            input.parse($parser)
        })
    };
}

mod attribute;
mod content;
mod control_flow;

use chumsky::extra::SimpleState;
use chumsky::input::InputRef;
use chumsky::prelude::*;
use fusion_lexer::TokenKind as Kind;

use self::content::nodes;
use crate::tree::{Attribute, Code, Embedded, Expression, Hole, Markup, Node, Span};

/// A token as the grammar sees it.
#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

struct State<'t> {
    source: &'t str,
    /// The items so far of each list that is open.
    nodes: Vec<Node>,
    attributes: Vec<Attribute>,
    /// How many pieces of code have been read.
    codes: usize,
}

type Extra<'t> = extra::State<SimpleState<State<'t>>>;
type Tokens<'t, 'p> = InputRef<'t, 'p, &'t [Token], Extra<'t>>;

/// What a production that is written as a function gives.
type Parse<T> = Result<T, EmptyErr>;

trait Rule<'t, T>: Parser<'t, &'t [Token], T, Extra<'t>> + Copy {}
impl<'t, T, P: Parser<'t, &'t [Token], T, Extra<'t>> + Copy> Rule<'t, T> for P {}

/// The expression that is all of `tokens`.
pub(crate) fn parse(source: &str, tokens: &[Token]) -> Option<Expression> {
    let state = State {
        source,
        nodes: Vec::with_capacity(32),
        attributes: Vec::with_capacity(8),
        codes: 0,
    };
    expression()
        .parse_with_state(tokens, &mut SimpleState(state))
        .into_output()
}

fn token<'t>(kind: Kind) -> impl Rule<'t, Span> {
    select! { Token { kind: found, span } if found == kind => span }
}

fn token_that<'t>(test: impl Fn(Kind) -> bool + Copy) -> impl Rule<'t, Token> {
    select! { token @ Token { kind, .. } if test(kind) => token }
}

/// A closing token, or the place where it is missing, and which of the two it is.
fn closer<'t>(kind: Kind) -> impl Rule<'t, (Span, bool)> {
    select! { Token { kind: found, span } if found == kind || found == Kind::Missing => (span, found == kind) }
}

/// The items on `stack` from `start` on.
///
/// Those of a list wait there, so that it is allocated once, with no room to spare.
fn take_from<T>(stack: &mut Vec<T>, start: usize) -> Vec<T> {
    const LONG: usize = 4096;
    if stack.len() - start < LONG.max(start) {
        return stack.split_off(start);
    }
    // A long list keeps the stack's memory, or both would count towards the peak.
    let below = stack.drain(..start).collect();
    std::mem::replace(stack, below)
}

/// Most lists have one item, and a `Vec` would start with room for four.
fn push<T>(mut items: Vec<T>, item: T) -> Vec<T> {
    items.reserve_exact(usize::from(items.is_empty()));
    items.push(item);
    items
}

/// Any of Fusion's expressions.
fn expression<'t>() -> impl Rule<'t, Expression> {
    production!(choice((
        markup().map(Expression::Markup),
        literal(),
        token(Kind::FusionMethodAt).map(Expression::MethodAt),
    )))
}

/// `user.name`, or `rows.map(|row| <tr/>)`. The lexer gives even empty code one token.
fn code<'t>() -> impl Rule<'t, Code> {
    enum Part {
        Rust(Span),
        Nested(Expression),
    }
    type Parts = (Span, Vec<Expression>);
    fn extend((span, nested): Parts, part: Part) -> Parts {
        match part {
            Part::Rust(rust) => (span.to(rust), nested),
            Part::Nested(expression) => (span.to(expression.span()), push(nested, expression)),
        }
    }
    production!({
        let first = token_that(|kind| matches!(kind, Kind::Code | Kind::FusionEscapedCode));
        let end = token_that(|kind| {
            matches!(
                kind,
                Kind::FusionHoleClose
                    | Kind::FusionBodyOpen
                    | Kind::FusionSemicolon
                    | Kind::FusionArrow
            )
        });
        let part = production!(
            token(Kind::Code)
                .map(Part::Rust)
                .or(expression().map(Part::Nested))
        );
        let parts = first
            .map(|first| (first.span, Vec::new()))
            .foldl(end.not().ignore_then(part).repeated(), extend);
        first
            .rewind()
            .then(parts)
            .map_with(|(first, (span, nested)), extra| {
                extra.state().codes += 1;
                Code {
                    span,
                    format: None,
                    nested: nested.into(),
                    is_escaped: first.kind == Kind::FusionEscapedCode,
                }
            })
    })
}

/// `{code}` or `${code}`.
fn hole<'t>() -> impl Rule<'t, Hole> {
    hole_after(Kind::FusionHoleOpen)
}

/// The same with any `opener`, such as the `{..` of a spread.
fn hole_after<'t>(opener: Kind) -> impl Rule<'t, Hole> {
    production!({
        let format = token(Kind::FusionFormatSpec).or_not();
        group((token(opener), code(), format, closer(Kind::FusionHoleClose))).map(
            |(open, code, format, (close, is_closed))| Hole {
                span: open.to(close),
                code: Code {
                    format: format.map(|spec| Span::new(spec.start() + ":".len(), spec.end())),
                    ..code
                },
                is_closed,
            },
        )
    })
}

/// Text with holes, from an `opener` to its closing token.
fn embedded<'t>(opener: Kind, closing: Kind) -> impl Rule<'t, Embedded> {
    production!(
        group((token(opener), holes_in_text(), closer(closing))).map(
            |(open, holes, (close, is_closed))| Embedded {
                span: open.to(close),
                content: Span::new(open.end(), close.start()),
                holes,
                is_closed,
            }
        )
    )
}

/// `` `a ${b}` ``, `@{ color: ${c} }` or `@(#${id})`.
fn literal<'t>() -> impl Rule<'t, Expression> {
    production!({
        let of =
            |opener, closing, make: fn(Embedded) -> Expression| embedded(opener, closing).map(make);
        choice((
            of(
                Kind::FusionStringOpen,
                Kind::FusionStringClose,
                Expression::String,
            ),
            of(
                Kind::FusionStyleOpen,
                Kind::FusionCssClose,
                Expression::Style,
            ),
            of(
                Kind::FusionSelectorOpen,
                Kind::FusionCssClose,
                Expression::Selector,
            ),
        ))
    })
}

/// `a ${b} c ${d}`.
fn holes_in_text<'t>() -> impl Rule<'t, Vec<Hole>> {
    production!({
        let text = token(Kind::HtmlRawText).or_not();
        text.map(|_| Vec::new())
            .foldl(hole().then_ignore(text).repeated(), push)
    })
}

/// The one element of an expression or an arm.
fn markup<'t>() -> impl Rule<'t, Markup> {
    production!({
        let missing = token(Kind::Missing).or_not();
        group((
            token(Kind::MarkupStart),
            missing,
            nodes(),
            token(Kind::MarkupEnd),
        ))
        .map_with(|(start, missing, nodes, end), extra| Markup {
            span: start.to(end),
            nodes,
            most_codes: extra.state().codes,
            lacks_separator: missing.is_some(),
        })
    })
}
