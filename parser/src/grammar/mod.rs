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
mod control_flow;

use chumsky::extra::SimpleState;
use chumsky::input::InputRef;
use chumsky::prelude::*;
use fusion_lexer::TokenKind as Kind;

use self::attribute::attributes;
use self::control_flow::control_flow;
use crate::tree::{
    Attribute, Closing, Code, Element, Embedded, EndTag, Expression, Hole, Markup, Node, RawKind,
    Span,
};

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
}

type Extra<'t> = extra::State<SimpleState<State<'t>>>;
type Tokens<'t, 'p> = InputRef<'t, 'p, &'t [Token], Extra<'t>>;

trait Rule<'t, T>: Parser<'t, &'t [Token], T, Extra<'t>> + Copy {}
impl<'t, T, P: Parser<'t, &'t [Token], T, Extra<'t>> + Copy> Rule<'t, T> for P {}

/// The expression that is all of `tokens`.
pub(crate) fn parse(source: &str, tokens: &[Token]) -> Option<Expression> {
    let state = State {
        source,
        nodes: Vec::with_capacity(32),
        attributes: Vec::with_capacity(8),
    };
    expression()
        .parse_with_state(tokens, &mut SimpleState(state))
        .into_output()
}

fn token<'t>(kind: Kind) -> impl Rule<'t, Span> {
    select! { Token { kind: found, span } if found == kind => span }
}

fn token_that<'t>(test: fn(Kind) -> bool) -> impl Rule<'t, Token> {
    select! { token @ Token { kind, .. } if test(kind) => token }
}

/// A closing token, or the place where it is missing, and which of the two it is.
fn closer<'t>(kind: Kind) -> impl Rule<'t, (Span, bool)> {
    select! { Token { kind: found, span } if found == kind || found == Kind::Missing => (span, found == kind) }
}

/// Any number of `item`, up to a token that `ends` them. That saves trying each kind of item on it.
///
/// They wait on a `stack`, so that the list is allocated once, with no room to spare.
fn list<'t, T>(
    item: impl Rule<'t, T>,
    stack: impl for<'s> Fn(&'s mut State<'t>) -> &'s mut Vec<T> + Copy,
    ends: fn(Kind) -> bool,
) -> impl Rule<'t, Vec<T>> {
    let items = token_that(ends).not().ignore_then(item).repeated();
    custom(move |input: &mut Tokens<'t, '_>| {
        let start = stack(input.state()).len();
        input.parse(empty().foldl_with(items, |(), item, extra| {
            let state: &mut SimpleState<State> = extra.state();
            stack(state).push(item);
        }))?;
        Ok(stack(input.state()).split_off(start))
    })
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
    fn extend(mut code: Code, part: Part) -> Code {
        match part {
            Part::Rust(span) => code.span = code.span.to(span),
            Part::Nested(expression) => {
                code.span = code.span.to(expression.span());
                code.nested = push(code.nested, expression);
            }
        }
        code
    }
    production!({
        let start = select! {
            Token { kind: kind @ (Kind::Code | Kind::FusionEscapedCode), span } => {
                Code { span, format: None, nested: Vec::new(), is_escaped: kind == Kind::FusionEscapedCode }
            }
        };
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
        start.foldl(end.not().ignore_then(part).repeated(), extend)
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

/// `<!--@"a ${b}"-->`, `<![CDATA[a {b}]]>`, or a template string as all of a script.
fn delimited<'t>() -> impl Rule<'t, Embedded> {
    production!({
        let delimiter = token(Kind::Delimiter).or_not();
        let string = embedded(Kind::FusionStringOpen, Kind::FusionStringClose);
        group((delimiter, string, delimiter))
            .map(|(before, string, after)| Embedded {
                span: before
                    .unwrap_or(string.span)
                    .to(after.unwrap_or(string.span)),
                ..string
            })
            .or(embedded(Kind::Delimiter, Kind::Delimiter))
    })
}

/// The node for `raw`, by what opens it.
fn raw_node(source: &str, raw: Embedded) -> Node {
    let kind = match &source[raw.span.start()..raw.content.start()] {
        opener if opener.starts_with("<!--") => RawKind::Comment,
        opener if opener.starts_with("<![") => RawKind::Cdata,
        "<?" => RawKind::Declaration,
        opener if opener.contains('@') => RawKind::String,
        _ => RawKind::Content,
    };
    Node::Raw(kind, Box::new(raw))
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
        .map(|(start, missing, nodes, end)| Markup {
            span: start.to(end),
            nodes,
            lacks_separator: missing.is_some(),
        })
    })
}

