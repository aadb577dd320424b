//! What `#[component]` puts first in a call of `html!`, as [`crate::template`] states.

use std::iter::Peekable;

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

use crate::template::PARENT;

pub(super) struct Parent {
    builder: TokenTree,
    content: Group,
}

impl Parent {
    /// Takes it from the start of a macro's body.
    pub fn take(tokens: &mut Peekable<impl Iterator<Item = TokenTree>>) -> Option<Self> {
        let builder =
            tokens.next_if(|token| matches!(token, TokenTree::Ident(name) if name == PARENT))?;
        Self::new(builder, tokens.next())
    }

    /// From its first token, and the one after that.
    pub fn new(builder: TokenTree, content: Option<TokenTree>) -> Option<Self> {
        match content? {
            TokenTree::Group(content) => Some(Self { builder, content }),
            _ => None,
        }
    }

    pub fn into_tokens(self) -> TokenStream {
        TokenStream::from_iter([self.builder, self.content.into()])
    }

    /// `template`, which has a builder of its own, with any `children` as `Html`.
    pub fn around(&self, template: TokenStream, runtime: &TokenStream) -> TokenStream {
        match self.content.stream().into_iter().next() {
            Some(children) => {
                quote!({ let #children = #runtime::__private::Children::into_html(#children); #template })
            }
            None => template,
        }
    }
}
