//! Diagnostics as tokens that make rustc report them.

use fusion_parser::{BodyKind, Diagnostic};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::Host;
use super::body::{Body, Spacing};
use crate::{LineIndex, Options, manifest};

/// More would only bury the first ones.
const MOST_REPORTED: usize = 50;

/// A statement for each diagnostic.
pub(super) fn statements(diagnostics: &[Diagnostic], body: &Body, host: &dyn Host) -> TokenStream {
    let statement = |diagnostic: &Diagnostic| {
        let message = message(diagnostic, body, host);
        let (first, last) = body.spans(diagnostic.span.range());
        if diagnostic.is_error() {
            // rustc underlines from the path's first token to the group's last.
            let arguments = quote_spanned!(last=> { #message });
            return quote_spanned!(first=> ::core::compile_error! #arguments);
        }
        let name = diagnostic.name;
        let message = format!("{message}\nnote: `// fusion: allow({name})` turns this warning off");
        warning(name, &message, first)
    };
    diagnostics
        .iter()
        .take(MOST_REPORTED)
        .map(statement)
        .collect()
}

/// On stable Rust, a deprecation is the one warning that a macro can cause.
fn warning(name: &str, message: &str, at: Span) -> TokenStream {
    let name = Ident::new(name, Span::mixed_site().located_at(at));
    quote!({
        #[deprecated(note = #message)]
        struct #name;
        let _ = #name;
    })
}

/// A statement that warns if the spacing of `body` may be another call's.
pub(super) fn of_spacing(body: &Body) -> Option<TokenStream> {
    let message = "two calls in this string differ only in their spacing, and both get the first one's\n\
        help: move one of them out of the string";
    (body.spacing == Spacing::Ambiguous).then(|| warning("spacing", message, Span::call_site()))
}

/// Statements that report the mistakes in the project's levels, and have the crate compiled again when
/// those change, which cargo does not do for metadata.
pub(super) fn of_manifests(host: &dyn Host) -> TokenStream {
    let manifests = host.unreported_manifests();
    let texts: Vec<&str> = manifests.iter().map(|(_, text)| text.as_str()).collect();
    let mut statements = TokenStream::new();
    for (index, mistakes) in manifest::levels(&texts).1 {
        let (path, text) = &manifests[index];
        statements.extend(quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        ));
        for mistake in mistakes {
            let line = LineIndex::new(text).position(mistake.span.start()).line;
            let help = mistake.help.unwrap_or_default();
            let message = format!("{path}:{line}: {}\nhelp: {help}", mistake.message);
            statements.extend(warning(mistake.name, &message, Span::call_site()));
        }
    }
    statements
}

/// One error has one place, so any other goes into its text.
fn message(diagnostic: &Diagnostic, body: &Body, host: &dyn Host) -> String {
    let mut lines = vec![diagnostic.message.clone()];
    let place = |span: fusion_parser::Span| {
        if body.is_string() {
            let position = LineIndex::new(&body.text).position(span.start());
            return format!(
                "line {}, column {} of the string",
                position.line, position.column
            );
        }
        let is_past_the_end = body
            .tokens
            .last()
            .is_none_or(|last| span.start() >= last.end);
        let position = host.range(body.spans(span.range()).0).0;
        if is_past_the_end {
            "the end of the macro".to_owned()
        } else {
            format!("line {}, column {}", position.line, position.column)
        }
    };
    if body.is_string() {
        lines.push(format!("note: this is at {}", place(diagnostic.span)));
    }
    if let Some((span, label)) = diagnostic.related.as_ref().filter(|_| body.is_exact()) {
        lines.push(format!("note: {label}: {}", place(*span)));
    }
    lines.extend(diagnostic.help.iter().map(|help| format!("help: {help}")));
    lines.join("\n")
}

/// The path of the runtime crate.
pub(super) fn runtime(options: &Options) -> TokenStream {
    options.runtime.parse().unwrap_or_else(|_| quote!(::fusion))
}

/// A value of the macro's type, so that its error is the only one.
pub(super) fn placeholder(kind: BodyKind, options: &Options) -> TokenStream {
    let runtime = runtime(options);
    match kind {
        BodyKind::Markup => quote!(#runtime::Builder::new().finish()),
        BodyKind::Style => quote!(#runtime::Style::new()),
        BodyKind::Selector => quote!(#runtime::__private::selector(::std::string::String::new())),
    }
}
