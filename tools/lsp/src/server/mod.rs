//! The event loop. One thread owns all state, and never waits for rust-analyzer.

mod actions;
mod assistance;
mod calls;
mod capabilities;
mod diagnostics;
mod files;
mod navigation;
mod renames;
mod requests;
mod state;
mod structure;
mod supervision;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use serde_json::Value;

use self::state::{Phase, Server, Settings};
use crate::event::Event;
use crate::rpc::{Message, Peer};

/// Serves until the editor leaves. Gives whether it asked for a shutdown first.
pub(crate) fn run(
    editor: Peer,
    analyzer_path: PathBuf,
    sender: Sender<Event>,
    events: &Receiver<Event>,
) -> bool {
    let mut server = Server {
        editor,
        events: sender,
        phase: Phase::Uninitialized,
        greeting: Default::default(),
        settings: Settings {
            analyzer_path,
            analyzer_settings: Value::Null,
            have_changed: false,
            closes_tags: true,
        },
        workspace: Default::default(),
        watcher: None,
        analyzer: Default::default(),
        publishing: Default::default(),
    };
    loop {
        // A burst of changes is taken in whole before any work is done for it.
        let event = events.try_recv().or_else(|_| {
            _ = catch_unwind(AssertUnwindSafe(|| server.catch_up()));
            let timers = [server.publishing.due_at, server.analyzer.restart_at];
            let next = timers.into_iter().flatten().min();
            events.recv_timeout(next.map_or(Duration::MAX, |next| {
                next.saturating_duration_since(Instant::now())
            }))
        });
        match event {
            Ok(Event::Editor(Message::Notification { method, .. })) if method == "exit" => break,
            Ok(Event::EditorGone) | Err(RecvTimeoutError::Disconnected) => break,
            Ok(event) => _ = catch_unwind(AssertUnwindSafe(|| server.handle(event))),
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
    server.phase == Phase::ShutDown
}

impl Server {
    fn handle(&mut self, event: Event) {
        match event {
            Event::Editor(Message::Request { id, method, params }) => {
                self.answer(id, |server| server.request(method, params));
            }
            Event::Editor(Message::Malformed { id, error }) => self.editor.respond(id, Err(error)),
            _ if self.phase != Phase::Serving => {}
            Event::Editor(Message::Notification { method, params }) => {
                self.notification(&method, params)
            }
            Event::Editor(Message::Response { id, outcome }) => {
                self.return_to_analyzer(&id, outcome)
            }
            Event::Analyzer(number, message) if number == self.analyzer.starts => {
                self.hear_analyzer(message)
            }
            Event::AnalyzerGone(number, words) if number == self.analyzer.starts => {
                self.mourn_analyzer(&words)
            }
            Event::ChangedOnDisk(paths) => paths.iter().for_each(|path| self.follow_disk(path)),
            Event::FoundPackages(folders) => folders
                .iter()
                .for_each(|folder| self.workspace.scan(folder)),
            Event::Analyzer(..) | Event::AnalyzerGone(..) | Event::EditorGone => {}
        }
    }

    fn catch_up(&mut self) {
        let now = Instant::now();
        let is_due = |timer: &mut Option<Instant>| timer.take_if(|at| *at <= now).is_some();
        let (restarts, publishes) = (
            is_due(&mut self.analyzer.restart_at),
            is_due(&mut self.publishing.due_at),
        );
        if self.phase != Phase::Serving {
            return;
        }
        if restarts {
            self.start_analyzer();
        }
        self.watch_new_folders();
        self.update_mirror();
        if publishes {
            self.publish_diagnostics();
        }
        self.schedule_diagnostics();
    }
}
