//! Components as symbols, for when rust-analyzer gives none.

use std::ops::Range;

use serde_json::{Value, json};

use crate::workspace::Document;

/// The protocol's `SymbolKind::Function`.
pub(crate) const FUNCTION: u8 = 12;

pub(crate) fn location(document: &Document, range: Range<usize>) -> Value {
    json!({ "uri": document.uri, "range": document.text.range(range) })
}

/// The components of `document` whose names hold `query`, in any case.
pub(crate) fn components(document: &Document, query: &str) -> Vec<Value> {
    let query = query.to_lowercase();
    let components = document.items().components.iter();
    let wanted = components.filter(|component| component.name.to_lowercase().contains(&query));
    wanted
        .map(|it| json!({ "name": it.name, "kind": FUNCTION, "location": location(document, it.name_range.clone()) }))
        .collect()
}
