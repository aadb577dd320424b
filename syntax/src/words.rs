//! The Rust in a hole as a flat list, in which markup and a macro's call are one word each.

use fusion_lexer::TokenKind as Kind;

use crate::Span;
use crate::tree::{Code, Expression};

/// A token, a nested expression, or all of a macro's call.
#[derive(Clone, Copy)]
pub struct Word<'s> {
    /// Its text.
    pub text: &'s str,
    /// Markup is `MarkupStart`, and whatever surely gives text is `RustString`.
    pub kind: Kind,
    /// Its place.
    pub span: Span,
    /// How many brackets are around it. A bracket is outside itself.
    pub depth: usize,
}

impl Word<'_> {
    /// Whether it is markup, or a call of `html!`.
    pub fn is_markup(&self) -> bool {
        self.kind == Kind::MarkupStart
    }

    /// Whether it surely gives text.
    pub fn is_string(&self) -> bool {
        self.kind == Kind::RustString
    }

    /// Whether it is a whole operand.
    pub fn is_atom(&self) -> bool {
        is_atom(self.kind, self.text)
    }

    /// Whether an operand may end with it. A `}` may end a statement instead.
    pub fn ends_operand(&self) -> bool {
        self.is_atom() || matches!(self.text, ")" | "]" | "?" | "await")
    }
}

/// Whether a token is a whole operand.
pub fn is_atom(kind: Kind, text: &str) -> bool {
    use Kind::{MarkupStart, RustChar, RustIdentifier, RustNumber, RustString};
    matches!(
        kind,
        RustIdentifier | RustNumber | RustString | RustChar | MarkupStart
    ) || matches!(text, "self" | "true" | "false")
}

/// The words of `code`.
pub fn words<'s>(source: &'s str, code: &Code) -> Vec<Word<'s>> {
    let tokens = (code.tokens(source)).map(|token| (token.kind, Span::new(token.start, token.end)));
    let nested = code.nested.iter().map(|nested| match nested {
        Expression::Markup(_) => (Kind::MarkupStart, nested.span()),
        Expression::String(_) => (Kind::RustString, nested.span()),
        Expression::MethodAt(_) => (Kind::RustPunctuation, nested.span()),
        _ => (Kind::RustIdentifier, nested.span()),
    });
    let mut parts: Vec<(Kind, Span)> = tokens.chain(nested).collect();
    parts.sort_by_cached_key(|(_, span)| span.start());

    let mut words: Vec<Word> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    for (kind, span) in parts {
        let text = span.of(source);
        let opener = matches!(text, ")" | "]" | "}")
            .then(|| open.pop())
            .flatten();
        let mut word = Word {
            text,
            kind,
            span,
            depth: open.len(),
        };
        if let Some((start, kind)) = opener.and_then(|opener| macro_before(&words[..opener])) {
            let span = words[start].span.to(span);
            (word.text, word.kind, word.span) = (span.of(source), kind, span);
            words.truncate(start);
        } else if matches!(text, "(" | "[" | "{") {
            open.push(words.len());
        }
        words.push(word);
    }
    words
}

/// If `words` end with a macro's path and `!`: where that starts, and what the macro gives.
fn macro_before(words: &[Word]) -> Option<(usize, Kind)> {
    let [.., name, bang] = words else { return None };
    if bang.text != "!" || name.kind != Kind::RustIdentifier {
        return None;
    }
    let mut start = words.len() - 2;
    while let [.., module, colons] = &words[..start]
        && colons.text == "::"
        && matches!(module.kind, Kind::RustIdentifier | Kind::RustKeyword)
    {
        start -= 2;
    }
    let kind = match name.text {
        "html" => Kind::MarkupStart,
        "format" | "concat" | "include_str" => Kind::RustString,
        _ => Kind::RustIdentifier,
    };
    Some((start, kind))
}
