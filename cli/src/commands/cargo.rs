//! `fusionc cargo`.

use std::ffi::OsString;
use std::io;

use crate::failure::{Failure, Outcome};
use crate::streams::wants_colour;

/// Run cargo, with errors and panics at their places in .frs files
///
/// The arguments, the exit status and the program's own input and output pass through.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc cargo run
  fusionc cargo clippy --all-targets -- -D warnings
  fusionc cargo check --message-format=json")]
pub struct Args {
    /// Any cargo command, such as build, check, run, test or clippy, and its arguments
    #[arg(
        value_name = "COMMAND",
        required = true,
        trailing_var_arg = true,
        allow_hyphen_values = true
    )]
    arguments: Vec<OsString>,
}

pub fn run(args: Args) -> Outcome {
    match fusion_dev::cargo::run(args.arguments, wants_colour(&io::stderr()))? {
        0 => Ok(()),
        status => Err(Failure::Reported(status)),
    }
}

impl From<fusion_dev::Error> for Failure {
    fn from(error: fusion_dev::Error) -> Self {
        Self::Usage(error.to_string())
    }
}
