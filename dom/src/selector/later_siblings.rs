//! Takes `~` out of `:has(…)`, so that matching it is linear.
//!
//! `:has(> a ~ b c)` is parsed as `:is(:has(> a:-precedes(0)))`, with `b:has(c)` as selector 0.

use cssparser::Token;

use crate::css::{closer, tokens};

/// The name of the pseudo-class.
pub const PRECEDES: &str = "-precedes";

/// `text` with each `:has(…)` rewritten. `number` takes a selector that the result refers to.
pub fn rewrite(text: &str, number: &mut dyn FnMut(&str) -> Option<usize>) -> Option<String> {
    let (mut out, mut copied) = (String::new(), 0);
    let (mut depth, mut open_has) = (0_usize, None);
    for (token, range) in tokens(text) {
        if matches!(&token, Token::Function(name) if name.eq_ignore_ascii_case("has")) {
            open_has = open_has.or(Some((depth, range.clone())));
        }
        depth = depth_after(depth, &token)?;
        if let Some((_, opener)) = open_has.take_if(|(outside, _)| *outside == depth) {
            let list = &text[opener.end..range.start];
            let ends = outermost(list).filter(|(token, _)| *token == Token::Comma);
            let (mut start, mut alternatives) = (0, Vec::new());
            for end in ends.map(|(_, at)| at).chain([list.len()]) {
                alternatives.push(relative(&list[start..end], number)?);
                start = end + 1;
            }
            out += &format!(
                "{}is({})",
                &text[copied..opener.start],
                alternatives.join(",")
            );
            copied = range.end;
        }
    }
    Some(out + &text[copied..])
}

fn depth_after(depth: usize, token: &Token) -> Option<usize> {
    match token {
        Token::CloseParenthesis | Token::CloseSquareBracket => depth.checked_sub(1),
        _ => Some(depth + usize::from(closer(token).is_some())),
    }
}

/// The tokens that start outside all brackets, but for comments, with their offsets.
fn outermost(text: &str) -> impl Iterator<Item = (Token<'_>, usize)> {
    let mut depth = 0;
    tokens(text).filter_map(move |(token, range)| {
        let is_outermost = depth == 0 && !matches!(token, Token::Comment(_));
        depth = depth_after(depth, &token).unwrap_or_default();
        is_outermost.then_some((token, range.start))
    })
}

fn is_in_compound(token: &Token) -> bool {
    !matches!(token, Token::WhiteSpace(_) | Token::Delim('>' | '+' | '~'))
}

/// A pseudo-class that means `:has(text)`.
fn relative(text: &str, number: &mut dyn FnMut(&str) -> Option<usize>) -> Option<String> {
    let all: Vec<_> = outermost(text).collect();
    if !all.iter().any(|(token, _)| is_in_compound(token)) {
        return Some(String::new());
    }
    let Some(tilde) = all
        .iter()
        .position(|(token, _)| *token == Token::Delim('~'))
    else {
        return Some(format!(":has({text})"));
    };
    let start = tilde
        + all[tilde..]
            .iter()
            .position(|(token, _)| is_in_compound(token))?;
    let end = all[start..]
        .iter()
        .find(|(token, _)| !is_in_compound(token));
    let end = end.map_or(text.len(), |(_, at)| *at);
    let rest = relative(&text[end..], number)?;
    let precedes = format!(
        ":{PRECEDES}({})",
        number(&format!("{}{rest}", &text[all[start].1..end]))?
    );
    Some(
        match all[..tilde]
            .iter()
            .rposition(|(token, _)| is_in_compound(token))
        {
            Some(last) => format!(":has({}{precedes})", &text[..all[last + 1].1]),
            None => precedes,
        },
    )
}
