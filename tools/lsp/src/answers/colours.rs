//! Semantic tokens.
//!
//! The legend is fixed, since it is given before rust-analyzer has started, and outlives it.

use std::ops::Range;

use fusion_lexer::TokenKind as Kind;
use serde_json::{Value, json};

use crate::projection::Projection;
use crate::rpc::items;
use crate::syntax::{Language, is_rust};
use crate::text::overlap;
use crate::workspace::Document;

#[rustfmt::skip]
const TYPES: &[&str] = &[
    // The protocol's.
    "comment", "decorator", "enum", "enumMember", "function", "interface", "keyword", "macro", "method",
    "namespace", "number", "operator", "parameter", "property", "regexp", "string", "struct", "type",
    "typeParameter", "variable",
    // rust-analyzer's.
    "angle", "arithmetic", "attribute", "attributeBracket", "bitwise", "boolean", "brace", "bracket",
    "builtinAttribute", "builtinType", "character", "colon", "comma", "comparison", "const",
    "constParameter", "derive", "deriveHelper", "dot", "escapeSequence", "formatSpecifier", "generic",
    "invalidEscapeSequence", "label", "lifetime", "logical", "macroBang", "negation", "parenthesis",
    "procMacro", "punctuation", "selfKeyword", "selfTypeKeyword", "semicolon", "static", "toolModule",
    "typeAlias", "union", "unresolvedReference",
    // Markup's.
    "tag", "tagAttribute",
];

#[rustfmt::skip]
const MODIFIERS: &[&str] = &[
    "async", "declaration", "defaultLibrary", "deprecated", "documentation", "static", "associated",
    "attribute", "callable", "constant", "consuming", "controlFlow", "crateRoot", "injected",
    "intraDocLink", "library", "macro", "mutable", "procMacro", "public", "reference", "trait", "unsafe",
];

pub(crate) fn legend() -> Value {
    json!({ "tokenTypes": TYPES, "tokenModifiers": MODIFIERS })
}

pub(crate) struct Colour {
    range: Range<usize>,
    kind: usize,
    modifiers: u64,
}

fn index_in(names: &[&str], name: &str) -> Option<usize> {
    names.iter().position(|known| *known == name)
}

/// rust-analyzer's tokens `data`, which are in its `legend`, at their places in the source.
pub(crate) fn from_analyzer(
    data: &[Value],
    legend: &Value,
    projection: &Projection,
) -> Vec<Colour> {
    let ours = |key: &str, names| -> Vec<Option<usize>> {
        items(&legend[key])
            .iter()
            .map(|name| index_in(names, name.as_str()?))
            .collect()
    };
    let (kinds, modifiers) = (ours("tokenTypes", TYPES), ours("tokenModifiers", MODIFIERS));
    let (mut line, mut column) = (0, 0);
    let colour = |numbers: &[Value]| {
        let number = |index: usize| numbers[index].as_u64().unwrap_or(0) as usize;
        column = number(1) + if number(0) == 0 { column } else { 0 };
        line += number(0);
        let range = projection.code.offset_at(line, column)
            ..projection.code.offset_at(line, column + number(2));
        let set = modifiers
            .iter()
            .take(32)
            .enumerate()
            .filter(|(bit, _)| number(4) >> bit & 1 == 1);
        Some(Colour {
            range: projection.map.back(&range)?,
            kind: (*kinds.get(number(3))?)?,
            modifiers: set.filter_map(|(_, bit)| Some(1 << (*bit)?)).sum(),
        })
    };
    data.chunks_exact(5).filter_map(colour).collect()
}

/// The tokens of `document` in `within`: markup's from the lexer, and Rust's from `rust` if given.
pub(crate) fn tokens(
    document: &Document,
    rust: Option<Vec<Colour>>,
    within: &Range<usize>,
) -> Value {
    let outline = document.outline();
    let lexes_rust = rust.is_none() && document.language == Language::Fusion;
    let mut colours = rust.unwrap_or_default();
    colours.retain(|colour| {
        let token = outline.token_at(colour.range.start);
        token.is_some_and(|token| is_rust(token.kind)) || document.is_foreign_at(colour.range.start)
    });
    let own = outline
        .tokens
        .iter()
        .filter(|token| lexes_rust || !is_rust(token.kind));
    colours.extend(
        own.filter(|token| !document.is_foreign_at(token.start))
            .filter_map(|token| {
                let kind = index_in(TYPES, type_of(token.kind)?)?;
                Some(Colour {
                    range: token.range(),
                    kind,
                    modifiers: 0,
                })
            }),
    );
    colours.sort_by_key(|colour| colour.range.start);
    let text = &document.text;
    let (mut data, mut last, mut end) = (Vec::new(), (0, 0), 0);
    for Colour {
        range,
        kind,
        modifiers,
    } in colours
    {
        if range.start < end || !overlap(&range, within) {
            continue;
        }
        end = range.end;
        // Not every editor takes a token of several lines.
        for line in
            (text.line_of(range.start)..=text.line_of(range.end)).map(|line| text.line(line))
        {
            let part = line.start.max(range.start)..line.end.min(range.end);
            if !part.is_empty() {
                let (line, column) = text.line_and_column(part.start);
                let step = column - if line == last.0 { last.1 } else { 0 };
                data.extend([
                    line - last.0,
                    step,
                    text.width(part),
                    kind,
                    modifiers as usize,
                ]);
                last = (line, column);
            }
        }
    }
    Value::from_iter([("data", data)])
}

fn type_of(kind: Kind) -> Option<&'static str> {
    use Kind::*;
    Some(match kind {
        RustComment | RustDocComment | HtmlComment | CssComment | JsComment | FusionComment => {
            "comment"
        }
        RustKeyword | JsKeyword | CssAtKeyword | HtmlDoctype | FusionIf | FusionElse
        | FusionFor | FusionWhile | FusionMatch | FusionLet => "keyword",
        RustString | RustChar | HtmlAttributeValue | HtmlAttributeQuote | CssString | JsString
        | JsTemplate | FusionStringOpen | FusionStringText | FusionStringClose => "string",
        RustNumber | JsNumber | CssNumber | CssPercentage | CssDimension => "number",
        RustLifetime => "lifetime",
        JsRegex => "regexp",
        HtmlReference => "escapeSequence",
        HtmlStartTagName | HtmlEndTagName => "tag",
        HtmlAttributeName => "tagAttribute",
        FusionComponentName => "type",
        FusionFormatSpec => "formatSpecifier",
        _ => return None,
    })
}
