//! `@if`, `@for`, `@while`, `@match` and `@let`, expanded into the same builder.

mod allowances;

use fusion_parser::Span;
use fusion_parser::tree::{ArmBody, Clause, If, Let, Match, Node};

use super::{Generator, Place};
use crate::whitespace::Container;

impl Generator<'_> {
    pub(super) fn branches(&mut self, chain: &If) {
        let first = &chain.branches[0];
        if first.body.is_none() {
            return;
        }
        self.block_statement(first.keyword);
        self.allow(|source| allowances::of_if(source, chain));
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
        self.allow(|source| allowances::of_match(source, matching));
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
    fn allow(&mut self, lints: impl FnOnce(&str) -> Vec<&'static str>) {
        let lints = self.out.is_file().then(|| lints(self.source));
        if let Some(lints) = lints.filter(|lints| !lints.is_empty()) {
            let lints = lints.join(", clippy::");
            self.out.code(&format!(
                "#[allow(clippy::allow_attributes, clippy::{lints}, reason = \"markup\")] "
            ));
        }
    }
}
