//! CSS mode: holes, and the bracket that ends a style object or a selector.

use crate::TokenKind;
use crate::css::{Css, token_at};
use crate::lexer::{Lexer, Mode};

impl Lexer<'_> {
    pub(crate) fn css(&mut self, mut state: Css) {
        if self.at > state.end {
            state.end = self.code_end();
        }
        let text = &self.text()[..state.end];
        match (&text[self.at..], state.closer) {
            ([], _) => return self.leave(),
            ([b'$', b'{', ..], _) if state.has_holes => {
                self.frame.mode = Mode::Css(state);
                return self.enter_hole(TokenKind::FusionHoleOpen, 2);
            }
            ([byte, ..], Some(closer))
                if *byte == closer && (state.depth == 0 || closer == b'}') =>
            {
                if state.depth == 0 {
                    self.emit_len(TokenKind::FusionCssClose, 1);
                    return self.leave();
                }
                state.depth -= 1;
            }
            ([b'<', b'/', ..], Some(_)) | ([b';' | b'{' | b'}', ..], Some(b')' | b']')) => {
                return self.leave_unclosed();
            }
            ([b'{', ..], Some(b'}')) => state.depth = state.depth.saturating_add(1),
            _ => {}
        }
        let (kind, end) = token_at(text, self.at, state.has_holes);
        if state.closer != Some(b'}') {
            use TokenKind::{
                CssCloseBracket, CssCloseParen, CssFunction, CssOpenBracket, CssOpenParen,
            };
            match kind {
                CssFunction | CssOpenParen | CssOpenBracket => {
                    state.depth = state.depth.saturating_add(1)
                }
                CssCloseParen | CssCloseBracket => state.depth = state.depth.saturating_sub(1),
                _ => {}
            }
        }
        self.frame.mode = Mode::Css(state);
        self.emit_embedded(kind, end);
    }
}
