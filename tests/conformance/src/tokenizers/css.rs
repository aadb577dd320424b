//! css-tokenizer-tests: the kind and the boundaries of every token.

use std::fs;
use std::path::Path;

use fusion_highlight::{Language, TokenKind, tokenize};
use serde_json::Value;

use super::{byte_offsets, compare};
use crate::{Result, Score};

pub fn score(folder: &Path) -> Result<Score> {
    let mut score = Score::new("CSS tokens, css-tokenizer-tests");
    for entry in fs::read_dir(folder)? {
        let case = entry?.path();
        if !case.is_dir() {
            continue;
        }
        let source = fs::read_to_string(case.join("source.css"))?;
        let tokens: Vec<Value> = serde_json::from_slice(&fs::read(case.join("tokens.json"))?)?;
        let offsets = byte_offsets(&source);
        let offset = |index: &Value| offsets.get(usize::try_from(index.as_u64()?).ok()?).copied();
        let expected = tokens
            .iter()
            .map(|token| {
                let range = offset(&token["startIndex"])?..offset(&token["endIndex"])?;
                Some((token["type"].as_str()?.trim_end_matches("-token"), range))
            })
            .collect::<Option<Vec<_>>>()
            .ok_or_else(|| format!("{}: a token has no type or place", case.display()))?;
        let found: Vec<_> = tokenize(&source, Language::Css)
            .map(|token| (suite_name(token.kind), token.range()))
            .collect();
        score.record(case.display(), compare(&found, &expected));
    }
    Ok(score)
}

fn suite_name(kind: TokenKind) -> &'static str {
    match kind {
        TokenKind::CssWhitespace => "whitespace",
        TokenKind::CssComment => "comment",
        TokenKind::CssIdent => "ident",
        TokenKind::CssFunction => "function",
        TokenKind::CssAtKeyword => "at-keyword",
        TokenKind::CssHash => "hash",
        TokenKind::CssString => "string",
        TokenKind::CssBadString => "bad-string",
        TokenKind::CssUrl => "url",
        TokenKind::CssBadUrl => "bad-url",
        TokenKind::CssNumber => "number",
        TokenKind::CssPercentage => "percentage",
        TokenKind::CssDimension => "dimension",
        TokenKind::CssCdo => "CDO",
        TokenKind::CssCdc => "CDC",
        TokenKind::CssColon => "colon",
        TokenKind::CssSemicolon => "semicolon",
        TokenKind::CssComma => "comma",
        TokenKind::CssOpenParen => "(",
        TokenKind::CssCloseParen => ")",
        TokenKind::CssOpenBracket => "[",
        TokenKind::CssCloseBracket => "]",
        TokenKind::CssOpenBrace => "{",
        TokenKind::CssCloseBrace => "}",
        TokenKind::CssDelim => "delim",
        other => other.name(),
    }
}
