//! The crate that an input is in.

use std::path::Path;

use fusion_files::Manifests;
use fusion_lexer::Dependencies;

use crate::streams::is_standard;

/// What tells whose macros are called in `text`, which was read from `path`.
pub fn dependencies_of(path: &Path, text: &str) -> Dependencies {
    // Most files have no such call, and then no manifest need be read.
    let may_have_macro = ["html", "css", "selector"]
        .iter()
        .any(|name| text.contains(name));
    match may_have_macro && !is_standard(path) {
        true => Manifests::of_file(path).dependencies(),
        false => Dependencies::default(),
    }
}
