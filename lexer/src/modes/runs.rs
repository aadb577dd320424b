//! Runs of ordinary Rust, CSS and JavaScript tokens, for display.
//!
//! A step loads and stores its mode's state, which costs more than most tokens do. So these read many
//! at once, and leave each token that may change the mode to the mode's own step.

use crate::css::{self, Css};
use crate::javascript::{self, JavaScript};
use crate::lexer::{Lexer, Mode, Purpose};
use crate::rust::ending::Ending;
use crate::rust::state::{Expects, Rust};
use crate::rust::tokens::{is_keyword, is_trivia, token_at};
use crate::{Token, TokenKind};

use super::rust::may_hold_template;

/// A shebang starts before this, even after a byte order mark.
const PAST_SHEBANG: usize = 4;

/// What takes tokens as they are read.
///
/// It is not a closure, so that it can ask to be inlined at each place that knows the kind of its token.
pub trait TokenSink {
    /// Takes the next token.
    fn token(&mut self, token: Token);
}

impl TokenSink for Vec<Token> {
    #[inline]
    fn token(&mut self, token: Token) {
        self.push(token);
    }
}

/// Gives `sink` a token. Each of the `usual` kinds gets a call of its own, which need not ask for the kind again.
macro_rules! give {
    ($sink:ident, $kind:expr, $start:expr, $end:expr, [$($usual:ident),*]) => {
        match $kind {
            $(TokenKind::$usual => $sink.token(Token { kind: TokenKind::$usual, start: $start, end: $end }),)*
            kind => give_any($sink, Token { kind, start: $start, end: $end }),
        }
    };
}

#[inline(never)]
fn give_any(sink: &mut impl TokenSink, token: Token) {
    sink.token(token);
}

impl Lexer<'_> {
    /// Gives `sink` the ordinary tokens that start in the next `bytes`, if any do.
    #[inline]
    pub(super) fn run(&mut self, bytes: usize, sink: &mut impl TokenSink) {
        let stop = self.frame.limit.min(self.at.saturating_add(bytes));
        match self.frame.mode {
            Mode::Rust(state) if state.ending != Ending::File || self.at < PAST_SHEBANG => {}
            Mode::Rust(state) if state.allows_markup => self.rust_run(state, stop, sink),
            Mode::Rust(state)
                if matches!(state.expects, Expects::AfterWord | Expects::MacroBody) => {}
            Mode::Rust(_) => self.plain_rust_run(stop, sink),
            Mode::Css(state) if state.closer.is_none() => self.css_run(state, stop, sink),
            Mode::JavaScript(state) => self.javascript_run(state, stop, sink),
            _ => {}
        }
    }

    /// Reads Rust up to a token that may open something.
    fn rust_run(&mut self, mut state: Rust, stop: usize, sink: &mut impl TokenSink) {
        let (text, mut at) = (self.text(), self.at);
        while at < stop
            && state.expects != Expects::MacroBody
            && !matches!(text[at], b'<' | b'@' | b'`')
        {
            let (mut kind, end) = token_at(text, at);
            if !is_trivia(kind) {
                state.pass(text, kind, at, end);
            }
            if kind == TokenKind::RustIdentifier && is_keyword(&text[at..end]) {
                kind = TokenKind::RustKeyword;
            }
            give!(sink, kind, at, end, [RustWhitespace]);
            at = end;
        }
        (self.frame.mode, self.at) = (Mode::Rust(state), at);
    }

    /// Reads Rust that has no markup of its own, up to the name of a macro that may have some. Only that needs any state.
    fn plain_rust_run(&mut self, stop: usize, sink: &mut impl TokenSink) {
        let (text, mut at) = (self.text(), self.at);
        while at < stop {
            let (kind, end) = match token_at(text, at) {
                (TokenKind::RustIdentifier, end) if is_keyword(&text[at..end]) => {
                    (TokenKind::RustKeyword, end)
                }
                (TokenKind::RustIdentifier, end) if may_hold_template(&text[at..end]) => break,
                token => token,
            };
            give!(
                sink,
                kind,
                at,
                end,
                [RustWhitespace, RustPunctuation, RustIdentifier, RustKeyword]
            );
            at = end;
        }
        self.at = at;
    }

    /// Reads a sheet that no bracket closes, up to any hole.
    fn css_run(&mut self, state: Css, stop: usize, sink: &mut impl TokenSink) {
        let (text, mut at) = (&self.text()[..state.end.min(self.frame.limit)], self.at);
        while at < stop.min(text.len()) && text[at] != b'$' {
            let (kind, end) = css::token_at(text, at, state.has_holes);
            sink.token(Token {
                kind,
                start: at,
                end,
            });
            at = end;
        }
        self.at = at;
    }

    /// Reads a script up to what may be a hole, a template literal or the end of a substitution.
    fn javascript_run(&mut self, mut state: JavaScript, stop: usize, sink: &mut impl TokenSink) {
        let (text, mut at) = (&self.text()[..state.end.min(self.frame.limit)], self.at);
        let (is_strict, brackets) = (
            self.purpose == Purpose::Strict,
            &mut self.open_javascript_brackets,
        );
        while at < stop.min(text.len()) && text[at] != b'`' {
            if state.has_holes && text[at] == b'$' || state.in_substitution && text[at] == b'}' {
                break;
            }
            let allows_regex = state.context.allows_regex() && !is_strict;
            let (kind, end) = javascript::tokens::token_at(text, at, allows_regex, state.has_holes);
            let is_nested = brackets.len() > state.outer_brackets;
            let kind = state.context.pass(kind, text, at..end, brackets, is_nested);
            give!(
                sink,
                kind,
                at,
                end,
                [JsWhitespace, JsPunctuation, JsIdentifier, JsKeyword]
            );
            at = end;
        }
        (self.frame.mode, self.at) = (Mode::JavaScript(state), at);
    }
}

#[cfg(test)]
mod tests;
