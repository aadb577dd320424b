//! Turns the README and each page of docs/ into doctests, with their `frs` blocks transpiled.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use fusion_codegen::{Options, transpile};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../README.md");
    println!("cargo::rerun-if-changed=../docs");
    // `cargo package` builds this crate too, away from the pages.
    if Path::new("Cargo.toml.orig").exists() {
        return Ok(());
    }
    let mut pages = vec![PathBuf::from("../README.md")];
    for entry in fs::read_dir("../docs")? {
        pages.extend(
            Some(entry?.path())
                .filter(|path| path.extension().is_some_and(|extension| extension == "md")),
        );
    }
    let mut modules = String::new();
    for page in pages {
        let name = page
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase()
            .replace('-', "_");
        modules += &format!(
            "#[doc = {:?}]\nmod {name} {{}}\n",
            examples(&fs::read_to_string(&page)?)
        );
    }
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("docs.rs"),
        modules,
    )?)
}

/// The Rust and Fusion blocks of `page`. A mistake in one fails its own doctest, not this build.
fn examples(page: &str) -> String {
    let blocks = page
        .split("\n```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.split_once('\n'));
    let example = |(language, code): (&str, &str)| match language {
        "frs" | "frs,no_run" => Some(match transpile(code, &Options::new()) {
            Ok(rust) if rust.warnings.is_empty() => {
                format!("```rust{}\n{}\n```\n", &language[3..], rust.code)
            }
            outcome => format!(
                "```rust\ncompile_error!({:?});\n```\n",
                format!("{:?}", outcome.map(|rust| rust.warnings))
            ),
        }),
        _ => language
            .starts_with("rust")
            .then(|| format!("```{language}\n{code}\n```\n")),
    };
    blocks.filter_map(example).collect()
}
