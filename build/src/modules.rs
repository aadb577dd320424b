//! Which file a `mod` means: Rust's rules, with `.frs` beside `.rs`.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

use fusion_files::{is_frs, with_suffix};

use crate::scan::Declaration;

/// A file as a module.
#[derive(Clone, Debug)]
pub struct Module {
    pub file: PathBuf,
    /// Whether its children are beside it, as those of a crate root, a `mod.rs` or a `#[path]`
    /// module are. If not, they are in a folder with its name.
    pub owns_folder: bool,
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

/// Whether each file in `folder` is the root of a crate.
pub fn holds_roots(folder: &Path) -> bool {
    let is_for_targets = ["tests", "examples", "benches"]
        .iter()
        .any(|name| folder.ends_with(name));
    folder.ends_with("src/bin") || is_for_targets && folder.with_file_name("Cargo.toml").is_file()
}

impl Module {
    pub fn owning(file: PathBuf) -> Self {
        Self {
            file,
            owns_folder: true,
        }
    }

    /// A file that was not reached through a declaration, judged by cargo's conventions.
    pub fn by_name(file: PathBuf) -> Self {
        let stem = file.file_stem().unwrap_or_default();
        let owns_folder = ["mod", "main", "lib"].iter().any(|name| stem == *name)
            || file.parent().is_some_and(holds_roots);
        Self { file, owns_folder }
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

    /// The folder that its children are in.
    pub fn children_folder(&self) -> PathBuf {
        if self.owns_folder {
            self.folder().to_owned()
        } else {
            self.file.with_extension("")
        }
    }

    /// The folder that holds the file of `declaration`.
    fn folder_of(&self, declaration: &Declaration) -> PathBuf {
        let base = if declaration.inline.starts_beside_file {
            self.folder().to_owned()
        } else {
            self.children_folder()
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
pub struct Finder(HashMap<PathBuf, PathBuf>);

/// Why a declaration has no file.
pub enum NoFile {
    /// The path, without an extension, that one would have.
    Missing(PathBuf),
    Several(Vec<Module>),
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

    /// Each module that `declaration` in `parent` may be, under some `cfg`.
    pub fn candidates(&self, parent: &Module, declaration: &Declaration) -> Vec<Module> {
        let paths = declaration.paths.iter();
        let at_paths = paths.map(|path| parent.child_at(declaration, &path.literal.value));
        let by_name = match self.child(parent, declaration) {
            Ok(child) if !declaration.always_has_path() => vec![child],
            Err(NoFile::Several(children)) if !declaration.always_has_path() => children,
            _ => Vec::new(),
        };
        at_paths.chain(by_name).collect()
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
            _ => Err(NoFile::Several(found)),
        }
    }
}
