//! `fusionc completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::failure::Outcome;
use crate::{Cli, streams};

/// Print the script that completes fusionc's commands in a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc completions bash > ~/.local/share/bash-completion/completions/fusionc
  fusionc completions fish > ~/.config/fish/completions/fusionc.fish")]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: Args) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "fusionc", &mut script);
    streams::print(script)
}
