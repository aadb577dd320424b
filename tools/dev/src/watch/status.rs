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
    /// A page is out of date when this is no longer the one that it came with.
    pub version: u128,
    /// The last version that a page must be loaded again for.
    reloaded: u128,
    /// The last version in which a scoped rule changed.
    rescoped: u128,
}

/// What an edit has changed, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Change {
    Sheet,
    ScopedRule,
    Page,
}

impl Status {
    pub fn new() -> Self {
        // From the clock, so that a page also reloads when `watch` itself is started again.
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        Self {
            phase: Phase::Starting,
            version: now.as_micros(),
            reloaded: now.as_micros(),
            rescoped: 0,
        }
    }

    /// Changes the phase, and has the pages reload.
    pub fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.show(Change::Page);
    }

    pub fn show(&mut self, change: Change) {
        self.version += 1;
        match change {
            Change::Sheet => {}
            Change::ScopedRule => self.rescoped = self.version,
            Change::Page => self.reloaded = self.version,
        }
    }

    /// The most that has changed since a page came with `version`.
    pub fn change_since(&self, version: u128) -> Change {
        match version {
            _ if !(self.reloaded..=self.version).contains(&version) => Change::Page,
            _ if version < self.rescoped => Change::ScopedRule,
            _ => Change::Sheet,
        }
    }

    pub fn is_running(&self) -> bool {
        matches!(self.phase, Phase::Serving(_) | Phase::Mistaken(_))
    }
}
