//! Changes to transpiled code that keep each line where it is.

use std::ops::Range;
use std::path::Path;

use crate::record::Replacement;

#[derive(Default)]
pub(crate) struct Edits(Vec<(Range<usize>, String)>);

impl Edits {
    pub fn replace(&mut self, range: Range<usize>, text: String) {
        self.0.push((range, text));
    }

    pub fn insert(&mut self, at: usize, text: String) {
        self.replace(at..at, text);
    }

    pub fn apply(mut self, code: &str) -> (String, Vec<Replacement>) {
        self.0.sort_by_key(|(range, _)| (range.start, range.end));
        let (mut edited, mut replacements, mut copied) = (String::new(), Vec::new(), 0);
        for (old, text) in self.0 {
            if old.start < copied {
                continue;
            }
            edited.push_str(&code[copied..old.start]);
            let start = edited.len();
            edited.push_str(&text);
            edited.extend(code[old.clone()].matches('\n'));
            copied = old.end;
            let new = start..edited.len();
            replacements.push(Replacement { old, new });
        }
        (edited + &code[copied..], replacements)
    }
}

/// A Rust string literal for `path`.
pub(crate) fn literal(path: &Path) -> String {
    format!("{:?}", path.to_string_lossy())
}

/// An item that is an error wherever `#[cfg]` lets it be compiled.
pub(crate) fn compile_error(message: &str) -> String {
    format!("::core::compile_error!({message:?});")
}
