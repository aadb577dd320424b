//! Bad messages, positions, and a rust-analyzer that is missing, silent or dying.

use serde_json::{Value, json};

use crate::editor::{Editor, MISSING, has};

const PAGE: &str = "use a::B;\r\n/// é\r\n#[component]\r\nfn Card(t: &str) -> Html {\r\n<p style=\"top:0\" {t}>😀{t}<Card t=`é${t}`/>@if t { <ui::B<3>/> }</p>\r\n}\r\nfn b() { html! { <a href=@\"/${t}\">x</a> } }";

const FEATURES: [&str; 23] = [
    "completion",
    "hover",
    "signatureHelp",
    "inlayHint",
    "definition",
    "references",
    "documentHighlight",
    "prepareRename",
    "rename",
    "codeAction",
    "codeLens",
    "onTypeFormatting",
    "linkedEditingRange",
    "foldingRange",
    "selectionRange",
    "documentSymbol",
    "semanticTokens/full",
    "semanticTokens/range",
    "typeDefinition",
    "implementation",
    "declaration",
    "prepareCallHierarchy",
    "unheardOf",
];
const INTERNAL_ERROR: i32 = -32603;

fn still_serves(editor: &mut Editor) {
    assert!(has(
        &editor.labels("src/alive.frs", "fn a() { <di‸ }"),
        "div"
    ));
}

#[test]
fn follows_the_life_cycle() {
    let mut editor = Editor::uninitialized(&[]);
    assert_eq!(
        editor.response("textDocument/hover", json!({}))["error"]["code"],
        -32002
    );
    editor.initialize(json!({ "rustAnalyzerPath": MISSING }));
    assert_eq!(
        editor.response("initialize", json!({}))["error"]["code"],
        -32600
    );
    assert_eq!(
        editor.response("unheard/of", json!({}))["error"]["code"],
        -32601
    );
    editor.request("shutdown", Value::Null);
    assert_eq!(
        editor.response("textDocument/hover", json!({}))["error"]["code"],
        -32600
    );
    assert!(editor.exit());
    assert!(!Editor::with(&[]).exit());
}

#[test]
fn outlives_what_is_no_message() {
    let mut editor = Editor::with(&[]);
    let deep = "[".repeat(100_000);
    for body in [
        &b""[..],
        b"{",
        b"[]",
        b"7",
        b"{}",
        b"\xff\xfe",
        b"{\"id\":{},\"method\":7}",
        b"{\"id\":0,\"result\":1}",
        deep.as_bytes(),
    ] {
        editor.send_body(body);
        still_serves(&mut editor);
    }
    for bytes in [
        "junk\r\n\r\n",
        "Content-Length: x\r\n\r\n{}",
        "Content-Length: 99999999999999999999\r\n\r\n",
        "Content-Length: 1\r\n\r\n{\"a\":1}",
    ] {
        editor.send_bytes(bytes.as_bytes());
        still_serves(&mut editor);
    }
}

#[test]
fn outlives_parameters_of_any_shape() {
    let mut editor = Editor::with(&[]);
    let document = editor.set("src/page.frs", PAGE)["textDocument"].clone();
    let far = json!({ "line": u64::MAX, "character": 1e300 });
    let odd = [
        json!(null),
        json!(7),
        json!("x"),
        json!([1]),
        json!({}),
        json!({ "line": -1, "character": -1 }),
        far,
    ];
    for value in &odd {
        let range = json!({ "start": value, "end": { "line": 0, "character": 0 } });
        let origin = json!({ "line": 3, "character": 4 });
        let shapes = [
            value.clone(),
            json!({ "textDocument": value, "data": value, "files": [value], "event": value, "settings": value }),
            json!({ "textDocument": document, "position": origin, "range": range, "context": value, "newName": value }),
            json!({ "textDocument": document, "position": value, "positions": [value], "range": value }),
        ];
        for params in shapes {
            let others = [
                "completionItem/resolve",
                "codeLens/resolve",
                "workspace/symbol",
                "workspace/willRenameFiles",
            ];
            for method in FEATURES
                .map(|it| format!("textDocument/{it}"))
                .into_iter()
                .chain(others.map(String::from))
            {
                assert_ne!(
                    editor.response(&method, params.clone())["error"]["code"],
                    INTERNAL_ERROR,
                    "{method} {params}"
                );
            }
            for method in [
                "textDocument/didOpen",
                "textDocument/didSave",
                "workspace/didChangeConfiguration",
                "$/cancelRequest",
            ] {
                editor.notify(method, params.clone());
            }
        }
        let changes =
            json!([value, { "range": range, "text": "x" }, { "range": value, "text": value }]);
        editor.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
    }
    still_serves(&mut editor);
}

