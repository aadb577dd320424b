//! A walk over every element and expression, wherever it is nested.

use crate::tree::{Attribute, Code, Element, Embedded, Expression, Node, Value};

/// What a walk comes to.
#[derive(Clone, Copy)]
pub enum Visited<'t> {
    /// An element, a fragment or a component, before all that is in it.
    Element(&'t Element),
    /// An expression, before all that is in it.
    Expression(&'t Expression),
}

type Visit<'v, 't> = &'v mut dyn FnMut(Visited<'t>);

impl Expression {
    /// Calls `visit` with this and all that is in it, in source order.
    pub fn walk<'t>(&'t self, visit: Visit<'_, 't>) {
        visit(Visited::Expression(self));
        match self {
            Self::Markup(markup) => nodes(&markup.nodes, visit),
            Self::String(text) | Self::Style(text) | Self::Selector(text) => holes(text, visit),
            Self::MethodAt(_) => {}
        }
    }
}

fn holes<'t>(text: &'t Embedded, visit: Visit<'_, 't>) {
    text.holes.iter().for_each(|hole| code(&hole.code, visit));
}

fn code<'t>(code: &'t Code, visit: Visit<'_, 't>) {
    code.nested.iter().for_each(|nested| nested.walk(visit));
}

fn body<'t>(head: Option<&'t Code>, content: &'t [Node], visit: Visit<'_, 't>) {
    head.into_iter().for_each(|head| code(head, visit));
    nodes(content, visit);
}

fn nodes<'t>(nodes: &'t [Node], visit: Visit<'_, 't>) {
    for node in nodes {
        match node {
            Node::Element(inner) => element(inner, visit),
            Node::Hole(hole) => code(&hole.code, visit),
            Node::Raw(raw) => holes(raw, visit),
            Node::Let(binding) => code(&binding.code, visit),
            Node::If(chain) => (chain.branches.iter())
                .for_each(|branch| body(branch.head.as_ref(), branch.nodes(), visit)),
            Node::Loop(clause) => body(clause.head.as_ref(), clause.nodes(), visit),
            Node::Match(matching) => {
                code(&matching.head, visit);
                (matching.arms.iter()).for_each(|arm| body(Some(&arm.pattern), arm.nodes(), visit));
            }
            _ => {}
        }
    }
}

fn element<'t>(element: &'t Element, visit: Visit<'_, 't>) {
    visit(Visited::Element(element));
    for attribute in &element.attributes {
        match attribute {
            Attribute::Named(named) => match &named.value {
                Value::Hole(hole) => code(&hole.code, visit),
                Value::Expression(expression) => expression.walk(visit),
                _ => {}
            },
            Attribute::Spread(hole) => code(&hole.code, visit),
            _ => {}
        }
    }
    nodes(&element.children, visit);
}
