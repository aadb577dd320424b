//! Formats `.frs` files, and the bodies of `html!` in `.rs` files.
//!
//! Markup is laid out here, with line breaks only where they do not change what it renders. Rust
//! goes through rustfmt, with a placeholder for each template in it.
//!
//! This crate is a part of `fusionc`, and has no stable interface of its own.

mod code;
mod config;
mod content;
mod control_flow;
mod doc;
mod element;
mod error;
mod file;
mod islands;
mod layout;
mod printer;
mod proof;
mod rustfmt;
mod skeleton;
mod snippets;

use fusion_parser::Diagnostic;

pub use crate::config::Config;
pub use crate::error::Error;
pub use crate::file::Language;
use crate::proof::Template;

/// rustfmt's layout depends on the size of each template, and theirs on rustfmt's. Two passes
/// nearly always agree.
const MOST_PASSES: usize = 8;

/// Formats `source`. Formatting the result again does not change it.
///
/// # Errors
///
/// Fails if the source has errors or rustfmt cannot be run, and rather than give a result whose
/// templates would render differently.
pub fn format(source: &str, language: Language, config: &Config) -> Result<String, Error> {
    if config.is_disabled {
        return Ok(source.to_owned());
    }
    let first = file::format(source, language, config)?;
    if first.text == source {
        return Ok(first.text);
    }
    // Each result so far, with the places of its templates.
    let mut results: Vec<(String, Vec<Template>)> = Vec::new();
    let mut text = first.text;
    let settled = loop {
        let pass = file::format(&text, language, config).map_err(proof::blame_formatter)?;
        results.push((text, pass.templates));
        text = pass.text;
        match results.iter().position(|result| result.0 == text) {
            Some(repeated) => break repeated,
            None if results.len() == MOST_PASSES => break MOST_PASSES - 1,
            None => {}
        }
    };
    // Where layouts take turns, the same one is chosen from wherever the turns start.
    let turns = results.drain(settled..);
    let (text, templates) = turns.min_by(|a, b| a.0.cmp(&b.0)).unwrap_or_default();
    proof::same_output((source, &first.templates), (&text, &templates))?;
    Ok(text)
}

/// Lays out the templates of generated `source` in the default style, and leaves its Rust as it is.
///
/// # Errors
///
/// Fails if a template has errors. There is then at least one.
pub fn lay_out(source: &str, language: Language) -> Result<String, Vec<Diagnostic>> {
    file::lay_out(source, language)
}
