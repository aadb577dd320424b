//! Finds the URLs in an attribute's value, which is already escaped for HTML.

use std::ops::Range;

use super::kind::UrlKind;
use crate::reference::ends_in_reference;

fn is_space(c: char) -> bool {
    c.is_ascii_whitespace()
}

/// Each URL in `buffer` from `start` on. The last is empty if the value ends where one could begin.
pub(super) fn urls(
    buffer: &str,
    start: usize,
    kind: UrlKind,
) -> impl Iterator<Item = Range<usize>> {
    let mut rest = Some(&buffer[start..]);
    std::iter::from_fn(move || {
        let unread = rest.take()?;
        let (text, len);
        (text, len, rest) = first_url(unread, kind)?;
        let start = buffer.len() - text.len();
        Some(start..start + len)
    })
}

/// The text from the first URL on, the length of that URL, and the text that may hold more.
fn first_url(text: &str, kind: UrlKind) -> Option<(&str, usize, Option<&str>)> {
    let end_at = |text: &str, end: Option<usize>| end.unwrap_or(text.len());
    Some(match kind {
        UrlKind::Pings => {
            let text = text.trim_start_matches(is_space);
            let end = text.find(is_space);
            (text, end_at(text, end), end.map(|end| &text[end..]))
        }
        UrlKind::Values => {
            let text = text.trim_start_matches(is_space);
            let mut semicolons = text.match_indices(';').map(|(at, _)| at);
            let end = semicolons.find(|&at| !ends_in_reference(&text[..=at]));
            (text, end_at(text, end), end.map(|end| &text[end + 1..]))
        }
        UrlKind::Pictures => {
            let text = text.trim_start_matches(|c| is_space(c) || c == ',');
            let word = &text[..end_at(text, text.find(is_space))];
            let len = word.trim_end_matches(',').len();
            (text, len, after_descriptors(&text[len..]))
        }
        UrlKind::Refresh => {
            let text = after_delay(text)?;
            let quoted = ["'", "&quot;"].into_iter().find_map(|quote| {
                let text = text.strip_prefix(quote)?;
                Some((text, end_at(text, text.find(quote)), None))
            });
            quoted.unwrap_or((text, text.len(), None))
        }
        _ => (text, text.len(), None),
    })
}

/// What follows the first comma outside parentheses.
fn after_descriptors(text: &str) -> Option<&str> {
    let mut is_in_parentheses = false;
    let comma = text.bytes().position(|byte| {
        is_in_parentheses = byte == b'(' || (is_in_parentheses && byte != b')');
        byte == b',' && !is_in_parentheses
    })?;
    Some(&text[comma + 1..])
}

/// What follows `5; url=`, all of which but the delay and one separator may be left out.
fn after_delay(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(is_space);
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    if rest.len() == text.len() || !rest.starts_with(|c| is_space(c) || c == ';' || c == ',') {
        return None;
    }
    let rest = rest.trim_start_matches(is_space);
    let rest = rest
        .strip_prefix([';', ','])
        .unwrap_or(rest)
        .trim_start_matches(is_space);
    let after_keyword = rest
        .split_at_checked(3)
        .filter(|(keyword, _)| keyword.eq_ignore_ascii_case("url"))
        .and_then(|(_, rest)| rest.trim_start_matches(is_space).strip_prefix('='));
    Some(after_keyword.unwrap_or(rest).trim_start_matches(is_space))
}
