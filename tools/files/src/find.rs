//! The source files in a folder.

use std::collections::HashSet;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::Error;

/// Whether `path` ends in one of `extensions`, in any case.
#[must_use]
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| {
        extensions
            .iter()
            .any(|extension| found.eq_ignore_ascii_case(extension))
    })
}

/// `path`, a dot and `suffix`. An extension that it has already stays.
#[must_use]
pub fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(".");
    name.push(suffix);
    name.into()
}

/// The absolute path, without links or `..`, of the file that a write to `path` would reach, even
/// if some of its folders have yet to be made.
#[must_use]
pub fn destination(path: &Path) -> PathBuf {
    let mut reached = PathBuf::new();
    for part in std::path::absolute(path)
        .unwrap_or_else(|_| path.to_owned())
        .components()
    {
        if part == Component::ParentDir {
            reached.pop();
        } else {
            reached.push(part);
            reached = reached.canonicalize().unwrap_or(reached);
        }
    }
    reached
}

/// The files under `folder` that have one of `extensions`, in the order of their paths.
///
/// Leaves out hidden files and folders, `node_modules`, and cargo's `target`. Follows links, but
/// no link to a folder that it has been in through a link, or that it is in.
///
/// # Errors
///
/// If a folder cannot be read, or a link with one of `extensions` leads nowhere.
pub fn find_files(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>, Error> {
    let mut linked = HashSet::new();
    let root = folder.canonicalize().map_err(Error::io("read", folder))?;
    let mut is_new = |entry: &DirEntry| {
        let is_linked_folder = entry.path_is_symlink() && entry.file_type().is_dir();
        !is_linked_folder
            || entry
                .path()
                .canonicalize()
                .is_ok_and(|target| !root.starts_with(&target) && linked.insert(target))
    };
    let entries = WalkDir::new(folder)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter();
    let mut files = Vec::new();
    for entry in
        entries.filter_entry(|entry| entry.depth() == 0 || (!is_left_out(entry) && is_new(entry)))
    {
        match entry {
            Ok(entry) if entry.file_type().is_file() && has_extension(entry.path(), extensions) => {
                files.push(entry.into_path())
            }
            Ok(_) => {}
            Err(error) => {
                let path = error.path().unwrap_or(folder).to_owned();
                let is_wanted = has_extension(&path, extensions) && !is_hidden(&path);
                match error.into_io_error() {
                    // A loop of links.
                    None => {}
                    Some(cause)
                        if !is_wanted
                            && (cause.kind() == ErrorKind::NotFound || path.is_symlink()) => {}
                    Some(cause) => return Err(Error::io("read", &path)(cause)),
                }
            }
        }
    }
    Ok(files)
}

fn is_hidden(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

fn is_left_out(entry: &DirEntry) -> bool {
    is_hidden(entry.path()) || entry.file_type().is_dir() && is_made_by_a_tool(entry.path())
}

/// Whether `folder` is cargo's or npm's.
#[must_use]
pub fn is_made_by_a_tool(folder: &Path) -> bool {
    folder.ends_with("node_modules") || folder.join("CACHEDIR.TAG").exists()
}

/// Whether `path` is that of a `.frs` file.
#[must_use]
pub fn is_frs(path: &Path) -> bool {
    has_extension(path, &["frs"])
}
