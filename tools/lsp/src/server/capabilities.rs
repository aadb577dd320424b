//! What the editor, this server and rust-analyzer tell each other that they can do.

use serde_json::{Value, json};

use crate::answers::colours;
use crate::rpc::items;
use crate::text::Encoding;

/// What makes rust-analyzer complete.
pub(super) const RUST_TRIGGERS: [&str; 4] = [".", ":", "'", "("];
const MARKUP_TRIGGERS: [&str; 5] = ["<", "/", "\"", "=", "@"];

/// The editor's `InitializeParams`.
#[derive(Default)]
pub(super) struct Greeting(pub Value);

impl Greeting {
    /// Whether the editor has the capability at this JSON pointer.
    pub fn has(&self, capability: &str) -> bool {
        self.0["capabilities"].pointer(capability) == Some(&Value::Bool(true))
    }

    pub fn encoding(&self) -> Encoding {
        let offered = items(&self.0["capabilities"]["general"]["positionEncodings"]).iter();
        let known = |name: &Value| {
            [Encoding::Utf8, Encoding::Utf16]
                .into_iter()
                .find(|it| name == it.name())
        };
        offered.into_iter().find_map(known).unwrap_or_default()
    }

    /// The `InitializeParams` for rust-analyzer.
    pub fn for_analyzer(&self, settings: &Value) -> Value {
        let mut params = self.0.clone();
        let properties =
            "/capabilities/textDocument/completion/completionItem/resolveSupport/properties";
        if let Some(Value::Array(lazy)) = params.pointer_mut(properties) {
            lazy.retain(|property| property != "textEdit" && property != "filterText");
        }
        // Edits must come at once, so that those to generated code can be left out. Diagnostics
        // must be pushed, to be merged. rust-analyzer is to watch files itself.
        for (parent, key) in [
            ("/textDocument/codeAction", "resolveSupport"),
            ("/textDocument/inlayHint", "resolveSupport"),
            ("/textDocument", "diagnostic"),
            ("/textDocument/synchronization", "dynamicRegistration"),
            ("/workspace", "diagnostics"),
            ("/workspace", "didChangeWatchedFiles"),
            ("", "offsetEncoding"),
        ] {
            if let Some(Value::Object(fields)) =
                params.pointer_mut(&format!("/capabilities{parent}"))
            {
                fields.remove(key);
            }
        }
        for (path, value) in [
            ("processId", std::process::id().into()),
            ("initializationOptions", settings.clone()),
            (
                "capabilities/general/positionEncodings",
                json!([self.encoding().name()]),
            ),
            (
                "capabilities/experimental/serverStatusNotification",
                true.into(),
            ),
            ("capabilities/window/workDoneProgress", true.into()),
        ] {
            let field = path.split('/').fold(&mut params, |object, key| {
                if !object.is_object() {
                    *object = json!({});
                }
                &mut object[key]
            });
            *field = value;
        }
        params
    }
}

/// The `InitializeResult`. It cannot wait for rust-analyzer's, which may never come.
pub(super) fn offered(encoding: Encoding) -> Value {
    let moved =
        |glob, kind| json!({ "scheme": "file", "pattern": { "glob": glob, "matches": kind } });
    let mut capabilities = json!({
        "positionEncoding": encoding.name(),
        "textDocumentSync": { "openClose": true, "change": 2, "save": {} },
        "completionProvider": {
            "resolveProvider": true,
            "triggerCharacters": ([&RUST_TRIGGERS[..], &MARKUP_TRIGGERS].concat()),
        },
        "signatureHelpProvider": { "triggerCharacters": ["(", ",", "<"] },
        "renameProvider": { "prepareProvider": true },
        "codeLensProvider": { "resolveProvider": true },
        "documentOnTypeFormattingProvider": { "firstTriggerCharacter": ">", "moreTriggerCharacter": ["/", "=", "."] },
        "semanticTokensProvider": { "legend": colours::legend(), "full": true, "range": true },
        "workspace": {
            "workspaceFolders": { "supported": true, "changeNotifications": true },
            "fileOperations": { "willRename": { "filters": [moved("**/*.{rs,frs}", "file"), moved("**", "folder")] } },
        },
    });
    for feature in [
        "callHierarchy",
        "codeAction",
        "declaration",
        "definition",
        "documentFormatting",
        "documentHighlight",
        "documentRangeFormatting",
        "documentSymbol",
        "foldingRange",
        "hover",
        "implementation",
        "inlayHint",
        "linkedEditingRange",
        "references",
        "selectionRange",
        "typeDefinition",
        "workspaceSymbol",
    ] {
        capabilities[format!("{feature}Provider")] = true.into();
    }
    json!({ "capabilities": capabilities, "serverInfo": { "name": "fusionc", "version": env!("CARGO_PKG_VERSION") } })
}
