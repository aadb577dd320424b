//! Which file a `mod` means: Rust's rules, with `.frs` beside `.rs`.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

use fusion_files::{has_extension, with_suffix};

use crate::scan::Declaration;

/// A file as a module.
#[derive(Clone, Debug)]
pub(crate) struct Module {
    pub file: PathBuf,
    /// Whether its children are beside it, as those of a crate root, a `mod.rs` or a `#[path]`
    /// module are. If not, they are in a folder with its name.
    pub owns_folder: bool,
}

pub(crate) fn is_frs(path: &Path) -> bool {
    has_extension(path, &["frs"])
}

/// `path` without `.` and `..`.
pub(crate) fn normalised(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir => _ = normal.pop(),
            _ => normal.push(part),
        }
    }
    normal
}

impl Module {
    pub fn owning(file: PathBuf) -> Self {
        Self {
            file,
            owns_folder: true,
        }
    }

    /// A file that was not reached through a declaration, judged by cargo's conventions.
    pub fn by_name(file: &Path, package: &Path) -> Self {
        let place = file.strip_prefix(package).unwrap_or(file);
        let is_one_of = |path: Option<&Path>, names: &[&str]| {
            names.iter().any(|name| path == Some(Path::new(name)))
        };
        Self {
            file: file.to_owned(),
            owns_folder: is_one_of(place.file_stem().map(Path::new), &["mod", "main", "lib"])
                || is_one_of(place.parent(), &["src/bin", "tests", "examples", "benches"]),
        }
    }

    /// The same file, with its children in the other place.
    pub fn otherwise(&self) -> Self {
        Self {
            file: self.file.clone(),
            owns_folder: !self.owns_folder,
        }
    }

    pub fn folder(&self) -> &Path {
        self.file.parent().unwrap_or(&self.file)
    }

    /// The folder that holds the file of `declaration`.
    fn folder_of(&self, declaration: &Declaration) -> PathBuf {
        let base = if self.owns_folder || declaration.inline.starts_beside_file {
            self.folder().to_owned()
        } else {
            self.file.with_extension("")
        };
        normalised(&base.join(&declaration.inline.path))
    }

    /// The module that `declaration` is with the attribute `#[path = path]`.
    pub fn child_at(&self, declaration: &Declaration, path: &str) -> Self {
        let base = if declaration.inline.path.as_os_str().is_empty() {
            self.folder().to_owned()
        } else {
            self.folder_of(declaration)
        };
        Self::owning(normalised(&base.join(path)))
    }
}

/// The `.frs` files that there are, by their paths without the extension, which has any case.
#[derive(Default)]
pub(crate) struct Finder(HashMap<PathBuf, PathBuf>);

/// Why a declaration has no file.
pub(crate) enum NoFile {
    /// The path, without an extension, that one would have.
    Missing(PathBuf),
    Several(Vec<PathBuf>),
}

impl Finder {
    pub fn new(files: &[PathBuf]) -> Self {
        let files = files.iter().filter(|file| is_frs(file));
        Self(
            files
                .map(|file| (file.with_extension(""), file.clone()))
                .collect(),
        )
    }

    /// The `.frs` file whose path is `stem` and an extension.
    pub fn frs(&self, stem: &Path) -> Option<PathBuf> {
        let outside_the_folders = || Some(with_suffix(stem, "frs")).filter(|f| f.is_file());
        self.0.get(stem).cloned().or_else(outside_the_folders)
    }

    /// The module that `declaration` in `parent` is where no `#[path]` applies.
    pub fn child(&self, parent: &Module, declaration: &Declaration) -> Result<Module, NoFile> {
        let stem = parent.folder_of(declaration).join(&declaration.name);
        let mut found = Vec::new();
        for (stem, owns_folder) in [(stem.clone(), false), (stem.join("mod"), true)] {
            let rust = Some(with_suffix(&stem, "rs")).filter(|file| file.is_file());
            let files = self.frs(&stem).into_iter().chain(rust);
            found.extend(files.map(|file| Module { file, owns_folder }));
        }
        match found.len() {
            0 => Err(NoFile::Missing(stem)),
            1 => Ok(found.remove(0)),
            _ => Err(NoFile::Several(found.into_iter().map(|m| m.file).collect())),
        }
    }
}
