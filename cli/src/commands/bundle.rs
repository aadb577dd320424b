//! `fusionc bundle`.

use std::ffi::OsString;
use std::path::PathBuf;

use fusion_bundle::{Build, Error, bundle};

use crate::failure::{Failure, Outcome};
use crate::streams::print;

/// Build the package for the browser
///
/// Writes DIR/NAME.js, an ES module whose default export starts the program, and DIR/NAME_bg.wasm.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc bundle -o dist
  fusionc bundle --release -o dist --bin client")]
pub struct Args {
    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Optimise for size, or as the manifest's `[profile.bundle]` says
    #[arg(long)]
    release: bool,
    /// The package, in a workspace
    #[arg(short, long, value_name = "NAME")]
    package: Option<String>,
    /// The program, where there are several
    #[arg(long, value_name = "NAME", conflicts_with = "lib")]
    bin: Option<String>,
    /// The package's library, which must be a `cdylib`
    #[arg(long)]
    lib: bool,
    /// More arguments for `cargo build`
    #[arg(last = true, value_name = "CARGO ARGUMENTS")]
    cargo: Vec<OsString>,
}

pub fn run(args: Args) -> Outcome {
    let mut arguments = args.cargo;
    for (flag, value) in [("--package", args.package), ("--bin", args.bin)] {
        arguments.extend(value.map(|value| format!("{flag}={value}").into()));
    }
    arguments.extend(args.lib.then(|| "--lib".into()));
    let fusionc = std::env::current_exe()
        .map_err(|error| Failure::Usage(format!("cannot find fusionc itself: {error}")))?;
    let build = Build {
        fusionc,
        is_release: args.release,
        arguments,
    };
    let files = bundle(&build, &args.output).map_err(|error| match error {
        Error::Build => Failure::REPORTED_INPUT,
        Error::Other(message) => Failure::Usage(message),
    })?;
    let names: Vec<String> = files
        .iter()
        .map(|file| file.display().to_string())
        .collect();
    print(format!("Wrote {}\n", names.join(" and ")))
}
