//! Finds the text of a call in a hole of a string, such as `html!(r"<p>{html! { a,b }}</p>")`.
//!
//! All that was typed in a string has the place of the whole literal, so that is the text of the call.

use fusion_parser::literal::string_value;

use super::body::{Spacing, Token, align};

/// The body that has `tokens`, if `call` is a string with such a call in it.
pub(super) fn find(tokens: &mut [Token], call: &str) -> Option<(String, Spacing)> {
    let value = string_value(call)?;
    let mut found: Option<(&str, Vec<bool>)> = None;
    let mut spacing = Spacing::Exact;
    for (at, _) in value.match_indices('!') {
        let Some(rest) = value[at + 1..].trim_start().strip_prefix(['(', '[', '{']) else {
            continue;
        };
        let Some(end) = align(tokens, rest).filter(|&end| rest[end..].starts_with([')', ']', '}']))
        else {
            continue;
        };
        let touching = Vec::from_iter(tokens.windows(2).map(|two| two[0].end == two[1].start));
        if found.get_or_insert((&rest[..end], touching.clone())).1 != touching {
            spacing = Spacing::Ambiguous;
        }
    }
    let (text, _) = found?;
    align(tokens, text);
    Some((text.to_owned(), spacing))
}
