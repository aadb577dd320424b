//! Generated text, and where each stretch of it came from.

use std::borrow::Cow;
use std::ops::Range;

use fusion_analysis::form::ConstantId;
use fusion_lexer::line_end;
use fusion_parser::Span;

use crate::literal::{Bytes, push_literal};

/// How a stretch of generated text relates to its place in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// It is the user's Rust, byte for byte.
    Copied,
    /// It is new, but its names resolve as if the user had typed them there.
    Typed,
    /// It is new, and an error in it belongs there.
    Generated,
}

/// A stretch of generated text. It ends where the next one starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// Each hole has several.
#[repr(Rust, packed)]
pub(crate) struct Segment {
    pub start: usize,
    pub source: Span,
    pub origin: Origin,
}

/// Where the code has one of a form's constants.
#[cfg_attr(not(feature = "macros"), allow(dead_code))]
pub(crate) struct Slot {
    pub constant: ConstantId,
    pub kind: SlotKind,
    pub code: Range<usize>,
}

#[cfg_attr(not(feature = "macros"), allow(dead_code))]
pub(crate) enum SlotKind {
    String,
    Number,
    /// A reference to what the runtime's function with this path makes of it.
    Derived(&'static str),
    /// It is empty, and so is not written to the variable with this name.
    Gap(Cow<'static, str>),
}

pub(crate) struct Output<'s> {
    pub source: &'s str,
    pub text: String,
    pub segments: Vec<Segment>,
    /// Whether any but the last of those is wanted.
    pub keeps_segments: bool,
    /// The place of the last, if it is generated.
    generated_for: Option<Span>,
    /// Those of the latest form, if they are wanted.
    pub slots: Option<Vec<Slot>>,
    /// The place that generated text is blamed on.
    pub blamed: Span,
    /// For a file: an offset on the source line whose number the output's last line has.
    line_cursor: Option<usize>,
}

impl<'s> Output<'s> {
    #[cfg(feature = "files")]
    pub fn for_file(source: &'s str) -> Self {
        Self {
            line_cursor: Some(0),
            ..Self::for_macro(source)
        }
    }

    pub fn for_macro(source: &'s str) -> Self {
        Self {
            source,
            text: String::new(),
            segments: Vec::new(),
            keeps_segments: true,
            generated_for: None,
            slots: None,
            blamed: Span::default(),
            line_cursor: None,
        }
    }

    pub fn is_file(&self) -> bool {
        self.line_cursor.is_some()
    }

    fn start_segment(&mut self, source: Span, origin: Origin) {
        if !self.keeps_segments {
            self.segments.clear();
        }
        self.generated_for = matches!(origin, Origin::Generated).then_some(source);
        self.segments.push(Segment {
            start: self.text.len(),
            source,
            origin,
        });
    }

    #[inline]
    fn continue_generated(&mut self) {
        if self.generated_for != Some(self.blamed) {
            self.start_segment(self.blamed, Origin::Generated);
        }
    }

    /// Appends generated code.
    #[inline]
    pub fn code(&mut self, code: &str) {
        self.continue_generated();
        self.text.push_str(code);
    }

    /// Appends several pieces of generated code.
    #[inline]
    pub fn codes<const N: usize>(&mut self, pieces: [&str; N]) {
        self.continue_generated();
        for piece in &pieces {
            self.text.push_str(piece);
        }
    }

    /// Appends a Rust string literal with the value `value`, which has these `bytes`.
    pub fn string(&mut self, value: &str, bytes: Bytes) {
        self.continue_generated();
        push_literal(&mut self.text, value, bytes);
    }

    /// Appends the user's Rust, on its own line.
    pub fn copy(&mut self, span: Span) {
        self.stand_in(span, span.of(self.source), Origin::Copied);
    }

    /// Appends `code`, which has as many lines as `span`, as if the user had typed it there.
    pub fn typed(&mut self, span: Span, code: &str) {
        self.stand_in(span, code, Origin::Typed);
    }

