//! The project's source files: as the editor has them where they are open, else as on disk.

mod document;
mod package;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use fusion_codegen::{Crate, Options};
use fusion_files::{Format, Source};
use walkdir::{DirEntry, WalkDir};

pub(crate) use self::document::{Document, language_of};
pub(crate) use self::package::{MANIFEST, Package, users_of_fusion};
use crate::projection::{attributes_of_bare_root, declares_frs_modules};
use crate::syntax::Language;
use crate::text::{Encoding, Text};
use crate::uri::uri_of;

/// How deep to look for packages in a folder that is in none, such as a home folder.
const DEPTH_OUTSIDE_PACKAGES: usize = 3;

#[derive(Default)]
pub(crate) struct Workspace {
    pub encoding: Encoding,
    pub roots: Vec<PathBuf>,
    documents: BTreeMap<PathBuf, Rc<Document>>,
    packages: BTreeMap<PathBuf, Package>,
    folders: BTreeSet<PathBuf>,
    /// The files that have changed, come or gone since this was last emptied.
    pub changed: BTreeSet<PathBuf>,
    /// The folders that were read since this was last emptied.
    pub unwatched: Vec<PathBuf>,
}

impl Workspace {
    pub fn document(&self, path: &Path) -> Option<&Rc<Document>> {
        self.documents.get(path)
    }

    pub fn documents(&self) -> impl Iterator<Item = &Rc<Document>> {
        self.documents.values()
    }

    /// The folders whose sources are read.
    pub fn folders(&self) -> &BTreeSet<PathBuf> {
        &self.folders
    }

    /// The documents that have `word`, less those that stand for another.
    pub fn documents_with<'w>(&'w self, word: &'w str) -> impl Iterator<Item = &'w Rc<Document>> {
        self.documents()
            .filter(move |document| document.text.contains(word) && !self.is_stand_in(document))
    }

    /// Whether this `.rs` file only stands for the `.frs` file beside it: as the output of
    /// `fusionc transpile`, or as a call of `frs!(crate)`.
    pub fn is_stand_in(&self, document: &Document) -> bool {
        document.language == Language::Rust
            && self
                .documents
                .contains_key(&document.path.with_extension("frs"))
            && (!declares_frs_modules(&document.text)
                || attributes_of_bare_root(&document.text).is_some())
    }

    pub fn packages(&self) -> impl Iterator<Item = (&Path, &Package)> {
        self.packages
            .iter()
            .map(|(folder, package)| (&**folder, package))
    }

    pub fn package_of(&self, path: &Path) -> Option<(&Path, &Package)> {
        let (folder, package) = path
            .ancestors()
            .find_map(|folder| self.packages.get_key_value(folder))?;
        Some((folder, package))
    }

    pub fn options_for(&self, path: &Path) -> Options {
        self.package_of(path)
            .map(|(_, package)| package.options.clone())
            .unwrap_or_default()
    }

    /// Whether `path` is the user's to change, and no dependency's.
    pub fn is_own(&self, path: &Path) -> bool {
        self.roots.is_empty()
            || self.roots.iter().any(|root| path.starts_with(root))
            || !path
                .iter()
                .any(|folder| folder == ".cargo" || folder == "registry")
    }

    pub fn crate_for(&self, path: &Path) -> Crate {
        self.package_of(path)
            .map(|(_, package)| package.in_crate.clone())
            .unwrap_or_default()
    }

    pub fn put(&mut self, mut document: Document) {
        document.in_crate = self.crate_for(&document.path);
        self.note_change(&document.path);
        self.documents
            .insert(document.path.clone(), Rc::new(document));
    }

    /// Takes the editor's text, and reads its package if that is new.
    pub fn open(&mut self, document: Document) {
        let mut folders = document
            .path
            .ancestors()
            .skip(1)
            .filter(|folder| folder.is_absolute());
        if let Some(package) = folders.find(|folder| folder.join(MANIFEST).is_file())
            && (document.language == Language::Fusion || document.text.contains("fusion"))
        {
            self.scan(package);
        }
        self.put(document);
    }

    pub fn close(&mut self, path: &Path) {
        self.documents.remove(path);
        self.note_change(path);
        if path
            .parent()
            .is_some_and(|folder| self.folders.contains(folder))
        {
            self.read(path);
        }
    }

