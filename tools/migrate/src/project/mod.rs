//! The packages that a migration concerns, and their Rust files.

pub(crate) mod imports;
pub(crate) mod manifest;
mod modules;

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use cargo_metadata::MetadataCommand;
use fusion_files::{Format, Source, destination, find_files};
use proc_macro2::{TokenStream, TokenTree};

use self::imports::Imports;
pub(crate) use self::modules::Module;
use crate::Error;
use crate::note::{Location, Text};

pub(crate) struct Project {
    pub root: PathBuf,
    pub target_folder: PathBuf,
    pub packages: Vec<Package>,
    /// The manifests of the workspace's other members.
    pub other_manifests: Vec<PathBuf>,
    pub files: Vec<RustFile>,
    /// The files and folders that the user named.
    selection: Vec<PathBuf>,
}

pub(crate) struct Package {
    pub metadata: cargo_metadata::Package,
    pub folder: PathBuf,
    pub manifest: Rc<Text>,
}

pub(crate) struct RustFile {
    pub text: Rc<Text>,
    pub syntax: Result<syn::File, syn::Error>,
    pub package: usize,
    /// `None` if no target declares it as a module.
    pub module: Option<Module>,
    pub imports: Imports,
    /// Every identifier in its code.
    pub words: HashSet<String>,
}

/// The text of the file at `path`.
pub(crate) fn read(path: &Path) -> Result<Rc<Text>, fusion_files::Error> {
    let content = Source::read(path, Format::Code)?.text.replace("\r\n", "\n");
    Ok(Rc::new(Text {
        path: path.to_owned(),
        content,
    }))
}

pub(crate) fn parse(source: &str) -> syn::Result<syn::File> {
    syn::parse2(source.parse()?)
}

/// Every identifier in `source`.
pub(crate) fn words_in(source: &str) -> HashSet<String> {
    let (mut words, mut streams) = (
        HashSet::new(),
        Vec::from_iter(source.parse::<TokenStream>()),
    );
    while let Some(stream) = streams.pop() {
        for token in stream {
            match token {
                TokenTree::Ident(word) => _ = words.insert(word.to_string()),
                TokenTree::Group(group) => streams.push(group.stream()),
                _ => {}
            }
        }
    }
    words
}

/// Whether any path in the code of `source` starts with the crate `name`.
pub(crate) fn has_path_from(source: &str, name: &str) -> bool {
    fn is_in(stream: TokenStream, name: &str) -> bool {
        let tokens = Vec::from_iter(stream);
        let is_colon =
            |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ':');
        let starts_path = |it: &[TokenTree]| {
            matches!(&it[0], TokenTree::Ident(word) if word == name) && it[1..].iter().all(is_colon)
        };
        tokens.windows(3).any(starts_path)
            || tokens
                .iter()
                .any(|it| matches!(it, TokenTree::Group(group) if is_in(group.stream(), name)))
    }
    source.contains(name) && source.parse().is_ok_and(|stream| is_in(stream, name))
}

