//! Reads the function that `#[component]` is on.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::tokens::{
    Attribute, Error, Result, inside, is_group, is_punct, is_word, outside_angles, split_at_commas,
    ungrouped, with_stream,
};
use super::types::Type;

pub(super) struct Definition {
    pub attributes: Vec<Attribute>,
    pub visibility: TokenStream,
    /// `async`, `const` and the like.
    pub qualifiers: Vec<TokenTree>,
    /// rustc lints a function, and finds its edition, by the user's own `fn`.
    pub keyword: TokenTree,
    pub name: Ident,
    /// With their angle brackets.
    pub generics: Vec<TokenTree>,
    pub parameters: Vec<Parameter>,
    pub parentheses: Group,
    pub output: Option<Type>,
    pub where_clause: TokenStream,
    pub body: Group,
}

pub(super) struct Parameter {
    pub attributes: Vec<Attribute>,
    /// The pattern, the colon and the type.
    pub tokens: Vec<TokenTree>,
}

/// What a component gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gives {
    Html,
    Future,
    /// A `Result`, or any type whose name does not say.
    Other,
}

impl Definition {
    pub fn read(item: &[TokenTree]) -> Option<Self> {
        let (attributes, tokens) = Attribute::split(item);
        let keyword = tokens.iter().position(|token| is_word(token, "fn"))?;
        let is_qualifier = |token: &TokenTree| {
            ["const", "async", "unsafe", "safe", "extern"]
                .iter()
                .any(|word| is_word(token, word))
        };
        let (before, after) = (&tokens[..keyword], &tokens[keyword + 1..]);
        let (visibility, qualifiers) =
            before.split_at(before.iter().position(is_qualifier).unwrap_or(keyword));
        let [name, signature @ .., body] = after else {
            return None;
        };
        let [TokenTree::Group(body)] = &ungrouped(std::slice::from_ref(body))[..] else {
            return None;
        };
        let [TokenTree::Ident(name)] = &ungrouped(std::slice::from_ref(name))[..] else {
            return None;
        };
        let opening = outside_angles(signature)
            .find(|&at| is_group(&signature[at], Delimiter::Parenthesis))?;
        let (generics, [TokenTree::Group(parentheses), rest @ ..]) = signature.split_at(opening)
        else {
            return None;
        };
        let clause = rest.iter().position(|token| is_word(token, "where"));
        let (output, where_clause) = rest.split_at(clause.unwrap_or(rest.len()));
        let parameter = |tokens| {
            let (attributes, tokens) = Attribute::split(tokens);
            let tokens = tokens.to_vec();
            Parameter { attributes, tokens }
        };
        Some(Self {
            attributes,
            visibility: visibility.iter().cloned().collect(),
            qualifiers: qualifiers.to_vec(),
            keyword: tokens[keyword].clone(),
            name: name.clone(),
            generics: generics.to_vec(),
            parameters: split_at_commas(&inside(parentheses))
                .into_iter()
                .map(parameter)
                .collect(),
            parentheses: parentheses.clone(),
            output: output.get("->".len()..).map(Type::new),
            where_clause: where_clause.iter().cloned().collect(),
            body: body.clone(),
        })
    }

