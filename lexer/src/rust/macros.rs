//! The macros whose bodies the lexer knows.

use std::ops::Range;

use super::tokens::RustTokens;
use crate::TokenKind;
use crate::brackets::depths;

/// Whether the arguments of std's macro `name` are expressions, and so may hold markup.
#[rustfmt::skip]
pub(super) fn takes_expressions(name: &[u8]) -> bool {
    matches!(
        name,
        b"vec" | b"format" | b"format_args" | b"print" | b"println" | b"eprint" | b"eprintln"
            | b"write" | b"writeln" | b"assert" | b"assert_eq" | b"assert_ne" | b"debug_assert"
            | b"debug_assert_eq" | b"debug_assert_ne" | b"panic" | b"todo" | b"unimplemented"
            | b"unreachable" | b"dbg" | b"matches" | b"pin" | b"ready"
    )
}

/// The offset of the bracket that closes the one before `from`.
pub(super) fn closing_bracket(source: &str, from: usize, limit: usize) -> Option<usize> {
    let mut tokens = depths(source, RustTokens::new(source, from..limit));
    let (closer, _) = tokens.find(|(_, depth)| depth.is_none())?;
    Some(closer.start)
}

/// A call of `html!`, `css!`, `selector!` or `url!`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MacroBody<'s> {
    /// The macro's name, without its `!`.
    pub name: &'s str,
    /// The first name of its path, as `fusion` is in `fusion::html!`.
    pub root: Option<&'s str>,
    /// The text between its brackets.
    pub body: Range<usize>,
    /// Whether it stands in `macro_rules!` or `quote!`, where parts of it are not written yet.
    pub is_pattern: bool,
}

/// The calls of any crate's `html!`, `css!` and `selector!` in a part of `source`, nested ones too, in the
/// order they start.
#[must_use]
pub fn macro_bodies(source: &str, part: Range<usize>) -> Vec<MacroBody<'_>> {
    calls_of(&["html", "css", "selector"], source, part)
}

/// The same for the macros with these `names`.
#[must_use]
pub fn calls_of<'s>(names: &[&str], source: &'s str, part: Range<usize>) -> Vec<MacroBody<'s>> {
    let mut calls = Vec::new();
    // For each open bracket: the call that it opens, and whether it is inside a pattern.
    let mut open: Vec<(Option<usize>, bool)> = Vec::new();
    let mut recent = [""; 4];
    // The first name of the last path.
    let mut root = "";
    for token in RustTokens::new(source, part).significant() {
        let text = if token.kind == TokenKind::RustString {
            "\""
        } else {
            &source[token.range()]
        };
        let is_pattern = open.last().is_some_and(|&(_, is_pattern)| is_pattern);
        match (text, recent) {
            ("(" | "[" | "{", [_, colons, name, "!"]) if names.contains(&name) => {
                open.push((Some(calls.len()), is_pattern));
                calls.push((
                    MacroBody {
                        name,
                        root: (colons == "::").then_some(root),
                        body: token.end..token.end,
                        is_pattern,
                    },
                    false,
                ));
            }
            (
                "(" | "[" | "{",
                [_, "macro_rules", "!", _] | [_, _, "quote" | "quote_spanned", "!"],
            ) => {
                open.push((None, true));
            }
            ("(" | "[" | "{", _) => open.push((None, is_pattern)),
            ("::", [.., before, name]) if before != "::" || root.is_empty() => {
                let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
                root = if is_name && !matches!(name, "return" | "in" | "else") {
                    name
                } else {
                    ""
                };
            }
            (")" | "]" | "}", _) => {
                if let Some((Some(index), _)) = open.pop() {
                    calls[index].0.body.end = token.start;
                    calls[index].1 = true;
                }
            }
            _ => {}
        }
        recent = [recent[1], recent[2], recent[3], text];
    }
    calls
        .into_iter()
        .filter_map(|(call, is_closed)| is_closed.then_some(call))
        .collect()
}
