//! Reads the function that `#[component]` is on.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, FnArg, Result, ReturnType, Signature, Type, Visibility};

use super::prop::{Fallback, Prop, last_name};

/// The runtime's list of slots has room for this many.
const MOST_PROPS: usize = 48;

pub(super) struct Definition {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub signature: Signature,
    /// Left as tokens, so that half-typed code in it still expands.
    pub body: Group,
}

impl Parse for Definition {
    fn parse(input: ParseStream) -> Result<Self> {
        let (attributes, visibility, signature) = (
            input.call(Attribute::parse_outer)?,
            input.parse()?,
            input.parse()?,
        );
        match input.parse()? {
            TokenTree::Group(body)
                if matches!(body.delimiter(), Delimiter::Brace | Delimiter::None) =>
            {
                let body = if body.delimiter() == Delimiter::Brace {
                    body
                } else {
                    Group::new(Delimiter::Brace, body.stream())
                };
                Ok(Self {
                    attributes,
                    visibility,
                    signature,
                    body,
                })
            }
            other => Err(Error::new(other.span(), "a component needs a body")),
        }
    }
}

/// The expansion for an item that is no function, or whose signature does not parse.
pub(super) fn unreadable(item: TokenStream, error: &Error, runtime: &TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = item.clone().into_iter().collect();
    let name = tokens.windows(2).find_map(|pair| match pair {
        [TokenTree::Ident(keyword), TokenTree::Ident(name)] if keyword == "fn" => Some(name),
        _ => None,
    });
    let Some(name) = name else {
        let error = Error::new(
            error.span(),
            "`#[component]` goes on a function that returns `Html`",
        )
        .to_compile_error();
        return quote!(#error #item);
    };
    let (error, stub) = (
        error.to_compile_error(),
        super::stub(&quote!(pub), name, runtime),
    );
    quote!(#error #stub)
}

impl Definition {
    /// Reads the props, and takes each `#[prop]` out of the signature, even after an error.
    pub fn take_props(&mut self, arguments: &TokenStream) -> Result<Vec<Prop>> {
        let props: Vec<Result<Prop>> = self
            .signature
            .inputs
            .iter_mut()
            .map(|input| match input {
                FnArg::Typed(parameter) => Prop::take_from(parameter, &self.signature.generics),
                FnArg::Receiver(receiver) => Err(Error::new_spanned(
                    receiver,
                    "a component is a free function, and has no `self`",
                )),
            })
            .collect();
        if !arguments.is_empty() {
            return Err(Error::new_spanned(
                arguments,
                "`#[component]` takes no arguments",
            ));
        }
        self.check_signature()?;
        let props = props.into_iter().collect::<Result<Vec<Prop>>>()?;
        if let Some(second) = props
            .iter()
            .filter(|prop| matches!(prop.fallback, Fallback::Rest))
            .nth(1)
        {
            return Err(Error::new(
                second.name.span(),
                "only one prop can be `#[prop(rest)]`",
            ));
        }
        if let Some(extra) = props.get(MOST_PROPS) {
            return Err(Error::new(
                extra.name.span(),
                format!("a component can have {MOST_PROPS} props; put some in a struct"),
            ));
        }
        Ok(props)
    }

    fn check_signature(&self) -> Result<()> {
        let Signature {
            ident: name,
            asyncness,
            output,
            ..
        } = &self.signature;
        if let Some(keyword) = asyncness {
            let message = format!(
                "a component cannot be `async`; take `#[component]` off, and call it in a hole: `{{{name}(…).await}}`"
            );
            return Err(Error::new(keyword.span, message));
        }
        let mut qualifiers = self
            .signature
            .to_token_stream()
            .into_iter()
            .take_while(|token| token.to_string() != "fn");
        if let Some(qualifier) = qualifiers.next() {
            return Err(Error::new(
                qualifier.span(),
                format!("a component cannot be `{qualifier}`"),
            ));
        }
        if self.has_type_of_its_name() {
            let message = format!(
                "a component also defines a module of its name, which would hide the type `{name}`; rename it, to `{name}View` for instance"
            );
            return Err(Error::new(name.span(), message));
        }
        let ReturnType::Type(_, ty) = output else {
            return Err(Error::new(
                name.span(),
                "a component returns `Html`; add `-> Html`",
            ));
        };
        match (&**ty, last_name(ty).as_deref()) {
            (_, Some("Result" | "Option")) => {
                let message = format!(
                    "a component returns `Html`; take `#[component]` off, and call it in a hole: `{{{name}(…)?}}`"
                );
                Err(Error::new_spanned(ty, message))
            }
            (Type::ImplTrait(_) | Type::Reference(_) | Type::Tuple(_), _) | (_, Some("String")) => {
                Err(Error::new_spanned(ty, "a component returns `Html`"))
            }
            _ => Ok(()),
        }
    }

    /// Whether a parameter's type has the component's name, as in `fn User(user: &User)`.
    pub fn has_type_of_its_name(&self) -> bool {
        fn mentions(tokens: TokenStream, name: &syn::Ident) -> bool {
            let mut is_qualified = false;
            tokens.into_iter().any(|token| {
                let follows_colon = std::mem::replace(
                    &mut is_qualified,
                    matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ':'),
                );
                match token {
                    TokenTree::Ident(word) => word == *name && !follows_colon,
                    TokenTree::Group(group) => mentions(group.stream(), name),
                    _ => false,
                }
            })
        }
        self.signature.inputs.iter().any(|input| {
            matches!(input, FnArg::Typed(parameter) if mentions(parameter.ty.to_token_stream(), &self.signature.ident))
        })
    }
}
