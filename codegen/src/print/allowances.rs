//! Clippy's lints on the shape of an `if` or a `match`, which would ask for what markup cannot say,
//! or says no better. Only those that could apply are named, so most control flow needs no attribute.

use std::collections::HashSet;

use fusion_analysis::form::{Block, Branch, Match, Step, Test};

use super::Printer;

impl Printer<'_, '_> {
    pub(super) fn allow_for_if(&mut self, branches: &[Branch]) {
        // Clippy leaves a macro's code alone already.
        let (
            [
                Branch {
                    test: Test::Rust(_) | Test::Singular(_),
                    ..
                },
                ..,
            ],
            Some(last),
            true,
        ) = (branches, branches.last(), self.out.is_file())
        else {
            return;
        };
        let bodies = || branches.iter().map(|branch| &branch.body);
        let (has_else, ends_in_else) = (branches.len() > 1, last.test == Test::Else);
        let is_nested = self.is_only_control_flow(&last.body);
        let is_negated = |branch: &Branch| matches!(&branch.test, Test::Rust(head) if self.text(*head.at).contains('!'));
        let may_leave = |body| {
            self.code_of(body).any(|step| {
                !matches!(
                    step,
                    Step::Constant(..) | Step::Call(_) | Step::Hole(..) | Step::Component(_)
                )
            })
        };
        self.allow_here([
            ("collapsible_if", is_nested && !ends_in_else),
            ("collapsible_else_if", is_nested && ends_in_else),
            (
                "collapsible_match",
                bodies().any(|body| self.is_only_control_flow(body)),
            ),
            (
                "if_not_else",
                ends_in_else && branches.iter().any(is_negated),
            ),
            ("if_same_then_else", has_else && self.has_twins(bodies())),
            (
                "needless_else",
                ends_in_else && self.code_of(&last.body).next().is_none(),
            ),
            ("redundant_else", has_else && bodies().any(may_leave)),
        ]);
    }

    /// For `if { the loop; whether it ran } {} else …`.
    pub(super) fn allow_for_empty_loop(&mut self) {
        let lints = [
            "blocks_in_conditions",
            "collapsible_else_if",
            "if_same_then_else",
            "needless_else",
            "redundant_else",
        ];
        self.allow_here(lints.map(|lint| (lint, self.out.is_file())));
    }

    pub(super) fn allow_for_match(&mut self, Match { arms, .. }: &Match) {
        if !self.out.is_file() {
            return;
        }
        let bodies = || arms.iter().map(|(_, body)| body);
        let is_bool = |text: &str| text.starts_with("true") || text.starts_with("false");
        self.allow_here([
            ("single_match", arms.len() == 2),
            ("single_match_else", arms.len() == 2),
            ("match_same_arms", self.has_twins(bodies())),
            (
                "match_bool",
                arms.iter()
                    .any(|(pattern, _)| is_bool(self.text(*pattern.at).trim())),
            ),
            (
                "collapsible_match",
                bodies().any(|body| self.is_only_control_flow(body)),
            ),
        ]);
    }

    fn allow_here<const N: usize>(&mut self, lints: [(&str, bool); N]) {
        let lints: Vec<&str> = lints
            .into_iter()
            .filter_map(|(name, applies)| applies.then_some(name))
            .collect();
        if !lints.is_empty() {
            let lints = lints.join(", clippy::");
            self.out.code(&format!(
                "#[allow(clippy::allow_attributes, clippy::{lints}, reason = \"markup\")] "
            ));
        }
    }

    /// The steps of `block` that are printed as something.
    fn code_of<'b>(&self, block: &'b Block) -> impl Iterator<Item = &'b Step> {
        let is_gap = |step: &Step| matches!(step, Step::Constant(_, constant) if self.form.constants.text(*constant).is_empty());
        block.steps.iter().filter(move |step| !is_gap(step))
    }

    fn is_only_control_flow(&self, block: &Block) -> bool {
        let mut steps = self.code_of(block);
        let is_control_flow = match steps.next() {
            Some(Step::Block(inner)) => self.is_only_control_flow(inner),
            step => matches!(
                step,
                Some(Step::If(_) | Step::Match(_) | Step::NoValue(..) | Step::BlockStatement(..))
            ),
        };
        is_control_flow && steps.next().is_none()
    }

    /// Whether two of `bodies` have the same constants, and the same Rust but for its white space.
    fn has_twins<'b>(&self, mut bodies: impl Iterator<Item = &'b Block>) -> bool {
        let mut seen = HashSet::new();
        bodies.any(|body| {
            let constants = (body.constants.clone()).map(|id| self.form.constants.text(id));
            let rust = self.form.rust[body.rust.clone()]
                .iter()
                .flat_map(|span| self.text(*span).split_whitespace());
            !seen.insert(constants.chain(rust).collect::<String>())
        })
    }
}
