//! Messages, catalogues and languages, in real projects.
#![cfg(unix)]

mod browser;
mod catalogues;
mod extract;
mod messages;
mod pages;

use std::fs;

use fusion_scratch::{Project, checkout};

use crate::processes::finished;

const POLISH: &str =
    "nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);";

/// A package with the feature `i18n`, and a folder for its catalogues.
pub fn translated(name: &str) -> Project {
    let project = Project::new(name);
    enable(&project, "Cargo.toml");
    project
}

fn enable(project: &Project, manifest: &str) {
    project.edit(
        manifest,
        "package = \"fusion\",",
        "package = \"fusion\", features = [\"i18n\"],",
    );
    project.edit(
        manifest,
        "[build-dependencies]",
        "[package.metadata.fusion]\nlocales = \"locales\"\n[build-dependencies]",
    );
}

/// A catalogue with a header of three lines. In each entry, `|` follows a context, and ` / ` parts a plural's forms.
pub fn catalogue(rule: &str, entries: &[(&str, &str)]) -> String {
    let mut text = format!(
        "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\n\"\n\"Plural-Forms: {rule}\\n\"\n"
    );
    let quoted = |text: &str| format!("\"{}\"", text.replace('"', "\\\"").replace('\n', "\\n"));
    for (source, translation) in entries {
        let (context, source) = source.split_once('|').unwrap_or(("", source));
        text += "\n";
        if !context.is_empty() {
            text += &format!("msgctxt {}\n", quoted(context));
        }
        match source.split_once(" / ") {
            None => text += &format!("msgid {}\nmsgstr {}\n", quoted(source), quoted(translation)),
            Some((one, other)) => {
                text += &format!("msgid {}\nmsgid_plural {}\n", quoted(one), quoted(other));
                for (index, form) in translation.split(" / ").enumerate() {
                    text += &format!("msgstr[{index}] {}\n", quoted(form));
                }
            }
        }
    }
    text
}

/// What the program prints, if its build has no warning.
#[track_caller]
fn output(project: &Project) -> Vec<String> {
    let (code, said) = finished(&mut project.command("cargo build --offline"));
    assert!(code == Some(0) && !said.contains("warning"), "{said}");
    let printed = project.run("cargo run --quiet --offline").exits(0).stdout;
    printed.lines().map(str::to_owned).collect()
}

fn read(project: &Project, name: &str) -> String {
    fs::read_to_string(project.path(name)).unwrap()
}

#[test]
fn the_manual_gives_what_it_says() {
    let manual = fs::read_to_string(checkout().join("docs/translation.md")).unwrap();
    let blocks = |language: &str| {
        let all = manual
            .split("\n```")
            .skip(1)
            .step_by(2)
            .filter_map(|block| block.split_once('\n'));
        Vec::from_iter(all.filter(|block| block.0 == language).map(|block| block.1))
    };
    let project = translated("translated-manual");
    project
        .write("src/main.rs", "#![allow(dead_code)]\nfusion::frs!(crate);")
        .write("src/main.frs", blocks("frs,ignore").join("\n"))
        .run("fusionc extract --add pl")
        .exits(0);
    project.write(
        "locales/pl.po",
        catalogue(POLISH, &[]) + "\n" + blocks("po")[0],
    );
    let run = project.run("cargo run --offline").exits(0);
    assert_eq!(run.stdout.trim(), blocks("html")[0]);
    assert_eq!(run.stderr.matches("warning").count(), 1, "{}", run.stderr);

    project.edit(
        "Cargo.toml",
        "[dependencies]",
        &format!("{}\n[dependencies]", blocks("toml")[1]),
    );
    project
        .run("cargo check --offline")
        .exits(101)
        .says("missing_translation");
    project
        .run("fusionc check src")
        .exits(1)
        .says("missing_translation");
}
