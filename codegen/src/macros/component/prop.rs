//! One parameter of a component.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    Error, Expr, GenericArgument, Generics, Pat, PatType, PathArguments, Result, Token, Type,
};

pub(super) struct Prop {
    pub name: Ident,
    pub ty: Type,
    pub fallback: Fallback,
    conversion: TokenStream,
}

/// What a prop is when a tag does not name it.
pub(super) enum Fallback {
    Required,
    Default,
    Expression(Box<Expr>),
    /// The attributes that are not props.
    Rest,
}

impl Prop {
    /// Reads `parameter`, and takes its `#[prop]` and doc comments off.
    pub fn take_from(parameter: &mut PatType, generics: &Generics) -> Result<Self> {
        let options: Vec<_> = parameter
            .attrs
            .extract_if(.., |attribute| attribute.path().is_ident("prop"))
            .collect();
        parameter
            .attrs
            .retain(|attribute| !attribute.path().is_ident("doc"));
        let Pat::Ident(pattern) = &*parameter.pat else {
            return Err(Error::new_spanned(
                &parameter.pat,
                "a prop needs a name; take it apart in the body",
            ));
        };
        let (name, ty) = (pattern.ident.clone(), (*parameter.ty).clone());
        let (mut fallback, mut is_into) = (None, false);
        for attribute in options {
            attribute.parse_nested_meta(|option| {
                let given = match option.path.get_ident().map(Ident::to_string).as_deref() {
                    Some("into") => None,
                    Some("rest") => Some(Fallback::Rest),
                    Some("default") if option.input.peek(Token![=]) => {
                        Some(Fallback::Expression(option.value()?.parse()?))
                    }
                    Some("default") => Some(Fallback::Default),
                    _ => {
                        return Err(
                            option.error("expected `default`, `default = …`, `into` or `rest`")
                        );
                    }
                };
                is_into |= given.is_none();
                if given.is_some() && std::mem::replace(&mut fallback, given).is_some() {
                    return Err(option.error("a prop can have only one of `default` and `rest`"));
                }
                Ok(())
            })?;
        }
        let is_optional = option_content(&ty).is_some();
        let is_content =
            name == "children" && !takes_coercion(&ty, generics) && last_name(&ty).is_some();
        let fallback = match fallback {
            Some(Fallback::Rest) if is_into || last_name(&ty).as_deref() != Some("Attrs") => {
                return Err(Error::new_spanned(
                    &ty,
                    "`#[prop(rest)]` goes alone, on a prop of the type `fusion::Attrs`",
                ));
            }
            // As a tag would give it: `default = "x"` for a `String`.
            Some(Fallback::Expression(default)) if is_into && is_text(&default) => {
                Fallback::Expression(syn::parse_quote!(::core::convert::Into::into(#default)))
            }
            Some(fallback) => fallback,
            None if is_optional || is_content => Fallback::Default,
            None => Fallback::Required,
        };
        let conversion = match (is_into, is_optional) {
            (true, true) => quote!(ConvertedSome),
            (true, false) => quote!(Converted),
            (false, false) if takes_coercion(&ty, generics) => quote!(Coerced),
            (false, _) => quote!(Checked),
        };
        Ok(Self {
            name,
            ty,
            fallback,
            conversion,
        })
    }

    pub fn slot_type(&self, component: &Ident, runtime: &TokenStream) -> TokenStream {
        let Self {
            name,
            ty,
            conversion,
            ..
        } = self;
        let is_borrowed = matches!(bare(option_content(ty).unwrap_or(ty)), Type::Reference(_));
        let text = if is_borrowed {
            quote!(Borrowed)
        } else {
            quote!(Owned)
        };
        let kind = quote!(#runtime::__private::kind);
        quote!(#runtime::__private::Slot<#kind::Declared<#component::#name, #kind::#conversion, #kind::#text>, #ty>)
    }
}

fn is_text(literal: &Expr) -> bool {
    matches!(
        literal,
        Expr::Lit(syn::ExprLit {
            lit: syn::Lit::Str(_),
            ..
        })
    )
}

/// `ty` without parentheses or invisible groups.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

/// The last name in `ty`, if that is a path.
pub(super) fn last_name(ty: &Type) -> Option<String> {
    let Type::Path(path) = bare(ty) else {
        return None;
    };
    Some(path.path.segments.last()?.ident.to_string())
}

/// The `T` of `Option<T>`.
fn option_content(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(ty) else {
        return None;
    };
    let last = path
        .path
        .segments
        .last()
        .filter(|last| last.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else {
        return None;
    };
    match arguments.args.first()? {
        GenericArgument::Type(content) => Some(content),
        _ => None,
    }
}

/// Whether an argument of this type may need what only rustc can do: unsizing, reborrowing, or
/// giving a closure its parameters' types. Its errors then do not name the prop.
fn takes_coercion(ty: &Type, generics: &Generics) -> bool {
    fn has_keyword(tokens: TokenStream) -> bool {
        tokens.into_iter().any(|token| match token {
            TokenTree::Ident(word) => ["dyn", "impl", "fn", "mut", "const"]
                .iter()
                .any(|keyword| word == keyword),
            TokenTree::Group(group) => has_keyword(group.stream()),
            _ => false,
        })
    }
    let target = if let Type::Reference(reference) = bare(ty) {
        bare(&reference.elem)
    } else {
        bare(ty)
    };
    let is_generic = matches!(target, Type::Path(path) if generics.type_params().any(|parameter| path.path.is_ident(&parameter.ident)));
    // `&[&str]` may be given `&[&string]`, and `Box<[u8]>` a boxed array.
    let text = target.to_token_stream().to_string();
    is_generic
        || has_keyword(ty.to_token_stream())
        || (option_content(ty).is_none() && (text.contains('&') || text.contains("< [")))
}
