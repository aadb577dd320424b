//! The strings of generated code that can be replaced as the program runs.

use std::ops::Range;

use fusion_lexer::{RustTokens, TokenKind};
use fusion_parser::Span;
use fusion_parser::literal::string_value;

use crate::output::{Origin, Output};

/// The generated variables whose method `literal` appends constant text.
const BUILDERS: [&str; 3] = ["__html", "__text", "__parts"];
const CONCAT: [&str; 6] = ["::", "core", "::", "concat", "!", "("];

/// A part of a template's code.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece<'o> {
    /// A generated token.
    Token(&'o str),
    /// The user's Rust, with its place in the source.
    Rust(&'o str, Span),
    Slot,
}

/// The code of one template, with its replaceable strings taken out.
pub(crate) struct Slots<'o> {
    pub(super) pieces: Vec<Piece<'o>>,
    pub constants: Vec<String>,
    pub(super) sheets: Vec<Sheet>,
    /// The constants that write those, where the program does not link them.
    pub(super) of_sheets: Vec<Range<usize>>,
    places: Vec<Place>,
}

/// A scoped sheet that the program's one sheet has, where `watch` can replace it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sheet {
    /// The attribute of its scope.
    pub scope: String,
    /// Its `@import`s and the like.
    pub prelude: String,
    /// Its rules, minified.
    pub rules: String,
}

/// The arguments of `lacks_sheet!` that start at `at`, and the end of its strings.
fn sheet_at(parts: &[Part], at: usize) -> Option<(Sheet, usize)> {
    let (scope, end) = string_at(parts, at)?;
    let (prelude, end) = string_at(parts, end + 1)?;
    let (rules, end) = string_at(parts, end + 1)?;
    Some((
        Sheet {
            scope,
            prelude,
            rules,
        },
        end,
    ))
}

/// Where the code has a constant.
enum Place {
    String(Range<usize>),
    /// One that the generator has worked out from the text, such as its length.
    Number(Range<usize>),
    /// `const { &make("…") }`, with the path of that function.
    Derived(Range<usize>, String),
    /// It has none here, but this builder could be given one.
    Gap(usize, &'static str),
}

/// An open bracket of generated code.
#[derive(Clone, Copy, Default)]
struct Bracket {
    holds_arguments_of_method: bool,
    /// Whether that is a method of a builder, so that no number in it is the user's.
    is_for_builder: bool,
    /// Whether rustc needs the value of what is in it.
    is_constant: bool,
    /// Whether a `const` or a `static` has begun in it, and not ended.
    in_constant_item: bool,
    /// The builder that its current statement starts with.
    builder_of_statement: Option<&'static str>,
    /// How many lists of generic arguments are open in it.
    open_angles: usize,
}

impl<'o> Slots<'o> {
    /// Reads the bytes `code` of `output`, which are whole segments.
    pub fn of(output: &'o Output, code: Range<usize>) -> Self {
        let mut slots = Self {
            pieces: Vec::new(),
            constants: Vec::new(),
            sheets: Vec::new(),
            of_sheets: Vec::new(),
            places: Vec::new(),
        };
        let parts = parts(output, code.clone());
        let first_gap = output.gaps.partition_point(|&gap| gap <= code.start);
        let mut gaps = output.gaps[first_gap..].iter().peekable();
        let (mut outer, mut bracket) = (Vec::new(), Bracket::default());
        let (mut at, mut open_sheet) = (0, None);
        while let Some((piece, place)) = parts.get(at) {
            while let Some(&gap) = gaps.next_if(|&&gap| gap <= place.start) {
                slots.add_gap(gap, BUILDERS[0]);
            }
            let before = |count: usize| token(&parts, at.wrapping_sub(count));
            // Text could go before any use of a builder, and after the last in a block.
            if matches!(before(1), ";" | "{" | "}") {
                let next = [1, 2].map(|count| token(&parts, at + count));
                let builder = BUILDERS.into_iter().find(|name| *name == before(0));
                let builder = builder.filter(|_| matches!(next[0], "}" | "."));
                let last = std::mem::replace(&mut bracket.builder_of_statement, builder);
                let last = last.filter(|_| [before(1), before(0)] == [";", "}"]);
                if let Some(builder) = builder.filter(|_| next != [".", "literal"]).or(last) {
                    slots.add_gap(parts[at - 1].1.end, builder);
                }
            }
            if [before(3), before(2), before(1)] == ["lacks_sheet", "!", "("]
                && let Some((sheet, end)) = sheet_at(&parts, at)
            {
                slots.sheets.push(sheet);
                open_sheet = Some((outer.len(), slots.constants.len()));
                at = end;
                continue;
            }
            let is_constant = bracket.is_constant || bracket.in_constant_item;
            if bracket.holds_arguments_of_method
                && !is_constant
                && matches!(before(1), "(" | "," | "-")
                && let Some(end) = slots.add_argument(&parts, at, bracket.is_for_builder)
            {
                at = end;
                continue;
            }
            match token(&parts, at) {
                opening @ ("(" | "[" | "{") => {
                    let is_generic_argument = before(1) == "<" || bracket.open_angles > 0;
                    outer.push(Bracket {
                        in_constant_item: bracket.in_constant_item && before(1) != "const",
                        ..bracket
                    });
                    bracket = Bracket {
                        holds_arguments_of_method: opening == "("
                            && (before(2) == "." || before(1) == ">"),
                        is_for_builder: before(2) == "." && BUILDERS.contains(&before(3)),
                        is_constant: is_constant
                            || is_generic_argument
                            || matches!(before(1), "!" | "#"),
                        ..Bracket::default()
                    };
                }
                closing @ (")" | "]" | "}") => {
                    let ended = open_sheet
                        .take_if(|&mut (depth, _)| closing == "}" && depth == outer.len());
                    slots
                        .of_sheets
                        .extend(ended.map(|(_, first)| first..slots.constants.len()));
                    bracket = outer.pop().unwrap_or_default();
                }
                "const" | "static" => bracket.in_constant_item = true,
                "<" if before(1) == "::" || bracket.open_angles > 0 => bracket.open_angles += 1,
                ">" => bracket.open_angles = bracket.open_angles.saturating_sub(1),
                ";" => bracket.in_constant_item = false,
                _ => {}
            }
            slots.pieces.push(*piece);
            at += 1;
        }
        slots
    }

