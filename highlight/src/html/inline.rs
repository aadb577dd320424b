//! Lines with `style` attributes, for where there is no style sheet.
//!
//! A list marker is then the only way to show a number or a sign that is not text.

use std::ops::Range;

use super::classes::close_decoration;
use super::spans::{Spans, StyleTags, escape};
use crate::listing::{Decoration, Level, Line, LineWriter, Listing};
use crate::marks::Mark;
use crate::role::Role;
use crate::theme::{Colours, MESSAGE, NOT_SELECTED, WORD, font_declarations};

pub(super) struct Inline {
    pub colours: Colours,
    /// For text off a mark, and on one.
    tags: [StyleTags; 2],
}

impl Inline {
    pub(super) fn new(colours: Colours) -> Self {
        let tags = [false, true].map(|is_marked| {
            std::array::from_fn(|role| {
                let colour = colours.text(role, is_marked);
                let font = font_declarations(colours.base.fonts[role], None);
                format!("<span style=\"{colour}{font}\">")
            })
        });
        Self { colours, tags }
    }

    pub(super) fn tags(&self) -> &StyleTags {
        &self.tags[0]
    }

    pub(super) fn writer<'a, 's>(
        &'s self,
        spans: &'a mut Spans<'s>,
        listing: &Listing<'_>,
    ) -> Writer<'a, 's> {
        Writer {
            inline: self,
            spans,
            has_numbers: listing.options.line_numbers,
            has_signs: listing.has_signs(),
            link_prefix: listing.options.link_prefix.as_deref().map(escape),
            is_line_marked: false,
        }
    }

    fn background(&self, mark: Mark) -> String {
        (self.colours).declare("background", |palette| palette.marks[mark as usize])
    }

    fn accent(&self, property: &str, mark: Option<Mark>) -> String {
        (self.colours).declare(property, |palette| palette.accent(mark))
    }

    fn underline(&self, level: Level) -> String {
        let colour = self.accent("text-decoration-color", level.accent());
        format!("text-decoration: underline {}; {colour}", level.underline())
    }
}

/// The declarations for `<code>` that make room for the list markers.
pub(super) fn gutter(listing: &Listing<'_>) -> String {
    match listing.number_width() {
        Some(width) => {
            let before_first = match listing.options.start_line {
                Some(number) => format!(" {}", number as i128 - 1),
                None => String::new(),
            };
            format!(
                "; padding-left: {}ch; list-style: decimal; counter-reset: list-item{before_first}",
                width + 4
            )
        }
        None if listing.has_signs() => "; padding-left: 4ch".to_owned(),
        None => String::new(),
    }
}

pub(super) struct Writer<'a, 's> {
    inline: &'s Inline,
    spans: &'a mut Spans<'s>,
    has_numbers: bool,
    has_signs: bool,
    link_prefix: Option<String>,
    is_line_marked: bool,
}

impl LineWriter for Writer<'_, '_> {
    fn open_line(&mut self, line: &Line<'_>) {
        let (inline, is_marked) = (self.inline, line.mark.is_some());
        let colour = |role: Role| inline.colours.text(role as usize, is_marked);
        self.is_line_marked = is_marked;
        self.spans.style_tags = Some(&inline.tags[usize::from(is_marked)]);

        let number = line.number.filter(|_| self.has_numbers);
        let sign = line.mark.and_then(Mark::sign).filter(|_| self.has_signs);
        let mut style = match (number, sign) {
            (None, None) => "display: block".to_owned(),
            _ => format!("display: list-item; {}", colour(Role::LineNumber)),
        };
        if let Some(sign) = sign {
            let number = number.map(|it| it.to_string()).unwrap_or_default();
            style += &format!("; list-style-type: '{number}{sign} '");
        }
        if let Some(mark) = line.mark {
            let (background, bar) = (
                inline.background(mark),
                inline.accent("border-color", line.mark),
            );
            style += &format!("; {background}; margin-left: -3px; border-left: 3px solid; {bar}");
        }
        write!(self.spans, "<span style=\"{style}\"");
        if let (Some(prefix), Some(number)) = (&self.link_prefix, line.number) {
            write!(self.spans, " id=\"{prefix}{number}\"");
        }
        write!(self.spans, "><span style=\"{}\">", colour(Role::Plain));
        if !line.sign.is_empty() {
            write!(
                self.spans,
                "<span style=\"display: none\">{}</span>",
                escape(line.sign)
            );
        }
        if !line.prompt.is_empty() {
            let (colour, prompt) = (colour(Role::Prompt), escape(line.prompt));
            write!(
                self.spans,
                "<span style=\"{colour}; {NOT_SELECTED}\">{prompt}</span>"
            );
        }
    }

    fn text(&mut self, role: Role, part: Range<usize>) {
        self.spans.text(role, part);
    }

    fn decorate(&mut self, old: Decoration, new: Decoration) {
        let inline = self.inline;
        close_decoration(self.spans, old);
        let is_marked = self.is_line_marked || new.mark.is_some();
        self.spans.style_tags = Some(&inline.tags[usize::from(is_marked)]);
        if let Some(mark) = new.mark {
            write!(
                self.spans,
                "<{} style=\"{}; {}; {WORD}; {}\">",
                mark.element(),
                inline.colours.text(Role::Plain as usize, true),
                inline.background(mark),
                inline.accent("outline-color", new.mark)
            );
        }
        if let Some(level) = new.underline {
            write!(self.spans, "<span style=\"{}\">", inline.underline(level));
        }
    }

    fn close_line(&mut self, line: &Line<'_>) {
        write!(self.spans, "{}</span></span>", escape(line.line_break));
        for message in line.messages {
            write!(
                self.spans,
                "<span role=\"note\" style=\"{MESSAGE}; {NOT_SELECTED}; {}\">{}</span>",
                self.inline.accent("color", message.level.accent()),
                escape(&message.text)
            );
        }
    }
}
