//! What stands beside each hole of a script.

use fusion_lexer::{Entry, Lexer, Purpose, TokenKind};
use fusion_rules::script::{After, Before, Neighbours};

use fusion_syntax::Interpolation;

/// The keywords that an operand may follow.
#[rustfmt::skip]
const BEFORE_OPERAND: [&str; 16] = [
    "await", "case", "default", "delete", "do", "else", "extends", "in", "instanceof", "new", "of",
    "return", "throw", "typeof", "void", "yield",
];

/// A token that is no white space or comment.
#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    start: usize,
    is_hole: bool,
    /// Whether an expression may end with it.
    ends_operand: bool,
    /// Whether a statement starts after it.
    ends_head: bool,
}

/// The neighbours of each hole in `script`, which is JavaScript or JSON.
#[must_use]
pub fn neighbours(script: &Interpolation) -> Vec<Neighbours> {
    let tokens = tokens(script);
    let mut all = vec![Neighbours::default(); script.holes.len()];
    // One hole alone is a whole document of JSON, where brackets would be an error.
    if tokens.len() == 1 {
        return all;
    }
    for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.is_hole) {
        let previous = index.checked_sub(1).map(|index| tokens[index]);
        all[script.holes_in(0..token.start).len()] = Neighbours {
            before: before(&script.text, previous, token.start),
            after: after(&script.text, tokens.get(index + 1), token.start + 1),
        };
    }
    all
}

fn before(text: &str, previous: Option<Token>, start: usize) -> Before {
    let Some(previous) = previous else {
        return Before::BlockStart;
    };
    let gap = &text[previous.start + previous.text.len()..start];
    let has_line_break = gap.contains(['\n', '\r']);
    match previous.text {
        word if gap.is_empty() && BEFORE_OPERAND.contains(&word) => Before::Keyword,
        // A `}` may end a function or an object that the next line would go on with.
        "}" if has_line_break => Before::OpenStatement,
        ";" | "{" | "}" | "=>" | "else" | "do" => Before::BlockStart,
        _ if previous.ends_head => Before::BlockStart,
        _ if previous.ends_operand && has_line_break => Before::OpenStatement,
        _ => Before::Other,
    }
}

fn after(text: &str, next: Option<&Token>, end: usize) -> After {
    let Some(next) = next else {
        return After::Other;
    };
    let touches = next.start == end;
    match next.text {
        "in" | "instanceof" if touches => After::Keyword,
        // In `${n}..toFixed()`, the author has given the number its point.
        "." if touches && !text[end..].starts_with("..") => After::Dot,
        "." if touches => After::Other,
        "." | "?." | "[" | "(" | "**" => After::Tight,
        _ => After::Other,
    }
}

/// The tokens of `script`, with each hole as one of its own.
fn tokens<'a>(script: &'a Interpolation) -> Vec<Token<'a>> {
    let mut tokens: Vec<Token> = Vec::new();
    // For each open parenthesis, whether it holds the head of a statement.
    let mut heads = Vec::new();
    for token in Lexer::new(&script.text, Entry::JavaScript, Purpose::Display) {
        if matches!(token.kind, TokenKind::JsWhitespace | TokenKind::JsComment) {
            continue;
        }
        let holes = script.holes_in(token.range());
        let edges = holes.iter().flat_map(|&(at, _)| [at, at + 1]);
        let mut start = token.start;
        for end in edges.chain([token.end]) {
            let text = &script.text[start..end];
            if text == "(" {
                let keyword = tokens.last().map(|last| last.text);
                heads.push(matches!(keyword, Some("if" | "for" | "while" | "with")));
            }
            let ends_head = text == ")" && heads.pop() == Some(true);
            let is_operator = matches!(
                token.kind,
                TokenKind::JsPunctuation | TokenKind::JsSubstitution
            ) && !matches!(text, ")" | "]" | "++" | "--");
            if !text.is_empty() {
                tokens.push(Token {
                    text,
                    start,
                    is_hole: holes.iter().any(|&(at, _)| at == start),
                    ends_operand: !is_operator && !BEFORE_OPERAND.contains(&text),
                    ends_head,
                });
            }
            start = end;
        }
    }
    tokens
}
