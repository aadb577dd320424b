//! A preprocessor for mdBook 0.4 and 0.5.

mod block;

use std::fmt;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use serde_json::Value;

use self::block::Block;
use crate::{Theme, UnknownName};

/// Whether the preprocessor should run for mdBook's renderer of this name.
///
/// Other renderers, `mdbook test` among them, need the fences as they were written.
#[must_use]
pub fn supports(renderer: &str) -> bool {
    renderer == "html"
}

/// Takes the JSON that mdBook sends, and gives that of the book with its code highlighted.
///
/// # Errors
///
/// If `input` is not what mdBook sends, or `book.toml` names a theme that does not exist.
pub fn preprocess(input: &str) -> Result<String, Error> {
    let (context, mut book): (Value, Value) =
        serde_json::from_str(input).map_err(|error| Error::Input(error.to_string()))?;
    if !book.is_object() {
        return Err(Error::Input("the second item is not a book".to_owned()));
    }
    let config = &context["config"];
    let style = format!("<style>{}</style>", style_sheet(theme(config)?));
    // mdBook 0.4 says `sections`.
    let mut lists: Vec<&mut Value> = (book.as_object_mut().into_iter().flatten())
        .filter_map(|(key, list)| matches!(key.as_str(), "items" | "sections").then_some(list))
        .collect();
    while let Some(list) = lists.pop() {
        let items = list.as_array_mut().into_iter().flatten();
        for chapter in items.filter_map(|item| item.get_mut("Chapter")?.as_object_mut()) {
            for (key, value) in chapter {
                match (key.as_str(), value) {
                    ("content", Value::String(text)) => {
                        *text = replace_fences(text, config, &style)
                    }
                    ("sub_items", list) => lists.push(list),
                    _ => {}
                }
            }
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
    /// `book.toml` names a theme that does not exist.
    Theme(UnknownName),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(cause) => write!(f, "expected mdBook's `[context, book]` as JSON: {cause}"),
            Self::Theme(cause) => write!(f, "book.toml: preprocessor.fusion.theme: {cause}"),
        }
    }
}

impl std::error::Error for Error {}

fn theme(config: &Value) -> Result<Theme, Error> {
    match &config["preprocessor"]["fusion"]["theme"] {
        Value::Null => Ok(Theme::Auto),
        Value::String(name) => name.parse(),
        other => other.to_string().parse(),
    }
    .map_err(Error::Theme)
}

/// The colours, on one line. `Auto` follows the theme that the reader picks in the book.
fn style_sheet(theme: Theme) -> String {
    let colours = match theme {
        Theme::Light | Theme::Dark => theme.colour_rules(".fusion"),
        Theme::Auto => {
            Theme::Light.colour_rules(".fusion")
                + &Theme::Dark.colour_rules(":is(.coal, .navy, .ayu) .fusion")
        }
    };
    let code = ".fusion > code { overflow-x: auto; color: inherit; background: none }";
    colours.replace('\n', " ") + code
}

/// Replaces each fenced block in a known language with HTML, the first one with `style` too.
fn replace_fences(markdown: &str, config: &Value, mut style: &str) -> String {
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
        if let Some(block) = Block::new(&info, &code, config) {
            output += &markdown[copied..place.start];
            output += std::mem::take(&mut style);
            // On one line, it needs none of the prefixes of the lists and quotes around it.
            output += &block.html().replace('\n', "&#10;");
            copied = place.start + markdown[place].trim_end().len();
        }
    }
    output + &markdown[copied..]
}
