//! An editor for the tests, with a project in a temporary folder.

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader, PipeWriter, Read, Write, pipe};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, channel};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use fusion_scratch::Project;
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};

pub const CARET: char = '‸';
pub const MISSING: &str = "no-such-rust-analyzer";

pub struct Editor {
    pub root: PathBuf,
    input: PipeWriter,
    messages: Receiver<Value>,
    server: Option<JoinHandle<bool>>,
    last_id: i64,
    /// Only a test that fails waits this long.
    pub patience: Duration,
    pub counts_bytes: bool,
    pub capabilities: Value,
    texts: BTreeMap<String, String>,
    /// Every notification so far.
    pub heard: Vec<Value>,
    pub project: Project,
}

impl Editor {
    /// An initialised server with no rust-analyzer.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let mut editor = Self::uninitialized(files);
        editor.initialize(json!({ "rustAnalyzerPath": MISSING }));
        editor
    }

    pub fn uninitialized(files: &[(&str, &str)]) -> Self {
        let project = Project::empty();
        let manifest = "[package]\nname = \"shop\"\n[dependencies]\nfusion = \"0.1\"\n";
        for (name, text) in [("Cargo.toml", manifest)].iter().chain(files) {
            project.write(name, text);
        }
        let ((server_input, input), (output, server_output)) = (pipe().unwrap(), pipe().unwrap());
        let server = thread::spawn(|| {
            fusion_lsp::serve(server_input, server_output, "rust-analyzer".into()).unwrap()
        });
        let (sender, messages) = channel();
        thread::spawn(move || {
            let (mut output, mut header) = (BufReader::new(output), String::new());
            while output.read_line(&mut header).unwrap() > 0 {
                let length: usize = header
                    .trim()
                    .strip_prefix("Content-Length: ")
                    .unwrap()
                    .parse()
                    .unwrap();
                let mut body = vec![0; "\r\n".len() + length];
                output.read_exact(&mut body).unwrap();
                _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        Self {
            root: project.path("").canonicalize().unwrap(),
            input,
            messages,
            server: Some(server),
            last_id: 0,
            patience: Duration::from_secs(60),
            counts_bytes: false,
            capabilities: Value::Null,
            texts: BTreeMap::new(),
            heard: Vec::new(),
            project,
        }
    }

    pub fn initialize(&mut self, settings: Value) {
        let item = json!({ "snippetSupport": true, "labelDetailsSupport": true, "resolveSupport": { "properties": ["additionalTextEdits"] } });
        let capabilities = json!({
            "general": { "positionEncodings": [if self.counts_bytes { "utf-8" } else { "utf-16" }] },
            "textDocument": {
                "completion": { "completionItem": item },
                "hover": { "contentFormat": ["markdown"] },
                "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
                "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
            },
            "workspace": { "workspaceEdit": { "documentChanges": true, "resourceOperations": ["create", "rename", "delete"] } },
            "window": { "workDoneProgress": true },
            "experimental": { "serverStatusNotification": true },
        });
        let params = json!({ "rootUri": self.uri(""), "capabilities": capabilities, "initializationOptions": settings });
        self.capabilities = self.request("initialize", params)["capabilities"].take();
        self.notify("initialized", json!({}));
    }

    pub fn write(&self, name: &str, text: &str) {
        self.project.write(name, text);
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.root.join(name).display().to_string();
        let parts = path
            .trim_end_matches('/')
            .split('/')
            .map(|part| utf8_percent_encode(part, NON_ALPHANUMERIC).to_string());
        format!(
            "file://{}",
            parts.collect::<Vec<_>>().join("/").replace("%2E", ".")
        )
    }

    pub fn name(&self, uri: &Value) -> String {
        let path = percent_decode_str(&uri.as_str().unwrap()["file://".len()..])
            .decode_utf8()
            .unwrap();
        path.replacen(&format!("{}/", self.root.display()), "", 1)
    }

    pub fn text(&self, name: &str) -> String {
        self.texts
            .get(name)
            .cloned()
            .unwrap_or_else(|| fs::read_to_string(self.root.join(name)).unwrap())
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.write_all(bytes).unwrap();
    }

    pub fn send_body(&mut self, body: &[u8]) {
        self.send_bytes(
            &[
                format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(),
                body,
            ]
            .concat(),
        );
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(
            json!({ "jsonrpc": "2.0", "method": method, "params": params })
                .to_string()
                .as_bytes(),
        );
    }

    /// Takes one message, and gives it if it is a response.
    #[track_caller]
    fn receive(&mut self) -> Option<Value> {
        let message = self
            .messages
            .recv_timeout(self.patience)
            .expect("the server says no more");
        match (message.get("id"), message.get("method")) {
            (Some(id), Some(_)) => {
                self.send_body(json!({ "id": id, "result": null }).to_string().as_bytes())
            }
            (None, _) => self.heard.push(message),
            (Some(_), None) => return Some(message),
        }
        None
    }

    #[track_caller]
    pub fn response(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let request =
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params });
        self.send_body(request.to_string().as_bytes());
        loop {
            if let Some(response) = self
                .receive()
                .filter(|response| response["id"] == self.last_id)
            {
                return response;
            }
        }
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        const CONTENT_MODIFIED: i32 = -32801;
        loop {
            let mut response = self.response(method, params.clone());
            if response["error"]["code"] != CONTENT_MODIFIED {
                assert_eq!(response.get("error"), None, "{method} {params}");
                return response["result"].take();
            }
        }
    }

    #[track_caller]
    pub fn wait_for(&mut self, what: &str, is_so: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        while !is_so(self) {
            assert!(
                start.elapsed() < self.patience,
                "waited in vain for {what}: {:#?}",
                self.heard.last()
            );
            self.request(
                "fusion/closingTag",
                json!({ "textDocument": { "uri": "untitled:" } }),
            );
            thread::sleep(Duration::from_millis(20));
        }
    }

    /// Asks again until the answer passes, for what follows a change on disk.
    #[track_caller]
    pub fn eventually(&mut self, what: &str, mut is_so: impl FnMut(&mut Self) -> bool) {
        let start = Instant::now();
        while !is_so(self) {
            assert!(start.elapsed() < self.patience, "waited in vain for {what}");
            thread::sleep(Duration::from_millis(50));
        }
    }

    pub fn notifications(&self, method: &str) -> Vec<&Value> {
        self.heard
            .iter()
            .filter(|it| it["method"] == method)
            .map(|it| &it["params"])
            .collect()
    }

    pub fn position(&self, text: &str, offset: usize) -> Value {
        let line = text[..offset].rsplit('\n').next().unwrap();
        let character = if self.counts_bytes {
            line.len()
        } else {
            line.encode_utf16().count()
        };
        json!({ "line": text[..offset].matches('\n').count(), "character": character })
    }

    #[track_caller]
    pub fn offset(&self, text: &str, position: &Value) -> usize {
        let lines = text
            .split_inclusive('\n')
            .take(position["line"].as_u64().unwrap() as usize);
        let start: usize = lines.map(str::len).sum();
        let mut offsets = (start..=text.len()).filter(|&at| text.is_char_boundary(at));
        offsets
            .find(|&at| self.position(text, at) == *position)
            .unwrap_or_else(|| panic!("{position} is not in {text}"))
    }

    #[track_caller]
    pub fn covered(&self, name: &str, range: &Value) -> String {
        let text = self.text(name);
        text[self.offset(&text, &range["start"])..self.offset(&text, &range["end"])].to_owned()
    }

    /// Gives `name` this text, by one change as small as can be, and gives the caret's place.
    pub fn set(&mut self, name: &str, marked: &str) -> Value {
        let (text, uri) = (marked.replace(CARET, ""), self.uri(name));
        self.last_id += 1;
        match self.texts.insert(name.to_owned(), text.clone()) {
            None => {
                let opened =
                    json!({ "uri": uri, "languageId": "", "version": self.last_id, "text": text });
                self.notify("textDocument/didOpen", json!({ "textDocument": opened }));
            }
            Some(old) if old == text => {}
            Some(old) => {
                let shared = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
                    pairs
                        .take_while(|(a, b)| a == b)
                        .map(|(a, _)| a.len_utf8())
                        .sum()
                };
                let end = shared(&mut old.chars().rev().zip(text.chars().rev()));
                let end = end.min(marked.find(CARET).map_or(end, |caret| text.len() - caret));
                let start = shared(
                    &mut old[..old.len() - end]
                        .chars()
                        .zip(text[..text.len() - end].chars()),
                );
                let range = json!({ "start": self.position(&old, start), "end": self.position(&old, old.len() - end) });
                let changes = json!([{ "range": range, "text": text[start..text.len() - end] }]);
                let changed = json!({ "uri": uri, "version": self.last_id });
                self.notify(
                    "textDocument/didChange",
                    json!({ "textDocument": changed, "contentChanges": changes }),
                );
            }
        }
        let position = self.position(&text, marked.find(CARET).unwrap_or(0));
        json!({ "textDocument": { "uri": uri }, "position": position })
    }

    /// The place of the caret in `marked`, which is a part of the file.
    #[track_caller]
    pub fn at(&mut self, name: &str, marked: &str) -> Value {
        let (text, plain) = (self.text(name), marked.replace(CARET, ""));
        assert!(text.contains(&plain), "`{plain}` is not in {text}");
        self.set(name, &text.replacen(&plain, marked, 1))
    }

    pub fn save(&mut self, name: &str) {
        self.write(name, &self.text(name));
        self.notify(
            "textDocument/didSave",
            json!({ "textDocument": { "uri": self.uri(name) } }),
        );
    }

    pub fn close(&mut self, name: &str) {
        self.texts.remove(name);
        self.notify(
            "textDocument/didClose",
            json!({ "textDocument": { "uri": self.uri(name) } }),
        );
    }

    #[track_caller]
    pub fn ask(&mut self, feature: &str, place: &Value, more: Value) -> Value {
        let mut params = place.clone();
        params
            .as_object_mut()
            .unwrap()
            .extend(more.as_object().cloned().unwrap_or_default());
        self.request(&format!("textDocument/{feature}"), params)
    }

    #[track_caller]
    pub fn completions(&mut self, name: &str, marked: &str) -> Vec<Value> {
        let place = self.set(name, marked);
        list(&self.ask("completion", &place, Value::Null)["items"])
    }

    #[track_caller]
    pub fn labels(&mut self, name: &str, marked: &str) -> Vec<String> {
        strings(&self.completions(name, marked), "label")
    }

    /// The text after the completion `label` is accepted.
    #[track_caller]
    pub fn accept(&mut self, name: &str, marked: &str, label: &str) -> String {
        let items = self.completions(name, marked);
        let item = items.iter().find(|item| item["label"] == label);
        let item = item.unwrap_or_else(|| {
            panic!(
                "no `{label}` at {marked}, only {:?}",
                strings(&items, "label")
            )
        });
        let item = self.request("completionItem/resolve", item.clone());
        self.edited(
            name,
            &[
                vec![item["textEdit"].clone()],
                list(&item["additionalTextEdits"]),
            ]
            .concat(),
        )
    }

    #[track_caller]
    pub fn hover(&mut self, place: &Value) -> String {
        self.ask("hover", place, Value::Null)["contents"]["value"]
            .as_str()
            .unwrap_or_default()
            .to_owned()
    }

    /// Each location as `file:line:text`, sorted.
    #[track_caller]
    pub fn locations(&mut self, feature: &str, place: &Value) -> Vec<String> {
        let found = self.ask(
            feature,
            place,
            json!({ "context": { "includeDeclaration": true } }),
        );
        let describe = |location: &Value| {
            let (name, range) = (self.name(&location["uri"]), &location["range"]);
            format!(
                "{name}:{}:{}",
                range["start"]["line"].as_u64().unwrap() + 1,
                self.covered(&name, range)
            )
        };
        let mut locations: Vec<String> = list(&found).iter().map(describe).collect();
        locations.sort();
        locations
    }

    #[track_caller]
    pub fn edited(&self, name: &str, edits: &[Value]) -> String {
        let mut text = self.text(name);
        let offsets =
            |edit: &Value| ["start", "end"].map(|end| self.offset(&text, &edit["range"][end]));
        let mut edits: Vec<_> = edits
            .iter()
            .map(|edit| (offsets(edit), edit["newText"].as_str().unwrap()))
            .collect();
        edits.sort_by_key(|(range, _)| *range);
        assert!(
            edits.windows(2).all(|pair| pair[0].0[1] <= pair[1].0[0]),
            "edits overlap: {edits:?}"
        );
        edits
            .iter()
            .rev()
            .for_each(|([start, end], new)| text.replace_range(start..end, new));
        text
    }

    /// The new text of each file that a workspace edit changes.
    #[track_caller]
    pub fn changed(&self, edit: &Value) -> BTreeMap<String, String> {
        let by_uri = edit["changes"]
            .as_object()
            .into_iter()
            .flatten()
            .map(|(uri, edits)| (json!(uri), list(edits)));
        let changes = list(&edit["documentChanges"])
            .into_iter()
            .filter(|change| change.get("edits").is_some());
        let changes = changes.map(|change| {
            (
                change["textDocument"]["uri"].clone(),
                list(&change["edits"]),
            )
        });
        by_uri
            .chain(changes)
            .map(|(uri, edits)| (self.name(&uri), self.edited(&self.name(&uri), &edits)))
            .collect()
    }

    #[track_caller]
    pub fn rename(&mut self, place: &Value, new_name: &str) -> BTreeMap<String, String> {
        let edit = self.ask("rename", place, json!({ "newName": new_name }));
        self.changed(&edit)
    }

    /// The code actions at the caret.
    #[track_caller]
    pub fn actions(&mut self, place: &Value) -> Vec<Value> {
        let range = json!({ "start": place["position"], "end": place["position"] });
        let params = json!({ "textDocument": place["textDocument"], "range": range, "context": { "diagnostics": [] } });
        list(&self.request("textDocument/codeAction", params))
    }

    /// The diagnostics of `name` as last published.
    pub fn diagnostics(&self, name: &str) -> Vec<Value> {
        let all = self.notifications("textDocument/publishDiagnostics");
        all.iter()
            .rfind(|it| self.name(&it["uri"]) == name)
            .map_or(Vec::new(), |it| list(&it["diagnostics"]))
    }

    /// Each semantic token as its text and its type.
    pub fn colours(&mut self, name: &str) -> Vec<(String, String)> {
        let params = json!({ "textDocument": { "uri": self.uri(name) } });
        let data = list(&self.request("textDocument/semanticTokens/full", params)["data"]);
        let (mut line, mut column) = (0, 0);
        let colour = |numbers: &[Value]| {
            let number = |index: usize| numbers[index].as_u64().unwrap();
            (line, column) = (
                line + number(0),
                number(1) + if number(0) == 0 { column } else { 0 },
            );
            let [start, end] = [column, column + number(2)]
                .map(|character| json!({ "line": line, "character": character }));
            let kind = &self.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
                [number(3) as usize];
            (
                self.covered(name, &json!({ "start": start, "end": end })),
                kind.as_str().unwrap().to_owned(),
            )
        };
        data.chunks(5).map(colour).collect()
    }

    /// Gives what the server returns.
    pub fn exit(&mut self) -> bool {
        self.notify("exit", Value::Null);
        self.server.take().unwrap().join().unwrap()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        if self
            .server
            .as_ref()
            .is_some_and(|server| !server.is_finished())
        {
            self.exit();
        }
    }
}

pub fn list(value: &Value) -> Vec<Value> {
    value.as_array().cloned().unwrap_or_default()
}

pub fn strings(items: &[Value], key: &str) -> Vec<String> {
    items
        .iter()
        .map(|item| item[key].as_str().unwrap().to_owned())
        .collect()
}

pub fn has(labels: &[String], label: &str) -> bool {
    labels.iter().any(|known| known == label)
}

/// A function with `markup` as its template, as a `.frs` file and as a `.rs` file.
pub fn in_both_forms(markup: &str) -> [(&'static str, String); 2] {
    [
        (
            "src/page.frs",
            format!("fn page() -> Html {{\n    {markup}\n}}\n"),
        ),
        (
            "src/view.rs",
            format!("fn view() -> Html {{\n    html! {{ {markup} }}\n}}\n"),
        ),
    ]
}
