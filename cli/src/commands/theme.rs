//! `fusionc theme`.

use fusion_highlight::Theme;

use crate::failure::Outcome;
use crate::streams::print;

/// Print the style sheet for highlighted HTML
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc theme dark > highlight.css")]
pub struct Args {
    /// light, dark, or auto to follow the reader's setting
    #[arg(default_value_t)]
    name: Theme,
}

pub fn run(args: Args) -> Outcome {
    print(args.name.css())
}
