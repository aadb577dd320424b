//! Closes what is half typed, so that the rest of the file reads as it did before.
//!
//! Which of the things open at the cursor are closed further on cannot be seen from there. So this
//! tries closing none, the innermost, the two innermost and so on, and counts the faults.

use std::ops::Range;

use fusion_lexer::brackets::depths;
use fusion_lexer::{Entry, Lexer, Purpose, RustTokens, TokenKind as Kind, macro_body_end};
use fusion_parser::BodyKind;
use fusion_parser::literal::raw_string_content;

use super::cursor::{Cursor, CursorContext};
use super::outline::{Frame, Open};
use crate::text::is_word_character;

/// Stands where an expression has yet to be typed.
pub(crate) const PLACEHOLDER: &str = "__cursor";
const MOST_CLOSERS: usize = 40;
/// What a macro that has no end counts as.
const UNREADABLE: usize = 1000;

/// Text to insert.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Repair {
    pub at: usize,
    pub text: String,
}

impl Repair {
    /// What the template at `cursor` lacks there, if anything.
    pub fn at(text: &str, cursor: &Cursor) -> Option<Self> {
        if !cursor.is_in_template() || cursor.place == CursorContext::EndTagName {
            return None;
        }
        let mut inserted = String::new();
        let mut best = (error_count(text, cursor, ""), String::new());
        if best.0 == 0 {
            return None;
        }
        if lacks_operand(text, cursor) {
            inserted += PLACEHOLDER;
        } else if text[..cursor.offset].ends_with('<') && cursor.place == CursorContext::TagName {
            inserted.push('>');
        }
        let mut closers = closers(text, cursor).into_iter();
        for closer in closers.by_ref() {
            inserted += &closer;
            let count = error_count(text, cursor, &inserted);
            if count < best.0 {
                best = (count, inserted.clone());
            }
            if count == 0 {
                break;
            }
        }
        let (at, mut inserted) = (cursor.offset, best.1);
        if best.0 == 0 {
            inserted += &missing_brackets(text, cursor, closers.as_slice());
        }
        (!inserted.is_empty()).then_some(Self { at, text: inserted })
    }

    /// `repair`, which is at `cursor`, made to leave code there even in an empty hole.
    pub fn with_operand(repair: Option<Self>, text: &str, cursor: &Cursor) -> Option<Self> {
        let at = cursor.offset;
        if !cursor.is_in_template() || !lacks_operand(text, cursor) {
            return repair;
        }
        let closers = repair.map(|repair| repair.text).unwrap_or_default();
        let text = PLACEHOLDER.to_owned() + closers.trim_start_matches(PLACEHOLDER);
        Some(Self { at, text })
    }

    pub fn applied_to(&self, text: &str) -> String {
        [&text[..self.at], &self.text, &text[self.at..]].concat()
    }

    /// Where it is once it is applied.
    pub fn range(&self) -> Range<usize> {
        self.at..self.at + self.text.len()
    }
}

fn lacks_operand(text: &str, cursor: &Cursor) -> bool {
    let (before, after) = text.split_at(cursor.offset);
    let ends_operand =
        |c| is_word_character(c) || matches!(c, '.' | ')' | ']' | '}' | '"' | '\'' | '?');
    let is_word = cursor
        .before
        .tokens
        .last()
        .is_some_and(|last| last.kind == Kind::RustIdentifier);
    let last_word = before.trim_end().rsplit(|c| !is_word_character(c)).next();
    let follows_keyword = before.ends_with(char::is_whitespace)
        && matches!(
            last_word,
            Some("if" | "in" | "for" | "let" | "match" | "while" | "return" | "mut")
        );
    let follows_arm = cursor
        .before
        .open
        .last()
        .is_some_and(|frame| frame.start == cursor.offset);
    is_word
        && (follows_keyword
            || follows_arm
            || before.ends_with("..")
            || !before.trim_end().ends_with(ends_operand))
        && !after.starts_with(is_word_character)
}

/// The brackets around the template that the rest of the file does not close, if the template has
/// been closed but for `unused`. A macro with no bracket yet takes its function's for its own.
fn missing_brackets(text: &str, cursor: &Cursor, unused: &[String]) -> String {
    let mut open = Vec::new();
    for frame in &cursor.before.open {
        match (frame.what, unused) {
            (Open::Bracket(closer), _) => open.push(closer),
            (Open::Macro(closer, _), [_]) => {
                open.push(closer);
                break;
            }
            (_, []) => break,
            _ => return String::new(),
        }
    }
    let rest = &text[cursor.offset..];
    let tokens = Lexer::new(rest, Entry::Fusion, Purpose::Strict);
    let closed = depths(rest, tokens).filter(|(_, depth)| depth.is_none());
    open[closed.take(open.len()).count()..]
        .iter()
        .rev()
        .collect()
}

