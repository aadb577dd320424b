//! A template string as the whole content of a comment, or of a script that is not JavaScript.

use std::ops::Range;

use crate::TokenKind;
use crate::lexer::{Lexer, Mode};
use crate::scan::{raw_string, skip_space};

impl Lexer<'_> {
    /// The place of the `@"…"` or `@r#"…"#` that, with white space, is all of `content`.
    pub(crate) fn whole_string(&self, content: Range<usize>) -> Option<Range<usize>> {
        let text = self.text().get(..content.end)?.trim_ascii_end();
        let start = skip_space(text, content.start);
        let is_whole = match text.get(start..)? {
            [b'@', b'"', .., b'"'] => true,
            [b'@', b'r', ..] => raw_string(text, start + 1)
                .is_some_and(|raw| raw.end == text.len() && raw.end > raw.content_end),
            _ => false,
        };
        (is_whole && self.reread_budget > 0).then_some(start..text.len())
    }

    /// Enters the template string at `string`. The text around it, up to `end`, is of the kind `around`.
    pub(crate) fn enter_whole_string(
        &mut self,
        around: TokenKind,
        string: Range<usize>,
        end: usize,
    ) {
        self.emit_delimiter(around, string.start);
        self.enter_up_to(Mode::Token(self.delimiter_kind(around)), end);
        self.enter_template_string();
    }
}
