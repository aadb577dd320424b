//! The lines of a shell session: commands after prompts, and their output.

use super::{LineParts, split_lines};
use crate::role::Role;

pub(super) fn parts(source: &str) -> Vec<LineParts> {
    // Beside `$`, a bare `#` starts a comment, and a bare `%` or `>` is output.
    let has_dollar = (source.lines()).any(|text| prompt_len(text, &['$']).is_some());
    let bare_prompts: &[char] = if has_dollar {
        &['$']
    } else {
        &['#', '%', '>', '❯']
    };
    let has_prompts = (source.lines()).any(|text| prompt_len(text, bare_prompts).is_some());
    let mut continues = false;
    let parts = split_lines(source).map(|(range, text)| {
        let prompt = match continues {
            true => Some(if text.starts_with("> ") { 2 } else { 0 }),
            // Pages often mark bare commands as `console`.
            false => prompt_len(text, bare_prompts).or((!has_prompts).then_some(0)),
        };
        continues = prompt.is_some() && text.ends_with('\\');
        let output = if text.starts_with("# ") {
            Role::Comment
        } else {
            Role::Plain
        };
        LineParts {
            prefix: range.start..range.start + prompt.unwrap_or(0),
            end: range.end,
            role: prompt.is_none().then_some(output),
            mark: None,
        }
    });
    parts.collect()
}

/// The length of a prompt with its space: one of `bare_prompts`, or one such as `me@host:~$`,
/// `[me@host src]#` or `(venv) $`.
fn prompt_len(line: &str, bare_prompts: &[char]) -> Option<usize> {
    let environment = line
        .strip_prefix('(')
        .and_then(|rest| rest.split_once(") "));
    let rest = environment.map_or(line, |(_, rest)| rest);
    let bracket_len = if rest.starts_with('[') {
        rest.find(']')?
    } else {
        0
    };
    let len = rest[bracket_len..]
        .find(' ')
        .map_or(rest.len(), |at| bracket_len + at);
    let word = &rest[..len];
    let names_place = word.contains('@') || word.starts_with(['~', '/']);
    let is_prompt = word.strip_suffix(bare_prompts) == Some("")
        || (names_place && word.ends_with(['$', '#', '%']));
    is_prompt.then(|| line.len().min(line.len() - rest.len() + len + 1))
}
