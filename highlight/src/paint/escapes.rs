//! Strings, and the escapes in them.

use std::ops::Range;

use fusion_lexer::{Token, reference_end};

use super::painter::Painter;
use crate::role::Role;

/// Whose rules the escapes of a string follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Escapes {
    Rust,
    JavaScript,
    Css,
    Html,
}

impl Escapes {
    /// The length of the escape that `text` starts with, if it is one.
    fn len_in(self, text: &[u8]) -> Option<usize> {
        let digits = |from: usize, most: usize| {
            let digits = text[from..].iter().take(most);
            from + digits.take_while(|byte| byte.is_ascii_hexdigit()).count()
        };
        Some(match (self, &text[1..]) {
            (Self::Html, _) => reference_end(text, 0)?,
            (Self::Css, [first, ..]) if first.is_ascii_hexdigit() => digits(1, 6),
            (Self::Rust | Self::JavaScript, [b'x', ..]) => digits(2, 2),
            (Self::Rust | Self::JavaScript, [b'u', b'{', ..]) => {
                let inside = text[3..].iter();
                let end = 3 + (inside.take_while(|&&b| b.is_ascii_hexdigit() || b == b'_')).count();
                end + usize::from(text.get(end) == Some(&b'}'))
            }
            (Self::JavaScript, [b'u', ..]) => digits(2, 4),
            (_, [b' '..=b'~', ..]) => 2,
            _ => 1,
        })
    }
}

impl<W: FnMut(Role, Range<usize>)> Painter<'_, W> {
    pub(super) fn string(&mut self, token: Token, escapes: Escapes) {
        let opener = if escapes == Escapes::Html {
            b'&'
        } else {
            b'\\'
        };
        let text = &self.source[..token.end];
        let mut at = token.start;
        self.switch(Role::String, at);
        while let Some(offset) = text[at..].iter().position(|&byte| byte == opener) {
            let start = at + offset;
            at = start + 1;
            if let Some(len) = escapes.len_in(&text[start..]) {
                at = start + len;
                self.switch(Role::Escape, start);
                self.switch(Role::String, at);
            }
        }
    }

    pub(super) fn open_template_string(&mut self, token: Token) -> Role {
        self.context.is_raw_string = self.text(token).starts_with(b"@r");
        Role::String
    }

    pub(super) fn template_string_text(&mut self, token: Token) {
        if self.context.is_raw_string {
            self.switch(Role::String, token.start);
        } else {
            self.string(token, Escapes::Rust);
        }
    }
}