    /// Appends `code` for the name at `span`, on this line even if that is on a later one.
    pub fn ahead(&mut self, span: Span, code: &str) {
        let is_copy = code == span.of(self.source);
        self.start_segment(
            span,
            if is_copy {
                Origin::Copied
            } else {
                Origin::Typed
            },
        );
        self.text.push_str(code);
    }

    fn stand_in(&mut self, span: Span, code: &str, origin: Origin) {
        self.reach_line_of(span.start());
        if !code.is_empty() {
            self.start_segment(span, origin);
            self.text.push_str(code);
        }
        self.line_cursor = self.line_cursor.map(|cursor| cursor.max(span.end()));
    }

    /// In a file, adds line breaks until the output is on the source line that holds `offset`,
    /// and that line's indentation. Gives whether it added any.
    pub fn reach_line_of(&mut self, offset: usize) -> bool {
        let Some(cursor) = self.line_cursor.filter(|&cursor| cursor < offset) else {
            return false;
        };
        self.line_cursor = Some(offset);
        // A little more, so that the search need not end with a byte at a time.
        let text = &self.source.as_bytes()[..self.source.len().min(offset + 16)];
        let (mut line_break, mut earlier_breaks) = (line_end(text, cursor), 0);
        if line_break >= offset {
            return false;
        }
        let indent_end = loop {
            let indent_end = fusion_lexer::indent_end(text, line_break + 1);
            let next = if indent_end < offset {
                line_end(text, indent_end)
            } else {
                offset
            };
            if next >= offset {
                break indent_end.min(offset);
            }
            (line_break, earlier_breaks) = (next, earlier_breaks + 1);
        };
        self.continue_generated();
        if self.text.ends_with(' ')
            && self
                .segments
                .last()
                .is_some_and(|last| last.start < self.text.len())
        {
            self.text.pop();
        }
        // The last line break is copied with the indentation after it.
        let is_crlf = line_break > cursor && text[line_break - 1] == b'\r';
        for _ in 0..earlier_breaks {
            self.text.push_str(if is_crlf { "\r\n" } else { "\n" });
        }
        self.text
            .push_str(&self.source[line_break - usize::from(is_crlf)..indent_end]);
        true
    }

    /// Starts a statement for what is at `offset`: on its line, or else after a space.
    pub fn space_or_line_of(&mut self, offset: usize) {
        if !self.reach_line_of(offset) {
            self.code(" ");
        }
    }

    /// Inserts generated code at `at`, which is just after generated code.
    pub fn insert(&mut self, at: usize, code: &str) {
        self.text.insert_str(at, code);
        for segment in self
            .segments
            .iter_mut()
            .rev()
            .take_while(|segment| segment.start >= at)
        {
            segment.start += code.len();
        }
        for slot in self
            .slots
            .iter_mut()
            .flatten()
            .filter(|slot| slot.code.start >= at)
        {
            slot.code = slot.code.start + code.len()..slot.code.end + code.len();
        }
    }

    /// Inserts generated code at each of some offsets, which are in order and between tokens.
    #[cfg(feature = "macros")]
    pub fn insert_all(&mut self, insertions: Vec<(usize, String)>) {
        let Some(&(first_at, _)) = insertions.first() else {
            return;
        };
        let first = self.segments.partition_point(|one| one.start < first_at);
        let segments = self.segments.split_off(first.saturating_sub(1));
        let base = segments.first().map_or(self.text.len(), |one| one.start);
        let text = self.text.split_off(base);
        let mut insertions = insertions.into_iter().peekable();
        for (index, segment) in segments.iter().enumerate() {
            let next = segments.get(index + 1);
            let end = next.map_or(text.len(), |next| next.start - base);
            let mut copied = segment.start - base;
            self.start_segment(segment.source, segment.origin);
            while segment.origin == Origin::Generated
                && let Some((at, code)) = insertions.next_if(|(at, _)| at - base <= end)
            {
                let at = (at - base).max(copied);
                self.text.extend([&text[copied..at], &code]);
                copied = at;
            }
            self.text.push_str(&text[copied..end]);
        }
    }
}
