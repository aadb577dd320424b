//! Rust mode: follows expressions just far enough to see where they leave Rust.

mod ending;
pub(crate) mod macros;
pub(crate) mod markup_start;
mod method_at;
pub(crate) mod prose;
pub(crate) mod tokens;

pub(crate) use self::ending::Ending;
use self::ending::Head;
use self::markup_start::{opens_markup, opens_markup_after_operand};
use self::method_at::is_method_call;
use self::tokens::{is_keyword, is_trivia, token_at};
use crate::css::Css;
use crate::modes::Mode;
use crate::scan::{line_end, raw_string, skip_space, skip_while};
use crate::{Lexer, Purpose, RustTokens, Scope, TokenKind};

/// What may come after the last token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expects {
    Expression,
    Operator,
    /// After `}`, which may end a statement or an operand.
    Either,
    /// After a word, whose meaning is looked up only if it matters.
    AfterWord,
    /// After `.`, `::` and their like.
    Name,
    /// After `name!`.
    MacroBody,
    /// After `#` or `#!`.
    Attribute,
}

#[derive(Clone, Copy)]
pub(crate) struct Rust {
    ending: Ending,
    head: Head,
    allows_markup: bool,
    expects: Expects,
    /// The place of the last word.
    word: (usize, usize),
    /// Whether that word ends a path into some crate other than std.
    word_is_foreign: bool,
    /// Whether this is between a `let` and its `=`.
    in_let_pattern: bool,
    braces: u32,
    other_brackets: u32,
    /// The depth at which a macro's body or an attribute began, and what follows it.
    left_alone: Option<(u32, Expects)>,
}

impl Rust {
    pub(crate) fn file(allows_markup: bool) -> Self {
        Self {
            allows_markup,
            ..Self::until(Ending::File)
        }
    }

    fn until(ending: Ending) -> Self {
        Self {
            ending,
            head: Head::new(ending),
            allows_markup: true,
            expects: Expects::Expression,
            word: (0, 0),
            word_is_foreign: false,
            in_let_pattern: ending == Ending::Let,
            braces: 0,
            other_brackets: 0,
            left_alone: None,
        }
    }

    pub(crate) fn needs_closing(self) -> bool {
        !matches!(self.ending, Ending::File | Ending::BareArm)
    }

    pub(crate) fn is_hole(self) -> bool {
        self.ending == Ending::Hole
    }

    fn depth(&self) -> u32 {
        self.braces.saturating_add(self.other_brackets)
    }

