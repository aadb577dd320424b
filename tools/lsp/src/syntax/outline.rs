//! A text's tokens, tags and brackets, and what is open at its end.
//!
//! The tags are the elements of the parser's tree. That has no brackets of Rust and no macros, so those are matched
//! here, in the tokens made for display, and the body of each `html!` is parsed when its first tag comes.

use std::ops::Range;

use fusion_lexer::{Entry, Lexer, Purpose, RustWords, Token, TokenKind as Kind, macro_body_end};
use fusion_parser::literal::raw_string_content;
use fusion_parser::tree::Expression;
use fusion_parser::{BodyKind, Span, body_tree, file_trees};

use super::tags::{Tag, list_tags};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Fusion,
    Rust,
}

#[derive(Default)]
pub(crate) struct TagOutline {
    pub tokens: Vec<Token>,
    /// Each template's are in the order they start.
    pub tags: Vec<Tag>,
    /// Each pair of brackets, with what is between them.
    pub blocks: Vec<Frame>,
    /// What is open after the last token, from the outside in.
    pub open: Vec<Frame>,
}

#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub what: Open,
    /// The offset of the token that opens it.
    pub start: usize,
    /// The offset after that token, or for a closed block that of the token that closes it.
    pub inner: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Open {
    /// One of Rust's, which this character closes.
    Bracket(char),
    /// The body of a macro named as one of Fusion's.
    Macro(char, BodyKind),
    /// The raw string that is a macro's whole body.
    RawString,
    /// The start tag of the tag with this index.
    StartTag(usize),
    Content(usize),
    Hole,
    /// The Rust after a keyword of this kind, and whether a pattern in it has yet to end.
    Head(Kind, bool),
    Body,
    Arms,
    Pattern,
    String,
    Style,
    Selector,
    /// The quote around an attribute's CSS or JavaScript.
    Quote,
    /// A comment or a CDATA section, which this ends. It may have holes.
    Section(&'static str),
}

impl TagOutline {
    /// The Rust in `text`, which this is the outline of.
    pub fn words<'t>(&self, text: &'t str) -> RustWords<'t> {
        let tokens = self.tokens.iter().filter(|token| is_rust(token.kind));
        RustWords::new(text, tokens.copied())
    }

    pub fn of(text: &str, language: Language) -> Self {
        Self::up_to(text, language, text.len())
    }

    /// The outline of the tokens that start before `stop`.
    pub fn up_to(text: &str, language: Language, stop: usize) -> Self {
        let entry = match language {
            Language::Fusion => Entry::Fusion,
            Language::Rust => Entry::Rust,
        };
        let mut walk = Walk {
            text,
            outline: Self::default(),
            coming: Vec::new(),
            elements: Vec::new(),
            parsed_body: None,
        };
        if language == Language::Fusion {
            walk.expect(file_trees(text));
        }
        for token in
            Lexer::new(text, entry, Purpose::Display).take_while(|token| token.start < stop)
        {
            walk.step(token);
            walk.outline.tokens.push(token);
        }
        walk.outline
    }

    /// Makes this the outline of the text without `inserted`, which it was read with.
    pub fn forget(&mut self, inserted: &Range<usize>) {
        let shift =
            |at: &mut usize| *at -= (*at).clamp(inserted.start, inserted.end) - inserted.start;
        let shift_range = |range: &mut Range<usize>| [&mut range.start, &mut range.end].map(shift);
        self.tokens.retain_mut(|token| {
            _ = [&mut token.start, &mut token.end].map(shift);
            token.start < token.end
        });
        for tag in &mut self.tags {
            tag.end_name.take_if(|name| inserted.contains(&name.start));
            let names = tag
                .attributes
                .iter_mut()
                .map(|attribute| &mut attribute.name);
            let ranges = [&mut tag.name, &mut tag.start_tag].into_iter();
            ranges
                .chain(&mut tag.end_name)
                .chain(names)
                .for_each(|range| _ = shift_range(range));
        }
        for frame in self.blocks.iter_mut().chain(&mut self.open) {
            _ = [&mut frame.start, &mut frame.inner].map(shift);
        }
    }

    /// The innermost of what is open, less the last `skipped` frames and any control flow.
    pub fn around_flow(&self, skipped: usize) -> Option<Open> {
        let mut frames = self
            .open
            .iter()
            .rev()
            .skip(skipped)
            .take(FRAMES_SEARCHED)
            .map(|frame| frame.what);
        frames.find(|open| !matches!(open, Open::Body | Open::Arms))
    }

    /// The token that holds the byte at `offset`.
    pub fn token_at(&self, offset: usize) -> Option<&Token> {
        self.tokens
            .get(self.tokens.partition_point(|token| token.end <= offset))
    }
}

