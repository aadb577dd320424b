//! Clippy's optional lints that a template's code would trip through no fault of its author.
//!
//! Clippy leaves a macro's code alone, but takes a generated file for the user's own. Only the lints
//! that could apply are named, so that a plain template needs no attribute.

use fusion_lexer::RustTokens;

use crate::output::Output;

/// Keeps those lints off the template whose code starts at `start`.
pub(super) fn keep_lints_off(out: &mut Output, start: usize) {
    let code = &out.text[start..];
    let is_argument = |rest: &str| rest.starts_with(|c: char| c.is_alphanumeric() || c == ':');
    let has_unusual_string = out.has_unusual_string;
    let lints = [
        ("absolute_paths", code.contains("::std::")),
        ("std_instead_of_alloc", code.contains("::std::")),
        ("arithmetic_side_effects", code.contains(".position() - ")),
        (
            "shadow_reuse",
            code.contains("|__attrs") || code.contains("Large(__html)"),
        ),
        (
            "shadow_unrelated",
            binds_a_name_twice(code) || code.contains(" as __pass_"),
        ),
        ("non_ascii_literal", has_unusual_string && !code.is_ascii()),
        (
            "literal_string_with_formatting_args",
            has_unusual_string && code.split('{').skip(1).any(is_argument),
        ),
    ];
    let lints: Vec<&str> = (lints.into_iter())
        .filter_map(|(name, applies)| applies.then_some(name))
        .collect();
    let mut insertions = Vec::new();
    if !lints.is_empty()
        && let Some(block) = code.find("({")
        && out.is_generated_at(start + block)
    {
        let lints = lints.join(", clippy::");
        let attribute = format!(" #![allow(clippy::{lints}, reason = \"markup\")]");
        insertions.push((start + block + "({".len(), attribute));
    }
    if may_have_bare_block(code) {
        insertions.extend(ends_of_bare_blocks(out, start).map(|end| (end, ";".to_owned())));
    }
    insertions.sort();
    out.insert_all(insertions);
    out.has_unusual_string = false;
}

fn binds_a_name_twice(code: &str) -> bool {
    let mut names = Vec::new();
    for (at, _) in code.match_indices("__") {
        let is_let = code[..at].ends_with("let ") || code[..at].ends_with("let mut ");
        // Clippy leaves alone a name that a macro binds, but not a later one that hides it.
        if !is_let && !code[..at].ends_with("!(") {
            continue;
        }
        let name = code[at..]
            .split([' ', ')', ':', '.'])
            .next()
            .unwrap_or_default();
        if !names.contains(&name) {
            // One that ends in a number is made to be unique.
            names.extend(Some(name).filter(|name| !name.ends_with(|c: char| c.is_ascii_digit())));
        } else if is_let {
            return true;
        }
    }
    false
}

/// Far quicker than reading the tokens, and false for most templates.
fn may_have_bare_block(code: &str) -> bool {
    let mut befores = code
        .match_indices('{')
        .map(|(at, _)| code[..at].trim_ascii_end());
    befores.any(|before| before.ends_with([';', '{', '}', '/', ':']))
}

/// The end of each generated block that is a statement, and ends in one. With a `;` after it too,
/// it suits those who want that inside and those who want it outside.
fn ends_of_bare_blocks(out: &Output, start: usize) -> impl Iterator<Item = usize> {
    let code = out.text.as_str();
    let (mut open, mut previous) = (Vec::new(), ("", 0));
    let tokens = RustTokens::new(code, start..code.len()).significant();
    tokens.filter_map(move |token| {
        let text = &code[token.range()];
        let (before, before_at) = std::mem::replace(&mut previous, (text, token.start));
        if text == "{" {
            let starts_statement = matches!(before, ";" | "{" | "}" | ":");
            open.push(
                starts_statement
                    && out.is_generated_at(before_at)
                    && out.is_generated_at(token.start),
            );
        }
        let ends = text == "}" && open.pop()? && before == ";";
        (ends && !code[token.end..].starts_with([';', ',', ')', '.'])).then_some(token.end)
    })
}
