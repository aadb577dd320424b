//! Errors in `@if`, `@for`, `@while`, `@match` and `@let`.

use super::{Checker, Place};
use crate::tree::{ArmBody, Body, Clause, Code, If, Let, Match};
use crate::{HoleShape, Span};

const AT_AS_TEXT: &str = "for an `@` in text, write `{\"@\"}` or `&commat;`";

impl Checker<'_> {
    pub(super) fn branches(&mut self, chain: &If) {
        for (index, branch) in chain.branches.iter().enumerate() {
            self.clause(branch, self.place);
            if let Some(previous) = chain.branches[..index]
                .last()
                .filter(|previous| previous.head.is_none())
            {
                self.report_pair(
                    "stray_else",
                    branch.keyword,
                    "nothing can follow a plain `@else`",
                    "move this branch before it",
                    (previous.keyword, "this takes every case that is left"),
                );
            }
        }
    }

    pub(super) fn stray_else(&mut self, clause: &Clause) {
        let help = format!("put it right after the `}}` of an `@if`; {AT_AS_TEXT}");
        self.report(
            "stray_else",
            clause.keyword,
            "this `@else` follows no `@if`",
            help,
        );
        self.nodes(clause.nodes());
    }

    pub(super) fn repetition(&mut self, clause: &Clause) {
        if let (Some(head), "@for") = (&clause.head, self.text(clause.keyword))
            && !head
                .tokens(self.source)
                .any(|token| &self.source[token.range()] == "in")
        {
            let help = format!("write `@for item in items {{ … }}`; {AT_AS_TEXT}");
            return self.report("bad_head", clause.keyword, "this `@for` has no `in`", help);
        }
        self.clause(
            clause,
            Place {
                in_loop: true,
                open_tag: None,
                ..self.place
            },
        );
    }

    fn clause(&mut self, clause: &Clause, inside: Place) {
        let Some(body) = &clause.body else {
            return self.missing_body(clause.keyword);
        };
        if let Some(head) = &clause.head {
            self.head(clause.keyword, head);
        }
        self.within(inside, |checker| checker.body(body));
    }

    fn missing_body(&mut self, keyword: Span) {
        let message = format!("`{}` needs a body in braces", self.text(keyword));
        self.report(
            "missing_body",
            keyword,
            message,
            format!("add `{{ … }}`; {AT_AS_TEXT}"),
        );
    }

    fn head(&mut self, keyword: Span, head: &Code) {
        if head.tokens(self.source).next().is_none() && head.nested.is_empty() {
            let message = format!(
                "`{}` needs an expression before its body",
                self.text(keyword)
            );
            self.report(
                "bad_head",
                keyword,
                message,
                "write it as in Rust, as in `@if ready { … }`",
            );
        }
        self.code(head);
    }

    fn body(&mut self, body: &Body) {
        if !body.is_closed {
            self.unclosed_body(body.span);
        }
        let body_end = Some(body.span.end());
        self.within(
            Place {
                body_end,
                ..self.place
            },
            |checker| checker.nodes(&body.nodes),
        );
    }

    fn unclosed_body(&mut self, braces: Span) {
        let opener = Span::new(braces.start(), braces.start() + 1);
        self.report_pair(
            "unclosed_body",
            opener,
            "this body is never closed",
            "add `}`",
            (
                Span::new(braces.end(), braces.end()),
                "expected `}` before this",
            ),
        );
    }

    pub(super) fn matching(&mut self, matching: &Match) {
        const ARM_FORMS: &str = "write `pattern => { markup }` or `pattern => <element/>`";
        let Some(braces) = matching.braces else {
            return self.missing_body(matching.keyword);
        };
        self.head(matching.keyword, &matching.head);
        if !matching.is_closed {
            self.unclosed_body(braces);
        }
        for arm in &matching.arms {
            let pattern = arm.pattern.span.trim(self.source);
            match &arm.body {
                ArmBody::Braced(body) => self.body(body),
                ArmBody::Element(markup) => self.one_root(markup),
                ArmBody::Code(code) => {
                    let span = Some(code.span.trim(self.source))
                        .filter(|span| !span.is_empty())
                        .unwrap_or(pattern);
                    let help = format!("{ARM_FORMS}; for a value, `pattern => {{ {{value}} }}`");
                    self.report("bad_arm", span, "the body of an arm must be markup", help);
                }
                ArmBody::NoArrow => {
                    self.report("bad_arm", pattern, "this arm has no `=>`", ARM_FORMS);
                    continue;
                }
            }
            self.code(&arm.pattern);
        }
    }

    pub(super) fn binding(&mut self, binding: &Let) {
        if !binding.is_closed {
            let help = format!("write `@let name = value;`; {AT_AS_TEXT}");
            self.report(
                "missing_semicolon",
                binding.keyword,
                "this `@let` has no `;` at its end",
                help,
            );
        } else if binding.code.shape(self.source) == HoleShape::Empty {
            self.report(
                "bad_head",
                binding.keyword,
                "this `@let` binds nothing",
                "write `@let name = value;`",
            );
        } else {
            self.code(&binding.code);
        }
    }
}
