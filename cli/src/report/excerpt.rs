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
            let line = lines.line(number).unwrap_or_default();
            let is_short = line.chars().nth(LONGEST_LINE).is_none();
            let own = || {
                labels
                    .iter()
                    .enumerate()
                    .filter(|(_, (line, _))| *line == number)
            };
            let windows: Vec<Range<usize>> = own()
                .map(|(_, (_, at))| at.start.saturating_sub(CONTEXT)..at.end + CONTEXT)
                .collect();
            let last_column = windows
                .iter()
                .map(|window| window.end)
                .max()
                .unwrap_or(0)
                .max(LONGEST_LINE);
            let mut was_shown = true;
            // The space stands for the end of the line, which a label may point at.
            for (column, character) in line.chars().chain([' ']).enumerate().take(last_column + 1) {
                let is_shown = is_short || windows.iter().any(|window| window.contains(&column));
                if !std::mem::replace(&mut was_shown, is_shown) && !is_shown {
                    continue;
                }
                for (index, (_, columns)) in own() {
                    if column == columns.start {
                        excerpt.ranges[index] = len..len + 1;
                    } else if columns.contains(&column) {
                        excerpt.ranges[index].end = len + 1;
                    }
                }
                excerpt.text.push(if is_shown {
                    printable_char(character)
                } else {
                    '…'
                });
                len += 1;
            }
        }
        excerpt
    }
}
