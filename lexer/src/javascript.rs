//! JavaScript, with enough context to tell a regular expression from a division.

use logos::Logos;

use crate::modes::Mode;
use crate::scan::{char_at, char_len, skip_identifier, skip_past, skip_while};
use crate::{Lexer, TokenKind};

/// What may come after the last token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expects {
    Statement,
    Expression,
    Operator,
    /// After `.` or `?.`.
    Property,
    /// After `if`, `while`, `for` or `with`.
    Condition,
}

/// An open bracket, as what may come after its closing one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Bracket(Expects);

#[derive(Clone, Copy)]
pub(crate) struct JavaScript {
    end: usize,
    has_holes: bool,
    in_substitution: bool,
    expects: Expects,
    /// How many of the lexer's open brackets belong to outer frames.
    outer_brackets: usize,
    /// The depth of a `function` or `class` expression whose body has not begun.
    awaited_body: Option<usize>,
}

impl JavaScript {
    pub(crate) fn up_to(end: usize, has_holes: bool, outer_brackets: usize) -> Self {
        Self {
            end,
            has_holes,
            in_substitution: false,
            expects: Expects::Statement,
            outer_brackets,
            awaited_body: None,
        }
    }
}

#[derive(Logos, Clone, Copy)]
#[logos(utf8 = false)]
enum Start {
    #[regex(r"[ \t\n\r\x0b\x0c]+")]
    Whitespace,
    #[regex("#?[A-Za-z_$]")]
    Word,
    #[regex("//|<!--|#!")]
    LineComment,
    #[token("/*")]
    BlockComment,
    #[regex(
        r"0[xXoObB][0-9a-fA-F_]+n?|([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)([eE][+-]?[0-9_]+)?n?"
    )]
    Number,
    #[regex("[\"']")]
    Quote,
    #[regex(
        r"([-+/%^]|\*\*?|&&?|\|\|?|\?\?|<<?|>>?>?|[=!]=?)=?|\+\+|--|=>|\.\.\.|[.?:,;~@()\[\]{}]"
    )]
    Punctuation,
}

impl Lexer<'_> {
    pub(crate) fn javascript(&mut self, mut state: JavaScript) {
        if self.at > state.end {
            state.end = self.code_end();
        }
        let text = &self.text()[..state.end];
        let depth = self
            .open_javascript_brackets
            .len()
            .saturating_sub(state.outer_brackets);
        match text[self.at..] {
            [] => {
                self.open_javascript_brackets.truncate(state.outer_brackets);
                self.leave();
            }
            [b'}', ..] if state.in_substitution && depth == 0 => {
                self.emit_embedded(TokenKind::JsSubstitution, self.at + 1);
                self.leave();
            }
            [b'$', b'{', ..] if state.has_holes => {
                self.frame.mode = Mode::JavaScript(JavaScript {
                    expects: Expects::Operator,
                    ..state
                });
                self.enter_hole(TokenKind::FusionHoleOpen, 2);
            }
            [b'`', ..] => {
                self.frame.mode = Mode::JavaScript(JavaScript {
                    expects: Expects::Operator,
                    ..state
                });
                self.enter_up_to(Mode::JavaScriptTemplate { end: state.end }, state.end);
                self.javascript_template(state.end, self.at + 1);
            }
            _ => {
                let (kind, end) = token_at(text, self.at, &state);
                let kind = self.pass_javascript(&mut state, kind, &text[self.at..end], depth);
                self.frame.mode = Mode::JavaScript(state);
                self.emit_embedded(kind, end);
            }
        }
    }

    /// The text of a template literal from `from` on, up to its end or a substitution.
    pub(crate) fn javascript_template(&mut self, end: usize, from: usize) {
        let text = self.text();
        let mut at = from;
        loop {
            at = skip_while(text, at, |byte| !matches!(byte, b'`' | b'\\' | b'$'));
            match text[at..] {
                [b'\\', ..] => at += 2,
                [b'$', b'{', ..] => break,
                [b'$', ..] => at += 1,
                _ => {
                    self.emit_embedded(TokenKind::JsTemplate, text.len().min(at + 1));
                    return self.leave();
                }
            }
        }
        self.emit_embedded(TokenKind::JsTemplate, at);
        self.emit_embedded(TokenKind::JsSubstitution, at + 2);
        let code = JavaScript::up_to(end, false, self.open_javascript_brackets.len());
        self.enter(Mode::JavaScript(JavaScript {
            in_substitution: true,
            expects: Expects::Expression,
            ..code
        }));
    }

    /// Takes note of a token, and gives its kind in this context.
    fn pass_javascript(
        &mut self,
        state: &mut JavaScript,
        kind: TokenKind,
        token: &[u8],
        depth: usize,
    ) -> TokenKind {
        use Expects::{Condition, Expression, Operator, Property, Statement};
        let before = state.expects;
        let is_keyword = kind == TokenKind::JsIdentifier && before != Property && is_keyword(token);
        let brackets = &mut self.open_javascript_brackets;
        state.expects = match (kind, token) {
            (TokenKind::JsWhitespace | TokenKind::JsComment, _) => before,
            (_, b"if" | b"while" | b"for" | b"with") if is_keyword => Condition,
            (_, b"await") if before == Condition => Condition,
            (_, b"function" | b"class") if is_keyword => {
                state.awaited_body = (before == Expression).then_some(depth);
                Statement
            }
            (_, b"this" | b"super" | b"null" | b"true" | b"false") => Operator,
            (_, b"else" | b"do" | b"try" | b"finally") if is_keyword => Statement,
            (_, b"of") if before == Operator => Expression,
            _ if is_keyword => Expression,
            (TokenKind::JsPunctuation, b"(" | b"[") => {
                brackets.push(Bracket(if before == Condition {
                    Statement
                } else {
                    Operator
                }));
                Expression
            }
            (TokenKind::JsPunctuation, b"{") => {
                let is_body = state
                    .awaited_body
                    .take_if(|awaited| *awaited == depth)
                    .is_some();
                brackets.push(Bracket(if is_body || before == Expression {
                    Operator
                } else {
                    Statement
                }));
                Statement
            }
            (TokenKind::JsPunctuation, b")" | b"]" | b"}") => brackets
                .pop_if(|_| depth > 0)
                .map_or(Operator, |Bracket(after)| after),
            (TokenKind::JsPunctuation, b";") => Statement,
            (TokenKind::JsPunctuation, b".") => Property,
            (TokenKind::JsPunctuation, b"++" | b"--") => before,
            (TokenKind::JsPunctuation, _) => Expression,
            _ => Operator,
        };
        if is_keyword {
            TokenKind::JsKeyword
        } else {
            kind
        }
    }
}

