//! Plain HTML, by the standard's tokenizer.

use fusion_rules::{Content, Namespace, is_event_handler, is_space};

use crate::TokenKind;
use crate::css::Css;
use crate::html::{HtmlTag, comment_end, reference_end};
use crate::javascript::JavaScript;
use crate::lexer::{Lexer, Mode, Purpose};
use crate::raw_text::{ScriptType, raw_text_end};
use crate::scan::{byte_set, skip_past, skip_space, skip_to, skip_while, starts_with_ignore_case};

#[inline(always)]
fn ends_name(byte: u8) -> bool {
    const ENDS_NAME: &[bool; 256] = &byte_set(b" \t\n\x0c\r/>");
    ENDS_NAME[byte as usize]
}

impl Lexer<'_> {
    pub(crate) fn html(&mut self) {
        let (text, at) = (self.text(), self.at);
        match self.rest() {
            [b'&', ..] if reference_end(text, at).is_some() => {
                self.emit(TokenKind::HtmlReference, skip_past(text, at, b";"));
            }
            _ if self.frame.scope.content != Content::Markup => self.html_text(),
            [b'<', first, ..] if first.is_ascii_alphabetic() => self.enter_html_tag(true),
            [b'<', b'/', first, ..] if first.is_ascii_alphabetic() => self.enter_html_tag(false),
            [b'<', b'/', b'>', ..] => self.emit_len(TokenKind::HtmlUnknown, 3),
            [b'<', b'!', b'-', b'-', ..] => {
                self.emit(TokenKind::HtmlComment, comment_end(text, at))
            }
            rest if starts_with_ignore_case(rest, b"<!doctype") => {
                self.emit(TokenKind::HtmlDoctype, skip_past(text, at, b">"));
            }
            rest if self.frame.scope.is_foreign() && rest.starts_with(b"<![CDATA[") => {
                self.emit(TokenKind::HtmlCdata, skip_past(text, at, b"]]>"));
            }
            [b'<', b'!' | b'?', ..] | [b'<', b'/', _, ..] => {
                self.emit(TokenKind::HtmlComment, skip_past(text, at, b">"));
            }
            _ => self.html_text(),
        }
    }

    /// Text up to the next reference or markup, with any `&` and `<` that start neither.
    fn html_text(&mut self) {
        let text = self.text();
        let has_tags = self.frame.scope.content == Content::Markup;
        let mut end = self.at;
        loop {
            end = skip_to(text, end + 1, *b"<&");
            match text[end..] {
                [b'&', ..] if reference_end(text, end).is_some() => break,
                [b'<', b'!' | b'?' | b'a'..=b'z' | b'A'..=b'Z', ..] | [b'<', b'/', _, ..]
                    if has_tags =>
                {
                    break;
                }
                [] => break,
                _ => {}
            }
        }
        self.emit(TokenKind::HtmlText, end);
        // A tag nearly always follows, and a step of its own would cost as much as reading it.
        match text[end..] {
            [b'<', b'a'..=b'z', ..] if has_tags => self.enter_html_tag(true),
            [b'<', b'/', b'a'..=b'z', ..] if has_tags => self.enter_html_tag(false),
            _ => {}
        }
    }

    fn enter_html_tag(&mut self, is_start: bool) {
        let (open, name_kind) = if is_start {
            (TokenKind::HtmlStartTagOpen, TokenKind::HtmlStartTagName)
        } else {
            (TokenKind::HtmlEndTagOpen, TokenKind::HtmlEndTagName)
        };
        self.emit_len(open, if is_start { 1 } else { 2 });
        let name = (
            self.at,
            skip_while(self.text(), self.at, |byte| !ends_name(byte)),
        );
        self.emit(name_kind, name.1);
        let tag = HtmlTag {
            name,
            is_start,
            script_type: None,
        };
        if let [b'>', ..] = self.rest() {
            self.emit_len(TokenKind::HtmlTagClose, 1);
            return self.after_html_tag(tag, false);
        }
        self.enter(Mode::HtmlTag(tag));
    }

    pub(crate) fn html_tag(&mut self, state: HtmlTag) {
        match self.rest() {
            [byte, ..] if is_space(*byte) => {
                self.emit(TokenKind::HtmlWhitespace, skip_space(self.text(), self.at));
                if matches!(self.rest(), [b'a'..=b'z', ..]) {
                    self.html_attribute(state);
                }
            }
            [b'>', ..] => self.leave_html_tag(state, false),
            [b'/', b'>', ..] => self.leave_html_tag(state, true),
            [b'/', ..] => self.emit_len(TokenKind::HtmlUnknown, 1),
            _ => self.html_attribute(state),
        }
    }

    fn html_attribute(&mut self, state: HtmlTag) {
        let text = self.text();
        let name = &self.source
            [self.at..skip_while(text, self.at + 1, |byte| !ends_name(byte) && byte != b'=')];
        self.emit_len(TokenKind::HtmlAttributeName, name.len());
        self.emit(TokenKind::HtmlWhitespace, skip_space(text, self.at));
        if !self.rest().starts_with(b"=") {
            return;
        }
        self.emit_len(TokenKind::HtmlEquals, 1);
        self.emit(TokenKind::HtmlWhitespace, skip_space(text, self.at));
        let end = match self.rest() {
            [quote @ (b'"' | b'\''), ..] => skip_past(text, self.at + 1, &[*quote]),
            _ => skip_while(text, self.at, |byte| !is_space(byte) && byte != b'>'),
        };
        if state.script_type.is_none() && name.eq_ignore_ascii_case("type") {
            let script_type = ScriptType::of(self.source[self.at..end].trim_matches(['"', '\'']));
            self.frame.mode = Mode::HtmlTag(HtmlTag {
                script_type: Some(script_type),
                ..state
            });
        }
        self.attribute_value(name, end);
    }

    /// Reads the literal value, up to `end`, of the attribute `name`.
    pub(crate) fn attribute_value(&mut self, name: &str, end: usize) {
        let is_style = name.eq_ignore_ascii_case("style");
        if self.purpose != Purpose::Display || !(is_style || is_event_handler(name)) {
            return self.emit(TokenKind::HtmlAttributeValue, end);
        }
        let content = match self.text()[self.at..end] {
            [open @ (b'"' | b'\''), .., close] if open == close => self.at + 1..end - 1,
            // Never closed, or a raw string in a template.
            [b'"' | b'\'', ..] | [b'r', b'"' | b'#', ..] => {
                return self.emit(TokenKind::HtmlAttributeValue, end);
            }
            _ => self.at..end,
        };
        let mode = if is_style {
            Mode::Css(Css::up_to(content.end, false))
        } else {
            let outer_brackets = self.open_javascript_brackets.len();
            Mode::JavaScript(JavaScript::up_to(content.end, false, outer_brackets))
        };
        self.enter_quoted(mode, TokenKind::HtmlAttributeQuote, content, end);
    }

    fn leave_html_tag(&mut self, tag: HtmlTag, is_self_closed: bool) {
        if is_self_closed {
            self.emit_len(TokenKind::HtmlTagSelfClose, 2);
        } else {
            self.emit_len(TokenKind::HtmlTagClose, 1);
        }
        self.leave();
        self.after_html_tag(tag, is_self_closed);
    }

    fn after_html_tag(&mut self, tag: HtmlTag, is_self_closed: bool) {
        let name = &self.source[tag.name.0..tag.name.1];
        if !tag.is_start {
            if matches!(self.frame.mode, Mode::HtmlElement { name: open } if self.source[open.0..open.1].eq_ignore_ascii_case(name))
            {
                self.leave();
            }
            return;
        }
        if name.eq_ignore_ascii_case("plaintext") && !self.frame.scope.is_foreign() {
            return self.emit(TokenKind::HtmlRawText, self.frame.limit);
        }
        let outside = self.frame.scope;
        if is_self_closed && outside.namespace_of(name) != Namespace::Html {
            return;
        }
        let inside = outside
            .inside_usual(name)
            .unwrap_or_else(|| outside.inside_element(name));
        if inside.content != Content::Markup {
            let end = raw_text_end(self.text(), self.at, name);
            self.enter_up_to(Mode::Html, end);
            self.frame.scope = inside;
            if inside.content != Content::EscapableText {
                let script_type = tag.script_type.unwrap_or(ScriptType::JavaScript);
                self.frame.mode = self.raw_content_mode(script_type, end, false);
            }
        } else if inside.is_foreign() != outside.is_foreign() && !outside.is_void(name) {
            self.enter(Mode::HtmlElement { name: tag.name });
            self.frame.scope = inside;
        }
    }
}
