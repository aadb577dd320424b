//! Compiles many templates in one crate, and runs it.

use std::collections::BTreeMap;
use std::fmt::Write;

use fusion_codegen::{Options, transpile};
use fusion_import::Form;
use fusion_scratch::Project;
use serde_json::Value;

use crate::Result;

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
    let project = Project::plain(&title.replace(' ', "-"), edition);
    let mut failures = BTreeMap::new();
    for (index, Module { form, source }) in modules.iter().enumerate() {
        let rust = match form {
            Form::File => transpile(source, &Options::new()).map(|output| output.code),
            Form::Macro => Ok(source.clone()),
        };
        match rust {
            Ok(rust) => _ = project.write(&format!("src/m{index}.rs"), rust),
            Err(errors) => {
                let first = errors.into_iter().find(|error| error.is_error());
                failures.insert(index, first.map(|error| error.message).unwrap_or_default());
            }
        }
    }
    // Modules that fail are taken out, so that the others still get their result.
    while !run(&project, modules.len(), &mut failures)? {}
    let outcome = |index| match failures.remove(&index) {
        Some(failure) => Err(failure),
        None => Ok(project.read(&format!("{index}.html"))),
    };
    Ok((0..modules.len()).map(outcome).collect())
}

/// Builds and runs the crate. Gives `false` if that failed because of modules now in `failures`.
fn run(project: &Project, count: usize, failures: &mut BTreeMap<usize, String>) -> Result<bool> {
    let (mut declarations, mut calls) = (String::new(), String::new());
    for index in (0..count).filter(|index| !failures.contains_key(index)) {
        writeln!(declarations, "mod m{index};")?;
        writeln!(calls, "    save({index}, m{index}::page());")?;
    }
    let save = r#"fn save(index: usize, html: fusion::Html) {
    std::fs::write(format!("{index}.html"), html.as_str()).unwrap();
}"#;
    let main = format!("{declarations}\nfn main() {{\n{calls}}}\n\n{save}\n");
    project.write("src/main.rs", main);
    let output = project.run("cargo run --quiet --message-format=json");
    let known = failures.len();
    for line in output.stdout.lines() {
        if let Some((index, message)) = complaint(&serde_json::from_str(line)?) {
            failures.entry(index).or_insert(message);
        }
    }
    let is_done = output.status == Some(0);
    if is_done || failures.len() > known {
        return Ok(is_done);
    }
    Err(format!("the crate of pages does not run: {}", output.stderr).into())
}

/// The module that a message of cargo's is about, and the message.
fn complaint(line: &Value) -> Option<(usize, String)> {
    let message = &line["message"];
    let file = message["spans"][0]["file_name"].as_str()?;
    let index = file.rsplit_once('m')?.1.strip_suffix(".rs")?.parse().ok()?;
    Some((index, format!("{file}: {}", message["message"].as_str()?)))
}
