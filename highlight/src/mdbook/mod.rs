//! A preprocessor for mdBook 0.4 and 0.5.

mod block;
mod style;

use std::fmt;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use serde_json::Value;

use self::block::Block;
use crate::fence::Fence;

/// Whether the preprocessor should run for mdBook's renderer of this name.
///
/// Other renderers need the fences as they were written.
#[must_use]
pub fn supports(renderer: &str) -> bool {
    matches!(renderer, "html" | "test")
}

/// Takes the JSON that mdBook sends, and gives that of the book with its code highlighted.
///
/// Calls `warn` for each option of a block that is malformed or has no effect.
///
/// # Errors
///
/// If `input` is not what mdBook sends, or `book.toml` names a theme that cannot be read.
pub fn preprocess(input: &str, mut warn: impl FnMut(String)) -> Result<String, Error> {
    let (context, mut book): (Value, Value) =
        serde_json::from_str(input).map_err(|error| Error::Input(error.to_string()))?;
    if !book.is_object() {
        return Err(Error::Input("the second item is not a book".to_owned()));
    }
    let style = format!("<style>{}</style>", style::style_sheet(&context)?);
    // mdBook 0.4 says `sections`.
    let mut lists: Vec<&mut Value> = (book.as_object_mut().into_iter().flatten())
        .filter_map(|(key, list)| matches!(key.as_str(), "items" | "sections").then_some(list))
        .collect();
    while let Some(list) = lists.pop() {
        let items = list.as_array_mut().into_iter().flatten();
        for chapter in items.filter_map(|item| item.get_mut("Chapter")?.as_object_mut()) {
            let path = chapter.get("source_path").and_then(Value::as_str);
            let path = path.unwrap_or_default().to_owned();
            if let Some(Value::String(text)) = chapter.get_mut("content") {
                let warn = |line, warning| warn(format!("{path}:{line}: {warning}"));
                *text = match context["renderer"].as_str() {
                    Some("test") => without_options(text),
                    _ => highlighted(text, &context["config"], &style, warn),
                };
            }
            lists.extend(chapter.get_mut("sub_items"));
        }
    }
    Ok(book.to_string())
}

/// Why a book could not be preprocessed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The input is not what mdBook sends, for this reason.
    Input(String),
    /// A setting in `book.toml` is wrong.
    Setting {
        /// Its name under `preprocessor.fusion`.
        key: &'static str,
        /// What is wrong with it.
        cause: String,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(cause) => write!(f, "expected mdBook's `[context, book]` as JSON: {cause}"),
            Self::Setting { key, cause } => {
                write!(f, "book.toml: preprocessor.fusion.{key}: {cause}")
            }
        }
    }
}

impl std::error::Error for Error {}

/// Replaces each fenced block in a known language with HTML, the first one with `style` too.
fn highlighted(
    markdown: &str,
    config: &Value,
    mut style: &str,
    mut warn: impl FnMut(usize, String),
) -> String {
    edit_fences(markdown, |fence, code, place| {
        let (html, warnings) = Block::new(fence, code, config)?.render();
        for warning in warnings {
            warn(markdown[..place.start].matches('\n').count() + 1, warning);
        }
        // Markdown would read on after a line that starts with `<figure>`, but not after a comment.
        let start = match std::mem::take(&mut style) {
            "" if fence.options.title.is_some() => "<!-- -->",
            style => style,
        };
        // On one line, it needs none of the prefixes of the lists and quotes around it.
        Some((place, start.to_owned() + &html.replace('\n', "&#10;")))
    })
}

/// Takes our options from each info string, since rustdoc skips a block that has them.
fn without_options(markdown: &str) -> String {
    edit_fences(markdown, |fence, _, place| {
        let first_line = markdown[place.clone()].lines().next()?;
        let info = first_line.trim_start().trim_start_matches(['`', '~']);
        let end = place.start + first_line.len();
        // rustdoc takes a block with no language for Rust.
        let language = if fence.language.is_empty() {
            "text"
        } else {
            fence.language
        };
        let words = [&[language], &fence.other_words[..]].concat();
        fence
            .has_options
            .then(|| (end - info.len()..end, words.join(",")))
    })
}

/// Calls `edit` with each fenced block, its code and its place, for a part of it to replace.
fn edit_fences(
    markdown: &str,
    mut edit: impl FnMut(&Fence<'_>, &str, Range<usize>) -> Option<(Range<usize>, String)>,
) -> String {
    // Of mdBook's extensions, these hold blocks.
    let options = Options::ENABLE_FOOTNOTES | Options::ENABLE_DEFINITION_LIST;
    let mut events = Parser::new_ext(markdown, options).into_offset_iter();
    let (mut output, mut copied) = (String::with_capacity(markdown.len()), 0);
    while let Some((event, place)) = events.next() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else {
            continue;
        };
        let mut code = String::new();
        for (event, _) in events.by_ref() {
            let Event::Text(text) = event else { break };
            code += &text;
        }
        let place = place.start..place.start + markdown[place].trim_end().len();
        if let Some((part, replacement)) = edit(&Fence::parse(&info), &code, place) {
            output += &markdown[copied..part.start];
            output += &replacement;
            copied = part.end;
        }
    }
    output + &markdown[copied..]
}
