//! The items that a component expands to.

use fusion_analysis::spreads::SpreadSite;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Attribute, ReturnType, Signature, Visibility};

use super::definition::{Definition, Gives};
use super::in_place::{is_one_template, is_worth_inlining, write_to_parent};
use super::messages::{self, Listed};
use super::prop::{Fallback, Passing, Prop, is_for_rustc};
use super::tokens::{RuntimePath, generated_at, lexed, unraw, with_stream};
use super::{docs, editor, slot};
use crate::template::PARENT;

pub(super) struct Expansion<'d> {
    definition: &'d Definition,
    gives: Gives,
    props: &'d [Prop<'d>],
    runtime: &'d RuntimePath,
    /// The runtime's hidden module.
    private: RuntimePath,
    generic_names: Vec<&'d Ident>,
    /// What messages call it.
    display_name: String,
    /// Where its rest goes.
    spread: Option<SpreadSite>,
    /// The prop `children`, if the body takes it as the runtime's `Content`.
    late_content: Option<&'d Prop<'d>>,
}

const ALWAYS_INLINE: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

/// What clippy may say of a function with many props.
const MANY_PARAMETERS: &str = "clippy::too_many_arguments, clippy::fn_params_excessive_bools";

/// The type of the component's name, which a tag reaches the hidden items through.
pub(super) fn hidden_type(visibility: &Visibility, name: &Ident) -> TokenStream {
    let attributes = lexed(
        "#[doc(hidden)]
        #[allow(non_camel_case_types, dead_code, unreachable_pub, missing_copy_implementations, missing_debug_implementations)]",
    );
    quote!(#attributes #visibility struct #name {})
}

impl<'d> Expansion<'d> {
    pub fn new(
        definition: &'d Definition,
        gives: Gives,
        props: &'d [Prop<'d>],
        runtime: &'d RuntimePath,
    ) -> Self {
        let may_be_late = gives == Gives::Html
            && is_one_template(&definition.body)
            && !props.iter().any(|prop| prop.default_mentions("children"));
        Self {
            late_content: props
                .iter()
                .find(|prop| may_be_late && prop.is_plain_content()),
            definition,
            gives,
            props,
            runtime,
            private: runtime.hidden(),
            generic_names: definition.generic_names(),
            display_name: unraw(definition.name()),
            spread: None,
        }
    }

    pub fn called(self, display_name: String) -> Self {
        Self {
            display_name,
            ..self
        }
    }

    pub fn spreading(self, spread: Option<SpreadSite>) -> Self {
        Self { spread, ..self }
    }

    pub fn items(&self) -> TokenStream {
        let (function, body) = match self.gives {
            Gives::Html => self.function_and_body(),
            Gives::Future | Gives::Other => {
                let Definition {
                    attributes,
                    visibility,
                    body,
                    ..
                } = self.definition;
                let parameters = self.props.iter().map(written_parameter);
                let (signature, list) = (
                    self.signature(self.definition.name(), quote!(#(#parameters),*)),
                    self.list_of_props(),
                );
                let allowance = lexed(&format!(
                    "#[allow(non_snake_case, clippy::needless_pass_by_value, {MANY_PARAMETERS})]"
                ));
                let function =
                    quote!(#allowance #(#attributes)* #list #visibility #signature #body);
                (function, TokenStream::new())
            }
        };
        let deprecation = self.attributes(|attribute| attribute.path().is_ident("deprecated"));
        let hidden_type = hidden_type(&self.definition.visibility, self.definition.name());
        let allowance = (!deprecation.is_empty()).then(|| quote!(#[allow(deprecated)]));
        let (name, render, props) = (self.definition.name(), self.render(), self.props());
        let checks = self.checks();
        quote! {
            #function
            #deprecation #hidden_type

            #allowance
            #[doc(hidden)]
            impl #name { #body #render #props }

            #checks
        }
    }

    fn list_of_props(&self) -> TokenStream {
        docs::list_of(
            self.props,
            &self.generic_names,
            self.definition.has_attribute("doc"),
        )
    }

    /// The component's signature, with another `name` and other `parameters`.
    fn signature(&self, name: &Ident, parameters: TokenStream) -> TokenStream {
        self.signature_giving(name, parameters, &self.definition.signature.output)
    }

    fn signature_giving(
        &self,
        name: &Ident,
        parameters: TokenStream,
        output: &ReturnType,
    ) -> TokenStream {
        let Signature {
            asyncness,
            fn_token,
            generics,
            paren_token,
            ..
        } = &self.definition.signature;
        // rustc lints a function, and finds its edition, by the user's own `fn`.
        let keyword = if name == self.definition.name() {
            fn_token.to_token_stream()
        } else {
            quote!(fn)
        };
        let mut signature = quote!(#asyncness #keyword #name #generics);
        paren_token.surround(&mut signature, |inside| inside.extend(parameters));
        let where_clause = &generics.where_clause;
        quote!(#signature #output #where_clause)
    }

    fn attributes(&self, keep: impl Fn(&Attribute) -> bool) -> TokenStream {
        let kept = self.definition.attributes.iter().filter(|it| keep(it));
        quote!(#(#kept)*)
    }

    /// The props that have a slot, which is all but `#[prop(rest)]`.
    fn slotted(&self) -> impl DoubleEndedIterator<Item = &'d Prop<'d>> + Clone {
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
    /// `content` makes the argument for any late content from its name.
    fn arguments(
        &self,
        first: &TokenStream,
        content: impl Fn(&Ident) -> TokenStream,
    ) -> TokenStream {
        let generics = &self.generic_names;
        let values = self.props.iter().map(|prop| match self.is_late(prop) {
            true => content(prop.name),
            false => prop.name.to_token_stream(),
        });
        quote!(::<#(#generics),*>(#first #(#values),*))
    }

    /// The function for plain Rust, and `__body`, which may write to its caller's builder.
    fn function_and_body(&self) -> (TokenStream, TokenStream) {
        let (
            Definition {
                visibility, body, ..
            },
            name,
        ) = (self.definition, self.definition.name());
        let (runtime, private) = (self.runtime, &self.private);
        let is = |attribute: &Attribute, name: &str| attribute.path().is_ident(name);
        let is_for_callers = |attribute: &Attribute| {
            ["doc", "deprecated", "must_use"]
                .iter()
                .any(|name| is(attribute, name))
                || is(attribute, "expect")
                    && attribute
                        .meta
                        .to_token_stream()
                        .to_string()
                        .contains("dead_code")
        };
        let outer = self.attributes(|it| is_for_callers(it) || is(it, "allow"));
        let inner = self.attributes(|it| !is_for_callers(it));
        let parent = Ident::new(PARENT, Span::mixed_site());
        // Such a body is compiled for each tag, in the tag's `Mode`.
        let is_inlined =
            !self.definition.has_attribute("inline") && is_worth_inlining(body, self.has_rest());
        let (argument, parent_type) = if is_inlined {
            (
                quote!(&mut #private::Outlet(&mut #parent, #private::Inlined),),
                lexed(&outlet_type(runtime, private)),
            )
        } else {
            (quote!(&mut #parent,), quote!(#runtime::Builder))
        };
        let arguments = self.arguments(
            &argument,
            |name| quote!(#private::Content::of(&mut { #name })),
        );
        let builder = lexed(&format!(
            "{runtime}::Builder::with_hint({{
                static __SIZE: {runtime}::SizeHint = {runtime}::SizeHint::new(0);
                &__SIZE
            }});
            {private}::returned"
        ));
        let call = with_stream(
            body,
            quote!(let mut #parent = #builder(#name::__body #arguments, #parent)),
        );
        let names = self.props.iter().map(|prop| &prop.name);
        let types = self.props.iter().map(|prop| prop.ty.0);
        let plain_signature = self.signature(name, quote!(#(#names: #types),*));
        let content = self.late_content.map(|prop| prop.name);
        let parameters = self.props.iter().map(|prop| match self.is_late(prop) {
            true => quote!(#content: #private::Content<'_>),
            false => written_parameter(prop),
        });
        let signature = self.signature(
            &format_ident!("__body"),
            quote!(#parent: &mut #parent_type, #(#parameters),*),
        );
        let inline = if is_inlined { ALWAYS_INLINE } else { "" };
        let (body, list) = (
            write_to_parent(body, &quote!(#parent [#content])),
            self.list_of_props(),
        );
        let allowance = lexed(&format!(
            "#[allow(non_snake_case, deprecated, clippy::double_must_use, {MANY_PARAMETERS})]"
        ));
        let function = quote!(#outer #list #allowance #visibility #plain_signature #call);
        let attributes = lexed(&format!(
            "#[allow(clippy::needless_pass_by_value, {MANY_PARAMETERS})] {inline}"
        ));
        let body = quote!(#attributes #inner #signature #body);
        (function, body)
    }

    /// `__render`, which takes the props as a list of slots, and `__STYLE`, which starts its calls.
    fn render(&self) -> TokenStream {
        let (visibility, name) = (&self.definition.visibility, self.definition.name());
        let (runtime, private) = (self.runtime, &self.private);
        let rest = Ident::new("__rest", Span::mixed_site());
        let unwritten = Ident::new("__unwritten", Span::mixed_site());
        let (rest_type, end) = if self.has_rest() {
            (quote!(#runtime::Attrs), quote!(#private::Rest))
        } else {
            (quote!(#private::NoAttrs), quote!(#private::Ignored))
        };
        let slot = |prop: &Prop| format_ident!("__slot_{}", prop.name, span = Span::mixed_site());
        let (pattern, slots) = self
            .slotted()
            .rfold((quote!(_), end), |(pattern, slots), prop| {
                let slot = slot(prop);
                let ty = prop.ty.0;
                let kinds = if self.is_late(prop) {
                    ["Late", "Owned"]
                } else {
                    prop.conversion_and_text(&self.generic_names)
                };
                let [conversion, text] = kinds;
                let start = lexed(&format!(
                    "{private}::Slot<{private}::{conversion}, {private}::{text},"
                ));
                (quote!((#slot, #pattern)), quote!((#start #ty>, #slots)))
            });
        let values = self.props.iter().map(|prop| {
            let (name, slot) = (&prop.name, slot(prop));
            let at_type = generated_at(
                prop.ty
                    .0
                    .to_token_stream()
                    .into_iter()
                    .next()
                    .map_or(name.span(), |it| it.span()),
            );
            let value = match &prop.fallback {
                _ if self.is_late(prop) => quote!(#slot),
                Fallback::Rest => quote!(#rest),
                Fallback::Expression(_) => {
                    let default = prop.default_value();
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
        let active: Vec<Ident> = active.collect();
        let settling = self.late_content.map(slot).map(|content| {
            quote! {
                let mut #content = #private::Evaluated::new(#content.optional());
                let #content = #content.or(#unwritten, #(#active.is_given() &&)* true);
            }
        });

        let arguments = self.arguments(
            &TokenStream::new(),
            |name| quote!(#private::Children::into_html(#name)),
        );
        let parent = Ident::new(PARENT, Span::mixed_site());
        let (style, first, call) = match self.gives {
            Gives::Html => {
                let with_parent = self.arguments(&quote!(&mut #parent,), Ident::to_token_stream);
                // The first call is there so that the function is dead code only if this is.
                let html = quote!(if false { #name #arguments } else { Self::__body #with_parent });
                let call = quote!(#private::written(#parent.0.position(), #html, #parent.0););
                let outlet = lexed(&outlet_type(runtime, private));
                (
                    "InPlace",
                    quote!(mut #parent: #outlet, #unwritten: #private::Unwritten<'_>,),
                    call,
                )
            }
            Gives::Future | Gives::Other => {
                let style = match self.gives {
                    Gives::Future => "Awaiting",
                    _ => "Returning",
                };
                let awaited = self.definition.signature.asyncness.map(|_| quote!(.await));
                (style, TokenStream::new(), quote!(#name #arguments #awaited))
            }
        };
        let start = lexed(&format!(
            "pub const __STYLE: {private}::{style}<Self> = {private}::{style}(::core::marker::PhantomData);
            #[allow(deprecated, unreachable_pub)]
            {ALWAYS_INLINE}"
        ));
        let lint_levels = self.attributes(|attribute| attribute.path().is_ident("allow"));
        let signature = self.signature_giving(
            &format_ident!("__render"),
            quote!(#first #rest: #rest_type, #pattern: #slots),
            match self.gives {
                Gives::Html => &ReturnType::Default,
                Gives::Future | Gives::Other => &self.definition.signature.output,
            },
        );
        quote! {
            #start
            #lint_levels
            #visibility #signature {
                #settling
                #(#values)*
                #call
            }
        }
    }

    /// The constant of the attributes that it drops, and the lists of those that its tag should warn of.
    fn drops(&self) -> (String, String) {
        let Some(SpreadSite {
            overridden,
            component,
            ..
        }) = &self.spread
        else {
            return Default::default();
        };
        // In any other body, a path may mean an item that is declared there.
        let inner = component
            .as_ref()
            .filter(|_| is_one_template(&self.definition.body));
        let private = &self.private;
        let inner = inner.map_or_else(String::new, |path| {
            format!("#[allow(deprecated)] {{ use {private}::NotAComponent as _; {path}::__DROPS }}")
        });
        (
            format!("pub const __DROPS: &'static [&'static str] = &{overridden:?};"),
            format!("Self::__DROPS, {inner}"),
        )
    }

    /// `__PROPS`, in which a tag looks its names up.
    fn props(&self) -> TokenStream {
        let (private, has_rest) = (&self.private, self.has_rest());
        let list = self.slotted().map(|prop| {
            let passing = match prop.passing(&self.generic_names) {
                Passing::Moved => None,
                Passing::Borrowed => Some("BORROWS"),
                Passing::BorrowedUnless(_) => Some("BORROWS_OTHERS"),
            };
            let required = prop.is_required(&self.generic_names).then_some("REQUIRED");
            let flags = [
                required,
                passing,
                prop.shape(),
                prop.is_slot.then_some("SLOT"),
            ];
            let flags = flags
                .iter()
                .flatten()
                .map(|flag| format!(" | {private}::{flag}"));
            format!("({:?}, 0{}),", unraw(prop.name), flags.collect::<String>())
        });
        let (list, (own_drops, drops)) = (list.collect::<String>(), self.drops());
        lexed(&format!(
            "pub const __PROPS: {private}::Props =
                {private}::Props {{ list: &[{list}], has_rest: {has_rest}, is_broken: false, drops: &[{drops}] }};
            {own_drops}"
        ))
    }

    /// The messages, and the types of those props that a tag asks for.
    fn checks(&self) -> TokenStream {
        let (name, private) = (self.definition.name(), &self.private);
        let (mut items, mut listed) = (TokenStream::new(), Vec::new());
        for (index, prop) in self.slotted().enumerate() {
            let index = Literal::usize_unsuffixed(index);
            if let Passing::BorrowedUnless(ty) = prop.passing(&self.generic_names) {
                items.extend(quote!(impl #private::Owns<#ty, #index> for #name {}));
            }
            if prop.is_slot {
                let item = slot::without_generics(prop.item());
                items.extend(quote!(impl #private::SlotTag<#index> for #name { type Tag = <#item as #private::SlotType>::Tag; }));
            }
            listed.push(Listed {
                name: prop.name,
                ty: prop.ty.text(),
                is_required: prop.is_required(&self.generic_names),
            });
        }
        items.extend(if editor::is_running() {
            editor::fields(name, self.slotted())
        } else {
            messages::checks(
                (name, &self.display_name),
                &listed,
                self.has_rest(),
                self.spread.is_some(),
                private,
            )
        });
        quote!(#[allow(deprecated)] const _: () = { #items };)
    }
}

/// The type of the caller's builder, in the tag's `Mode`.
fn outlet_type(runtime: &RuntimePath, private: &RuntimePath) -> String {
    format!("{private}::Outlet<&mut {runtime}::Builder, impl {private}::Mode>")
}

/// `prop` as its function declares it, less what is for `#[component]`.
fn written_parameter(prop: &Prop) -> TokenStream {
    let syn::PatType {
        attrs,
        pat,
        colon_token,
        ty,
    } = prop.parameter;
    let attributes = attrs.iter().filter(|it| is_for_rustc(it));
    quote!(#(#attributes)* #pat #colon_token #ty)
}
