//! Runs cargo for the browser's target.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use cargo_metadata::{Message, MetadataCommand};

use crate::error::Error;

const TARGET: &str = "wasm32-unknown-unknown";
/// A profile of its own, so that the server's release build is not made small instead of fast.
const PROFILE: &str = "bundle";
const SETTINGS: [&str; 5] = [
    "inherits='release'",
    "opt-level='s'",
    "lto=true",
    "codegen-units=1",
    "strip='debuginfo'",
];

/// What to build.
pub struct Build {
    /// The `fusionc` to run cargo through, so that errors and panics name `.frs` files.
    pub fusionc: PathBuf,
    /// Whether to optimise.
    pub is_release: bool,
    /// More arguments for `cargo build`.
    pub arguments: Vec<OsString>,
}

impl Build {
    /// Gives the name of the program and its WebAssembly file.
    pub(crate) fn run(&self) -> Result<(String, PathBuf), Error> {
        check_target()?;
        let mut cargo = Command::new(&self.fusionc);
        cargo.args([
            "cargo",
            "build",
            "--target",
            TARGET,
            "--message-format=json-render-diagnostics",
        ]);
        if self.is_release {
            cargo.args(["--profile", PROFILE]);
            for setting in SETTINGS.iter().filter(|_| !self.has_own_profile()) {
                cargo.args(["--config", &format!("profile.{PROFILE}.{setting}")]);
            }
        }
        let output = cargo
            .args(&self.arguments)
            .stderr(Stdio::inherit())
            .output();
        let output = output.map_err(|error| Error::Other(format!("cannot run cargo: {error}")))?;
        if !output.status.success() {
            return Err(Error::Build);
        }
        let mut built = Vec::new();
        for message in Message::parse_stream(&output.stdout[..]).flatten() {
            let Message::CompilerArtifact(artifact) = message else {
                continue;
            };
            let wasm = artifact
                .filenames
                .into_iter()
                .find(|file| file.extension() == Some("wasm"));
            // A dependency that is also a `cdylib` is left in `deps`.
            let wasm = wasm.filter(|file| {
                file.parent()
                    .is_some_and(|folder| !folder.ends_with("deps"))
            });
            built.extend(wasm.map(|file| (artifact.target.name, file.into())));
        }
        match built.len() {
            0 | 1 => built.pop().ok_or_else(|| {
                Error::Other("there is nothing to bundle: the package needs a `main`, or `crate-type = [\"cdylib\"]`".to_owned())
            }),
            _ => {
                let mut names: Vec<String> = built.into_iter().map(|(name, _)| name).collect();
                names.sort();
                Err(Error::Other(format!(
                    "there are several programs: {}; choose one with `--bin NAME`, `--lib` or `-p PACKAGE`",
                    names.join(", ")
                )))
            }
        }
    }

    fn has_own_profile(&self) -> bool {
        let mut metadata = MetadataCommand::new();
        let mut rest = self
            .arguments
            .iter()
            .skip_while(|word| *word != "--manifest-path");
        if let Some(manifest) = rest.nth(1) {
            metadata.manifest_path(manifest);
        }
        let root = metadata
            .no_deps()
            .exec()
            .map(|metadata| metadata.workspace_root);
        let manifest = root
            .ok()
            .and_then(|root| fs::read_to_string(root.join("Cargo.toml")).ok());
        let header = format!("[profile.{PROFILE}]");
        manifest.is_some_and(|text| {
            text.lines()
                .any(|line| line.trim_start().starts_with(&header))
        })
    }
}

fn check_target() -> Result<(), Error> {
    let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let asked = Command::new(rustc)
        .args(["--print", "target-libdir", "--target", TARGET])
        .output();
    // If rustc cannot even be asked, cargo will say why.
    let Some(output) = asked.ok().filter(|output| output.status.success()) else {
        return Ok(());
    };
    if Path::new(String::from_utf8_lossy(&output.stdout).trim_end()).is_dir() {
        return Ok(());
    }
    Err(Error::Other(format!(
        "Rust's target for browsers is not installed; add it with:\n\n  rustup target add {TARGET}\n"
    )))
}
