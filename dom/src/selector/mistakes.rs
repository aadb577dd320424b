//! The place and the cause of a mistake in a selector.

use std::ops::Range;

use cssparser::{ParseErrorKind, Token};
use selectors::parser::{SelectorParseError, SelectorParseErrorKind as Kind};

use super::{SelectorError, parse_list};
use crate::css::{closer, tokens};

// Parsing and matching recurse for each bracket and each combinator.
const MAX_BRACKETS: usize = 32;
const MAX_COMBINATORS: usize = 256;

pub fn check_limits(text: &str) -> Result<(), SelectorError> {
    if text.len() <= 2 * MAX_BRACKETS {
        return Ok(());
    }
    // For each open bracket: how many combinators lead up to it, and the most up to a comma in it.
    let mut open: Vec<(usize, usize)> = Vec::new();
    let (mut combinators, mut is_between) = (0, true);
    for (token, range) in tokens(text) {
        let was_between = is_between;
        is_between = matches!(
            token,
            Token::WhiteSpace(_) | Token::Comma | Token::Delim('>' | '+' | '~')
        );
        match token {
            Token::Comma => {
                combinators = open.last_mut().map_or(0, |(before, most)| {
                    *most = combinators.max(*most);
                    *before
                });
            }
            Token::CloseParenthesis | Token::CloseSquareBracket | Token::CloseCurlyBracket => {
                combinators = combinators.max(open.pop().unwrap_or_default().1);
            }
            _ if closer(&token).is_some() => open.push((combinators, 0)),
            _ => combinators += usize::from(is_between && !was_between),
        }
        let message = if open.len() > MAX_BRACKETS {
            format!("this selector is nested too deeply: the limit is {MAX_BRACKETS} levels")
        } else if combinators > MAX_COMBINATORS {
            format!("this selector is too long: the limit is {MAX_COMBINATORS} combinators")
        } else {
            continue;
        };
        return Err(SelectorError {
            message,
            range,
            help: None,
        });
    }
    Ok(())
}

/// The first mistake in `text`, which failed with `error`.
///
/// The parser gives no place, so this looks for the first token that no ending could make right.
pub fn first(text: &str, error: &SelectorParseError) -> SelectorError {
    let all: Vec<(Token, Range<usize>)> = tokens(text)
        .filter(|(token, _)| !matches!(token, Token::WhiteSpace(_) | Token::Comment(_)))
        .collect();
    let index = all.partition_point(|(_, range)| can_be_completed(&text[..range.end]));
    let before = index.checked_sub(1).map(|before| &all[before]);
    let (message, range, help) = match (before, all.get(index)) {
        (None, None) => ("this selector is empty".to_owned(), 0..text.len(), None),
        (Some((last, range)), None) => {
            let message = format!(
                "this selector ends too early, after `{}`",
                excerpt(text, range)
            );
            (message, range.clone(), help_after(last))
        }
        (Some((Token::Colon, colon)), Some((Token::Ident(_) | Token::Function(_), name)))
            if colon.end == name.start =>
        {
            let is_element = text[..colon.start].ends_with(':');
            let range = colon.start - usize::from(is_element)..name.end;
            let name = excerpt(text, &range).replace('(', "()");
            let message = match error.kind {
                ParseErrorKind::Custom(Kind::UnsupportedPseudoClassOrElement) => {
                    let kind = if is_element { "element" } else { "class" };
                    format!("unknown pseudo-{kind} `{name}`")
                }
                _ => format!("`{name}` cannot stand here"),
            };
            (message, range, None)
        }
        (before, Some((token, range))) => {
            let message = format!("unexpected `{}` in this selector", excerpt(text, range));
            let is_in_brackets = all[..index]
                .iter()
                .rev()
                .find_map(|(token, _)| match token {
                    Token::SquareBracketBlock => Some(true),
                    Token::CloseSquareBracket => Some(false),
                    _ => None,
                });
            let help = match token {
                Token::Delim('|') => Some("namespace prefixes are not supported, except `*|`"),
                _ if is_in_brackets == Some(true) => {
                    Some("write `[name]` or `[name=\"value\"]`, with the value in quotes")
                }
                Token::Hash(_) => Some(DIGIT_FIRST),
                Token::Number { .. } | Token::Dimension { .. }
                    if text[range.start..].starts_with('.') =>
                {
                    Some(DIGIT_FIRST)
                }
                _ => before.and_then(|(last, _)| help_after(last)),
            };
            (message, range.clone(), help)
        }
    };
    SelectorError {
        message,
        range,
        help,
    }
}

const DIGIT_FIRST: &str =
    "a name cannot start with a digit: write `[id=\"1\"]` or `[class~=\"1\"]`";

fn help_after(token: &Token) -> Option<&'static str> {
    match token {
        Token::Delim('.') => Some("the name of a class must follow the `.` directly"),
        Token::Colon => Some("the name of a pseudo-class must follow the `:` directly"),
        Token::Delim('>' | '+' | '~') | Token::Comma => Some("a selector must follow it"),
        _ => None,
    }
}

/// Whether some selector starts with the tokens of `start`. The end of a text closes its brackets.
fn can_be_completed(start: &str) -> bool {
    // The comment keeps the last token from growing.
    ["", "a", "root", "before", "1", "n", "|a"]
        .iter()
        .any(|ending| parse_list(&format!("{start}/**/{ending}")).is_ok())
}

fn excerpt(text: &str, range: &Range<usize>) -> String {
    const LONGEST: usize = 40;
    let line = text[range.clone()].lines().next().unwrap_or_default();
    line.chars().take(LONGEST).collect()
}
