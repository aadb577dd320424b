//! html5lib's tokenizer cases.
//!
//! The suite gives values, where our tokens give source text. So each token's text is read as a
//! browser would read it, with html5ever to decode references, and the values are compared.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use fusion_highlight::{Language, Syntax, TokenKind, tokenize};
use html5ever::tokenizer::{self as ever, BufferQueue, TokenSink, TokenSinkResult, Tokenizer};
use serde_json::Value;

use super::compare;
use crate::{Result, Score};

#[derive(Debug, PartialEq)]
enum Item {
    /// Its one token is not split into name and identifiers.
    Doctype,
    StartTag {
        name: String,
        attributes: BTreeMap<String, String>,
        is_self_closed: bool,
    },
    EndTag(String),
    Comment(String),
    Text(String),
}

pub fn score(folder: &Path) -> Result<Score> {
    let mut score = Score::new("HTML tags, attributes, comments and text, html5lib");
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.extension().is_none_or(|extension| extension != "test") {
            continue;
        }
        let file: Value = serde_json::from_slice(&fs::read(&path)?)?;
        for case in file["tests"].as_array().into_iter().flatten() {
            let default = vec![Value::from("Data state")];
            for state in case["initialStates"].as_array().unwrap_or(&default) {
                let name = format!("{} in {state}", case["description"]);
                match check(case, state.as_str().unwrap_or_default()) {
                    Ok(outcome) => score.record(name, outcome),
                    Err(reason) => score.leave_out(reason),
                }
            }
        }
    }
    Ok(score)
}

type Outcome = std::result::Result<(), String>;

/// The outcome of `case` in both modes, or why it does not apply.
fn check(case: &Value, state: &str) -> std::result::Result<Outcome, &'static str> {
    // A state is entered through the start tag that leads to it.
    let (prefix, element) = match state {
        "Data state" => ("", ""),
        "PLAINTEXT state" => ("<plaintext>", "plaintext"),
        "RCDATA state" => ("<textarea>", "textarea"),
        "RAWTEXT state" => ("<xmp>", "xmp"),
        "Script data state" => ("<script>", "script"),
        "CDATA section state" => ("<svg><![CDATA[", ""),
        _ => return Err("the case starts in an unknown state"),
    };
    // Some cases call the element `xmp` in states that only other elements lead to.
    let mut json = case.to_string();
    if case["lastStartTag"] == "xmp" {
        let capitals = element.to_uppercase();
        json = (json.replace("xmp", element).replace("xMp", &capitals)).replace("XMP", &capitals);
    }
    if case["doubleEscaped"] == true {
        json = json.replace(r"\\u", r"\u");
    }
    let case: Value = serde_json::from_str(&json)
        .map_err(|_| "the input has a lone surrogate, which UTF-8 cannot hold")?;
    let input = case["input"].as_str().unwrap_or_default();
    let source = format!("{prefix}{input}");
    let expected: Vec<Item> = (case["output"].as_array().into_iter().flatten())
        .map(expected_item)
        .collect();
    let modes = [Language::Html.into(), Language::Html.strict()];
    Ok(modes.into_iter().try_for_each(|syntax| {
        let found = items(&source, syntax, element == "textarea" || element.is_empty());
        let own = found.get(usize::from(!prefix.is_empty())..);
        compare(own.unwrap_or_default(), &expected)
    }))
}

fn expected_item(token: &Value) -> Item {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    match token[0].as_str() {
        Some("DOCTYPE") => Item::Doctype,
        Some("StartTag") => Item::StartTag {
            name: text(&token[1]),
            attributes: (token[2].as_object().into_iter().flatten())
                .map(|(name, value)| (name.clone(), text(value)))
                .collect(),
            is_self_closed: token[3] == true,
        },
        Some("EndTag") => Item::EndTag(text(&token[1])),
        Some("Comment") => Item::Comment(text(&token[1])),
        _ => Item::Text(text(&token[1])),
    }
}