fn nodes<'t>() -> impl Rule<'t, Vec<Node>> {
    production!(list(
        node(),
        |state| &mut state.nodes,
        |kind| {
            matches!(
                kind,
                Kind::HtmlEndTagOpen | Kind::FusionBodyClose | Kind::MarkupEnd
            )
        }
    ))
}

fn node<'t>() -> impl Rule<'t, Node> {
    production!({
        let leaf = select! {
            Token { kind: Kind::HtmlText, span } => Node::Text(span),
            Token { kind: Kind::FusionComment, span } => Node::LineComment(span),
            Token { kind: Kind::HtmlComment, span } => Node::Comment(span),
            Token { kind: Kind::HtmlDoctype, span } => Node::Doctype(span),
            Token { kind: Kind::HtmlCdata, span } => Node::Cdata(span),
            Token { kind: Kind::FusionStrayBrace, span } => Node::StrayBrace(span),
        };
        choice((
            leaf,
            element(),
            hole().map(|hole| Node::Hole(Box::new(hole))),
            control_flow(),
            unusual_node(),
        ))
    })
}

fn unusual_node<'t>() -> impl Rule<'t, Node> {
    production!({
        let stray = token(Kind::StrayEndTag).ignore_then(end_tag());
        delimited()
            .map_with(|raw, extra| raw_node(extra.state().source, raw))
            .or(stray.map(|tag| Node::StrayEndTag(Box::new(tag))))
    })
}

/// `<p class="a">…</p>`, `<br>`, `<Card/>` or `<>…</>`.
fn element<'t>() -> impl Rule<'t, Node> {
    production!(
        group((
            token(Kind::HtmlStartTagOpen),
            token(Kind::Xml).or_not(),
            token(Kind::Generics).or_not(),
            attributes(),
            token_that(|kind| matches!(
                kind,
                Kind::HtmlTagClose | Kind::HtmlTagSelfClose | Kind::Missing
            )),
            content().or_not(),
        ))
        .map(|(open, xml, generics, attributes, tag_end, content)| {
            let (children, closing) = match content {
                Some(content) => content,
                None if tag_end.kind == Kind::HtmlTagClose => (Vec::new(), Closing::Void),
                None => (Vec::new(), Closing::SelfClosed),
            };
            Node::Element(Box::new(Element {
                start_tag: open.to(tag_end.span),
                name: Span::new(open.start() + "<".len(), open.end()),
                generics,
                is_xml: xml.is_some(),
                attributes,
                is_tag_finished: tag_end.kind != Kind::Missing,
                children,
                closing,
            }))
        })
    )
}

/// What follows a start tag, to the end of its element.
fn content<'t>() -> impl Rule<'t, (Vec<Node>, Closing)> {
    production!({
        let raw = production!(
            token(Kind::RawContentStart)
                .ignore_then(delimited())
                .or(raw_content())
                .map_with(|raw, extra| vec![raw_node(extra.state().source, raw)])
        );
        let closing = end_tag()
            .map(Closing::EndTag)
            .or(token(Kind::Missing).map(Closing::Missing));
        token(Kind::ContentStart)
            .ignore_then(nodes())
            .or(raw)
            .then(closing)
    })
}

/// `</p>`.
fn end_tag<'t>() -> impl Rule<'t, EndTag> {
    production!(
        token(Kind::HtmlEndTagOpen)
            .then(closer(Kind::HtmlTagClose))
            .map(|(open, (close, is_finished))| EndTag {
                span: open.to(close),
                name: Span::new(open.start() + "</".len(), open.end()),
                is_finished,
            })
    )
}

/// The content of `<style>` or `<script>`: `p { color: ${c} }`, or that in a raw string.
fn raw_content<'t>() -> impl Rule<'t, Embedded> {
    production!({
        let quote = token(Kind::FusionRawQuote).or_not();
        let next = token_that(|_| true).rewind();
        group((
            token(Kind::RawContentStart),
            quote,
            holes_in_text(),
            quote,
            next,
        ))
        .map(|(start, open, holes, close, next)| {
            let span = Span::new(start.start(), next.span.start());
            let content = match (open, close) {
                (Some(open), Some(close)) => Span::new(open.end(), close.start()),
                _ => span,
            };
            Embedded {
                span,
                content,
                holes,
                is_closed: true,
            }
        })
    })
}
