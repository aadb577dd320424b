//! What a type looks like.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;

use super::tokens::{
    inside, is_group, is_punct, is_word, mentions, outside_angles, split_at_commas, ungrouped,
};

pub(super) struct Type {
    /// As it is written.
    pub tokens: Vec<TokenTree>,
    /// Without parentheses or invisible brackets around all of it.
    bare: Vec<TokenTree>,
}

impl Type {
    pub fn new(tokens: &[TokenTree]) -> Self {
        let mut bare = ungrouped(tokens);
        while let [TokenTree::Group(group)] = &bare[..]
            && group.delimiter() == Delimiter::Parenthesis
            && let content @ [.., last] = &inside(group)[..]
            && split_at_commas(content).len() == 1
            && !is_punct(last, ',')
        {
            bare = ungrouped(content);
        }
        Self {
            tokens: tokens.to_vec(),
            bare,
        }
    }

    pub fn starts_with(&self, test: impl FnOnce(&TokenTree) -> bool) -> bool {
        self.bare.first().is_some_and(test)
    }

    pub fn is_reference(&self) -> bool {
        self.starts_with(|first| is_punct(first, '&'))
    }

    pub fn is_slice(&self) -> bool {
        self.starts_with(|first| is_group(first, Delimiter::Bracket))
    }

    /// The `T` of `&'a mut T`.
    pub fn referent(&self) -> Option<Self> {
        let rest = match self.bare.split_first().filter(|_| self.is_reference())?.1 {
            [quote, _, rest @ ..] if is_punct(quote, '\'') => rest,
            rest => rest,
        };
        let is_mutable = rest.first().is_some_and(|first| is_word(first, "mut"));
        Some(Self::new(&rest[usize::from(is_mutable)..]))
    }

    /// The index of the last name, if this is a path.
    fn last_name_at(&self) -> Option<usize> {
        let is_other = |first: &TokenTree| match first {
            TokenTree::Ident(word) => ["dyn", "impl", "fn", "for", "unsafe", "extern"]
                .iter()
                .any(|keyword| word == keyword),
            TokenTree::Punct(punct) => !matches!(punct.as_char(), ':' | '<'),
            TokenTree::Group(group) => group.delimiter() != Delimiter::None,
            TokenTree::Literal(_) => true,
        };
        if self.starts_with(is_other) {
            return None;
        }
        let outside = outside_angles(&self.bare);
        outside
            .filter(|&at| matches!(self.bare[at], TokenTree::Ident(_)))
            .last()
    }

    /// The last name, if this is a path.
    pub fn last_name(&self) -> Option<String> {
        Some(self.bare[self.last_name_at()?].to_string())
    }

    /// Whether this is a path that ends in `name`, with no arguments.
    pub fn is_plain(&self, name: &str) -> bool {
        self.last_name_at().is_some() && self.bare.last().is_some_and(|last| is_word(last, name))
    }

    /// Whether this is the one word `name`.
    pub fn is_word(&self, name: &str) -> bool {
        matches!(&self.bare[..], [only] if is_word(only, name))
    }

    /// The `T` of `Option<T>`.
    pub fn option_content(&self) -> Option<Self> {
        let at = self
            .last_name_at()
            .filter(|&at| is_word(&self.bare[at], "Option"))?;
        let opening = at
            + self.bare[at..]
                .iter()
                .position(|token| is_punct(token, '<'))?;
        let arguments = self.bare.get(opening + 1..self.bare.len() - 1)?;
        split_at_commas(arguments)
            .first()
            .map(|first| Self::new(first))
    }

    pub fn mentions_any(&self, words: &[impl AsRef<str>]) -> bool {
        mentions(&self.bare, &|token| {
            words.iter().any(|word| is_word(token, word.as_ref()))
        })
    }

    /// Its text, spaced much as rustfmt would.
    pub fn text(&self) -> String {
        let text = self.to_token_stream().to_string();
        let tight = [
            ("& ", "&"),
            (" <", "<"),
            ("< ", "<"),
            (" >", ">"),
            (" :: ", "::"),
            (" ,", ","),
        ];
        tight
            .iter()
            .fold(text, |text, (from, to)| text.replace(from, to))
    }
}

impl ToTokens for Type {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.tokens.iter().cloned());
    }
}
