//! Whole `.frs` files.

mod allowances;

use std::ops::Range;

use fusion_parser::{Diagnostic, Span, lints};

use crate::check::parse_file;
use crate::generate::Generator;
use crate::output::Output;
use crate::{Options, SourceMap};

/// The Rust for a `.frs` file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Transpiled {
    /// The Rust. All that was Rust in the source is unchanged, and on the same line.
    pub code: String,
    /// Where each part of it came from.
    pub source_map: SourceMap,
    /// What is probably wrong in the source, though it compiles.
    pub warnings: Vec<Diagnostic>,
}

/// Turns the text of a `.frs` file into Rust.
///
/// # Errors
///
/// If the source has errors, gives them and the warnings, in source order.
pub fn transpile(source: &str, options: &Options) -> Result<Transpiled, Vec<Diagnostic>> {
    let (Output { text, segments, .. }, warnings) = generate_file(source, options, |_, _| {})?;
    Ok(Transpiled {
        code: text,
        source_map: SourceMap::new(segments),
        warnings,
    })
}

/// Gives the code and the warnings. Calls `on_template` with the place of each outermost template
/// in the source and in the code.
pub(crate) fn generate_file<'s>(
    source: &'s str,
    options: &'s Options,
    mut on_template: impl FnMut(Span, Range<usize>),
) -> Result<(Output<'s>, Vec<Diagnostic>), Vec<Diagnostic>> {
    let mut generator = Generator::new(source, options, Output::for_file(source));
    let mut copied = 0;
    let mut of_assets = Vec::new();
    let mut diagnostics = parse_file(source, |expression| {
        let span = expression.span();
        generator.out.copy(Span::new(copied, span.start()));
        let start = generator.out.text.len();
        generator.file_expression(expression);
        allowances::keep_lints_off(&mut generator.out, start);
        on_template(span, start..generator.out.text.len());
        copied = span.end();
        if !generator.diagnostics.is_empty() {
            of_assets.extend(lints::apply_levels(
                source,
                span,
                std::mem::take(&mut generator.diagnostics),
            ));
        }
    });
    diagnostics.extend(of_assets);
    let diagnostics = diagnostics.finish();
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(diagnostics);
    }
    generator.out.copy(Span::new(copied, source.len()));
    Ok((generator.out, diagnostics))
}
