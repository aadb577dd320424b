//! The info string of a fenced block in Markdown, as Expressive Code and Shiki spell it.

use crate::marks::{Mark, parse_lines};
use crate::reader::{Kind, Reader};
use crate::{HighlightOptions, InvalidOption, Language, Pattern};

const SEPARATORS: [char; 3] = [' ', '\t', ','];

#[cfg_attr(not(feature = "mdbook"), allow(dead_code))]
pub(crate) struct Fence<'i> {
    /// The language as it is written.
    pub language: &'i str,
    pub is_known: bool,
    pub options: HighlightOptions,
    /// Whether any word is an option of ours, well formed or not.
    pub has_options: bool,
    /// The words that are for other tools, such as `no_run`.
    pub other_words: Vec<&'i str>,
    pub errors: Vec<InvalidOption>,
    shows_line_numbers: Option<bool>,
}

/// `key`, `value` or `key=value`.
struct Word<'i> {
    text: &'i str,
    key: &'i str,
    value: Value<'i>,
}

#[derive(Clone, Copy)]
enum Value<'i> {
    None,
    Bare(&'i str),
    /// The opening delimiter, and what is between it and the closing one.
    Delimited(char, &'i str),
    Unclosed(char),
}

/// The language in an info string, and what follows it. Options may stand there alone.
pub(crate) fn split_language(info: &str) -> (&str, &str) {
    let info = info.trim_start_matches(SEPARATORS);
    let end = info.find(|c| SEPARATORS.contains(&c) || "{=\"'".contains(c));
    match info.split_at(end.unwrap_or(info.len())) {
        (_, rest) if rest.starts_with('=') => ("", info),
        parts => parts,
    }
}

impl<'i> Fence<'i> {
    pub(crate) fn parse(info: &'i str) -> Self {
        let (language, mut rest) = split_language(info);
        let reader = Reader::from_name(language);
        let mut fence = Self {
            language,
            is_known: reader.is_ok(),
            options: HighlightOptions::with_reader(reader.unwrap_or(Reader::text(language))),
            has_options: false,
            other_words: Vec::new(),
            errors: Vec::new(),
            shows_line_numbers: None,
        };
        while let Some(word) = next_word(&mut rest) {
            match fence.apply(&word) {
                Ok(false) => fence.other_words.push(word.text),
                Ok(true) => fence.has_options = true,
                Err(cause) => {
                    fence.has_options = true;
                    fence.errors.push(InvalidOption::new(word.text, cause));
                }
            }
        }
        let options = &mut fence.options;
        options.line_numbers = (fence.shows_line_numbers).unwrap_or(options.start_line.is_some());
        let is_checked = matches!(options.language(), Some(Language::Fusion | Language::Rust));
        if options.has_diagnostics && !is_checked {
            let cause = "only `frs` and `rust` blocks are checked";
            fence.errors.push(InvalidOption::new("diagnostics", cause));
        }
        fence
    }

    /// Gives whether `word` is an option of ours.
    fn apply(&mut self, &Word { key, value, .. }: &Word<'i>) -> Result<bool, String> {
        let options = &mut self.options;
        match key.to_ascii_lowercase().as_str() {
            "" | "mark" => self.mark(Mark::Marked, value)?,
            "ins" | "add" => self.mark(Mark::Inserted, value)?,
            "del" | "rem" => self.mark(Mark::Deleted, value)?,
            "title" => options.title = Some(value.text()?),
            "startlinenumber" => options.start_line = Some(value.number()?),
            "showlinenumbers" => {
                // Docusaurus and rehype-pretty-code put the first number here.
                if value.flag().is_err() {
                    options.start_line = Some(value.number()?);
                }
                self.shows_line_numbers = Some(value.flag().unwrap_or(true));
            }
            "lang" if options.reader.kind == Kind::Diff => {
                let reader = Reader::from_name(&value.text()?);
                options.reader = reader.map_err(|error| error.to_string())?;
                options.is_diff = true;
            }
            "usediffsyntax" => options.is_diff = value.flag()?,
            "diagnostics" => options.has_diagnostics = value.flag()?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn mark(&mut self, mark: Mark, value: Value<'_>) -> Result<(), String> {
        let words = match value {
            Value::Delimited('{', list) => {
                for lines in list.split(',') {
                    self.options.marked_lines.push((mark, parse_lines(lines)?));
                }
                return Ok(());
            }
            // A regex to Expressive Code, and plain text to Shiki.
            Value::Delimited('/', text) => Pattern::regex(text).unwrap_or_else(|_| text.into()),
            _ => value.text()?.into(),
        };
        self.options.marked_words.push((mark, words));
        Ok(())
    }
}

impl Value<'_> {
    fn text(self) -> Result<String, String> {
        match self {
            Self::None => Err("expected `=` and a value".to_owned()),
            Self::Unclosed(opener) => Err(format!("this `{opener}` is not closed")),
            Self::Bare(text) => Ok(text.to_owned()),
            Self::Delimited(opener, text) => {
                Ok(text.replace(&format!("\\{opener}"), &opener.to_string()))
            }
        }
    }

    fn number(self) -> Result<usize, String> {
        let number = self.text()?.trim().parse();
        number.map_err(|_| "expected a line number".to_owned())
    }

    fn flag(self) -> Result<bool, String> {
        match self {
            Self::None => Ok(true),
            _ => (self.text()?.parse()).map_err(|_| "expected `true` or `false`".to_owned()),
        }
    }
}

fn next_word<'i>(rest: &mut &'i str) -> Option<Word<'i>> {
    let text = rest.trim_start_matches(SEPARATORS);
    let bare_len = |text: &str| text.find(SEPARATORS).unwrap_or(text.len());
    let key_len = match text.chars().next()? {
        '"' | '\'' | '/' => 0,
        _ => text[..bare_len(text)]
            .find(['=', '{'])
            .unwrap_or(bare_len(text)),
    };
    let (key, after_key) = text.split_at(key_len);
    let written = after_key.strip_prefix('=').unwrap_or(after_key);
    let (value, len) = match written.chars().next() {
        Some(opener @ ('"' | '\'' | '/' | '{')) => match closer(written, opener) {
            Some(at) => (Value::Delimited(opener, &written[1..at]), at + 1),
            None if opener == '/' && !key.is_empty() => (
                Value::Bare(&written[..bare_len(written)]),
                bare_len(written),
            ),
            None => (Value::Unclosed(opener), bare_len(written)),
        },
        _ if bare_len(written) == 0 => (Value::None, 0),
        _ => (
            Value::Bare(&written[..bare_len(written)]),
            bare_len(written),
        ),
    };
    *rest = &written[len..];
    let text = &text[..text.len() - rest.len()];
    Some(Word { text, key, value })
}

/// The offset of what closes the `opener` that `text` starts with.
///
/// Markdown has already taken the backslash from `\"` and `\/`, so only one that ends a word closes.
fn closer(text: &str, opener: char) -> Option<usize> {
    if opener == '{' {
        return text.find('}');
    }
    let mut offsets = text.match_indices(opener).skip(1).map(|(at, _)| at);
    offsets.find(|&at| {
        text[at + 1..]
            .chars()
            .next()
            .is_none_or(|c| SEPARATORS.contains(&c))
    })
}
