//! Text with holes as one string, so that CSS, JavaScript and URL rules can read across the holes.

use std::ops::Range;

use crate::literal::{unescape_into, with_lf};
use crate::tree::{Embedded, Hole};
use crate::{Span, Substitutions};

/// Literal text, or a hole.
#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    /// Text that is not empty.
    Text(&'a str),
    /// A hole.
    Hole(&'a Hole),
}

/// Text in which one letter stands for each hole.
#[derive(Debug)]
pub struct Interpolation<'t> {
    /// The text. A letter makes a hole part of whatever name, number or string it is in.
    pub text: String,
    /// Each hole, with the offset of its letter.
    pub holes: Vec<(usize, &'t Hole)>,
}

impl Embedded {
    /// The text before each hole, and after the last.
    pub fn literal_runs(&self) -> impl Iterator<Item = Span> {
        let starts = std::iter::once(self.content.start())
            .chain(self.holes.iter().map(|hole| hole.span.end()));
        let ends = self
            .holes
            .iter()
            .map(|hole| hole.span.start())
            .chain([self.content.end()]);
        starts.zip(ends).map(|(start, end)| Span::new(start, end))
    }

    /// For a template string: whether it reads Rust's escapes.
    #[must_use]
    pub fn reads_escapes(&self, source: &str) -> bool {
        !source[self.span.start()..self.content.start()].contains("@r")
    }
}

impl<'t> Interpolation<'t> {
    const STAND_IN: char = 'x';

    fn new(embedded: &'t Embedded, mut push_run: impl FnMut(&mut String, Span)) -> Self {
        let mut text = String::with_capacity(embedded.content.range().len());
        let mut holes = Vec::with_capacity(embedded.holes.len());
        for (index, run) in embedded.literal_runs().enumerate() {
            push_run(&mut text, run);
            if let Some(hole) = embedded.holes.get(index) {
                holes.push((text.len(), hole));
                text.push(Self::STAND_IN);
            }
        }
        Self { text, holes }
    }

    /// CSS or JavaScript, byte for byte as written.
    #[must_use]
    pub fn of_code(source: &str, code: &'t Embedded) -> Self {
        Self::of_code_with(source, code, Substitutions::NONE)
    }

    /// As [`of_code`](Self::of_code), but for the `substitutions`.
    #[must_use]
    pub fn of_code_with(source: &str, code: &'t Embedded, substitutions: &Substitutions) -> Self {
        Self::new(code, |text, run| {
            text.push_str(&substitutions.apply(source, run.of(source)))
        })
    }

    /// A template string, with its escapes read. A run of text ends at a bad escape.
    #[must_use]
    pub fn of_string(source: &str, string: &'t Embedded) -> Self {
        Self::of_string_with(source, string, Substitutions::NONE)
    }

    /// As [`of_string`](Self::of_string), but for the `substitutions`.
    #[must_use]
    pub fn of_string_with(
        source: &str,
        string: &'t Embedded,
        substitutions: &Substitutions,
    ) -> Self {
        let reads_escapes = string.reads_escapes(source);
        Self::new(string, |text, run| {
            let run = substitutions.apply(source, run.of(source));
            if reads_escapes {
                // The checks report it.
                _ = unescape_into(text, &run);
            } else {
                text.push_str(&with_lf(&run));
            }
        })
    }

    /// This with each stretch replaced. A hole in one is lost.
    #[must_use]
    pub fn edited(&self, mut edits: Vec<(Range<usize>, String)>) -> Self {
        edits.sort_by_key(|(range, _)| (range.start, range.end));
        edits.push((self.text.len()..self.text.len(), String::new()));
        let (mut edited, mut at) = (
            Self {
                text: String::new(),
                holes: Vec::new(),
            },
            0,
        );
        for (range, text) in edits {
            let (kept, start) = (at..range.start.max(at), edited.text.len());
            let holes = self.holes_in(kept.clone()).iter();
            (edited.holes).extend(holes.map(|&(offset, hole)| (start + offset - at, hole)));
            edited.text.extend([&self.text[kept], &text]);
            at = range.end.max(at);
        }
        edited
    }

    /// The holes in a part of the text.
    #[must_use]
    pub fn holes_in(&self, part: Range<usize>) -> &[(usize, &'t Hole)] {
        let before = |end: usize| self.holes.partition_point(|&(at, _)| at < end);
        &self.holes[before(part.start)..before(part.end)]
    }

    /// The offset of each hole in a part of the text, from the start of that part.
    #[must_use]
    pub fn offsets_in(&self, part: Range<usize>) -> Vec<usize> {
        let holes = self.holes_in(part.clone()).iter();
        holes.map(|(at, _)| at - part.start).collect()
    }

    /// A part of the text, as literal text and holes.
    #[must_use]
    pub fn pieces(&self, part: Range<usize>) -> Vec<Piece<'_>> {
        let mut pieces = Vec::new();
        let mut start = part.start;
        for &(at, hole) in self.holes_in(part.clone()) {
            pieces.extend((start < at).then(|| Piece::Text(&self.text[start..at])));
            pieces.push(Piece::Hole(hole));
            start = at + 1;
        }
        pieces.extend((start < part.end).then(|| Piece::Text(&self.text[start..part.end])));
        pieces
    }

    /// All of the text, as literal text and holes.
    #[must_use]
    pub fn all_pieces(&self) -> Vec<Piece<'_>> {
        self.pieces(0..self.text.len())
    }

    /// Where a part of the text is in the source, if this is [`Self::of_code`] of `code`.
    #[must_use]
    pub fn source_span(&self, code: &Embedded, part: Range<usize>) -> Span {
        let offset = |at: usize| match self.holes_in(0..at).last() {
            Some(&(hole_at, hole)) => hole.span.end() + (at - hole_at - 1),
            None => code.content.start() + at,
        };
        Span::new(offset(part.start), offset(part.end))
    }
}
