//! `#[component]`. `fusion`'s module of the same name explains what a tag does with the result.

mod definition;
mod in_place;
mod prop;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{GenericParam, spanned::Spanned};

use self::definition::Definition;
use self::prop::{Fallback, Prop};
use super::{PARENT, report};
use crate::Options;

/// Expands `#[component]`.
#[must_use]
pub fn component(arguments: TokenStream, item: TokenStream, options: &Options) -> TokenStream {
    let runtime = report::runtime(options);
    let mut definition: Definition = match syn::parse2(item.clone()) {
        Ok(definition) => definition,
        Err(error) => return definition::unreadable(item, &error, &runtime),
    };
    match definition.take_props(&arguments) {
        Ok(props) => expand(&definition, &props, &runtime),
        Err(error) => {
            let Definition {
                attributes,
                visibility,
                signature,
                body,
            } = &definition;
            let error = error.to_compile_error();
            let stub = stub(&quote!(#visibility), &signature.ident, &runtime);
            let stub = (!definition.has_type_of_its_name()).then_some(stub);
            let function = signature.receiver().is_none().then(|| {
                quote! {
                    #[allow(non_snake_case, dead_code)]
                    #(#attributes)* #visibility #signature #body
                }
            });
            quote!(#error #function #stub)
        }
    }
}

/// A component that takes anything, so that an error in a definition is not one in each tag too.
fn stub(visibility: &TokenStream, name: &Ident, runtime: &TokenStream) -> TokenStream {
    quote! {
        #[doc(hidden)]
        #[allow(non_snake_case, non_camel_case_types, dead_code, unreachable_pub)]
        #visibility mod #name {
            pub enum __Component {}
        }

        #[allow(dead_code)]
        #[doc(hidden)]
        impl #name::__Component {
            pub const __PROPS: #runtime::__private::Props =
                #runtime::__private::Props { component: "", list: ::core::option::Option::None, has_rest: true };

            pub fn __render(_: &mut #runtime::Builder, _: #runtime::Attrs, (): ()) -> #runtime::Html {
                ::core::default::Default::default()
            }
        }
    }
}

fn expand(definition: &Definition, props: &[Prop], runtime: &TokenStream) -> TokenStream {
    let Definition {
        attributes,
        visibility,
        signature,
        body,
    } = definition;
    let syn::Signature {
        ident: name,
        generics,
        inputs,
        output,
        ..
    } = signature;
    let where_clause = &generics.where_clause;
    let (docs, other_attributes): (Vec<_>, Vec<_>) = attributes.iter().partition(|attribute| {
        ["doc", "deprecated", "must_use"]
            .iter()
            .any(|name| attribute.path().is_ident(name))
    });
    let deprecation = attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("deprecated"));
    let lint_levels = attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("allow"))
        .collect::<Vec<_>>();

    let parent = Ident::new(PARENT, Span::mixed_site());
    let rest = Ident::new("__rest", Span::mixed_site());
    let body = in_place::write_to_parent(body, &parent);
    let arguments = generics
        .params
        .iter()
        .filter_map(|parameter| match parameter {
            GenericParam::Type(parameter) => Some(&parameter.ident),
            GenericParam::Const(parameter) => Some(&parameter.ident),
            GenericParam::Lifetime(_) => None,
        });
    let names: Vec<&Ident> = props.iter().map(|prop| &prop.name).collect();
    let types = props.iter().map(|prop| &prop.ty);
    let call_body = quote!(#name::__Component::__body::<#(#arguments),*>(#parent, #(#names),*));

    let slotted: Vec<&Prop> = props
        .iter()
        .filter(|prop| !matches!(prop.fallback, Fallback::Rest))
        .collect();
    let has_rest = slotted.len() < props.len();
    let rest_type = if has_rest {
        quote!(#runtime::Attrs)
    } else {
        quote!(())
    };
    let markers: Vec<&Ident> = slotted.iter().map(|prop| &prop.name).collect();
    let listed = slotted.iter().map(|prop| {
        let (name, is_required) = (
            prop.name.unraw().to_string(),
            matches!(prop.fallback, Fallback::Required),
        );
        quote!(#runtime::__private::Prop { name: #name, is_required: #is_required })
    });
    let component_name = name;
    let self_may_be_deprecated = deprecation
        .clone()
        .next()
        .map(|_| quote!(#[allow(deprecated)]));
    let slot_name = |prop: &Prop| format_ident!("__slot_{}", prop.name, span = Span::mixed_site());
    let (slots_pattern, slots_type) =
        slotted
            .iter()
            .rfold((quote!(()), quote!(())), |(pattern, ty), prop| {
                let (name, slot) = (slot_name(prop), prop.slot_type(component_name, runtime));
                (quote!((#name, #pattern)), quote!((#slot, #ty)))
            });
    let values = props.iter().map(|prop| {
        let (name, slot) = (&prop.name, slot_name(prop));
        let value = match &prop.fallback {
            Fallback::Required => quote!(#slot.required()),
            Fallback::Rest => quote!(#rest),
            Fallback::Default => quote_spanned!(Span::mixed_site().located_at(prop.ty.span())=> #slot.optional().unwrap_or_default()),
            Fallback::Expression(default) => quote!(#slot.optional().unwrap_or_else(|| #default)),
        };
        quote!(let #name = #value;)
    });
    let component = name.unraw().to_string();

    quote! {
        #(#docs)* #(#lint_levels)*
        #[allow(non_snake_case, dead_code, deprecated, clippy::too_many_arguments, clippy::fn_params_excessive_bools)]
        #visibility fn #name #generics(#(#names: #types),*) #output #where_clause {
            static __SIZE: #runtime::SizeHint = #runtime::SizeHint::new(0);
            #runtime::__private::call_directly(&__SIZE, move |#parent| #call_body)
        }

        #[doc(hidden)]
        #(#deprecation)*
        #[allow(non_snake_case, non_camel_case_types, dead_code, unreachable_pub)]
        #visibility mod #name {
            pub enum __Component {}
            // For messages about the props.
            #(pub enum #markers {})*
        }

        #[allow(deprecated, dead_code)]
        #[doc(hidden)]
        impl #name::__Component {
            pub const __PROPS: #runtime::__private::Props = #runtime::__private::Props {
                component: #component,
                list: ::core::option::Option::Some(&[#(#listed),*]),
                has_rest: #has_rest,
            };

            #[inline]
            #(#lint_levels)*
            #visibility fn __render #generics(
                #parent: &mut #runtime::Builder,
                #rest: #rest_type,
                #slots_pattern: #slots_type,
            ) -> #runtime::Html #where_clause {
                #(#values)*
                #call_body
            }
        }

        #self_may_be_deprecated
        #[doc(hidden)]
        impl #name::__Component {
            #[allow(clippy::needless_pass_by_value, clippy::too_many_arguments, clippy::fn_params_excessive_bools)]
            #(#other_attributes)*
            fn __body #generics(#parent: &mut #runtime::Builder, #inputs) #output #where_clause #body
        }
    }
}
