//! `@if`, `@for`, `@while`, `@match` and `@let`, which write to the same builder.

use fusion_syntax::tree::{ArmBody, Clause, Let, Loop, Match, Node};

use super::{Lowerer, Surroundings};
use crate::form::{self, Aside, Branch, Step, Test};

/// Lowers what a body holds, which may be repeated.
pub(super) type Contents<'c, 's, T> = &'c dyn Fn(&mut Lowerer<'s>, &[T], bool);

impl<'s> Lowerer<'s> {
    /// Lowers `node` if it is control flow, with `contents` for its bodies.
    pub(super) fn control_flow(&mut self, node: &Node, contents: Contents<'_, 's, Node>) {
        match node {
            Node::If(chain) => self.branches(&chain.branches, contents),
            Node::Loop(repetition) => self.repetition(repetition, contents),
            Node::Match(matching) => self.matching(matching, contents),
            Node::Let(binding) => self.binding(binding),
            _ => {}
        }
    }

    pub(super) fn branches<T>(&mut self, clauses: &[Clause<T>], contents: Contents<'_, 's, T>) {
        let branches = self.lowered_branches(clauses, contents);
        if !branches.is_empty() {
            self.push(Step::If(branches));
        }
    }

    pub(super) fn lowered_branches<T>(
        &mut self,
        clauses: &[Clause<T>],
        contents: Contents<'_, 's, T>,
    ) -> Vec<Branch> {
        let mut branches = Vec::with_capacity(clauses.len());
        for clause in clauses {
            let Some(body) = &clause.body else { break };
            let test = clause
                .head
                .as_ref()
                .map_or(Test::Else, |head| Test::Rust(self.code(head)));
            let body = self.block(body.span, |this| contents(this, &body.nodes, false));
            branches.push(Branch {
                at: Aside(clause.keyword),
                test,
                body,
            });
            if clause.head.is_none() {
                break;
            }
        }
        branches
    }

    fn repetition(&mut self, Loop { clauses }: &Loop, contents: Contents<'_, 's, Node>) {
        let [
            Clause {
                keyword,
                head: Some(head),
                body: Some(body),
            },
            otherwise @ ..,
        ] = &clauses[..]
        else {
            return;
        };
        let around = Surroundings {
            is_loop_body: true,
            loop_depth: self.around.loop_depth + 1,
            ..self.around
        };
        let (head, body) = self.within(around, |this| {
            (
                this.code(head),
                this.block(body.span, |this| contents(this, &body.nodes, true)),
            )
        });
        let otherwise = self.lowered_branches(otherwise, contents);
        let (at, is_for) = (Aside(*keyword), self.text(*keyword) == "@for");
        self.push(Step::Loop(Box::new(form::Loop {
            at,
            is_for,
            head,
            body,
            otherwise,
        })));
    }

    pub(super) fn matching<T>(&mut self, matching: &Match<T>, contents: Contents<'_, 's, T>) {
        let Some(braces) = matching.braces else {
            return;
        };
        let (head, mut arms) = (self.code(&matching.head), Vec::new());
        for arm in &matching.arms {
            let span = match &arm.body {
                ArmBody::Braced(body) | ArmBody::Element(body) => body.span,
                ArmBody::Code(code) => code.span,
                ArmBody::NoArrow => continue,
            };
            let pattern = self.code(&arm.pattern);
            arms.push((
                pattern,
                self.block(span, |this| contents(this, arm.nodes(), false)),
            ));
        }
        let (at, keyword) = (Aside(matching.keyword.to(braces)), Aside(matching.keyword));
        self.push(Step::Match(Box::new(form::Match {
            at,
            keyword,
            head,
            arms,
        })));
    }

    fn binding(&mut self, binding: &Let) {
        if binding.is_closed {
            let rust = self.code(&binding.code);
            self.push(Step::Binding(Aside(binding.keyword), rust.into()));
        }
    }
}
