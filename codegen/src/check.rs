//! The errors and warnings of a whole file.

use fusion_lexer::{Dependencies, MacroBody, RustTokens, TokenKind, fusion_macros, fusion_urls};
use fusion_parser::literal::raw_string_content;
use fusion_parser::tree::Expression;
use fusion_parser::{
    BodyKind, Diagnostic, Diagnostics, FileParser, MAX_DEPTH, MAX_SOURCE_BYTES, Parsed, Span,
    lints, parse_body, swallowed_comments,
};

/// The errors and warnings in the text of a `.frs` file, macro bodies included, in source order.
#[must_use]
pub fn check(source: &str) -> Vec<Diagnostic> {
    check_in_crate(source, Dependencies::default())
}

/// The errors and warnings in the macro bodies of a `.rs` file, in source order.
#[must_use]
pub fn check_rust(source: &str) -> Vec<Diagnostic> {
    check_rust_in_crate(source, Dependencies::default())
}

/// [`check`], for a file in a crate with these `dependencies`.
#[must_use]
pub fn check_in_crate(source: &str, dependencies: Dependencies) -> Vec<Diagnostic> {
    let mut diagnostics = parse_file(source, |_| {});
    if source.len() <= MAX_SOURCE_BYTES {
        check_macros(source, dependencies, &mut diagnostics);
    }
    diagnostics.finish()
}

/// [`check_rust`], for a file in a crate with these `dependencies`.
#[must_use]
pub fn check_rust_in_crate(source: &str, dependencies: Dependencies) -> Vec<Diagnostic> {
    let mut diagnostics = Diagnostics::default();
    check_macros(source, dependencies, &mut diagnostics);
    diagnostics.extend(lints::unknown_names(source));
    diagnostics.finish()
}

/// Gives the diagnostics of a `.frs` file. Until the first error, calls `visit` on each expression.
pub(crate) fn parse_file(source: &str, mut visit: impl FnMut(&Expression)) -> Diagnostics {
    let mut diagnostics = Diagnostics::default();
    let mut has_errors = false;
    for parsed in FileParser::new(source) {
        has_errors |= !parsed.errors.is_empty();
        if let Some(expression) = parsed.expression.as_ref().filter(|_| !has_errors) {
            visit(expression);
        }
        diagnostics.extend(diagnostics_of(source, parsed));
    }
    diagnostics.extend(lints::unknown_names(source));
    diagnostics
}

fn diagnostics_of(source: &str, parsed: Parsed) -> Vec<Diagnostic> {
    let Some(expression) = parsed.expression.filter(|_| parsed.errors.is_empty()) else {
        return parsed.errors;
    };
    let warnings = lints::warnings(source, &expression);
    if warnings.is_empty() {
        warnings
    } else {
        lints::apply_levels(source, expression.span(), warnings)
    }
}

fn check_macros(source: &str, dependencies: Dependencies, diagnostics: &mut Diagnostics) {
    let mut enclosing_ends: Vec<usize> = Vec::new();
    for call in fusion_macros(source, dependencies) {
        while enclosing_ends
            .pop_if(|end| *end < call.body.start)
            .is_some()
        {}
        enclosing_ends.push(call.body.end);
        if enclosing_ends.len() > MAX_DEPTH {
            let message =
                format!("this macro is nested too deeply: the limit is {MAX_DEPTH} levels");
            diagnostics.push(Diagnostic::error(
                "too_deep",
                Span::new(call.body.start - 1, call.body.start),
                message,
            ));
            break;
        }
        if !call.is_pattern {
            diagnostics.extend(body_diagnostics(source, &call));
        }
    }
    for call in fusion_urls(source, dependencies) {
        diagnostics.extend(url_diagnostics(source, &call).into_iter().flatten());
    }
}

fn url_diagnostics(source: &str, call: &MacroBody) -> Option<Vec<Diagnostic>> {
    let mut tokens = RustTokens::new(source, call.body.clone()).significant();
    let string = tokens.find(|token| &source[token.range()] != "@")?;
    if call.is_pattern || string.kind != TokenKind::RustString {
        return None;
    }
    let text = format!("@{}", &source[string.range()]);
    let Parsed { expression, errors } = FileParser::new(&text).next()?;
    let mut found = match expression {
        Some(expression) if errors.is_empty() => lints::url_diagnostics(&text, &expression),
        _ => errors,
    };
    for diagnostic in &mut found {
        let related = diagnostic.related.iter_mut().chain(&mut diagnostic.fix);
        for span in related.map(|(span, _)| span).chain([&mut diagnostic.span]) {
            // The `@` stands for the string's first character.
            let in_source = |at: usize| string.start + at.saturating_sub("@".len());
            *span = Span::new(in_source(span.start()), in_source(span.end()));
        }
    }
    let place = Span::new(string.start, string.end);
    Some(if found.is_empty() {
        found
    } else {
        lints::apply_levels(source, place, found)
    })
}

fn body_diagnostics(source: &str, call: &MacroBody) -> Vec<Diagnostic> {
    let kind = match call.name {
        "html" => BodyKind::Markup,
        "css" => BodyKind::Style,
        _ => BodyKind::Selector,
    };
    let mut tokens = RustTokens::new(source, call.body.clone()).significant();
    let body = match (tokens.next(), tokens.next()) {
        (Some(string), None) if string.kind == TokenKind::RustString => {
            let literal = &source[string.range()];
            match raw_string_content(literal) {
                Some(content) => {
                    let quotes = (literal.len() - content.len()) / 2;
                    string.start + quotes + 1..string.end - quotes
                }
                // With escapes its text is not the template's, and only the macro checks it.
                None if literal.contains('\\')
                    || !(literal.starts_with('"') && literal.ends_with('"')) =>
                {
                    return Vec::new();
                }
                None => string.start + 1..string.end - 1,
            }
        }
        _ => call.body.clone(),
    };
    let swallowed = if body == call.body {
        swallowed_comments(source, body.clone(), kind)
    } else {
        Vec::new()
    };
    if swallowed.is_empty() {
        diagnostics_of(source, parse_body(source, body, kind))
    } else {
        swallowed
    }
}
