//! Selectors: their syntax, and the mistakes in it.

pub(crate) mod dialect;
mod later_siblings;
mod mistakes;
mod siblings;

use std::fmt;
use std::ops::Range;

use selectors::SelectorList;
use selectors::parser::{ParseRelative, SelectorParseError};

use dialect::{Dialect, Parser};

/// A parsed list of selectors.
#[derive(Clone, Debug)]
pub struct Selector {
    text: Box<str>,
    /// `None` matches nothing.
    list: Option<SelectorList<Dialect>>,
}

impl Selector {
    /// Parses `text`.
    ///
    /// # Errors
    ///
    /// Gives the first mistake in it.
    pub fn parse(text: &str) -> Result<Self, SelectorError> {
        mistakes::check_limits(text)?;
        let list = parse_list(text).map_err(|error| mistakes::first(text, &error))?;
        Ok(Self {
            text: text.into(),
            list: Some(without_siblings(text).unwrap_or(list)),
        })
    }

    /// Parses `text`, or if it has a mistake, gives a selector that matches nothing.
    #[must_use]
    pub fn parse_or_nothing(text: &str) -> Self {
        let list = mistakes::check_limits(text)
            .ok()
            .and_then(|()| parse_list(text).ok());
        Self {
            text: text.into(),
            list: list.map(|list| without_siblings(text).unwrap_or(list)),
        }
    }

    /// The text that it was parsed from.
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The selectors between the commas.
    #[cfg_attr(not(feature = "tree"), expect(dead_code))]
    pub(crate) fn alternatives(&self) -> &[selectors::parser::Selector<Dialect>] {
        self.list.as_ref().map_or(&[], SelectorList::slice)
    }
}

fn parse_list(text: &str) -> Result<SelectorList<Dialect>, SelectorParseError> {
    parse_with(text, &[])
}

fn parse_with(
    text: &str,
    earlier: &[SelectorList<Dialect>],
) -> Result<SelectorList<Dialect>, SelectorParseError> {
    SelectorList::parse(
        &Parser { earlier },
        &mut cssparser::Parser::new(text),
        ParseRelative::No,
    )
}

/// The valid `text` as [`siblings`] and [`later_siblings`] rewrite it, unless it has no `~` or cannot be rewritten.
fn without_siblings(text: &str) -> Option<SelectorList<Dialect>> {
    let mut earlier = Vec::new();
    let mut number = |part: &str| {
        let list = parse_split(part, &mut earlier)?;
        earlier.push(list);
        Some(earlier.len() - 1)
    };
    let rewritten = text
        .contains('~')
        .then(|| later_siblings::rewrite(text, &mut number))??;
    parse_split(&rewritten, &mut earlier)
}

fn parse_split(
    text: &str,
    earlier: &mut Vec<SelectorList<Dialect>>,
) -> Option<SelectorList<Dialect>> {
    let (rest, parts) = siblings::split(text, earlier.len())?;
    for part in parts {
        earlier.push(parse_with(&part, earlier).ok()?);
    }
    parse_with(&rest, earlier).ok()
}

/// A mistake in the text of a selector.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SelectorError {
    message: String,
    range: Range<usize>,
    help: Option<&'static str>,
}

impl SelectorError {
    /// What is wrong.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where it is wrong, in bytes from the start of the selector.
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// What to write instead, where that is known.
    #[must_use]
    pub fn help(&self) -> Option<&str> {
        self.help
    }
}

impl fmt::Display for SelectorError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (at byte {})", self.message, self.range.start)
    }
}

impl std::error::Error for SelectorError {}
