//! The saves since a build that the running program can take without another.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use annotate_snippets::Renderer;
use fusion_build::assets::is_sheet;
use fusion_build::record::{MOST_SHOWN, Record};
use fusion_codegen::hot::{Snapshot, Template};
use fusion_codegen::{LineIndex, Options};
use fusion_files::{Format, Source, has_extension, is_frs};
use fusion_locales::Catalogue;

use super::assets::{BuiltAssets, Edited, keep_scopes, restyled};
use super::built::{Built, plain};
use super::catalogues::{self, BuiltCatalogues, EditedCatalogues};
use super::proxy::crate_in;
use super::status::Change;
use super::table::Table;
use super::workspace::Workspace;
use crate::cargo::hot::real_name;
use crate::diagnostic::Diagnostic;
use crate::render::render;

/// What came of a save.
pub(super) enum Outcome {
    /// No text has changed.
    Nothing,
    /// The program has the new constants, or the proxy the new assets.
    Shown(Change),
    /// The markup has these errors. The program goes on as it was.
    Mistakes(String),
    NeedsBuild,
}

/// The edits to one run of the program.
pub(super) struct Edits {
    workspace: Arc<Workspace>,
    /// Each Rust file, as it was when the build began.
    originals: HashMap<PathBuf, Original>,
    /// Known once the program runs.
    build: OnceLock<Build>,
    state: Mutex<State>,
}

struct Original {
    text: String,
    snapshot: OnceLock<Option<Snapshot>>,
}

struct Build {
    keys: HashSet<u64>,
    /// The files that rustc has read.
    read: HashSet<PathBuf>,
    /// The options of each `.frs` file that is compiled.
    options: HashMap<PathBuf, Options>,
    /// The files and folders whose text the build uses for more than templates.
    data: Vec<PathBuf>,
    assets: BuiltAssets,
    catalogues: BuiltCatalogues,
}

struct State {
    table: Table,
    /// The text of each file at its last save.
    texts: HashMap<PathBuf, String>,
    /// The snapshot of each file as the program now has it.
    snapshots: BTreeMap<PathBuf, Snapshot>,
    mistakes: BTreeMap<PathBuf, String>,
    replaced: Vec<Replaced>,
    /// By the ends of their addresses.
    assets: HashMap<String, Edited>,
    catalogues: EditedCatalogues,
}

/// A constant that the program should no longer give.
#[derive(Clone)]
pub(super) struct Replaced {
    key: u64,
    /// The first version of the table without it.
    version: u64,
    text: String,
}

fn read(file: &Path) -> Option<String> {
    let source = Source::read(file, Format::Code).ok()?;
    let text = source.text_with_bom();
    // `fusion-build` reads UTF-16 too, and rustc does not.
    let is_readable = is_frs(file) || std::fs::read(file).is_ok_and(|all| all == text.as_bytes());
    is_readable.then(|| text.into_owned())
}

