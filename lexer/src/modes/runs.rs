//! Runs of ordinary Rust and CSS tokens, for display.
//!
//! A step loads and stores its mode's state, which costs more than most tokens do. So these read many
//! at once, and leave each token that may change the mode to the mode's own step.

use crate::css::{self, Css};
use crate::lexer::{Lexer, Mode, Purpose};
use crate::rust::ending::Ending;
use crate::rust::state::{Expects, Rust};
use crate::rust::tokens::{is_keyword, token_at};
use crate::{Token, TokenKind};

/// How many tokens a run has at most, so that they stay in the cache.
const LONGEST_RUN: usize = 256;
/// A shebang starts before this, even after a byte order mark.
const PAST_SHEBANG: usize = 4;

impl Lexer<'_> {
    /// Reads Rust up to a token that may open something. Gives whether it read any.
    #[inline]
    pub(super) fn rust_run(&mut self, mut state: Rust) -> bool {
        if self.purpose == Purpose::Compile
            || state.ending != Ending::File
            || self.at < PAST_SHEBANG
        {
            return false;
        }
        let (text, mut at) = (self.text(), self.at);
        while at < text.len()
            && self.ready.len() < LONGEST_RUN
            && state.expects != Expects::MacroBody
        {
            let (kind, end) = match text[at] {
                b'<' | b'@' | b'`' if state.allows_markup => break,
                _ => token_at(text, at),
            };
            let kind = match kind {
                TokenKind::RustWhitespace | TokenKind::RustComment | TokenKind::RustDocComment => {
                    kind
                }
                TokenKind::RustIdentifier => {
                    state.pass(text, kind, at, end);
                    match is_keyword(&text[at..end]) {
                        true => TokenKind::RustKeyword,
                        false => kind,
                    }
                }
                _ => {
                    state.pass(text, kind, at, end);
                    kind
                }
            };
            self.ready.push(Token {
                kind,
                start: at,
                end,
            });
            at = end;
        }
        self.frame.mode = Mode::Rust(state);
        std::mem::replace(&mut self.at, at) < at
    }

    /// Reads a sheet that no bracket closes, up to any hole. Gives whether it read any.
    #[inline]
    pub(super) fn css_run(&mut self, state: Css) -> bool {
        if self.purpose == Purpose::Compile || state.closer.is_some() {
            return false;
        }
        let (text, mut at) = (&self.text()[..state.end.min(self.frame.limit)], self.at);
        while at < text.len() && self.ready.len() < LONGEST_RUN && text[at] != b'$' {
            let (kind, end) = css::token_at(text, at, state.has_holes);
            self.ready.push(Token {
                kind,
                start: at,
                end,
            });
            at = end;
        }
        std::mem::replace(&mut self.at, at) < at
    }
}
