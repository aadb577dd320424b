//! What a caller may choose about the output.

use std::ops::RangeInclusive;

use crate::{Language, Syntax, Theme};

/// How to highlight. By default: a `<pre>` element with classes, and no line numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct HighlightOptions {
    pub(crate) syntax: Syntax,
    pub(crate) theme: Option<Theme>,
    pub(crate) line_numbers: bool,
    pub(crate) link_prefix: Option<String>,
    pub(crate) marks: Vec<RangeInclusive<usize>>,
    pub(crate) inline_styles: bool,
    pub(crate) page_title: Option<String>,
}

impl HighlightOptions {
    /// The defaults for `language`, which may be a [`Language`] or [`Language::strict`].
    pub fn new(language: impl Into<Syntax>) -> Self {
        Self {
            syntax: language.into(),
            ..Self::default()
        }
    }

    /// Sets the colours of a standalone page, of inline styles and of terminal output.
    ///
    /// The default is [`Theme::Light`] for inline styles, and otherwise [`Theme::Auto`].
    pub fn theme(mut self, theme: Theme) -> Self {
        self.theme = Some(theme);
        self
    }

    /// Shows line numbers. In HTML they are not text, so they are never copied.
    pub fn line_numbers(mut self, is_on: bool) -> Self {
        self.line_numbers = is_on;
        self
    }

    /// Shows line numbers that link to their lines. With the prefix `L`, line 7 has the id `L7`.
    pub fn line_links(mut self, id_prefix: impl Into<String>) -> Self {
        self.link_prefix = Some(id_prefix.into());
        self.line_numbers(true)
    }

    /// Makes `lines` stand out, as well as those marked before. The first line is 1.
    pub fn mark(mut self, lines: RangeInclusive<usize>) -> Self {
        self.marks.push(lines);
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
