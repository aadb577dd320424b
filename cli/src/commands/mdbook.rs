//! `fusionc mdbook`.

use std::io::{self, IsTerminal};

use fusion_highlight::mdbook::{preprocess, supports};

use crate::failure::{Failure, Outcome};
use crate::streams::{print, print_to_stderr};

const SETUP: &str = "\
mdBook runs this command. Example, for book.toml:

  [preprocessor.fusion]
  command = \"fusionc mdbook\"
  after = [\"links\"]";

/// Highlight the fenced blocks of an mdBook, as its preprocessor
#[derive(clap::Args)]
#[command(after_help = SETUP)]
pub struct Args {
    #[command(subcommand)]
    question: Option<Question>,
}

#[derive(clap::Subcommand)]
enum Question {
    /// Exit with 0 if the preprocessor is for this renderer, else with 1
    Supports { renderer: String },
}

pub fn run(args: Args) -> Outcome {
    match args.question {
        Some(Question::Supports { renderer }) if supports(&renderer) => Ok(()),
        Some(Question::Supports { .. }) => Err(Failure::Reported(1)),
        None if io::stdin().is_terminal() => Err(Failure::Usage(SETUP.to_owned())),
        None => {
            let input = io::read_to_string(io::stdin()).map_err(|error| {
                let message = format!("cannot read standard input: {error}");
                match error.kind() {
                    io::ErrorKind::InvalidData => Failure::Input(message),
                    _ => Failure::Usage(message),
                }
            })?;
            let warn = |warning| print_to_stderr(&format!("warning: {warning}\n"));
            print(preprocess(&input, warn).map_err(|error| Failure::Input(error.to_string()))?)
        }
    }
}
