//! Hears of changes in a set of folders, in the way that suits the system.
//!
//! inotify has a watch for each folder, so there the set is registered as it is, and `target` costs nothing.
//! macOS and Windows watch whole trees, so there only the outermost folders are. No folder is registered
//! twice: macOS drops the events that come while it restarts its stream, and Windows leaks a handle each time.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use notify::event::{EventKind, ModifyKind};
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher, WatcherKind};

/// Something has happened to these entries of the watched folders.
pub struct Change {
    /// Empty if events were lost.
    pub paths: Vec<PathBuf>,
    /// Whether only the files' contents were written.
    pub is_write: bool,
}

/// Reports what changes directly in each folder of a set.
pub struct FolderWatcher {
    watcher: RecommendedWatcher,
    folders: Arc<Mutex<Folders>>,
    registered: BTreeSet<PathBuf>,
}

#[derive(Default)]
struct Folders {
    /// By each folder's real path, which events have, the path that the caller knows.
    names: BTreeMap<PathBuf, PathBuf>,
    /// Those that were made, moved or removed, so that their watch may be dead.
    replaced: Vec<PathBuf>,
}

fn lock(folders: &Mutex<Folders>) -> MutexGuard<'_, Folders> {
    folders.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Folders {
    fn change_in(&mut self, event: notify::Result<Event>) -> Option<Change> {
        let Some(Event { kind, paths, .. }) = event.ok().filter(|event| !event.need_rescan())
        else {
            let (paths, is_write) = (Vec::new(), false);
            return Some(Change { paths, is_write });
        };
        match kind {
            EventKind::Access(_) => return None,
            EventKind::Create(_)
            | EventKind::Remove(_)
            | EventKind::Modify(ModifyKind::Name(_)) => {
                let folders = paths.iter().filter(|path| self.names.contains_key(*path));
                self.replaced.extend(folders.cloned());
            }
            _ => {}
        }
        let as_known = |path: &PathBuf| {
            let in_folder = || Some(self.names.get(path.parent()?)?.join(path.file_name()?));
            in_folder().or_else(|| self.names.get(path).cloned())
        };
        let paths: Vec<_> = paths.iter().filter_map(as_known).collect();
        let is_write = matches!(kind, EventKind::Modify(ModifyKind::Data(_)));
        (!paths.is_empty()).then_some(Change { paths, is_write })
    }
}

impl FolderWatcher {
    /// A watcher of no folders, which calls `report` on another thread.
    ///
    /// # Errors
    ///
    /// If the system refuses.
    pub fn new(report: impl Fn(Change) + Send + 'static) -> notify::Result<Self> {
        let folders = Arc::<Mutex<Folders>>::default();
        let shared = Arc::clone(&folders);
        let watcher = notify::recommended_watcher(move |event| {
            let change = lock(&shared).change_in(event);
            change.into_iter().for_each(&report);
        })?;
        Ok(Self {
            watcher,
            folders,
            registered: BTreeSet::new(),
        })
    }

    /// Watches `folders` and no others. Call it again after a change, for one that has been made anew.
    ///
    /// # Errors
    ///
    /// For the first folder that exists and cannot be watched. The others are watched all the same.
    pub fn watch(&mut self, folders: &BTreeSet<PathBuf>) -> notify::Result<()> {
        let watches_trees = matches!(
            RecommendedWatcher::kind(),
            WatcherKind::Fsevent | WatcherKind::ReadDirectoryChangesWatcher
        );
        let with_real_path = |folder: &PathBuf| Some((folder.canonicalize().ok()?, folder.clone()));
        let names: BTreeMap<_, _> = folders.iter().filter_map(with_real_path).collect();
        let wanted = to_register(names.keys(), watches_trees);
        let replaced = {
            let mut folders = lock(&self.folders);
            folders.names = names;
            std::mem::take(&mut folders.replaced)
        };
        let is_over = |folder: &PathBuf| {
            !wanted.contains(folder) || replaced.iter().any(|gone| folder.starts_with(gone))
        };
        let over: BTreeSet<_>;
        (over, self.registered) = std::mem::take(&mut self.registered)
            .into_iter()
            .partition(is_over);
        if over.is_empty() && self.registered.len() == wanted.len() {
            return Ok(());
        }
        let mode = match watches_trees {
            true => RecursiveMode::Recursive,
            false => RecursiveMode::NonRecursive,
        };
        let (mut batch, mut outcome) = (self.watcher.paths_mut(), Ok(()));
        for folder in over {
            // The system may have dropped it already.
            _ = batch.remove(&folder);
        }
        for folder in wanted {
            if !self.registered.contains(&folder) {
                match batch.add(&folder, mode) {
                    Ok(()) => _ = self.registered.insert(folder),
                    Err(error) if folder.exists() => outcome = outcome.and(Err(error)),
                    Err(_) => {}
                }
            }
        }
        outcome.and(batch.commit())
    }
}

/// `folders` come in order, so each follows those that hold it.
fn to_register<'f>(
    folders: impl Iterator<Item = &'f PathBuf>,
    watches_trees: bool,
) -> BTreeSet<PathBuf> {
    let mut outermost: Option<&Path> = None;
    let is_needed = |folder: &&'f PathBuf| {
        let is_covered = outermost.is_some_and(|outer| watches_trees && folder.starts_with(outer));
        outermost = outermost.filter(|_| is_covered).or(Some(folder));
        !is_covered
    };
    folders.filter(is_needed).cloned().collect()
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::sync::mpsc::channel;
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_system_that_watches_trees_gets_only_the_outermost_folders() {
        let all = BTreeSet::from(["/a", "/a/b", "/a/b/c", "/a-b", "/a-b/c"].map(PathBuf::from));
        let outermost = BTreeSet::from(["/a", "/a-b"].map(PathBuf::from));
        assert_eq!(to_register(all.iter(), true), outermost);
        assert_eq!(to_register(all.iter(), false), all);
    }

    #[test]
    fn a_folder_that_is_made_anew_is_watched_anew() {
        let root = tempfile::tempdir().unwrap();
        let [inner, marker] = ["inner", "marker"].map(|name| root.path().join(name));
        let (sender, changes) = channel();
        let mut watcher = FolderWatcher::new(move |change| _ = sender.send(change)).unwrap();
        let hears_of = |file: &PathBuf| {
            fs::write(file, "").unwrap();
            let next = || changes.recv_timeout(Duration::from_secs(60)).unwrap();
            while !next().paths.contains(file) {}
        };
        let folders = BTreeSet::from([root.path().to_owned(), inner.clone()]);
        watcher.watch(&folders).unwrap();
        for name in ["first", "second"] {
            fs::create_dir(&inner).unwrap();
            hears_of(&marker.with_extension(name));
            watcher.watch(&folders).unwrap();
            hears_of(&inner.join(name));
            fs::remove_dir_all(&inner).unwrap();
        }
    }
}