#[rustfmt::skip]
fn is_keyword(word: &[u8]) -> bool {
    matches!(
        word,
        b"await" | b"break" | b"case" | b"catch" | b"class" | b"const" | b"continue" | b"debugger"
            | b"default" | b"delete" | b"do" | b"else" | b"export" | b"extends" | b"false"
            | b"finally" | b"for" | b"function" | b"if" | b"import" | b"in" | b"instanceof" | b"let"
            | b"new" | b"null" | b"return" | b"super" | b"switch" | b"this" | b"throw" | b"true"
            | b"try" | b"typeof" | b"var" | b"void" | b"while" | b"with" | b"yield"
    )
}

fn token_at(text: &[u8], at: usize, state: &JavaScript) -> (TokenKind, usize) {
    let mut lexer = Start::lexer(&text[at..]);
    let start = lexer.next().and_then(Result::ok);
    let end = at + lexer.span().end;
    match start {
        Some(Start::Whitespace) => (TokenKind::JsWhitespace, end),
        Some(Start::Word) => (
            TokenKind::JsIdentifier,
            word_end(text, end, state.has_holes),
        ),
        Some(Start::LineComment) => (
            TokenKind::JsComment,
            skip_while(text, end, |byte| !is_line_break(byte)),
        ),
        Some(Start::BlockComment) => (TokenKind::JsComment, skip_past(text, end, b"*/")),
        Some(Start::Number) => (TokenKind::JsNumber, end),
        Some(Start::Quote) => (TokenKind::JsString, string_end(text, at)),
        Some(Start::Punctuation) if text[at] == b'/' && state.expects != Expects::Operator => {
            (TokenKind::JsRegex, regex_end(text, at))
        }
        Some(Start::Punctuation) => (TokenKind::JsPunctuation, end),
        None => {
            let end = at + char_len(&text[at..]);
            match char_at(text, at) {
                Some(c) if c.is_whitespace() || c == '\u{feff}' => (TokenKind::JsWhitespace, end),
                Some(c) if unicode_ident::is_xid_start(c) => (
                    TokenKind::JsIdentifier,
                    word_end(text, end, state.has_holes),
                ),
                _ => (TokenKind::JsUnknown, end),
            }
        }
    }
}

fn is_line_break(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

fn word_end(text: &[u8], from: usize, has_holes: bool) -> usize {
    let mut at = from;
    loop {
        at = skip_identifier(text, at);
        match text[at..] {
            [b'$', b'{', ..] if has_holes => return at,
            [b'$', ..] => at += 1,
            _ => return at,
        }
    }
}

fn string_end(text: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    loop {
        at = skip_while(text, at, |byte| {
            byte != text[start] && byte != b'\\' && !is_line_break(byte)
        });
        match text[at..] {
            [b'\\', b'\r', b'\n', ..] => at += 3,
            [b'\\', ..] => at += 2,
            [byte, ..] if byte == text[start] => return at + 1,
            _ => return at,
        }
    }
}

/// The end of the regular expression at `start`. One that is never closed ends with its line.
fn regex_end(text: &[u8], start: usize) -> usize {
    let (mut at, mut in_class) = (start + 1, false);
    while let Some(&byte) = text.get(at) {
        match byte {
            b'\n' | b'\r' => return at,
            b'\\' if text.get(at + 1).is_some_and(|&next| !is_line_break(next)) => at += 1,
            b'[' => in_class = true,
            b']' => in_class = false,
            b'/' if !in_class => return skip_identifier(text, at + 1),
            _ => {}
        }
        at += 1;
    }
    text.len()
}
