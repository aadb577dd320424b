//! What the Rust in a hole looks like, as far as its tokens tell.

use fusion_lexer::brackets::depths;
use fusion_lexer::{RustTokens, Token, TokenKind};
use fusion_rules::has_part;

use crate::Span;
use crate::literal::string_value;
use crate::tree::Code;
use crate::words::words;

/// What kind of code a hole holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HoleShape {
    /// Nothing but white space and comments.
    Empty,
    /// One string or character literal, with this value.
    Literal(String),
    /// An expression that `.method()` may follow as it stands, such as `user.name()`.
    ///
    /// A half-typed `user.` is one too: rust-analyzer completes only where the expansion up to the
    /// cursor is the same as with a name there.
    Operand,
    /// Any other expression.
    Expression,
    /// Statements, and perhaps an expression after them.
    Block,
    /// What gives no value: `break`, `return`, `todo!()`, a loop, or an `if` with no `else`.
    NoValue,
}

/// How a closure is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClosureKind {
    /// `|event| …`.
    Plain,
    /// `async |event| …`.
    Async,
    /// `|event| async { … }`.
    GivesFuture,
}

impl Code {
    /// The runs of plain Rust between the nested expressions.
    pub fn rust_runs(&self) -> impl Iterator<Item = Span> + Clone {
        let starts = std::iter::once(self.span.start())
            .chain(self.nested.iter().map(|nested| nested.span().end()));
        let ends = self
            .nested
            .iter()
            .map(|nested| nested.span().start())
            .chain([self.span.end()]);
        starts.zip(ends).map(|(start, end)| Span::new(start, end))
    }

    /// The tokens of the plain Rust, without white space and comments.
    pub fn tokens<'a>(&'a self, source: &'a str) -> impl Iterator<Item = Token> + Clone + 'a {
        self.rust_runs()
            .flat_map(|run| RustTokens::new(source, run.range()).significant())
    }

    /// What kind of code this is. With a format specifier it is an operand, whatever comes before.
    #[must_use]
    pub fn shape(&self, source: &str) -> HoleShape {
        match self.format {
            Some(_) => HoleShape::Operand,
            None => self.unformatted_shape(source),
        }
    }

    /// What kind of code comes before any format specifier.
    #[must_use]
    pub fn unformatted_shape(&self, source: &str) -> HoleShape {
        let text = self.span.of(source).trim_ascii();
        if is_field_path(text) {
            return if matches!(text, "break" | "continue" | "return") {
                HoleShape::NoValue
            } else {
                HoleShape::Operand
            };
        }
        if self.is_escaped {
            return HoleShape::Expression;
        }
        let mut tokens = self.tokens(source);
        let Some(first) = tokens.next() else {
            return if self.nested.is_empty() {
                HoleShape::Empty
            } else {
                HoleShape::Operand
            };
        };
        let first_text = &source[first.range()];
        let second = tokens.next().map(|token| &source[token.range()]);
        if second.is_none()
            && self.nested.is_empty()
            && let Some(value) = string_value(first_text)
        {
            return HoleShape::Literal(value);
        }
        let top_level = self.top_level_shape(source);
        match (first_text, second) {
            ("break" | "continue" | "return", _)
            | ("todo" | "panic" | "unreachable" | "unimplemented", Some("!")) => HoleShape::NoValue,
            ("if" | "for" | "while", _) if self.is_one_block_statement(source) => {
                HoleShape::NoValue
            }
            ("for" | "while" | "loop" | "fn" | "struct" | "impl", _) => HoleShape::Block,
            _ => top_level,
        }
    }

    /// The kind of closure that its value is, perhaps after statements, as in `let a = a.clone(); move |_| …`.
    #[must_use]
    pub fn closure(&self, source: &str) -> Option<ClosureKind> {
        let words = words(source, self);
        let braces = words
            .iter()
            .zip(words.iter().rev())
            .take_while(|(open, close)| (open.text, close.text) == ("{", "}"));
        let depth = braces.count();
        let own = words[depth..].iter().filter(|word| word.depth == depth);
        let own: Vec<&str> = own.map(|word| word.text).collect();
        own.split(|word| *word == ";").find_map(|statement| {
            let bar = statement.iter().position(|word| word.starts_with('|'))?;
            let mut body = statement[bar + 1..].iter();
            if statement[bar] == "|" {
                body.find(|word| **word == "|");
            }
            match (statement[0], body.next()) {
                ("async", _) => Some(ClosureKind::Async),
                (first, _) if bar > 0 && first != "move" => None,
                (_, Some(&"async")) => Some(ClosureKind::GivesFuture),
                _ => Some(ClosureKind::Plain),
            }
        })
    }

