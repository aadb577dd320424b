//! Compile time, in small crates that are written under `bench/target`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use harness::{Table, Target, cargo, duration, output, ratio, root, scratch, templates};

use crate::usage::Usage;

const FUSION: &str = r#"fusion = { path = "../../../../runtime" }"#;
const COLUMNS: [&str; 5] = ["time", "Fusion", "peer", "Fusion ÷ peer", "target"];

/// Times `cargo check` after one word changes in one of 200 templates, in ten modules.
pub fn check_after_an_edit() -> Result<()> {
    const MODULES: usize = 10;
    const TEMPLATES: usize = 20;

    let tools: [(_, _, fn(_) -> _); 2] = [
        ("check-fusion", FUSION, templates::fusion_macro),
        ("check-maud", r#"maud = "0.27""#, templates::maud),
    ];
    let mut crates = Vec::new();
    for (name, dependency, template) in tools {
        let folder = new_crate(name, dependency)?;
        let mut main = templates::TYPES.to_owned();
        for module in 0..MODULES {
            main += &format!("pub mod pages_{module};\n");
            let pages: String = (module * TEMPLATES..)
                .take(TEMPLATES)
                .map(template)
                .collect();
            let path = folder.join(format!("src/pages_{module}.rs"));
            fs::write(path, format!("use crate::{{Item, User}};\n\n{pages}"))?;
        }
        fs::write(folder.join("src/main.rs"), main + PRINT_A_PAGE)?;
        crates.push(folder);
    }
    ensure_same_output(&crates)?;

    let mut usages = [Usage::UNKNOWN; 2];
    for round in 0..10 {
        for (folder, usage) in crates.iter().zip(&mut usages) {
            let path = folder.join("src/pages_5.rs");
            let edited = fs::read_to_string(&path)?.replacen("Home", "Homes", 1);
            fs::write(path, edited)?;
            let mut check = quiet_cargo(folder, "check");
            if round == 0 {
                output(&mut check)?;
            } else {
                usage.measure(&mut check)?;
            }
        }
    }
    report(
        "`cargo check` after an edit among 200 templates, beside maud",
        usages,
        1.25,
    );
    Ok(())
}

const PRINT_A_PAGE: &str = r#"
fn main() {
    let user = User { id: 7, name: "R&D".into(), is_admin: true };
    let item = Item { id: 1, name: "<Tea>".into(), image: "/tea.png".into(), price: 250 };
    println!("{}", pages_0::page_0(&user, &[item]).into_string());
}
"#;

/// Times a debug build from nothing, with the dependencies already downloaded.
pub fn cold_build() -> Result<()> {
    let mut crates = Vec::new();
    for (name, dependency, main) in [
        ("hello-fusion", FUSION, HELLO_FUSION),
        ("hello-askama", r#"askama = "0.16""#, HELLO_ASKAMA),
    ] {
        let folder = new_crate(name, dependency)?;
        fs::write(folder.join("src/main.rs"), main)?;
        output(&mut quiet_cargo(&folder, "fetch"))?;
        crates.push(folder);
    }
    let mut usages = [Usage::UNKNOWN; 2];
    for _ in 0..3 {
        for (folder, usage) in crates.iter().zip(&mut usages) {
            output(&mut quiet_cargo(folder, "clean"))?;
            usage.measure(&mut quiet_cargo(folder, "build"))?;
        }
    }
    ensure_same_output(&crates)?;
    report(
        "Cold debug build of a hello crate, beside askama",
        usages,
        1.0,
    );
    Ok(())
}

const HELLO_FUSION: &str = r#"
fn main() {
    let name = "world";
    println!("{}", fusion::html! { <p>Hello, {name}!</p> });
}
"#;

const HELLO_ASKAMA: &str = r#"
#[derive(askama::Template)]
#[template(source = "<p>Hello, {{ name }}!</p>", ext = "html")]
struct Hello<'a> {
    name: &'a str,
}

fn main() {
    println!("{}", Hello { name: "world" });
}
"#;

fn new_crate(name: &str, dependency: &str) -> Result<PathBuf> {
    let folder = scratch(&format!("crates/{name}"))?;
    fs::create_dir_all(folder.join("src"))?;
    let manifest = format!(
        "[workspace]\n\n[package]\nname = \"{name}\"\nedition = \"2024\"\n\n[dependencies]\n{dependency}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    // The same versions as in the other rows.
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    Ok(folder)
}

fn quiet_cargo(folder: &Path, subcommand: &str) -> Command {
    let mut command = cargo(folder);
    // A compiler cache would make a cold build warm.
    command
        .args([subcommand, "--quiet"])
        .env("RUSTC_WRAPPER", "");
    command
}

fn ensure_same_output(crates: &[PathBuf]) -> Result<()> {
    let run = |folder| output(&mut quiet_cargo(folder, "run"));
    let (ours, theirs) = (run(&crates[0])?, run(&crates[1])?);
    ensure!(ours == theirs, "the outputs differ:\n{ours}{theirs}");
    Ok(())
}

fn report(title: &str, usages: [Usage; 2], target: f64) {
    let table = Table::new(title, &COLUMNS);
    for (name, [ours, theirs]) in [
        ("elapsed", usages.map(|usage| usage.seconds)),
        ("CPU", usages.map(|usage| usage.cpu_seconds)),
    ] {
        let verdict = Target::AtMost(target).verdict(&[ours / theirs]);
        table.row(
            name,
            [
                duration(ours),
                duration(theirs),
                ratio(ours / theirs),
                verdict,
            ],
        );
    }
}
