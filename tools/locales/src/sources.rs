//! The messages in a package's source.

use std::collections::BTreeMap;
use std::path::PathBuf;

use fusion_codegen::LineIndex;
use fusion_codegen::messages::{Message, messages};
use fusion_files::{Format, Source, find_files, is_frs};

use crate::{Package, Report};

#[derive(Default)]
pub(crate) struct Sources {
    /// In the order of the files' names, and then of the source, each with its `file:line`.
    pub messages: Vec<(Message, String)>,
    /// What is wrong with the messages, or keeps them from being read.
    pub reports: Vec<Report>,
}

impl Sources {
    /// The files in `folders` whose messages are for translators: those of no test, and of no other package.
    pub fn files(package: &Package, folders: &[PathBuf]) -> Result<Vec<PathBuf>, String> {
        let mut files = Vec::new();
        for folder in folders {
            files.extend(find_files(folder, &["frs", "rs"]).map_err(|error| error.to_string())?);
        }
        files.retain(|file| {
            let mut folders = file
                .ancestors()
                .skip(1)
                .take_while(|it| *it != package.root);
            !["tests", "benches"]
                .iter()
                .any(|name| file.starts_with(package.root.join(name)))
                && !folders.any(|folder| folder.join("Cargo.toml").is_file())
        });
        Ok(files)
    }

    /// Those of all of `package`.
    pub fn of(package: &Package) -> Result<Self, String> {
        let mut sources = Self::default();
        for file in Self::files(package, std::slice::from_ref(&package.root))? {
            sources.read(package, file)?;
        }
        Ok(sources)
    }

    /// Adds those in `file`.
    pub fn read(&mut self, package: &Package, file: PathBuf) -> Result<(), String> {
        let text = Source::read(&file, Format::Code)
            .map_err(|error| error.to_string())?
            .text;
        let mut found = messages(&text, is_frs(&file), package.manifests.dependencies());
        let (name, lines) = (package.name(&file), LineIndex::new(&text));
        for message in found.messages {
            let place = format!("{name}:{}", lines.position(message.at.start()).line);
            self.messages.push((message, place));
        }
        found.faults.append(&mut found.syntax_errors);
        if !found.faults.is_empty() {
            self.reports.push(Report {
                path: file,
                text,
                diagnostics: found.faults,
            });
        }
        Ok(())
    }

    /// The place of each message, by the text of its key.
    pub fn keys(&self) -> Keys {
        let entry = |(message, place): &(Message, String)| {
            let mut key = String::new();
            message.key().write(&mut key);
            (key, place.clone())
        };
        self.messages.iter().rev().map(entry).collect()
    }
}

pub(crate) type Keys = BTreeMap<String, String>;
