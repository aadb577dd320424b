//! Enough of JavaScript's grammar to tell a regular expression from a division.

use std::ops::Range;

use fusion_rules::WordSet;

use crate::TokenKind;

/// What may come after the last token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expects {
    Statement,
    Expression,
    Operator,
    /// After `.` or `?.`.
    Property,
    /// After the `{` or a `,` of an object.
    Key,
    /// After `=>` or `export default`: an expression, but one that no `/` follows if it ends in `}`.
    Body,
    /// After `if`, `while`, `for` or `with`.
    Condition,
}

/// What the innermost bracket holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Statements,
    Properties,
    Expressions,
}

#[derive(Clone, Copy)]
pub(crate) struct Context {
    expects: Expects,
    holds: Holds,
    /// How many `?` in this bracket wait for their `:`.
    conditionals: u8,
    /// Whether the next `{` in this bracket is the body of a `function` or `class` expression.
    awaits_body: bool,
}

/// An open bracket, as the context after its closing one.
#[derive(Clone, Copy)]
pub(crate) struct Bracket(Context);

impl Context {
    pub(crate) const SCRIPT: Self = Self::new(Expects::Statement, Holds::Statements);
    pub(crate) const SUBSTITUTION: Self = Self::new(Expects::Expression, Holds::Expressions);

    const fn new(expects: Expects, holds: Holds) -> Self {
        Self {
            expects,
            holds,
            conditionals: 0,
            awaits_body: false,
        }
    }

    pub(crate) fn allows_regex(self) -> bool {
        self.expects != Expects::Operator
    }

    pub(crate) fn pass_operand(&mut self) {
        self.expects = Expects::Operator;
    }

    /// Takes note of a token, and gives its kind in this context. `is_nested` says whether the
    /// last of `brackets` is this frame's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pass(
        &mut self,
        kind: TokenKind,
        text: &[u8],
        place: Range<usize>,
        brackets: &mut Vec<Bracket>,
        is_nested: bool,
    ) -> TokenKind {
        match kind {
            TokenKind::JsWhitespace | TokenKind::JsComment => {}
            TokenKind::JsIdentifier => {
                return self.pass_word(&text[place.clone()], text.get(place.end));
            }
            TokenKind::JsPunctuation => match text[place] {
                [open @ (b'(' | b'[' | b'{')] => brackets.push(self.open(open)),
                [b')' | b']' | b'}'] => match brackets.pop_if(|_| is_nested) {
                    Some(Bracket(after)) => *self = after,
                    None => self.pass_operand(),
                },
                ref operator => self.expects = self.after_operator(operator),
            },
            _ => self.pass_operand(),
        }
        kind
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_word(&mut self, word: &[u8], next: Option<&u8>) -> TokenKind {
        use Expects::{Body, Condition, Expression, Key, Operator, Property, Statement};
        let before = self.expects;
        let is_name = before == Property || (before == Key && matches!(next, Some(b':' | b'(')));
        if is_name || !is_keyword(word) {
            self.expects = match (word, before) {
                (b"of", Operator) => Expression,
                (b"async", Expression) if next == Some(&b' ') => Expression,
                _ => Operator,
            };
            return TokenKind::JsIdentifier;
        }
        self.expects = match word {
            b"if" | b"while" | b"for" | b"with" => Condition,
            b"await" if before == Condition => Condition,
            b"function" | b"class" => {
                self.awaits_body = before == Expression;
                Statement
            }
            b"this" | b"super" | b"null" | b"true" | b"false" => Operator,
            b"else" | b"do" | b"try" | b"catch" | b"finally" => Statement,
            b"default" => Body,
            _ => Expression,
        };
        TokenKind::JsKeyword
    }

    /// Goes into the bracket `open`.
    #[inline]
    fn open(&mut self, open: u8) -> Bracket {
        use Expects::{Condition, Expression, Key, Operator, Statement};
        let is_body = open == b'{' && std::mem::take(&mut self.awaits_body);
        let (inside, expects) = match (open, self.expects) {
            _ if is_body => (Self::SCRIPT, Operator),
            (b'{', Expression) => (Self::new(Key, Holds::Properties), Operator),
            (b'{', _) => (Self::SCRIPT, Statement),
            (b'(', Condition) => (Self::SUBSTITUTION, Statement),
            _ => (Self::SUBSTITUTION, Operator),
        };
        let outside = std::mem::replace(self, inside);
        Bracket(Self { expects, ..outside })
    }

    #[inline]
    fn after_operator(&mut self, operator: &[u8]) -> Expects {
        match (operator, self.holds) {
            (b"." | b"?.", _) => Expects::Property,
            (b",", Holds::Properties) => Expects::Key,
            (b";", _) => Expects::Statement,
            (b"=>", _) => Expects::Body,
            (b"++" | b"--", _) => self.expects,
            // After a label or a `case`.
            (b":", Holds::Statements) if self.conditionals == 0 => Expects::Statement,
            (b":", _) => {
                self.conditionals = self.conditionals.saturating_sub(1);
                Expects::Expression
            }
            (b"?", _) => {
                self.conditionals = self.conditionals.saturating_add(1);
                Expects::Expression
            }
            _ => Expects::Expression,
        }
    }
}

#[inline]
fn is_keyword(word: &[u8]) -> bool {
    #[rustfmt::skip]
    static KEYWORDS: WordSet = WordSet::new(&[
        "await", "break", "case", "catch", "class", "const", "continue", "debugger", "default",
        "delete", "do", "else", "export", "extends", "false", "finally", "for", "function", "if",
        "import", "in", "instanceof", "let", "new", "null", "return", "super", "switch", "this",
        "throw", "true", "try", "typeof", "var", "void", "while", "with", "yield",
    ]);
    KEYWORDS.contains(word)
}
