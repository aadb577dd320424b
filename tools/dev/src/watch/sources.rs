//! The files whose change restarts the program.
//!
//! An event from the system only prompts a new look at them. So it does not matter how an editor
//! saves, or whether events were lost.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use fusion_files::has_extension;
use notify::event::{EventKind, ModifyKind};
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};
use tokio::sync::Notify;

use crate::cargo::Arguments;
use crate::{Error, say, tree};

/// Outside `src`, other files may be the program's own data.
const EXTENSIONS: [&str; 10] = [
    "frs", "rs", "toml", "html", "css", "js", "mjs", "svg", "md", "sql",
];
/// A save may be several writes, or several files.
const SETTLING: Duration = Duration::from_millis(80);

pub(super) struct Sources {
    arguments: Arguments,
    /// The workspace, then its path dependencies.
    roots: Vec<PathBuf>,
    stamps: BTreeMap<PathBuf, (Option<SystemTime>, u64)>,
    watcher: RecommendedWatcher,
    prompt: Arc<Notify>,
    has_warned: bool,
}

fn roots(arguments: &Arguments) -> Result<Vec<PathBuf>, Error> {
    let workspace = arguments.workspace().map_err(|error| match error {
        cargo_metadata::Error::CargoMetadata { stderr } => {
            Error(stderr.trim().trim_start_matches("error: ").to_owned())
        }
        error => Error::cannot("run cargo")(error),
    })?;
    let members = workspace
        .packages
        .iter()
        .filter_map(|p| p.manifest_path.parent());
    let dependencies = workspace
        .packages
        .iter()
        .flat_map(|package| &package.dependencies);
    let others = members.chain(dependencies.filter_map(|dependency| dependency.path.as_deref()));
    let root = &*workspace.workspace_root;
    let outside: BTreeSet<_> = others.filter(|path| !path.starts_with(root)).collect();
    Ok(std::iter::once(root)
        .chain(outside)
        .map(PathBuf::from)
        .collect())
}

fn is_source(path_in_root: &Path) -> bool {
    let name = path_in_root
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    let is_an_editors = name.ends_with(['~', '#']) || has_extension(path_in_root, &["swp", "tmp"]);
    has_extension(path_in_root, &EXTENSIONS)
        || (path_in_root.iter().any(|part| part == "src") && !is_an_editors)
}

impl Sources {
    pub fn watch(arguments: Arguments) -> Result<Self, Error> {
        let prompt = Arc::new(Notify::new());
        let sender = Arc::clone(&prompt);
        let on_event = move |event: notify::Result<Event>| {
            let is_idle = event.is_ok_and(|event| match event.kind {
                EventKind::Access(_) => true,
                EventKind::Modify(ModifyKind::Data(_)) => !event.paths.iter().any(|p| is_source(p)),
                _ => false,
            });
            if !is_idle {
                sender.notify_one();
            }
        };
        let mut sources = Self {
            roots: roots(&arguments)?,
            arguments,
            stamps: BTreeMap::new(),
            watcher: notify::recommended_watcher(on_event).map_err(Error::cannot("watch files"))?,
            prompt,
            has_warned: false,
        };
        sources.look();
        Ok(sources)
    }

    /// Waits for a file to change, be added or be removed, and gives its name.
    pub async fn changed(&mut self) -> String {
        loop {
            self.prompt.notified().await;
            tokio::time::sleep(SETTLING).await;
            let changed = self.look();
            let Some(first) = changed.first() else {
                continue;
            };
            if changed.iter().any(|file| file.ends_with("Cargo.toml"))
                && let Ok(roots) = roots(&self.arguments)
            {
                self.roots = roots;
                self.look();
            }
            return first
                .strip_prefix(&self.roots[0])
                .unwrap_or(first)
                .display()
                .to_string();
        }
    }

    /// Watches each folder by itself, to leave out `target`. Gives the files that have changed.
    fn look(&mut self) -> Vec<PathBuf> {
        let (mut before, mut changed) = (std::mem::take(&mut self.stamps), Vec::new());
        for root in &self.roots {
            for entry in tree::entries(root, true) {
                let (path, Ok(metadata)) = (entry.path(), entry.metadata()) else {
                    continue;
                };
                if metadata.is_dir() {
                    let watched = self.watcher.watch(path, RecursiveMode::NonRecursive);
                    if let Some(error) = watched.err().filter(|_| path.exists() && !self.has_warned)
                    {
                        say(format_args!(
                            "warning: cannot watch {}: {error}",
                            path.display()
                        ));
                        self.has_warned = true;
                    }
                } else if is_source(path.strip_prefix(root).unwrap_or(path)) {
                    let stamp = (metadata.modified().ok(), metadata.len());
                    let is_first_sight = self.stamps.insert(path.to_owned(), stamp).is_none();
                    if is_first_sight && before.remove(path) != Some(stamp) {
                        changed.push(path.to_owned());
                    }
                }
            }
        }
        changed.extend(before.into_keys());
        changed
    }
}
