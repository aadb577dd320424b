//! `fusionc lsp`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use crate::failure::{Failure, Outcome};

/// Serve .frs and .rs files to an editor, as its language server
///
/// It speaks the Language Server Protocol on standard input and output, and runs rust-analyzer.
#[derive(clap::Args)]
#[command(after_help = "\
Example, for Neovim's init.lua:
  vim.filetype.add({ extension = { frs = 'frs' } })
  vim.lsp.config('fusion', { cmd = { 'fusionc', 'lsp' }, filetypes = { 'frs', 'rust' }, root_markers = { 'Cargo.lock', 'Cargo.toml' } })
  vim.lsp.enable('fusion')")]
pub struct Args {
    /// The rust-analyzer to run, unless the editor's settings name one
    #[arg(long, value_name = "PROGRAM", default_value = "rust-analyzer")]
    rust_analyzer: PathBuf,
    /// Some editors pass this to every server.
    #[arg(long, hide = true)]
    stdio: bool,
}

pub fn run(args: Args) -> Outcome {
    if io::stdin().is_terminal() {
        eprintln!(
            "fusionc lsp is for an editor to start; see `fusionc lsp --help`. Ctrl-D ends it."
        );
    }
    match fusion_lsp::serve(io::stdin(), io::stdout(), args.rust_analyzer) {
        Ok(true) => Ok(()),
        // The protocol asks for this status after an exit with no shutdown.
        Ok(false) => Err(Failure::Reported(1)),
        Err(error) => Err(Failure::Usage(format!("cannot start the server: {error}"))),
    }
}