    /// Adds the argument that starts at `at` if it is a constant, and gives its end.
    fn add_argument(
        &mut self,
        parts: &[Part<'o>],
        at: usize,
        takes_numbers: bool,
    ) -> Option<usize> {
        let is_number = takes_numbers && token(parts, at).parse::<u64>().is_ok();
        let (make, value, end) = if is_number {
            (at..at, token(parts, at).to_owned(), at + 1)
        } else {
            constant_at(parts, at)?
        };
        if !matches!(token(parts, end), ")" | ",") {
            return None;
        }
        let range = parts[at].1.start..parts[end - 1].1.end;
        self.places.push(if is_number {
            self.pieces.push(Piece::Token("0"));
            Place::Number(range)
        } else if make.is_empty() {
            Place::String(range)
        } else {
            self.pieces
                .extend(parts[make.clone()].iter().map(|part| part.0));
            Place::Derived(range, make.map(|at| token(parts, at)).collect())
        });
        self.pieces.push(Piece::Slot);
        self.constants.push(value);
        Some(end)
    }

    /// Adds what the code would be if it had text at `at`, unless it has just had some.
    fn add_gap(&mut self, at: usize, builder: &'static str) {
        let mut write = [builder, ".", "literal", "(", "", ")", ";"].map(Piece::Token);
        write[4] = Piece::Slot;
        if !self.pieces.ends_with(&write) {
            self.pieces.extend(write);
            self.constants.push(String::new());
            self.places.push(Place::Gap(at, builder));
        }
    }

    /// What to insert in the code, and where, to have it look each constant up under `key`.
    pub fn lookups(&self, key: u64, runtime: &str) -> Vec<(usize, String)> {
        let mut insertions = Vec::new();
        for (index, place) in self.places.iter().enumerate() {
            let call = |name: &str| format!("{runtime}::__private::hot::{name}({key}, {index}, ");
            let (range, start) = match place {
                Place::String(range) => (range, call("constant")),
                Place::Number(range) => (range, call("number")),
                Place::Derived(range, make) => (range, format!("{}{make}, ", call("derived"))),
                Place::Gap(at, builder) => {
                    let write = format!("{builder}.literal({}\"\"));", call("constant"));
                    insertions.push((*at, format!(" #[allow(unreachable_code)] {write}")));
                    continue;
                }
            };
            insertions.extend([(range.start, start), (range.end, ")".to_owned())]);
        }
        insertions
    }
}

type Part<'o> = (Piece<'o>, Range<usize>);

/// The generated tokens and the stretches of Rust in `code`.
fn parts<'o>(output: &'o Output, code: Range<usize>) -> Vec<Part<'o>> {
    let (text, segments) = (output.text.as_str(), &output.segments);
    let first = segments.partition_point(|segment| segment.start <= code.start);
    let mut parts = Vec::new();
    for (index, segment) in segments.iter().enumerate().skip(first.saturating_sub(1)) {
        if segment.start >= code.end {
            break;
        }
        let end = segments.get(index + 1).map_or(code.end, |next| next.start);
        let range = segment.start.max(code.start)..end.min(code.end);
        if segment.origin != Origin::Generated {
            parts.push((Piece::Rust(&text[range.clone()], segment.source), range));
            continue;
        }
        for token in RustTokens::new(text, range).significant() {
            let mut start = token.start;
            // `::` is the one pair of signs that is looked for.
            while token.kind == TokenKind::RustPunctuation && token.end - start > 1 {
                let len = 1 + usize::from(text[start..token.end].starts_with("::"));
                parts.push((Piece::Token(&text[start..start + len]), start..start + len));
                start += len;
            }
            if start < token.end {
                parts.push((Piece::Token(&text[start..token.end]), start..token.end));
            }
        }
    }
    without_allowances(parts)
}

