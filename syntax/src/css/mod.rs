//! The structure of CSS with holes: its statements, and the place of each hole in them.

mod minify;
mod urls;

use std::ops::Range;

use fusion_lexer::{Entry, Lexer, Purpose, Token, TokenKind as Kind};

pub use fusion_rules::NamePlace;
pub use minify::{Minified, minify};
pub use urls::urls;

use crate::Interpolation;
use crate::tree::Hole;

/// The tokens of `css`.
#[must_use]
pub fn tokens(css: &str) -> Vec<Token> {
    Lexer::new(css, Entry::Css, Purpose::Strict).collect()
}

/// What stands between two of `;`, `{` and `}`.
#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    /// Its tokens, with no white space or comment at either end. There is at least one.
    pub tokens: &'a [Token],
    /// Whether a `{` follows.
    pub opens_block: bool,
    /// How many blocks it is in.
    pub depth: usize,
}

/// `name: value`.
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    /// The one identifier before the colon.
    pub name: Token,
    /// The tokens after the colon, trimmed.
    pub value: &'a [Token],
}

impl<'a> Statement<'a> {
    /// This as a declaration, if it is one.
    #[must_use]
    pub fn declaration(self) -> Option<Declaration<'a>> {
        let (&name, rest) = self.tokens.split_first()?;
        let (colon, value) = trim(rest).split_first()?;
        (name.kind == Kind::CssIdent && colon.kind == Kind::CssColon && !self.opens_block).then(
            || Declaration {
                name,
                value: trim(value),
            },
        )
    }
}

/// The text that `tokens` cover.
#[must_use]
pub fn extent(tokens: &[Token]) -> Range<usize> {
    tokens
        .first()
        .zip(tokens.last())
        .map_or(0..0, |(first, last)| first.start..last.end)
}

fn is_trivia(token: &Token) -> bool {
    matches!(token.kind, Kind::CssWhitespace | Kind::CssComment)
}

fn trim(tokens: &[Token]) -> &[Token] {
    let end = tokens
        .iter()
        .rposition(|token| !is_trivia(token))
        .map_or(0, |last| last + 1);
    &tokens[tokens
        .iter()
        .position(|token| !is_trivia(token))
        .unwrap_or(0)..end]
}

fn opens_group(token: &Token) -> bool {
    matches!(
        token.kind,
        Kind::CssFunction | Kind::CssOpenParen | Kind::CssOpenBracket
    )
}

fn closes_group(token: &Token) -> bool {
    matches!(token.kind, Kind::CssCloseParen | Kind::CssCloseBracket)
}

/// Splits a style sheet, or a list of declarations, into its statements.
#[must_use]
pub fn statements(tokens: &[Token]) -> Vec<Statement<'_>> {
    let mut statements = Vec::new();
    let (mut start, mut groups, mut depth) = (0, 0_usize, 0_usize);
    for index in 0..=tokens.len() {
        let kind = match tokens.get(index) {
            Some(token) if opens_group(token) || closes_group(token) => {
                groups = if opens_group(token) {
                    groups + 1
                } else {
                    groups.saturating_sub(1)
                };
                continue;
            }
            Some(_) if groups > 0 => continue,
            Some(token) => token.kind,
            None => Kind::CssSemicolon,
        };
        if matches!(
            kind,
            Kind::CssSemicolon | Kind::CssOpenBrace | Kind::CssCloseBrace
        ) {
            let opens_block = kind == Kind::CssOpenBrace;
            let tokens = trim(&tokens[start..index]);
            statements.extend((!tokens.is_empty()).then_some(Statement {
                tokens,
                opens_block,
                depth,
            }));
            depth = (depth + usize::from(opens_block))
                .saturating_sub(usize::from(kind == Kind::CssCloseBrace));
            start = index + 1;
        }
    }
    statements
}

/// A stretch of CSS that has holes.
#[derive(Clone, Debug)]
pub enum Slot<'t> {
    /// One hole in a name, with the offset of its letter.
    Name(usize, &'t Hole, NamePlace),
    /// A value, which is checked as a whole.
    Value {
        /// Where the `name: ` before it starts, if that goes away with it. Else where it starts.
        prefix_start: usize,
        /// The value.
        value: Range<usize>,
    },
}