    fn note_change(&mut self, path: &Path) {
        // Which of the two rust-analyzer sees as `x.rs` depends on both.
        self.changed.extend([
            path.to_owned(),
            path.with_extension("frs"),
            path.with_extension("rs"),
        ]);
    }

    /// Reads the packages and the sources under `root`, unless that has been done.
    pub fn scan(&mut self, root: &Path) {
        if self.folders.contains(root) {
            return;
        }
        let mut entries = WalkDir::new(root).follow_links(true).into_iter();
        while let Some(entry) = entries.next() {
            let Ok(entry) = entry else { continue };
            if !entry.file_type().is_dir() {
                self.read(entry.path());
            } else if !self.enter(&entry) {
                entries.skip_current_dir();
            }
        }
    }

    /// Gives whether the folder is to be read.
    fn enter(&mut self, entry: &DirEntry) -> bool {
        let folder = entry.path();
        if entry.depth() > 0 && is_left_out(folder) || self.folders.contains(folder) {
            return false;
        }
        self.read_package(folder);
        if entry.depth() > DEPTH_OUTSIDE_PACKAGES && self.package_of(folder).is_none() {
            return false;
        }
        self.unwatched.push(folder.to_owned());
        self.folders.insert(folder.to_owned())
    }

    fn read_package(&mut self, folder: &Path) {
        match Package::read(folder) {
            Some(package) => self.packages.insert(folder.to_owned(), package),
            None => self.packages.remove(folder),
        };
    }

    /// Follows a change on disk to a file or a folder.
    pub fn refresh(&mut self, path: &Path) {
        let Some(folder) = path
            .parent()
            .filter(|folder| self.folders.contains(*folder))
        else {
            return;
        };
        if path.ends_with(MANIFEST) || path.ends_with("build.rs") {
            // A workspace's manifest has levels for the packages below it too.
            let below = self
                .packages
                .keys()
                .filter(|it| it.starts_with(folder) && *it != folder);
            let folders: Vec<PathBuf> = below.cloned().chain([folder.to_owned()]).collect();
            let settings = |this: &Self| {
                Vec::from_iter(
                    folders
                        .iter()
                        .map(|it| (this.options_for(it), this.crate_for(it))),
                )
            };
            let before = settings(self);
            folders.iter().for_each(|it| self.read_package(it));
            if settings(self) != before {
                let inside = self.documents().filter(|it| it.path.starts_with(folder));
                let renewed: Vec<_> = inside
                    .map(|it| it.changed(it.text.clone(), it.version, None))
                    .collect();
                renewed.into_iter().for_each(|document| self.put(document));
            }
        }
        if path.is_dir() && !is_left_out(path) {
            // It may have been removed and made again, which ends its watch.
            self.unwatched.push(path.to_owned());
            self.scan(path);
        } else if self.folders.contains(path) {
            self.folders.retain(|folder| !folder.starts_with(path));
            self.packages.retain(|folder, _| !folder.starts_with(path));
            let inside = self
                .documents
                .keys()
                .filter(|source| source.starts_with(path));
            for source in inside.cloned().collect::<Vec<_>>() {
                self.read(&source);
            }
        } else {
            self.read(path);
        }
    }

    fn read(&mut self, path: &Path) {
        let known = self.documents.get(path);
        let is_open = known.is_some_and(|known| known.version.is_some());
        let Some(language) = language_of(path).filter(|_| !is_open) else {
            return;
        };
        match self.text_on_disk(path) {
            Some(text) if known.is_some_and(|known| **known.text == **text) => {}
            Some(text) => self.put(Document::new(
                path.to_owned(),
                uri_of(path),
                language,
                text,
                None,
            )),
            None if self.documents.remove(path).is_some() => self.note_change(path),
            None => {}
        }
    }

    /// As an editor shows it, without a byte order mark.
    pub fn text_on_disk(&self, path: &Path) -> Option<Rc<Text>> {
        let source = path
            .is_file()
            .then(|| Source::read(path, Format::Code))?
            .ok()?;
        Some(Rc::new(Text::new(source.text, self.encoding)))
    }
}

fn is_left_out(folder: &Path) -> bool {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.')
        || name == "target" && folder.with_file_name(MANIFEST).exists()
        || fusion_files::is_made_by_a_tool(folder)
}
