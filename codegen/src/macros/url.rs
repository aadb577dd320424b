//! Expansion of `url!`, whose body is a template string less its `@`.

use std::rc::Rc;

use fusion_parser::tree::Expression;
use fusion_parser::{FileParser, Parsed, lints};
use proc_macro2::{Delimiter, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::body::Body;
use super::{Host, report, splice, with_levels};
use crate::generate::Generator;
use crate::output::Output;
use crate::{Options, Position};

/// Expands `url!`.
#[must_use]
pub fn url(input: TokenStream, host: &dyn Host, options: &Options) -> TokenStream {
    let runtime = report::runtime(options);
    let placeholder = quote!(<#runtime::Url as ::core::default::Default>::default());
    let literal = match only_string(input) {
        Ok(literal) => literal,
        Err(span) => {
            let message = "`url!` takes one string, with `${…}` holes\nhelp: write `url!(\"/find?q=${query}\")`";
            let error = quote_spanned!(span=> ::core::compile_error! { #message });
            return quote!({ #error #placeholder });
        }
    };
    let mut at = Punct::new('@', Spacing::Alone);
    at.set_span(literal.span());
    let call = Call {
        text: format!("url!(@{literal})"),
        host,
    };
    let body = Body::new([at.into(), literal.into()].into_iter(), &call);

    let Some(Parsed {
        expression: Some(expression @ Expression::String(_)),
        mut errors,
    }) = FileParser::new(&body.text).next()
    else {
        return quote!({ ::core::compile_error!("this URL is too large"); #placeholder });
    };
    if errors.is_empty() {
        errors = lints::url_diagnostics(&body.text, &expression);
    }
    let value = if errors.iter().any(|error| error.is_error()) {
        placeholder
    } else {
        errors = with_levels(errors, host);
        let mut generator = Generator::new(&body.text, options, Output::for_macro(&body.text));
        generator.url_body(&expression);
        errors.append(&mut generator.diagnostics);
        splice::splice(&generator.out, &body, None)
    };
    if errors.is_empty() {
        return value;
    }
    let reports = report::statements(&errors, &body, host);
    quote!({ #reports #value })
}

/// The string that is all of `input`, or else the place of what is wrong.
pub(super) fn only_string(input: TokenStream) -> Result<Literal, Span> {
    let is = |token: &TokenTree, sign| matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign);
    let mut tokens = input.into_iter().peekable();
    tokens.next_if(|token| is(token, '@'));
    let first = tokens.next().ok_or_else(Span::call_site)?;
    tokens.next_if(|token| is(token, ','));
    match (first, tokens.next()) {
        (_, Some(extra)) => Err(extra.span()),
        (TokenTree::Group(group), _) if group.delimiter() == Delimiter::None => {
            only_string(group.stream())
        }
        (TokenTree::Literal(literal), _) if literal.to_string().starts_with(['"', 'r']) => {
            Ok(literal)
        }
        (other, _) => Err(other.span()),
    }
}

/// The call, as if its string had an `@` before it.
struct Call<'a> {
    text: String,
    host: &'a dyn Host,
}

impl Host for Call<'_> {
    fn call_text(&self) -> Option<String> {
        Some(self.text.clone())
    }

    fn range(&self, span: Span) -> (Position, Position) {
        self.host.range(span)
    }

    fn file_text(&self, span: Span) -> Option<Rc<str>> {
        self.host.file_text(span)
    }
}
