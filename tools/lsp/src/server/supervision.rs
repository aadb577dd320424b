//! Starts rust-analyzer, hears what it says by itself, and starts it again.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::state::{Question, Run, Server};
use crate::analyzer::{Mirror, Process};
use crate::rpc::{Message, Outcome, into_items, take};
use crate::uri::uri_of;

const INITIALIZE: &str = "initialize";
const FIRST_PAUSE: Duration = Duration::from_millis(250);
const LONGEST_PAUSE: Duration = Duration::from_secs(120);

impl Server {
    pub(super) fn start_analyzer(&mut self) {
        self.analyzer.starts += 1;
        let (program, root) = (&self.settings.analyzer_path, self.workspace.roots.first());
        // A relative path in a setting counts from the project.
        let in_root = root
            .filter(|_| program.components().count() > 1)
            .map(|root| root.join(program));
        let program = in_root
            .as_ref()
            .filter(|path| path.exists())
            .unwrap_or(program);
        let process = match Process::start(
            program,
            root.map(|root| &**root),
            self.analyzer.starts,
            self.events.clone(),
        ) {
            Ok(process) => process,
            Err(error) => return self.report_missing(&error.to_string()),
        };
        let mut params = self.greeting.for_analyzer(&self.settings.analyzer_settings);
        if root.is_some() {
            let folders = self
                .workspace
                .roots
                .iter()
                .map(|root| json!({ "uri": uri_of(root), "name": "" }));
            params["workspaceFolders"] = folders.collect();
        }
        process.peer.request(INITIALIZE.into(), INITIALIZE, params);
        self.analyzer.run = Some(Run {
            process,
            started_at: Instant::now(),
            capabilities: None,
            has_loaded: false,
            questions: HashMap::new(),
            progress: Vec::new(),
        });
    }

    pub(super) fn restart_analyzer(&mut self) {
        self.stop_analyzer();
        self.analyzer.said.clear();
        self.start_analyzer();
    }

    /// Ends it, and all that the editor has from it or expects of it.
    pub(super) fn stop_analyzer(&mut self) {
        self.analyzer.restart_at = None;
        for token in self
            .analyzer
            .run
            .take()
            .into_iter()
            .flat_map(|run| run.progress)
        {
            self.editor.notify(
                "$/progress",
                json!({ "token": token, "value": { "kind": "end" } }),
            );
        }
        self.analyzer.mirror = Mirror::default();
        self.publishing
            .unpublished
            .extend(self.analyzer.reports.clear());
        for (id, then) in std::mem::take(&mut self.analyzer.pending).into_values() {
            self.answer(id, |server| then(server, Ok(Value::Null)));
        }
    }

    pub(super) fn mourn_analyzer(&mut self, last_words: &str) {
        let Some(run) = &self.analyzer.run else {
            return;
        };
        let (has_worked, lifetime) = (run.capabilities.is_some(), run.started_at.elapsed());
        self.stop_analyzer();
        if !has_worked {
            return self.report_missing(if last_words.is_empty() {
                "it ended at once"
            } else {
                last_words
            });
        }
        let failures = if lifetime > LONGEST_PAUSE {
            0
        } else {
            self.analyzer.failures
        };
        self.analyzer.failures = failures + 1;
        let pause = FIRST_PAUSE.saturating_mul(2_u32.saturating_pow(failures));
        self.analyzer.restart_at = Some(Instant::now() + pause.min(LONGEST_PAUSE));
        self.say_once(
            "stopped",
            "rust-analyzer has stopped, and is being restarted. Markup and components work meanwhile. If it goes on \
             stopping, this server's log has its last words; `rustup update` gets a newer one.",
        );
    }

    fn report_missing(&mut self, cause: &str) {
        let program = self.settings.analyzer_path.display();
        let message = format!(
            "Cannot run `{program}` ({cause}), so there is help for markup and components but none for Rust. \
             Run `rustup component add rust-analyzer rust-src` and save a file, or name a rust-analyzer in the \
             setting `rustAnalyzerPath`."
        );
        self.say_once("missing", &message);
    }

    fn say_once(&mut self, subject: &str, message: &str) {
        const WARNING: u8 = 2;
        if self.analyzer.said.insert(subject.to_owned()) {
            self.editor.notify(
                "window/showMessage",
                json!({ "type": WARNING, "message": message }),
            );
        }
    }

    pub(super) fn hear_analyzer(&mut self, message: Message) {
        match message {
            Message::Response { id, outcome } if id == INITIALIZE => self.greet_analyzer(outcome),
            Message::Response { id, outcome } => {
                if let Some((id, then)) =
                    id.as_u64().and_then(|id| self.analyzer.pending.remove(&id))
                {
                    self.answer(id, |server| then(server, outcome));
                }
            }
            Message::Request { id, method, params } => self.pass_question(id, &method, params),
            Message::Notification { method, params } => self.pass_news(&method, params),
            Message::Malformed { .. } => {}
        }
    }

