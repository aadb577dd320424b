//! The text of a macro's body, and the token at each place in it.

use std::ops::Range;

use fusion_lexer::{RustTokens, TokenKind};
use fusion_parser::literal::string_value;
use proc_macro2::{Delimiter, Group, Span, TokenTree};

use super::parent::Parent;
use super::{Host, gaps, in_string};
use crate::template::PARENT;

/// A token, or one bracket of a group.
pub(super) struct Token {
    pub shape: Shape,
    /// How it is written. The brackets of an invisible group have no text.
    pub text: String,
    /// Its place in the body's text.
    pub start: usize,
    pub end: usize,
}

pub(super) enum Shape {
    Leaf(TokenTree),
    /// With the index of its closing bracket.
    Open(Group, usize),
    Close(Group),
}

impl Token {
    pub fn span(&self) -> Span {
        match &self.shape {
            Shape::Leaf(tree) => tree.span(),
            Shape::Open(group, _) => group.span_open(),
            Shape::Close(group) => group.span_close(),
        }
    }

    pub fn is_word(&self) -> bool {
        matches!(self.shape, Shape::Leaf(TokenTree::Ident(_)))
    }

    /// The text as typed, where rustc has normalised an identifier.
    pub fn typed_text(&self) -> Option<String> {
        (self.is_word() && !self.text.is_ascii())
            .then(|| self.span().source_text())
            .flatten()
            .filter(|text| !text.is_ascii())
    }
}

/// How far the white space in a body's text is the author's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    Exact,
    PartlyGuessed,
    /// It is that of one of several calls in a string, which have the same tokens.
    Ambiguous,
    /// No token has a position, as under rust-analyzer.
    Guessed,
}

pub(super) struct Body {
    pub text: String,
    pub tokens: Vec<Token>,
    pub spacing: Spacing,
    /// Whether it is the text of the call, which no other macro has put together.
    pub is_direct: bool,
    /// What `#[component]` gave the user's own `html!`, which has put it among the markup.
    pub stray_parent: Option<Parent>,
    /// If the body is one string literal, whose value `text` is: its span.
    string: Option<Span>,
}

impl Body {
    pub fn new(input: impl Iterator<Item = TokenTree>, host: &dyn Host) -> Self {
        let (mut tokens, stray_parent) = flatten(&mut { input });
        let call = host.call_text().unwrap_or_default();
        let from_call =
            between_brackets(&call).filter(|text| align(&mut tokens, text) == Some(text.len()));
        let is_direct = from_call.is_some();
        let mut visible = tokens.iter().filter(|token| !token.text.is_empty());
        if let (Some(only), None) = (visible.next(), visible.next())
            && !only.text.starts_with('\'')
            && let Some(text) = string_value(&only.text)
        {
            return Self {
                text,
                string: Some(only.span()),
                tokens: Vec::new(),
                spacing: Spacing::Exact,
                is_direct,
                stray_parent,
            };
        }
        let (text, spacing) = match from_call {
            Some(text) => (text.to_owned(), Spacing::Exact),
            None => in_string::find(&mut tokens, &call)
                .unwrap_or_else(|| gaps::rebuild(&mut tokens, host)),
        };
        Self {
            text,
            tokens,
            spacing,
            is_direct,
            stray_parent,
            string: None,
        }
    }

    pub fn is_exact(&self) -> bool {
        self.spacing == Spacing::Exact
    }

    pub fn is_string(&self) -> bool {
        self.string.is_some()
    }

    /// The indices of the tokens that have some of the text `range`, or stand at its edges with none.
    pub fn tokens_in(&self, range: Range<usize>) -> Range<usize> {
        let first = self
            .tokens
            .partition_point(|token| token.end <= range.start && token.start < range.start);
        let end = self
            .tokens
            .partition_point(|token| token.start < range.end || token.end <= range.end);
        first..end.max(first)
    }

    /// The spans of the first and the last token of the text `range`, or of the nearest one.
    pub fn spans(&self, range: Range<usize>) -> (Span, Span) {
        // Text that has no token is a comment, and the token before it is on its line.
        let before = usize::from(!range.is_empty());
        let indices = self.tokens_in(range);
        let nearest = self
            .tokens
            .get(indices.start.saturating_sub(before))
            .or(self.tokens.last());
        let mut visible = self.tokens[indices]
            .iter()
            .filter(|token| !token.text.is_empty());
        match visible.next().or(nearest) {
            Some(first) => (first.span(), visible.next_back().unwrap_or(first).span()),
            None => [self.string.unwrap_or_else(Span::call_site); 2].into(),
        }
    }
}

