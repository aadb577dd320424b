//! Whole `.frs` files.

use fusion_analysis::form::Form;
use fusion_analysis::{Role, lower};
use fusion_parser::{Diagnostic, Span};

use crate::check::Checker;
use crate::output::Output;
use crate::print::print;
use crate::{Options, SourceMap};

/// About how many bytes of code each stretch of the user's Rust adds.
const CODE_PER_HOLE: usize = 96;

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
    transpile_to(Output::for_file(source), options)
}

/// As [`transpile`], in less memory, for a caller with no use for the source map. It is left empty.
///
/// # Errors
///
/// As [`transpile`].
pub fn transpile_unmapped(source: &str, options: &Options) -> Result<Transpiled, Vec<Diagnostic>> {
    let mut out = Output::for_file(source);
    out.keeps_segments = false;
    Ok(Transpiled {
        source_map: SourceMap::default(),
        ..transpile_to(out, options)?
    })
}

fn transpile_to(mut out: Output, options: &Options) -> Result<Transpiled, Vec<Diagnostic>> {
    let warnings = generate_file(options, &mut out, |_, _| {})?;
    Ok(Transpiled {
        code: out.text,
        source_map: SourceMap::new(out.segments),
        warnings,
    })
}

/// Writes the Rust for the source of `out`, and gives the warnings. Calls `on_printed` after each
/// outermost template.
pub(crate) fn generate_file(
    options: &Options,
    out: &mut Output,
    mut on_printed: impl FnMut(Form, &mut Output),
) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
    let (source, mut copied) = (out.source, 0);
    let mut checker = Checker::new(source, &options.levels);
    checker.file(|expression, questions| {
        let (form, faults) = lower(
            source,
            &expression,
            options.setting(Role::Expression, questions),
        );
        // The code of a huge template can then have its memory.
        drop(expression);
        let rest = source.len() - copied;
        out.text.reserve(rest + CODE_PER_HOLE * form.rust.len());
        out.copy(Span::new(copied, form.root.at.start()));
        print(&form, false, options, out);
        copied = form.root.at.end();
        on_printed(form, out);
        faults
    });
    let diagnostics = checker.finish();
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(diagnostics);
    }
    out.copy(Span::new(copied, source.len()));
    Ok(diagnostics)
}
