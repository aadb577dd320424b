//! All that the server knows, and how it answers a request.

use std::collections::{BTreeSet, HashMap};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::mpsc::Sender;
use std::time::Instant;

use fusion_files::FolderWatcher;
use serde_json::Value;

use super::capabilities::Greeting;
use crate::analyzer::{Mirror, Process, Reports, Translator, View, to_analyzer};
use crate::event::Event;
use crate::map::Side;
use crate::rpc::{self, Outcome, Peer};
use crate::uri::path_of;
use crate::workspace::{Document, Workspace};

pub(super) struct Server {
    pub editor: Peer,
    pub events: Sender<Event>,
    pub phase: Phase,
    pub greeting: Greeting,
    pub settings: Settings,
    pub workspace: Workspace,
    pub watcher: Option<FolderWatcher>,
    pub analyzer: Analyzer,
    pub publishing: Publishing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    Uninitialized,
    Serving,
    ShutDown,
}

pub(super) struct Settings {
    pub analyzer_path: PathBuf,
    pub analyzer_settings: Value,
    /// Whether the editor has sent any since it began, which each new rust-analyzer must then ask for.
    pub have_changed: bool,
    pub closes_tags: bool,
}

#[derive(Default)]
pub(super) struct Analyzer {
    pub run: Option<Run>,
    pub mirror: Mirror,
    pub reports: Reports,
    /// How many have been started.
    pub starts: u64,
    /// How many in a row have ended soon after their start.
    pub failures: u32,
    pub restart_at: Option<Instant>,
    /// What the user has been told already.
    pub said: BTreeSet<String>,
    pub last_id: u64,
    /// By the id that rust-analyzer knows: the editor's id, and what is left to do.
    pub pending: HashMap<u64, (Value, Continuation)>,
}

/// What lasts as long as one process.
pub(super) struct Run {
    pub process: Process,
    pub started_at: Instant,
    /// Its capabilities, once it has given them.
    pub capabilities: Option<Value>,
    pub has_loaded: bool,
    /// Its requests that the editor has yet to answer, by the id that the editor knows.
    pub questions: HashMap<String, Question>,
    /// The tokens of the work that it has begun and not ended.
    pub progress: Vec<Value>,
}

pub(super) struct Question {
    /// The id that rust-analyzer knows.
    pub id: Value,
    pub is_for_settings: bool,
}

#[derive(Default)]
pub(super) struct Publishing {
    /// The files that rust-analyzer has yet to be told of.
    pub unmirrored: BTreeSet<PathBuf>,
    /// The files whose diagnostics may have changed.
    pub unpublished: BTreeSet<PathBuf>,
    pub due_at: Option<Instant>,
    pub has_check_ended: bool,
    /// What the editor has, for each file that has any or is open.
    pub published: HashMap<PathBuf, Value>,
}

pub(super) type Continuation = Box<dyn FnOnce(&mut Server, Outcome) -> Reply>;

pub(super) enum Reply {
    Now(Outcome),
    /// A request for rust-analyzer. Without one running, its result is null.
    Ask(String, Value, Continuation),
}

impl Reply {
    pub const NOTHING: Self = Self::Now(Ok(Value::Null));

    pub fn of(result: impl Into<Value>) -> Self {
        Self::Now(Ok(result.into()))
    }

    pub fn ask(
        method: &str,
        params: Value,
        then: impl FnOnce(&mut Server, Outcome) -> Self + 'static,
    ) -> Self {
        Self::Ask(method.to_owned(), params, Box::new(then))
    }

    pub fn refusal(message: impl Into<String>) -> Self {
        Self::Now(Err(rpc::error(rpc::REQUEST_FAILED, message)))
    }
}

/// A request about a document that the workspace has.
pub(super) struct Request {
    pub method: String,
    pub params: Value,
    pub document: Rc<Document>,
}

