//! Formatting, as `fusionc fmt` and `cargo fmt` would do it.

use std::ops::Range;

use fusion_format::{Config, Error, Language, format};
use serde_json::Value;

use crate::map::Map;
use crate::rpc::{self, Outcome};
use crate::syntax;
use crate::text::overlap;
use crate::workspace::Document;

/// The edits that format `document`, or its part `within`. `formatted_rust` is the text after
/// rustfmt, if that has been run.
pub(crate) fn edits(
    document: &Document,
    formatted_rust: Option<String>,
    within: Option<Range<usize>>,
) -> Outcome {
    let text = match formatted(document, formatted_rust) {
        Ok(text) => text,
        // The errors are shown already, and a save should not fail for them.
        Err(Error::Source(_)) => return Ok(Value::Null),
        Err(Error::Rustfmt(cause)) => {
            return Err(rpc::error(
                rpc::REQUEST_FAILED,
                format!("cannot format: {cause}"),
            ));
        }
    };
    let edits = Map::between(&document.text, &text).edits(&text).into_iter();
    let wanted =
        edits.filter(|(range, _)| within.as_ref().is_none_or(|within| overlap(range, within)));
    Ok(wanted
        .map(|(range, new_text)| document.text.edit(range, &new_text))
        .collect())
}

fn formatted(document: &Document, formatted_rust: Option<String>) -> Result<String, Error> {
    let folder = document.path.ancestors().find(|folder| folder.is_dir());
    let config = Config::for_folder(folder.unwrap_or(".".as_ref()))?;
    // Every Rust file is a Fusion file too.
    let text =
        formatted_rust.map_or_else(|| format(&document.text, Language::Fusion, &config), Ok)?;
    match document.language {
        syntax::Language::Fusion => Ok(text),
        syntax::Language::Rust => Ok(format(&text, Language::Rust, &config).unwrap_or(text)),
    }
}
