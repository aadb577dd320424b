//! Errors in `@if`, `@for`, `@while`, `@match` and `@let`.

use super::{Checker, Surroundings};
use crate::tree::{ArmBody, Attribute, Body, Clause, Code, Element, Let, Loop, Match, Node};
use crate::{HoleShape, Span};

const AT_AS_TEXT: &str = "for an `@` in text, write `{\"@\"}` or `&commat;`";

/// What the bodies of control flow hold: markup, or the attributes of an element.
pub(super) trait Item: Sized {
    /// What an arm's body must be, and how to write one.
    const ARM: [&str; 2];

    fn check(checker: &mut Checker, items: &[Self], element: Option<&Element>);

    /// Checks the body of an arm that has no braces.
    fn check_root(_: &mut Checker, _: &[Self]) {}
}

impl Item for Node {
    const ARM: [&str; 2] = [
        "markup",
        "write `pattern => { markup }` or `pattern => <element/>`; for a value, `pattern => { {value} }`",
    ];

    fn check(checker: &mut Checker, items: &[Self], _: Option<&Element>) {
        checker.nodes(items);
    }

    fn check_root(checker: &mut Checker, items: &[Self]) {
        checker.one_root(items);
    }
}

impl Item for Attribute {
    const ARM: [&str; 2] = [
        "attributes in braces",
        "write `pattern => { name=\"value\" }`",
    ];

    fn check(checker: &mut Checker, items: &[Self], element: Option<&Element>) {
        element
            .into_iter()
            .for_each(|element| checker.attribute_list(element, items));
    }
}

impl Checker<'_> {
    /// Checks the branches of an `@if`, or those after a loop. They may be in the tag of an `element`.
    pub(super) fn branches<T: Item>(&mut self, branches: &[Clause<T>], element: Option<&Element>) {
        for (index, branch) in branches.iter().enumerate() {
            self.clause(branch, self.place, element);
            if let Some(previous) = branches[..index]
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

    pub(super) fn stray_else<T: Item>(&mut self, clause: &Clause<T>, element: Option<&Element>) {
        let help = format!("put it right after the `}}` of an `@if` or a loop; {AT_AS_TEXT}");
        self.report(
            "stray_else",
            clause.keyword,
            "this `@else` follows no `@if`",
            help,
        );
        T::check(self, clause.nodes(), element);
    }

    pub(super) fn repetition(&mut self, Loop { clauses }: &Loop) {
        let [clause, otherwise @ ..] = &clauses[..] else {
            return;
        };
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
            Surroundings {
                in_loop: true,
                open_tag: None,
                ..self.place
            },
            None,
        );
        self.branches(otherwise, None);
    }

    fn clause<T: Item>(
        &mut self,
        clause: &Clause<T>,
        inside: Surroundings,
        element: Option<&Element>,
    ) {
        let Some(body) = &clause.body else {
            return self.missing_body(clause.keyword);
        };
        if let Some(head) = &clause.head {
            self.head(clause.keyword, head);
        }
        self.within(inside, |checker| checker.body(body, element));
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

    fn body<T: Item>(&mut self, body: &Body<T>, element: Option<&Element>) {
        if !body.is_closed {
            self.unclosed_body(body.span);
        }
        let body_end = Some(body.span.end());
        self.within(
            Surroundings {
                body_end,
                ..self.place
            },
            |checker| T::check(checker, &body.nodes, element),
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

    pub(super) fn matching<T: Item>(&mut self, matching: &Match<T>, element: Option<&Element>) {
        let [what, help] = T::ARM;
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
                ArmBody::Braced(body) => self.body(body, element),
                ArmBody::Element(body) => T::check_root(self, &body.nodes),
                ArmBody::Code(code) => {
                    let span = Some(code.span.trim(self.source))
                        .filter(|span| !span.is_empty())
                        .unwrap_or(pattern);

                    self.report(
                        "bad_arm",
                        span,
                        format!("the body of an arm must be {what}"),
                        help,
                    );
                }
                ArmBody::NoArrow => {
                    self.report(
                        "bad_arm",
                        pattern,
                        "this arm has no `=>`",
                        help.split(';').next().unwrap_or(help),
                    );
                    continue;
                }
            }
            self.code(&arm.pattern);
        }
    }

    pub(super) fn binding(&mut self, binding: &Let) {
        if !binding.is_closed || !self.source[binding.code.span.end()..].starts_with(';') {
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
