//! `tag!`, which only the generator writes. `fusion`'s module `component` shows it in a tag.
//!
//! `tag!(__props, __attrs = Inlined Card::<3>(…))` declares those two variables, and one for
//! each name that could be a prop's, such as `__prop_title`. `Inlined` is the runtime's `Mode`. It checks these entries:
//!
//! | entry | stands for |
//! |---|---|
//! | `title` | a name that a prop could have |
//! | `title as method` | the same, and declares `method`, which passes a place to it |
//! | `unsafe title` | the same, with a template string that cannot be an attribute |
//! | `"hx-get"` | any other name |
//! | `ref "type"` | a default, or a name in control flow, which must not be a prop |
//! | `[header alias maybe many]` | a slot that may be missing or repeat, and declares `alias` for its tags |
//! | `allow lint`, `deny lint` | the level of a warning for the entries after it |
//! | `..` | a spread |
//! | `()`, `{}` | content that is a value, and content that is written, for which it declares `__SIZE` |
//!
//! The tag of a slot has `header in alias` for its path.

use fusion_analysis::lints::{TAG_LINTS, is_standard_attribute};
use fusion_rules::is_event_handler;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::editor;
use super::passing::passing_method;
use super::tokens::{generated_at, inside, is_group, is_punct, is_word, lexed, unraw};
use crate::template::PROP_PREFIX;

/// The bits of `TAG_LINTS`, which the runtime knows too.
const DROPPED_ATTRIBUTE: u8 = 1;
const MISSPELT_PROP: u8 = 2;
const MARKUP_AS_ATTRIBUTE: u8 = 4;

/// The constant that a tag looks its names up in.
pub(super) const PROPS: &str = "__Component::__PROPS";

pub(super) const MISUSED: &str = "only Fusion's generated code calls this macro";

