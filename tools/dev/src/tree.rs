//! The part of a folder that its author works on.

use std::path::Path;

use fusion_files::is_made_by_a_tool;
use ignore::{DirEntry, WalkBuilder};

/// The files and folders in `root`, and itself, in the order of their names. Leaves out what is
/// hidden, ignored by a `.gitignore` in `root`, made by cargo or npm, or unreadable.
pub(crate) fn entries(root: &Path, follows_links: bool) -> impl Iterator<Item = DirEntry> {
    let is_left_out = |entry: &DirEntry| {
        entry.file_type().is_some_and(|kind| kind.is_dir()) && is_made_by_a_tool(entry.path())
    };
    WalkBuilder::new(root)
        .parents(false)
        .git_global(false)
        .require_git(false)
        .follow_links(follows_links)
        .sort_by_file_name(Ord::cmp)
        .filter_entry(move |entry| !is_left_out(entry))
        .build()
        .flatten()
}