pub(crate) fn is_rust(kind: Kind) -> bool {
    use Kind::*;
    is_rust_trivia(kind)
        || matches!(
            kind,
            RustDocComment
                | RustIdentifier
                | RustKeyword
                | RustLifetime
                | RustNumber
                | RustString
                | RustChar
                | RustPunctuation
                | RustUnknown
        )
}

fn is_rust_trivia(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::RustWhitespace | Kind::RustComment | Kind::RustShebang
    )
}

/// How far up a bracket looks for its start, so that time stays linear.
const FRAMES_SEARCHED: usize = 600;

struct Walk<'t> {
    text: &'t str,
    outline: TagOutline,
    /// The tags whose `<` is yet to come, with the next one last.
    coming: Vec<usize>,
    /// Which of the open frames are tags or their content.
    elements: Vec<usize>,
    /// Where the macro's body that was last parsed starts.
    parsed_body: Option<usize>,
}

impl Walk<'_> {
    fn step(&mut self, token: Token) {
        // An element stays open until its end tag ends, whichever name that has so far.
        let is_in_end_tag = token.kind == Kind::HtmlEndTagOpen
            || self
                .outline
                .tokens
                .last()
                .is_some_and(|last| last.kind == Kind::HtmlEndTagOpen);
        if !is_in_end_tag {
            self.reach(token.start);
        }
        match token.kind {
            Kind::HtmlStartTagOpen => self.start_tag(token),
            Kind::HtmlTagClose | Kind::HtmlTagSelfClose => self.reach(token.end),
            Kind::FusionHoleOpen | Kind::FusionSpreadOpen => self.push(Open::Hole, token),
            Kind::FusionHoleClose => self.close(token, |open| open == Open::Hole),
            Kind::FusionIf
            | Kind::FusionFor
            | Kind::FusionWhile
            | Kind::FusionMatch
            | Kind::FusionLet => {
                let in_pattern = matches!(token.kind, Kind::FusionFor | Kind::FusionLet);
                self.push(Open::Head(token.kind, in_pattern), token);
            }
            Kind::FusionSemicolon => self.close(token, |open| matches!(open, Open::Head(..))),
            Kind::FusionArrow | Kind::FusionComma if self.top() == Some(Open::Pattern) => {
                self.outline.open.pop();
            }
            Kind::FusionBodyOpen => {
                let head = self
                    .outline
                    .open
                    .pop_if(|frame| matches!(frame.what, Open::Head(..)));
                let is_match =
                    head.is_some_and(|head| matches!(head.what, Open::Head(Kind::FusionMatch, _)));
                self.push(if is_match { Open::Arms } else { Open::Body }, token);
            }
            Kind::FusionBodyClose => {
                self.close(token, |open| matches!(open, Open::Body | Open::Arms))
            }
            Kind::HtmlComment => self.section(token, "<!--", "-->"),
            Kind::HtmlCdata => self.section(token, "<![CDATA[", "]]>"),
            Kind::FusionStringOpen => self.push(Open::String, token),
            Kind::FusionStringClose => self.close(token, |open| open == Open::String),
            Kind::FusionStyleOpen => self.push(Open::Style, token),
            Kind::FusionSelectorOpen => self.push(Open::Selector, token),
            Kind::FusionCssClose => {
                self.close(token, |open| matches!(open, Open::Style | Open::Selector))
            }
            Kind::FusionRawQuote if self.text[token.range()].starts_with('r') => {
                self.push(Open::RawString, token);
            }
            Kind::FusionRawQuote => self.close(token, |open| open == Open::RawString),
            Kind::HtmlAttributeQuote if self.top() == Some(Open::Quote) => {
                _ = self.outline.open.pop()
            }
            Kind::HtmlAttributeQuote => self.push(Open::Quote, token),
            kind if is_rust(kind) && !is_rust_trivia(kind) => self.rust(token),
            _ => {}
        }
    }

    fn top(&self) -> Option<Open> {
        self.outline.open.last().map(|frame| frame.what)
    }

    fn push(&mut self, what: Open, token: Token) {
        let (start, inner) = (token.start, token.end);
        self.outline.open.push(Frame { what, start, inner });
    }

    fn innermost(&self, is_wanted: impl Fn(Open) -> bool) -> Option<usize> {
        let frames = self.outline.open.iter().enumerate().rev();
        let (index, _) = frames
            .take(FRAMES_SEARCHED)
            .find(|(_, frame)| is_wanted(frame.what))?;
        Some(index)
    }

    fn close(&mut self, closer: Token, is_closed: impl Fn(Open) -> bool) {
        if let Some(index) = self.innermost(is_closed) {
            let inner = closer.start;
            self.outline.blocks.push(Frame {
                inner,
                ..self.outline.open[index]
            });
            self.leave(index);
        }
    }

    /// Leaves the frame `index`, and all that is open in it.
    fn leave(&mut self, index: usize) {
        self.outline.open.truncate(index);
        while self.elements.pop_if(|frame| *frame >= index).is_some() {}
    }

    fn section(&mut self, token: Token, opener: &str, closer: &'static str) {
        let text = &self.text[token.range()];
        match (
            self.top() == Some(Open::Section(closer)),
            text.ends_with(closer),
        ) {
            (true, true) => _ = self.outline.open.pop(),
            (false, false) if text.starts_with(opener) => self.push(Open::Section(closer), token),
            _ => {}
        }
    }

    /// Lists the tags of `trees`, which come before any that are still to come.
    fn expect(&mut self, trees: impl IntoIterator<Item = Expression>) {
        let (known, tags) = (self.outline.tags.len(), &mut self.outline.tags);
        trees
            .into_iter()
            .for_each(|tree| list_tags(self.text, &tree, tags));
        self.coming.extend((known..tags.len()).rev());
    }

    fn start_tag(&mut self, token: Token) {
        let start_of_next = |this: &Self| {
            this.coming
                .last()
                .map(|&tag| this.outline.tags[tag].start_tag.start)
        };
        while start_of_next(self).is_some_and(|start| start < token.start) {
            self.coming.pop();
        }
        if start_of_next(self) != Some(token.start) {
            self.parse_macro();
        }
        if start_of_next(self) == Some(token.start)
            && let Some(tag) = self.coming.pop()
        {
            self.elements.push(self.outline.open.len());
            self.push(Open::StartTag(tag), token);
        }
    }

    /// Expects the tags of the innermost `html!`.
    fn parse_macro(&mut self) {
        let Some(index) = self.innermost(|open| matches!(open, Open::Macro(_, BodyKind::Markup)))
        else {
            return;
        };
        let Frame { inner, .. } = self.outline.open[index];
        if self.parsed_body >= Some(inner) {
            return;
        }
        self.parsed_body = Some(inner);
        let body = &self.text[inner..macro_body_end(self.text, inner, self.text.len())];
        let body = Span::of_part(self.text, raw_string_content(body.trim()).unwrap_or(body));
        self.expect(body_tree(self.text, body.range(), BodyKind::Markup));
    }

    /// Leaves the start tags and the elements that end by `offset`.
    fn reach(&mut self, offset: usize) {
        while let Some(&index) = self.elements.last() {
            let TagOutline { tags, open, .. } = &mut self.outline;
            match open[index].what {
                Open::StartTag(tag) if tags[tag].start_tag.end <= offset => {
                    open.truncate(index + 1);
                    open[index].what = Open::Content(tag);
                }
                Open::Content(tag) if tags[tag].end <= offset => self.leave(index),
                _ => return,
            }
        }
    }

    fn rust(&mut self, token: Token) {
        let text = &self.text[token.range()];
        // Markup that was left open has ended, where Rust goes on.
        let holds_no_rust =
            |frame: &mut Frame| matches!(frame.what, Open::Body | Open::Quote | Open::Section(_));
        while self.outline.open.pop_if(holds_no_rust).is_some() {}
        if self.top() == Some(Open::Arms) {
            self.push(Open::Pattern, token);
        }
        match (
            text,
            self.outline.open.last_mut().map(|frame| &mut frame.what),
        ) {
            ("let", Some(Open::Head(_, in_pattern))) => *in_pattern = true,
            ("=" | "in", Some(Open::Head(_, in_pattern))) => *in_pattern = false,
            ("(", _) => self.open_bracket(')', token),
            ("[", _) => self.open_bracket(']', token),
            ("{", _) => self.open_bracket('}', token),
            (")" | "]" | "}", _) => {
                let is_own = |open| matches!(open, Open::Bracket(closer) | Open::Macro(closer, _) if text.starts_with(closer));
                let is_barrier = |open| matches!(open, Open::Hole | Open::Bracket('}'));
                let index = self.innermost(|open| is_own(open) || is_barrier(open));
                if index.is_some_and(|index| is_own(self.outline.open[index].what)) {
                    self.close(token, is_own);
                }
            }
            _ => {}
        }
    }

    fn open_bracket(&mut self, closer: char, token: Token) {
        let before = self
            .outline
            .tokens
            .iter()
            .rev()
            .filter(|it| !is_rust_trivia(it.kind));
        let mut before = before.map(|token| &self.text[token.range()]);
        let what = match (before.next(), before.next()) {
            (Some("!"), Some("html")) => Open::Macro(closer, BodyKind::Markup),
            (Some("!"), Some("css")) => Open::Macro(closer, BodyKind::Style),
            (Some("!"), Some("selector")) => Open::Macro(closer, BodyKind::Selector),
            _ => Open::Bracket(closer),
        };
        self.push(what, token);
    }
}
