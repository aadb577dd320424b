//! Marked lines and words.

use std::fmt;
use std::ops::{Range, RangeInclusive};

use regex_lite::Regex;

/// Why a line or a word stands out. Where two overlap, the greater one shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mark {
    Marked,
    Deleted,
    Inserted,
}

impl Mark {
    pub(crate) const ALL: [Self; 3] = [Self::Marked, Self::Deleted, Self::Inserted];

    pub(crate) fn class(self) -> &'static str {
        ["f-marked", "f-del", "f-ins"][self as usize]
    }

    pub(crate) fn element(self) -> &'static str {
        ["mark", "del", "ins"][self as usize]
    }

    pub(crate) fn sign(self) -> Option<char> {
        [None, Some('-'), Some('+')][self as usize]
    }
}

/// The words to mark in each line: a string, or a [regular expression](Self::regex).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    text: String,
    is_regex: bool,
}

impl Pattern {
    /// Marks each match of `regex`, or only its capture groups if it has any.
    ///
    /// # Errors
    ///
    /// If `regex` is not in the syntax of the `regex-lite` crate, which has no look-around.
    pub fn regex(regex: &str) -> Result<Self, InvalidOption> {
        Regex::new(regex).map_err(|cause| InvalidOption::new(regex, cause))?;
        Ok(Self {
            text: regex.to_owned(),
            is_regex: true,
        })
    }

    /// Where the words are in `lines`, each of which comes with its offset.
    pub(crate) fn find<'s>(
        &self,
        lines: impl Iterator<Item = (usize, &'s str)>,
    ) -> Vec<Range<usize>> {
        let regex = self.is_regex.then(|| Regex::new(&self.text).ok()).flatten();
        let mut found = Vec::new();
        for (offset, line) in lines {
            let Some(regex) = &regex else {
                let matches = line.match_indices(&self.text);
                found.extend(matches.map(|(at, word)| offset + at..offset + at + word.len()));
                continue;
            };
            for captures in regex.captures_iter(line) {
                let groups: Vec<_> = (captures.iter().flatten())
                    .filter(|group| !group.is_empty())
                    .map(|group| offset + group.start()..offset + group.end())
                    .collect();
                let skips_whole_match = groups.len() > 1;
                found.extend(groups.into_iter().skip(skips_whole_match.into()));
            }
        }
        found
    }
}

impl From<String> for Pattern {
    fn from(text: String) -> Self {
        let is_regex = false;
        Self { text, is_regex }
    }
}

impl From<&str> for Pattern {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// As in an info string: `"text"` or `/regex/`.
impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let delimiter = if self.is_regex { '/' } else { '"' };
        write!(f, "{delimiter}{}{delimiter}", self.text)
    }
}

/// The error for a malformed option of a fenced block, or a malformed regular expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidOption {
    option: String,
    cause: String,
}

impl InvalidOption {
    pub(crate) fn new(option: &str, cause: impl ToString) -> Self {
        let (option, cause) = (option.to_owned(), cause.to_string());
        Self { option, cause }
    }
}

impl fmt::Display for InvalidOption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`: {}", self.option, self.cause)
    }
}

impl std::error::Error for InvalidOption {}

/// Reads `3` or `7-9`.
///
/// # Errors
///
/// If `text` is neither, gives the reason.
pub fn parse_lines(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(0), _) => Err("the first line is 1"),
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        (Ok(_), Ok(_)) => Err("this range ends before it starts"),
        _ => Err("expected a line or a range of lines, as in 3,7-9"),
    }
}
