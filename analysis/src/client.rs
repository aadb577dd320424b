//! Where each hole stands in an attribute that htmx, Alpine or Datastar evaluates.

use fusion_lexer::{Entry, Lexer, Purpose, TokenKind};
use fusion_rules::client::{ClientCode, Quoted, client_code};
use fusion_syntax::Interpolation;
use fusion_syntax::names::lowercase;

/// What a hole in an attribute is to a client library.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ClientHole {
    Text,
    InString(Quoted),
    Code,
}

/// That of each hole of `value`, if a library may evaluate the attribute `name`.
pub(crate) fn client_holes(name: &str, value: &Interpolation) -> Option<Vec<ClientHole>> {
    let (kind, text) = (client_code(&lowercase(name))?, &value.text);
    let code = match kind {
        ClientCode::Trigger => text.find('[')?..text.rfind(']')?,
        ClientCode::Prefixed if !text.starts_with("js:") && !text.starts_with("javascript:") => {
            return None;
        }
        _ => 0..text.len(),
    };
    let names_signal = || {
        text.as_bytes().windows(2).enumerate().any(|(at, pair)| {
            matches!(pair, [b'$' | b'@', b'a'..=b'z' | b'_'])
                && value.holes_in(at + 1..at + 2).is_empty()
                && !text[..at].ends_with(char::is_alphanumeric)
        })
    };
    let is_code = kind != ClientCode::MaybeSignals
        || names_signal()
        || name.starts_with("data-on-") && text.contains('(');
    let mut holes = vec![ClientHole::Text; value.holes.len()];
    for token in Lexer::within(
        text,
        code.start..code.end.max(code.start),
        Entry::JavaScript,
        Purpose::Display,
    ) {
        let written = &text[token.range()];
        // In plain text, an apostrophe starts no string.
        let is_closed = written.len() > 1
            && written.ends_with(['\'', '"'])
            && !text[..token.start].ends_with(char::is_alphanumeric);
        let quoted = match token.kind {
            TokenKind::JsString if is_code || is_closed => Some(if written.starts_with('"') {
                Quoted::Double
            } else {
                Quoted::Single
            }),
            TokenKind::JsTemplate => Some(Quoted::Template),
            _ => None,
        };
        let hole = match quoted {
            Some(_) if matches!(kind, ClientCode::Signals | ClientCode::MaybeSignals) => {
                ClientHole::InString(Quoted::Signals)
            }
            Some(_) if kind == ClientCode::Trigger => ClientHole::InString(Quoted::Trigger),
            Some(quoted) => ClientHole::InString(quoted),
            None if is_code => ClientHole::Code,
            None => ClientHole::Text,
        };
        let first = value.holes_in(0..token.start).len();
        holes[first..first + value.holes_in(token.range()).len()].fill(hole);
    }
    Some(holes)
}

/// Whether the first hole of `value` could turn the text after it into code, by starting with `js:`.
pub(crate) fn may_become_code(name: &str, value: &Interpolation) -> bool {
    value.text.len() > 1
        && value.holes.first().is_some_and(|&(at, _)| at == 0)
        && client_code(&lowercase(name)) == Some(ClientCode::Prefixed)
}