/// What closes each thing that is open in the template, from the inside out.
fn closers(text: &str, cursor: &Cursor) -> Vec<String> {
    let open = &cursor.before.open;
    let outside = open
        .iter()
        .take_while(|frame| matches!(frame.what, Open::Bracket(_)));
    let frames = &open[outside.count()..];
    let mut closers: Vec<String> = cursor.quote.iter().map(char::to_string).collect();
    for frame in frames.iter().rev().take(MOST_CLOSERS) {
        let opener = text.get(frame.start..frame.inner).unwrap_or_default();
        let end_tag = |index: usize| {
            let name = &cursor.before.tags[index].name;
            format!("</{}>", &text[name.start..name.end.min(cursor.offset)])
        };
        let closer = match frame.what {
            Open::Quote => continue,
            Open::Bracket(closer) | Open::Macro(closer, _) => closer.to_string(),
            Open::StartTag(index) => {
                closers.push(
                    if text[..cursor.offset].ends_with('=') {
                        "\"\">"
                    } else {
                        ">"
                    }
                    .to_owned(),
                );
                if cursor.before.tags[index].is_void {
                    continue;
                }
                end_tag(index)
            }
            Open::Content(index) => end_tag(index),
            Open::Head(Kind::FusionLet, _) => ";".to_owned(),
            Open::Head(Kind::FusionFor, true) => format!(" in {PLACEHOLDER} {{}}"),
            Open::Head(_, true) => format!(" = {PLACEHOLDER} {{}}"),
            Open::Head(..) if text[..cursor.offset].ends_with(" let") => {
                format!(" _ = {PLACEHOLDER} {{}}")
            }
            Open::Head(_, false) => " {}".to_owned(),
            Open::Section(closer) => closer.to_owned(),
            Open::Pattern => " => {}".to_owned(),
            Open::String if opener == "`" => "`".to_owned(),
            Open::String | Open::RawString => {
                format!("\"{}", "#".repeat(opener.matches('#').count()))
            }
            Open::Selector => if opener.ends_with('(') { ")" } else { "]" }.to_owned(),
            Open::Hole | Open::Body | Open::Arms | Open::Style => "}".to_owned(),
        };
        closers.push(closer);
    }
    closers
}

/// How much is wrong with the template around `cursor`, once `inserted` is there.
pub(crate) fn error_count(text: &str, cursor: &Cursor, inserted: &str) -> usize {
    let open = &cursor.before.open;
    let is_template = |frame: &&Frame| !matches!(frame.what, Open::Bracket(_));
    let Some(outermost) = open.iter().find(is_template) else {
        return 0;
    };
    let from = |start: usize| {
        without_earlier_siblings(text, cursor, start) + inserted + &text[cursor.offset..]
    };
    let mut count = 0;
    if !matches!(outermost.what, Open::Macro(..)) {
        // The string of `url!` is a template string with no `@`.
        let is_bare =
            outermost.what == Open::String && !text[outermost.start..].starts_with(['@', '`']);
        let sigil = if is_bare { "@" } else { "" };
        count += faults(&(sigil.to_owned() + &from(outermost.start)), Entry::Fusion);
    }
    let mut macros = open.iter().filter_map(|frame| match frame.what {
        Open::Macro(_, BodyKind::Markup) => Some((frame.inner, Entry::MarkupBody)),
        Open::Macro(..) => Some((frame.inner, Entry::CssBody)),
        _ => None,
    });
    for (start, entry) in [macros.next(), macros.next_back()].into_iter().flatten() {
        count += macro_body(&from(start)).map_or(UNREADABLE, |body| faults(body, entry));
    }
    count
}

/// The text from `start` up to `cursor`, less the siblings before each open element. No repair changes their faults.
fn without_earlier_siblings(text: &str, cursor: &Cursor, mut start: usize) -> String {
    let mut kept = String::new();
    for pair in cursor.before.open.windows(2) {
        if let (Open::Content(parent), Open::StartTag(_) | Open::Content(_)) = (pair[0].what, pair[1].what)
            && let parent = &cursor.before.tags[parent]
            && start <= parent.start_tag.start
            // A fragment may have the `<?xml` that decides how its elements are read.
            && !parent.name.is_empty()
        {
            kept += &text[start..parent.start_tag.end];
            start = pair[1].start;
        }
    }
    kept + &text[start..cursor.offset]
}

/// How many things are left open, or closed wrongly, in the first template of `text`.
///
/// The lexer decides all of that, in a quarter of the time that parsing takes.
fn faults(text: &str, entry: Entry) -> usize {
    let tokens = Lexer::new(text, entry, Purpose::Compile)
        .take_while(|token| token.kind != Kind::OutermostEnd);
    let (mut left_open, mut is_misnamed, mut brackets) = (0, false, 0_isize);
    let (mut tags, mut elements, mut last_name) = (Vec::new(), Vec::new(), "");
    for token in tokens {
        let (token_text, after) = (&text[token.range()], &text[token.end..]);
        match token.kind {
            Kind::Missing | Kind::StrayEndTag | Kind::FusionStrayBrace => left_open += 1,
            Kind::HtmlStartTagOpen => tags.push(tag_name(after)),
            Kind::HtmlTagClose | Kind::HtmlTagSelfClose => {
                last_name = tags.pop().unwrap_or_default()
            }
            Kind::ContentStart | Kind::RawContentStart => elements.push(last_name),
            Kind::HtmlEndTagOpen => {
                tags.push("");
                is_misnamed |= elements.pop().is_some_and(|name| name != tag_name(after));
            }
            Kind::Code if token_text.contains(['(', ')', '[', ']']) => {
                for token in RustTokens::new(text, token.range()) {
                    brackets += match &text[token.range()] {
                        "(" | "[" => 1,
                        ")" | "]" => -1,
                        _ => 0,
                    };
                }
            }
            _ => {}
        }
    }
    // Names pair up only where nothing is left open.
    brackets.unsigned_abs()
        + if left_open > 0 {
            left_open + 1
        } else {
            usize::from(is_misnamed)
        }
}

fn tag_name(text: &str) -> &str {
    let end = text.find(|c: char| c.is_whitespace() || "<>/={}".contains(c));
    text[..end.unwrap_or(text.len())].trim_end_matches("::")
}

/// The body of the macro whose opening bracket `rest` follows, without the quotes of a raw string.
fn macro_body(rest: &str) -> Option<&str> {
    let end = macro_body_end(rest, 0, rest.len());
    let body = (end < rest.len()).then(|| &rest[..end])?;
    Some(raw_string_content(body.trim()).unwrap_or(body))
}
