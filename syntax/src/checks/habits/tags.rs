//! The tags of Jinja, Svelte, Handlebars and Go: `{% if %}`, `{#each}`, `{{#if}}`, `{{range .A}}`.

use super::spelling::{self, keyword_of};
use super::{FOREIGN_SYNTAX, FOREIGN_TAG};
use crate::diagnostic::excerpt;
use crate::tree::Hole;
use crate::{Diagnostic, Span};

const HELP: &str = "control flow is `@if`, `@else`, `@for`, `@match` and `@let`, with Rust heads and \
                    bodies in braces, and has no end tags; a value is `{name}`";

/// The error for `hole`, if it is such a tag.
pub fn foreign_tag(source: &str, hole: &Hole) -> Option<Diagnostic> {
    let code = hole.code.span.of(source).trim_ascii();
    let inner = code
        .strip_prefix('{')
        .map(|inner| inner.trim_start_matches(['~', ' ']));
    let word = keyword_of(code);
    let ours = spelling::ours(word);
    let (language, ours) = match (code.as_bytes(), inner.map(str::as_bytes)) {
        ([b'%', ..], _) => ("Jinja", ours),
        ([b'#', b'[', ..], _) => return None,
        ([b'#', .., b'#'] | [b'#', b' ' | b'-' | b'\r' | b'\n', ..], _) => {
            ("Jinja", Some(spelling::COMMENT))
        }
        ([b'#' | b'/' | b':', b'a'..=b'z', ..], _) => ("Svelte", ours),
        ([b'@', ..], _)
            if matches!(word, "if" | "for" | "while" | "match" | "let")
                && code[1..].starts_with(word) =>
        {
            return Some(in_braces(source, hole, word));
        }
        ([b'@', b'a'..=b'z', b'a'..=b'z', ..], _) => ("Svelte", ours),
        (b"else", _) => ("Smarty", ours),
        (_, Some([b'#' | b'/' | b'^', b'a'..=b'z', ..])) => ("Handlebars", ours),
        (_, Some([b'>', ..])) => ("Handlebars", Some(spelling::COMPONENT)),
        (_, Some([b'!', b'-', b'-', .., b'-', b'-', b'}'])) => {
            ("Handlebars", Some(spelling::COMMENT))
        }
        (_, Some([b'e', b'l', b's', b'e', b' ' | b'}', ..])) => ("Handlebars", ours),
        (_, Some([b'.', b'A'..=b'Z' | b' ' | b'}', ..])) => ("Go", Some("`{name}`")),
        (_, Some(_)) if is_go_action(inner?, word) => ("Go", ours),
        _ => return None,
    };
    let written = excerpt(hole.span.of(source));
    let ours = ours.unwrap_or("`@if`, `@for` or a component");
    let message = format!("`{written}` is written as in {language}: write {ours}");
    Some(Diagnostic::error(FOREIGN_TAG, hole.span, message).with_help(HELP))
}

/// Whether `inner`, which follows `{{`, is like `if .Ready}` or `range $item := .Items}`.
fn is_go_action(inner: &str, word: &str) -> bool {
    let rest = inner.trim_start_matches(['-', ' ']).strip_prefix(word);
    matches!(
        word,
        "if" | "range" | "with" | "template" | "define" | "block"
    ) && match rest.map(str::as_bytes) {
        Some([b' ', b'.', b'A'..=b'Z', ..]) => word == "if" || !inner.contains(['(', ';']),
        Some([b' ', b'$' | b'"', ..]) => word != "if",
        _ => false,
    }
}

/// For `{@if a { … }}`.
fn in_braces(source: &str, hole: &Hole, word: &str) -> Diagnostic {
    let message =
        format!("`@{word}` stands in markup, not in a hole: take out the braces around it");
    let error = Diagnostic::error(FOREIGN_SYNTAX, hole.span, message).with_help(HELP);
    let is_content =
        !source[..hole.span.start()].ends_with('=') && hole.span.of(source).starts_with('{');
    match hole.is_closed && is_content {
        true => error.with_fix(hole.span, hole.code.span.of(source).trim_ascii()),
        false => error,
    }
}

/// The error for a `hole` with no name in a start tag, if it is control flow or follows `keyword`.
pub fn between_attributes(source: &str, hole: &Hole, keyword: Option<Span>) -> Option<Diagnostic> {
    let code = hole.code.span.of(source).trim_ascii();
    let is_comment = |tag: &Diagnostic| tag.message.ends_with(spelling::COMMENT);
    let span = match (foreign_tag(source, hole), keyword) {
        (Some(tag), _) if is_comment(&tag) => return Some(tag),
        (_, Some(keyword)) => keyword,
        (None, None) if !code.starts_with("if ") => return None,
        _ => hole.span,
    };
    let message = "in a tag, control flow is `@if flag { checked }` or `@match`, with no braces around it; or write `checked={flag}`";
    let help = "`false` and `None` leave an attribute out, `class:active={flag}` adds a class, and \
                `{..pairs}` adds any number of attributes";
    Some(Diagnostic::error(FOREIGN_TAG, span, message).with_help(help))
}
