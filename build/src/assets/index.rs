//! The file in which a build leaves each asset's address, for the macros, the next build and `watch`.

use std::fmt::{self, Display};
use std::fs;
use std::path::{Path, PathBuf};

use fusion_codegen::assets::{FOLDER, INDEX};

/// The file beside it that lists the folders and files that Cargo.toml names, a line each.
pub(super) const SOURCES: &str = "sources";

/// Where the build with this `OUT_DIR` has looked for assets.
#[must_use]
pub fn sources(out_dir: &Path) -> Vec<PathBuf> {
    let list = fs::read_to_string(out_dir.join(FOLDER).join(SOURCES));
    list.unwrap_or_default()
        .lines()
        .map(PathBuf::from)
        .collect()
}

/// One line of it.
#[derive(Clone, Debug)]
pub struct Entry {
    /// What follows `~/`.
    pub name: String,
    /// With the prefix, and encoded.
    pub address: String,
    /// Where a script's relative address finds it, or nothing. It is decoded, and has no prefix.
    pub beside: String,
    pub(super) hash: String,
    /// The size and the date of its file when that was hashed.
    pub(super) stamp: String,
    /// Its source.
    pub file: PathBuf,
}

impl Entry {
    /// The index that the build with this `OUT_DIR` has left, if it has assets.
    #[must_use]
    pub fn index_in(out_dir: &Path) -> Option<String> {
        fs::read_to_string(out_dir.join(FOLDER).join(INDEX)).ok()
    }

    /// Those of `index`.
    pub fn all(index: &str) -> impl Iterator<Item = Self> {
        index.lines().filter_map(|line| {
            let fields: Vec<_> = line.splitn(6, '\t').map(str::to_owned).collect();
            let [name, address, beside, hash, stamp, file] = fields.try_into().ok()?;
            Some(Self {
                name,
                address,
                beside,
                hash,
                stamp,
                file: file.into(),
            })
        })
    }
}

impl Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            name,
            address,
            beside,
            hash,
            stamp,
            file,
        } = self;
        writeln!(
            f,
            "{name}\t{address}\t{beside}\t{hash}\t{stamp}\t{}",
            file.display()
        )
    }
}
