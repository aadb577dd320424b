//! What `fusionc lsp` adds to a completion: a key and its completion through the proxy, less the
//! same sent straight to the server behind it.
//!
//! That server is a stand-in that answers at once. rust-analyzer takes 50 ms or more, and varies by
//! more than is to be measured. This program is all three parties, and tells which by its name.

mod connection;

use std::env;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Result, ensure};
use harness::{Table, Target, duration, ratio, scratch};
use serde_json::{Value, json};

use crate::connection::{Connection, read, write};

const PROXY: &str = "proxy";
const STAND_IN: &str = "stand-in";
/// About as many as rust-analyzer offers after `name.` for a `String`.
const ITEMS: usize = 200;
const KEYS: usize = 41;
const LIMIT_SECONDS: f64 = 0.010;

const ROWS: &str = r#"        <h2 class="title">{user.name}</h2>
        @for order in &user.orders {
            <a href=`/orders/${order.id}` class:late={order.is_late}>{order.title}</a>
        }
        <Card title="Address">{user.address}</Card>
"#;
const TYPED: &str = "        <p>{user.";

fn main() -> Result<()> {
    let program = env::current_exe()?;
    match program.file_stem().and_then(|name| name.to_str()) {
        Some(PROXY) => {
            Ok(fusion_lsp::serve(io::stdin(), io::stdout(), copy_named(STAND_IN)?).map(drop)?)
        }
        Some(STAND_IN) => stand_in(),
        _ => measure(&program),
    }
}

fn copy_named(name: &str) -> Result<PathBuf> {
    Ok(scratch("editor")?
        .join(name)
        .with_extension(env::consts::EXE_EXTENSION))
}

fn measure(program: &Path) -> Result<()> {
    let (proxy, stand_in) = (copy_named(PROXY)?, copy_named(STAND_IN)?);
    std::fs::copy(program, &proxy)?;
    std::fs::copy(program, &stand_in)?;
    let table = Table::new(
        "Added to a completion in a half-typed hole by `fusionc lsp`",
        &[
            "file",
            "2,000 lines",
            "target",
            "20,000 lines",
            "ratio",
            "target",
        ],
    );
    for (name, lines_a_function) in [("templates of 20 lines", 20), ("one template", usize::MAX)] {
        if !harness::is_wanted(name) {
            continue;
        }
        let added = |lines: usize| -> Result<f64> {
            let file = file(lines, lines_a_function.min(lines));
            Ok(median_seconds(&proxy, &file)? - median_seconds(&stand_in, &file)?)
        };
        let (small, large) = (added(2_000)?, added(20_000)?);
        let verdict = if small < LIMIT_SECONDS {
            "met"
        } else {
            "**missed**"
        };
        let growth = large / small;
        let cells = [
            duration(small),
            format!("< 10 ms: {verdict}"),
            duration(large),
            ratio(growth),
            Target::AtMost(12.0).verdict(&[growth]),
        ];
        table.row(name, cells);
    }
    Ok(())
}

/// A file, and the line of its last template on which [`TYPED`] stands. There most text is before it.
fn file(lines: usize, lines_a_function: usize) -> (String, usize) {
    let rows = ROWS.repeat(lines_a_function / ROWS.lines().count() - 1);
    let function = |number| {
        format!(
            "pub fn page{number}(user: &User) -> Html {{\n    <section>\n{rows}    </section>\n}}\n\n"
        )
    };
    let mut text: String = (0..lines / lines_a_function).map(function).collect();
    let at = text.rfind("    </section>").unwrap_or_default();
    text.insert_str(at, &format!("{TYPED}\n"));
    let line = text[..at].lines().count();
    (text, line)
}

fn median_seconds(server: &Path, (text, line): &(String, usize)) -> Result<f64> {
    let uri = format!("file://{}/page.frs", scratch("editor")?.display());
    let mut server = Connection::start(server)?;
    server.request("initialize", json!({ "capabilities": {} }))?;
    server.notify(
        "textDocument/didOpen",
        json!({ "textDocument": { "uri": uri, "version": 0, "text": text } }),
    )?;
    let position = |letters: usize| json!({ "line": line, "character": TYPED.len() + letters });
    let place = |letters| json!({ "textDocument": { "uri": uri }, "position": position(letters) });
    let start = Instant::now();
    while server
        .request("textDocument/completion", place(0))?
        .is_null()
    {
        ensure!(
            start.elapsed().as_secs() < 60,
            "the server behind the proxy does not answer"
        );
    }
    let mut times = Vec::new();
    for key in 1..=KEYS {
        // Types a letter and deletes it, in turn.
        let letters = key % 2;
        let change = json!({ "range": { "start": position(0), "end": position(1 - letters) }, "text": "n".repeat(letters) });
        let start = Instant::now();
        server.notify(
            "textDocument/didChange",
            json!({ "textDocument": { "uri": uri, "version": key }, "contentChanges": [change] }),
        )?;
        let list = server.request("textDocument/completion", place(letters))?;
        times.push(start.elapsed().as_secs_f64());
        ensure!(
            list["items"][ITEMS - 1]["textEdit"]["range"]["end"] == position(letters),
            "the completion is misplaced"
        );
        // As between two keys of a typist, the server does the rest of its work.
        server.wait_for_diagnostics(key)?;
    }
    times.sort_by(f64::total_cmp);
    Ok(times[KEYS / 2])
}

fn stand_in() -> Result<()> {
    let (mut input, mut output) = (io::stdin().lock(), io::stdout().lock());
    while let Some(message) = read(&mut input)? {
        let params = &message["params"];
        let item = |number| {
            let edit = json!({ "range": { "start": params["position"], "end": params["position"] }, "newText": format!("method{number}($0)") });
            json!({ "label": format!("method{number}(…)"), "kind": 2, "detail": "fn(&self, usize) -> Option<&str>", "sortText": "7fffffff", "filterText": format!("method{number}"), "insertTextFormat": 2, "textEdit": edit, "data": { "position": params, "hash": number } })
        };
        let result = match message["method"].as_str() {
            Some("exit") => break,
            Some("textDocument/completion") => {
                Value::from_iter([("items", (0..ITEMS).map(item).collect::<Value>())])
            }
            Some("textDocument/didChange") => {
                let mut params = params["textDocument"].clone();
                params["diagnostics"] = json!([]);
                write(
                    &mut output,
                    &json!({ "method": "textDocument/publishDiagnostics", "params": params }),
                )?;
                continue;
            }
            _ => json!({ "capabilities": {} }),
        };
        if let Some(id) = message.get("id") {
            write(
                &mut output,
                &Value::from_iter([("id", id.clone()), ("result", result)]),
            )?;
        }
    }
    Ok(())
}
