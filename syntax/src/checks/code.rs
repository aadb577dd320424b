//! Errors in the Rust inside a template, as far as they would spoil the code around it.

use fusion_lexer::{Entry, Lexer, Purpose, TokenKind};

use super::{Checker, Surroundings};
use crate::literal::without_string_escapes;
use crate::tree::{Code, Hole};
use crate::{HoleShape, Span};

impl Checker<'_> {
    pub(super) fn hole(&mut self, hole: &Hole) {
        self.format_spec(&hole.code);
        if hole.is_closed {
            return self.code(&hole.code);
        }
        let opener = Span::new(hole.span.start(), hole.code.span.start());
        let help = "close it with `}`; for a brace in text, write `{\"{\"}` or `&lbrace;`";
        self.report("unclosed_hole", opener, "this hole is never closed", help);
    }

    pub(super) fn hole_with_value(&mut self, hole: &Hole) {
        if self.has_habit(hole) {
            return;
        }
        self.hole(hole);
        if hole.is_closed && hole.code.shape(self.source) == HoleShape::Empty {
            self.report(
                "empty_hole",
                hole.span,
                "this hole is empty, and a value is needed here",
                "put an expression in it",
            );
        }
    }

    pub(super) fn holes_with_values(&mut self, holes: &[Hole]) {
        for hole in holes {
            self.hole_with_value(hole);
        }
    }

    pub(super) fn code(&mut self, code: &Code) {
        if code.is_escaped {
            return self.escaped_code(code.span);
        }
        self.brackets(code);
        let has_own_loop = self.place.in_loop && self.jumps(code);
        if !code.nested.is_empty() {
            let place = Surroundings {
                in_loop: self.place.in_loop && !has_own_loop,
                ..self.place
            };
            self.within(place, |checker| {
                code.nested
                    .iter()
                    .for_each(|nested| checker.expression(nested))
            });
        }
    }

    /// Code with `\"` for its quotes is not source text, so nothing in it is parsed.
    fn escaped_code(&mut self, span: Span) {
        let code = without_string_escapes(self.text(span));
        if Lexer::new(&code, Entry::Fusion, Purpose::Compile)
            .any(|token| token.kind != TokenKind::Code)
        {
            let help = "write the string as `@r#\"…\"#`, where quotes need no backslash";
            self.report(
                "bad_escape",
                span,
                "a hole with `\\\"` in it can hold only plain Rust",
                help,
            );
        }
    }

    fn brackets(&mut self, code: &Code) {
        let is_bracket = |byte| matches!(byte, b'(' | b')' | b'[' | b']');
        let has_bracket = |run: Span| self.text(run).bytes().any(is_bracket);
        if code.nested.is_empty() && !has_bracket(code.span) || !code.rust_runs().any(has_bracket) {
            return;
        }
        let mut open = Vec::new();
        for token in code.tokens(self.source) {
            let span = Span::new(token.start, token.end);
            let opener = match self.text(span) {
                "(" | "[" | "{" => {
                    open.push(span);
                    continue;
                }
                ")" => "(",
                "]" => "[",
                "}" => "{",
                _ => continue,
            };
            if open.pop_if(|last| self.text(*last) == opener).is_none() {
                if open.is_empty() {
                    let message = format!("this `{}` closes nothing", self.text(span));
                    return self.report("unbalanced_bracket", span, message, "take it out");
                }
                break;
            }
        }
        if let Some(&span) = open.last() {
            let message = format!("this `{}` is never closed", self.text(span));
            self.report(
                "unbalanced_bracket",
                span,
                message,
                "add the bracket that closes it",
            );
        }
    }

    /// Reports a `break` or `continue` that would leave a tag open. Gives whether `code` has a
    /// loop of its own, after which only rustc can tell what they belong to.
    fn jumps(&mut self, code: &Code) -> bool {
        let has_word = |run: Span| {
            let text = self.text(run);
            let has = |word| fusion_rules::has_part(text, word);
            // A loop of its own matters only to a jump, or to markup in it.
            has("break") || has("continue") || !code.nested.is_empty()
        };
        if !code.rust_runs().any(has_word) {
            return false;
        }
        let mut tokens = code
            .tokens(self.source)
            .map(|token| Span::new(token.start, token.end))
            .peekable();
        while let Some(span) = tokens.next() {
            let has_label = tokens
                .peek()
                .is_some_and(|&next| self.text(next).starts_with('\''));
            match (self.text(span), self.place.open_tag) {
                ("for" | "while" | "loop", _) => return true,
                (jump @ ("break" | "continue"), Some(tag)) if !has_label => {
                    let help = "move it out of the element, so that it is directly in the loop or in an `@if` there";
                    self.report_pair(
                        "jump_in_element",
                        span,
                        format!("this `{jump}` would leave an element open"),
                        help,
                        (tag, "this element would have no end tag"),
                    );
                }
                _ => {}
            }
        }
        false
    }
}