pub(super) fn tag(input: TokenStream, private: &str) -> TokenStream {
    let tokens: Vec<TokenTree> = input.into_iter().collect();
    let [
        props,
        _,
        attrs,
        _,
        mode,
        component @ ..,
        TokenTree::Group(entries),
    ] = &tokens[..]
    else {
        return quote!(::core::compile_error!(#MISUSED););
    };
    let opening = component.iter().position(|token| is_punct(token, '<'));
    let (path, generics) =
        component.split_at(opening.map_or(component.len(), |at| at.saturating_sub(2)));
    let (name, path) = match path {
        [TokenTree::Ident(name), keyword, alias @ ..] if is_word(keyword, "in") => (name, alias),
        [.., TokenTree::Ident(name)] => (name, path),
        _ => return quote!(::core::compile_error!(#MISUSED);),
    };
    let mut tag = Tag::new(name, private);
    for entry in inside(entries).split(|token| is_punct(token, ',')) {
        tag.entry(entry);
    }

    let mut code = lexed(&format!("{} type __Component =", tag.items));
    code.extend(quote!(#(#path)*;));
    let span = generated_at(name.span());
    let (declarations, entries, missing) = if editor::is_running() {
        let (fields, entries) = editor::entries(&tag.names, private);
        (fields, entries, None)
    } else {
        let check = format!("__check::<{}>", "(),".repeat(tag.parameters.len()));
        let entries = lexed(&format!("{private}::Entries({check}, []).1"));
        (
            tag.check_function(),
            entries,
            Some(tag.check_for_missing(&check, span)),
        )
    };
    let mode = lexed(&format!("{private}::{mode}"));
    let (allowance, variables) = tag.variables(props.span());
    code.extend(quote_spanned! {span=>
        #declarations
        #allowance
        let (#props, #variables) = __Component::__STYLE
            .start(#mode, __Component::__render #(#generics)*, #entries);
        let #attrs = &mut #props.attrs();
        #missing
    });
    code
}

/// The text of each item, and a comma after it.
fn joined<T>(items: impl IntoIterator<Item = T>, text: impl Fn(T) -> String) -> String {
    items.into_iter().map(|item| text(item) + ",").collect()
}

/// `(a, (b, ()))`, as text.
pub(super) fn text_list(items: impl DoubleEndedIterator<Item = String>) -> String {
    items.rfold("()".to_owned(), |others, item| {
        format!("({item}, {others})")
    })
}

/// `(a, (b, ()))`.
pub(super) fn list(items: impl DoubleEndedIterator<Item = impl ToTokens>) -> TokenStream {
    items.rfold(quote!(()), |others, item| quote!((#item, #others)))
}

/// A name that could be a prop's.
pub(super) struct Name {
    pub written: Ident,
    pub text: String,
    /// The type that says what it stands for.
    code: String,
}

/// What the entries so far need.
struct Tag<'a> {
    component: &'a Ident,
    private: &'a str,
    given: Vec<String>,
    names: Vec<Name>,
    /// The names that messages show, as type parameters: rustc prints those without a path.
    parameters: Vec<Ident>,
    checks: TokenStream,
    /// A match guard, which holds unless one of the rarer checks fails.
    conditions: String,
    items: String,
    /// Which of `TAG_LINTS` warn, and which are errors, as bits.
    warned: u8,
    denied: u8,
}

impl<'a> Tag<'a> {
    fn new(component: &'a Ident, private: &'a str) -> Self {
        Self {
            component,
            private,
            given: Vec::new(),
            names: Vec::new(),
            parameters: Vec::new(),
            checks: TokenStream::new(),
            conditions: String::new(),
            items: String::new(),
            warned: u8::MAX,
            denied: 0,
        }
    }

    /// Any attribute that the variables need, and their pattern. `span` has the caller's hygiene.
    fn variables(&self, span: Span) -> (Option<TokenStream>, TokenStream) {
        let variable = |name: &Name| Ident::new(&format!("{PROP_PREFIX}{}", name.text), span);
        let has_capital = self
            .names
            .iter()
            .any(|name| name.text.contains(char::is_uppercase));
        let allowance = has_capital.then(|| quote!(#[allow(non_snake_case)]));
        (allowance, list(self.names.iter().map(variable)))
    }

    /// `__check`, whose parameter has the code of each name in its type, and whose body has the errors.
    fn check_function(&self) -> TokenStream {
        let codes = text_list(self.names.iter().map(|name| name.code.clone()));
        let parameters = joined(&self.parameters, Ident::to_string);
        // With any types but scalars, an optimised build would look into its body to plan a call
        // from a constant. That is a query cycle in rustc, in a crate with an async closure.
        let signature = lexed(&format!(
            "const fn __check<{parameters}>(__codes: *const {codes}) -> usize"
        ));
        let (start, checks) = (lexed("__Component::__STYLE.checks(__codes)"), &self.checks);
        quote_spanned! {Span::mixed_site()=>
            #signature { let __checks = #start; #checks __checks.end() }
        }
    }

    /// The statement that has the error for missing props.
    ///
    /// Its constant calls the function `check` if that has an error. It then fails in silence, and no other error follows.
    fn check_for_missing(&self, check: &str, span: Span) -> TokenStream {
        let given: String = self.given.iter().flat_map(|name| [name, " "]).collect();
        let (private, conditions) = (self.private, &self.conditions);
        let missing = lexed(&format!(
            "{private}::missing::<__Component, {{
                match {PROPS}.missing({given:?}) {{ __code @ 1.. {conditions} => __code, _ => {check}(0 as _) }}
            }}>()"
        ));
        quote_spanned!(span=> if false { #missing.checked(); })
    }

    fn entry(&mut self, entry: &[TokenTree]) {
        match entry {
            [TokenTree::Ident(name)] => self.named(name),
            [TokenTree::Ident(name), _, method] => {
                self.named(name);
                self.items += &passing_method(&unraw(name), &method.to_string(), self.private);
            }
            [keyword, TokenTree::Ident(name)] if is_word(keyword, "unsafe") => {
                self.named(name);
                let text = unraw(name);
                self.holds(
                    name.span(),
                    &format!("!{PROPS}.passes_on({text:?})"),
                    "safe",
                    Some(name),
                );
            }
            [keyword, TokenTree::Literal(name)] if is_word(keyword, "ref") => {
                self.only_attribute(name.to_string().trim_matches('"'), name.span())
            }
            [level, TokenTree::Ident(lint)] => {
                let bit = TAG_LINTS
                    .iter()
                    .position(|name| lint == name)
                    .map_or(0, |index| 1 << index);
                self.warned &= !bit;
                self.denied |= if is_word(level, "deny") { bit } else { 0 };
            }
            [TokenTree::Group(slot)] if slot.delimiter() == Delimiter::Bracket => {
                self.slot(&inside(slot))
            }
            [TokenTree::Literal(name)] => {
                self.attribute(name.to_string().trim_matches('"'), name.span())
            }
            [content] if is_group(content, Delimiter::Brace) => {
                let private = self.private;
                self.items +=
                    &format!("static __SIZE: {private}::SizeHint = {private}::SizeHint::new(0);");
                self.content(content.span());
            }
            [content] if is_group(content, Delimiter::Parenthesis) => self.content(content.span()),
            [dots, ..] => self.holds(
                dots.span(),
                &format!("{PROPS}.takes_rest()"),
                "spread",
                None,
            ),
            [] => {}
        }
    }

    fn named(&mut self, name: &Ident) {
        let (text, private) = (unraw(name), self.private);
        let mut lints = DROPPED_ATTRIBUTE;
        if !is_standard_attribute(&text) {
            lints |= MISSPELT_PROP;
        }
        let warned = self.warned & lints;
        let code = format!("[(); {PROPS}.name({text:?}, {warned})]");
        let code = match () {
            () if is_event_handler(&text) => format!("({private}::RestHandler, {code})"),
            () if text != "srcdoc" && self.denied & MARKUP_AS_ATTRIBUTE != 0 => {
                format!("({private}::Rest<{private}::MarkupDenied>, {code})")
            }
            () if text == "srcdoc" || self.warned & MARKUP_AS_ATTRIBUTE == 0 => {
                format!("({private}::Rest<{private}::MarkupAllowed>, {code})")
            }
            () => code,
        };
        if self.name(name, code, name) {
            self.check_denied(&text, lints, generated_at(name.span()));
        }
    }

    fn content(&mut self, span: Span) {
        let private = self.private;
        let code = format!("({private}::Ignored, [(); {PROPS}.content()])");
        self.name(&Ident::new("children", span), code, self.component);
    }

    /// Checks the name `text` for those of `lints` that are errors.
    fn check_denied(&mut self, text: &str, lints: u8, span: Span) {
        let denied = self.denied & lints;
        if denied != 0 {
            let code = lexed(&format!("{PROPS}.doubt({text:?}, {denied})"));
            self.checks
                .extend(quote_spanned!(span=> #[deny(deprecated)]));
            self.check(span, &quote_spanned!(span=> attribute::<{ #code }>));
        }
    }

    /// Takes the next step of the runtime's `Checks`, by its `method`.
    ///
    /// It is a statement, since a field's warning has the place of the whole expression.
    fn check(&mut self, span: Span, method: &TokenStream) {
        self.checks.extend(quote_spanned! {span=>
            let __checks = __checks.#method().checked().next;
        });
    }

    /// Checks a name that only `#[prop(rest)]` can take.
    fn only_attribute(&mut self, name: &str, span: Span) {
        if let Ok(word) = syn::parse_str::<Ident>(&format!("r#{name}")) {
            self.holds(
                span,
                &format!("!{PROPS}.declares({name:?})"),
                "attribute",
                Some(&word),
            );
        }
        let given = self.given.len();
        self.attribute(name, span);
        // It gives no prop, and another branch may have it too.
        self.given.truncate(given);
    }

    fn slot(&mut self, entry: &[TokenTree]) {
        let [TokenTree::Ident(name), alias, words @ ..] = entry else {
            return;
        };
        let (text, private) = (unraw(name), self.private);
        let has = |word| words.iter().any(|token| is_word(token, word));
        let code = format!("({private}::Ignored, [(); {PROPS}.index({text:?})])");
        if self.name(name, code, name) && has("maybe") {
            self.given.pop();
        }
        self.holds(
            name.span(),
            &format!("{PROPS}.takes_slot({text:?})"),
            "slot",
            Some(name),
        );
        if has("many") {
            self.holds(
                name.span(),
                &format!("{PROPS}.takes_many({text:?})"),
                "many",
                Some(name),
            );
        }
        self.items += &format!(
            "type {alias} = <__Component as {private}::SlotTag<{{ {PROPS}.slot_tag({text:?}) }}>>::Tag;
            const {alias}: {private}::Shape<{{ {PROPS}.shape({text:?}) }}> = {private}::Shape;"
        );
    }

    /// Adds `name` and the check of its `code`, whose message has `shown`. Gives whether it is new.
    fn name(&mut self, name: &Ident, code: String, shown: &Ident) -> bool {
        let text = unraw(name);
        if self.names.iter().any(|known| known.text == text) {
            self.holds(
                name.span(),
                &format!("!{PROPS}.declares({text:?})"),
                "once",
                Some(name),
            );
            return false;
        }
        self.given.push(text.clone());
        self.names.push(Name {
            written: name.clone(),
            text,
            code,
        });
        let shown = self.parameter(shown, name.span());
        self.check(shown.span(), &quote_spanned!(shown.span()=> name::<#shown>));
        true
    }

    /// Checks a name that no prop can have. A message can show one of two words, such as `hx-get`.
    fn attribute(&mut self, name: &str, span: Span) {
        self.given.push(name.to_owned());
        let span = generated_at(span);
        let word = |word: &str| {
            let is_word = word.bytes().all(|byte| byte.is_ascii_lowercase());
            (is_word && !matches!(word, "" | "self" | "super" | "crate"))
                .then(|| Ident::new_raw(word, span))
        };
        let warned = self.warned & DROPPED_ATTRIBUTE;
        let code = lexed(&format!("{PROPS}.unknown_attribute({name:?}, {warned})"));
        let method = match name
            .split_once('-')
            .map(|(first, second)| (word(first), word(second)))
        {
            Some((Some(first), Some(second))) => {
                let (first, second) = (self.parameter(&first, span), self.parameter(&second, span));
                quote_spanned!(span=> words::<#first, #second, { #code }>)
            }
            _ => quote_spanned!(span=> attribute::<{ #code }>),
        };
        self.check(span, &method);
        self.check_denied(name, DROPPED_ATTRIBUTE, span);
    }

    /// Checks `condition`, with the message of the runtime's `method`.
    fn holds(&mut self, span: Span, condition: &str, method: &str, name: Option<&Ident>) {
        let span = generated_at(span);
        let private = lexed(self.private).into_iter().map(|mut token| {
            token.set_span(token.span().located_at(span));
            token
        });
        let (method, test) = (Ident::new(method, span), lexed(condition));
        let names = std::iter::once(self.component).chain(name);
        let names: Vec<Ident> = names.map(|name| self.parameter(name, span)).collect();
        self.checks.extend(quote_spanned! {span=>
            #(#private)*::Holds::<{ #test }>.#method::<#(#names),*>();
        });
        let joint = if self.conditions.is_empty() {
            "if"
        } else {
            "&&"
        };
        self.conditions += &format!(" {joint} {condition}");
    }

    /// Declares a type parameter called `name`, and gives a use of it at `span`.
    fn parameter(&mut self, name: &Ident, span: Span) -> Ident {
        let mut name = name.clone();
        name.set_span(Span::mixed_site());
        if !self
            .parameters
            .iter()
            .any(|known| unraw(known) == unraw(&name))
        {
            self.parameters.push(name.clone());
        }
        name.set_span(generated_at(span));
        name
    }
}
