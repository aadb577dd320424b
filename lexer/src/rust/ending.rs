//! Where the Rust inside a template ends.

use super::macros::closing_bracket;
use super::{Expects, Rust};
use crate::format_spec::format_spec_end;
use crate::markup::Arms;
use crate::modes::Mode;
use crate::{Lexer, TokenKind};

/// What ends a run of Rust.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    File,
    /// The `}` of a hole, or its format specifier.
    Hole,
    /// The `{` after the head of `@if`.
    If,
    /// The `{` after the head of `@while`.
    While,
    /// The `{` after the head of `@for`.
    For,
    /// The `{` after the head of `@match`.
    Match,
    /// The `;` of `@let`.
    Let,
    /// The `=>` of an arm.
    Pattern,
    /// The `,` or `}` after an arm that is Rust by mistake.
    BareArm,
}

/// Tells the `{` that opens a body from those that are part of the head before it.
#[derive(Clone, Copy)]
pub(super) struct Head {
    is_empty: bool,
    in_pattern: bool,
    /// How many blocks the keywords so far still call for, as `match` does in `@if match x {…} {`.
    blocks_owed: u8,
}

impl Head {
    pub(super) fn new(ending: Ending) -> Self {
        Self {
            is_empty: true,
            in_pattern: ending == Ending::For,
            blocks_owed: 0,
        }
    }

    /// Whether `token`, which comes after the text `before`, opens the body.
    fn ends_with(&mut self, before: &[u8], token: &[u8], takes_operand: bool) -> bool {
        self.is_empty = false;
        match token {
            b"{" if self.in_pattern || takes_operand => {}
            b"{" if self.blocks_owed == 0 => return true,
            b"{" => self.blocks_owed -= 1,
            b"let" => self.in_pattern = true,
            b"=" | b"in" => self.in_pattern = false,
            b"if" | b"match" | b"while" => self.blocks_owed = self.blocks_owed.saturating_add(1),
            // A closure with a return type.
            b"->" if before.ends_with(b"|") => {
                self.blocks_owed = self.blocks_owed.saturating_add(1);
            }
            _ => {}
        }
        false
    }
}

impl Rust {
    /// Whether the token at `start..end` is no longer part of this run.
    pub(super) fn ends_at(&mut self, source: &str, text: &[u8], start: usize, end: usize) -> bool {
        let token = &text[start..end];
        // An end tag is never Rust, so whatever is open here was left unclosed.
        let is_end_tag = matches!(
            text[start..],
            [b'<', b'/', b'>' | b'A'..=b'Z' | b'a'..=b'z', ..]
        );
        if (token == b"}" && self.braces == 0) || (is_end_tag && self.left_alone.is_none()) {
            return true;
        }
        if self.depth() > 0 {
            return false;
        }
        match self.ending {
            Ending::File => false,
            Ending::Hole => token == b":" && format_spec_end(source, start, text.len()).is_some(),
            Ending::Let => token == b";",
            Ending::Pattern => token == b"=>",
            Ending::BareArm => token == b",",
            Ending::If | Ending::While | Ending::For | Ending::Match => {
                let before = text[..start].trim_ascii_end();
                let follows_block_keyword = self.expects == Expects::AfterWord
                    && matches!(
                        self.last_word(text),
                        b"async" | b"const" | b"else" | b"loop" | b"move" | b"unsafe"
                    );
                // `0.. {` is a whole range, and a body.
                let takes_operand = token == b"{"
                    && (follows_block_keyword
                        || matches!(self.expects(text), Expects::Expression | Expects::MacroBody))
                    && !before.ends_with(b"..");
                if token == b"{"
                    && self.head.is_empty
                    && !is_block_before_body(source, end, text.len())
                {
                    return true;
                }
                self.head.ends_with(before, token, takes_operand)
            }
        }
    }
}

/// Whether the block whose content starts at `from` is a head, as in `@if { a } { … }`, and not a
/// body whose head is not typed yet.
fn is_block_before_body(source: &str, from: usize, limit: usize) -> bool {
    const LONGEST_BLOCK: usize = 512;
    let limit = source.floor_char_boundary(limit.min(from + LONGEST_BLOCK));
    closing_bracket(source, from, limit)
        .is_some_and(|close| source[close + 1..limit].trim_ascii_start().starts_with('{'))
}

impl Lexer<'_> {
    /// Leaves Rust at the token for which [`Rust::ends_at`] held.
    pub(super) fn leave_rust(&mut self, state: Rust) {
        if self.rest()[0] == b':'
            && let Some(end) = format_spec_end(self.source, self.at, self.frame.limit)
        {
            self.emit(TokenKind::FusionFormatSpec, end);
        }
        let (closer, len, next) = match (state.ending, self.rest()[0]) {
            (Ending::Hole, b'}') => (TokenKind::FusionHoleClose, 1, None),
            (Ending::Let, b';') => (TokenKind::FusionSemicolon, 1, None),
            (Ending::Pattern, b'=') => (TokenKind::FusionArrow, 2, None),
            (Ending::If | Ending::While | Ending::For, b'{') => {
                let is_conditional = state.ending == Ending::If;
                (
                    TokenKind::FusionBodyOpen,
                    1,
                    Some(Mode::ControlBody { is_conditional }),
                )
            }
            (Ending::Match, b'{') => (
                TokenKind::FusionBodyOpen,
                1,
                Some(Mode::Arms(Arms::Pattern)),
            ),
            (Ending::BareArm, _) => return self.leave(),
            _ => return self.leave_unclosed(),
        };
        self.emit_len(closer, len);
        self.leave();
        if state.ending == Ending::Pattern {
            self.frame.mode = Mode::Arms(Arms::Body);
        }
        if let Some(mode) = next {
            self.enter(mode);
        }
    }
}
