//! The part of a source that one report shows. A line may be megabytes long.

use std::ops::Range;

use fusion_codegen::{LineIndex, Span};

/// A longer line is cut down to what is around its labels.
const LONGEST_LINE: usize = 160;
const CONTEXT: usize = 40;

pub struct Excerpt {
    /// The lines that have a label, with an empty one for any stretch between them.
    pub text: String,
    /// The number in the source of each line of `text`.
    pub line_numbers: Vec<usize>,
    /// For each span, the characters of `text` that show its first line.
    pub ranges: Vec<Range<usize>>,
}

/// Keeps a character that a terminal would obey, or that would end a line, from doing so.
fn printable_char(character: char) -> char {
    let is_special = matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if (character.is_control() && character != '\t') || is_special {
        char::REPLACEMENT_CHARACTER
    } else {
        character
    }
}

pub fn printable(text: &str) -> String {
    text.chars().map(printable_char).collect()
}

impl Excerpt {
    pub fn new(lines: &LineIndex, spans: &[Span]) -> Self {
        // Each label as its line and its columns from 0.
        let label = |span: &Span| {
            let (start, end) = (lines.position(span.start()), lines.position(span.end()));
            let len = if end.line == start.line {
                end.column - start.column
            } else {
                usize::MAX
            };
            (
                start.line,
                start.column - 1..start.column - 1 + len.clamp(1, LONGEST_LINE),
            )
        };
        let labels: Vec<(usize, Range<usize>)> = spans.iter().map(label).collect();
        let mut numbers: Vec<usize> = labels.iter().map(|(line, _)| *line).collect();
        numbers.sort_unstable();
        numbers.dedup();

        let mut excerpt = Self {
            text: String::new(),
            line_numbers: Vec::new(),
            ranges: vec![0..0; spans.len()],
        };
        let mut len = 0;
        for number in numbers {
            let line_breaks = excerpt
                .line_numbers
                .last()
                .map_or(0, |last| (number - last).min(2));
            excerpt.text.push_str(&"\n".repeat(line_breaks));
            excerpt
                .line_numbers
                .extend(number + 1 - line_breaks.max(1)..=number);
            len += line_breaks;
            let own = labels
                .iter()
                .enumerate()
                .filter(|(_, (line, _))| *line == number);
            let own: Vec<_> = own
                .map(|(index, (_, columns))| (index, columns.clone()))
                .collect();
            len = excerpt.push_line(lines.line(number).unwrap_or_default(), &own, len);
        }
        excerpt
    }

    /// Adds `line`, or its parts around `labels`, after `len` characters. Gives the new length.
    fn push_line(&mut self, line: &str, labels: &[(usize, Range<usize>)], mut len: usize) -> usize {
        let context = if line.chars().nth(LONGEST_LINE).is_none() {
            LONGEST_LINE
        } else {
            CONTEXT
        };
        let mut windows: Vec<_> = labels
            .iter()
            .map(|(_, at)| at.start.saturating_sub(context)..at.end + context)
            .collect();
        windows.sort_by_key(|window| window.start);
        // The space stands for the end of the line, which a label may point at.
        let (mut rest, mut column) = (line.chars().chain([' ']), 0);
        for window in windows {
            if window.start > column {
                rest.nth(window.start - column - 1);
                self.text.push('…');
                (column, len) = (window.start, len + 1);
            }
            for character in rest.by_ref().take(window.end.saturating_sub(column)) {
                for (index, columns) in labels
                    .iter()
                    .filter(|(_, columns)| columns.contains(&column))
                {
                    let start = if column == columns.start {
                        len
                    } else {
                        self.ranges[*index].start
                    };
                    self.ranges[*index] = start..len + 1;
                }
                self.text.push(printable_char(character));
                (column, len) = (column + 1, len + 1);
            }
        }
        let is_cut = rest.next().is_some();
        self.text.extend(is_cut.then_some('…'));
        len + usize::from(is_cut)
    }
}
