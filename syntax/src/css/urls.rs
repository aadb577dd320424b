//! The addresses in CSS.

use std::ops::Range;

use fusion_lexer::TokenKind as Kind;
use fusion_rules::css::URL_FUNCTIONS;

use super::{closes_group, is_trivia, opens_group, tokens};

/// The ways to write a quote, in a sheet, in a template string and in an attribute.
const QUOTES: [&str; 4] = ["\"", "'", "\\\"", "&quot;"];

/// Each address in `url()`, `image()`, `image-set()` or `@import`, without its quotes.
#[must_use]
pub fn urls(css: &str) -> Vec<Range<usize>> {
    let (mut found, mut open, mut previous) = (Vec::new(), Vec::new(), "");
    for token in tokens(css).iter().filter(|token| !is_trivia(token)) {
        let text = &css[token.range()];
        let takes_address = |name: &&str| {
            let name = name.trim_end_matches('(');
            (URL_FUNCTIONS.iter()).any(|known| known.eq_ignore_ascii_case(name))
        };
        let inside = match token.kind {
            Kind::CssUrl => text
                .find('(')
                .map(|at| token.start + at + 1..token.end - usize::from(text.ends_with(')'))),
            Kind::CssString
                if open.last().is_some_and(takes_address)
                    || previous.eq_ignore_ascii_case("@import") =>
            {
                Some(token.range())
            }
            _ => None,
        };
        found.extend(inside.map(|range| unquoted(css, range)));
        if opens_group(token) {
            open.push(text);
        } else if closes_group(token) {
            open.pop();
        }
        previous = text;
    }
    found
}

fn unquoted(css: &str, range: Range<usize>) -> Range<usize> {
    let text = css[range.clone()].trim_ascii_start();
    let (start, text) = (range.end - text.len(), text.trim_ascii_end());
    let is_around = |quote: &&&str| {
        text.len() >= 2 * quote.len() && text.starts_with(**quote) && text.ends_with(**quote)
    };
    let quote = QUOTES.iter().find(is_around).map_or(0, |quote| quote.len());
    start + quote..start + text.len() - quote
}
