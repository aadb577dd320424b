//! `fusionc serve`.

use std::net::IpAddr;
use std::path::PathBuf;

use crate::failure::Outcome;
use crate::streams::print;

/// Show a folder's sources in the browser, with a playground
///
/// Each .frs file is shown beside its Rust. Nothing hidden or outside the folder is served, and
/// nothing is compiled or run.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc serve src
  fusionc serve . --port 9000")]
pub struct Args {
    /// The folder to show
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    /// The port; 0 is any [default: the first free one from 8000]
    #[arg(short, long)]
    port: Option<u16>,
    /// The address to listen on. Whoever can reach it can read the sources
    #[arg(long, value_name = "IP", default_value = "127.0.0.1")]
    host: IpAddr,
}

pub fn run(args: Args) -> Outcome {
    let folder = args.folder.display();
    let announce = |address| _ = print(format!("Serving {folder} at http://{address}\n"));
    Ok(fusion_dev::serve::run(
        &args.folder,
        args.host,
        args.port,
        announce,
    )?)
}