impl Edits {
    /// Notes the text of `files`, before a build.
    pub fn new<'f>(
        workspace: Arc<Workspace>,
        files: impl Iterator<Item = &'f PathBuf>,
    ) -> io::Result<Self> {
        let original = |file: &PathBuf| {
            let (text, snapshot) = (read(file)?, OnceLock::new());
            Some((file.clone(), Original { text, snapshot }))
        };
        let files = files.filter(|file| has_extension(file, &["frs", "rs"]));
        Ok(Self {
            workspace,
            originals: files.filter_map(original).collect(),
            build: OnceLock::new(),
            state: Mutex::new(State {
                table: Table::new()?,
                texts: HashMap::new(),
                snapshots: BTreeMap::new(),
                mistakes: BTreeMap::new(),
                replaced: Vec::new(),
                assets: HashMap::new(),
                catalogues: EditedCatalogues::new(),
            }),
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The folder through which the program gets its edits.
    pub fn folder(&self) -> PathBuf {
        self.state().table.folder().to_owned()
    }

    /// Takes what the build has left, now that the program runs.
    pub fn begin(&self, built: Built) {
        let mut options_of_packages = HashMap::new();
        let options = |Record {
                           package,
                           source,
                           settings,
                           ..
                       }| {
            let options = options_of_packages.entry(package);
            let options = options.or_insert_with_key(|package| settings.options(package));
            (source, options.clone())
        };
        // The newest notes come first, and must win.
        let records = built.generated.iter().filter_map(|file| Record::of(file));
        let read = built.read.iter().cloned().collect();
        let mut data: Vec<PathBuf> = built.read.into_iter().filter(|f| is_frs(f)).collect();
        data.extend(built.for_scripts);
        data.extend(built.for_browsers);
        for (file, Original { text, .. }) in &self.originals {
            if text.contains("include_") {
                let paths = fusion_build::scan::references(text)
                    .included_data
                    .into_iter();
                data.extend(paths.map(|path| plain(&file.with_file_name(path.value))));
            }
        }
        _ = self.build.set(Build {
            keys: built.keys,
            read,
            options: records.map(options).collect(),
            data,
            assets: built.assets,
            catalogues: built.catalogues,
        });
    }

    /// Does ahead of time what the first edit of each file would have to.
    pub fn prepare(&self) {
        for (file, original) in &self.originals {
            if is_frs(file) || original.text.contains("html!") {
                self.original_snapshot(file);
            }
        }
    }

    fn original_snapshot(&self, file: &Path) -> Option<&Snapshot> {
        let original = self.originals.get(file)?;
        let snapshot = || self.snapshot(file, &original.text);
        original.snapshot.get_or_init(snapshot).as_ref()
    }

    fn snapshot(&self, file: &Path, text: &str) -> Option<Snapshot> {
        let name = real_name(file)?;
        if !is_frs(file) {
            let (build, package) = (self.build.get()?, &self.workspace.member_with(file)?.folder);
            let options = build
                .catalogues
                .options(package, build.assets.options(package));
            return Some(Snapshot::of_rust(&name, text, &options));
        }
        Snapshot::of_frs(&name, text, self.build.get()?.options.get(file)?).ok()
    }

    /// Gives the program the new text of `files`, if that takes no build for any of them.
    pub fn take(&self, files: &[PathBuf]) -> Outcome {
        let (mut saves, mut assets, mut change) = (Vec::new(), Vec::new(), Change::Sheet);
        let mut catalogues = Vec::new();
        for file in files {
            // `fusionc extract` writes it with the catalogues, and no build reads it.
            if has_extension(file, &["pot"]) {
                continue;
            }
            if let Some(build) = self.build.get()
                && let Some((language, key)) = build.catalogues.find(file)
            {
                let Ok(catalogue) = Catalogue::read(file) else {
                    return Outcome::NeedsBuild;
                };
                catalogues.push((file, &build.catalogues, language, key, catalogue));
                change = Change::Page;
                continue;
            }
            if let Some(build) = self.build.get().filter(|build| build.assets.has(file)) {
                let is_data = build.data.iter().any(|path| file.starts_with(path));
                let Some(edited) = build.assets.read(file).filter(|_| !is_data) else {
                    return Outcome::NeedsBuild;
                };
                assets.extend(edited);
                change = change.max(if is_sheet(file) {
                    Change::Sheet
                } else {
                    Change::Page
                });
                continue;
            }
            let (Some(original), Some(text)) = (self.originals.get(file), read(file)) else {
                return Outcome::NeedsBuild;
            };
            if text != *self.state().texts.get(file).unwrap_or(&original.text) {
                let Some(verdict) = self.verdict(file, &text) else {
                    return Outcome::NeedsBuild;
                };
                saves.push((file, text, verdict));
            }
        }
        if saves.is_empty() && assets.is_empty() && catalogues.is_empty() {
            return Outcome::Nothing;
        }
        let mut state = self.state();
        state.assets.extend(assets);
        for (file, built, language, key, catalogue) in catalogues {
            let mistakes = catalogues::messages(&catalogue, &self.workspace.name(file), true);
            if !mistakes.is_empty() {
                state.mistakes.insert(file.clone(), mistakes);
                continue;
            }
            state.mistakes.remove(file);
            state
                .catalogues
                .insert(file.clone(), (key, [catalogue.text]));
            let (address, module) = built.module(language, &state.catalogues);
            state.assets.insert(address, module);
        }
        for (file, text, verdict) in saves {
            state.texts.insert(file.clone(), text);
            state.mistakes.remove(file);
            match verdict {
                Ok(snapshot) => change = change.max(self.replace(&mut state, file, snapshot)),
                Err(mistakes) => _ = state.mistakes.insert(file.clone(), mistakes),
            }
        }
        let State {
            table,
            snapshots,
            mistakes,
            catalogues,
            ..
        } = &mut *state;
        let templates = snapshots
            .iter()
            .flat_map(|(file, snapshot)| self.pairs(file, snapshot));
        let edited = templates.filter(|(old, new)| old.constants != new.constants);
        let edited = edited.map(|(old, new)| (old.key, &new.constants[..]));
        match table.write(edited.chain(catalogues.values().map(|(key, text)| (*key, &text[..])))) {
            Err(_) => Outcome::NeedsBuild,
            Ok(()) if mistakes.is_empty() => Outcome::Shown(change),
            Ok(()) => Outcome::Mistakes(mistakes.values().map(String::as_str).collect()),
        }
    }

    /// Each template of `file` as it was built, and as `snapshot` has it.
    fn pairs<'e>(
        &'e self,
        file: &Path,
        snapshot: &'e Snapshot,
    ) -> impl Iterator<Item = (&'e Template, &'e Template)> + use<'e> {
        let originals = self.original_snapshot(file).into_iter();
        (originals.flat_map(|original| &original.templates)).zip(&snapshot.templates)
    }

    /// The snapshot of `text` if only constants have changed, or its errors. `None` if it takes a build.
    fn verdict(&self, file: &Path, text: &str) -> Option<Result<Snapshot, String>> {
        let (build, original) = (self.build.get()?, self.original_snapshot(file)?);
        if self.workspace.member_with(file)?.runs_in_a_build
            || build.data.iter().any(|path| file.starts_with(path))
        {
            return None;
        }
        let mistakes = || Some(self.messages(file, text, true)).filter(|all| !all.is_empty());
        let Some(mut snapshot) = self.snapshot(file, text) else {
            return mistakes().map(Err);
        };
        if !build.assets.is_empty() {
            keep_scopes(original, &mut snapshot);
        }
        // One that was not compiled as ours may be another library's, or in another's hands.
        let is_ours = |template: &Template| build.keys.contains(&template.key);
        let mut changed = self
            .pairs(file, &snapshot)
            .filter(|(old, new)| old.source != new.source);
        if !original.has_code_of(&snapshot) {
            let is_mistaken = changed
                .take_while(|(old, _)| is_ours(old))
                .any(|(_, new)| new.is_broken);
            return is_mistaken.then(mistakes)?.map(Err);
        }
        // Two templates have one key if they were the same, and on one line.
        let mut constants = HashMap::new();
        let is_sound = changed.all(|(old, _)| is_ours(old))
            && (self.pairs(file, &snapshot).filter(|(old, _)| is_ours(old))).all(|(old, new)| {
                *constants.entry(old.key).or_insert(&new.constants) == &new.constants
            });
        drop((changed, constants));
        is_sound.then_some(Ok(snapshot))
    }

    fn replace(&self, state: &mut State, file: &Path, snapshot: Snapshot) -> Change {
        let mut change = None;
        let last = state.snapshots.get(file).or(self.original_snapshot(file));
        let last = last.into_iter().flat_map(|last| &last.templates);
        for (last, (original, new)) in last.zip(self.pairs(file, &snapshot)) {
            if last.constants == new.constants {
                continue;
            }
            change = change.max(Some(if last.markup().eq(new.markup()) {
                Change::ScopedRule
            } else {
                Change::Page
            }));
            let pairs = last.constants.iter().zip(&new.constants);
            let longest = pairs.max_by_key(|(old, new)| (old != new && !old.is_empty(), old.len()));
            state.replaced.extend(longest.map(|(text, _)| Replaced {
                key: original.key,
                version: state.table.version + 1,
                text: text.clone(),
            }));
        }
        state.snapshots.insert(file.to_owned(), snapshot);
        change.unwrap_or(Change::Page)
    }

    /// The asset at a request's `path`, if it has been edited.
    pub fn asset(&self, path: &str) -> Option<Edited> {
        let (path, state) = (fusion_rules::url::percent_decoded(path), self.state());
        let found = state.assets.iter().find(|(end, _)| path.ends_with(*end));
        found.map(|(_, edited)| edited.clone())
    }

    /// The program's one sheet for its scoped rules, with those that have been edited.
    pub fn restyled(&self, css: String) -> String {
        let state = self.state();
        restyled(
            css,
            (state.snapshots.iter()).flat_map(|(file, snapshot)| self.pairs(file, snapshot)),
        )
    }

    /// Each source file of the program, with its text as it was last saved.
    pub fn texts(&self) -> Vec<(PathBuf, String)> {
        let originals = self
            .originals
            .iter()
            .map(|(file, it)| (file.clone(), it.text.clone()));
        let mut texts: BTreeMap<_, _> = originals.collect();
        texts.extend(self.state().texts.clone());
        let is_compiled = |file: &PathBuf| {
            let build = self.build.get();
            let is_read = |it: &Build| it.read.contains(file) || it.options.contains_key(file);
            is_frs(file) || build.map_or(self.workspace.member_with(file).is_some(), is_read)
        };
        texts
            .into_iter()
            .filter(|(file, _)| is_compiled(file))
            .collect()
    }

    /// The warnings for `file`, as it was last saved.
    pub fn warnings(&self, file: &Path) -> String {
        if self.state().catalogues.contains_key(file) {
            let name = self.workspace.name(file);
            return Catalogue::read(file)
                .map_or_else(|error| error, |it| catalogues::messages(&it, &name, false));
        }
        let text = self.state().texts.get(file).cloned();
        text.map(|text| self.messages(file, &text, false))
            .unwrap_or_default()
    }

    fn messages(&self, file: &Path, text: &str, are_errors: bool) -> String {
        let found = crate_in(file.parent().unwrap_or(file)).check(text, is_frs(file));
        let (name, lines) = (self.workspace.name(file), LineIndex::new(text));
        let message = |found| {
            let diagnostic = Diagnostic::of_template(found, &name, &lines);
            render(&diagnostic, &Renderer::plain(), |_| Some(text.to_owned())) + "\n"
        };
        let found = found.iter().filter(|found| found.is_error() == are_errors);
        found.take(MOST_SHOWN).map(message).collect()
    }

    /// The constants whose templates the program has not rendered since they were replaced.
    pub fn unconfirmed(&self) -> Vec<Replaced> {
        self.state().replaced.clone()
    }

    /// Whether `answer` has one of the constants `replaced` from output that the program has kept.
    pub fn is_stale(&self, replaced: &[Replaced], answer: &str) -> bool {
        let mut state = self.state();
        let rendered = state.table.rendered();
        let last_version = |key: u64| {
            let of_key = rendered.iter().filter(|(found, _)| *found == key);
            of_key.map(|&(_, version)| version).max()
        };
        state.replaced.retain(|old| {
            last_version(old.key).is_some_and(|last| last < old.version) || rendered.is_empty()
        });
        replaced.iter().any(|old| {
            // A program that has reported nothing may have no way to the table.
            last_version(old.key).map_or(rendered.is_empty(), |last| last < old.version)
                && answer.contains(&old.text)
        })
    }

    /// `text` from the program, with the number in each `file:line` as that file is now.
    pub fn with_lines_moved(&self, mut text: String) -> String {
        for (file, snapshot) in &self.state().snapshots {
            let (name, original) = (
                self.workspace.name(file) + ":",
                self.original_snapshot(file),
            );
            let mut parts = text.split(&name);
            let mut moved = parts.next().unwrap_or_default().to_owned();
            for part in parts {
                let before = moved.strip_suffix("./").unwrap_or(&moved);
                let is_whole =
                    !before.ends_with(|c: char| c.is_alphanumeric() || "/\\_-".contains(c));
                let rest = part.trim_start_matches(|c: char| c.is_ascii_digit());
                moved += &name;
                match (part[..part.len() - rest.len()].parse(), original) {
                    (Ok(line), Some(original)) if is_whole => {
                        moved += &(original.line_in(snapshot, line).to_string() + rest);
                    }
                    _ => moved += part,
                }
            }
            text = moved;
        }
        text
    }
}
