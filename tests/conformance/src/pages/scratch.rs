//! Compiles many templates in one crate under target/, and runs it.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use fusion_codegen::{Options, transpile};
use fusion_import::Form;
use serde_json::Value;

use crate::{Result, workspace};

/// Source with a `pub fn page() -> fusion::Html`.
pub struct Module {
    pub form: Form,
    pub source: String,
}

/// What each module renders, or its first error or rustc warning.
pub fn render(
    title: &str,
    modules: &[Module],
    edition: &str,
) -> Result<Vec<std::result::Result<String, String>>> {
    let name = title.replace(' ', "-");
    let folder = workspace().join("target/scratch").join(&name);
    fs::create_dir_all(folder.join("src"))?;
    fs::create_dir_all(folder.join("out"))?;
    fs::copy(workspace().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    fs::write(folder.join("Cargo.toml"), manifest(&name, edition))?;

    let mut failures = BTreeMap::new();
    for (index, Module { form, source }) in modules.iter().enumerate() {
        let rust = match form {
            Form::File => transpile(source, &Options::new()).map(|output| output.code),
            Form::Macro => Ok(source.clone()),
        };
        match rust {
            Ok(rust) => fs::write(folder.join(format!("src/m{index}.rs")), rust)?,
            Err(errors) => {
                let first = errors.into_iter().find(|error| error.is_error());
                failures.insert(index, first.map(|error| error.message).unwrap_or_default());
            }
        }
    }
    // Modules that fail are taken out, so that the others still get their result.
    while !run(&folder, modules.len(), &mut failures)? {}
    let outcome = |index| match failures.remove(&index) {
        Some(failure) => Ok(Err(failure)),
        None => Ok(Ok(fs::read_to_string(
            folder.join(format!("out/{index}.html")),
        )?)),
    };
    (0..modules.len()).map(outcome).collect()
}

/// With the workspace's profile, so that its build of the dependencies serves.
fn manifest(name: &str, edition: &str) -> String {
    format!(
        r#"[package]
name = "{name}"
edition = "{edition}"

[dependencies]
fusion = {{ path = "../../../runtime" }}

[profile.dev]
debug = "line-tables-only"

[profile.dev.package."*"]
debug = false

[workspace]
"#
    )
}

/// Builds and runs the crate. Gives `false` if that failed because of modules now in `failures`.
fn run(folder: &Path, count: usize, failures: &mut BTreeMap<usize, String>) -> Result<bool> {
    let (mut declarations, mut calls) = (String::new(), String::new());
    for index in (0..count).filter(|index| !failures.contains_key(index)) {
        writeln!(declarations, "mod m{index};")?;
        writeln!(calls, "    save({index}, m{index}::page());")?;
    }
    let save = r#"fn save(index: usize, html: fusion::Html) {
    std::fs::write(format!("out/{index}.html"), html.as_str()).unwrap();
}"#;
    let main = format!("{declarations}\nfn main() {{\n{calls}}}\n\n{save}\n");
    fs::write(folder.join("src/main.rs"), main)?;
    let output = Command::new(env!("CARGO"))
        .args([
            "run",
            "--quiet",
            "--message-format=json",
            "--target-dir=../build",
        ])
        .current_dir(folder)
        .output()?;
    let known = failures.len();
    for line in String::from_utf8_lossy(&output.stdout).lines() {
        if let Some((index, message)) = complaint(&serde_json::from_str(line)?) {
            failures.entry(index).or_insert(message);
        }
    }
    if output.status.success() || failures.len() > known {
        return Ok(output.status.success());
    }
    let report = String::from_utf8_lossy(&output.stderr);
    Err(format!("{} does not run: {report}", folder.display()).into())
}

/// The module that a message of cargo's is about, and the message.
fn complaint(line: &Value) -> Option<(usize, String)> {
    let message = &line["message"];
    let file = message["spans"][0]["file_name"].as_str()?;
    let index = file.rsplit_once('m')?.1.strip_suffix(".rs")?.parse().ok()?;
    Some((index, format!("{file}: {}", message["message"].as_str()?)))
}
