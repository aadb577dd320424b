//! The items that a component expands to.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::definition::{Definition, Gives};
use super::in_place::{is_one_template, is_worth_inlining, write_to_parent};
use super::messages::{self, Listed};
use super::prop::{Fallback, Passing, Prop, is_for_rustc};
use super::tokens::{Attribute, generated_at, unraw, with_stream};
use crate::template::PARENT;

pub(super) struct Expansion<'d> {
    definition: &'d Definition,
    gives: Gives,
    props: &'d [Prop],
    runtime: &'d TokenStream,
    /// The runtime's hidden module.
    private: TokenStream,
    generic_names: Vec<String>,
    /// The prop `children`, if the body takes it as the runtime's `Content`.
    late_content: Option<&'d Prop>,
}

fn always_inline() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// The type of the component's name, which a tag reaches the hidden items through.
pub(super) fn hidden_type(visibility: &TokenStream, name: &Ident) -> TokenStream {
    quote! {
        #[doc(hidden)]
        #[allow(non_camel_case_types, dead_code, unreachable_pub)]
        #[allow(missing_copy_implementations, missing_debug_implementations)]
        #visibility struct #name {}
    }
}

impl<'d> Expansion<'d> {
    pub fn new(
        definition: &'d Definition,
        gives: Gives,
        props: &'d [Prop],
        runtime: &'d TokenStream,
    ) -> Self {
        let may_be_late = gives == Gives::Html
            && is_one_template(&definition.body)
            && !props.iter().any(|prop| prop.default_mentions("children"));
        let late_content = (props.iter().zip(&definition.parameters))
            .find(|(prop, parameter)| may_be_late && prop.is_plain_content(parameter))
            .map(|(prop, _)| prop);
        Self {
            late_content,
            definition,
            gives,
            props,
            runtime,
            private: quote!(#runtime::__private),
            generic_names: definition
                .generic_names()
                .iter()
                .map(ToString::to_string)
                .collect(),
        }
    }

    pub fn items(&self) -> TokenStream {
        let Definition {
            visibility, name, ..
        } = self.definition;
        let function = match self.gives {
            Gives::Html => self.function_and_body(),
            Gives::Future | Gives::Other => {
                let function = self.definition.function(is_for_rustc);
                quote! {
                    #[allow(non_snake_case, clippy::needless_pass_by_value)]
                    #[allow(clippy::too_many_arguments, clippy::fn_params_excessive_bools)]
                    #function
                }
            }
        };
        let deprecation = self.attributes(|attribute| attribute.name == "deprecated");
        let hidden_type = hidden_type(visibility, name);
        let (render, names) = (self.render(), self.names());
        quote!(#function #deprecation #hidden_type #render #names)
    }

    fn attributes(&self, keep: impl Fn(&Attribute) -> bool) -> TokenStream {
        let kept = self.definition.attributes.iter().filter(|it| keep(it));
        quote!(#(#kept)*)
    }

    /// The props that have a slot, which is all but `#[prop(rest)]`.
    fn slotted(&self) -> impl DoubleEndedIterator<Item = &'d Prop> + Clone {
        self.props.iter().filter(|prop| !prop.is_rest())
    }

    fn is_late(&self, prop: &Prop) -> bool {
        self.late_content
            .is_some_and(|late| std::ptr::eq(late, prop))
    }

    fn has_rest(&self) -> bool {
        self.props.iter().any(Prop::is_rest)
    }

    /// `::<generics>(first props)`, which calls the function with the variables of the props' names.
    /// `content` follows that of any late content.
    fn arguments(&self, first: &TokenStream, content: &TokenStream) -> TokenStream {
        let generics = self.definition.generic_names();
        let values = self.props.iter().map(|prop| {
            let (name, content) = (&prop.name, self.is_late(prop).then_some(content));
            quote!(#name #content)
        });
        quote!(::<#(#generics),*>(#first #(#values),*))
    }

    /// The function for plain Rust, and `__body`, which may write to its caller's builder.
    fn function_and_body(&self) -> TokenStream {
        let Definition {
            visibility,
            keyword,
            name,
            generics,
            parentheses,
            output,
            where_clause,
            body,
            ..
        } = self.definition;
        let (runtime, private) = (self.runtime, &self.private);
        let is_for_callers = |attribute: &Attribute| match &*attribute.name {
            "doc" | "deprecated" | "must_use" => true,
            "expect" => (attribute.arguments.as_ref())
                .is_some_and(|lints| lints.to_string().contains("dead_code")),
            _ => false,
        };
        let outer = self.attributes(|it| is_for_callers(it) || it.name == "allow");
        let inner = self.attributes(|it| !is_for_callers(it));
        let is_deprecated = self
            .definition
            .attributes
            .iter()
            .any(|it| it.name == "deprecated");
        let own_deprecation = is_deprecated.then(|| quote!(#[allow(deprecated)]));

        let parent = Ident::new(PARENT, Span::mixed_site());
        let arguments = self.arguments(&quote!(#parent,), &quote!(.into()));
        let call = with_stream(
            body,
            quote! {
                static __SIZE: #runtime::SizeHint = #runtime::SizeHint::new(0);
                #private::call_directly(&__SIZE, move |#parent| #name::__body #arguments)
            },
        );
        let names = self.props.iter().map(|prop| &prop.name);
        let types = self.props.iter().map(|prop| &prop.ty);
        let plain_parameters = with_stream(parentheses, quote!(#(#names: #types),*));

        let content = self.late_content.map(|prop| &prop.name);
        let body = write_to_parent(body, &quote!(#parent [#content]));
        let parameters =
            self.props
                .iter()
                .zip(&self.definition.parameters)
                .map(|(prop, parameter)| {
                    if self.is_late(prop) {
                        quote!(#content: #private::Content<'_>)
                    } else {
                        parameter.with_attributes(is_for_rustc)
                    }
                });
        let mut attributes = self.definition.attributes.iter();
        let has_inline = attributes.any(|attribute| attribute.name == "inline");
        let inline = (!has_inline && is_worth_inlining(&self.definition.body)).then(always_inline);
        quote! {
            #outer
            #[allow(non_snake_case, deprecated, clippy::too_many_arguments, clippy::fn_params_excessive_bools)]
            #[allow(clippy::double_must_use)]
            #visibility #keyword #name #(#generics)* #plain_parameters -> #output #where_clause #call

            #own_deprecation
            #[doc(hidden)]
            impl #name {
                #[allow(clippy::needless_pass_by_value, clippy::too_many_arguments, clippy::fn_params_excessive_bools)]
                #inner #inline
                fn __body #(#generics)* (#parent: &mut #runtime::Builder, #(#parameters),*) -> #output #where_clause #body
            }
        }
    }

    /// `__render`, which takes the props as a list of slots, and `__STYLE`, which starts its calls.
    fn render(&self) -> TokenStream {
        let Definition {
            visibility,
            qualifiers,
            name,
            generics,
            output,
            where_clause,
            ..
        } = self.definition;
        let (runtime, private) = (self.runtime, &self.private);
        let rest = Ident::new("__rest", Span::mixed_site());
        let unwritten = Ident::new("__unwritten", Span::mixed_site());
        let (rest_type, end) = if self.has_rest() {
            (quote!(#runtime::Attrs), quote!(#private::kind::Rest))
        } else {
            (quote!(#private::NoAttrs), quote!(#private::kind::Ignored))
        };
        let slot = |prop: &Prop| format_ident!("__slot_{}", prop.name, span = Span::mixed_site());
        let (pattern, slots) = self.slotted().rfold((quote!(_), end), |(pattern, slots), prop| {
            let slot = slot(prop);
            let ty = &prop.ty;
            let kinds = if self.is_late(prop) {
                ["Late", "Owned"]
            } else {
                prop.conversion_and_text(&self.generic_names)
            };
            let [conversion, text] = kinds.map(|kind| Ident::new(kind, Span::call_site()));
            let kind = quote!(#private::kind::Declared<Self, #private::kind::#conversion, #private::kind::#text>);
            (quote!((#slot, #pattern)), quote!((#private::Slot<#kind, #ty>, #slots)))
        });
        let values = self.props.iter().map(|prop| {
            let (name, slot) = (&prop.name, slot(prop));
            let at_type = generated_at(prop.ty.tokens.first().map_or(name.span(), |it| it.span()));
            let value = match &prop.fallback {
                _ if self.is_late(prop) => quote!(#slot),
                Fallback::Rest => quote!(#rest),
                Fallback::Expression(default) => {
                    quote!(#slot.optional().unwrap_or_else(|| #default))
                }
                _ if prop.is_required(&self.generic_names) => quote!(#slot.required()),
                _ => quote_spanned!(at_type=> #slot.optional().unwrap_or_default()),
            };
            quote!(let #name = #value;)
        });

        // Content comes before any default that could run the user's code.
        let active = self
            .props
            .iter()
            .filter(|prop| prop.has_active_default())
            .map(slot);
        let settling = self.late_content.map(slot).map(|content| {
            quote! {
                let #content = #private::Content::new(#unwritten, #content.optional())
                    .settled_unless(true #(&& #active.is_given())*);
            }
        });

        let arguments = self.arguments(&TokenStream::new(), &quote!(.into_html()));
        let parent = Ident::new(PARENT, Span::mixed_site());
        let (style, first, call) = match self.gives {
            Gives::Html => {
                let with_parent = self.arguments(&quote!(#parent,), &TokenStream::new());
                // The first call is there so that the function is dead code only if this is.
                let call = quote!(if false { #name #arguments } else { Self::__body #with_parent });
                let style = quote!(#private::InPlace = #private::InPlace);
                (
                    style,
                    quote!(#parent: &mut #runtime::Builder, #unwritten: #private::Unwritten<'_>,),
                    call,
                )
            }
            Gives::Future | Gives::Other => {
                let style = match self.gives {
                    Gives::Future => quote!(#private::Awaiting),
                    _ => quote!(#private::Returning),
                };
                let awaited = self.definition.is_async().then(|| quote!(.await));
                let style = quote!(#style<Self> = #style(::core::marker::PhantomData));
                (style, TokenStream::new(), quote!(#name #arguments #awaited))
            }
        };
        let inline = always_inline();
        let lint_levels = self.attributes(|attribute| attribute.name == "allow");
        quote! {
            #[allow(deprecated, unreachable_pub)]
            #[doc(hidden)]
            impl #name {
                pub const __STYLE: #style;

                #inline
                #lint_levels
                #visibility #(#qualifiers)* fn __render #(#generics)* (
                    #first #rest: #rest_type, #pattern: #slots
                ) -> #output #where_clause {
                    #settling
                    #(#values)*
                    #call
                }
            }
        }
    }

    /// What a tag knows the props' names by: a constant, a field for each, and the messages.
    fn names(&self) -> TokenStream {
        let (name, private) = (&self.definition.name, &self.private);
        let has_rest = self.has_rest();
        let (mut list, mut fields, mut owned) = (Vec::new(), Vec::new(), Vec::new());
        let mut listed = Vec::new();
        for (index, prop) in self.slotted().enumerate() {
            let index = Literal::usize_unsuffixed(index);
            let passing = match prop.passing(&self.generic_names) {
                Passing::Moved => quote!(#private::MOVED),
                Passing::Borrowed => quote!(#private::BORROWED),
                Passing::BorrowedUnless(ty) => {
                    owned.push(quote!(impl #private::Owns<#ty, #index> for #name {}));
                    quote!(#index)
                }
            };
            let (field, text) = (&prop.name, unraw(&prop.name));
            let is_required = prop.is_required(&self.generic_names);
            list.push(quote!(#private::Prop { name: #text, is_required: #is_required, passing: #passing }));
            listed.push(Listed {
                name: field,
                is_required,
            });
            // For an editor to show. Nothing in them is a test.
            let declaration = format!("`{field}: {}`\n", prop.ty.text());
            let docs = prop.docs.iter().map(Attribute::content);
            fields.push(quote! {
                #[cfg_attr(not(doctest), doc = #declaration, #(#docs),*)]
                pub #field: #private::Name<#index>
            });
        }
        let field_names = self.slotted().map(|prop| &prop.name);
        let checks = messages::checks(name, &listed, has_rest, private);
        quote! {
            #[allow(deprecated, dead_code, non_camel_case_types, non_snake_case, unreachable_pub)]
            const _: () = {
                #[doc(hidden)]
                pub struct __Fields<Others> { #(#fields,)* __others: Others }

                impl<Others> ::core::ops::Deref for __Fields<Others> {
                    type Target = Others;

                    #[inline(always)]
                    fn deref(&self) -> &Others { &self.__others }
                }

                #[doc(hidden)]
                pub struct __Checks<const N: usize, L>(::core::marker::PhantomData<L>);

                impl<L> __Checks<{ #private::FINE }, L> {
                    pub const fn fields<Others>(self, __others: Others) -> __Fields<Others> {
                        __Fields { #(#field_names: #private::Name::PROP,)* __others }
                    }

                    pub const fn fault<const N: usize>(self) -> __Checks<N, L> {
                        __Checks(::core::marker::PhantomData)
                    }
                }

                #[doc(hidden)]
                impl #name {
                    pub const __PROPS: #private::Props =
                        #private::Props { list: &[#(#list),*], has_rest: #has_rest, is_broken: false };
                    pub const __CHECKS: __Checks<{ #private::FINE }, ()> = __Checks(::core::marker::PhantomData);
                }

                impl #private::Refusals for #name {
                    type Fault<const N: usize, L> = __Checks<N, L>;
                }

                #(#owned)*
                #checks
            };
        }
    }
}
