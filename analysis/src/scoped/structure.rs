//! Has selectors that count siblings pass over `style` elements, which a sheet in place is one of.

use std::ops::Range;

use fusion_lexer::Token;

use super::rules::{Rule, rules};
use super::selectors::{Combinator, Part, PartKind, selectors};
use fusion_syntax::Interpolation;
use fusion_syntax::css::{self, extent};

/// It adds no specificity.
const NO_SHEET: &str = ":where(:not(style))";
/// A selector with more is left as it is, since each doubles its length.
const MOST_NEIGHBOURS: usize = 3;

/// The edit that makes `part` count no sheet, if it counts children.
pub(super) fn counting(css: &str, part: &Part) -> Option<(Range<usize>, String)> {
    let whole = extent(part.tokens);
    let [first, last] =
        ["nth-child", "nth-last-child"].map(|name| format!(":{name}(1 of {NO_SHEET})"));
    let is_of = |token: &Token| css[token.range()].eq_ignore_ascii_case("of");
    match (&*part.name.to_ascii_lowercase(), part.arguments) {
        _ if part.kind != PartKind::Pseudo => None,
        ("first-child", None) => Some((whole, first)),
        ("last-child", None) => Some((whole, last)),
        ("only-child", None) => Some((whole, format!("{first}:where({last})"))),
        ("nth-child" | "nth-last-child", Some(arguments)) if !arguments.iter().any(is_of) => {
            Some((whole.end - 1..whole.end - 1, format!(" of {NO_SHEET}")))
        }
        _ => None,
    }
}

/// The edits that let a sheet stand between the two sides of each `+`.
pub(super) fn neighbours(sheet: &Interpolation) -> Vec<(Range<usize>, String)> {
    let (css, mut edits) = (&*sheet.text, Vec::new());
    for rule in rules(css, &css::tokens(css)) {
        let Rule::Style(list, is_nested) = rule else {
            continue;
        };
        for selector in selectors(css, list) {
            let span = |index: usize| {
                let parts = &selector[index].parts;
                extent(parts[0].tokens).start..extent(parts[parts.len() - 1].tokens).end
            };
            let joints: Vec<_> = (1..selector.len())
                .filter(|&index| selector[index].combinator == Combinator::Next)
                .collect();
            let Some(&last) = joints.last().filter(|_| joints.len() <= MOST_NEIGHBOURS) else {
                continue;
            };
            let whole = span(0).start..span(last - 1).end;
            // In brackets, a nested selector would lose what it is relative to.
            let is_relative = is_nested && !css[whole.clone()].starts_with('&');
            if is_relative || !sheet.holes_in(whole.clone()).is_empty() {
                continue;
            }
            let (mut text, mut at) = (String::new(), whole.start);
            for joint in joints {
                text += &css[std::mem::replace(&mut at, span(joint - 1).end)..at];
                text = format!(":is({text}, :where({text} + style))");
            }
            edits.push((whole, text));
        }
    }
    edits
}
