//! Converts maud and askama templates to Fusion.
//!
//! ```text
//! maud ───┬─ what it writes ─ html ─ tree ─ print ─ draft ─ trial build ─ polish ─ changes
//! askama ─┘        ▲                                  ▲          │
//!             rustc's types                           └─ retreat ┘
//! ```
//!
//! This crate is a part of `fusionc`, and has no stable interface of its own.

mod askama;
mod changes;
mod choices;
mod code;
mod doc_examples;
mod draft;
mod edit;
mod html;
mod maud;
mod node;
mod note;
mod polish;
mod print;
mod project;
mod search;
mod trial;
mod types;

use std::fmt;
use std::path::{Path, PathBuf};

pub use crate::changes::Change;
use crate::choices::Choices;
use crate::draft::{Draft, Engines};
pub use crate::note::{Location, Note, NoteKind, Text};
use crate::project::Project;
use crate::search::Search;
use crate::trial::Trial;
use crate::types::Answers;

/// How to migrate.
pub struct Options<'a> {
    /// Where `fusion` comes from, as the inside of a dependency's braces in `Cargo.toml`.
    pub runtime: String,
    /// The same for `fusion-build`.
    pub build: String,
    /// Whether the workspace may have changes that git could not restore.
    pub allows_dirty: bool,
    /// Whether to compile the crate, to learn its types and to check the result.
    pub compiles: bool,
    /// Hears of each slow step.
    pub progress: &'a dyn Fn(&str),
}

/// A migration that is yet to be written.
pub struct Migration {
    /// The files, in the order of their paths.
    pub changes: Vec<Change>,
    /// What the user should look at.
    pub notes: Vec<Note>,
    /// How many templates it converts.
    pub converted: usize,
    /// What rustc has not checked.
    pub caveat: Option<&'static str>,
}

/// Why there is no migration.
#[derive(Debug)]
pub enum Error {
    /// A mistake in the project.
    Input(String),
    /// Wrong usage, or a failure of the system.
    Usage(String),
    /// A file could not be read or written.
    File(fusion_files::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(message) | Self::Usage(message) => f.write_str(message),
            Self::File(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<fusion_files::Error> for Error {
    fn from(error: fusion_files::Error) -> Self {
        Self::File(error)
    }
}

impl Migration {
    /// Works out the migration of the templates in `paths`, which are in one workspace.
    ///
    /// # Errors
    ///
    /// If the project cannot be read, is not committed, or does not compile.
    pub fn plan(paths: &[PathBuf], options: &Options) -> Result<Self, Error> {
        let project = Project::open(paths)?;
        let engines = Engines {
            project: &project,
            maud: maud::Maud::new(&project),
            askama: askama::Askama::new(&project),
        };
        let mut draft = engines.draft(&Answers::default(), &Choices::default(), options)?;
        let has_work = !draft.files.is_empty() || draft.needs_types && options.compiles;
        if has_work && !options.allows_dirty {
            changes::require_committed(&project.root)?;
        }
        let mut caveat = None;
        if has_work && options.compiles {
            (draft, caveat) = compiled(&engines, options)?;
        } else if has_work {
            polish::format_all(&mut draft.files, Path::to_owned);
            caveat = Some(
                "nothing was compiled, so the result may not build, and fewer parts are components",
            );
        }
        let mut notes = draft.notes;
        notes.sort_by_cached_key(|it| {
            (
                it.kind,
                it.place.file.path.clone(),
                it.place.offset,
                it.message.clone(),
            )
        });
        notes.dedup();
        Ok(Self {
            changes: Change::all(draft.files)?,
            notes,
            converted: draft.converted,
            caveat,
        })
    }

    /// Writes the changes.
    ///
    /// # Errors
    ///
    /// If a file cannot be written or deleted.
    pub fn write(&self) -> Result<(), Error> {
        changes::write(&self.changes)
    }
}

/// The migration that rustc accepts, and what it has not checked.
fn compiled(engines: &Engines, options: &Options) -> Result<(Draft, Option<&'static str>), Error> {
    let project = engines.project;
    (options.progress)("Compiling the crate as it is");
    let mut trial = Trial::new(project)?.map_err(|cause| {
        Error::Input(format!(
            "the crate does not compile as it is; mend that, or pass `--no-compile`\n{cause}"
        ))
    })?;
    (options.progress)("Asking rustc about types");
    let answers = trial.probe(project, |file, answers| {
        let mut edits = engines.maud.questions(file, answers);
        edits.extend(engines.askama.questions(file, answers));
        edits
    })?;
    let mut search = Search {
        engines,
        options,
        choices: Choices::default(),
        notes: Vec::new(),
    };
    let (mut draft, outcome) = search.run(&mut trial, &answers)?;
    draft.notes.extend(search.notes);
    let Some(outcome) = outcome else {
        return Ok((draft, None));
    };

    (options.progress)("Formatting, and compiling once more");
    let mut cause = String::new();
    // An import that one target leaves unused may be needed by another.
    let tidied =
        |spares_tests| polish::without_unused(&draft.files, &outcome.messages, spares_tests);
    for mut files in [tidied(false), tidied(true), draft.files.clone()] {
        polish::format_all(&mut files, |path| trial.copy_of(path));
        let outcome = trial.check(&files)?;
        if outcome.passes {
            let lock = project.root.join("Cargo.lock");
            if lock.exists() {
                files.insert(
                    lock.clone(),
                    Some(project::read(&trial.copy_of(&lock))?.content.clone().into()),
                );
            }
            let caveat = "some tests, examples or features did not compile before the migration, so they were not checked";
            return Ok((
                Draft { files, ..draft },
                (!trial.is_complete()).then_some(caveat),
            ));
        }
        cause = outcome.cause();
    }
    Err(Error::Input(format!(
        "the migrated code does not compile, so nothing was changed: {cause}"
    )))
}
