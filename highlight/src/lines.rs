//! Cuts painted text into lines, so that no colour reaches across a line break.

use std::ops::{Range, RangeInclusive};

use crate::HighlightOptions;
use crate::paint::paint;
use crate::role::Role;

#[derive(Clone, Copy)]
pub(crate) struct Line {
    /// The first line is 1.
    pub number: usize,
    pub is_marked: bool,
}

pub(crate) trait LineWriter {
    fn open_line(&mut self, line: Line);
    /// Writes a part of the source that holds no line break.
    fn text(&mut self, role: Role, part: Range<usize>);
    /// `line_break` is `"\n"`, `"\r\n"`, or empty on a last line that has none.
    fn close_line(&mut self, line: Line, line_break: &str);
}

pub(crate) fn write_lines(source: &str, options: &HighlightOptions, writer: &mut impl LineWriter) {
    let mut marks = Marks::new(&options.marks);
    let mut line = Line {
        number: 0,
        is_marked: false,
    };
    let (mut text_end, mut line_end) = (0, 0);
    paint(source, options.syntax, |role, run| {
        let mut at = run.start;
        while at < run.end {
            if at == line_end {
                let rest = &source[at..];
                text_end = at + rest.lines().next().map_or(0, str::len);
                line_end = source[text_end..]
                    .find('\n')
                    .map_or(source.len(), |offset| text_end + offset + 1);
                line.number += 1;
                line.is_marked = marks.contains(line.number);
                writer.open_line(line);
            }
            if at < text_end {
                writer.text(role, at..run.end.min(text_end));
            }
            at = run.end.min(line_end);
            if at == line_end {
                writer.close_line(line, &source[text_end..line_end]);
            }
        }
    });
}

/// How many digits the number of the last line has.
pub(crate) fn number_width(source: &str) -> usize {
    source.lines().count().max(1).ilog10() as usize + 1
}

/// The marked lines that are still to come, the first one last.
struct Marks(Vec<RangeInclusive<usize>>);

impl Marks {
    fn new(marks: &[RangeInclusive<usize>]) -> Self {
        let mut marks = marks.to_vec();
        marks.sort_by_key(|lines| std::cmp::Reverse(*lines.start()));
        Self(marks)
    }

    /// `number` must not be less than in the last call.
    fn contains(&mut self, number: usize) -> bool {
        while self.0.pop_if(|lines| *lines.end() < number).is_some() {}
        self.0.last().is_some_and(|lines| lines.contains(&number))
    }
}
