//! `#[cfg]` and `#[cfg_attr]` on a prop, which rustc has not settled when it calls a macro.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::definition::Definition;
use super::tokens::{Attribute, inside, is_punct};

/// If a parameter has a condition: the function twice, for where it holds and where it does not.
/// rustc keeps one, and calls `#[component]` on that.
pub(super) fn settle_one(
    definition: &mut Definition,
    component: &TokenStream,
) -> Option<TokenStream> {
    let is_condition = |attribute: &Attribute| {
        matches!(&*attribute.name, "cfg" | "cfg_attr") && attribute.arguments.is_some()
    };
    let mut parameters = definition.parameters.iter().enumerate();
    let (index, at) = parameters.find_map(|(index, parameter)| {
        Some((index, parameter.attributes.iter().position(is_condition)?))
    })?;
    let condition = definition.parameters[index].attributes.remove(at);
    let arguments = inside(condition.arguments.as_ref()?);
    let mut items = arguments.split(|token| is_punct(token, ','));
    let predicate = items.next()?;

    let without_attributes = definition.function(|_| true);
    let (holds, fails) = if condition.name == "cfg" {
        definition.parameters.remove(index);
        (without_attributes, definition.function(|_| true))
    } else {
        let added = items.filter(|item| !item.is_empty()).flat_map(|item| {
            let brackets = Group::new(Delimiter::Bracket, item.iter().cloned().collect());
            Attribute::split(&[condition.tokens[0].clone(), TokenTree::from(brackets)]).0
        });
        definition.parameters[index]
            .attributes
            .splice(at..at, added);
        (definition.function(|_| true), without_attributes)
    };
    Some(quote! {
        #[cfg(#(#predicate)*)] #component #holds
        #[cfg(not(#(#predicate)*))] #component #fails
    })
}