    /// Its text, if that is a variable or a path of fields, such as `user.name`.
    #[must_use]
    pub fn field_path<'s>(&self, source: &'s str) -> Option<&'s str> {
        let text = self.span.of(source).trim_ascii();
        let is_keyword = matches!(text, "break" | "continue" | "return" | "true" | "false")
            || has_part(text, ".await");
        (is_field_path(text) && !is_keyword).then_some(text)
    }

    /// The `user.name` of Jinja's `{{ user.name }}`. As a block it would move the field out.
    #[must_use]
    pub fn place_in_braces(&self, source: &str) -> Option<Span> {
        let span = self.span.trim(source);
        let inside = span.of(source).strip_prefix('{')?.strip_suffix('}')?;
        let is_place = self.format.is_none() && is_field_path(inside.trim_ascii());
        is_place.then(|| Span::new(span.start() + 1, span.end() - 1).trim(source))
    }

    /// For an `if` with no `else`, or a loop: its body, if that ends with a name or a call.
    /// A half-typed `user.` counts, as it does for [`HoleShape::Operand`].
    #[must_use]
    pub fn body_with_value(&self, source: &str) -> Option<Span> {
        let words = words(source, self);
        let [first, .., last, close] = &words[..] else {
            return None;
        };
        let open = words
            .iter()
            .rposition(|word| word.depth == 0 && word.text == "{")?;
        let ends_with_value = matches!(last.text, ")" | "?" | "await" | ".")
            || last.kind == TokenKind::RustIdentifier && !last.text.contains('!');
        let leaves = words[open..]
            .iter()
            .any(|word| matches!(word.text, "break" | "continue" | "return"));
        (matches!(first.text, "if" | "for" | "while")
            && close.text == "}"
            && ends_with_value
            && !leaves
            && !self.is_escaped)
            .then(|| words[open].span.to(close.span))
    }

    /// Whether this ends with its first block, as an `if` without `else` does.
    fn is_one_block_statement(&self, source: &str) -> bool {
        let mut tokens = depths(source, self.tokens(source));
        let first_block_end = tokens.find_map(|(token, depth)| {
            (depth.unwrap_or(0) == 0 && &source[token.range()] == "}").then_some(token)
        });
        let has_later_markup = |end: Token| {
            self.nested
                .last()
                .is_some_and(|last| last.span().start() >= end.end)
        };
        first_block_end.is_some_and(|end| !has_later_markup(end)) && tokens.next().is_none()
    }

    /// The shape that the tokens outside all brackets give.
    fn top_level_shape(&self, source: &str) -> HoleShape {
        let mut shape = if self.nested.is_empty() {
            HoleShape::Operand
        } else {
            HoleShape::Expression
        };
        let mut last = "";
        for (token, depth) in depths(source, self.tokens(source)) {
            let text = &source[token.range()];
            let is_part_of_operand = match text {
                _ if depth != Some(0) => true,
                ")" | "]" | "}" => true,
                ";" => return HoleShape::Block,
                "(" | "[" | "." | "::" | "?" | "self" | "Self" | "await" | "crate" | "super"
                | "true" | "false" => true,
                "!" => !last.is_empty(),
                _ => matches!(
                    token.kind,
                    TokenKind::RustIdentifier | TokenKind::RustString | TokenKind::RustChar
                ),
            };
            if !is_part_of_operand {
                shape = HoleShape::Expression;
            }
            last = text;
        }
        // A macro with no arguments yet, and a comment that would swallow what follows, need brackets.
        let text = self.span.of(source);
        if last == "!" || has_part(text, "//") {
            HoleShape::Expression
        } else {
            shape
        }
    }
}

/// Whether `text` is a name, or names with dots between them: most holes are.
fn is_field_path(text: &str) -> bool {
    let bytes = text.as_bytes();
    let mut at = 0;
    while at < bytes.len() {
        match bytes[at] {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => {}
            b'0'..=b'9' if at > 0 => {}
            b'.' if at > 0 && bytes[at - 1] != b'.' => {}
            _ => return false,
        }
        at += 1;
    }
    at > 0
}
