//! Small questions about tokens, and ways to make them.

extern crate proc_macro;

use std::fmt;

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;

use crate::Options;
use crate::template::HIDDEN;

pub(super) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(found) if found == word)
}

pub(super) fn is_punct(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

pub(super) fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub(super) fn inside(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

pub(super) fn with_stream(group: &Group, stream: TokenStream) -> Group {
    let mut changed = Group::new(group.delimiter(), stream);
    changed.set_span(group.span());
    changed
}

/// `tokens` without the invisible brackets that a `macro_rules!` puts around a whole fragment.
pub(super) fn ungrouped(tokens: &[TokenTree]) -> Vec<TokenTree> {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            ungrouped(&inside(group))
        }
        _ => tokens.to_vec(),
    }
}

/// A name without its `r#`.
pub(super) fn unraw(name: &impl ToString) -> String {
    fusion_lexer::unraw(&name.to_string()).to_owned()
}

/// The span of new tokens whose errors belong at `span`.
pub(super) fn generated_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

/// The tokens of generated `code`, at the call site.
///
/// rustc's lexer is optimised, and a macro is not. From about ten tokens on, this is faster than `quote!`.
pub(super) fn lexed(code: &str) -> TokenStream {
    // proc-macro2 would first check the text with a lexer of its own.
    if proc_macro::is_available()
        && let Ok(tokens) = code.parse::<proc_macro::TokenStream>()
    {
        return tokens.into();
    }
    code.parse().unwrap_or_else(|_| {
        let message = format!("Fusion generated this, which is not Rust: {code}");
        quote::quote!(::core::compile_error!(#message);)
    })
}

/// A path in the runtime crate, as tokens for `quote!` and as text for [`lexed`].
pub(super) struct RuntimePath {
    /// Not a stream, which it takes several calls to rustc to append.
    tokens: Vec<TokenTree>,
    text: String,
}

impl RuntimePath {
    /// The crate itself.
    pub fn new(options: &Options) -> Self {
        Self {
            tokens: lexed(&options.runtime).into_iter().collect(),
            text: options.runtime.clone(),
        }
    }

    /// Its module of hidden items.
    pub fn hidden(&self) -> Self {
        let mut tokens = self.tokens.clone();
        tokens.extend([
            Punct::new(':', Spacing::Joint).into(),
            Punct::new(':', Spacing::Alone).into(),
            TokenTree::from(Ident::new(HIDDEN, Span::call_site())),
        ]);
        let text = format!("{self}::{HIDDEN}");
        Self { tokens, text }
    }
}

impl ToTokens for RuntimePath {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.tokens.clone());
    }
}

impl fmt::Display for RuntimePath {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}
