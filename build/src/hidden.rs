//! The `.rs` modules that `cargo fmt` cannot reach.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use fusion_codegen::{Options, transpile};
use fusion_files::{find_files, is_frs};

use crate::modules::{Finder, Module};
use crate::scan::{self, Declaration};

/// The modules in the folder `package` that a `.frs` file or `frs!` declares, and all below those.
///
/// A file that cannot be read, or has errors, declares none.
#[must_use]
pub fn hidden_modules(package: &Path) -> BTreeSet<PathBuf> {
    let files = find_files(package, &["frs", "rs"]).unwrap_or_default();
    let finder = Finder::new(&files);
    let mut queue: Vec<_> = (files.iter())
        .map(|file| (Module::by_name(file.clone()), is_frs(file)))
        .collect();
    let (mut hidden, mut read) = (BTreeSet::new(), BTreeSet::new());
    while let Some((module, is_hidden)) = queue.pop() {
        for declaration in declarations(&module.file, is_hidden) {
            for child in finder.candidates(&module, &declaration) {
                hidden.insert(child.file.clone());
                if read.insert((child.file.clone(), child.owns_folder)) {
                    queue.push((child, true));
                }
            }
        }
    }
    hidden
}

/// The declarations in `file` that rustfmt does not follow.
fn declarations(file: &Path, is_hidden: bool) -> Vec<Declaration> {
    let mut code = fs::read_to_string(file).unwrap_or_default();
    if !code.contains(if is_hidden { "mod" } else { "frs" }) {
        return Vec::new();
    }
    if is_frs(file) {
        code = transpile(&code, &Options::new()).map_or_else(|_| String::new(), |rust| rust.code);
    }
    let mut found = scan::references(&code).declarations;
    found.retain(|declaration| is_hidden || declaration.is_frs());
    found
}
