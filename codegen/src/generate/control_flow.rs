//! `@if`, `@for`, `@while`, `@match` and `@let`, expanded into the same builder.

use fusion_parser::Span;
use fusion_parser::tree::{ArmBody, Clause, If, Let, Match, Node};

use super::{Generator, Place};
use crate::whitespace::Container;

/// Lints on the shape of an `if`, which would ask for what markup cannot say, or says no better.
const IF_LINTS: &str = "clippy::collapsible_if, clippy::collapsible_else_if, clippy::collapsible_match, \
    clippy::if_not_else, clippy::if_same_then_else, clippy::needless_else, clippy::redundant_else";
const MATCH_LINTS: &str = "clippy::single_match, clippy::single_match_else, clippy::match_same_arms, \
    clippy::match_bool, clippy::collapsible_match";

impl Generator<'_> {
    pub(super) fn branches(&mut self, chain: &If) {
        let is_control_flow = |node: &Node| matches!(node, Node::If(_) | Node::Match(_));
        let first = &chain.branches[0];
        if first.body.is_none() {
            return;
        }
        self.block_statement(first.keyword);
        if chain.branches.len() > 1 || first.nodes().iter().any(is_control_flow) {
            self.allow(IF_LINTS);
        }
        self.clause("if ", first);
        for pair in chain.branches.windows(2) {
            let [previous, branch] = pair else { continue };
            if previous.head.is_none() || branch.body.is_none() {
                break;
            }
            self.out.space_or_line_of(branch.keyword.start());
            self.clause(
                if branch.head.is_some() {
                    "else if "
                } else {
                    "else"
                },
                branch,
            );
        }
    }

    pub(super) fn repetition(&mut self, clause: &Clause) {
        if clause.body.is_none() {
            return;
        }
        self.statement(clause.keyword);
        let keyword = if self.text(clause.keyword) == "@for" {
            "for "
        } else {
            "while "
        };
        let place = Place {
            is_loop_body: true,
            loop_depth: self.place.loop_depth + 1,
            ..self.place
        };
        self.within(place, |this| this.clause(keyword, clause));
    }

    fn clause(&mut self, keyword: &str, clause: &Clause) {
        self.blaming(clause.keyword, |this| this.out.code(keyword));
        if let Some(head) = &clause.head {
            self.code(head);
        }
        self.body(
            clause
                .body
                .as_ref()
                .map_or(clause.keyword, |body| body.span),
            clause.nodes(),
            matches!(keyword, "for " | "while "),
        );
    }

    fn body(&mut self, span: Span, nodes: &[Node], repeats: bool) {
        self.out.space_or_line_of(span.start());
        self.out.code("{");
        self.repeated_nodes(nodes, Container::Body, repeats);
        self.close_block(span, "");
    }

    pub(super) fn matching(&mut self, matching: &Match) {
        let Some(braces) = matching.braces else {
            return;
        };
        self.statement(matching.keyword);
        self.allow(MATCH_LINTS);
        self.blaming(matching.keyword, |this| this.out.code("match "));
        self.code(&matching.head);
        self.out.code(" {");
        for arm in &matching.arms {
            let span = match &arm.body {
                ArmBody::Braced(body) => body.span,
                ArmBody::Element(markup) => markup.span,
                ArmBody::Code(code) => code.span,
                ArmBody::NoArrow => continue,
            };
            self.out.space_or_line_of(arm.pattern.span.start());
            self.code(&arm.pattern);
            self.out.code(" =>");
            self.body(span, arm.nodes(), false);
        }
        self.close_block(braces, "");
    }

    pub(super) fn binding(&mut self, binding: &Let) {
        if binding.is_closed {
            self.statement(binding.keyword);
            self.blaming(binding.keyword, |this| this.out.code("let "));
            self.code(&binding.code);
            self.out.code(";");
        }
    }

    /// Clippy leaves a macro's code alone already.
    fn allow(&mut self, lints: &str) {
        if self.out.is_file() {
            self.out.code(&format!("#[allow({lints})] "));
        }
    }
}
