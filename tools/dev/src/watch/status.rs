//! Where the program is in its life, as the supervisor tells the proxy.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use tokio::sync::Notify;

use super::edits::Edits;
use super::job::Ended;
use super::log::Log;

#[derive(Clone)]
pub(super) enum Phase {
    Starting,
    Serving(Arc<Run>),
    /// It still runs, but the markup has these errors.
    Mistaken(String),
    Ended(Ended),
}

/// One run of the program.
pub(super) struct Run {
    /// The folder that the names in its panics count from.
    pub root: PathBuf,
    pub edits: Arc<Edits>,
    pub log: Arc<Log>,
    /// Told when an answer has text from before an edit.
    pub is_stale: Notify,
}

#[derive(Clone)]
pub(super) struct Status {
    pub phase: Phase,
    /// A page reloads when this is no longer the one that it came with.
    pub version: u128,
}

impl Status {
    pub fn new() -> Self {
        // From the clock, so that a page also reloads when `watch` itself is started again.
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        Self {
            phase: Phase::Starting,
            version: now.as_micros(),
        }
    }

    /// Changes the phase, and has the pages reload.
    pub fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.version += 1;
    }

    pub fn is_running(&self) -> bool {
        matches!(self.phase, Phase::Serving(_) | Phase::Mistaken(_))
    }
}
