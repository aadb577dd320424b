//! JavaScript mode: template literals, holes, and the tokens between them.

use crate::TokenKind;
use crate::javascript::JavaScript;
use crate::javascript::context::Context;
use crate::javascript::tokens::{template_text_end, token_at, whole_template_end};
use crate::lexer::{Lexer, Mode, Purpose};

/// How many tokens one step reads for the parser, to spread the cost of loading and storing the state. Display has runs.
const TOKENS_PER_STEP: usize = 128;

impl Lexer<'_> {
    pub(crate) fn javascript(&mut self, mut state: JavaScript) {
        if self.at > state.end {
            state.end = self.code_end();
        }
        let text = &self.text()[..state.end];
        let is_strict = self.purpose == Purpose::Strict;
        let count = if self.purpose == Purpose::Compile {
            TOKENS_PER_STEP
        } else {
            1
        };
        for _ in 0..count {
            let at = self.at;
            let is_nested = self.open_javascript_brackets.len() > state.outer_brackets;
            match text[at..] {
                [] => {
                    self.open_javascript_brackets.truncate(state.outer_brackets);
                    return self.leave();
                }
                [b'}', ..] if state.in_substitution && !is_nested => {
                    self.emit_embedded(TokenKind::JsSubstitution, at + 1);
                    return self.leave();
                }
                [b'$', b'{', ..] if state.has_holes => {
                    self.resume_after_operand(state);
                    return self.enter_hole(TokenKind::FusionHoleOpen, 2);
                }
                [b'`', ..] if is_strict => {
                    self.resume_after_operand(state);
                    return self.emit(TokenKind::JsTemplate, whole_template_end(text, at));
                }
                [b'`', ..] => {
                    self.resume_after_operand(state);
                    self.enter_up_to(Mode::JavaScriptTemplate { end: state.end }, state.end);
                    return self.javascript_template(state.end, at + 1);
                }
                _ => {
                    let allows_regex = state.context.allows_regex() && !is_strict;
                    let (kind, end) = token_at(text, at, allows_regex, state.has_holes);
                    let brackets = &mut self.open_javascript_brackets;
                    let kind = state.context.pass(kind, text, at..end, brackets, is_nested);
                    self.emit_embedded(kind, end);
                }
            }
        }
        self.frame.mode = Mode::JavaScript(state);
    }

    fn resume_after_operand(&mut self, mut state: JavaScript) {
        state.context.pass_operand();
        self.frame.mode = Mode::JavaScript(state);
    }

    /// The text of a template literal from `from` on, up to its end or a substitution.
    pub(crate) fn javascript_template(&mut self, end: usize, from: usize) {
        let text = self.text();
        let at = template_text_end(text, from);
        if text.get(at) != Some(&b'$') {
            self.emit_embedded(TokenKind::JsTemplate, text.len().min(at + 1));
            return self.leave();
        }
        self.emit_embedded(TokenKind::JsTemplate, at);
        self.emit_embedded(TokenKind::JsSubstitution, at + 2);
        self.enter(Mode::JavaScript(JavaScript {
            in_substitution: true,
            context: Context::SUBSTITUTION,
            ..JavaScript::up_to(end, false, self.open_javascript_brackets.len())
        }));
    }
}
