//! The grammar of `@if`, `@for`, `@while`, `@match` and `@let`.

use chumsky::prelude::*;
use fusion_lexer::TokenKind as Kind;

use super::attribute::attributes;
use super::{Rule, closer, code, markup, nodes, push, token};
use crate::tree::{Arm, ArmBody, Attribute, Body, Clause, If, Let, Loop, Markup, Match, Node};

/// `@if a { … } @else { … }`, `@for a in b { … }`, `@match a { … }` or `@let a = b;`.
pub(super) fn control_flow<'t>() -> impl Rule<'t, Node> {
    production!({
        let body = body(nodes());
        let element = markup().map(|Markup { span, nodes, .. }| {
            ArmBody::Element(Body {
                span,
                nodes,
                is_closed: true,
            })
        });
        let arm_body = production!(body.map(ArmBody::Braced).or(element));
        let repetition = clauses(Kind::FusionFor, body).or(clauses(Kind::FusionWhile, body));
        choice((
            clauses(Kind::FusionIf, body).map(|branches| Node::If(Box::new(If { branches }))),
            repetition.map(|clauses| Node::Loop(Box::new(Loop { clauses }))),
            matching(arm_body).map(|matching| Node::Match(Box::new(matching))),
            binding(),
            clause(Kind::FusionElse, body).map(|clause| Node::StrayElse(Box::new(clause))),
        ))
    })
}

/// `@if a { b="c" } @else { … }` or `@match a { … }`, in a start tag.
pub(super) fn among_attributes<'t>() -> impl Rule<'t, Attribute> {
    production!({
        let body = body(attributes());
        choice((
            clauses(Kind::FusionIf, body).map(|branches| Attribute::If(Box::new(If { branches }))),
            matching(body.map(ArmBody::Braced))
                .map(|matching| Attribute::Match(Box::new(matching))),
            clause(Kind::FusionElse, body).map(|clause| Attribute::StrayElse(Box::new(clause))),
        ))
    })
}

/// `@let a = b;`.
fn binding<'t>() -> impl Rule<'t, Node> {
    production!(
        group((
            token(Kind::FusionLet),
            code(),
            closer(Kind::FusionSemicolon)
        ))
        .map(|(keyword, code, (_, is_closed))| Node::Let(Box::new(Let {
            keyword,
            code,
            is_closed
        })))
    )
}

/// `{ … }`.
fn body<'t, T>(items: impl Rule<'t, Vec<T>>) -> impl Rule<'t, Body<T>> {
    production!(
        group((
            token(Kind::FusionBodyOpen),
            items,
            closer(Kind::FusionBodyClose)
        ))
        .map(|(open, nodes, (close, is_closed))| Body {
            span: open.to(close),
            nodes,
            is_closed
        })
    )
}

/// `@if a { … }`, with any `keyword`.
fn clause<'t, T>(keyword: Kind, body: impl Rule<'t, Body<T>>) -> impl Rule<'t, Clause<T>> {
    production!({
        let body = body.map(Some).or(token(Kind::Missing).map(|_| None));
        group((token(keyword), code().or_not(), body)).map(|(keyword, head, body)| Clause {
            keyword,
            head,
            body,
        })
    })
}

/// The same, and each `@else` after it.
fn clauses<'t, T>(keyword: Kind, body: impl Rule<'t, Body<T>>) -> impl Rule<'t, Vec<Clause<T>>> {
    production!(
        clause(keyword, body)
            .map(|first| vec![first])
            .foldl(clause(Kind::FusionElse, body).repeated(), push)
    )
}

/// `@match value { Some(n) if n > 1 => <b>{n}</b>, _ => { few } }`.
fn matching<'t, T>(arm_body: impl Rule<'t, ArmBody<T>>) -> impl Rule<'t, Match<T>> {
    production!({
        let arms = production!(
            empty()
                .map(|()| Vec::new())
                .foldl(arm(arm_body).repeated(), push)
        );
        let braces = body(arms).map(Some).or(token(Kind::Missing).map(|_| None));
        group((token(Kind::FusionMatch), code(), braces)).map(|(keyword, head, braces)| {
            let (braces, arms, is_closed) = match braces {
                Some(body) => (Some(body.span), body.nodes, body.is_closed),
                None => (None, Vec::new(), false),
            };
            Match {
                keyword,
                head,
                braces,
                arms,
                is_closed,
            }
        })
    })
}

/// `Some(n) => <b>{n}</b>,`.
fn arm<'t, T>(body: impl Rule<'t, ArmBody<T>>) -> impl Rule<'t, Arm<T>> {
    production!({
        let body = token(Kind::FusionArrow)
            .ignore_then(body.or(code().map(ArmBody::Code)))
            .or(token(Kind::Missing).map(|_| ArmBody::NoArrow));
        group((code(), body, token(Kind::FusionComma).or_not()))
            .map(|(pattern, body, _)| Arm { pattern, body })
    })
}
