//! What a caller may choose about the output.

use std::ops::RangeInclusive;
use std::path::Path;

use crate::fence::Fence;
use crate::marks::Mark;
use crate::reader::Reader;
use crate::{CustomTheme, InvalidOption, Language, Pattern, Syntax, Theme, UnknownName};

/// How to highlight. By default: a `<pre>` element with classes, and no line numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct HighlightOptions {
    pub(crate) reader: Reader,
    pub(crate) theme: Option<Theme>,
    pub(crate) custom_theme: Option<CustomTheme>,
    pub(crate) title: Option<String>,
    pub(crate) line_numbers: bool,
    pub(crate) start_line: Option<usize>,
    pub(crate) link_prefix: Option<String>,
    pub(crate) marked_lines: Vec<(Mark, RangeInclusive<usize>)>,
    pub(crate) marked_words: Vec<(Mark, Pattern)>,
    pub(crate) is_diff: bool,
    pub(crate) has_diagnostics: bool,
    pub(crate) inline_styles: bool,
    pub(crate) page_title: Option<String>,
}

impl HighlightOptions {
    /// The defaults for `language`, which may be a [`Language`] or [`Language::strict`].
    pub fn new(language: impl Into<Syntax>) -> Self {
        Self::with_reader(language.into().into())
    }

    /// The defaults for a language of any kind, by its name or extension: `rust`, `toml`, `py`.
    ///
    /// # Errors
    ///
    /// If there is no such language. Most need the `languages` feature.
    pub fn from_name(language: &str) -> Result<Self, UnknownName> {
        Reader::from_name(language).map(Self::with_reader)
    }

    /// The defaults for the language of a file, by its extension or a name such as `Dockerfile`.
    #[must_use]
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        Reader::from_path(path.as_ref()).map(Self::with_reader)
    }

    /// The language and the options in a fenced block's info string, such as
    /// `rust {2} title="main.rs"`. An unknown language is plain text.
    ///
    /// # Errors
    ///
    /// If an option is malformed. Words that are meant for other tools are ignored.
    pub fn from_fence(info: &str) -> Result<Self, InvalidOption> {
        let fence = Fence::parse(info);
        fence
            .errors
            .into_iter()
            .next()
            .map_or(Ok(fence.options), Err)
    }

    pub(crate) fn with_reader(reader: Reader) -> Self {
        Self {
            reader,
            ..Self::default()
        }
    }

    /// The language, if it is one that Fusion has a lexer for.
    #[must_use]
    pub fn language(&self) -> Option<Language> {
        self.reader.language()
    }

    /// Changes the language to `language`, and keeps the other options.
    #[doc(hidden)]
    pub fn syntax(mut self, language: impl Into<Syntax>) -> Self {
        self.reader = language.into().into();
        self
    }

    /// Sets the colours of a standalone page, of inline styles and of terminal output.
    ///
    /// The default is [`Theme::Light`] for inline styles, and otherwise [`Theme::Auto`].
    pub fn theme(mut self, theme: Theme) -> Self {
        (self.theme, self.custom_theme) = (Some(theme), None);
        self
    }

    /// As [`theme`](Self::theme), with the colours of a VS Code theme.
    pub fn custom_theme(mut self, theme: &CustomTheme) -> Self {
        self.custom_theme = Some(theme.clone());
        self
    }

    /// Shows `title`, such as a file's name, above the code. The block is then in a `<figure>`.
    pub fn title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
        self
    }

    /// Shows line numbers. In HTML they are not text, so they are never copied.
    pub fn line_numbers(mut self, is_on: bool) -> Self {
        self.line_numbers = is_on;
        self
    }

    /// Shows line numbers that start at `number`. Marks still count from 1.
    pub fn start_line(mut self, number: usize) -> Self {
        self.start_line = Some(number);
        self.line_numbers(true)
    }

    /// Shows line numbers that link to their lines. With the prefix `L`, line 7 has the id `L7`.
    pub fn line_links(mut self, id_prefix: impl Into<String>) -> Self {
        self.link_prefix = Some(id_prefix.into());
        self.line_numbers(true)
    }

    /// Makes `lines` stand out, as well as those marked before. The first line is 1.
    pub fn mark(mut self, lines: RangeInclusive<usize>) -> Self {
        self.marked_lines.push((Mark::Marked, lines));
        self
    }

    /// Shows `lines` as inserted, with a `+`.
    pub fn ins(mut self, lines: RangeInclusive<usize>) -> Self {
        self.marked_lines.push((Mark::Inserted, lines));
        self
    }

    /// Shows `lines` as deleted, with a `-`.
    pub fn del(mut self, lines: RangeInclusive<usize>) -> Self {
        self.marked_lines.push((Mark::Deleted, lines));
        self
    }

    /// Makes `words` stand out wherever they are. They may be a string or a [`Pattern`].
    pub fn mark_words(mut self, words: impl Into<Pattern>) -> Self {
        self.marked_words.push((Mark::Marked, words.into()));
        self
    }

    /// Shows `words` as inserted.
    pub fn ins_words(mut self, words: impl Into<Pattern>) -> Self {
        self.marked_words.push((Mark::Inserted, words.into()));
        self
    }

    /// Shows `words` as deleted.
    pub fn del_words(mut self, words: impl Into<Pattern>) -> Self {
        self.marked_words.push((Mark::Deleted, words.into()));
        self
    }

    /// Reads the source as a diff of code in the language: a `+` or `-` that starts a line marks it.
    pub fn diff(mut self, is_on: bool) -> Self {
        self.is_diff = is_on;
        self
    }

    /// Shows the errors and warnings of `fusionc check` in place, for Fusion and Rust.
    pub fn diagnostics(mut self, is_on: bool) -> Self {
        self.has_diagnostics = is_on;
        self
    }

    /// Writes `style` attributes in place of classes, for where there is no style sheet.
    pub fn inline_styles(mut self, is_on: bool) -> Self {
        self.inline_styles = is_on;
        self
    }

    /// Gives a whole page called `title`, with its theme and with lines linked as `#L7`.
    pub fn standalone(mut self, title: impl Into<String>) -> Self {
        self.page_title = Some(title.into());
        self.link_prefix.get_or_insert_with(|| "L".to_owned());
        self.line_numbers(true)
    }
}

impl From<Language> for HighlightOptions {
    fn from(language: Language) -> Self {
        Self::new(language)
    }
}

impl From<Syntax> for HighlightOptions {
    fn from(syntax: Syntax) -> Self {
        Self::new(syntax)
    }
}

impl From<&Self> for HighlightOptions {
    fn from(options: &Self) -> Self {
        options.clone()
    }
}
