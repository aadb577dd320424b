//! Cargo projects outside the checkout, for tests that need the real compiler.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::{Run, Sandbox, checkout, target_folder};

/// A folder with a space and another script in its path.
///
/// All build into one target folder, so each package needs a name of its own.
pub struct Project {
    /// The folder around it.
    pub sandbox: Sandbox,
}

const FOLDER: &str = "my проект";

impl Project {
    /// One with no files.
    pub fn empty() -> Self {
        let sandbox = Sandbox::new();
        Self { sandbox }
    }

    /// A package with a build script.
    pub fn new(name: &str) -> Self {
        let project = Self::empty();
        project.package("", name, "2024", "fusion");
        project
    }

    /// A package with no build script, for generated code that is compiled once.
    pub fn plain(name: &str, edition: &str) -> Self {
        let project = Self::empty();
        let profile = format!("[profile.dev.package.{name}]\nincremental = false\n");
        project.manifest("", name, edition, "fusion", &profile);
        project
    }

    /// Adds a package with a build script in the folder `prefix`, in which `fusion` is called `dependency`.
    pub fn package(&self, prefix: &str, name: &str, edition: &str, dependency: &str) -> &Self {
        let build = checkout().join("build");
        let build = format!("[build-dependencies]\nfusion-build.path = {build:?}\n");
        let script = "fn main() { fusion_build::build(); }";
        self.manifest(prefix, name, edition, dependency, &build)
            .write(&format!("{prefix}build.rs"), script)
    }

    fn manifest(
        &self,
        prefix: &str,
        name: &str,
        edition: &str,
        dependency: &str,
        tables: &str,
    ) -> &Self {
        let runtime = checkout().join("runtime");
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n{tables}\
             [dependencies]\n{dependency} = {{ package = \"fusion\", path = {runtime:?} }}\n"
        );
        self.write(&format!("{prefix}Cargo.toml"), manifest).lock()
    }

    /// Gives it the workspace's versions of all dependencies.
    pub fn lock(&self) -> &Self {
        self.write(
            "Cargo.lock",
            fs::read(checkout().join("Cargo.lock")).unwrap(),
        )
    }

    /// Turns on a feature of `fusion`, in the package in the folder `prefix`.
    pub fn enable(&self, prefix: &str, feature: &str) -> &Self {
        let package = "package = \"fusion\"";
        let with_feature = format!("{package}, features = [{feature:?}]");
        self.edit(&format!("{prefix}Cargo.toml"), package, &with_feature)
    }

    /// The whole path of `name` in it.
    pub fn path(&self, name: &str) -> PathBuf {
        self.sandbox.path(FOLDER).join(name)
    }

    /// Writes a file, and makes its folders.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        self.sandbox.write(&format!("{FOLDER}/{name}"), content);
        self
    }

    /// The text of a file.
    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        self.sandbox.read(&format!("{FOLDER}/{name}"))
    }

    /// Replaces each `old` in a file, which must have one.
    #[track_caller]
    pub fn edit(&self, name: &str, old: &str, new: &str) -> &Self {
        let text = self.read(name);
        assert!(text.contains(old), "`{old}` is not in {name}");
        self.write(name, text.replace(old, new))
    }

    /// `line` is `cargo …` or `fusionc …`.
    pub fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ');
        let mut command = match words.next() {
            Some("cargo") => Command::new(env!("CARGO")),
            _ => self.sandbox.command(&[]),
        };
        // With these, the dependencies that the workspace has built already fit.
        command
            .env("CARGO_TARGET_DIR", target_folder())
            .env("CARGO_PROFILE_DEV_DEBUG", "false");
        for name in [
            "CARGO_TERM_COLOR",
            "CLICOLOR_FORCE",
            "OUT_DIR",
            "PORT",
            "RUST_BACKTRACE",
        ] {
            command.env_remove(name);
        }
        command.args(words).current_dir(self.path(""));
        command
    }

    /// Runs that [`command`](Self::command).
    pub fn run(&self, line: &str) -> Run {
        self.run_with_input(line, "")
    }

    /// The same, with `input` as its standard input.
    pub fn run_with_input(&self, line: &str, input: &str) -> Run {
        Run::of(self.command(line), input.as_bytes())
    }

    /// Runs `cargo ARGUMENTS`, which must succeed and warn of nothing, and gives standard output.
    #[track_caller]
    pub fn run_cleanly(&self, arguments: &str) -> String {
        let mut cargo = self.command(&format!("cargo {arguments}"));
        cargo.envs([("CARGO_TERM_QUIET", "true"), ("CARGO_NET_OFFLINE", "true")]);
        let run = Run::of(cargo, b"").exits(0);
        assert!(run.stderr.is_empty(), "{}", run.stderr);
        run.stdout
    }

    /// Checks each of its binaries, and gives each message that has a place, with its binary's name.
    pub fn messages(&self) -> Vec<(String, Value)> {
        let run = self.run("cargo check --offline --bins --keep-going --message-format=json");
        let records = run
            .stdout
            .lines()
            .map(|line| line.parse::<Value>().unwrap());
        let named = |mut record: Value| {
            record["message"]["spans"].get(0)?;
            Some((
                record["target"]["name"].as_str()?.to_owned(),
                record["message"].take(),
            ))
        };
        records.filter_map(named).collect()
    }
}
