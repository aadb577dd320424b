//! The content of `script`, `style` and the other elements that hold no markup.

use fusion_rules::Content;

use crate::TokenKind;
use crate::css::Css;
use crate::javascript::JavaScript;
use crate::lexer::{Lexer, Mode, Purpose};
use crate::raw_text::{ScriptType, raw_text_end};
use crate::scan::{RawString, raw_string, skip_space};

impl Lexer<'_> {
    /// Enters the content of the template element `name`, which holds no markup.
    pub(crate) fn enter_raw_content(&mut self, name: &str, script_type: ScriptType) {
        let is_code = self.frame.scope.content != Content::RawText;
        let end_tag = format!("</{name}");
        let raw = if is_code {
            self.raw_string_before(self.at, end_tag.as_bytes())
        } else {
            None
        };
        if let Some((start, raw)) = raw {
            self.emit(TokenKind::FusionWhitespace, start);
            self.enter_up_to(
                Mode::Token(TokenKind::FusionWhitespace),
                skip_space(self.text(), raw.end),
            );
            let mode = self.raw_content_mode(script_type, raw.content_end, true);
            let content = raw.content_start..raw.content_end;
            return self.enter_quoted(mode, TokenKind::FusionRawQuote, content, raw.end);
        }
        let end = if is_code {
            self.code_end()
        } else {
            raw_text_end(self.text(), self.at, name)
        };
        match self.raw_content_mode(script_type, end, true) {
            Mode::Token(kind) => {
                let is_data =
                    self.frame.scope.content == Content::Script && script_type == ScriptType::Other;
                match self.whole_string(self.at..end).filter(|_| is_data) {
                    Some(string) => {
                        self.enter_whole_string(TokenKind::FusionWhitespace, string, end)
                    }
                    None => self.emit(kind, end),
                }
            }
            // A hole may hold the end tag in a string, so these find their end as they go.
            mode => self.enter(mode),
        }
    }

    /// The mode for the current scope's content, which ends at `end`.
    pub(crate) fn raw_content_mode(
        &self,
        script_type: ScriptType,
        end: usize,
        has_holes: bool,
    ) -> Mode {
        match self.frame.scope.content {
            _ if self.purpose == Purpose::Strict => Mode::Token(TokenKind::HtmlText),
            Content::Style => Mode::Css(Css::up_to(end, has_holes)),
            Content::Script if script_type == ScriptType::JavaScript => Mode::JavaScript(
                JavaScript::up_to(end, has_holes, self.open_javascript_brackets.len()),
            ),
            _ => Mode::Token(TokenKind::HtmlRawText),
        }
    }

    /// Where the current `style` or `script` ends, if no hole is in the way.
    pub(crate) fn code_end(&mut self) -> usize {
        // Searching past the frame's limit makes the answer good for the frames around it too.
        let outermost = self.outer_frames.first().unwrap_or(&self.frame);
        let text = &self.source.as_bytes()[..outermost.limit];
        let (cached, name) = match self.frame.scope.content {
            Content::Style => (&mut self.end_tags.style, "style"),
            _ => (&mut self.end_tags.script, "script"),
        };
        if *cached < self.at {
            *cached = raw_text_end(text, self.at, name);
        }
        self.frame.limit.min(*cached)
    }

    /// The raw string that, with white space around it, is all from `from` up to `closer`.
    pub(crate) fn raw_string_before(
        &mut self,
        from: usize,
        closer: &[u8],
    ) -> Option<(usize, RawString)> {
        if self.lookahead_budget == 0 {
            return None;
        }
        let text = self.text();
        let start = skip_space(text, from);
        let raw = raw_string(text, start)?;
        self.lookahead_budget = self.lookahead_budget.saturating_sub(raw.end - start);
        text[skip_space(text, raw.end)..]
            .starts_with(closer)
            .then_some((start, raw))
    }
}
