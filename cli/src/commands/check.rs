//! `fusionc check`.

use std::path::{Path, PathBuf};

use fusion_codegen::{Diagnostic, check_in_crate, check_rust_in_crate};
use fusion_files::{Format, has_extension};

use crate::crates::dependencies_of;
use crate::failure::{self, Failure, Outcome};
use crate::progress::for_each_file;
use crate::{report, streams};

/// Find mistakes in .frs files, and in the macro bodies of .rs files
///
/// This checks templates. The Rust in and around them is for `fusionc cargo check`.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc check src
  fusionc check --deny-warnings --message-format json src/pages.frs")]
pub struct Args {
    /// Files, folders, or - for a .frs file on standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Fail on warnings too
    #[arg(long)]
    deny_warnings: bool,
    /// How to print what is found
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum MessageFormat {
    /// With the source, on standard error
    Human,
    /// An object a line, on standard output
    Json,
}

struct Findings {
    messages: String,
    passes: bool,
}

pub fn run(args: Args) -> Outcome {
    let files = streams::files_in(&args.paths, &["frs", "rs"])?;
    let outcomes = for_each_file("Checking", &files, |path| check_one(path, &args))
        .into_iter()
        .map(|findings| {
            let Findings { messages, passes } = findings?;
            match args.message_format {
                MessageFormat::Human => streams::print_to_stderr(&messages),
                MessageFormat::Json => streams::print(messages)
                    .or_else(|failure| if passes { Err(failure) } else { Ok(()) })?,
            }
            if passes {
                Ok(())
            } else {
                Err(Failure::REPORTED_INPUT)
            }
        });
    failure::all(outcomes).map(drop)
}

fn check_one(path: &Path, args: &Args) -> Outcome<Findings> {
    let source = match streams::read(path, Format::Code) {
        Err(Failure::Input(message)) if args.message_format == MessageFormat::Json => {
            let object = serde_json::json!({ "file": path.to_string_lossy(), "severity": "error", "code": "unreadable", "message": message });
            return Ok(Findings {
                messages: object.to_string() + "\n",
                passes: false,
            });
        }
        source => source?,
    };
    let dependencies = dependencies_of(path, &source.text);
    let diagnostics = if has_extension(path, &["rs"]) {
        check_rust_in_crate(&source.text, dependencies)
    } else {
        check_in_crate(&source.text, dependencies)
    };
    let render = match args.message_format {
        MessageFormat::Human => report::for_people,
        MessageFormat::Json => report::as_json,
    };
    let passes = if args.deny_warnings {
        diagnostics.is_empty()
    } else {
        !diagnostics.iter().any(Diagnostic::is_error)
    };
    Ok(Findings {
        messages: render(&source.path, &source.text, &diagnostics),
        passes,
    })
}
