//! Makes `.frs` modules plain ones.
//!
//! rust-analyzer is given `x.frs` as an unsaved `x.rs` beside it, so `frs!(mod x)` can read `mod x;`.
//! Then it needs nothing from `OUT_DIR`, and finds a new file without a build.

use std::path::Path;

use fusion_build::scan::References;
use fusion_lexer::RustWords;

use crate::map::{Edit, Map};
use crate::syntax::{Language, TagOutline};

pub(crate) fn declares_frs_modules(rust: &str) -> bool {
    rust.contains("frs!")
}

/// `source` without its calls of `frs!` and its paths of `.frs` files, if it has any.
pub(super) fn declared_plainly(
    source: &str,
    path: &Path,
    language: Language,
) -> Option<(String, Map)> {
    if !declares_frs_modules(source) && !source.contains(".frs\"") {
        return None;
    }
    let words = TagOutline::of(source, language).words(source);
    let mut edits = Vec::new();
    for index in (0..words.end()).filter(|&index| words.reads(index, &["frs", "!"])) {
        unwrap_call(&words, index, path, &mut edits);
    }
    let found = References::among(&words);
    let attributes = found.declarations.iter().flat_map(|it| &it.paths);
    let included = found.included_code.iter().map(|(literal, _)| literal);
    for literal in attributes.map(|it| &it.literal).chain(included) {
        if source[literal.range.clone()].ends_with(".frs\"") {
            let letter = literal.range.end - "frs\"".len();
            edits.push((letter..letter + 1, String::new()));
        }
    }
    Some(Map::of_edits(source, edits))
}

fn unwrap_call(words: &RustWords, name: usize, path: &Path, edits: &mut Vec<Edit>) {
    let (open, close) = (name + 2, words.partner(name + 2));
    if close <= open || close == words.end() {
        return;
    }
    let mut start = words.path_start(name);
    start -= usize::from(words.before(start, 1) == "::");
    let has_semicolon = words.word(close + 1) == ";";
    if words.word(open + 1) == "crate" && close == open + 2 {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let ending = if has_semicolon { "" } else { ";" };
        let include = format!("include!({:?}){ending}", format!("{stem}.frs.rs"));
        return edits.push((words.span(start..close + 1), include));
    }
    let inner_semicolons = usize::from(words.before(close, 1) == ";");
    let (tail, ending) = match (has_semicolon, inner_semicolons) {
        (true, _) => (close - inner_semicolons, ""),
        (false, 0) => (close, ";"),
        (false, _) => (close, ""),
    };
    edits.push((words.span(start..open + 1), String::new()));
    edits.push((words.span(tail..close + 1), ending.to_owned()));
}

/// If `rust` is only `frs!(crate)` after the crate's attributes: those attributes.
///
/// The `.frs` file then takes its place, since rust-analyzer completes nothing in an included file.
pub(crate) fn attributes_of_bare_root(rust: &str) -> Option<&str> {
    let words = RustWords::of(rust);
    let start = words.after_inner_attributes(0);
    let name =
        (start..words.end()).find(|&at| words.word(at) != "::" && words.word(at + 1) != "::")?;
    let end = words.after(name + 2) + usize::from(words.word(name + 5) == ";");
    let is_call = words.reads(name, &["frs", "!"]) && words.word(name + 3) == "crate";
    (is_call && end == words.end()).then(|| &rust[..words.range(start).start])
}
