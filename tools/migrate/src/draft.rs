//! One attempt at a migration: every file as it would be.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use fusion_files::is_frs;
use fusion_import::{Form, allowance};

use crate::askama::{self, Askama};
use crate::choices::{AskamaUse, Choices};
use crate::edit::{Edit, Edited, apply};
use crate::maud::Maud;
use crate::note::{Location, Note, NoteKind};
use crate::project::manifest::{Manifest, is_framework, with_build_call};
use crate::project::{Package, Project, has_path_from, read};
use crate::types::Answers;
use crate::{Error, Options};

/// The new text of each file that changes. `None` deletes it.
pub(crate) type Files = BTreeMap<PathBuf, Option<Edited>>;

pub(crate) struct Engines<'p> {
    pub project: &'p Project,
    pub maud: Maud<'p>,
    pub askama: Askama<'p>,
}

#[derive(Default)]
pub(crate) struct Draft {
    /// For each of the project's Rust files.
    pub edits: Vec<Vec<Edit>>,
    pub files: Files,
    pub notes: Vec<Note>,
    pub converted: usize,
    /// Whether maud's types have become Fusion's.
    pub replaces_maud: bool,
    pub replaces_askama: bool,
    /// Whether any askama template is converted.
    pub has_askama: bool,
    /// Whether more templates may convert once their types are known.
    pub needs_types: bool,
    pub askama_use: AskamaUse,
    /// The packages whose templates write JSON.
    pub needs_serde: BTreeSet<usize>,
}

impl Engines<'_> {
    pub fn draft(
        &self,
        answers: &Answers,
        choices: &Choices,
        options: &Options,
    ) -> Result<Draft, Error> {
        let project = self.project;
        let mut draft = Draft {
            edits: project.files.iter().map(|_| Vec::new()).collect(),
            ..Draft::default()
        };
        self.maud.convert(answers, choices, &mut draft);
        self.askama.convert(answers, choices, &mut draft);
        if draft.converted == 0 {
            return Ok(Draft {
                notes: draft.notes,
                needs_types: draft.needs_types,
                ..Draft::default()
            });
        }
        for (file, edits) in project.files.iter().zip(std::mem::take(&mut draft.edits)) {
            if !edits.is_empty() {
                draft.files.insert(
                    file.text.path.clone(),
                    Some(apply(file.source(), 0..file.source().len(), edits)),
                );
            }
        }
        for (path, content) in draft
            .files
            .iter_mut()
            .filter_map(|(path, it)| Some((path, it.as_mut()?)))
        {
            allow_warnings(path, content);
        }
        let mut removed = BTreeSet::new();
        for index in 0..project.packages.len() {
            removed.extend(draft.update_package(project, index, options)?);
        }
        draft.remove_shared(project, removed)?;
        Ok(draft)
    }
}

/// Fusion's lints would warn of what the old engine let pass, and a crate may deny warnings.
fn allow_warnings(path: &Path, content: &mut Edited) {
    let form = if is_frs(path) {
        Form::File
    } else {
        Form::Macro
    };
    let comment = allowance(&content.text, form, "as before the migration");
    content.text.insert_str(0, &comment);
    for (range, _) in &mut content.owners {
        *range = range.start + comment.len()..range.end + comment.len();
    }
}

impl Draft {
    fn text_of<'a>(&'a self, path: &Path, old: &'a str) -> &'a str {
        self.files
            .get(path)
            .and_then(Option::as_ref)
            .map_or(old, |it| &it.text)
    }

