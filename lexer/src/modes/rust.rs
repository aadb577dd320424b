//! Rust mode, and the ways into it and out of it.

use fusion_rules::WordSet;

use crate::css::Css;
use crate::format_spec::format_spec_end;
use crate::lexer::{Lexer, Mode, Purpose};
use crate::markup::Arms;
use crate::rust::ending::Ending;
use crate::rust::markup_start::{
    macro_body_end, opens_literal, opens_markup, opens_markup_after_operand,
};
use crate::rust::state::{Expects, Rust};
use crate::rust::tokens::{is_keyword, is_trivia, token_at};
use crate::rust::unexpected_markup::{has_attribute, is_whole_element};
use crate::scan::{line_end, raw_string, skip_space, skip_while};
use crate::{RustTokens, Scope, TokenKind};

/// Whether a macro called `name` may have a template for its body.
#[inline]
pub(super) fn may_hold_template(name: &[u8]) -> bool {
    static NAMES: WordSet = WordSet::new(&["html", "css", "selector", "url"]);
    NAMES.contains(name)
}

/// What a `<`, `@` or backtick opens.
#[derive(Clone, Copy)]
enum Opening {
    Markup,
    /// Markup after an operand, where a `;` is missing.
    UnseparatedMarkup,
    Literal,
    Method,
}

