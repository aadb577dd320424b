//! The levels that a project's manifests give its warnings.

use fusion_syntax::{Diagnostic, Span};

use super::directives::{LEVELS, Level, unknown_word};
use super::groups::{ALL, NAMES, covers};

/// The entries of `[package.metadata.fusion.lints]`, and of its workspace's form.
///
/// A table has no order, so in one a lint's own name wins over its group's, and that over `warnings`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ProjectLevels {
    /// The package's, and then its workspace's.
    tables: [Vec<(String, Level)>; 2],
    /// Whether the package names a folder of catalogues, so that `i18n` is no unknown attribute.
    pub has_catalogues: bool,
}

impl ProjectLevels {
    /// Adds the entry `name = level`, of which each has its place in the manifest.
    ///
    /// # Errors
    ///
    /// If either is misspelt, gives a warning and adds nothing.
    pub fn set(
        &mut self,
        name: (&str, Span),
        level: (&str, Span),
        is_workspace: bool,
    ) -> Result<(), Box<Diagnostic>> {
        if !NAMES.contains(&name.0) {
            return Err(unknown_word(name.0, name.1, "warning", NAMES).into());
        }
        let level =
            Level::named(level.0).ok_or_else(|| unknown_word(level.0, level.1, "level", LEVELS))?;
        self.tables[usize::from(is_workspace)].push((name.0.to_owned(), level));
        Ok(())
    }

    /// The level of `lint`, where no comment sets one.
    #[must_use]
    pub fn level(&self, lint: &str) -> Level {
        for table in &self.tables {
            let covering = table.iter().filter(|(name, _)| covers(name, lint));
            if let Some(&(_, level)) = covering.max_by_key(|(name, _)| (name == lint, name != ALL))
            {
                return level;
            }
        }
        Level::Warn
    }
}
