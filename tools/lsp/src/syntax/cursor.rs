//! What could be typed at a place.
//!
//! Only the text before the place counts, with one letter added: the kind of the token that gets
//! the letter is the answer. So nothing after the place, however broken, can mislead.

use std::ops::Range;

use fusion_lexer::{Token, TokenKind as Kind};
use fusion_parser::BodyKind;

use super::css::{self, CssPlace};
use super::outline::{Language, Open, TagOutline, is_rust};
use super::tags::Tag;

pub(crate) struct Cursor {
    pub offset: usize,
    pub place: CursorContext,
    /// Where the word that ends at the cursor starts.
    pub word_start: usize,
    /// The outline up to here. The last token has one letter more than the text.
    pub before: TagOutline,
    /// The quote of the attribute's value that this is in.
    pub(super) quote: Option<char>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum CursorContext {
    Rust,
    TagName,
    EndTagName,
    AttributeName,
    /// In the literal value of the attribute named here.
    AttributeValue(Range<usize>),
    Css(CssPlace),
    Text,
    /// In a comment, a script or a template string.
    Elsewhere,
}

impl Cursor {
    pub fn at(text: &str, language: Language, offset: usize) -> Self {
        let outline = |ending: &str| {
            TagOutline::up_to(&[&text[..offset], ending].concat(), language, offset + 1)
        };
        let mut before = outline("a");
        let value = before
            .tokens
            .last()
            .filter(|last| last.kind == Kind::HtmlAttributeValue);
        let quote = value.and_then(|value| text[value.start..offset].chars().next());
        let quote = quote.filter(|first| matches!(first, '"' | '\''));
        if let Some(quote) = quote {
            // The lexer reads a style as CSS only if its quote is closed.
            before = outline(&format!("a{quote}"));
        }
        if let Some(ending) = raw_sheet_ending(&text[..offset], &before) {
            before = outline(&ending);
        }
        let mut cursor = Self {
            offset,
            place: CursorContext::Elsewhere,
            word_start: offset,
            before,
            quote,
        };
        if let Some(&last) = cursor.before.tokens.last() {
            cursor.place = cursor.place_of(text, last);
            let word = &text[last.start..offset];
            let outside_word = match cursor.place {
                CursorContext::AttributeValue(_) => {
                    word.rfind([' ', '\t', '\n', '"', '\'']).map(|at| at + 1)
                }
                CursorContext::Text => Some(
                    word.trim_end_matches(|c: char| c.is_ascii_alphabetic())
                        .len(),
                ),
                _ => None,
            };
            cursor.word_start = last.start + outside_word.unwrap_or(0);
        }
        cursor
    }

    fn place_of(&self, text: &str, last: Token) -> CursorContext {
        let previous = self
            .before
            .tokens
            .iter()
            .rev()
            .nth(1)
            .map(|token| token.kind);
        match last.kind {
            _ if previous == Some(Kind::HtmlEndTagOpen) => CursorContext::EndTagName,
            _ if previous == Some(Kind::HtmlStartTagOpen) => CursorContext::TagName,
            Kind::HtmlAttributeName => CursorContext::AttributeName,
            Kind::HtmlAttributeValue => {
                let attribute = self.start_tag().and_then(|tag| tag.attributes.last());
                attribute.map_or(CursorContext::Elsewhere, |it| {
                    CursorContext::AttributeValue(it.name.clone())
                })
            }
            Kind::HtmlText => CursorContext::Text,
            Kind::CssIdent | Kind::CssAtKeyword => self.css_place(text),
            Kind::FusionEscapedCode => CursorContext::Rust,
            kind if is_rust(kind) => CursorContext::Rust,
            _ => CursorContext::Elsewhere,
        }
    }

    fn css_place(&self, text: &str) -> CursorContext {
        let mut frames = self.before.open.iter().rev();
        let Some(frame) = frames.find(|frame| frame.what != Open::RawString) else {
            return CursorContext::Elsewhere;
        };
        let (start, is_declarations) = match frame.what {
            Open::Content(tag) => (self.before.tags[tag].start_tag.end, false),
            Open::StartTag(_) => (self.word_start_of_value(), true),
            Open::Selector | Open::Macro(_, BodyKind::Selector) => (frame.inner, false),
            _ => (frame.inner, true),
        };
        let tokens = &self.before.tokens;
        let tokens = &tokens[tokens.partition_point(|token| token.start < start)..];
        CursorContext::Css(css::place(text, tokens, is_declarations))
    }

    fn word_start_of_value(&self) -> usize {
        let equals = self
            .before
            .tokens
            .iter()
            .rfind(|token| token.kind == Kind::HtmlEquals);
        equals.map_or(0, |equals| equals.end)
    }

    /// The tag in whose start tag this is, outside any hole.
    pub fn start_tag(&self) -> Option<&Tag> {
        match self.before.around_flow(0)? {
            Open::StartTag(index) => Some(&self.before.tags[index]),
            _ => None,
        }
    }

    /// The component that a slot would belong to, if the tag that is being typed were one.
    pub fn slot_owner(&self) -> Option<&Tag> {
        match self.before.around_flow(1)? {
            Open::Content(index) => Some(&self.before.tags[index]).filter(|tag| tag.is_component),
            _ => None,
        }
    }

    /// The tag directly in whose content this is.
    pub fn parent(&self) -> Option<&Tag> {
        match self.before.open.last()?.what {
            Open::Content(index) => Some(&self.before.tags[index]),
            _ => None,
        }
    }

    pub fn is_in_template(&self) -> bool {
        self.before
            .open
            .iter()
            .any(|frame| !matches!(frame.what, Open::Bracket(_)))
    }

    /// Whether this is in the arguments of a call that the user wrote, and in no template there.
    pub fn is_in_call(&self) -> bool {
        let frames = self.before.open.iter().rev().map(|frame| frame.what);
        frames
            .take_while(|open| matches!(open, Open::Bracket(_)))
            .any(|open| open == Open::Bracket(')'))
    }

    /// Where the body of the innermost `html!`, `css!` or `selector!` around this starts.
    pub fn macro_body(&self) -> Option<usize> {
        self.before
            .open
            .iter()
            .rev()
            .find_map(|frame| match frame.what {
                Open::Macro(..) => Some(frame.inner),
                _ => None,
            })
    }
}

/// What ends a `<style>r"…` that `text` ends in. The lexer reads the string as CSS only if it is whole.
fn raw_sheet_ending(text: &str, outline: &TagOutline) -> Option<String> {
    let sheet = outline
        .open
        .iter()
        .rev()
        .find_map(|frame| match frame.what {
            Open::Content(tag) => Some(&outline.tags[tag]),
            _ => None,
        })?;
    let content = text
        .get(sheet.start_tag.end..)
        .filter(|_| &text[sheet.name.clone()] == "style")?;
    let (hashes, rest) = content.trim_start().strip_prefix('r')?.split_once('"')?;
    let quote = format!("\"{hashes}");
    (hashes.bytes().all(|byte| byte == b'#') && !rest.contains(&quote))
        .then(|| format!("a{quote}</style>"))
}