impl Lexer<'_> {
    pub(crate) fn rust(&mut self, mut state: Rust) {
        let text = self.text();
        let mut at = self.at;
        if state.ending == Ending::BareValue && state.expects == Expects::Operator {
            self.mark(TokenKind::FusionHoleClose);
            return self.leave();
        }
        while at < text.len() {
            let (kind, end) = if at < 4 {
                self.first_rust_token(at)
            } else {
                token_at(text, at)
            };
            if !is_trivia(kind) {
                if state.ending != Ending::File && state.ends_at(self.source, text, at, end) {
                    self.emit(TokenKind::Code, at);
                    return self.leave_rust(state);
                }
                if matches!(text[at], b'<' | b'@' | b'`')
                    && let Some(opening) = self.opening_at(&state, at, end)
                {
                    self.emit(TokenKind::Code, at);
                    return self.open(state, opening);
                }
                let opens_macro = state.expects == Expects::MacroBody;
                state.pass(text, kind, at, end);
                if opens_macro
                    && self.purpose == Purpose::Display
                    && matches!(text[at], b'(' | b'[' | b'{')
                {
                    self.frame.mode = Mode::Rust(state);
                    self.emit(kind, end);
                    return self.enter_macro_body(state.last_word(text));
                }
            }
            if self.purpose != Purpose::Compile {
                let is_keyword = kind == TokenKind::RustIdentifier && is_keyword(&text[at..end]);
                self.emit(
                    if is_keyword {
                        TokenKind::RustKeyword
                    } else {
                        kind
                    },
                    end,
                );
                self.frame.mode = Mode::Rust(state);
                return;
            }
            at = skip_while(text, end, |byte| byte == b' ' || byte == b'\n');
        }
        self.emit(TokenKind::Code, at);
    }

    /// Near the start of a file, after any byte order mark, a shebang may stand.
    fn first_rust_token(&self, at: usize) -> (TokenKind, usize) {
        let text = self.text();
        if matches!(&text[..at], b"" | b"\xef\xbb\xbf") && text[at..].starts_with(b"#!") {
            let next = RustTokens::new(self.source, at + 2..text.len())
                .significant()
                .next();
            if next.is_none_or(|token| text[token.start] != b'[') {
                return (TokenKind::RustShebang, line_end(text, at));
            }
        }
        token_at(text, at)
    }

    fn opening_at(&mut self, state: &Rust, at: usize, end: usize) -> Option<Opening> {
        if !state.allows_markup || state.left_alone.is_some() {
            return None;
        }
        let text = self.text();
        match (&text[at..end], state.expects(text)) {
            (b"<", Expects::Expression) => {
                opens_markup(self.source, at, text.len(), &mut self.reread_budget)
                    .then_some(Opening::Markup)
            }
            (b"<", Expects::Either) => {
                opens_markup_after_operand(self.source, at, text.len(), &mut self.reread_budget)
                    .then_some(Opening::Markup)
            }
            (b"<", Expects::Operator) => self
                .lacks_separator(state, at)
                .then_some(Opening::UnseparatedMarkup),
            (b"@" | b"`", Expects::Expression | Expects::Either) if opens_literal(&text[at..]) => {
                Some(Opening::Literal)
            }
            (b"@", Expects::Operator | Expects::Either) => state
                .keywords
                .is_method_call(self.source, at, text.len())
                .then_some(Opening::Method),
            _ => None,
        }
    }

    /// Whether the `<` at `at`, which follows an operand, is markup all the same.
    fn lacks_separator(&mut self, state: &Rust, at: usize) -> bool {
        let text = self.text();
        let is_spaced_as_a_tag = text[..at].last().is_some_and(u8::is_ascii_whitespace)
            && text
                .get(at + 1)
                .is_some_and(|next| !next.is_ascii_whitespace());
        is_spaced_as_a_tag
            && matches!(state.ending, Ending::File | Ending::Hole | Ending::Let)
            && (has_attribute(self.source, at, text.len())
                || is_whole_element(self.source, at, text.len(), &mut self.mistake_budget))
    }

    fn open(&mut self, mut state: Rust, opening: Opening) {
        state.expects = Expects::Operator;
        self.frame.mode = Mode::Rust(state);
        match opening {
            Opening::UnseparatedMarkup if state.ending == Ending::Let && state.depth() == 0 => {
                // An empty one, so that the binding is made, and its uses are no errors too.
                self.mark(TokenKind::FusionSemicolon);
                self.leave();
            }
            Opening::Markup | Opening::UnseparatedMarkup => {
                self.mark(TokenKind::MarkupStart);
                if matches!(opening, Opening::UnseparatedMarkup) {
                    self.mark(TokenKind::Missing);
                }
                self.enter(Mode::Root { has_element: false });
                self.frame.scope = self.frame.scope.in_expression();
            }
            Opening::Literal => self.enter_literal(),
            Opening::Method => {
                self.emit_len(TokenKind::FusionMethodAt, 1);
                self.mark_if_outermost();
            }
        }
    }

    /// Enters the template string, style object or selector that [`opens_literal`] found.
    pub(crate) fn enter_literal(&mut self) {
        let (kind, closer) = match self.rest() {
            [b'@', b'{', ..] => (TokenKind::FusionStyleOpen, b'}'),
            [b'@', b'(', ..] => (TokenKind::FusionSelectorOpen, b')'),
            [b'@', b'[', ..] => (TokenKind::FusionSelectorOpen, b']'),
            _ => return self.enter_template_string(),
        };
        self.emit_len(kind, 2);
        self.enter(Mode::Css(Css::closed_by(closer, self.frame.limit)));
    }

    /// Enters a hole whose opening token is `len` bytes long.
    pub(crate) fn enter_hole(&mut self, kind: TokenKind, len: usize) {
        self.emit_len(kind, len);
        self.enter_rust(Ending::Hole);
    }

    /// Enters Rust inside a template. The parser gets a token for it even if it is empty.
    pub(crate) fn enter_rust(&mut self, ending: Ending) {
        self.mark(TokenKind::Code);
        self.enter(Mode::Rust(Rust::until(ending)));
    }

    fn enter_macro_body(&mut self, name: &[u8]) {
        if name == b"url" {
            return self.enter_url_string();
        }
        if !may_hold_template(name) || self.lookahead_budget == 0 {
            return;
        }
        if (self.followed_macros.as_ref()).is_some_and(|all| all.binary_search(&self.at).is_err()) {
            return;
        }
        let end = macro_body_end(self.source, self.at, self.frame.limit);
        self.lookahead_budget = self.lookahead_budget.saturating_sub(end - self.at);
        if name != b"html" {
            return self.enter_up_to(Mode::Css(Css::up_to(end, true)), end);
        }
        let text = &self.text()[..end];
        let start = skip_space(text, self.at);
        match raw_string(text, start).filter(|raw| skip_space(text, raw.end) == end) {
            Some(raw) => {
                self.emit(TokenKind::RustWhitespace, start);
                let content = raw.content_start..raw.content_end;
                self.enter_quoted(Mode::MacroBody, TokenKind::FusionRawQuote, content, raw.end);
            }
            None => self.enter_up_to(Mode::MacroBody, end),
        }
        self.frame.scope = Scope::ROOT;
    }

    /// Leaves Rust at the token for which [`Rust::ends_at`] held.
    fn leave_rust(&mut self, state: Rust) {
        if self.rest()[0] == b':'
            && let Some(end) = format_spec_end(self.source, self.at, self.frame.limit)
        {
            self.emit(TokenKind::FusionFormatSpec, end);
        }
        let (closer, len, next) = match (state.ending, self.rest()[0]) {
            (Ending::Hole, b'}') => (TokenKind::FusionHoleClose, 1, None),
            (Ending::Let, b';') => (TokenKind::FusionSemicolon, 1, None),
            (Ending::Pattern, b'=') => (TokenKind::FusionArrow, 2, None),
            (Ending::If | Ending::While | Ending::For, b'{') => {
                let is_conditional = state.ending == Ending::If;
                (
                    TokenKind::FusionBodyOpen,
                    1,
                    Some(Mode::ControlBody { is_conditional }),
                )
            }
            (Ending::Match, b'{') => (
                TokenKind::FusionBodyOpen,
                1,
                Some(Mode::Arms(Arms::Pattern)),
            ),
            (Ending::BareArm, _) => return self.leave(),
            _ => return self.leave_unclosed(),
        };
        self.emit_len(closer, len);
        self.leave();
        if state.ending == Ending::Pattern {
            self.frame.mode = Mode::Arms(Arms::Body);
        }
        if let Some(mode) = next {
            self.enter(mode);
        }
    }
}
