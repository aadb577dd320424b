//! Fusion's errors and warnings, and their fixes.

use std::ops::Range;

use fusion_codegen::Diagnostic;
use serde_json::{Value, json};

use crate::text::overlap;
use crate::workspace::Document;

pub(crate) fn diagnostics(document: &Document) -> impl Iterator<Item = Value> {
    document
        .diagnostics()
        .iter()
        .map(|found| diagnostic(document, found))
}

fn diagnostic(document: &Document, found: &Diagnostic) -> Value {
    let help = found.help.as_ref().map(|help| format!("\nhelp: {help}"));
    let mut diagnostic = json!({
        "range": document.text.range(found.span.range()),
        "severity": if found.is_error() { 1 } else { 2 },
        "code": found.name,
        "source": "fusion",
        "message": found.message.clone() + &help.unwrap_or_default(),
    });
    if let Some((span, label)) = &found.related {
        let location = json!({ "uri": document.uri, "range": document.text.range(span.range()) });
        diagnostic["relatedInformation"] = json!([{ "location": location, "message": label }]);
    }
    diagnostic
}

pub(crate) fn fixes(document: &Document, range: &Range<usize>) -> Vec<Value> {
    let here = document
        .diagnostics()
        .iter()
        .filter(|found| overlap(&found.span.range(), range));
    let fix = |found: &Diagnostic| {
        let edits: Value = found
            .fix
            .iter()
            .map(|(span, text)| document.text.edit(span.range(), text))
            .collect();
        json!({
            "title": title(document, found),
            "kind": "quickfix",
            "isPreferred": true,
            "diagnostics": [diagnostic(document, found)],
            "edit": { "changes": { &document.uri: edits } },
        })
    };
    here.filter(|found| !found.fix.is_empty())
        .map(fix)
        .collect()
}

fn title(document: &Document, found: &Diagnostic) -> String {
    const LONGEST_QUOTED: usize = 40;
    let is_short = |text: &str| text.len() <= LONGEST_QUOTED && !text.contains(['\n', '`']);
    match &found.fix[..] {
        [(span, new)] if is_short(new) && is_short(span.of(&document.text)) => {
            match (span.of(&document.text).trim(), new.trim()) {
                ("", new) => format!("Insert `{new}`"),
                (old, "") => format!("Remove `{old}`"),
                (old, new) => format!("Change `{old}` to `{new}`"),
            }
        }
        _ => format!("Fix: {}", found.help.as_ref().unwrap_or(&found.message)),
    }
}
