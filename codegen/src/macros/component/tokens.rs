//! Small questions about tokens.
//!
//! rustc has parsed a function before `#[component]` gets it, so its parts can be found by their
//! punctuation alone. That spares each first build a full parser of Rust.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::quote_spanned;

/// A mistake in a definition, from one token to another.
pub(super) struct Error {
    first: Span,
    last: Span,
    message: String,
}

pub(super) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn at(span: Span, message: impl Into<String>) -> Self {
        Self {
            first: span,
            last: span,
            message: message.into(),
        }
    }

    pub fn over(tokens: &[TokenTree], message: impl Into<String>) -> Self {
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        Self {
            last: span(tokens.last()),
            ..Self::at(span(tokens.first()), message)
        }
    }

    pub fn to_compile_error(&self) -> TokenStream {
        let message = &self.message;
        // rustc underlines from the path's first token to the group's last.
        let arguments = quote_spanned!(self.last=> { #message });
        quote_spanned!(self.first=> ::core::compile_error! #arguments)
    }
}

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

/// Whether `test` holds for a token of `tokens`, at any depth.
pub(super) fn mentions(tokens: &[TokenTree], test: &dyn Fn(&TokenTree) -> bool) -> bool {
    tokens.iter().any(|token| match token {
        TokenTree::Group(group) => mentions(&inside(group), test),
        _ => test(token),
    })
}

/// The indices of the tokens of a type or a signature that are in no angle brackets. The outermost
/// brackets themselves count.
pub(super) fn outside_angles(tokens: &[TokenTree]) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    (0..tokens.len()).filter(move |&at| {
        let is_arrow = || {
            matches!(&tokens[..at], [.., TokenTree::Punct(before)]
                if before.as_char() == '-' && before.spacing() == Spacing::Joint)
        };
        if is_punct(&tokens[at], '>') && !is_arrow() {
            depth = depth.saturating_sub(1);
        }
        let is_outside = depth == 0;
        depth += usize::from(is_punct(&tokens[at], '<'));
        is_outside
    })
}

/// The items of a list of parameters or types.
pub(super) fn split_at_commas(tokens: &[TokenTree]) -> Vec<&[TokenTree]> {
    let commas = outside_angles(tokens).filter(|&at| is_punct(&tokens[at], ','));
    let (mut items, mut start) = (Vec::new(), 0);
    for end in commas.chain([tokens.len()]) {
        items.extend(Some(&tokens[start..end]).filter(|item| !item.is_empty()));
        start = end + 1;
    }
    items
}

/// A `#[…]`.
#[derive(Clone)]
pub(super) struct Attribute {
    pub tokens: [TokenTree; 2],
    /// The first name of its path.
    pub name: String,
    /// What is in its parentheses, if it has any.
    pub arguments: Option<Group>,
}

impl Attribute {
    /// The attributes that `tokens` start with, and the rest.
    pub fn split(mut tokens: &[TokenTree]) -> (Vec<Self>, &[TokenTree]) {
        let mut attributes = Vec::new();
        while let [hash, brackets @ TokenTree::Group(group), rest @ ..] = tokens
            && is_punct(hash, '#')
        {
            let content = ungrouped(&inside(group));
            attributes.push(Self {
                tokens: [hash.clone(), brackets.clone()],
                name: content.first().map(ToString::to_string).unwrap_or_default(),
                arguments: match &content[..] {
                    [_, TokenTree::Group(arguments)] => Some(arguments.clone()),
                    _ => None,
                },
            });
            tokens = rest;
        }
        (attributes, tokens)
    }

    /// What is in its square brackets.
    pub fn content(&self) -> TokenStream {
        match &self.tokens[1] {
            TokenTree::Group(brackets) => brackets.stream(),
            _ => TokenStream::new(),
        }
    }
}

impl quote::ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.tokens.clone());
    }
}

/// A name without its `r#`.
pub(super) fn unraw(name: &impl ToString) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

/// The span of new tokens whose errors belong at `span`.
pub(super) fn generated_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}