#[test]
fn answers_at_each_character_of_a_file_as_it_is_typed() {
    let mut editor = Editor::with(&[]);
    for name in ["src/page.frs", "src/view.rs"] {
        for (at, _) in PAGE
            .char_indices()
            .filter(|(at, _)| !PAGE[..*at].ends_with('\r'))
        {
            for rest in ["", &PAGE[at..]] {
                let mut params = editor.set(name, &format!("{}‸{rest}", &PAGE[..at]));
                params["range"] = json!({ "start": params["position"], "end": params["position"] });
                params["positions"] = json!([params["position"]]);
                params["newName"] = json!("New");
                for feature in FEATURES {
                    let response =
                        editor.response(&format!("textDocument/{feature}"), params.clone());
                    assert_ne!(
                        response["error"]["code"],
                        INTERNAL_ERROR,
                        "{feature} after {}",
                        &PAGE[..at]
                    );
                }
            }
        }
    }
}

#[test]
fn half_of_a_surrogate_pair_takes_its_column() {
    let mut editor = Editor::with(&[]);
    let uri = editor.uri("src/page.frs");
    let opened = format!(
        r#"{{"uri":"{uri}","version":1,"text":"fn a() {{ <p>\ud83d \\ud83d \ud83d\ude00<nav/></p> }}"}}"#
    );
    editor.send_body(
        format!(r#"{{"method":"textDocument/didOpen","params":{{"textDocument":{opened}}}}}"#)
            .as_bytes(),
    );
    let place =
        json!({ "textDocument": { "uri": uri }, "position": { "line": 0, "character": 25 } });
    assert_eq!(
        editor.ask("hover", &place, Value::Null)["range"]["start"]["character"],
        24
    );
}

#[test]
fn positions_are_right_in_both_encodings() {
    for (counts_bytes, name, column) in [(false, "utf-16", 8), (true, "utf-8", 11)] {
        let mut editor = Editor::uninitialized(&[]);
        editor.counts_bytes = counts_bytes;
        editor.initialize(json!({ "rustAnalyzerPath": MISSING }));
        assert_eq!(editor.capabilities["positionEncoding"], name);
        editor.set("src/page.frs", "fn a() {\r\n<p>é😀 </p>\r\n}");
        let place = editor.set("src/page.frs", "fn a() {\r\n<p>é😀 <n‸av/></p>\r\n}");
        assert_eq!(
            editor.ask("hover", &place, Value::Null)["range"]["start"],
            json!({ "line": 1, "character": column })
        );
    }
}

#[test]
fn says_once_that_rust_analyzer_is_missing() {
    let mut editor = Editor::with(&[]);
    editor.set("src/page.frs", "fn a() {}");
    editor.wait_for("a message", |editor| {
        !editor.notifications("window/showMessage").is_empty()
    });
    editor.save("src/page.frs");
    still_serves(&mut editor);
    let [message] = editor.notifications("window/showMessage")[..] else {
        panic!()
    };
    assert!(
        message["message"]
            .as_str()
            .unwrap()
            .contains("rustup component add rust-analyzer")
    );
}

#[cfg(unix)]
mod stand_ins {
    use std::os::unix::fs::PermissionsExt;

    use super::*;

    /// Answers `initialize`, and notes each start in a file.
    const GREET: &str = r#"read -r header
echo started >>starts
body='{"id":"initialize","result":{"capabilities":{}}}'
printf 'Content-Length: %d\r\n\r\n%s' ${#body} "$body"
"#;

    fn editor_with(script: &str) -> Editor {
        let mut editor = uninitialized_with(script);
        editor.initialize(json!({ "rustAnalyzerPath": "./analyzer" }));
        editor
    }

    fn uninitialized_with(script: &str) -> Editor {
        let editor = Editor::uninitialized(&[]);
        // A file that this process has open for writing, as a fork may have, cannot be run.
        let status = std::process::Command::new("sh")
            .args(["-c", "printf '#!/bin/sh\\n%s' \"$0\" >analyzer", script])
            .current_dir(&editor.root)
            .status();
        assert!(status.unwrap().success());
        std::fs::set_permissions(
            editor.root.join("analyzer"),
            PermissionsExt::from_mode(0o755),
        )
        .unwrap();
        editor
    }

    fn starts(editor: &Editor) -> usize {
        std::fs::read_to_string(editor.root.join("starts"))
            .map_or(0, |starts| starts.lines().count())
    }

    #[test]
    fn rustups_stub_counts_as_missing() {
        let mut editor = editor_with("echo \"error: Unknown binary 'rust-analyzer'\" >&2; exit 1");
        editor.wait_for("a message", |editor| {
            !editor.notifications("window/showMessage").is_empty()
        });
        assert!(
            editor.notifications("window/showMessage")[0]
                .to_string()
                .contains("rustup component add")
        );
        still_serves(&mut editor);
    }

    #[test]
    fn early_settings_reach_it_and_its_warnings_reach_the_user() {
        let says = |body: Value| {
            let body = body.to_string();
            format!(
                "printf 'Content-Length: {}\\r\\n\\r\\n%s' '{body}'\n",
                body.len()
            )
        };
        let status =
            json!({ "health": "warning", "quiescent": true, "message": "A build script failed." });
        let mut editor = uninitialized_with(&format!(
            "until [ -e ready ]; do sleep 0.05; done\n{GREET}{}{}exec cat 3>&1 >heard",
            says(
                json!({ "id": 1, "method": "workspace/configuration", "params": { "items": [] } })
            ),
            says(json!({ "method": "experimental/serverStatus", "params": status })),
        ));
        let greeting = json!({
            "rootUri": editor.uri(""),
            "capabilities": { "workspace": { "configuration": true } },
            "initializationOptions": { "rustAnalyzerPath": "./analyzer" },
        });
        editor.request("initialize", greeting);
        still_serves(&mut editor);
        let settings = json!({ "fusion": { "rust-analyzer": { "checkOnSave": false } } });
        editor.notify(
            "workspace/didChangeConfiguration",
            json!({ "settings": settings }),
        );
        still_serves(&mut editor);
        editor.write("ready", "");
        editor.wait_for("the settings and the warning", |editor| {
            let heard = std::fs::read_to_string(editor.root.join("heard")).unwrap_or_default();
            let mut shown = editor.notifications("window/showMessage").into_iter();
            heard.contains("workspace/didChangeConfiguration")
                && heard.contains(r#"[{"checkOnSave":false}]"#)
                && shown.any(|it| it["message"] == "rust-analyzer: A build script failed.")
        });
    }

    #[test]
    fn one_that_never_answers_delays_nothing() {
        let mut editor = editor_with(&format!("{GREET}exec cat 3>&1 >/dev/null"));
        editor.wait_for("its start", |editor| starts(editor) == 1);
        still_serves(&mut editor);
        let place = editor.set(
            "src/view.rs",
            "#[component]\nfn A‸() -> Html {\nhtml! { <A/> }\n}",
        );
        assert_eq!(editor.locations("references", &place).len(), 2);
        assert_eq!(editor.rename(&place, "B").len(), 1);
        assert_eq!(
            editor.ask("foldingRange", &place, Value::Null)[0]["startLine"],
            1
        );
    }

    #[test]
    fn one_that_dies_is_restarted_and_leaves_no_request_waiting() {
        let mut editor = editor_with(&format!(
            "{GREET}until dd bs=65536 count=1 2>/dev/null | grep -q /hover; do :; done"
        ));
        let place = editor.set("src/page.frs", "fn a‸() {}");
        editor.eventually("a third start", |editor| {
            editor.hover(&place).is_empty() && starts(editor) >= 3
        });
        let [message] = editor.notifications("window/showMessage")[..] else {
            panic!()
        };
        assert!(message["message"].as_str().unwrap().contains("restarted"));
        still_serves(&mut editor);
    }
}