    /// Updates a package's manifest and build script, and gives the dependencies that it has lost.
    fn update_package(
        &mut self,
        project: &Project,
        index: usize,
        options: &Options,
    ) -> Result<Vec<String>, Error> {
        let package = &project.packages[index];
        let is_own = |path: &Path| {
            project
                .packages
                .iter()
                .map(|it| &it.folder)
                .filter(|it| path.starts_with(it))
                .max()
                == Some(&package.folder)
        };
        let changed = Vec::from_iter(
            self.files
                .iter()
                .filter(|it| is_own(it.0))
                .filter_map(|(path, it)| Some((path.clone(), it.as_ref()?.text.clone()))),
        );
        let mut manifest = Manifest::new(&package.manifest.content);
        let engines = Vec::from_iter(
            package
                .metadata
                .dependencies
                .iter()
                .filter(|it| it.name == "maud" || askama::PACKAGES.contains(&&*it.name)),
        );
        if changed.iter().any(|it| it.1.contains("fusion::")) {
            let frameworks = engines
                .iter()
                .filter(|it| it.name == "maud" && self.replaces_maud)
                .flat_map(|it| &it.features);
            let mut features =
                BTreeSet::from_iter(frameworks.filter(|it| is_framework(it)).cloned());
            features.extend(
                self.needs_serde
                    .contains(&index)
                    .then(|| "serde".to_owned()),
            );
            let mut kinds = BTreeSet::from_iter(engines.iter().map(|it| match it.kind {
                cargo_metadata::DependencyKind::Development => "dev-dependencies",
                cargo_metadata::DependencyKind::Build => "build-dependencies",
                _ => "dependencies",
            }));
            kinds.extend(kinds.is_empty().then_some("dependencies"));
            let has_normal = kinds.contains("dependencies");
            kinds
                .iter()
                .filter(|it| !has_normal || **it != "dev-dependencies")
                .for_each(|kind| manifest.add(kind, "fusion", &options.runtime, &features));
        }
        if changed.iter().any(|it| is_frs(&it.0)) {
            manifest.add(
                "build-dependencies",
                "fusion-build",
                &options.build,
                &BTreeSet::new(),
            );
            manifest.enable_build_script();
            self.update_build_script(package)?;
        }

        let mut removed = Vec::new();
        for engine in engines {
            let key = engine.rename.as_ref().unwrap_or(&engine.name);
            if engine.name == "maud" && self.replaces_maud
                || engine.name == "askama" && self.replaces_askama
            {
                match self.first_mention(project, index, &key.replace('-', "_")) {
                    Some(note) => self.notes.push(note),
                    None => removed.push(key.clone()),
                }
            }
        }
        removed.iter().for_each(|key| manifest.remove(key));
        if manifest.text() != package.manifest.content {
            self.files
                .insert(package.manifest.path.clone(), Some(manifest.text().into()));
        }
        Ok(removed)
    }

    fn update_build_script(&mut self, package: &Package) -> Result<(), Error> {
        let script = package
            .metadata
            .targets
            .iter()
            .find(|it| it.is_custom_build());
        let old = script
            .map(|it| read(&fusion_files::destination(it.src_path.as_std_path())))
            .transpose()?;
        if let Some(old) = old
            .as_ref()
            .filter(|it| !it.content.contains("rerun-if") && !it.content.contains("fusion_build"))
        {
            let message = "this script now runs again only when `src` changes; print `cargo::rerun-if-changed` for its other inputs";
            self.notes
                .push(Location::new(old, 0).note(NoteKind::Leftover, message));
        }
        let path = old
            .as_ref()
            .map_or(package.folder.join("build.rs"), |it| it.path.clone());
        let text = with_build_call(old.as_ref().map(|it| self.text_of(&path, &it.content)));
        self.files.insert(path, Some(text.into()));
        Ok(())
    }

    /// Where the package's code, or an example in its documentation, still names the crate `name`.
    fn first_mention(&self, project: &Project, package: usize, name: &str) -> Option<Note> {
        let path = format!("{name}::");
        project
            .files
            .iter()
            .filter(|it| it.package == package)
            .find_map(|file| {
                let text = self.text_of(&file.text.path, file.source());
                let example = crate::doc_examples::find(text)
                    .into_iter()
                    .find(|it| it.code.contains(&path));
                if example.is_none() && !has_path_from(text, name) {
                    return None;
                }
                let what = if example.is_some() {
                    "an example in this file's documentation"
                } else {
                    "this file"
                };
                let place = file.place(file.source().find(&path).unwrap_or_default());
                Some(place.note(
                    NoteKind::Leftover,
                    format!("{what} still uses {name}, which stays a dependency"),
                ))
            })
    }

    /// Takes out of `[workspace.dependencies]` what no member needs any more.
    fn remove_shared(&mut self, project: &Project, removed: BTreeSet<String>) -> Result<(), Error> {
        let mut members = Vec::new();
        for path in project
            .packages
            .iter()
            .map(|it| &it.manifest.path)
            .chain(&project.other_manifests)
        {
            members.push(Manifest::new(self.text_of(path, &read(path)?.content)));
        }
        let root = read(&project.root.join("Cargo.toml"))?;
        let mut manifest = Manifest::new(self.text_of(&root.path, &root.content));
        for key in removed
            .iter()
            .filter(|key| !members.iter_mut().any(|it| it.mentions(key)))
        {
            manifest.remove_shared(key);
        }
        if manifest.text() != root.content {
            self.files
                .insert(root.path.clone(), Some(manifest.text().into()));
        }
        Ok(())
    }
}