/// The slots of a style sheet or, if not `is_sheet`, of a list of declarations.
#[must_use]
pub fn slots<'t>(css: &Interpolation<'t>, is_sheet: bool) -> Vec<Slot<'t>> {
    let tokens = tokens(&css.text);
    let mut slots = Vec::new();
    for statement in statements(&tokens) {
        if css.holes_in(extent(statement.tokens)).is_empty() {
            continue;
        }
        match statement
            .declaration()
            .filter(|_| statement.depth > 0 || !is_sheet)
        {
            Some(Declaration { name, value }) => {
                let value = extent(value);
                let names = name_slots(css, &[name]);
                let prefix_start = if names.is_empty() {
                    name.start
                } else {
                    value.start
                };
                slots.extend(names);
                if !css.holes_in(value.clone()).is_empty() {
                    slots.push(Slot::Value {
                        prefix_start,
                        value,
                    });
                }
            }
            None if statement.tokens[0].kind == Kind::CssAtKeyword => {
                at_rule_slots(css, statement.tokens, &mut slots)
            }
            None => slots.extend(name_slots(css, statement.tokens)),
        }
    }
    slots
}

/// In `@media (min-width: ${w}px)` and `@import url(${u})` a hole is in a value, else in a name.
fn at_rule_slots<'t>(css: &Interpolation<'t>, tokens: &[Token], slots: &mut Vec<Slot<'t>>) {
    let text = |token: &Token| &css.text[token.range()];
    let is_comparison =
        |token: &Token| token.kind == Kind::CssColon || matches!(text(token), "<" | ">" | "=");
    let takes_selectors = text(&tokens[0]).eq_ignore_ascii_case("@scope");
    let (mut names_start, mut index, mut groups) = (0, 1, 0_usize);
    while index < tokens.len() {
        let token = &tokens[index];
        let follows_comparison =
            groups > 0 && is_comparison(&tokens[index - 1]) && !is_comparison(token);
        let value_end = if token.kind == Kind::CssUrl || text(token).eq_ignore_ascii_case("url(") {
            index
                + 1
                + if opens_group(token) {
                    operand_len(&tokens[index + 1..], |_| false) + 1
                } else {
                    0
                }
        } else if follows_comparison && !takes_selectors {
            index + operand_len(&tokens[index..], is_comparison)
        } else {
            index
        };
        if value_end == index {
            groups = (groups + usize::from(opens_group(token)))
                .saturating_sub(usize::from(closes_group(token)));
            index += 1;
            continue;
        }
        let value_end = value_end.min(tokens.len());
        let value = extent(trim(&tokens[index..value_end]));
        if !css.holes_in(value.clone()).is_empty() {
            slots.extend(name_slots(css, &tokens[names_start..index]));
            slots.push(Slot::Value {
                prefix_start: value.start,
                value,
            });
            names_start = value_end;
        }
        index = value_end;
    }
    slots.extend(name_slots(css, &tokens[names_start..]));
}

/// How many of `tokens` come before their group closes, or one outside brackets passes `ends`.
fn operand_len(tokens: &[Token], ends: impl Fn(&Token) -> bool) -> usize {
    let mut groups = 0_usize;
    let is_end = |token: &Token| {
        let is_end = groups == 0 && (closes_group(token) || ends(token));
        groups = (groups + usize::from(opens_group(token)))
            .saturating_sub(usize::from(closes_group(token)));
        is_end
    };
    tokens.iter().position(is_end).unwrap_or(tokens.len())
}

/// The slots of a selector, or of other tokens whose holes are all in names.
#[must_use]
pub fn name_slots<'t>(css: &Interpolation<'t>, tokens: &[Token]) -> Vec<Slot<'t>> {
    let mut slots = Vec::new();
    let (mut in_nth, mut previous) = (false, "");
    for token in tokens.iter().filter(|token| !is_trivia(token)) {
        let text = &css.text[token.range()];
        for &(at, hole) in css.holes_in(token.range()) {
            let place = match &css.text[token.start..at] {
                _ if in_nth => NamePlace::Integer,
                "" if text.len() == 1 && matches!(previous, "=" | "@import") => NamePlace::String,
                "" if matches!(previous, "." | ":" | "[" | "=") => NamePlace::Start,
                "" => NamePlace::Bare,
                "#" | "@" | "-" | "#-" => NamePlace::Start,
                _ => NamePlace::Rest,
            };
            slots.push(Slot::Name(at, hole, place));
        }
        if token.kind == Kind::CssFunction {
            in_nth = text
                .get(..4)
                .is_some_and(|start| start.eq_ignore_ascii_case("nth-"));
        } else if closes_group(token) || text.eq_ignore_ascii_case("of") {
            in_nth = false;
        }
        previous = text;
    }
    slots
}
