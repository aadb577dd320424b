//! Runs of ordinary markup, for the parser: text, HTML's usual tags, and holes with no markup in them.
//!
//! Steps enter a mode for each tag and hole, and stop at each token. A run gives the same tokens
//! without that, and leaves whatever is unusual to them.

use super::{MAY_END_TEXT, text_end};
use crate::lexer::{Lexer, Mode};
use crate::markup::Tag;
use crate::raw_text::ScriptType;
use crate::scan::{byte_set, skip_name, skip_space, skip_to, skip_while};
use crate::{Token, TokenKind, TokenSink};

/// The bytes that could open or end something in a hole: a block, markup, a literal, a comment or a format specifier.
const MAY_END_CODE: &[bool; 256] = &byte_set(b"{}<@`\"'/:");

impl Lexer<'_> {
    /// Gives `sink` the ordinary markup that comes next, as far as it nests at most `deepest` levels.
    ///
    /// It is for [`Purpose::Compile`](crate::Purpose::Compile), between calls of `next`.
    #[inline]
    pub fn read_markup(&mut self, deepest: usize, sink: &mut impl TokenSink) {
        if self.given == self.ready.len() && self.is_in_html() {
            self.markup_run(deepest, sink);
        }
    }

    /// Whether this is among the tags and the text of an HTML element.
    #[inline]
    fn is_in_html(&self) -> bool {
        matches!(
            self.frame.mode,
            Mode::Element { .. } | Mode::ControlBody { .. }
        ) && !self.frame.in_tag
            && self.frame.scope.holds_html()
    }

    fn markup_run(&mut self, deepest: usize, sink: &mut impl TokenSink) {
        let text = self.text();
        loop {
            let goes_on = match text[self.at..] {
                [first, ..] if !MAY_END_TEXT[first as usize] => {
                    self.give(sink, TokenKind::HtmlText, text_end(text, self.at));
                    true
                }
                [b'<', b'/', ..] => self.usual_end_tag(sink) && self.is_in_html(),
                _ if self.frame.depth >= deepest => false,
                [b'<', b'a'..=b'z', ..] => self.usual_start_tag(sink),
                [b'{', ..] => plain_code_end(text, self.at)
                    .map(|close| self.plain_hole(sink, close))
                    .is_some(),
                _ => false,
            };
            if !goes_on {
                return;
            }
        }
    }

    /// Gives a token up to `end`. It is inlined, so that `sink` need not ask for its kind.
    #[inline(always)]
    fn give(&mut self, sink: &mut impl TokenSink, kind: TokenKind, end: usize) {
        let start = self.at;
        sink.token(Token { kind, start, end });
        self.at = end;
    }

    /// Reads what it can of a start tag, and gives whether that was all.
    fn usual_start_tag(&mut self, sink: &mut impl TokenSink) -> bool {
        let text = self.text();
        let name = (self.at + 1, skip_name(text, self.at + 1, b'-'));
        let (written, scope) = (&self.source[name.0..name.1], self.frame.scope);
        let (Some(inside), Some(b' ' | b'\n' | b'>' | b'/')) =
            (scope.inside_usual(written), text.get(name.1))
        else {
            return false;
        };
        self.give(sink, TokenKind::HtmlStartTagOpen, name.0);
        self.give(sink, TokenKind::HtmlStartTagName, name.1);
        loop {
            match text[self.at..] {
                [b'>', ..] => break,
                [b'/', b'>', ..] => {
                    self.give(sink, TokenKind::HtmlTagSelfClose, self.at + 2);
                    return true;
                }
                [b' ' | b'\n', ..] => {
                    self.give(sink, TokenKind::HtmlWhitespace, skip_space(text, self.at));
                }
                [b'a'..=b'z', ..] if self.usual_attribute(sink) => {}
                _ => {
                    self.enter(Mode::Tag(Tag {
                        name,
                        script_type: ScriptType::JavaScript,
                        is_xml: false,
                    }));
                    return false;
                }
            }
        }
        self.give(sink, TokenKind::HtmlTagClose, self.at + 1);
        if !scope.is_void(written) {
            self.enter(Mode::Element { name });
            self.frame.scope = inside;
            self.give(sink, TokenKind::ContentStart, self.at);
        }
        true
    }

    /// Reads `name="text"` or `name={code}`, and gives whether it is one.
    fn usual_attribute(&mut self, sink: &mut impl TokenSink) -> bool {
        let text = self.text();
        let equals = skip_name(text, self.at, b'-');
        let (close, is_hole) = match text[equals..] {
            [b'=', b'"', ..] => (Some(skip_to(text, equals + 2, [b'"'])), false),
            [b'=', b'{', ..] => (plain_code_end(text, equals + 1), true),
            _ => return false,
        };
        let Some(close) = close.filter(|&close| close < text.len()) else {
            return false;
        };
        self.give(sink, TokenKind::HtmlAttributeName, equals);
        self.give(sink, TokenKind::HtmlEquals, equals + 1);
        match is_hole {
            true => self.plain_hole(sink, close),
            false => self.give(sink, TokenKind::HtmlAttributeValue, close + 1),
        }
        true
    }

    /// Reads a hole whose `}` is at `close`.
    fn plain_hole(&mut self, sink: &mut impl TokenSink, close: usize) {
        self.give(sink, TokenKind::FusionHoleOpen, self.at + 1);
        self.give(sink, TokenKind::Code, self.at);
        self.give(sink, TokenKind::Code, close);
        self.give(sink, TokenKind::FusionHoleClose, close + 1);
    }

    /// Reads the end tag of the innermost element, and gives whether it is that.
    fn usual_end_tag(&mut self, sink: &mut impl TokenSink) -> bool {
        let Mode::Element { name: (start, end) } = self.frame.mode else {
            return false;
        };
        let (text, name_start) = (self.text(), self.at + 2);
        let name_end = name_start + (end - start);
        if start == end
            || text.get(name_end) != Some(&b'>')
            || text[name_start..name_end] != text[start..end]
        {
            return false;
        }
        self.leave();
        self.give(sink, TokenKind::HtmlEndTagOpen, name_start);
        self.give(sink, TokenKind::HtmlEndTagName, name_end);
        self.give(sink, TokenKind::HtmlTagClose, name_end + 1);
        true
    }
}

/// Where the `}` of the `{` at `open` is, if there is Rust between them that need not be lexed to tell that.
fn plain_code_end(text: &[u8], open: usize) -> Option<usize> {
    let end = skip_while(text, open + 1, |byte| !MAY_END_CODE[byte as usize]);
    (end > open + 1 && text.get(end) == Some(&b'}')).then_some(end)
}
