//! One parameter of a component.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::definition::{Definition, Parameter};
use super::tokens::{Attribute, Error, Result, inside, is_punct, is_word, ungrouped};
use super::types::Type;

/// The runtime's list of slots has room for this many.
const MOST_PROPS: usize = 48;

pub(super) struct Prop {
    pub name: Ident,
    pub ty: Type,
    pub docs: Vec<Attribute>,
    pub fallback: Fallback,
    is_into: bool,
}

/// What a prop is when a tag does not name it.
pub(super) enum Fallback {
    Required,
    Default,
    Expression(TokenStream),
    /// The attributes that are not props.
    Rest,
}

/// How a variable or a field is passed to a prop.
pub(super) enum Passing {
    Moved,
    Borrowed,
    /// Borrowed, unless it has this type: a `Url` is made from a borrowed string.
    BorrowedUnless(TokenStream),
}

/// Whether an attribute of a parameter is for rustc, and not for `#[component]`.
pub(super) fn is_for_rustc(attribute: &Attribute) -> bool {
    !matches!(&*attribute.name, "prop" | "doc")
}

pub(super) fn read_all(definition: &Definition) -> Result<Vec<Prop>> {
    let props = definition.parameters.iter().map(Prop::read);
    let props = props.collect::<Result<Vec<Prop>>>()?;
    if let Some(second) = props.iter().filter(|prop| prop.is_rest()).nth(1) {
        return Err(Error::at(
            second.name.span(),
            "only one prop can be `#[prop(rest)]`",
        ));
    }
    if let Some(extra) = props.get(MOST_PROPS) {
        let message = format!("a component can have {MOST_PROPS} props; put some in a struct");
        return Err(Error::at(extra.name.span(), message));
    }
    Ok(props)
}

impl Prop {
    fn read(parameter: &Parameter) -> Result<Self> {
        if parameter.is_receiver() {
            let message = "a component is a free function, and has no `self`";
            return Err(Error::over(&parameter.tokens, message));
        }
        let Some((pattern, ty)) = parameter.pattern_and_type() else {
            return Err(Error::at(parameter.span(), "a prop needs a type"));
        };
        let name = binding_name(&ungrouped(pattern)).ok_or_else(|| {
            Error::over(pattern, "a prop needs a name; take it apart in the body")
        })?;
        let with_name = |name| {
            parameter
                .attributes
                .iter()
                .filter(move |it| it.name == name)
        };
        let mut prop = Self {
            name,
            ty: Type::new(ty),
            docs: with_name("doc").cloned().collect(),
            fallback: Fallback::Required,
            is_into: false,
        };
        for attribute in with_name("prop") {
            let Some(options) = &attribute.arguments else {
                return Err(Error::over(&attribute.tokens, EXPECTED));
            };
            prop.read_options(&inside(options))?;
        }
        prop.settle_fallback()?;
        Ok(prop)
    }

    fn read_options(&mut self, mut tokens: &[TokenTree]) -> Result<()> {
        while let [option, rest @ ..] = tokens {
            let has_value = rest.first().is_some_and(|next| is_punct(next, '='));
            let end = if has_value { end_of_value(rest) } else { 0 };
            let given = match (option.to_string().as_str(), &rest[..end]) {
                ("into", []) => None,
                ("rest", []) => Some(Fallback::Rest),
                ("default", []) => Some(Fallback::Default),
                ("default", [_, value @ ..]) if !value.is_empty() => {
                    Some(Fallback::Expression(value.iter().cloned().collect()))
                }
                _ => return Err(Error::at(option.span(), EXPECTED)),
            };
            match given {
                None => self.is_into = true,
                Some(given) if matches!(self.fallback, Fallback::Required) => self.fallback = given,
                Some(_) => {
                    let message = "a prop can have only one of `default` and `rest`";
                    return Err(Error::at(option.span(), message));
                }
            }
            tokens = match &rest[end..] {
                [] => &[],
                [comma, others @ ..] if is_punct(comma, ',') => others,
                [other, ..] => return Err(Error::at(other.span(), "expected `,`")),
            };
        }
        Ok(())
    }

