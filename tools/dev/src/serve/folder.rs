//! Which files are served, and the cache of their pages.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fs, io};

use axum::body::Bytes;
use fusion_files::{Format, Source};
use fusion_highlight::Language;

use super::pages;
use crate::tree;

/// A page is many times the size of its source.
const LARGEST_SHOWN: u64 = 16 << 20;
const MOST_CACHED: usize = 128 << 20;

pub(super) struct Folder {
    pub name: String,
    /// Without links.
    root: PathBuf,
    hasher: RandomState,
    cache: Mutex<HashMap<String, Page>>,
}

#[derive(Clone)]
pub(super) struct Page {
    /// The `ETag`, from the file's text: a time of change can be too coarse to tell.
    pub tag: String,
    pub html: Bytes,
}

/// Whether `path` only leads down, and through nothing hidden.
fn is_plain(path: &Path) -> bool {
    path.components()
        .all(|part| matches!(part, Component::Normal(name) if !name.as_encoded_bytes().starts_with(b".")))
}

impl Folder {
    pub fn open(path: &Path) -> io::Result<Self> {
        let root = path.canonicalize()?;
        fs::read_dir(&root)?;
        Ok(Self {
            name: root
                .file_name()
                .unwrap_or(root.as_os_str())
                .to_string_lossy()
                .into_owned(),
            root,
            hasher: RandomState::new(),
            cache: Mutex::default(),
        })
    }

    /// The real path for `name`, if both that and `name` are inside the folder and not hidden.
    fn resolve(&self, name: &str) -> Option<PathBuf> {
        let name = Some(Path::new(name)).filter(|name| is_plain(name))?;
        let real = self.root.join(name).canonicalize().ok()?;
        is_plain(real.strip_prefix(&self.root).ok()?).then_some(real)
    }

    fn source(&self, name: &str) -> Option<(PathBuf, Language)> {
        let language = Language::from_path(name)?;
        let file = self.resolve(name)?;
        (file.is_file() && Language::from_path(&file).is_some()).then_some((file, language))
    }

    /// The names of the sources under `name`, if that is a folder.
    pub fn sources_in(&self, name: &str) -> Option<Vec<String>> {
        let folder = self.resolve(name).filter(|path| path.is_dir())?;
        let name_of = |entry: ignore::DirEntry| {
            let name = entry.path().strip_prefix(&self.root).ok()?.to_str()?;
            Some(name.replace(std::path::MAIN_SEPARATOR, "/"))
        };
        let names = tree::entries(&folder, false).filter_map(name_of);
        Some(names.filter(|name| self.source(name).is_some()).collect())
    }

    /// The page of the source `name`, or why it cannot be shown.
    pub fn page(&self, name: &str) -> Option<Result<Page, String>> {
        let (file, language) = self.source(name)?;
        Some(read(&file, name, language).map(|text| self.cached(name, language, &text)))
    }

    fn cached(&self, name: &str, language: Language, text: &str) -> Page {
        let cache = || self.cache.lock().unwrap_or_else(PoisonError::into_inner);
        let tag = format!("\"{:016x}\"", self.hasher.hash_one(text));
        if let Some(page) = cache().get(name).filter(|page| page.tag == tag) {
            return page.clone();
        }
        let html = pages::file(name, language, text).into_string().into();
        let (page, mut cache) = (Page { tag, html }, cache());
        if cache.values().map(|page| page.html.len()).sum::<usize>() > MOST_CACHED {
            cache.clear();
        }
        cache.insert(name.to_owned(), page.clone());
        page
    }
}

fn read(file: &Path, name: &str, language: Language) -> Result<String, String> {
    let reader = fs::File::open(file).map_err(|error| format!("cannot read {name}: {error}"))?;
    if reader
        .metadata()
        .is_ok_and(|metadata| metadata.len() > LARGEST_SHOWN)
    {
        return Err(format!("{name} is too large to show: the limit is 16 MiB"));
    }
    let format = match language {
        Language::Html => Format::Html,
        Language::Css => Format::Css,
        _ => Format::Code,
    };
    let source = Source::from_reader(Path::new(name), reader, format);
    source
        .map(|source| source.text)
        .map_err(|error| error.to_string())
}
