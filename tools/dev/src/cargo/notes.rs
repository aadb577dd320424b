//! Notes on each crate that is compiled under `fusionc watch`, which tell it what the build has read.
//!
//! Where cargo keeps its files is its own affair, so the paths come from rustc's command line or
//! from cargo's messages. The notes outlast `watch`, since a crate that is up to date is not compiled again.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use cargo_metadata::{Message, PackageId};
use serde::{Deserialize, Serialize};

/// Names the folder of the notes, which has a folder for each package. Without it there are none.
pub(crate) const VARIABLE: &str = "FUSIONC_NOTES";

pub(super) fn folder() -> Option<PathBuf> {
    env::var_os(VARIABLE).map(PathBuf::from)
}

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Notes {
    /// rustc's list of the files that it read.
    pub dep_info: PathBuf,
    /// The `OUT_DIR` of the package's build script.
    pub out_dir: Option<PathBuf>,
    /// The templates whose constants are looked up.
    pub keys: Vec<u64>,
    /// The generated files that have some of them.
    pub generated: Vec<PathBuf>,
}

impl Notes {
    /// The notes in `folder` on the crates of `package`, the newest first.
    pub fn all(folder: &Path, package: &str) -> Vec<Self> {
        let mut files = Vec::from_iter(
            fs::read_dir(folder.join(package))
                .into_iter()
                .flatten()
                .flatten(),
        );
        files.sort_by_cached_key(|file| {
            std::cmp::Reverse(file.metadata().and_then(|it| it.modified()).ok())
        });
        let read = |file: &fs::DirEntry| serde_json::from_slice(&fs::read(file.path()).ok()?).ok();
        files.iter().filter_map(read).collect()
    }

    pub(super) fn save(&self, package: &str) -> io::Result<()> {
        let (Some(folder), Some(name)) = (folder(), self.dep_info.file_stem()) else {
            return Ok(());
        };
        let file = folder.join(package).join(name).with_added_extension("json");
        fs::create_dir_all(folder.join(package))?;
        fs::write(file, serde_json::to_vec(self)?)
    }
}

/// Takes notes from cargo's messages, for the commands that run without our wrapper of rustc.
pub(super) struct Listener {
    /// The names of the workspace's packages.
    members: HashMap<PackageId, String>,
    out_dirs: HashMap<PackageId, PathBuf>,
}

impl Listener {
    pub fn new(members: HashMap<PackageId, String>) -> Self {
        let out_dirs = HashMap::new();
        Self { members, out_dirs }
    }

    pub fn hear(&mut self, line: &[u8]) -> Option<()> {
        match serde_json::from_slice(line).ok()? {
            Message::BuildScriptExecuted(script) => {
                self.out_dirs
                    .insert(script.package_id, script.out_dir.into());
            }
            Message::CompilerArtifact(artifact) => {
                // rustc writes `NAME.d` beside `libNAME.rmeta`.
                let metadata = artifact
                    .filenames
                    .iter()
                    .find(|file| file.extension() == Some("rmeta"))?;
                let name = metadata.file_stem()?.strip_prefix("lib")?;
                let notes = Notes {
                    dep_info: metadata.with_file_name(format!("{name}.d")).into(),
                    out_dir: self.out_dirs.get(&artifact.package_id).cloned(),
                    ..Notes::default()
                };
                notes.save(self.members.get(&artifact.package_id)?).ok()?;
            }
            _ => {}
        }
        Some(())
    }
}