    /// The function, with those attributes of its parameters that `keep` allows.
    pub fn function(&self, keep: impl Fn(&Attribute) -> bool) -> TokenStream {
        let Self {
            attributes,
            visibility,
            qualifiers,
            keyword,
            name,
            generics,
            where_clause,
            body,
            ..
        } = self;
        let parameters = self
            .parameters
            .iter()
            .map(|parameter| parameter.with_attributes(&keep));
        let parameters = with_stream(&self.parentheses, quote!(#(#parameters),*));
        let output = self.output.iter();
        quote! {
            #(#attributes)* #visibility #(#qualifiers)* #keyword #name #(#generics)* #parameters
            #(-> #output)* #where_clause #body
        }
    }

    /// The names of the type and const parameters.
    pub fn generic_names(&self) -> Vec<TokenTree> {
        let [_, list @ .., _] = &self.generics[..] else {
            return Vec::new();
        };
        let name = |parameter| match Attribute::split(parameter).1 {
            [keyword, name, ..] if is_word(keyword, "const") => Some(name.clone()),
            [name @ TokenTree::Ident(_), ..] => Some(name.clone()),
            _ => None,
        };
        split_at_commas(list).into_iter().filter_map(name).collect()
    }

    pub fn is_async(&self) -> bool {
        self.qualifiers.iter().any(|token| is_word(token, "async"))
    }

    pub fn has_receiver(&self) -> bool {
        self.parameters.first().is_some_and(Parameter::is_receiver)
    }

    /// Checks all of the signature but its parameters.
    pub fn gives(&self) -> Result<Gives> {
        let name = &self.name;
        if let Some(qualifier) = self
            .qualifiers
            .iter()
            .find(|token| !is_word(token, "async"))
        {
            let message = format!("a component cannot be `{qualifier}`");
            return Err(Error::at(qualifier.span(), message));
        }
        if self.has_type_of_its_name() {
            let message = format!(
                "a component also defines a type of its name, which would hide the type `{name}`; rename it, to `{name}View` for instance"
            );
            return Err(Error::at(name.span(), message));
        }
        let Some(output) = &self.output else {
            return Err(Error::at(
                name.span(),
                "a component returns `Html`; add `-> Html`",
            ));
        };
        let futures = ["Future", "BoxFuture", "LocalBoxFuture"];
        match output.last_name().as_deref() {
            _ if output.mentions_any(&futures) => Ok(Gives::Future),
            None | Some("String") => Err(Error::over(
                &output.tokens,
                "a component returns `Html`, or a `Result` or an `Option` of it",
            )),
            _ if self.is_async() => Ok(Gives::Future),
            Some("Html") if output.is_plain("Html") => Ok(Gives::Html),
            _ => Ok(Gives::Other),
        }
    }

    /// Whether a parameter's type has the component's name, as in `fn User(user: &User)`.
    pub fn has_type_of_its_name(&self) -> bool {
        fn has_unqualified(tokens: &[TokenTree], name: &Ident) -> bool {
            tokens.iter().enumerate().any(|(at, token)| match token {
                TokenTree::Ident(word) => {
                    word == name && !(at > 0 && is_punct(&tokens[at - 1], ':'))
                }
                TokenTree::Group(group) => has_unqualified(&inside(group), name),
                _ => false,
            })
        }
        let mut types = self
            .parameters
            .iter()
            .filter_map(Parameter::pattern_and_type);
        types.any(|(_, ty)| has_unqualified(ty, &self.name))
    }
}

impl Parameter {
    /// Its tokens, with the attributes that `keep` allows.
    pub fn with_attributes(&self, keep: impl Fn(&Attribute) -> bool) -> TokenStream {
        let (attributes, tokens) = (self.attributes.iter().filter(|it| keep(it)), &self.tokens);
        quote!(#(#attributes)* #(#tokens)*)
    }

    pub fn pattern_and_type(&self) -> Option<(&[TokenTree], &[TokenTree])> {
        let tokens = &self.tokens;
        let is_colon = |at: usize| tokens.get(at).is_some_and(|token| is_punct(token, ':'));
        let starts_path = |at: usize| {
            is_colon(at + 1)
                && matches!(&tokens[at], TokenTree::Punct(punct) if punct.spacing() == proc_macro2::Spacing::Joint)
        };
        let colon =
            (1..tokens.len()).find(|&at| is_colon(at) && !is_colon(at - 1) && !starts_path(at))?;
        Some((&tokens[..colon], &tokens[colon + 1..]))
    }

    pub fn is_receiver(&self) -> bool {
        let pattern = self
            .pattern_and_type()
            .map_or(&self.tokens[..], |(pattern, _)| pattern);
        pattern.last().is_some_and(|last| is_word(last, "self"))
    }

    pub fn span(&self) -> Span {
        self.tokens
            .first()
            .map_or_else(Span::call_site, TokenTree::span)
    }
}
