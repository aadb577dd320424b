//! The npm packages that hold the published data.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::{Value, json};

use self::Table::{Editor, Names, Values};
use crate::Result;

/// A file that is made from packages.
#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    Names,
    Values,
    Editor,
}

/// Each package, who makes it, and what is made from it.
#[rustfmt::skip]
const SOURCES: [(&str, &str, &[Table]); 9] = [
    ("@vscode/web-custom-data", "Microsoft", &[Editor]),
    ("@webref/css", "W3C", &[Names]),
    ("@webref/elements", "W3C", &[Names, Editor]),
    ("@webref/idl", "W3C", &[Names]),
    ("aria-query", "A11yance", &[Values]),
    ("html-element-attributes", "Titus Wormer", &[Names, Editor]),
    ("language-subtag-registry", "Matthew Caruana Galizia, from IANA's registry", &[Values]),
    ("mdn-data", "MDN", &[Names, Editor]),
    ("svg-element-attributes", "Titus Wormer", &[Names, Editor]),
];

pub struct Packages {
    folder: PathBuf,
}

impl Packages {
    pub fn install(folder: PathBuf) -> Result<Self> {
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("package.json"), "{}")?;
        let packages = Self { folder };
        packages.run(
            Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
                .args(["install", "--ignore-scripts", "--no-audit", "--no-fund"])
                .args(SOURCES.map(|(name, ..)| format!("{name}@latest"))),
        )?;
        Ok(packages)
    }

    /// The name, maker, version and licence of each package that `table` is made from.
    fn sources(&self, table: Table) -> Result<Vec<[String; 4]>> {
        let source = |&(name, maker, _): &(&str, &str, _)| {
            let manifest = self.json(&format!("{name}/package.json"))?;
            let field = |key: &str| manifest[key].as_str().ok_or(format!("{name} has no {key}"));
            Ok([name, maker, field("version")?, field("license")?].map(str::to_owned))
        };
        let used = SOURCES
            .iter()
            .filter(|(.., tables)| tables.contains(&table));
        used.map(source).collect()
    }

    /// Those, as a list in a doc comment.
    pub fn credits(&self, table: Table) -> Result<String> {
        let line = |[name, maker, version, licence]: [String; 4]| {
            format!("//! - `{name}` {version}, by {maker} ({licence})\n")
        };
        Ok(self.sources(table)?.into_iter().map(line).collect())
    }

    /// Those, as JSON.
    pub fn versions(&self, table: Table) -> Result<Vec<Value>> {
        let entry = |[name, _, version, licence]: [String; 4]| json!({ "name": name, "version": version, "license": licence });
        Ok(self.sources(table)?.into_iter().map(entry).collect())
    }

    /// The file at `path`, which starts with a package's name.
    pub fn json(&self, path: &str) -> Result<Value> {
        let text = fs::read_to_string(self.folder.join("node_modules").join(path))
            .map_err(|error| format!("cannot read {path}: {error}"))?;
        Ok(serde_json::from_str(&text)?)
    }

    /// The text of each file in `package` that has this extension.
    pub fn files(&self, package: &str, extension: &str) -> Result<Vec<String>> {
        let mut texts = Vec::new();
        for entry in fs::read_dir(self.folder.join("node_modules").join(package))? {
            let path = entry?.path();
            if path.extension().is_some_and(|found| found == extension) {
                texts.push(fs::read_to_string(path)?);
            }
        }
        Ok(texts)
    }

    /// The value of `member` in the module `package`, for data that is published as JavaScript.
    pub fn export(&self, package: &str, member: &str) -> Result<Value> {
        let script = format!("console.log(JSON.stringify((await import('{package}')).{member}))");
        let output = self.run(Command::new("node").args(["--input-type=module", "-e", &script]))?;
        Ok(serde_json::from_slice(&output)?)
    }

    fn run(&self, command: &mut Command) -> Result<Vec<u8>> {
        let program = command.get_program().to_string_lossy().into_owned();
        let output = command
            .current_dir(&self.folder)
            .output()
            .map_err(|error| format!("cannot run {program}: {error}"))?;
        if !output.status.success() {
            let complaint = String::from_utf8_lossy(&output.stderr);
            return Err(format!("{program} failed:\n{complaint}").into());
        }
        Ok(output.stdout)
    }
}
