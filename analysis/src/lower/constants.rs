//! Constant markup: escaped now, and merged into one write.

use std::borrow::Cow;

use fusion_syntax::literal::with_lf;
use fusion_syntax::{Span, references};

use super::Lowerer;
use super::steps::Pending;

/// `text` with `& < > "` as references.
pub(super) fn escape(text: &str) -> Cow<'_, str> {
    if !text
        .bytes()
        .any(|byte| matches!(byte, b'&' | b'<' | b'>' | b'"'))
    {
        return Cow::Borrowed(text);
    }
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .into()
}

impl Lowerer<'_> {
    /// Adds text as it is.
    #[inline]
    pub(super) fn constant(&mut self, text: &str) {
        self.open.pending.text.push_str(text);
    }

    /// Notes that the next constant comes from `offset`, so that a file shows it on that line.
    #[inline]
    pub(super) fn constant_from(&mut self, offset: usize) {
        if offset > self.line_end || self.open.pending.lines.is_empty() {
            self.start_line(offset);
        }
    }

    fn start_line(&mut self, offset: usize) {
        let Pending { text, lines } = &mut self.open.pending;
        let start = if lines.is_empty() { 0 } else { text.len() };
        lines.push((start as u32, offset as u32));
        if offset > self.line_end {
            self.line_end = fusion_lexer::line_end(self.source.as_bytes(), offset);
        }
    }

    /// Adds source text as written, but with LF for each line break.
    pub(super) fn constant_as_written(&mut self, span: Span) {
        self.each_line(span, Self::constant);
    }

    /// Adds text whose line breaks are the next ones in the source.
    pub(super) fn constant_lines(&mut self, text: &str) {
        for line in text.split_inclusive('\n') {
            self.constant(line);
            if line.ends_with('\n') {
                self.constant_from((self.line_end + 1).min(self.source.len()));
            }
        }
    }

    /// Calls `add` with each line of `span`.
    fn each_line(&mut self, span: Span, add: impl Fn(&mut Self, &str)) {
        let mut offset = span.start();
        for line in self.text(span).split_inclusive('\n') {
            self.constant_from(offset);
            offset += line.len();
            add(self, &with_lf(line));
        }
    }

    /// Adds the text of a template. Unless that is preformatted, each run of white space is one space.
    pub(super) fn constant_text(&mut self, span: Span) {
        if self.around.scope.preformatted {
            return self.each_line(span, Self::constant_words);
        }
        self.constant_from(span.start());
        let bytes = &self.source.as_bytes()[..span.end()];
        let (mut start, mut at) = (span.start(), span.start());
        while at < bytes.len() {
            let is_plain = !bytes[at].is_ascii_whitespace()
                || matches!(bytes[at..], [b' ', b'!'..=u8::MAX, ..]);
            if is_plain {
                at += 1;
                continue;
            }
            self.constant_words(&self.source[start..at]);
            self.constant(" ");
            at = bytes.len() - bytes[at..].trim_ascii_start().len();
            start = at;
            self.constant_from(start);
        }
        self.constant_words(&self.source[start..span.end()]);
    }

    /// Adds text in which references pass through, and any other `&`, `<` and `>` are escaped.
    fn constant_words(&mut self, words: &str) {
        let (bytes, mut start, mut at) = (words.as_bytes(), 0, 0);
        while at < bytes.len() {
            let reference = match bytes[at] {
                b'<' => "&lt;",
                b'>' => "&gt;",
                b'&' if references::complete_len(&words[at..]).is_none() => "&amp;",
                _ => "",
            };
            at += 1;
            if !reference.is_empty() {
                self.constant(&words[start..at - 1]);
                self.constant(reference);
                start = at;
            }
        }
        self.constant(&words[start..]);
    }
}