/// What our tokens for `source` mean. A tag that is never closed means nothing.
fn items(source: &str, syntax: Syntax, has_references: bool) -> Vec<Item> {
    let mut items = Vec::new();
    let mut tag: Option<(TokenKind, String)> = None;
    let mut attributes: Vec<(String, String)> = Vec::new();
    let mut tokens = tokenize(source, syntax).peekable();
    let is_text = |kind| matches!(kind, TokenKind::HtmlText | TokenKind::HtmlReference);
    while let Some(token) = tokens.next() {
        let mut end = token.end;
        while let Some(next) = tokens.next_if(|next| is_text(token.kind) && is_text(next.kind)) {
            end = next.end;
        }
        let written = source[token.start..end]
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let text = written.replace('\0', "\u{fffd}");
        match token.kind {
            TokenKind::HtmlStartTagName | TokenKind::HtmlEndTagName => {
                tag = Some((token.kind, text.to_ascii_lowercase()));
            }
            TokenKind::HtmlAttributeName => {
                attributes.push((text.to_ascii_lowercase(), String::new()))
            }
            TokenKind::HtmlTagClose | TokenKind::HtmlTagSelfClose => {
                // The first of two attributes with one name counts.
                let attributes = attributes.drain(..).rev();
                items.extend(tag.take().map(|(kind, name)| {
                    match kind {
                        TokenKind::HtmlEndTagName => Item::EndTag(name),
                        _ => Item::StartTag {
                            name,
                            attributes: attributes
                                .map(|(name, value)| (name, decode_value(&value)))
                                .collect(),
                            is_self_closed: token.kind == TokenKind::HtmlTagSelfClose,
                        },
                    }
                }));
            }
            TokenKind::HtmlStartTagOpen
            | TokenKind::HtmlEndTagOpen
            | TokenKind::HtmlWhitespace
            | TokenKind::HtmlEquals
            | TokenKind::HtmlUnknown => {}
            _ if tag.is_some() => {
                if let Some((_, value)) = attributes.last_mut() {
                    *value += &text;
                }
            }
            TokenKind::HtmlDoctype => items.push(Item::Doctype),
            TokenKind::HtmlComment => items.push(Item::Comment(comment_data(&text).to_owned())),
            TokenKind::HtmlCdata => {
                let data = &written["<![CDATA[".len()..];
                push_text(&mut items, data.strip_suffix("]]>").unwrap_or(data));
            }
            kind if is_text(kind) && has_references => {
                // Only outside `textarea` does a NUL stay one.
                let text = if source.starts_with("<textarea>") {
                    text
                } else {
                    written
                };
                push_text(&mut items, &decode(&text.replace('<', "&lt;")));
            }
            _ => push_text(&mut items, &text),
        }
    }
    items
}

fn push_text(items: &mut Vec<Item>, text: &str) {
    match items.last_mut() {
        Some(Item::Text(before)) => *before += text,
        _ if text.is_empty() => {}
        _ => items.push(Item::Text(text.to_owned())),
    }
}

fn comment_data(comment: &str) -> &str {
    let Some(rest) = comment.strip_prefix("<!--") else {
        let rest = &comment[if comment.starts_with("<?") { 1 } else { 2 }..];
        return rest.strip_suffix('>').unwrap_or(rest);
    };
    if matches!(rest, ">" | "->") {
        return "";
    }
    // At the end of the input, the start of a closer is dropped too.
    ["-->", "--!>", "--!", "--", "-"]
        .iter()
        .find_map(|closer| rest.strip_suffix(closer))
        .unwrap_or(rest)
}

/// The value of an attribute that is written as `value`, with any quotes.
fn decode_value(value: &str) -> String {
    let inside = match value.as_bytes() {
        [open @ (b'"' | b'\''), .., close] if open == close => &value[1..value.len() - 1],
        _ => value,
    };
    decode(&format!("<a b=\"{}\">", inside.replace('"', "&quot;")))
}

/// The text and the attribute values in `html`, with their references decoded.
fn decode(html: &str) -> String {
    let input = BufferQueue::default();
    input.push_back(html.into());
    let options = ever::TokenizerOpts {
        discard_bom: false,
        ..Default::default()
    };
    let tokenizer = Tokenizer::new(Decoded::default(), options);
    let _ = tokenizer.feed(&input);
    tokenizer.end();
    tokenizer.sink.0.take()
}

#[derive(Default)]
struct Decoded(RefCell<String>);

impl TokenSink for Decoded {
    type Handle = ();

    fn process_token(&self, token: ever::Token, _line: u64) -> TokenSinkResult<()> {
        let mut text = self.0.borrow_mut();
        match token {
            ever::Token::CharacterTokens(characters) => *text += &characters,
            ever::Token::NullCharacterToken => text.push('\0'),
            ever::Token::TagToken(tag) => text.extend(tag.attrs.iter().map(|a| &*a.value)),
            _ => {}
        }
        TokenSinkResult::Continue
    }
}
