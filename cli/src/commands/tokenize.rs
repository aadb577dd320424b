//! `fusionc tokenize`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use fusion_files::{Format, Source};
use fusion_highlight::{Language, Syntax, tokenize};

use crate::crates::dependencies_of;
use crate::failure::Outcome;
use crate::streams::{is_standard, print_to_stderr, read};

/// Print a file's tokens as JSON
///
/// Each token has a `type`, and a `start` and an `end` that count bytes of UTF-8. Together they
/// cover the file, with no gap or overlap.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc tokenize page.html
  fusionc tokenize --lang css --strict < style.css")]
pub struct Args {
    /// The file, or `-` for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// frs, rust, html, css or js [default: by the extension, else frs]
    #[arg(long)]
    lang: Option<Language>,
    /// Follow no transition into another language, such as that of `<script>`
    #[arg(long)]
    strict: bool,
}

/// Reads a source in the language `known`, or else as Fusion.
pub fn read_as(path: &Path, known: Option<Language>, is_strict: bool) -> Outcome<(Source, Syntax)> {
    let language = known.unwrap_or_default();
    let format = match language {
        Language::Html => Format::Html,
        Language::Css => Format::Css,
        _ => Format::Code,
    };
    let source = read(path, format)?;
    if known.is_none() && !is_standard(path) {
        print_to_stderr(&format!(
            "note: reading {} as {language}; choose another language with `--lang`\n",
            path.display()
        ));
    }
    let syntax = if is_strict {
        language.strict()
    } else {
        Syntax::from(language).in_crate(dependencies_of(path, &source.text))
    };
    Ok((source, syntax))
}

pub fn run(args: Args) -> Outcome {
    let known = args.lang.or_else(|| Language::from_path(&args.file));
    let (source, syntax) = read_as(&args.file, known, args.strict)?;
    let mut output = BufWriter::with_capacity(64 << 10, io::stdout().lock());
    let mut separator = "";
    write!(output, "[")?;
    // With its byte order mark, so that the offsets are those of the file.
    for token in tokenize(&source.text_with_bom(), syntax) {
        let (kind, start, end) = (token.kind.name(), token.start, token.end);
        write!(
            output,
            "{separator}\n  {{\"type\": \"{kind}\", \"start\": {start}, \"end\": {end}}}"
        )?;
        separator = ",";
    }
    writeln!(output, "{}]", if separator.is_empty() { "" } else { "\n" })?;
    Ok(output.flush()?)
}
