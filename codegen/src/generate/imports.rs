//! Paths into the runtime, and the one `use` that an outermost expression starts with.

use fusion_parser::Span;

use super::Generator;
use crate::template::{ALIAS, HIDDEN};

#[derive(Default)]
pub(super) struct Imports {
    /// Where the first block starts. All that is written later is in that block.
    pub at: Option<usize>,
    pub has_holes: bool,
    /// Whether the program needs the crate's assets.
    pub embeds_assets: bool,
    may_use_alias: bool,
    has_used_alias: bool,
}

impl Generator<'_> {
    pub(super) fn start_imports(&mut self, expression: Span) {
        self.imports = Imports {
            // A module in a hole would not see the alias.
            may_use_alias: self.out.is_file() && !has_module(self.text(expression)),
            ..Imports::default()
        };
    }

    /// A path in the runtime crate. In a file, which people read, a hidden item's is short.
    pub(super) fn runtime(&mut self, path: &str) {
        let has_alias = self.imports.may_use_alias && self.imports.at.is_some();
        match path.strip_prefix(HIDDEN).filter(|_| has_alias) {
            Some(item) => {
                self.imports.has_used_alias = true;
                self.out.code(ALIAS);
                self.out.code(item);
            }
            None => {
                self.out.code(&self.options.runtime);
                self.out.code("::");
                self.out.code(path);
            }
        }
    }

    pub(super) fn insert_imports(&mut self) {
        let imports = std::mem::take(&mut self.imports);
        if let Some(at) = imports.at.filter(|_| imports.embeds_assets) {
            self.out.insert(
                at,
                &format!(" {}::{HIDDEN}::embed!();", self.options.runtime),
            );
        }
        let names = match (imports.has_used_alias, imports.has_holes) {
            (true, true) => format!("::{{self as {ALIAS}, Hole as _}}"),
            (true, false) => format!(" as {ALIAS}"),
            (false, true) => "::Hole as _".to_owned(),
            (false, false) => return,
        };
        if let Some(at) = imports.at {
            let runtime = &self.options.runtime;
            self.out
                .insert(at, &format!(" use {runtime}::{HIDDEN}{names};"));
        }
    }
}

/// Whether `text` has what reads as `mod name {`.
fn has_module(text: &str) -> bool {
    text.match_indices("mod").any(|(at, word)| {
        let after = &text[at + word.len()..];
        let name = after.trim_start();
        let rest = name.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '#'));
        name.len() < after.len() && rest.len() < name.len() && rest.trim_start().starts_with('{')
    })
}
