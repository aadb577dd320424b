//! What the server needs to know of a Cargo package.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use fusion_codegen::{Crate, Options, manifest};
use fusion_files::Manifests;
use fusion_lexer::{Dependencies, RustWords};
use fusion_parser::literal::string_value;
use serde_json::Value;

use crate::rpc::items;

pub(crate) const MANIFEST: &str = "Cargo.toml";

pub(crate) struct Package {
    /// As a path in Rust has it. A manifest with only a workspace has none.
    pub crate_name: Option<String>,
    pub manifest: String,
    pub options: Options,
    pub in_crate: Crate,
}

impl Package {
    pub fn read(folder: &Path) -> Option<Self> {
        let read = |folder: &Path| fs::read_to_string(folder.join(MANIFEST)).ok();
        let manifest = read(folder)?;
        let mut options = manifest::options(folder.ancestors().filter_map(read));
        if manifest::names(&manifest, "locales") {
            options = options.with_catalogues("");
        }
        let manifests = Manifests::of_folder(folder);
        let script = fs::read_to_string(folder.join("build.rs")).unwrap_or_default();
        let table: toml::Table = manifest.parse().unwrap_or_default();
        let name = |section| table.get(section)?.get("name")?.as_str();
        Some(Self {
            crate_name: name("lib")
                .or_else(|| name("package"))
                .map(|name| name.replace('-', "_")),
            options: with_options_of(&script, options),
            in_crate: Crate::new(manifests.dependencies(), &manifests.texts()),
            manifest,
        })
    }

    /// Whether its manifest names the crate `crate_name`.
    pub fn mentions(&self, crate_name: &str) -> bool {
        let mut words = self
            .manifest
            .split(|c: char| !c.is_alphanumeric() && !matches!(c, '-' | '_'));
        words.any(|word| word.replace('-', "_") == crate_name)
    }
}

/// Adds the options that a build script gives to `fusion_build::Build` as literals.
fn with_options_of(script: &str, options: Options) -> Options {
    if !script.contains("fusion_build") {
        return options;
    }
    let words = RustWords::of(script);
    let calls = (0..words.end()).filter(|&at| words.word(at) == "." && words.word(at + 2) == "(");
    calls.fold(options, |options, dot| {
        match (words.word(dot + 1), string_value(words.word(dot + 3))) {
            ("crate_name", Some(value)) => options.crate_name(&value),
            ("create", Some(value)) => options.create(value),
            ("find", Some(value)) => options.find(value),
            ("query", Some(value)) => options.query(value),
            ("attr", Some(value)) => options.attr(value),
            ("html", Some(value)) => options.html(value),
            _ => options,
        }
    })
}

/// The folders of the packages that the project in `root` builds and that are or use Fusion, wherever
/// they are. It fetches nothing and writes nothing, so it finds none before a first build.
pub(crate) fn users_of_fusion(root: &Path) -> Vec<PathBuf> {
    let output = Command::new("cargo")
        .args([
            "metadata",
            "--format-version=1",
            "--frozen",
            "--filter-platform=host-tuple",
        ])
        .current_dir(root)
        .stdin(Stdio::null())
        .output();
    let metadata = output
        .ok()
        .and_then(|output| serde_json::from_slice::<Value>(&output.stdout).ok());
    let uses_fusion = |package: &&Value| {
        let mut dependencies = items(&package["dependencies"]).iter();
        let is_fusion = |it: &Value| it["name"].as_str().is_some_and(Dependencies::is_fusion);
        is_fusion(package) || dependencies.any(|it| is_fusion(it) && it["kind"].is_null())
    };
    let folder = |package: &Value| {
        Some(
            Path::new(package["manifest_path"].as_str()?)
                .parent()?
                .to_owned(),
        )
    };
    items(&metadata.unwrap_or_default()["packages"])
        .iter()
        .filter(uses_fusion)
        .filter_map(folder)
        .collect()
}
