//! Markup in a template: text, holes and control flow.

mod bare_else;
mod closing;
mod control;
mod run;
mod tag;
mod whole_string;
mod xml;

use fusion_rules::{Content, is_space};
use logos::Logos;

use crate::TokenKind;
use crate::generated::markup::Start;
use crate::html::{comment_end, reference_end};
use crate::lexer::{Lexer, Mode};
use crate::markup::{opens_tag, starts_name, starts_slot_name};
use crate::rust::markup_start::opens_markup_after_operand;
use crate::scan::{byte_set, markup_line_end, skip_past, skip_space, skip_spaces, skip_while};

const MAY_END_TEXT: &[bool; 256] = &byte_set(b"<{}@&/");

fn start_of(text: &[u8]) -> Option<Start> {
    match Start::lexer(text).next()?.ok()? {
        Start::Angle if text.get(1) == Some(&b'/') && starts_name(text, 2) => Some(Start::EndTag),
        start => Some(start),
    }
}

/// Where the text that starts at `from` ends, or may end.
#[inline]
fn text_end(text: &[u8], from: usize) -> usize {
    let mut end = match text[from] {
        b'\n' => skip_spaces(text, from + 1),
        _ => from + 1,
    };
    loop {
        end = skip_while(text, end, |byte| !MAY_END_TEXT[byte as usize]);
        if text.get(end) != Some(&b'/') || text.get(end + 1) == Some(&b'/') && text[end - 1] != b'/'
        {
            return end;
        }
        end += 1;
    }
}

impl Lexer<'_> {
    /// The next token of an element's content, a control-flow body or a macro's body.
    pub(crate) fn content(&mut self) {
        let (text, at) = (self.text(), self.at);
        if !MAY_END_TEXT[text[at] as usize] {
            return self.plain_text();
        }
        let scope = self.frame.scope;
        let has_tags = scope.content != Content::EscapableText;
        match start_of(self.rest()) {
            Some(Start::Angle) if has_tags && (opens_tag(self.rest()) || self.opens_slot(1)) => {
                self.start_tag()
            }
            Some(Start::Angle)
                if has_tags && self.rest().starts_with(b"</") && self.opens_slot(2) =>
            {
                self.end_tag()
            }
            Some(Start::Angle) if scope.is_outermost() && self.rest().starts_with(b"<?xml") => {
                self.xml_declaration();
            }
            Some(Start::EndTag) if has_tags || self.is_at_own_end_tag() => self.end_tag(),
            Some(Start::Comment) if has_tags => self.comment(),
            Some(Start::Doctype) if has_tags => self.doctype(),
            Some(Start::Cdata) if scope.is_foreign() => {
                self.emit(TokenKind::HtmlCdata, skip_past(text, at, b"]]>"));
            }
            Some(Start::Cdata) if scope.is_xml || !scope.is_in_element => self.enter_cdata(),
            Some(Start::OpenBrace) => self.enter_hole(TokenKind::FusionHoleOpen, 1),
            Some(Start::CloseBrace) => self.closing_brace(),
            Some(Start::At) if self.control_keyword() => {}
            Some(Start::Ampersand) => match reference_end(text, at) {
                Some(end) => self.emit(TokenKind::HtmlReference, end),
                None => self.plain_text(),
            },
            Some(Start::Slashes) if !scope.preformatted && self.starts_line_of_text() => {
                self.emit(TokenKind::FusionComment, markup_line_end(text, at));
            }
            _ => self.plain_text(),
        }
    }

    fn plain_text(&mut self) {
        self.emit(TokenKind::HtmlText, text_end(self.text(), self.at));
    }

    /// Whether only white space is between here and the start of the line or of a body.
    fn starts_line_of_text(&self) -> bool {
        let before = self.text()[..self.at]
            .iter()
            .rev()
            .find(|&&byte| matches!(byte, b'\n' | b'\r') || !is_space(byte));
        match before {
            None | Some(b'\n' | b'\r') => true,
            Some(_) => {
                let body_start = self.text()[..self.at].trim_ascii_end().len();
                matches!(self.frame.mode, Mode::MacroBody | Mode::ControlBody { .. })
                    && body_start <= self.frame.start
            }
        }
    }

    fn comment(&mut self) {
        let text = self.text();
        // A raw string as the whole content may hold anything, `-->` too.
        let raw_end = self
            .raw_string_before(self.at + 4, b"-->")
            .map(|(_, raw)| skip_space(text, raw.end));
        let end = raw_end.map_or_else(|| comment_end(text, self.at), |end| end + 3);
        let string = text[..end]
            .ends_with(b"-->")
            .then(|| self.whole_string(self.at + 4..end - 3));
        match string.flatten() {
            Some(string) => self.enter_whole_string(TokenKind::HtmlComment, string, end),
            None => self.emit(TokenKind::HtmlComment, end),
        }
    }

    fn doctype(&mut self) {
        self.emit(
            TokenKind::HtmlDoctype,
            skip_past(self.text(), self.at, b">"),
        );
    }

    /// The next token around the one element of a markup expression or of a match arm.
    pub(crate) fn root(&mut self, has_element: bool) {
        let text = self.text();
        let next = skip_space(text, self.at);
        if !has_element && text[next..].starts_with(b"//") {
            self.emit(TokenKind::HtmlText, next);
            return self.emit(TokenKind::FusionComment, markup_line_end(text, next));
        }
        let is_declaration = text[next..].starts_with(b"<?xml");
        // What follows the element by mistake is read as markup, so that the error can say so.
        let start = start_of(&text[next..]).filter(|start| match start {
            Start::Angle if has_element => {
                opens_markup_after_operand(self.source, next, text.len(), &mut self.reread_budget)
            }
            Start::Angle => {
                opens_tag(&text[next..]) || is_declaration || starts_slot_name(text, next + 1)
            }
            Start::EndTag => self.outer_frames.len() == 1,
            Start::Comment | Start::Doctype => true,
            _ => false,
        });
        let Some(start) = start else {
            return self.leave_root();
        };
        self.emit(TokenKind::HtmlText, next);
        match start {
            Start::Comment => self.comment(),
            Start::Doctype => self.doctype(),
            Start::EndTag => self.end_tag(),
            _ if is_declaration => self.xml_declaration(),
            _ => {
                self.frame.mode = Mode::Root { has_element: true };
                self.start_tag();
            }
        }
    }

    pub(crate) fn leave_root(&mut self) {
        self.mark(TokenKind::MarkupEnd);
        self.leave();
    }
}
