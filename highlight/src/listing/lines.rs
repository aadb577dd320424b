//! Cuts painted text into lines, so that no colour or mark reaches across a line break.

use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};

use super::{Decoration, Listing, Message, split_lines};
use crate::marks::Mark;
use crate::role::Role;

#[derive(Clone, Default)]
pub(crate) struct Line<'a> {
    /// `None` for a hidden line.
    pub number: Option<usize>,
    pub mark: Option<Mark>,
    /// The sign that starts a line of a diff, with the space after it.
    pub sign: &'a str,
    pub prompt: &'a str,
    /// `"\n"`, `"\r\n"`, or empty on a last line that has none.
    pub line_break: &'a str,
    /// What the compiler says of this line.
    pub messages: &'a [Message],
}

pub(crate) trait LineWriter {
    /// Writes all that comes before the line's code, its sign or prompt too.
    fn open_line(&mut self, line: &Line<'_>);
    /// Writes a part of the source that holds no line break.
    fn text(&mut self, role: Role, part: Range<usize>);
    /// Ends the decoration `old` and starts `new`. Both ends of a line have the default one.
    fn decorate(&mut self, old: Decoration, new: Decoration);
    fn close_line(&mut self, line: &Line<'_>);
}

impl Listing<'_> {
    pub(crate) fn write_lines(&self, writer: &mut impl LineWriter) {
        let mut lines = self.lines();
        let (mut line, mut code, mut line_end) = (Line::default(), 0..0, 0);
        let mut decoration = Decoration::default();
        self.paint(|role, run| {
            let mut at = run.start;
            while at < run.end {
                if at == line_end {
                    (line, code) = lines.next().expect("the runs end with the last line");
                    line_end = code.end + line.line_break.len();
                    writer.open_line(&line);
                }
                let part = at.max(code.start)..run.end.min(code.end);
                if !part.is_empty() {
                    self.write_part(writer, role, part, &mut decoration);
                }
                at = run.end.min(line_end);
                if at == line_end {
                    if decoration != Decoration::default() {
                        writer.decorate(std::mem::take(&mut decoration), Decoration::default());
                    }
                    writer.close_line(&line);
                }
            }
        });
    }

    fn write_part(
        &self,
        writer: &mut impl LineWriter,
        role: Role,
        part: Range<usize>,
        current: &mut Decoration,
    ) {
        let Some(decorations) = self.decorations.get(part.clone()) else {
            return writer.text(role, part);
        };
        let mut start = part.start;
        for piece in decorations.chunk_by(Decoration::eq) {
            if piece[0] != *current {
                writer.decorate(std::mem::replace(current, piece[0]), piece[0]);
            }
            writer.text(role, start..start + piece.len());
            start += piece.len();
        }
    }

    /// Each line, and the range of its code.
    fn lines(&self) -> impl Iterator<Item = (Line<'_>, Range<usize>)> {
        let mut marks = Mark::ALL.map(|mark| MarkedLines::new(self, mark));
        let mut messages = self.messages.as_slice();
        let mut position = 0;
        (split_lines(self.source).enumerate()).map(move |(index, (range, text))| {
            let parts = self.parts.get(index);
            let code = parts.map_or(range.start, |it| it.prefix.end)..range.start + text.len();
            let count = messages.partition_point(|message| message.offset < range.end);
            let mut line = Line {
                line_break: &self.source[code.end..range.end],
                messages: messages.split_off(..count).unwrap_or_default(),
                ..Line::default()
            };
            let prefix = &self.source[range.start..code.start];
            (line.sign, line.prompt) = if self.is_diff() {
                (prefix, "")
            } else {
                ("", prefix)
            };
            if !self.is_hidden(index) {
                position += 1;
                line.number = Some(self.number(position));
                let mut greatest_first = Mark::ALL.into_iter().rev();
                let mark = greatest_first.find(|&mark| marks[mark as usize].contains(position));
                line.mark = parts.and_then(|it| it.mark).or(mark);
            }
            (line, code)
        })
    }
}

/// The lines with one mark that are still to come, the first one last.
struct MarkedLines(Vec<RangeInclusive<usize>>);

impl MarkedLines {
    fn new(listing: &Listing<'_>, mark: Mark) -> Self {
        let mut ranges: Vec<_> = (listing.options.marked_lines.iter())
            .filter(|(its_mark, _)| *its_mark == mark)
            .map(|(_, lines)| lines.clone())
            .collect();
        ranges.sort_by_key(|lines| Reverse(*lines.start()));
        Self(ranges)
    }

    /// `position` must not be less than in the last call.
    fn contains(&mut self, position: usize) -> bool {
        while self.0.pop_if(|lines| *lines.end() < position).is_some() {}
        self.0.last().is_some_and(|lines| lines.contains(&position))
    }
}
