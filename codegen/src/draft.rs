//! Rust for a `.frs` file that is being typed, for the language server.

use fusion_parser::{FileParser, Span};

use crate::generate::Generator;
use crate::output::{Origin, Output};
use crate::{Options, SourceMap};

/// The Rust for a `.frs` file that may have errors.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Draft {
    /// The Rust. Without errors, it is what [`transpile`](crate::transpile) gives.
    pub code: String,
    /// Where each part of it came from.
    pub source_map: SourceMap,
    /// The user's own Rust, in the code's order: its offset there, and its place in the source.
    pub copies: Vec<(usize, Span)>,
}

/// Turns the text of a `.frs` file into Rust, leaving out only what its errors make unreadable.
#[must_use]
pub fn draft(source: &str, options: &Options) -> Draft {
    let mut generator = Generator::new(source, options, Output::for_file(source));
    let mut copied = 0;
    for expression in FileParser::new(source).filter_map(|parsed| parsed.expression) {
        generator
            .out
            .copy(Span::new(copied, expression.span().start()));
        generator.file_expression(&expression);
        copied = expression.span().end();
    }
    generator.out.copy(Span::new(copied, source.len()));
    let Output { text, segments, .. } = generator.out;
    let mut copies = Vec::new();
    for segment in &segments {
        match segment.origin {
            Origin::Copied => copies.push((segment.start, segment.source)),
            Origin::Typed => {
                copies_between_escapes(source, segment.source, &text, segment.start, &mut copies);
            }
            Origin::Generated => {}
        }
    }
    Draft {
        code: text,
        source_map: SourceMap::new(segments),
        copies,
    }
}

/// Adds the parts of `span` that `code` has from `at` on, where it lacks some backslashes.
fn copies_between_escapes(
    source: &str,
    span: Span,
    code: &str,
    mut at: usize,
    copies: &mut Vec<(usize, Span)>,
) {
    let mut start = span.start();
    while start < span.end() {
        let pairs = source[start..span.end()].bytes().zip(code[at..].bytes());
        let shared = pairs.take_while(|(written, kept)| written == kept).count();
        if shared > 0 {
            copies.push((at, Span::new(start, start + shared)));
        }
        (at, start) = (at + shared, start + shared + 1);
        if source.as_bytes().get(start - 1) != Some(&b'\\') {
            break;
        }
    }
}
