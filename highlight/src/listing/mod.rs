//! A source with all that is shown in it: what HTML and terminal output have in common.

mod diagnostics;
mod diff;
mod lines;
mod session;

use std::ops::Range;

pub(crate) use self::diagnostics::{Level, Message};
pub(crate) use self::lines::{Line, LineWriter};
use crate::HighlightOptions;
use crate::marks::Mark;
use crate::reader::Kind;
use crate::role::Role;

pub(crate) struct Listing<'a> {
    pub source: &'a str,
    pub options: &'a HighlightOptions,
    /// One for each line of a diff or a session; else none.
    parts: Vec<LineParts>,
    /// One for each byte, if any word is marked or underlined; else none.
    decorations: Vec<Decoration>,
    /// In source order.
    messages: Vec<Message>,
    /// For each line, whether the reader has to ask to see it. It then has no number and no mark.
    pub hidden: Vec<bool>,
}

/// A line of a diff or a session.
#[derive(Clone)]
struct LineParts {
    /// A sign or a prompt, which is not to be copied.
    prefix: Range<usize>,
    /// The end of the line, after its line break.
    end: usize,
    /// The role of all that follows the prefix, if that is not code.
    role: Option<Role>,
    mark: Option<Mark>,
}

/// What is drawn around a piece of text, whatever its roles.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Decoration {
    pub mark: Option<Mark>,
    pub underline: Option<Level>,
}

impl<'a> Listing<'a> {
    pub(crate) fn new(source: &'a str, options: &'a HighlightOptions) -> Self {
        let mut listing = Self {
            source,
            options,
            parts: Vec::new(),
            decorations: Vec::new(),
            messages: Vec::new(),
            hidden: Vec::new(),
        };
        if listing.is_diff() {
            listing.parts = diff::parts(source, options.reader.kind != Kind::Diff);
        } else if options.reader.is_session(source) {
            listing.parts = session::parts(source);
        }
        for (mark, pattern) in &options.marked_words {
            for word in pattern.find(listing.texts()) {
                listing.decorate(word, |it| it.mark = it.mark.max(Some(*mark)));
            }
        }
        if options.has_diagnostics {
            listing.add_diagnostics();
        }
        listing
    }

    fn is_diff(&self) -> bool {
        self.options.is_diff || self.options.reader.kind == Kind::Diff
    }

    /// Whether there is more to show than coloured text.
    pub(crate) fn needs_lines(&self) -> bool {
        let options = self.options;
        options.line_numbers
            || !options.marked_lines.is_empty()
            || !self.parts.is_empty()
            || !self.decorations.is_empty()
            || !self.messages.is_empty()
    }

    /// Whether lines need a column for `+` and `-`. A patch keeps them in its text.
    pub(crate) fn has_signs(&self) -> bool {
        let mut marks = self.options.marked_lines.iter();
        marks.any(|(mark, _)| mark.sign().is_some())
            || (self.parts.iter()).any(|line| line.mark.is_some() && !line.prefix.is_empty())
    }

    /// How many digits the number of the last line has, if numbers are shown.
    pub(crate) fn number_width(&self) -> Option<usize> {
        let last = || self.number(self.shown_lines().max(1));
        (self.options.line_numbers).then(|| last().max(1).ilog10() as usize + 1)
    }

    fn shown_lines(&self) -> usize {
        let lines = self.source.lines().enumerate();
        lines.filter(|&(index, _)| !self.is_hidden(index)).count()
    }

    fn is_hidden(&self, index: usize) -> bool {
        self.hidden.get(index) == Some(&true)
    }

    /// The number beside the line that is shown at `position`, which counts from 1.
    fn number(&self, position: usize) -> usize {
        (self.options.start_line.unwrap_or(1)).saturating_add(position - 1)
    }

    /// The options that have no effect on this source, which is a mistake in a manual.
    #[cfg(feature = "mdbook")]
    pub(crate) fn unused_options(&self) -> Vec<String> {
        let (options, count) = (self.options, self.shown_lines());
        let past_the_end = (options.marked_lines.iter())
            .filter(|(_, lines)| *lines.end() > count)
            .map(|(_, lines)| format!("line {} is marked, but the last is {count}", lines.end()));
        let not_found = (options.marked_words.iter())
            .filter(|(_, pattern)| pattern.find(self.texts()).is_empty())
            .map(|(_, pattern)| format!("nothing matches {pattern}"));
        let is_clean = options.has_diagnostics && self.messages.is_empty();
        let clean = is_clean.then(|| "`diagnostics` finds no error or warning".to_owned());
        past_the_end.chain(not_found).chain(clean).collect()
    }

    /// The offset and the text of each line, less its prefix and its line break.
    fn texts(&self) -> impl Iterator<Item = (usize, &'a str)> {
        (split_lines(self.source).enumerate()).map(|(index, (line, text))| {
            let start = self.parts.get(index).map_or(line.start, |it| it.prefix.end);
            (start, &text[start - line.start..])
        })
    }

    fn decorate(&mut self, range: Range<usize>, change: impl FnMut(&mut Decoration)) {
        self.decorations
            .resize(self.source.len(), Decoration::default());
        self.decorations[range].iter_mut().for_each(change);
    }

    /// The code alone, less the lines with the mark `left_out`, and the offset of each of its bytes.
    fn code(&self, left_out: Mark) -> (String, Vec<usize>) {
        if self.parts.is_empty() {
            return (self.source.to_owned(), (0..self.source.len()).collect());
        }
        let pieces = (self.parts.iter())
            .filter(|line| line.role.is_none() && line.mark != Some(left_out))
            .map(|line| line.prefix.end..line.end);
        let code = pieces.clone().map(|piece| &self.source[piece]).collect();
        (code, pieces.flatten().collect())
    }

    /// Calls `write` for each run of one role. The runs cover the source, and none is empty.
    fn paint(&self, mut write: impl FnMut(Role, Range<usize>)) {
        let kind = self.options.reader.kind;
        if self.parts.is_empty() {
            return kind.paint(self.source, write);
        }
        let mut roles = vec![Role::Plain; self.source.len()];
        for line in &self.parts {
            roles[line.prefix.end..line.end].fill(line.role.unwrap_or(Role::Plain));
        }
        // The old code and the new are read apart, since their lines may make no sense together.
        let has_old = self.parts.iter().any(|it| it.mark == Some(Mark::Deleted));
        for left_out in (has_old.then_some(Mark::Inserted).into_iter()).chain([Mark::Deleted]) {
            let (code, offsets) = self.code(left_out);
            kind.paint(&code, |role, run| {
                offsets[run].iter().for_each(|&at| roles[at] = role);
            });
        }
        let mut start = 0;
        for run in roles.chunk_by(Role::eq) {
            write(run[0], start..start + run.len());
            start += run.len();
        }
    }
}

/// The range of each line with its line break, and its text without.
fn split_lines(source: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    source.split_inclusive('\n').scan(0, |end, line| {
        let start = *end;
        *end += line.len();
        Some((start..*end, line.lines().next().unwrap_or_default()))
    })
}
