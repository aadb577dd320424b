//! The Rust tokens of a text, for reading items without a parser.

use std::ops::Range;

use fusion_lexer::{Token, TokenKind};

use super::outline::{is_rust, is_rust_trivia};

/// Tokens of Rust by index, without white space and plain comments.
pub(crate) struct Words<'t> {
    pub text: &'t str,
    tokens: Vec<Token>,
    /// For each bracket the index of its partner, or the number of tokens if it has none.
    partners: Vec<usize>,
}

impl<'t> Words<'t> {
    pub fn new(text: &'t str, tokens: &[Token]) -> Self {
        let is_word = |token: &&Token| is_rust(token.kind) && !is_rust_trivia(token.kind);
        let tokens: Vec<Token> = tokens.iter().filter(is_word).copied().collect();
        let (mut partners, mut open) = (vec![tokens.len(); tokens.len()], Vec::new());
        for (index, token) in tokens.iter().enumerate() {
            let opener = match &text[token.range()] {
                "(" | "[" | "{" => {
                    open.push((index, &text[token.range()]));
                    continue;
                }
                ")" => "(",
                "]" => "[",
                "}" => "{",
                _ => continue,
            };
            // Only a brace closes the other brackets that are open inside it.
            while opener == "{" && open.pop_if(|(_, bracket)| *bracket != "{").is_some() {}
            if let Some((start, _)) = open.pop_if(|(_, bracket)| *bracket == opener) {
                (partners[start], partners[index]) = (index, start);
            }
        }
        Self {
            text,
            tokens,
            partners,
        }
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// The text of a token, which is empty out of range.
    pub fn word(&self, index: usize) -> &'t str {
        &self.text[self.range(index)]
    }

    /// The text of the token `back` places before `index`.
    pub fn before(&self, index: usize, back: usize) -> &'t str {
        self.word(index.wrapping_sub(back))
    }

    pub fn range(&self, index: usize) -> Range<usize> {
        self.tokens
            .get(index)
            .map_or(self.text.len()..self.text.len(), Token::range)
    }

    /// The bytes from the first of these tokens to the last.
    pub fn span(&self, tokens: Range<usize>) -> Range<usize> {
        let start = self.range(tokens.start).start;
        start..self.range(tokens.end.saturating_sub(1)).end.max(start)
    }

    pub fn is(&self, index: usize, kind: TokenKind) -> bool {
        self.tokens
            .get(index)
            .is_some_and(|token| token.kind == kind)
    }

    pub fn is_name(&self, index: usize) -> bool {
        self.is(index, TokenKind::RustIdentifier)
            || matches!(self.word(index), "crate" | "self" | "super")
    }

    pub fn reads(&self, index: usize, words: &[&str]) -> bool {
        words
            .iter()
            .zip(index..)
            .all(|(word, index)| self.word(index) == *word)
    }

    pub fn partner(&self, index: usize) -> usize {
        self.partners.get(index).copied().unwrap_or(self.len())
    }

    /// The index after the token at `index`, and after all that it encloses.
    pub fn after(&self, index: usize) -> usize {
        match self.word(index) {
            "(" | "[" | "{" => self.partner(index) + 1,
            _ => index + 1,
        }
    }

    /// The index after the `#![…]` and `//!` that start at `index`.
    pub fn after_inner_attributes(&self, mut index: usize) -> usize {
        loop {
            index = match self.word(index) {
                "#" if self.word(index + 1) == "!" => self.after(index + 2),
                word if word.starts_with("//!") || word.starts_with("/*!") => index + 1,
                _ => return index,
            };
        }
    }

    /// The first token of the path whose last name is at `index`.
    pub fn path_start(&self, mut index: usize) -> usize {
        while self.before(index, 1) == "::" && self.is_name(index.wrapping_sub(2)) {
            index -= 2;
        }
        index
    }

    /// The index of the first token that starts at `offset` or later.
    pub fn index_at(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.start < offset)
    }

    /// The opening bracket of the innermost pair around `index`.
    pub fn enclosing(&self, mut index: usize) -> Option<usize> {
        loop {
            index = index.checked_sub(1)?;
            match self.word(index) {
                "(" | "[" | "{" => return Some(index),
                ")" | "]" | "}" => index = index.min(self.partner(index)),
                _ => {}
            }
        }
    }
}