    fn last_word<'s>(&self, text: &'s [u8]) -> &'s [u8] {
        &text[self.word.0..self.word.1]
    }

    fn expects(&self, text: &[u8]) -> Expects {
        match (self.expects, self.last_word(text)) {
            (
                Expects::AfterWord,
                b"return" | b"break" | b"in" | b"if" | b"match" | b"while" | b"yield" | b"mut",
            ) => Expects::Expression,
            (Expects::AfterWord, _) => Expects::Operator,
            (expects, _) => expects,
        }
    }

    /// Takes note of a token that is neither white space nor a comment.
    #[inline]
    fn pass(&mut self, text: &[u8], kind: TokenKind, start: usize, end: usize) {
        self.expects = match kind {
            TokenKind::RustIdentifier if self.expects == Expects::MacroBody => {
                // The name in `macro_rules! name`.
                Expects::MacroBody
            }
            TokenKind::RustIdentifier => {
                self.word_is_foreign = self.expects == Expects::Name
                    && !matches!(
                        self.last_word(text),
                        b"std" | b"core" | b"alloc" | b"pin" | b"task"
                    );
                self.word = (start, end);
                self.in_let_pattern |=
                    matches!(text[start..end], [b'l', b'e', b't']) && self.left_alone.is_none();
                Expects::AfterWord
            }
            TokenKind::RustPunctuation => self.pass_punctuation(text, &text[start..end]),
            TokenKind::RustLifetime => self.expects(text),
            _ => Expects::Operator,
        };
    }

    fn pass_punctuation(&mut self, text: &[u8], punctuation: &[u8]) -> Expects {
        match punctuation {
            [open @ (b'(' | b'[' | b'{')] => {
                if self.left_alone.is_none() {
                    let after = self.after_token_tree(text, *open);
                    self.left_alone = after.map(|after| (self.depth(), after));
                }
                let count = if *open == b'{' {
                    &mut self.braces
                } else {
                    &mut self.other_brackets
                };
                *count = count.saturating_add(1);
                Expects::Expression
            }
            [close @ (b')' | b']' | b'}')] => {
                let count = if *close == b'}' {
                    &mut self.braces
                } else {
                    &mut self.other_brackets
                };
                *count = count.saturating_sub(1);
                let depth = self.depth();
                match self.left_alone.take_if(|(start, _)| depth <= *start) {
                    Some((_, after)) => after,
                    None if *close == b'}' => Expects::Either,
                    None => Expects::Operator,
                }
            }
            b"!" if self.expects == Expects::Attribute => Expects::Attribute,
            b"!" if self.expects == Expects::AfterWord && !is_keyword(self.last_word(text)) => {
                Expects::MacroBody
            }
            // The `>=` is that of `let list: Vec<u8>= …`.
            b"=" | b";" | b">=" | b">>=" => {
                self.in_let_pattern = false;
                Expects::Expression
            }
            b"#" => Expects::Attribute,
            // Markup after it is JSX's `a ? <b/> : <i/>`, which gets one error if it is read whole.
            b"?" => Expects::Either,
            b"." | b"::" | b"->" | b">" | b">>" | b"$" => Expects::Name,
            _ => Expects::Expression,
        }
    }

    /// If the bracket `open` starts tokens that need not be Rust: what comes after them.
    fn after_token_tree(&self, text: &[u8], open: u8) -> Option<Expects> {
        match self.expects {
            Expects::Attribute => Some(Expects::Expression),
            Expects::MacroBody
                if self.word_is_foreign || !macros::takes_expressions(self.last_word(text)) =>
            {
                Some(if open == b'{' {
                    Expects::Either
                } else {
                    Expects::Operator
                })
            }
            _ => None,
        }
    }
}

/// What a `<`, `@` or backtick opens.
#[derive(Clone, Copy)]
enum Opening {
    Markup,
    Literal,
    Method,
}

impl Lexer<'_> {
    pub(crate) fn rust(&mut self, mut state: Rust) {
        let text = self.text();
        let mut at = self.at;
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
            (b"@" | b"`", Expects::Expression | Expects::Either) if opens_literal(&text[at..]) => {
                Some(Opening::Literal)
            }
            (b"@", Expects::Operator | Expects::Either) => {
                is_method_call(self.source, at, text.len(), state.in_let_pattern)
                    .then_some(Opening::Method)
            }
            _ => None,
        }
    }

    fn open(&mut self, state: Rust, opening: Opening) {
        self.frame.mode = Mode::Rust(Rust {
            expects: Expects::Operator,
            ..state
        });
        match opening {
            Opening::Markup => {
                self.mark(TokenKind::MarkupStart);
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
        if !matches!(name, b"html" | b"css" | b"selector") || self.lookahead_budget == 0 {
            return;
        }
        let limit = self.frame.limit;
        let end = macros::closing_bracket(self.source, self.at, limit).unwrap_or(limit);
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
}

/// Whether `text` starts with a template string, a style object or a selector.
pub(crate) fn opens_literal(text: &[u8]) -> bool {
    match text {
        [b'`', ..] | [b'@', b'{' | b'(' | b'[' | b'"', ..] => true,
        [b'@', b'r', rest @ ..] => rest.iter().find(|&&byte| byte != b'#') == Some(&b'"'),
        _ => false,
    }
}
