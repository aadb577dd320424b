//! Clippy's lints on the shape of an `if` or a `match`, which would ask for what markup cannot say,
//! or says no better. Only those that could apply are named, so most control flow needs no attribute.

use std::collections::HashSet;

use fusion_parser::Span;
use fusion_parser::tree::{ArmBody, If, Match, Node};

pub(super) fn of_if(source: &str, chain: &If) -> Vec<&'static str> {
    let branches = &chain.branches;
    let bodies = branches.iter().flat_map(|branch| &branch.body);
    let mut heads = branches.iter().flat_map(|branch| &branch.head);
    let (last, has_else) = (&branches[branches.len() - 1], branches.len() > 1);
    let ends_in_else = last.head.is_none();
    let is_nested = may_be_only_control_flow(source, last.nodes());
    let may_leave = |text: &str| {
        let words = ["break", "continue", "return", "!(", "exit("];
        words.iter().any(|word| text.contains(word))
    };
    applying([
        ("collapsible_if", is_nested && !ends_in_else),
        ("collapsible_else_if", is_nested && ends_in_else),
        (
            "collapsible_match",
            (branches.iter()).any(|branch| may_be_only_control_flow(source, branch.nodes())),
        ),
        (
            "if_not_else",
            ends_in_else && heads.any(|head| head.span.of(source).contains('!')),
        ),
        (
            "if_same_then_else",
            has_else && has_twins(source, bodies.clone().map(|body| body.span)),
        ),
        (
            "needless_else",
            ends_in_else && last.nodes().iter().all(|node| may_vanish(source, node)),
        ),
        (
            "redundant_else",
            has_else && bodies.clone().any(|body| may_leave(body.span.of(source))),
        ),
    ])
}

pub(super) fn of_match(source: &str, matching: &Match) -> Vec<&'static str> {
    let arms = &matching.arms;
    let bodies = arms.iter().filter_map(|arm| match &arm.body {
        ArmBody::Braced(body) => Some(body.span),
        ArmBody::Element(markup) => Some(markup.span),
        ArmBody::Code(_) | ArmBody::NoArrow => None,
    });
    let mut patterns = arms.iter().map(|arm| arm.pattern.span.of(source).trim());
    applying([
        ("single_match", arms.len() == 2),
        ("single_match_else", arms.len() == 2),
        ("match_same_arms", has_twins(source, bodies)),
        (
            "match_bool",
            patterns.any(|text| text.starts_with("true") || text.starts_with("false")),
        ),
        (
            "collapsible_match",
            (arms.iter()).any(|arm| may_be_only_control_flow(source, arm.nodes())),
        ),
    ])
}

fn applying<const N: usize>(lints: [(&'static str, bool); N]) -> Vec<&'static str> {
    let lints = lints.into_iter();
    lints
        .filter_map(|(name, applies)| applies.then_some(name))
        .collect()
}

/// Whether `node` may generate no statement of its own.
fn may_vanish(source: &str, node: &Node) -> bool {
    match node {
        Node::Text(text) => text.of(source).trim().is_empty(),
        Node::Element(element) => element.name.is_empty(),
        Node::Hole(hole) => hole.span.of(source).contains(['/', '"']),
        Node::LineComment(_) => true,
        _ => false,
    }
}

fn may_be_only_control_flow(source: &str, nodes: &[Node]) -> bool {
    let is_control_flow = |node: &Node| match node {
        Node::If(_) | Node::Match(_) => true,
        Node::Element(element) => {
            element.name.is_empty() && may_be_only_control_flow(source, &element.children)
        }
        Node::Hole(hole) => hole.code.span.of(source).trim_start().starts_with("if "),
        _ => false,
    };
    nodes.iter().any(is_control_flow)
        && (nodes.iter()).all(|node| is_control_flow(node) || may_vanish(source, node))
}

/// Whether two of `bodies` differ only in white space and brackets.
fn has_twins(source: &str, mut bodies: impl Iterator<Item = Span>) -> bool {
    let mut seen = HashSet::new();
    bodies.any(|body| {
        let mut text = body.of(source).as_bytes().to_vec();
        text.retain(|byte| !byte.is_ascii_whitespace() && !b"{}<>/\"".contains(byte));
        !seen.insert(text)
    })
}
