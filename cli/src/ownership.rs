//! Which existing files `transpile` wrote, and so may replace.
//!
//! Generated code is easy to recognise. Plain Rust comes out byte for byte and cannot be marked,
//! so each folder that gets such a file also gets a list of their checksums.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use fusion_files::{Staged, destination, has_extension};

use crate::failure::Outcome;

const LIST_NAME: &str = ".fusionc-outputs";

/// The lists that one run reads and changes, by their paths.
#[derive(Default)]
pub struct Ownership {
    lists: BTreeMap<PathBuf, BTreeMap<String, String>>,
    changed: BTreeSet<PathBuf>,
}

fn has_generated_code(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    text.contains("::SizeHint::new(0); let mut __html = ") || text.contains("::__private::")
}

/// FNV-1a, which unlike std's hashers is the same in every release.
fn checksum(bytes: &[u8]) -> String {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", bytes.iter().fold(0xcbf2_9ce4_8422_2325, step))
}

fn name_of(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .escape_debug()
        .to_string()
}

impl Ownership {
    fn list_beside(&mut self, path: &Path) -> &mut BTreeMap<String, String> {
        self.lists
            .entry(path.with_file_name(LIST_NAME))
            .or_insert_with_key(|list| {
                let text = fs::read_to_string(list).unwrap_or_default();
                text.lines()
                    .filter_map(|line| line.split_once(' '))
                    .map(|(sum, name)| (name.to_owned(), sum.to_owned()))
                    .collect()
            })
    }

    /// Whether writing `code` to `path` would lose source code that someone else wrote.
    pub fn would_lose(&mut self, path: &Path, code: &str) -> bool {
        let is_source = |path: &Path| has_extension(path, &["rs", "frs"]);
        let reached = destination(path);
        if !reached.is_file() || !(is_source(path) || is_source(&reached)) {
            return false;
        }
        let Ok(old) = fs::read(reached) else {
            return true;
        };
        let is_ours = has_generated_code(&old)
            || self.list_beside(path).get(&name_of(path)) == Some(&checksum(&old));
        !(is_ours || old.is_empty() || old == code.as_bytes())
    }

    /// Notes that `code` is about to be written to `path`.
    pub fn claim(&mut self, path: &Path, code: &str) {
        if has_extension(path, &["rs"]) && !has_generated_code(code.as_bytes()) {
            self.list_beside(path)
                .insert(name_of(path), checksum(code.as_bytes()));
            self.changed.insert(path.with_file_name(LIST_NAME));
        }
    }

    pub fn stage_lists(&self) -> Outcome<Vec<Staged>> {
        let stage = |path: &PathBuf| {
            let lines: Vec<String> = self.lists[path]
                .iter()
                .map(|(name, sum)| format!("{sum} {name}\n"))
                .collect();
            Ok(Staged::new(path, lines.concat().as_bytes())?)
        };
        self.changed.iter().map(stage).collect()
    }
}
