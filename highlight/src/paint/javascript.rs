//! Roles in JavaScript.

use std::ops::Range;

use fusion_lexer::Token;
use fusion_rules::WordSet;

use super::painter::{Painter, capitalised_role};
use crate::role::Role;

static CONSTANTS: WordSet = WordSet::new(&["undefined", "NaN", "Infinity"]);
static WEAK_KEYWORDS: WordSet =
    WordSet::new(&["as", "async", "from", "get", "of", "set", "static"]);

impl<W: FnMut(Role, Range<usize>)> Painter<'_, W> {
    #[inline]
    pub(super) fn javascript_name(&mut self, token: Token) -> Role {
        let name = self.text(token);
        if let Some(role) = self.declared_role(token) {
            return role;
        }
        match name {
            _ if CONSTANTS.contains(name) => Role::Constant,
            _ if WEAK_KEYWORDS.contains(name) && self.is_used_as_keyword(token) => Role::Keyword,
            [b'A'..=b'Z', ..] => capitalised_role(name),
            _ if self.source.get(token.end) == Some(&b'(') => Role::Function,
            _ => Role::Plain,
        }
    }

    /// Whether an operand follows on the same line, which it cannot do after a variable.
    fn is_used_as_keyword(&self, token: Token) -> bool {
        let is_operand = match &self.source[token.end..] {
            [b' ', b'i', b'n', b' ', ..] | [b' ', b'o', b'f', b' ', ..] => false,
            [b' ', b'(' | b'*', ..] | [b'(', ..] => self.text(token) == b"async",
            [b' ', next, ..] => next.is_ascii_alphabetic() || b"_$#\"'[{".contains(next),
            [b'"' | b'\'', ..] => true,
            _ => false,
        };
        is_operand && !self.is_member(token)
    }

    pub(super) fn javascript_keyword(&mut self, token: Token) -> Role {
        match self.text(token) {
            b"true" | b"false" | b"null" => return Role::Constant,
            b"function" => self.name_follows(token, Role::Function),
            b"class" | b"extends" => self.name_follows(token, Role::Type),
            _ => {}
        }
        Role::Keyword
    }

    pub(super) fn javascript_comment(&self, token: Token) -> Role {
        match self.text(token) {
            [b'/', b'*', b'*', next, ..] if !matches!(next, b'*' | b'/') => Role::DocComment,
            _ => Role::Comment,
        }
    }
}
