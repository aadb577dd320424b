//! A flat token tree, for reading the items of Rust that may be half typed.

use std::ops::Range;

use crate::{RustTokens, Token, TokenKind};

/// Tokens of Rust by index, without white space and plain comments. No index is out of range.
pub struct RustWords<'t> {
    /// The text that the tokens are in.
    pub text: &'t str,
    tokens: Vec<Token>,
    /// For each bracket the index of its partner, or the number of tokens if it has none.
    partners: Vec<usize>,
}

/// `name` without any `r#`.
#[must_use]
pub fn unraw(name: &str) -> &str {
    name.strip_prefix("r#").unwrap_or(name)
}

impl<'t> RustWords<'t> {
    /// Those of `text`, which is plain Rust.
    #[must_use]
    pub fn of(text: &'t str) -> Self {
        Self::new(text, RustTokens::new(text, 0..text.len()))
    }

    /// Those among `tokens`, which are all Rust's.
    pub fn new(text: &'t str, tokens: impl Iterator<Item = Token>) -> Self {
        use TokenKind::{RustComment, RustShebang, RustWhitespace};
        let is_word = |it: &Token| !matches!(it.kind, RustWhitespace | RustComment | RustShebang);
        let tokens: Vec<Token> = tokens.filter(is_word).collect();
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

    /// The index after the last token.
    pub fn end(&self) -> usize {
        self.tokens.len()
    }

    /// Whether each bracket has a partner.
    pub fn is_balanced(&self) -> bool {
        let is_bracket = |at| self.opens(at) || matches!(self.word(at), ")" | "]" | "}");
        (0..self.end()).all(|at| !is_bracket(at) || self.partner(at) < self.end())
    }

    /// The text of a token, which is empty out of range.
    pub fn word(&self, index: usize) -> &'t str {
        &self.text[self.range(index)]
    }

    /// The text of the token `back` places before `index`.
    pub fn before(&self, index: usize, back: usize) -> &'t str {
        self.word(index.wrapping_sub(back))
    }

    /// The bytes of a token.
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

    /// Whether a token is of this kind.
    pub fn is(&self, index: usize, kind: TokenKind) -> bool {
        self.tokens
            .get(index)
            .is_some_and(|token| token.kind == kind)
    }

    /// Whether a token can be a name in a path.
    pub fn is_name(&self, index: usize) -> bool {
        self.is(index, TokenKind::RustIdentifier)
            || matches!(self.word(index), "crate" | "self" | "super")
    }

    /// Whether a token is an opening bracket.
    pub fn opens(&self, index: usize) -> bool {
        matches!(self.word(index), "(" | "[" | "{")
    }

    /// Whether the tokens from `index` on are `words`.
    pub fn reads(&self, index: usize, words: &[&str]) -> bool {
        words
            .iter()
            .enumerate()
            .all(|(ahead, word)| self.word(index.saturating_add(ahead)) == *word)
    }

    /// The other bracket of a pair, or [`end`](Self::end) if there is none.
    pub fn partner(&self, index: usize) -> usize {
        self.partners.get(index).copied().unwrap_or(self.end())
    }

    /// The index after the token at `index`, and after all that it encloses.
    pub fn after(&self, index: usize) -> usize {
        1 + if self.opens(index) {
            self.partner(index)
        } else {
            index
        }
    }

    /// The index after the `#![…]` and `//!` that start at `index`.
    pub fn after_inner_attributes(&self, mut index: usize) -> usize {
        loop {
            index = match self.word(index) {
                "#" if self.reads(index + 1, &["!", "["]) => self.after(index + 2),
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
