//! Folding.

use std::collections::BTreeMap;

use fusion_lexer::TokenKind as Kind;
use serde_json::{Value, json};

use crate::workspace::Document;

/// Whole lines. The line of an end tag or a closing bracket stays in view.
pub(crate) fn folds(document: &Document) -> Vec<Value> {
    let (text, outline) = (&document.text, document.outline());
    let mut folds: BTreeMap<usize, (usize, Option<&str>)> = BTreeMap::new();
    let mut add = |first: usize, last: usize, kind| {
        if first < last && folds.get(&first).is_none_or(|(known, _)| *known < last) {
            folds.insert(first, (last, kind));
        }
    };
    let mut add_between = |opener: usize, closer: usize| {
        add(
            text.line_of(opener),
            text.line_of(closer).saturating_sub(1),
            None,
        );
    };
    for tag in &outline.tags {
        add_between(
            tag.start_tag.start,
            tag.end_name
                .as_ref()
                .map_or(tag.start_tag.end, |name| name.start),
        );
    }
    for block in &outline.blocks {
        add_between(block.start, block.inner);
    }
    let mut css_braces = Vec::new();
    for token in &outline.tokens {
        match token.kind {
            Kind::CssOpenBrace => css_braces.push(token.start),
            Kind::CssCloseBrace if let Some(opener) = css_braces.pop() => {
                add_between(opener, token.start)
            }
            _ => {}
        }
    }
    let lines =
        |start: usize, end: usize| (text.line_of(start), text.line_of(end.saturating_sub(1)));
    let comments = outline
        .tokens
        .iter()
        .filter(|token| token.kind.name().ends_with("Comment"));
    let own_lines = comments.filter(|token| {
        text[text.line(text.line_of(token.start)).start..token.start]
            .trim()
            .is_empty()
    });
    for (first, last) in joined(own_lines.map(|token| lines(token.start, token.end))) {
        add(first, last, Some("comment"));
    }
    let imports = document.items().imports.iter();
    for (first, last) in joined(imports.map(|import| lines(import.item.start, import.item.end))) {
        add(first, last, Some("imports"));
    }
    let fold = |(first, (last, kind)): (usize, (usize, Option<&str>))| match kind {
        Some(kind) => json!({ "startLine": first, "endLine": last, "kind": kind }),
        None => json!({ "startLine": first, "endLine": last }),
    };
    folds.into_iter().map(fold).collect()
}

/// Makes one stretch of lines of those that follow each other.
fn joined(stretches: impl Iterator<Item = (usize, usize)>) -> Vec<(usize, usize)> {
    let mut joined: Vec<(usize, usize)> = Vec::new();
    for (first, last) in stretches {
        match joined.last_mut() {
            Some((_, end)) if first <= *end + 1 => *end = last,
            _ => joined.push((first, last)),
        }
    }
    joined
}