/// Without recursion, since brackets may nest to any depth.
fn flatten(input: &mut dyn Iterator<Item = TokenTree>) -> (Vec<Token>, Option<Parent>) {
    let mut tokens: Vec<Token> = Vec::new();
    let mut parent = None;
    let mut open: Vec<(usize, Group, proc_macro2::token_stream::IntoIter)> = Vec::new();
    loop {
        let next = match open.last_mut() {
            Some((_, _, rest)) => rest.next(),
            None => input.next(),
        };
        let (text, shape) = match next {
            Some(TokenTree::Group(group)) => {
                open.push((tokens.len(), group.clone(), group.stream().into_iter()));
                (
                    brackets(group.delimiter()).0.to_owned(),
                    Shape::Open(group, 0),
                )
            }
            Some(TokenTree::Punct(punct)) => (punct.as_char().into(), Shape::Leaf(punct.into())),
            Some(leaf) => (leaf.to_string(), Shape::Leaf(leaf)),
            None => {
                let Some((opener, group, _)) = open.pop() else {
                    return (tokens, parent);
                };
                let index = tokens.len();
                if let Shape::Open(_, closer) = &mut tokens[opener].shape {
                    *closer = index;
                }
                (
                    brackets(group.delimiter()).1.to_owned(),
                    Shape::Close(group),
                )
            }
        };
        if let (PARENT, Shape::Leaf(builder)) = (&*text, &shape) {
            let content = match open.last_mut() {
                Some((_, _, rest)) => rest.next(),
                None => input.next(),
            };
            parent = Parent::new(builder.clone(), content);
            continue;
        }
        // `$crate` is one identifier, and must read as one.
        let text = if text == "$crate" {
            "crate".to_owned()
        } else {
            text
        };
        tokens.push(Token {
            shape,
            text,
            start: 0,
            end: 0,
        });
    }
}

fn brackets(delimiter: Delimiter) -> (&'static str, &'static str) {
    match delimiter {
        Delimiter::Parenthesis => ("(", ")"),
        Delimiter::Brace => ("{", "}"),
        Delimiter::Bracket => ("[", "]"),
        Delimiter::None => ("", ""),
    }
}

/// The body in the text of a call.
fn between_brackets(call: &str) -> Option<&str> {
    let open = RustTokens::new(call, 0..call.len())
        .find(|token| matches!(&call[token.range()], "(" | "[" | "{"))?;
    call[open.end..].strip_suffix([')', ']', '}'])
}

/// How many tokens rustc made of the doc comment that `tokens` start with: `#`, perhaps `!`, and
/// a group.
pub(super) fn doc_comment_len(tokens: &[Token], first: usize) -> Option<usize> {
    tokens[first..]
        .iter()
        .take(3)
        .find_map(|token| match token.shape {
            Shape::Open(_, closer) => Some(closer + 1 - first),
            _ => None,
        })
}

/// Gives each token its place in `text`, if that starts with them, and gives where anything else starts.
pub(super) fn align(tokens: &mut [Token], text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let (mut at, mut index) = (0, 0);
    while at < bytes.len() {
        if matches!(bytes[at], b' ' | b'\n') {
            at += 1;
            continue;
        }
        if matches!(bytes[at], b'/' | ..b' ' | 0x80..)
            && let Some(other) = RustTokens::new(text, at..text.len()).next()
            && matches!(
                other.kind,
                TokenKind::RustWhitespace | TokenKind::RustComment | TokenKind::RustDocComment
            )
        {
            if other.kind == TokenKind::RustDocComment {
                let len = doc_comment_len(tokens, index)?;
                for token in &mut tokens[index..index + len] {
                    (token.start, token.end) = (other.start, other.end);
                }
                index += len;
            }
            at = other.end;
            continue;
        }
        let Some(token) = tokens.get_mut(index) else {
            break;
        };
        let len = match token.typed_text() {
            Some(typed) if text[at..].starts_with(&typed) => typed.len(),
            _ if !token.text.is_empty() && bytes[at..].starts_with(token.text.as_bytes()) => {
                token.text.len()
            }
            _ => return None,
        };
        (token.start, token.end) = (at, at + len);
        (at, index) = (at + len, index + 1);
    }
    (index == tokens.len()).then_some(at)
}