/// Which lints are allowed depends on the constants, and changes nothing in the program.
fn without_allowances(parts: Vec<Part>) -> Vec<Part> {
    let (mut kept, mut at) = (Vec::with_capacity(parts.len()), 0);
    while let Some(part) = parts.get(at) {
        let bracket = at + 1 + usize::from(token(&parts, at + 1) == "!");
        if token(&parts, at) == "#" && token(&parts, bracket + 1) == "allow" {
            let end = (bracket..parts.len()).find(|&at| token(&parts, at) == "]");
            at = end.unwrap_or(at);
        } else {
            kept.push(part.clone());
        }
        at += 1;
    }
    kept
}

/// The generated token at `at`, or nothing.
fn token<'o>(parts: &[Part<'o>], at: usize) -> &'o str {
    match parts.get(at) {
        Some((Piece::Token(text), _)) => text,
        _ => "",
    }
}

/// For a string at `at`, or a `const { &make(string) }`: the parts that are the path of any such
/// function, the string's value, and the end of it all.
fn constant_at(parts: &[Part], at: usize) -> Option<(Range<usize>, String, usize)> {
    let reads = |at: usize, texts: &[&str]| {
        (at..)
            .zip(texts)
            .all(|(at, text)| token(parts, at) == *text)
    };
    if !reads(at, &["const", "{", "&"]) {
        return string_at(parts, at).map(|(value, end)| (at..at, value, end));
    }
    let is_in_path =
        |text: &str| text.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == ':');
    let open = (at + 3..).find(|&at| !is_in_path(token(parts, at)))?;
    let (value, end) = string_at(parts, open + 1).filter(|_| reads(open, &["("]))?;
    reads(end, &[")", "}"]).then_some((at + 3..open, value, end + 2))
}

/// The value of the string literal, or of the `concat!` of some, that starts at `at`, and its end.
fn string_at(parts: &[Part], at: usize) -> Option<(String, usize)> {
    let literal = |at| {
        let text = token(parts, at);
        (text.starts_with('"') || text.starts_with("r#")).then(|| string_value(text))?
    };
    if !(at..)
        .zip(CONCAT)
        .all(|(at, text)| token(parts, at) == text)
    {
        return Some((literal(at)?, at + 1));
    }
    let (mut value, mut at) = (String::new(), at + CONCAT.len());
    loop {
        value += &literal(at)?;
        at += 2;
        match token(parts, at - 1) {
            "," => {}
            ")" => return Some((value, at)),
            _ => return None,
        }
    }
}

/// Names a template by all that the compiler and the watcher must agree on. `line` is its last.
pub(crate) fn key(file: &str, line: usize, source: &str, constants: &[String]) -> u64 {
    // FNV-1a, since the two may have been built with different versions of the standard library.
    let mut hash = 0xcbf2_9ce4_8422_2325 ^ line as u64;
    let constants = constants.iter().map(String::as_str);
    for text in [file, source].into_iter().chain(constants) {
        for &byte in text.as_bytes() {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
        hash = (hash ^ 0xff).wrapping_mul(0x100_0000_01b3);
    }
    hash
}
