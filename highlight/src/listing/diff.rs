//! The lines of a diff: a patch with headers, or just code with a `+` or `-` before some lines.

use super::{LineParts, split_lines};
use crate::marks::Mark;
use crate::role::Role;

/// A patch in no language keeps its signs as text, so that a copy of it still applies.
pub(super) fn parts(source: &str, has_language: bool) -> Vec<LineParts> {
    let texts: Vec<&str> = source.lines().collect();
    let names_files = |index: usize| matches!(texts[index..], [old, new, ..] if old.starts_with("--- ") && new.starts_with("+++ "));
    let is_patch = (0..texts.len()).any(|at| texts[at].starts_with("@@ ") || names_files(at));
    let mark_of = |text: &str| match text.as_bytes() {
        // With no column for signs, `--x` and `++i` are code.
        [b'+', b'+', ..] | [b'-', b'-', ..] if !is_patch => None,
        [b'+', ..] => Some(Mark::Inserted),
        [b'-', ..] => Some(Mark::Deleted),
        _ => None,
    };
    // The length of a line's sign and the spaces after it.
    let margin = |text: &str| {
        let sign = usize::from(mark_of(text).is_some());
        text.len() - text[sign..].trim_start_matches(' ').len()
    };
    let margins = texts.iter().filter(|text| margin(text) < text.len());
    let width = match (is_patch, has_language) {
        (true, _) => has_language.into(),
        (false, _) => margins.map(|text| margin(text)).min().unwrap_or(0),
    };

    let line_parts = |(index, (range, text)): (usize, (std::ops::Range<usize>, &str))| {
        let is_header = is_patch
            && (!(text.is_empty() || text.starts_with([' ', '+', '-']))
                || names_files(index)
                || names_files(index.saturating_sub(1)));
        let mark = mark_of(text).filter(|_| !is_header);
        let prefix_len = match mark {
            _ if is_header => 0,
            Some(_) if !is_patch => width.clamp(1, margin(text)),
            _ => width.min(margin(text)),
        };
        let role = match mark {
            _ if is_header => Some(Role::Attribute),
            _ if has_language => None,
            Some(Mark::Inserted) => Some(Role::Inserted),
            Some(_) => Some(Role::Deleted),
            None => Some(Role::Plain),
        };
        LineParts {
            prefix: range.start..range.start + prefix_len,
            end: range.end,
            role,
            mark,
        }
    };
    split_lines(source).enumerate().map(line_parts).collect()
}
