//! The grammar of attributes, and the one place that tells their kinds apart.

use chumsky::prelude::*;
use fusion_lexer::TokenKind as Kind;
use fusion_rules::is_event_handler;

use super::control_flow::among_attributes;
use super::{Parse, Rule, Tokens, hole, hole_after, literal, take_from, token};
use crate::tree::{Attribute, Event, Hole, NamedAttribute, Span, Value};

/// All that follows the name in a start tag, or what is in a body there.
pub(super) fn attributes<'t>() -> impl Rule<'t, Vec<Attribute>> {
    custom(attribute_list)
}

pub(super) fn attribute_list(input: &mut Tokens) -> Parse<Vec<Attribute>> {
    let start = input.state().attributes.len();
    while let Some(next) = input.peek() {
        let attribute = match next.kind {
            Kind::HtmlTagClose | Kind::HtmlTagSelfClose | Kind::FusionBodyClose | Kind::Missing => {
                break;
            }
            Kind::HtmlAttributeName => input.parse(named())?,
            _ => input.parse(unusual().or(among_attributes()))?,
        };
        input.state().attributes.push(attribute);
    }
    let stack = &mut input.state().attributes;
    Ok(if stack.len() == start {
        Vec::new()
    } else {
        take_from(stack, start)
    })
}

/// `required`, `id="a"` or `href={url}`.
fn named<'t>() -> impl Rule<'t, Attribute> {
    production!({
        let assignment = token(Kind::HtmlEquals).then(value().or_not());
        token(Kind::HtmlAttributeName)
            .then(assignment.or_not())
            .map_with(|(name, assignment), extra| {
                let source = extra.state().source;
                let is_default =
                    matches!(&assignment, Some((equals, _)) if equals.of(source) == "??=");
                let (end, value) = match assignment {
                    None => (name, Value::None),
                    Some((equals, None)) => (equals, Value::Missing),
                    Some((equals, Some((end, Value::Hole(hole))))) => {
                        (end, hole_value(source, name, equals, hole))
                    }
                    Some((_, Some(value))) => value,
                };
                Attribute::Named(NamedAttribute {
                    span: name.to(end),
                    name,
                    value,
                    is_default,
                })
            })
    })
}

/// What follows an `=`, and its place.
fn value<'t>() -> impl Rule<'t, (Span, Value)> {
    production!(choice((
        token(Kind::HtmlAttributeValue).map(|span| (span, Value::Literal(span))),
        hole().map(|hole| (hole.span, Value::Hole(Box::new(hole)))),
        literal().map(|literal| (literal.span(), Value::Expression(Box::new(literal)))),
    )))
}

/// `{id}`, `{..pairs}`, a comment or a mistake.
fn unusual<'t>() -> impl Rule<'t, Attribute> {
    production!({
        let shorthand = token(Kind::Shorthand).then(hole()).map(|(name, hole)| {
            Attribute::Named(NamedAttribute {
                span: hole.span,
                name,
                value: Value::Hole(Box::new(hole)),
                is_default: false,
            })
        });
        let leaf = select! {
            super::Token { kind: Kind::FusionComment, span } => Attribute::Comment(span),
            super::Token { kind: Kind::HtmlUnknown, span } => Attribute::Junk(span),
        };
        choice((
            shorthand,
            hole_after(Kind::FusionSpreadOpen).map(|hole| Attribute::Spread(Box::new(hole))),
            hole().map(|hole| Attribute::Unnamed(Box::new(hole))),
            leaf,
        ))
    })
}

/// The kind of the attribute that has `name`, the sign `equals` and `hole`.
fn hole_value(source: &str, name: Span, equals: Span, hole: Box<Hole>) -> Value {
    let text = name.of(source);
    let after = |prefix: &str| Span::new(name.start() + prefix.len(), name.end());
    let is_class = |start: &str| start.eq_ignore_ascii_case("class:") && start.len() < text.len();
    if text.get(.."class:".len()).is_some_and(is_class) {
        return Value::ClassFlag(after("class:"), hole);
    }
    if equals.of(source) == "?=" {
        return Value::Presence(hole);
    }
    let event = match text.strip_prefix("on:") {
        Some(event) => (!event.is_empty()).then(|| Event::Any(after("on:"))),
        None => is_event_handler(text).then(|| Event::Standard(after("on"))),
    };
    match event.filter(|_| hole.code.closure(source).is_some()) {
        Some(event) => Value::Listener(event, hole),
        None => Value::Hole(hole),
    }
}