    fn greet_analyzer(&mut self, outcome: Outcome) {
        let Some(run) = &mut self.analyzer.run else {
            return;
        };
        match outcome {
            Ok(mut result) => run.capabilities = Some(take(&mut result, "capabilities")),
            Err(error) => {
                return self.mourn_analyzer(error["message"].as_str().unwrap_or_default());
            }
        }
        run.process.peer.notify("initialized", json!({}));
        if self.settings.have_changed {
            self.send_settings();
        }
        let all = self
            .workspace
            .documents()
            .map(|document| document.path.clone());
        self.publishing.unmirrored.extend(all);
    }

    fn pass_question(&mut self, id: Value, method: &str, params: Value) {
        let is_for_editor = match method {
            "window/workDoneProgress/create" => self.greeting.has("/window/workDoneProgress"),
            "workspace/configuration" => self.greeting.has("/workspace/configuration"),
            _ => true,
        };
        let params = self.translator(None).for_editor(params);
        let Some(run) = &mut self.analyzer.run else {
            return;
        };
        if is_for_editor {
            let name = format!("rust-analyzer {} {id}", self.analyzer.starts);
            self.editor.request(name.clone().into(), method, params);
            let is_for_settings = method == "workspace/configuration";
            run.questions.insert(
                name,
                Question {
                    id,
                    is_for_settings,
                },
            );
        } else {
            let settings = (method == "workspace/configuration")
                .then(|| json!([self.settings.analyzer_settings]));
            run.process.peer.respond(id, Ok(settings.into()));
        }
    }

    pub(super) fn return_to_analyzer(&mut self, name: &Value, mut outcome: Outcome) {
        if let Some(run) = &mut self.analyzer.run
            && let Some(question) = name.as_str().and_then(|name| run.questions.remove(name))
        {
            // rust-analyzer replaces all its settings by the answer, so that must have ours too.
            if question.is_for_settings {
                let mut settings = into_items(outcome.unwrap_or_default())
                    .into_iter()
                    .next()
                    .unwrap_or_default();
                overlay(&mut settings, &self.settings.analyzer_settings);
                outcome = Ok(json!([settings]));
            }
            run.process.peer.respond(question.id, outcome);
        }
    }

    fn pass_news(&mut self, method: &str, mut params: Value) {
        let is_for_editor = match method {
            "textDocument/publishDiagnostics" => {
                let diagnostics = into_items(take(&mut params, "diagnostics"));
                if let Some(uri) = params["uri"].as_str() {
                    let sources = self.analyzer.reports.receive(
                        &self.workspace,
                        &self.analyzer.mirror,
                        uri,
                        diagnostics,
                    );
                    self.publishing.unpublished.extend(sources);
                }
                false
            }
            "experimental/serverStatus" => self.note_status(&params),
            "$/progress" => self.note_progress(&params),
            _ => true,
        };
        if is_for_editor {
            self.editor.notify(method, params);
        }
    }

    /// Gives whether the editor wants to know.
    fn note_status(&mut self, status: &Value) -> bool {
        let has_loaded = status["quiescent"] == true;
        if let Some(run) = &mut self.analyzer.run
            && !std::mem::replace(&mut run.has_loaded, has_loaded)
            && has_loaded
        {
            // By now the dependencies are fetched.
            self.find_dependencies();
            if self
                .greeting
                .has("/workspace/semanticTokens/refreshSupport")
            {
                self.analyzer.last_id += 1;
                self.editor.request(
                    self.analyzer.last_id.into(),
                    "workspace/semanticTokens/refresh",
                    Value::Null,
                );
            }
        }
        let is_wanted = self.greeting.has("/experimental/serverStatusNotification");
        // rust-analyzer shows this itself only to an editor that takes no status.
        if let Some(message) = status["message"]
            .as_str()
            .filter(|_| !is_wanted && status["health"] != "ok")
        {
            self.say_once(message, &format!("rust-analyzer: {}", message.trim_end()));
        }
        is_wanted
    }

    /// Gives whether the editor wants to know.
    fn note_progress(&mut self, params: &Value) -> bool {
        let (token, stage) = (&params["token"], &params["value"]["kind"]);
        if token
            .as_str()
            .is_some_and(|token| token.contains("flycheck"))
        {
            self.publishing.has_check_ended = stage == "end";
        }
        let is_wanted = self.greeting.has("/window/workDoneProgress");
        if let Some(run) = self.analyzer.run.as_mut().filter(|_| is_wanted) {
            run.progress.retain(|known| known != token);
            run.progress.extend((stage != "end").then(|| token.clone()));
        }
        is_wanted
    }
}

/// Puts each setting of `ours` in `settings`.
fn overlay(settings: &mut Value, ours: &Value) {
    match (settings, ours) {
        (_, Value::Null) => {}
        (Value::Object(settings), Value::Object(ours)) => {
            for (name, value) in ours {
                overlay(settings.entry(name).or_insert(Value::Null), value);
            }
        }
        (settings, _) => *settings = ours.clone(),
    }
}
