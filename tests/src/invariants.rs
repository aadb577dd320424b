//! What holds for any input. The property tests and the fuzz targets both assert these.

use fusion_codegen::{Diagnostic, Options, check, check_rust, transpile};
use fusion_format::{Language, lay_out};
use fusion_lexer::{Entry, Lexer, Purpose};

/// Tokens tile the source, in every language.
pub fn lexer(source: &str) {
    for entry in [
        Entry::Fusion,
        Entry::Rust,
        Entry::Html,
        Entry::Css,
        Entry::JavaScript,
        Entry::MarkupBody,
    ] {
        for purpose in [Purpose::Display, Purpose::Strict] {
            let end = Lexer::new(source, entry, purpose).fold(0, |at, token| {
                assert!(
                    token.start == at && token.end > at && source.is_char_boundary(token.end),
                    "{source:?}"
                );
                token.end
            });
            assert_eq!(end, source.len(), "{source:?}");
        }
    }
}

/// There is a tree, and each error has a real place. What is accepted keeps its lines, and has no
/// markup left.
pub fn parser(source: &str) {
    let options = Options::new();
    match transpile(source, &options) {
        Ok(rust) => {
            assert_eq!(
                rust.code.matches('\n').count(),
                source.matches('\n').count(),
                "{source:?}"
            );
            let again = transpile(&rust.code, &options).map(|again| again.code);
            assert_eq!(again.as_ref(), Ok(&rust.code), "{source:?}");
            assert!(
                source
                    .get(rust.source_map.original(0..rust.code.len()))
                    .is_some(),
                "{source:?}"
            );
            assert!(
                transpile(source, &options.create("c").find("f")).is_ok(),
                "{source:?}"
            );
        }
        Err(diagnostics) => assert!(diagnostics.iter().any(Diagnostic::is_error), "{source:?}"),
    }
    for diagnostic in check(source).into_iter().chain(check_rust(source)) {
        let spans = [
            Some(diagnostic.span),
            diagnostic.related.as_ref().map(|(span, _)| *span),
        ];
        let has_place = spans
            .iter()
            .flatten()
            .all(|span| source.get(span.range()).is_some());
        assert!(
            has_place && diagnostic.name != "unreadable",
            "{source:?}: {diagnostic:?}"
        );
    }
}

/// Laying markup out does not change the constants that it renders. rustfmt is not run: the
/// formatter's own tests cover that, and it would take nearly all of a fuzzer's time.
pub fn formatter(source: &str) {
    let (Some(before), Ok(laid_out)) = (constants(source), lay_out(source, Language::Fusion))
    else {
        return;
    };
    assert_eq!(
        constants(&laid_out),
        Some(before),
        "{source:?} became {laid_out:?}"
    );
}

/// The text of each `__html.literal(…)` in the Rust for `source`.
fn constants(source: &str) -> Option<Vec<String>> {
    let code = transpile(source, &Options::new())
        .ok()
        .filter(|_| !source.contains("__html"))?
        .code;
    let text_of = |call: &str| {
        let tokens =
            fusion_lexer::RustTokens::new(call, 0..call.len()).map(|token| &call[token.range()]);
        tokens
            .take_while(|&token| token != ")")
            .filter_map(fusion_parser::literal::string_value)
            .collect()
    };
    Some(code.split("__html.literal(").skip(1).map(text_of).collect())
}
