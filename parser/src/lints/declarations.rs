//! What a file says of a name's type, for the warnings that hold only for a string.
//!
//! A macro is given no types, and `fusionc check` compiles nothing. But the declaration is most
//! often near the template, and plain to read.

use fusion_lexer::{RustTokens, TokenKind as Kind};

use crate::Span;
use crate::diagnostic::Excuse;

/// How far before and after a template a declaration is looked for.
const REACH: usize = 16 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Declared {
    /// A number, or something else whose text never needs encoding.
    Plain,
    Raw,
    Text,
}

/// The name that decides the type of `code`: `id` in `&user.id`, and `sheet` in `sheet(dark)`.
pub fn name_of(code: &str) -> Option<&str> {
    let (mut depth, mut name) = (0_usize, None);
    for token in RustTokens::new(code, 0..code.len()).significant() {
        match &code[token.range()] {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            "clone" | "unwrap" | "unwrap_or" | "unwrap_or_default" | "to_string" | "as_ref" => {}
            word if depth == 0 && token.kind == Kind::RustIdentifier => name = Some(word),
            _ => {}
        }
    }
    name
}

impl Excuse {
    /// Whether `file` shows that the warning, about the template at `template`, is a false alarm.
    pub(super) fn holds(&self, file: &str, template: Span) -> bool {
        let near = near(file, template);
        match self {
            Self::Raw(name) => declarations(near, name).any(|it| it == Declared::Raw),
            Self::NeedNoEncoding(names) => names.iter().all(|name| {
                let found: Vec<Declared> = declarations(near, name).collect();
                found.iter().any(|&it| it != Declared::Text)
                    || found.is_empty() && is_named_as_a_number(name)
            }),
        }
    }
}

fn near(file: &str, place: Span) -> &str {
    let start = file.floor_char_boundary(place.start().saturating_sub(REACH));
    &file[start..file.floor_char_boundary(place.end() + REACH)]
}

/// Whether `source` shows that the prop whose name is at `prop`, in a component's tag, takes text.
pub fn takes_text(source: &str, prop: Span) -> bool {
    let tag = source[..prop.start()]
        .rsplit('<')
        .next()
        .unwrap_or_default();
    let start = format!(
        "fn {}",
        tag.split_ascii_whitespace().next().unwrap_or_default()
    );
    let (near, prop) = (near(source, prop), prop.of(source));
    near.match_indices(&start).any(|(at, _)| {
        let rest = &near[at + start.len()..];
        let signature = rest.split('{').next().unwrap_or(rest);
        rest.starts_with(['(', '<']) && declarations(signature, prop).any(|it| it == Declared::Text)
    })
}

fn is_named_as_a_number(name: &str) -> bool {
    let last_word = name.rsplit('_').next().unwrap_or(name).to_ascii_lowercase();
    let words = "count day height i id idx index len limit month n next num number offset page pages \
                 prev size total uuid version width year";
    words
        .split(' ')
        .any(|word| word == last_word && name != "next")
}

/// What each of `name: Type`, `name = value`, `name in range` and `fn name() -> Type` says.
fn declarations<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = Declared> + 'a {
    const MOST_TOKENS: usize = 40;
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    text.match_indices(name).filter_map(move |(at, _)| {
        let (before, end) = (&text[..at], at + name.len());
        if before.ends_with(is_in_name) || text[end..].starts_with(is_in_name) {
            return None;
        }
        let limit = text.floor_char_boundary(end + 400);
        let mut tokens = RustTokens::new(text, end..limit)
            .significant()
            .take(MOST_TOKENS)
            .map(|token| (token.kind, &text[token.range()]));
        let introducer = before.trim_ascii_end().rsplit(|c| !is_in_name(c)).next()?;
        let is_value = match (introducer, tokens.next()?.1) {
            (_, ":") => false,
            ("let" | "mut", "=") | ("for", "in") => true,
            ("fn", "(") => tokens
                .find(|&(_, text)| matches!(text, "->" | "{"))
                .map(|_| false)?,
            _ => return None,
        };
        let ends = |text: &str| {
            matches!(text, ";" | "{") || !is_value && matches!(text, "," | ")" | "=" | "}")
        };
        let mut is_first = true;
        tokens
            .take_while(|&(_, text)| !ends(text))
            .find_map(|(kind, text)| {
                let starts_value = std::mem::take(&mut is_first);
                match text {
                    "raw" | "Raw" | "Url" => Some(Declared::Raw),
                    "u8" | "u16" | "u32" | "u64" | "u128" | "usize" | "i8" | "i16" | "i32"
                    | "i64" | "i128" | "isize" | "f32" | "f64" | "bool" | "true" | "false"
                    | "Uuid" => Some(Declared::Plain),
                    "str" | "String" | "format" => Some(Declared::Text),
                    _ if text.contains("encode") => Some(Declared::Plain),
                    _ if starts_value && kind == Kind::RustNumber => Some(Declared::Plain),
                    _ if starts_value && kind == Kind::RustString => Some(Declared::Text),
                    _ => None,
                }
            })
    })
}
