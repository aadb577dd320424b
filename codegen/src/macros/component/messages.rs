//! The errors and warnings of a tag that name a component's props.
//!
//! An error is a trait with a message, and a bound of the one method of `__Checks<L>`. A tag gets that
//! type only for a fault, and `L` says what is at fault. A warning is a struct with a deprecated field.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::tag::text_list;
use super::tokens::{RuntimePath, generated_at, lexed, unraw};

/// What the messages say of a prop.
pub(super) struct Listed<'p> {
    pub name: &'p Ident,
    pub ty: String,
    pub is_required: bool,
}

const MISSING: &str = "in this tag";
const UNKNOWN: &str = "not a prop, and there is no `#[prop(rest)]`";

/// The items for the messages. `private` is the runtime's hidden module.
pub(super) fn checks(
    (component, display_name): (&Ident, &str),
    props: &[Listed],
    has_rest: bool,
    may_drop: bool,
    private: &RuntimePath,
) -> TokenStream {
    let tag = format!("`<{display_name}>`");
    let mut messages = Messages::new(private);
    for (index, prop) in props.iter().enumerate() {
        let (name, ty) = (
            unraw(prop.name),
            prop.ty.replace('{', "{{").replace('}', "}}"),
        );
        messages.about(index, prop.name);
        let message = format!("the prop `{name}` takes `{ty}`, not `{{Self}}`");
        let label = "this gives `{Self}`";
        messages.error(&format!("fits_{name}"), Subject::Value, &message, label);
        if prop.is_required {
            let message = format!("{tag} needs the prop `{name}`");
            messages.error(&format!("has_{name}"), Subject::Missing, &message, MISSING);
        }
        if has_rest {
            let note = format!(
                "this is no prop of {tag}, so it is passed on as an attribute\nhelp: did you mean `{name}`?\nnote: `// fusion: allow(misspelt_prop)` turns this warning off"
            );
            messages.warning(format!("near_{name}"), &note);
        } else {
            let message = format!("{tag} has no prop `{{Name}}`; did you mean `{name}`?");
            messages.error(&format!("spells_{name}"), Subject::Name, &message, UNKNOWN);
        }
    }

    messages.about(props.len(), component);
    let quoted = |prop: &Listed| format!("`{}`", unraw(prop.name));
    let required: Vec<String> = props
        .iter()
        .filter(|it| it.is_required)
        .map(quoted)
        .collect();
    if let [others @ .., last] = &required[..]
        && !others.is_empty()
    {
        let message = format!("{tag} needs the props {} and {last}", others.join(", "));
        messages.error("HasItsProps", Subject::Missing, &message, MISSING);
    }
    if !has_rest {
        let known = match props.iter().map(quoted).collect::<Vec<_>>().join(", ") {
            list if list.is_empty() => "it has none at all".to_owned(),
            list => format!("its props are {list}"),
        };
        for (name, subject, which) in [
            ("HasRest", Subject::Value, "such prop"),
            ("HasProp", Subject::Name, "prop `{Name}`"),
            ("HasRestFor", Subject::Pair, "prop `{First}-{Second}`"),
        ] {
            let message = format!("{tag} has no {which}; {known}");
            messages.error(name, subject, &message, UNKNOWN);
        }
    }
    if may_drop {
        let note = format!(
            "{tag} writes this attribute itself, so the value here is dropped\nhelp: to let a tag replace it, write `??=` for its `=` in the component\nnote: `// fusion: allow(dropped_attribute)` turns this warning off"
        );
        messages.warning("__Dropped".to_owned(), &note);
    }
    messages.items(component)
}

/// What an error is about, among the runtime's `Faults`.
#[derive(Clone, Copy)]
enum Subject {
    Value,
    Missing,
    Name,
    Pair,
}

/// The messages so far.
struct Messages<'a> {
    private: &'a RuntimePath,
    /// The index that the next errors are about, and what rustc's note on them shows.
    index: TokenStream,
    parameter: Span,
    declarations: String,
    bounds: TokenStream,
    warnings: Vec<String>,
}

impl<'a> Messages<'a> {
    fn new(private: &'a RuntimePath) -> Self {
        Self {
            private,
            index: TokenStream::new(),
            parameter: Span::call_site(),
            declarations: String::new(),
            bounds: TokenStream::new(),
            warnings: Vec::new(),
        }
    }

    fn about(&mut self, index: usize, parameter: &Ident) {
        self.index = lexed(&format!("{}::At{index}", self.private));
        self.parameter = parameter.span();
    }

    /// Declares the trait `name`, and adds its bound.
    fn error(&mut self, name: &str, subject: Subject, message: &str, label: &str) {
        let (private, index) = (self.private, &self.index);
        let bound = Ident::new(name, self.parameter);
        // If a name were the subject of its bound, rustc would advise restricting that type parameter.
        let (subject, parameters, arguments) = match subject {
            Subject::Value => (quote!(Value<#index>), "", None),
            Subject::Missing => (quote!(Missing<#index>), "", None),
            Subject::Name => (quote!(Unknown<#index>), "<Name>", Some(quote!(L::First))),
            Subject::Pair => (
                quote!(Words),
                "<First, Second>",
                Some(quote!(L::First, L::Second)),
            ),
        };
        let arguments = arguments.map(|arguments| quote_spanned!(self.parameter=> <#arguments>));
        self.declarations += &format!(
            "#[diagnostic::on_unimplemented(message = {message:?}, label = {label:?})]
            pub trait {name}{parameters} {{}}
            #[diagnostic::do_not_recommend]
            impl{parameters} {name}{parameters} for {private}::Never {{}}"
        );
        self.bounds.extend(quote!(L::#subject: #bound #arguments,));
    }

    /// Declares the struct `name`, for the next index.
    fn warning(&mut self, name: String, note: &str) {
        self.declarations +=
            &format!("pub struct {name}<L> {{ #[deprecated(note = {note:?})] pub next: L }}");
        self.warnings.push(name);
    }

    fn items(self, component: &Ident) -> TokenStream {
        let Self {
            private,
            declarations,
            bounds,
            ..
        } = self;
        let start = lexed(&format!(
            "{declarations} #[doc(hidden)] pub struct __Checks<L> {{ __at_fault: L }} impl {private}::Refusals for"
        ));
        let warnings = text_list(self.warnings.iter().map(|name| format!("{name}<L>")));
        let middle = lexed(&format!(
            "{{ type Messages<L> = (__Checks<L>, {warnings}); }} impl<L: {private}::Faults> __Checks<L>"
        ));
        // rustc's note on a bound also shows its method's name, unless that is on the same line.
        let method = Ident::new("checked", generated_at(component.span()));
        quote! {
            #start #component #middle {
                pub const fn #method(&self) -> L::Next where #bounds { loop {} }
            }
        }
    }
}
