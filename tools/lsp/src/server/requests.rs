//! Which code answers which request.

use std::sync::LazyLock;
use std::thread;
use std::time::Instant;

use serde_json::Value;

use super::capabilities::{Greeting, offered};
use super::files::folders_in;
use super::state::{Phase, Reply, Request, Server};
use crate::rpc::{self, INVALID_PARAMS, INVALID_REQUEST, METHOD_NOT_FOUND, NOT_INITIALIZED};
use crate::uri::path_of;
use crate::web::WEB;

fn failure(code: i32, message: impl Into<String>) -> Reply {
    Reply::Now(Err(rpc::error(code, message)))
}

impl Server {
    pub(super) fn request(&mut self, method: String, params: Value) -> Reply {
        match (self.phase, &*method) {
            (Phase::Uninitialized, "initialize") => self.initialize(params),
            (Phase::Uninitialized, _) => failure(NOT_INITIALIZED, "`initialize` must come first"),
            (Phase::ShutDown, _) => failure(INVALID_REQUEST, "the server is shut down"),
            (_, "initialize") => failure(INVALID_REQUEST, "the server is initialised already"),
            (_, "shutdown") => {
                self.stop_analyzer();
                self.phase = Phase::ShutDown;
                Reply::NOTHING
            }
            (_, "completionItem/resolve") => self.resolve_completion(params),
            (_, "codeLens/resolve") => self.resolve_lens(params),
            (_, "codeAction/resolve" | "inlayHint/resolve") => Reply::of(params),
            (_, "workspace/symbol") => self.workspace_symbols(params),
            (_, "workspace/willRenameFiles") => self.prepare_moves(params),
            _ => {
                let uri = params
                    .pointer("/textDocument/uri")
                    .or_else(|| params.pointer("/item/uri"));
                match uri.and_then(|uri| self.document(uri)) {
                    Some(document) => self.document_request(Request {
                        method,
                        params,
                        document,
                    }),
                    None => self.other_request(&method, params),
                }
            }
        }
    }

    fn initialize(&mut self, params: Value) -> Reply {
        thread::spawn(|| _ = LazyLock::force(&WEB));
        let mut roots = folders_in(&params["workspaceFolders"]);
        if roots.is_empty() {
            let root = params["rootUri"]
                .as_str()
                .map(path_of)
                .or_else(|| params["rootPath"].as_str().map(Into::into));
            roots.extend(root.filter(|root| root.is_absolute()));
        }
        self.configure(&params["initializationOptions"]);
        self.greeting = Greeting(params);
        self.workspace.encoding = self.greeting.encoding();
        self.phase = Phase::Serving;
        self.add_roots(roots);
        // Whatever is to be said about it must follow this answer.
        self.analyzer.restart_at = Some(Instant::now());
        Reply::of(offered(self.workspace.encoding))
    }

    fn document_request(&mut self, request: Request) -> Reply {
        let text = &request.document.text;
        let (offset, range) = (
            text.offset(&request.params["position"]),
            text.offsets(&request.params["range"]),
        );
        let whole = 0..text.len();
        let method = request.method.clone();
        match (method.trim_start_matches("textDocument/"), offset, range) {
            ("completion", Some(offset), _) => self.completion(request, offset),
            ("hover", Some(offset), _) => self.hover(request, offset),
            ("signatureHelp", Some(offset), _) => self.signature_help(request, offset),
            ("inlayHint", _, Some(_)) => self.inlay_hints(request),
            ("definition" | "declaration", Some(offset), _) => self.definition(request, offset),
            ("references", Some(offset), _) => self.references(request, offset),
            ("documentHighlight", Some(offset), _) => self.highlights(request, offset),
            ("prepareRename", Some(offset), _) => self.prepare_rename(request, offset),
            ("rename", Some(offset), _) => self.rename(request, offset),
            ("codeAction", _, Some(range)) => self.code_actions(request, range),
            ("codeLens", ..) => self.lenses(request),
            ("formatting", ..) => self.formatting(request, None),
            ("rangeFormatting", _, Some(range)) => self.formatting(request, Some(range)),
            ("onTypeFormatting", Some(offset), _) => self.typed(request, offset),
            ("fusion/closingTag", Some(offset), _) => Self::closing_tag(&request, offset),
            ("linkedEditingRange", Some(offset), _) => Self::linked_names(&request, offset),
            ("foldingRange", ..) => self.folds(request),
            ("selectionRange", ..) => self.selections(request),
            ("documentSymbol", ..) => self.document_symbols(request),
            ("semanticTokens/full" | "semanticTokens/full/delta", ..) => {
                self.colours(request, whole)
            }
            ("semanticTokens/range", _, Some(range)) => self.colours(request, range),
            ("callHierarchy/incomingCalls", ..) => self.incoming_calls(request),
            ("callHierarchy/outgoingCalls", ..) => self.outgoing_calls(request),
            (_, None, _) if request.params.get("position").is_some() => failure(
                INVALID_PARAMS,
                "`position` needs a `line` and a `character`",
            ),
            _ if self.analyzer.peer().is_none() => self.other_request(&method, Value::Null),
            _ => self.forward(request, |_, result| result),
        }
    }

    fn other_request(&mut self, method: &str, params: Value) -> Reply {
        let is_known = [
            "textDocument/",
            "callHierarchy/",
            "experimental/",
            "rust-analyzer/",
            "fusion/",
        ];
        let is_about_source = params["textDocument"]["uri"]
            .as_str()
            .is_none_or(|uri| uri.ends_with(".rs") || uri.ends_with(".toml"));
        if self.analyzer.peer().is_none() && !is_known.iter().any(|start| method.starts_with(start))
        {
            return failure(METHOD_NOT_FOUND, format!("there is no method `{method}`"));
        } else if !is_about_source {
            return Reply::NOTHING;
        }
        self.update_mirror();
        Reply::ask(method, params, |server, outcome| {
            Reply::Now(outcome.map(|result| server.translator(None).for_editor(result)))
        })
    }
}