impl Server {
    /// Answers the editor's request `id` with what `work` gives, even if that panics.
    pub fn answer(&mut self, id: Value, work: impl FnOnce(&mut Self) -> Reply) {
        let reply = catch_unwind(AssertUnwindSafe(|| {
            let mut reply = work(self);
            while let (Reply::Ask(..), None) = (&reply, self.analyzer.peer()) {
                if let Reply::Ask(.., then) = reply {
                    reply = then(self, Ok(Value::Null));
                }
            }
            reply
        }));
        let failure = || {
            Err(rpc::error(
                rpc::INTERNAL_ERROR,
                "fusionc failed on this request; its log says where",
            ))
        };
        match reply.unwrap_or_else(|_| Reply::Now(failure())) {
            Reply::Now(outcome) => self.editor.respond(id, outcome),
            Reply::Ask(method, params, then) => {
                self.analyzer.last_id += 1;
                if let Some(peer) = self.analyzer.peer() {
                    peer.request(self.analyzer.last_id.into(), &method, params);
                }
                self.analyzer
                    .pending
                    .insert(self.analyzer.last_id, (id, then));
            }
        }
    }

    pub fn document(&self, uri: &Value) -> Option<Rc<Document>> {
        self.workspace.document(&path_of(uri.as_str()?)).cloned()
    }

    /// Notes what the workspace has changed, for rust-analyzer and for diagnostics.
    pub fn take_changes(&mut self) {
        let changed = std::mem::take(&mut self.workspace.changed);
        self.publishing.unpublished.extend(changed.iter().cloned());
        self.publishing.unmirrored.extend(changed);
    }

    /// Brings rust-analyzer up to date.
    pub fn update_mirror(&mut self) {
        self.take_changes();
        let changed = Vec::from_iter(std::mem::take(&mut self.publishing.unmirrored));
        let Analyzer { run, mirror, .. } = &mut self.analyzer;
        if let Some(run) = run.as_ref().filter(|run| run.capabilities.is_some()) {
            mirror.update(&self.workspace, &changed, &run.process.peer);
        }
    }

    pub fn translator(&self, view: Option<&View>) -> Translator<'_> {
        Translator::new(&self.workspace, &self.analyzer.mirror, view)
    }

    /// Asks rust-analyzer, and gives `then` its answer untranslated, with the view that it is in.
    /// For a place that has no code, the answer is null.
    pub fn ask_about(
        &mut self,
        Request {
            method,
            mut params,
            document,
        }: Request,
        side: Side,
        then: impl FnOnce(&mut Self, Outcome, Option<&View>) -> Reply + 'static,
    ) -> Reply {
        self.update_mirror();
        let view = self.analyzer.mirror.of_source(&document.path).cloned();
        let has_code = match &view {
            Some(view) => to_analyzer(&mut params, view, side).is_some(),
            None => document.version.is_none() && !self.workspace.is_stand_in(&document),
        };
        if !has_code {
            return then(self, Ok(Value::Null), None);
        }
        Reply::ask(&method, params, move |server, outcome| {
            then(server, outcome, view.as_ref())
        })
    }

    /// Asks rust-analyzer, and replies with what `finish` makes of its translated result.
    pub fn forward(
        &mut self,
        request: Request,
        finish: impl FnOnce(&Self, Value) -> Value + 'static,
    ) -> Reply {
        self.ask_about(request, Side::After, |server, outcome, view| {
            Reply::Now(
                outcome.map(|result| finish(server, server.translator(view).for_editor(result))),
            )
        })
    }

    /// As [`Self::forward`], for a request that has an answer of its own: that does not wait while
    /// rust-analyzer loads, nor fail with it.
    pub fn consult(
        &mut self,
        request: Request,
        finish: impl FnOnce(&Self, Value) -> Value + 'static,
    ) -> Reply {
        if !self.analyzer.has_loaded() {
            return Reply::of(finish(self, Value::Null));
        }
        self.ask_about(request, Side::After, |server, outcome, view| {
            Reply::of(finish(
                server,
                server
                    .translator(view)
                    .for_editor(outcome.unwrap_or_default()),
            ))
        })
    }
}

impl Analyzer {
    /// `None` until it has been initialised.
    pub fn peer(&self) -> Option<&Peer> {
        self.run
            .as_ref()
            .filter(|run| run.capabilities.is_some())
            .map(|run| &run.process.peer)
    }

    pub fn has_loaded(&self) -> bool {
        self.run.as_ref().is_some_and(|run| run.has_loaded)
    }
}
