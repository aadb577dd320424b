//! A crate under target/ that depends on `fusion`, for tests that need the real compiler.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;

use crate::workspace;

/// A crate whose sources a test writes.
pub struct Project {
    folder: PathBuf,
}

impl Project {
    /// An empty crate. Each test needs a `name` of its own.
    #[must_use]
    pub fn new(name: &str, edition: &str) -> Self {
        let project = Self {
            folder: workspace().join("target/projects").join(name),
        };
        _ = fs::remove_dir_all(&project.folder);
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n\n\
             [dependencies]\nfusion = {{ path = '../../../runtime' }}\n\n\
             [profile.dev]\ndebug = false\nincremental = false\n\n[workspace]\n"
        );
        project.write("Cargo.toml", &manifest);
        fs::copy(
            workspace().join("Cargo.lock"),
            project.folder.join("Cargo.lock"),
        )
        .unwrap();
        project
    }

    /// Turns on a feature of `fusion`.
    #[must_use]
    pub fn with_feature(self, feature: &str) -> Self {
        let manifest = fs::read_to_string(self.folder.join("Cargo.toml")).unwrap();
        self.write(
            "Cargo.toml",
            &manifest.replace(
                "runtime' }",
                &format!("runtime', features = ['{feature}'] }}"),
            ),
        );
        self
    }

    /// Writes one of its files.
    pub fn write(&self, path: &str, text: &str) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Runs cargo in it. It shares compiled dependencies with the workspace and the tests of `fusionc`.
    #[must_use]
    pub fn cargo(&self, arguments: &[&str]) -> Output {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .arg(arguments[0])
            .args(["--quiet", "--offline"])
            .args(&arguments[1..])
            .current_dir(&self.folder);
        cargo
            .env("CARGO_TARGET_DIR", workspace().join("target"))
            .output()
            .unwrap()
    }

    /// Runs cargo in it, which must succeed and warn of nothing, and gives standard output.
    #[must_use]
    pub fn run_cleanly(&self, arguments: &[&str]) -> String {
        let output = self.cargo(arguments);
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && messages.is_empty(), "{messages}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// Checks each of its binaries, and gives each message that has a place, with its binary's name.
    #[must_use]
    pub fn messages(&self) -> Vec<(String, Value)> {
        let output = self.cargo(&["check", "--bins", "--keep-going", "--message-format=json"]);
        let lines = String::from_utf8(output.stdout).unwrap();
        let records = lines
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap());
        records
            .filter(|record| {
                record["message"]["spans"]
                    .as_array()
                    .is_some_and(|spans| !spans.is_empty())
            })
            .map(|record| {
                (
                    record["target"]["name"].as_str().unwrap().to_owned(),
                    record["message"].clone(),
                )
            })
            .collect()
    }
}