    fn settle_fallback(&mut self) -> Result<()> {
        match &self.fallback {
            Fallback::Rest if self.is_into || !self.ty.is_plain("Attrs") => {
                let message = "`#[prop(rest)]` goes alone, on a prop of the type `fusion::Attrs`";
                return Err(Error::over(&self.ty.tokens, message));
            }
            // As a tag would give it: `default = "x"` for a `String`.
            Fallback::Expression(default) if self.is_into && is_text(default) => {
                self.fallback = Fallback::Expression(quote!(::core::convert::Into::into(#default)));
            }
            Fallback::Required if self.ty.option_content().is_some() || self.ty.is_word("bool") => {
                self.fallback = Fallback::Default;
            }
            _ => {}
        }
        Ok(())
    }

    pub fn is_rest(&self) -> bool {
        matches!(self.fallback, Fallback::Rest)
    }

    /// Whether a tag must give it. `children` of a named type, such as `Html`, is empty by default.
    pub fn is_required(&self, generics: &[String]) -> bool {
        let is_content = self.name == "children"
            && self.ty.last_name().is_some()
            && !takes_coercion(&self.ty, generics);
        matches!(self.fallback, Fallback::Required) && !is_content
    }

    /// Whether it is `children: Html` and no more.
    pub fn is_plain_content(&self, parameter: &Parameter) -> bool {
        let is_unadorned = parameter
            .attributes
            .iter()
            .all(|attribute| attribute.name == "doc")
            && parameter
                .pattern_and_type()
                .is_some_and(|(pattern, _)| pattern.len() == 1);
        self.name == "children" && self.ty.is_plain("Html") && is_unadorned
    }

    /// Whether its default could run the user's code.
    pub fn has_active_default(&self) -> bool {
        match &self.fallback {
            Fallback::Required | Fallback::Rest => false,
            Fallback::Default => self.ty.option_content().is_none() && !self.ty.is_word("bool"),
            Fallback::Expression(default) => {
                let mut tokens = default.clone().into_iter();
                !tokens.all(|token| matches!(token, TokenTree::Literal(_)))
            }
        }
    }

    /// Whether its default uses the prop `name`.
    pub fn default_mentions(&self, name: &str) -> bool {
        matches!(&self.fallback, Fallback::Expression(default) if default.to_string().contains(name))
    }

    pub fn passing(&self, generics: &[String]) -> Passing {
        let content = self.ty.option_content();
        let ty = content.as_ref().unwrap_or(&self.ty);
        if self.is_into {
            Passing::Moved
        } else if ty.is_reference() {
            Passing::Borrowed
        } else if ty.is_plain("Url") && !ty.mentions_any(generics) {
            Passing::BorrowedUnless(ty.to_token_stream())
        } else {
            Passing::Moved
        }
    }

    /// The last two arguments of its slot's `Declared`.
    pub fn conversion_and_text(&self, generics: &[String]) -> [&'static str; 2] {
        let content = self.ty.option_content();
        let conversion = match (self.is_into, content.is_some()) {
            (true, true) => "ConvertedSome",
            (true, false) => "Converted",
            (false, true) => "CheckedSome",
            _ if !takes_coercion(&self.ty, generics) => "Checked",
            _ if is_plain_slice(&self.ty) => "CheckedSlice",
            _ => "Coerced",
        };
        let ty = content.as_ref().unwrap_or(&self.ty);
        let text = if ty.is_reference() {
            "Borrowed"
        } else if ty.mentions_any(generics) || ty.mentions_any(&["impl"]) {
            "Generic"
        } else {
            "Owned"
        };
        [conversion, text]
    }
}

const EXPECTED: &str = "expected `default`, `default = …`, `into` or `rest`";

/// The name that `pattern` binds, if it takes nothing apart.
fn binding_name(pattern: &[TokenTree]) -> Option<Ident> {
    let modes = pattern
        .iter()
        .take_while(|it| is_word(it, "ref") || is_word(it, "mut"));
    match &pattern[modes.count()..] {
        [TokenTree::Ident(name)] if name != "_" => Some(name.clone()),
        [TokenTree::Ident(name), at, ..] if is_punct(at, '@') => Some(name.clone()),
        _ => None,
    }
}

/// Where the expression of a `default` ends. It may have commas of its own, as `|a, b| a + b` has,
/// so it ends only at one that comes last or before another option.
fn end_of_value(tokens: &[TokenTree]) -> usize {
    let is_option = |word| {
        ["into", "rest", "default"]
            .iter()
            .any(|it| is_word(word, it))
    };
    let ends = |at: &usize| match &tokens[*at..] {
        [comma] => is_punct(comma, ','),
        [comma, word] => is_punct(comma, ',') && matches!(word, TokenTree::Ident(_)),
        [comma, word, next, ..] => {
            is_punct(comma, ',') && is_option(word) && (is_punct(next, ',') || is_punct(next, '='))
        }
        [] => false,
    };
    (0..tokens.len()).find(ends).unwrap_or(tokens.len())
}

fn is_text(expression: &TokenStream) -> bool {
    let tokens: Vec<TokenTree> = expression.clone().into_iter().collect();
    matches!(&ungrouped(&tokens)[..], [TokenTree::Literal(literal)] if literal.to_string().starts_with(['"', 'r']))
}

const COERCING_KEYWORDS: [&str; 5] = ["dyn", "impl", "fn", "mut", "const"];

fn is_plain_slice(ty: &Type) -> bool {
    ty.referent().is_some_and(|target| target.is_slice()) && !ty.mentions_any(&COERCING_KEYWORDS)
}

/// Whether an argument of this type may need what only rustc can do: unsizing, reborrowing, or
/// giving a closure its parameters' types. Its errors then do not name the prop.
fn takes_coercion(ty: &Type, generics: &[String]) -> bool {
    let referent = ty.referent();
    let target = referent.as_ref().unwrap_or(ty);
    // `&[&str]` may be given `&[&string]`, and `Box<[u8]>` a boxed array.
    let text = target.text();
    generics.iter().any(|name| target.is_word(name))
        || ty.mentions_any(&COERCING_KEYWORDS)
        || (ty.option_content().is_none() && (text.contains('&') || text.contains("<[")))
}
