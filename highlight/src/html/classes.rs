//! Lines with classes.
//!
//! What is not code is drawn from an attribute by the style sheet, so neither a selection nor a
//! copy button that reads `innerText` takes it.

use std::ops::Range;

use super::spans::{Spans, escape};
use crate::listing::{Decoration, Line, LineWriter, Listing};
use crate::marks::Mark;
use crate::role::Role;

pub(super) struct Classes<'a, 's> {
    spans: &'a mut Spans<'s>,
    wraps_lines: bool,
    has_signs: bool,
    number_width: Option<usize>,
    link_prefix: Option<String>,
}

impl<'a, 's> Classes<'a, 's> {
    pub(super) fn new(spans: &'a mut Spans<'s>, listing: &Listing<'_>) -> Self {
        Self {
            spans,
            wraps_lines: listing.needs_lines(),
            has_signs: listing.has_signs(),
            number_width: listing.number_width(),
            link_prefix: listing.options.link_prefix.as_deref().map(escape),
        }
    }

    fn number(&mut self, number: Option<usize>, width: usize) {
        let shown = number.map(|it| it.to_string()).unwrap_or_default();
        match (&self.link_prefix, number) {
            (Some(prefix), Some(number)) => write!(
                self.spans,
                "<a class=\"f-ln\" data-line=\"{shown:>width$}\" href=\"#{prefix}{number}\" \
                 tabindex=\"-1\" aria-hidden=\"true\"></a>"
            ),
            _ => write!(
                self.spans,
                "<span class=\"f-ln\" data-line=\"{shown:>width$}\" aria-hidden=\"true\"></span>"
            ),
        }
    }

    /// Draws `shown` in place of `source`, which stays so that the block's text is its source.
    fn prefix(&mut self, class: &str, shown: &str, source: &str) {
        write!(
            self.spans,
            "<span class=\"{class}\" data-text=\"{}\">",
            escape(shown)
        );
        if !source.is_empty() {
            write!(self.spans, "<span>{}</span>", escape(source));
        }
        self.spans.markup("</span>");
    }
}

impl LineWriter for Classes<'_, '_> {
    fn open_line(&mut self, line: &Line<'_>) {
        if line.number.is_none() {
            self.spans.markup("<span class=\"boring\">");
        }
        if !self.wraps_lines {
            return;
        }
        self.spans.markup("<span class=\"f-line");
        if let Some(mark) = line.mark {
            write!(self.spans, " {}", mark.class());
        }
        if let (Some(prefix), Some(number)) = (&self.link_prefix, line.number) {
            write!(self.spans, "\" id=\"{prefix}{number}");
        }
        self.spans.markup("\">");
        if let Some(width) = self.number_width {
            self.number(line.number, width);
        }
        if self.has_signs || !line.sign.is_empty() {
            let sign = line.mark.and_then(Mark::sign).unwrap_or(' ');
            self.prefix("f-sign", &format!("{sign} "), line.sign);
        }
        if !line.prompt.is_empty() {
            self.prefix("f-prompt", line.prompt, line.prompt);
        }
    }

    fn text(&mut self, role: Role, part: Range<usize>) {
        self.spans.text(role, part);
    }

    fn decorate(&mut self, old: Decoration, new: Decoration) {
        close_decoration(self.spans, old);
        if let Some(mark) = new.mark {
            write!(
                self.spans,
                "<{} class=\"{}\">",
                mark.element(),
                mark.class()
            );
        }
        if let Some(level) = new.underline {
            write!(self.spans, "<span class=\"f-{}\">", level.name());
        }
    }

    fn close_line(&mut self, line: &Line<'_>) {
        self.spans.markup(&escape(line.line_break));
        if self.wraps_lines {
            self.spans.markup("</span>");
        }
        if line.number.is_none() {
            self.spans.markup("</span>");
        }
        for message in line.messages {
            write!(
                self.spans,
                "<span class=\"f-message f-{}\" role=\"note\" data-text=\"{}\"></span>",
                message.level.name(),
                escape(&message.text)
            );
        }
    }
}

pub(super) fn close_decoration(spans: &mut Spans<'_>, decoration: Decoration) {
    if decoration.underline.is_some() {
        spans.markup("</span>");
    }
    if let Some(mark) = decoration.mark {
        write!(spans, "</{}>", mark.element());
    }
}
