//! Template strings: `` `…` ``, `@"…"` and `@r#"…"#`.

use crate::TokenKind;
use crate::format_spec::format_spec_end;
use crate::lexer::{Lexer, Mode};
use crate::markup::Quote;
use crate::rust::tokens::token_at;
use crate::scan::{find, raw_string, skip_space, skip_while};

impl Lexer<'_> {
    pub(crate) fn enter_template_string(&mut self) {
        if self.reread_budget == 0 && self.rest().starts_with(b"@r") {
            return self.emit_len(TokenKind::RustPunctuation, 1);
        }
        let (quote, open_len) = match (self.rest()[0], raw_string(self.text(), self.at + 1)) {
            (b'`', _) => (b'`', 1),
            (_, None) => (b'"', 2),
            (_, Some(raw)) => {
                self.reread_budget = self.reread_budget.saturating_sub(raw.end - self.at);
                self.emit(TokenKind::FusionStringOpen, raw.content_start);
                self.enter_up_to(Mode::Token(TokenKind::FusionStringClose), raw.end);
                let quote = Quote::Raw {
                    is_closed: raw.end > raw.content_end,
                };
                return self.enter_up_to(Mode::TemplateString(quote), raw.content_end);
            }
        };
        self.emit_len(TokenKind::FusionStringOpen, open_len);
        self.enter(Mode::TemplateString(Quote::Escapable(quote)));
    }

    /// Enters the body of `url!`, if it is a string with holes. Another library's has none.
    pub(super) fn enter_url_string(&mut self) {
        let text = self.text();
        let start = skip_space(text, self.at);
        if text.get(start) == Some(&b'"')
            && find(&text[..token_at(text, start).1], start, b"${").is_some()
        {
            self.emit(TokenKind::RustWhitespace, start);
            self.emit_len(TokenKind::FusionStringOpen, 1);
            self.enter(Mode::TemplateString(Quote::Escapable(b'"')));
        }
    }

    pub(crate) fn template_string(&mut self, quote: Quote) {
        let text = self.text();
        let mut end = self.at;
        loop {
            end = skip_while(text, end, |byte| {
                !matches!(byte, b'$' | b'\\' | b'"' | b'`')
            });
            match (&text[end..], quote) {
                ([] | [b'$', b'{', ..], _) => break,
                ([b'\\', ..], Quote::Escapable(_)) => end += 2,
                ([byte, ..], Quote::Escapable(closer)) if *byte == closer => break,
                _ => end += 1,
            }
        }
        self.emit(TokenKind::FusionStringText, end);
        match text.get(end) {
            None => {}
            Some(b'$') => match (quote == Quote::Escapable(b'"'))
                .then(|| escaped_code_end(text, end + 2, &mut self.reread_budget))
                .flatten()
            {
                Some(code_end) => {
                    self.emit_len(TokenKind::FusionHoleOpen, 2);
                    let colon = self.source[end..code_end].rfind(':').map(|at| end + at);
                    let spec = colon.filter(|&colon| {
                        format_spec_end(self.source, colon, text.len()) == Some(code_end)
                    });
                    self.emit(TokenKind::FusionEscapedCode, spec.unwrap_or(code_end));
                    self.emit(TokenKind::FusionFormatSpec, code_end);
                    self.emit_len(TokenKind::FusionHoleClose, 1);
                }
                None => self.enter_hole(TokenKind::FusionHoleOpen, 2),
            },
            Some(_) => {
                self.emit_len(TokenKind::FusionStringClose, 1);
                self.leave();
            }
        }
    }
}

/// The offset of the `}` of the hole at `from`, if its code writes quotes as `\"`.
fn escaped_code_end(text: &[u8], from: usize, budget: &mut usize) -> Option<usize> {
    let (mut has_quotes, mut in_string, mut is_escaped) = (false, false, false);
    let mut depth = 0_usize;
    let mut at = from;
    loop {
        // One byte of the code, as it is once the string's own escapes are read.
        let (byte, len) = match text[at..] {
            [] | [b'"', ..] => return None,
            [b'\\', byte @ (b'"' | b'\\'), ..] => (byte, 2),
            [byte, ..] => (byte, 1),
        };
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = len == 2,
            b'"' => (has_quotes, in_string) = (true, !in_string),
            b'{' if !in_string => depth += 1,
            b'}' if !in_string && depth == 0 => return has_quotes.then_some(at),
            b'}' if !in_string => depth -= 1,
            b'`' if !in_string => return None,
            _ => {}
        }
        at += len;
        *budget = budget.checked_sub(len)?;
    }
}
