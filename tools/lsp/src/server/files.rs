//! The editor's notifications: files, folders and settings.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::thread;

use fusion_files::FolderWatcher;
use serde_json::{Value, json};

use super::state::Server;
use crate::event::Event;
use crate::map::shared_ends;
use crate::rpc::{items, take};
use crate::syntax::Language;
use crate::text::Text;
use crate::uri::path_of;
use crate::workspace::{Document, MANIFEST, language_of, users_of_fusion};

impl Server {
    pub(super) fn notification(&mut self, method: &str, mut params: Value) {
        match method {
            "initialized" => {}
            "textDocument/didOpen" => _ = self.open(take(&mut params, "textDocument")),
            "textDocument/didChange" => _ = self.change(&params),
            "textDocument/didClose" => {
                if let Some(document) = self.document(&params["textDocument"]["uri"]) {
                    self.workspace.close(&document.path);
                }
            }
            "textDocument/didSave" => _ = self.save(&params["textDocument"]["uri"]),
            "$/cancelRequest" => {
                let mut pending = self.analyzer.pending.iter();
                if let Some((id, _)) = pending.find(|(_, (asked, _))| *asked == params["id"]) {
                    self.tell_analyzer(method, json!({ "id": id }));
                }
            }
            "workspace/didChangeWatchedFiles" => {
                for uri in items(&params["changes"])
                    .iter()
                    .filter_map(|change| change["uri"].as_str())
                {
                    self.workspace.refresh(&path_of(uri));
                }
                self.tell_analyzer(method, params);
            }
            "workspace/didChangeWorkspaceFolders" => {
                let removed = folders_in(&params["event"]["removed"]);
                self.workspace.roots.retain(|root| !removed.contains(root));
                self.add_roots(folders_in(&params["event"]["added"]));
                self.tell_analyzer(method, params);
            }
            "workspace/didChangeConfiguration" => {
                if self.configure(&params["settings"]["fusion"]) {
                    self.restart_analyzer();
                }
                self.send_settings();
            }
            _ => self.tell_analyzer(method, params),
        }
    }

    /// Has rust-analyzer ask for its settings again, now or as soon as it is ready.
    pub(super) fn send_settings(&mut self) {
        self.settings.have_changed = true;
        self.tell_analyzer(
            "workspace/didChangeConfiguration",
            json!({ "settings": null }),
        );
    }

    fn tell_analyzer(&self, method: &str, params: Value) {
        if let Some(peer) = self.analyzer.peer() {
            peer.notify(method, params);
        }
    }

    /// Takes the settings that are given, and says whether they name another rust-analyzer.
    pub(super) fn configure(&mut self, given: &Value) -> bool {
        let settings = &mut self.settings;
        settings.closes_tags = given["closeTags"].as_bool().unwrap_or(settings.closes_tags);
        if given["rust-analyzer"].is_object() {
            settings.analyzer_settings = given["rust-analyzer"].clone();
        }
        let path = given["rustAnalyzerPath"]
            .as_str()
            .filter(|path| !path.is_empty());
        path.is_some_and(|path| {
            std::mem::replace(&mut settings.analyzer_path, path.into()) != settings.analyzer_path
        })
    }

    fn open(&mut self, mut item: Value) -> Option<()> {
        let Value::String(text) = take(&mut item, "text") else {
            return None;
        };
        let uri = item["uri"].as_str()?;
        let path = path_of(uri);
        let language = language_of(&path).or(match item["languageId"].as_str() {
            Some("frs" | "fusion") => Some(Language::Fusion),
            Some("rust") => Some(Language::Rust),
            _ => None,
        })?;
        let text = Rc::new(Text::new(text, self.workspace.encoding));
        let version = item["version"].as_i64().or(Some(0));
        self.workspace
            .open(Document::new(path, uri.to_owned(), language, text, version));
        Some(())
    }

    fn change(&mut self, params: &Value) -> Option<()> {
        let document = self.document(&params["textDocument"]["uri"])?;
        let version = params["textDocument"]["version"]
            .as_i64()
            .unwrap_or(document.version?);
        let (mut text, mut typed_at) = (document.text.clone(), None);
        for change in items(&params["contentChanges"]) {
            let Some(new) = change["text"].as_str() else {
                continue;
            };
            if change["range"].is_null() {
                typed_at = Some(new.len() - shared_ends(&text, new).1);
                text = Rc::new(Text::new(new.to_owned(), text.encoding));
            } else if let Some(range) = text.offsets(&change["range"]) {
                typed_at = Some(range.start + new.len());
                text = Rc::new(text.replaced(range, new));
            }
        }
        self.workspace
            .put(document.changed(text, Some(version), typed_at));
        Some(())
    }

    fn save(&mut self, uri: &Value) -> Option<()> {
        let path = path_of(uri.as_str()?);
        self.workspace.refresh(&path);
        self.update_mirror();
        let view = self.analyzer.mirror.of_source(&path);
        let uri = view.map_or(uri.clone(), |view| view.uri.clone().into());
        self.tell_analyzer(
            "textDocument/didSave",
            json!({ "textDocument": { "uri": uri } }),
        );
        // It may have been installed since.
        if self.analyzer.run.is_none() && self.analyzer.restart_at.is_none() {
            self.start_analyzer();
        }
        Some(())
    }

    pub(super) fn follow_disk(&mut self, path: &Path) {
        self.workspace.refresh(path);
        if path.ends_with("Cargo.lock") {
            self.find_dependencies();
        }
    }

    pub(super) fn add_roots(&mut self, roots: Vec<PathBuf>) {
        for root in roots {
            self.workspace.scan(&root);
            self.workspace.roots.push(root);
        }
        self.find_dependencies();
    }

    /// Looks, on another thread, for the libraries whose components the project can use.
    pub(super) fn find_dependencies(&self) {
        let roots = self.workspace.roots.iter();
        for root in roots.filter(|root| root.join(MANIFEST).is_file()) {
            let (root, events) = (root.clone(), self.events.clone());
            thread::spawn(move || _ = events.send(Event::FoundPackages(users_of_fusion(&root))));
        }
    }

    pub(super) fn watch_new_folders(&mut self) {
        if self.workspace.unwatched.is_empty() {
            return;
        }
        if self.watcher.is_none() {
            let events = self.events.clone();
            let watcher = FolderWatcher::new(move |change| {
                _ = events.send(Event::ChangedOnDisk(change.paths))
            });
            self.watcher = watcher.ok();
        }
        let folders = std::mem::take(&mut self.workspace.unwatched);
        if let Some(watcher) = &mut self.watcher {
            // Without a watch, a file is still read when the editor opens it or reports it.
            _ = watcher.watch(self.workspace.folders());
        }
        // A folder is often filled at once after it is made, which is before it is watched.
        for entry in folders
            .iter()
            .filter_map(|folder| folder.read_dir().ok())
            .flatten()
            .flatten()
        {
            if self.workspace.document(&entry.path()).is_none() {
                self.workspace.refresh(&entry.path());
            }
        }
        self.watch_new_folders();
    }
}

/// The paths in a list of workspace folders.
pub(super) fn folders_in(list: &Value) -> Vec<PathBuf> {
    let paths = items(list)
        .iter()
        .filter_map(|folder| folder["uri"].as_str())
        .map(path_of);
    paths.filter(|path| path.is_absolute()).collect()
}