impl Project {
    /// The packages that hold `paths`, and those of their workspace that depend on them.
    pub fn open(paths: &[PathBuf]) -> Result<Self, Error> {
        let mut selection = Vec::new();
        for path in paths {
            let found = path.canonicalize();
            selection.push(found.map_err(|cause| {
                Error::Usage(format!("cannot read {}: {cause}", path.display()))
            })?);
        }
        let manifest = selection.first().and_then(|first| {
            first
                .ancestors()
                .map(|it| it.join("Cargo.toml"))
                .find(|it| it.is_file())
        });
        let manifest = manifest.ok_or_else(|| {
            let path = paths.first().map_or(Path::new("."), |it| it).display();
            Error::Usage(format!(
                "{path} is in no crate: there is no Cargo.toml in it or above it"
            ))
        })?;
        let metadata = (MetadataCommand::new().manifest_path(&manifest).no_deps())
            .current_dir(manifest.parent().unwrap_or(&manifest))
            .exec()
            .map_err(|error| {
                Error::Input(format!("cannot read {}: {error}", manifest.display()))
            })?;
        let root = destination(metadata.workspace_root.as_std_path());
        if let Some(outside) = selection.iter().find(|it| !it.starts_with(&root)) {
            let outside = outside.display();
            return Err(Error::Usage(format!(
                "{outside} is in another workspace; migrate one at a time"
            )));
        }

        let folder_of = |it: &cargo_metadata::Package| {
            destination(it.manifest_path.with_file_name("").as_std_path())
        };
        let folders: Vec<PathBuf> = metadata.packages.iter().map(folder_of).collect();
        let owner = |path: &Path| {
            folders
                .iter()
                .filter(|it| path.starts_with(it))
                .max()
                .cloned()
        };
        let is_named = |folder: &&PathBuf| {
            selection
                .iter()
                .any(|it| folder.starts_with(it) || owner(it).as_ref() == Some(folder))
        };
        let mut concerned: BTreeSet<PathBuf> = folders.iter().filter(is_named).cloned().collect();
        for _ in 0..folders.len() {
            for (package, folder) in metadata.packages.iter().zip(&folders) {
                let mut paths = package
                    .dependencies
                    .iter()
                    .filter_map(|it| it.path.as_ref());
                if paths.any(|path| concerned.contains(&destination(path.as_std_path()))) {
                    concerned.insert(folder.clone());
                }
            }
        }

        let mut project = Self {
            root,
            target_folder: metadata.target_directory.into(),
            packages: Vec::new(),
            other_manifests: Vec::new(),
            files: Vec::new(),
            selection,
        };
        for (metadata, folder) in metadata.packages.into_iter().zip(folders) {
            let manifest = folder.join("Cargo.toml");
            match concerned.contains(&folder) {
                true => project.add(Package {
                    metadata,
                    folder,
                    manifest: read(&manifest)?,
                })?,
                false => project.other_manifests.push(manifest),
            }
        }
        Ok(project)
    }

    fn add(&mut self, package: Package) -> Result<(), Error> {
        let first = self.files.len();
        for path in find_files(&package.folder, &["rs"])? {
            if path.ancestors().find(|it| it.join("Cargo.toml").is_file()) != Some(&package.folder)
            {
                continue;
            }
            self.files
                .push(RustFile::new(read(&path)?, self.packages.len(), None));
        }
        modules::find(&package.metadata, &mut self.files[first..]);
        self.packages.push(package);
        Ok(())
    }

    /// Whether the user named `path`, or a folder above it.
    pub fn is_selected(&self, path: &Path) -> bool {
        self.selection.iter().any(|it| path.starts_with(it))
    }

    /// Whether any file has the identifier `word`.
    pub fn has_word(&self, word: &str) -> bool {
        self.files.iter().any(|file| file.words.contains(word))
    }
}

impl Package {
    /// Its dependencies on the package `name`.
    pub fn dependencies<'p>(
        &'p self,
        name: &'p str,
    ) -> impl Iterator<Item = &'p cargo_metadata::Dependency> {
        self.metadata
            .dependencies
            .iter()
            .filter(move |it| it.name == name)
    }

    /// The names under which its code knows the packages `names`.
    pub fn crate_names(&self, names: &[&str]) -> Vec<String> {
        let found = self
            .metadata
            .dependencies
            .iter()
            .filter(|it| names.contains(&&*it.name));
        found
            .map(|it| it.rename.as_ref().unwrap_or(&it.name).replace('-', "_"))
            .collect()
    }

    pub fn has_fusion(&self) -> bool {
        self.metadata
            .dependencies
            .iter()
            .any(|it| it.rename.as_ref().unwrap_or(&it.name) == "fusion")
    }
}

impl RustFile {
    pub fn new(text: Rc<Text>, package: usize, module: Option<Module>) -> Self {
        let syntax = parse(&text.content);
        let imports = syntax.as_ref().map(Imports::of).unwrap_or_default();
        Self {
            words: words_in(&text.content),
            text,
            syntax,
            package,
            module,
            imports,
        }
    }

    pub fn source(&self) -> &str {
        &self.text.content
    }

    pub fn place(&self, offset: usize) -> Location {
        Location::new(&self.text, offset)
    }
}

/// Where `node` is in its file.
pub(crate) fn range_of(node: &impl syn::spanned::Spanned) -> std::ops::Range<usize> {
    node.span().byte_range()
}
