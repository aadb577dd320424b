//! Publishes a file's diagnostics: Fusion's, rust-analyzer's and `cargo check`'s as one list.

use std::path::Path;
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::state::Server;
use crate::answers::problems;
use crate::syntax::Language;
use crate::uri::uri_of;

/// Long enough for the completion that a key asks for to go first.
const DELAY: Duration = Duration::from_millis(60);

impl Server {
    pub(super) fn schedule_diagnostics(&mut self) {
        if !self.publishing.unpublished.is_empty() || self.publishing.has_check_ended {
            self.publishing.due_at.get_or_insert(Instant::now() + DELAY);
        }
    }

    pub(super) fn publish_diagnostics(&mut self) {
        if std::mem::take(&mut self.publishing.has_check_ended) {
            let sources = self.analyzer.reports.place_again(&self.workspace);
            self.publishing.unpublished.extend(sources);
        }
        while let Some(path) = self.publishing.unpublished.pop_first() {
            let params = self.diagnostics_of(&path);
            let is_needed = params["diagnostics"] != json!([]) || params.get("version").is_some();
            let earlier = self.publishing.published.remove(&path);
            if earlier
                .as_ref()
                .map_or(is_needed, |earlier| *earlier != params)
            {
                self.editor
                    .notify("textDocument/publishDiagnostics", params.clone());
            }
            if is_needed {
                self.publishing.published.insert(path, params);
            }
        }
    }

    fn diagnostics_of(&self, path: &Path) -> Value {
        let document = self.workspace.document(path);
        // For a closed `.rs` file and a dependency, rustc's word is enough.
        let checked = document.filter(|document| {
            document.version.is_some()
                || document.language == Language::Fusion && self.workspace.is_own(path)
        });
        let mut diagnostics: Vec<Value> = checked
            .into_iter()
            .flat_map(|it| problems::diagnostics(it))
            .collect();
        if self.analyzer.reports.has_any(path)
            && let Some(text) = document
                .map(|it| it.text.clone())
                .or_else(|| self.workspace.text_on_disk(path))
        {
            let own = checked.map(|document| document.diagnostics());
            diagnostics.extend(self.analyzer.reports.diagnostics(
                path,
                &text,
                own,
                &mut self.translator(None),
            ));
        }
        let earlier = || {
            Some(
                self.publishing.published.get(path)?["uri"]
                    .as_str()?
                    .to_owned(),
            )
        };
        let open = document.filter(|document| document.version.is_some());
        let uri = open
            .map(|it| it.uri.clone())
            .or_else(earlier)
            .unwrap_or_else(|| uri_of(path));
        let mut params = json!({ "uri": uri, "diagnostics": diagnostics });
        if let Some(document) = open {
            params["version"] = document.version.into();
        }
        params
    }
}
