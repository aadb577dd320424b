//! What a file says of a name's type, for the warnings that hold only for a string.
//!
//! A macro is given no types, and `fusionc check` compiles nothing. But the declaration is most
//! often near the template, and plain to read.

use fusion_lexer::{RustTokens, TokenKind as Kind};

use crate::Span;
use crate::diagnostic::{Excuse, Sort};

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

/// The last name of `code`, if that is a variable or a field.
pub fn place_name(code: &str) -> Option<&str> {
    let path = code.trim_ascii().trim_start_matches(['&', '*']);
    let name = path.rsplit('.').next()?;
    let is_path = path
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.'));
    (is_path && name.starts_with(char::is_alphabetic)).then_some(name)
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
            Self::Variable(_) => false,
            Self::MayNotBe(name, sort) => {
                let mut sorts = read_declarations(near, name, sort_of).peekable();
                sorts.peek().is_none() || sorts.any(|it| it != Some(*sort))
            }
        }
    }
}

/// Whether `file` has `name` only after a `|`, as a filter.
pub fn is_only_a_filter(file: &str, name: &str) -> bool {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    file.match_indices(name).all(|(at, _)| {
        let (before, after) = (&file[..at], &file[at + name.len()..]);
        // The `|` of a closure has no operand before it.
        let operand = before
            .trim_ascii_end()
            .strip_suffix('|')
            .map(str::trim_ascii_end);
        let is_filter = operand.is_some_and(|it| {
            it.ends_with(|c| is_in_name(c) || matches!(c, ')' | ']' | '"')) && !it.ends_with("move")
        });
        is_filter || before.ends_with(is_in_name) || after.starts_with(is_in_name)
    })
}

fn near(file: &str, place: Span) -> &str {
    let start = fusion_rules::boundary_before(file, place.start().saturating_sub(REACH));
    &file[start..fusion_rules::boundary_before(file, place.end() + REACH)]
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

/// A token of a declaration's type or value.
type Part<'a> = (Kind, &'a str);

fn declarations<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = Declared> + 'a {
    read_declarations(text, name, |parts, _| {
        (parts.iter().enumerate()).find_map(|(index, &(kind, text))| match text {
            "raw" | "Raw" | "Url" => Some(Declared::Raw),
            "f32" | "f64" | "bool" | "true" | "false" | "Uuid" => Some(Declared::Plain),
            "str" | "String" | "format" => Some(Declared::Text),
            _ if is_integer_type(text) || text.contains("encode") => Some(Declared::Plain),
            _ if index == 0 && kind == Kind::RustNumber => Some(Declared::Plain),
            _ if index == 0 && kind == Kind::RustString => Some(Declared::Text),
            _ => None,
        })
    })
    .flatten()
}

/// The sort that `parts` leave no doubt of. After `in`, they are what the name is an item of.
fn sort_of(parts: &[Part], sign: &str) -> Option<Sort> {
    let is_borrow = |part: &&Part| {
        matches!(part.1, "&" | "mut" | "fusion" | "::") || part.0 == Kind::RustLifetime
    };
    let parts: Vec<Part> = parts.iter().skip_while(is_borrow).copied().collect();
    match parts[..] {
        _ if sign == "in" => None,
        [(Kind::RustNumber, _)] => Some(Sort::Integer),
        [(_, name)] if is_integer_type(name) => Some(Sort::Integer),
        [(Kind::RustString, _) | (_, "Html" | "str" | "String")] => Some(Sort::Content),
        [(_, "Vec" | "HashSet" | "BTreeSet"), (_, "<"), ..] => Some(Sort::List),
        [(_, "vec"), (_, "!"), .., (_, "]")] | [(_, "["), .., (_, "]")] => {
            let brackets = parts.iter().filter(|part| part.1 == "[").count();
            (brackets == 1).then_some(Sort::List)
        }
        _ => None,
    }
    .filter(|_| parts.iter().all(|part| part.1 != "char"))
}

#[rustfmt::skip]
fn is_integer_type(name: &str) -> bool {
    matches!(
        name,
        "u8" | "u16" | "u32" | "u64" | "u128" | "usize" | "i8" | "i16" | "i32" | "i64" | "i128" | "isize"
    )
}

/// What `read` makes of each `name: Type`, `name = value`, `name in range` and `fn name() -> Type`,
/// given what follows the sign after the name, and that sign.
fn read_declarations<'a, T: 'a>(
    text: &'a str,
    name: &'a str,
    read: fn(&[Part], &str) -> T,
) -> impl Iterator<Item = T> + 'a {
    const MOST_TOKENS: usize = 40;
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    text.match_indices(name).filter_map(move |(at, _)| {
        let (before, end) = (&text[..at], at + name.len());
        if before.ends_with(is_in_name) || text[end..].starts_with(is_in_name) {
            return None;
        }
        let limit = fusion_rules::boundary_before(text, end + 400);
        let mut tokens = RustTokens::new(text, end..limit)
            .significant()
            .take(MOST_TOKENS)
            .map(|token| (token.kind, &text[token.range()]));
        let introducer = before.trim_ascii_end().rsplit(|c| !is_in_name(c)).next()?;
        let sign = tokens.next()?.1;
        let is_value = match (introducer, sign) {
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
        let parts: Vec<Part> = tokens.take_while(|&(_, text)| !ends(text)).collect();
        Some(read(&parts, sign))
    })
}
