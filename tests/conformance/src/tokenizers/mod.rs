//! The tokenizers, against two public suites, rustc's lexer and acorn.

mod css;
mod html;
mod javascript;
mod rust;

use std::fmt::Debug;
use std::path::Path;

use crate::{Result, Score};

pub fn run(data: &Path) -> Result<Vec<Score>> {
    Ok(vec![
        css::score(&data.join("css/tokenizer"))?,
        html::score(&data.join("html5lib"))?,
        rust::score()?,
        javascript::score()?,
    ])
}

/// Names the first item at which two lists differ.
fn compare<T: PartialEq + Debug>(found: &[T], expected: &[T]) -> std::result::Result<(), String> {
    match (0..found.len().max(expected.len())).find(|&at| found.get(at) != expected.get(at)) {
        None => Ok(()),
        Some(at) => Err(format!(
            "found {:?}, expected {:?}",
            found.get(at),
            expected.get(at)
        )),
    }
}

/// The byte offset for each offset in UTF-16 code units, and for the end.
fn byte_offsets(source: &str) -> Vec<usize> {
    source
        .char_indices()
        .flat_map(|(at, c)| std::iter::repeat_n(at, c.len_utf16()))
        .chain([source.len()])
        .collect()
}
