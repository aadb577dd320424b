//! Follows the saves during one run of the program, until one needs a build.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use tokio::sync::watch;
use tokio::task::spawn_blocking;
use tokio::time::{Instant, sleep, sleep_until};

use super::built::Built;
use super::edits::Outcome;
use super::sources::Sources;
use super::status::{Phase, Run, Status};
use super::workspace::Workspace;
use crate::say;

/// A save may be several writes, or several files. Only a build waits for the rest.
const SETTLING: Duration = Duration::from_millis(80);
/// How often to ask what the build has read, for a program that neither listens nor ends.
const BETWEEN_READINGS: Duration = Duration::from_secs(2);

pub(super) struct Saves<'s> {
    pub workspace: &'s Arc<Workspace>,
    pub sources: &'s mut Sources,
    pub status: &'s watch::Sender<Status>,
    pub run: &'s Arc<Run>,
}

impl Saves<'_> {
    /// Gives the files that have changed, or none if the program has kept old output.
    pub async fn until_build(mut self) -> BTreeSet<PathBuf> {
        let (mut waiting, mut shown) = (BTreeSet::new(), BTreeSet::new());
        let (mut phases, mut is_starting) = (self.status.subscribe(), true);
        let mut look_at = None;
        loop {
            let mut has_settled = false;
            tokio::select! {
                () = self.run.is_stale.notified() => return BTreeSet::new(),
                _ = phases.changed(), if is_starting => {
                    is_starting = false;
                    waiting.extend(self.read_build().await);
                }
                () = sleep(BETWEEN_READINGS), if is_starting => waiting.extend(self.read_build().await),
                paths = self.sources.prompted() => {
                    look_at.get_or_insert(Instant::now() + SETTLING);
                    waiting.extend(paths.iter().filter(|path| self.was_missed(path)).cloned());
                    waiting.extend(self.sources.glance(paths));
                }
                () = sleep_until(look_at.unwrap_or_else(Instant::now)), if look_at.is_some() => {
                    (look_at, has_settled) = (None, true);
                    waiting.extend(self.sources.look(self.workspace));
                }
            }
            if !waiting.is_empty() {
                match self.offer(&waiting).await {
                    Outcome::NeedsBuild if has_settled => return waiting,
                    Outcome::NeedsBuild => _ = look_at.get_or_insert(Instant::now() + SETTLING),
                    Outcome::Shown(_) => shown.append(&mut waiting),
                    Outcome::Nothing | Outcome::Mistakes(_) => waiting.clear(),
                }
            }
            if has_settled {
                self.warn(std::mem::take(&mut shown));
            }
        }
    }

    /// Watches what the build has read, and gives the files that have changed meanwhile.
    async fn read_build(&mut self) -> Vec<PathBuf> {
        let (workspace, is_running) = (
            Arc::clone(self.workspace),
            self.status.borrow().is_running(),
        );
        let built = spawn_blocking(move || Built::of(&workspace));
        let built = built.await.unwrap_or_default();
        let inputs = (built
            .read
            .union(&built.for_scripts)
            .chain(&built.asset_sources)
            .cloned())
        .collect();
        if is_running {
            let edits = Arc::clone(&self.run.edits);
            edits.begin(built);
            spawn_blocking(move || edits.prepare());
        }
        self.sources.add_inputs(self.workspace, inputs)
    }

    /// Whether the build has failed for want of the file `path`, which rustc then does not list.
    fn was_missed(&self, path: &std::path::Path) -> bool {
        let Phase::Ended(ended) = &self.status.borrow().phase else {
            return false;
        };
        let name = format!("{}`: ", path.file_name().unwrap_or_default().display());
        let mut lines = ended.errors.lines();
        lines.any(|line| line.contains("couldn't read") && line.contains(&name)) && path.is_file()
    }

    /// Offers the new text of `files` to the running program.
    async fn offer(&self, files: &BTreeSet<PathBuf>) -> Outcome {
        if !self.status.borrow().is_running() {
            return Outcome::NeedsBuild;
        }
        let (edits, list) = (Arc::clone(&self.run.edits), Vec::from_iter(files.clone()));
        let outcome = spawn_blocking(move || edits.take(&list));
        let outcome = outcome.await.unwrap_or(Outcome::NeedsBuild);
        let name = files.first().map(|file| self.workspace.name(file));
        let name = name.unwrap_or_default();
        let phase = match &outcome {
            _ if !self.status.borrow().is_running() => return Outcome::NeedsBuild,
            Outcome::Shown(_) => {
                say(format_args!("fusionc: {name} is shown without a build"));
                Phase::Serving(Arc::clone(self.run))
            }
            Outcome::Mistakes(mistakes) => {
                say(format_args!(
                    "{mistakes}fusionc: the markup has a mistake; waiting for a change"
                ));
                Phase::Mistaken(mistakes.clone())
            }
            Outcome::Nothing | Outcome::NeedsBuild => return outcome,
        };
        self.status.send_modify(|status| match outcome {
            Outcome::Shown(change) if matches!(status.phase, Phase::Serving(_)) => {
                status.show(change)
            }
            _ => status.enter(phase),
        });
        outcome
    }

    /// Gives the warnings that a build would have given, once the page is on its way.
    fn warn(&self, files: BTreeSet<PathBuf>) {
        for file in files {
            let edits = Arc::clone(&self.run.edits);
            spawn_blocking(move || match edits.warnings(&file).trim_end() {
                "" => {}
                warnings => say(warnings),
            });
        }
    }
}
