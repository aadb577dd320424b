//! The macros whose bodies the lexer knows.

use std::ops::Range;

use super::tokens::RustTokens;
use crate::TokenKind;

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
    let mut depth = 0_usize;
    RustTokens::new(source, from..limit).find_map(|token| {
        match source.as_bytes()[token.start] {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth == 0 => return Some(token.start),
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
        None
    })
}

/// The crates that have an `html!` or a `css!` of their own.
pub const OTHER_CRATES: [&str; 6] = ["maud", "yew", "hypertext", "markup", "stylist", "leptos"];

/// A call of `html!`, `css!` or `selector!`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MacroBody<'s> {
    /// The macro's name, without its `!`.
    pub name: &'s str,
    /// The name just before it in its path, as in `fusion::html!`.
    pub module: Option<&'s str>,
    /// Whether it is another crate's macro of the same name, by its path or the file's imports.
    pub is_foreign: bool,
    /// The first name of its path, as `fusion` is in `fusion::html!`.
    pub root: Option<&'s str>,
    /// The text between its brackets.
    pub body: Range<usize>,
    /// Whether it stands in `macro_rules!` or `quote!`, where parts of it are not written yet.
    pub is_pattern: bool,
}

/// The calls of Fusion's macros in a part of `source`, nested ones too, in the order they start.
#[must_use]
pub fn macro_bodies(source: &str, part: Range<usize>) -> Vec<MacroBody<'_>> {
    let mut calls = Vec::new();
    // For each open bracket: the call that it opens, and whether it is inside a pattern.
    let mut open: Vec<(Option<usize>, bool)> = Vec::new();
    let mut recent = [""; 4];
    // The macros that a `use` has taken from one of the other crates.
    let (mut imported, mut in_foreign_use) = (Vec::new(), false);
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
            ("(" | "[" | "{", [module, colons, name @ ("html" | "css" | "selector"), "!"]) => {
                open.push((Some(calls.len()), is_pattern));
                let module = (colons == "::").then_some(module);
                let is_foreign = module.map_or(imported.contains(&name), |module| {
                    OTHER_CRATES.contains(&module)
                });
                calls.push((
                    MacroBody {
                        name,
                        module,
                        is_foreign,
                        root: module.map(|_| root),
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
            ("::", [.., before, name])
                if recent[3] != "use" && (before != "::" || root.is_empty()) =>
            {
                let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
                root = if is_name && !matches!(name, "return" | "in" | "else") {
                    name
                } else {
                    ""
                };
            }
            (";", _) => in_foreign_use = false,
            (_, [.., "use"]) => in_foreign_use = OTHER_CRATES.contains(&text),
            ("html" | "css" | "*", _) if in_foreign_use => {
                let name = if text == "*" { "html" } else { text };
                imported.extend((!imported.contains(&name)).then_some(name));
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
