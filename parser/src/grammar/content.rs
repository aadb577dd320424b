//! The grammar of elements and their content.
//!
//! Most of a template is these. So the next token picks the production, and an element is filled in
//! where it will stay: passing its parts from one combinator to the next took longer than reading them.

use chumsky::prelude::*;
use fusion_lexer::{TagKind, TokenKind as Kind};

use super::attribute::attribute_list;
use super::control_flow::control_flow;
use super::{
    Parse, Rule, Token, Tokens, closer, embedded, hole, holes_in_text, take_from, token, token_that,
};
use crate::tree::{Children, Closing, Element, Embedded, EndTag, Node, RawKind, Span};

/// Any number of nodes.
pub(super) fn nodes<'t>() -> impl Rule<'t, Vec<Node>> {
    custom(|input: &mut Tokens<'t, '_>| {
        let start = stack_nodes(input)?;
        Ok(take_from(&mut input.state().nodes, start))
    })
}

/// Puts any number of nodes on the stack, and gives where they start.
fn stack_nodes(input: &mut Tokens) -> Parse<usize> {
    let start = input.state().nodes.len();
    while let Some(Token { kind, span }) = input.peek() {
        match kind {
            Kind::HtmlEndTagOpen | Kind::FusionBodyClose | Kind::MarkupEnd | Kind::Missing => break,
            Kind::HtmlText => {
                input.skip();
                input.state().nodes.push(Node::Text(span));
            }
            Kind::HtmlStartTagOpen => {
                let element = element(input)?;
                input.state().nodes.push(Node::Element(element));
            }
            Kind::FusionHoleOpen => {
                let hole = input.parse(hole().map(Box::new))?;
                input.state().nodes.push(Node::Hole(hole));
            }
            _ => {
                let node = input.parse(other_node())?;
                input.state().nodes.push(node);
            }
        }
    }
    Ok(start)
}

fn other_node<'t>() -> impl Rule<'t, Node> {
    production!({
        let leaf = select! {
            Token { kind: Kind::FusionComment, span } => Node::LineComment(span),
            Token { kind: Kind::HtmlComment, span } => Node::Comment(span),
            Token { kind: Kind::HtmlDoctype, span } => Node::Doctype(span),
            Token { kind: Kind::HtmlCdata, span } => Node::Cdata(span),
            Token { kind: Kind::FusionStrayBrace, span } => Node::StrayBrace(span),
        };
        let stray = token(Kind::StrayEndTag).ignore_then(end_tag());
        choice((
            leaf,
            control_flow(),
            delimited().map_with(|raw, extra| raw_node(extra.state().source, raw)),
            stray.map(|tag| Node::StrayEndTag(Box::new(tag))),
        ))
    })
}

/// `<p class="a">…</p>`, `<br>`, `<Card/>` or `<>…</>`.
fn element(input: &mut Tokens) -> Parse<Box<Element>> {
    let open = input.parse(token(Kind::HtmlStartTagOpen))?;
    let name = Span::new(open.start() + "<".len(), open.end());
    let mut element = Box::new(Element {
        start_tag: open,
        name,
        kind: TagKind::of(name.of(input.state().source)),
        is_xml: eat(input, Kind::Xml).is_some(),
        generics_len: eat(input, Kind::Generics).map_or(0, |span| span.range().len() as u16),
        attributes: Box::default(),
        is_tag_finished: true,
        children: Children::default(),
        closing: Closing::SelfClosed,
    });
    element.attributes = attribute_list(input)?.into();
    let end = input.parse(token_that(|kind| {
        matches!(
            kind,
            Kind::HtmlTagClose | Kind::HtmlTagSelfClose | Kind::Missing
        )
    }))?;
    element.start_tag = open.to(end.span);
    element.is_tag_finished = end.kind != Kind::Missing;
    if eat(input, Kind::ContentStart).is_some() {
        let start = stack_nodes(input)?;
        let stack = &mut input.state().nodes;
        let is_one = stack.len() == start + 1;
        element.children = match stack.pop_if(|_| is_one) {
            Some(only) => Children::One(only),
            None => Children::Many(take_from(stack, start).into()),
        };
    } else if input
        .peek()
        .is_some_and(|next| next.kind == Kind::RawContentStart)
    {
        element.children = Children::One(input.parse(raw_child())?);
    } else {
        if end.kind == Kind::HtmlTagClose {
            element.closing = Closing::Void;
        }
        return Ok(element);
    }
    element.closing = match eat(input, Kind::Missing) {
        Some(place) => Closing::Missing(place),
        None => Closing::EndTag(input.parse(end_tag())?),
    };
    Ok(element)
}

/// Takes the next token, if it is of this `kind`.
#[inline]
fn eat(input: &mut Tokens, kind: Kind) -> Option<Span> {
    let next = input.peek().filter(|next| next.kind == kind)?;
    input.skip();
    Some(next.span)
}

/// All the content of an element that holds no markup.
fn raw_child<'t>() -> impl Rule<'t, Node> {
    production!(
        token(Kind::RawContentStart)
            .ignore_then(delimited())
            .or(raw_content())
            .map_with(|raw, extra| raw_node(extra.state().source, raw))
    )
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
