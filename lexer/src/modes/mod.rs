//! What each mode reads, and the one place that says which of them reads next.

mod css;
mod html;
mod javascript;
mod macros;
mod markup;
mod raw_text;
mod runs;
mod rust;
mod template_string;

use crate::Token;
use crate::lexer::{Lexer, Mode};

impl Lexer<'_> {
    fn step(&mut self) {
        if self.at >= self.frame.limit {
            return self.leave_at_limit();
        }
        match self.frame.mode {
            Mode::Rust(state) => {
                if !self.rust_run(state) {
                    self.rust(state);
                }
            }
            Mode::ControlBody { .. } if self.frame.in_tag => self.attributes_body(),
            Mode::MacroBody | Mode::Element { .. } | Mode::ControlBody { .. } => self.content(),
            Mode::Root { has_element } => self.root(has_element),
            Mode::Tag(state) => self.tag(state),
            Mode::Arms(state) => self.arms(state),
            Mode::Cdata => self.cdata(),
            Mode::Declaration => self.declaration(),
            Mode::TemplateString(quote) => self.template_string(quote),
            Mode::Css(state) => {
                if !self.css_run(state) {
                    self.css(state);
                }
            }
            Mode::JavaScript(state) => self.javascript(state),
            Mode::JavaScriptTemplate { end } => self.javascript_template(end, self.at),
            Mode::Html | Mode::HtmlElement { .. } => self.html(),
            Mode::HtmlTag(state) => self.html_tag(state),
            Mode::Token(kind) => self.emit(kind, self.frame.limit),
        }
    }

    fn leave_at_limit(&mut self) {
        match self.frame.mode {
            Mode::Root { .. } => self.leave_root(),
            Mode::Rust(state) if state.needs_closing() => self.leave_unclosed(),
            Mode::Css(state) if state.needs_closing() => self.leave_unclosed(),
            Mode::TemplateString(quote) if quote.needs_closing() => self.leave_unclosed(),
            Mode::Arms(state) => {
                self.mark_missing_arm_body(state);
                self.leave_unclosed();
            }
            Mode::Tag(_)
            | Mode::Cdata
            | Mode::Declaration
            | Mode::Element { .. }
            | Mode::ControlBody { .. } => self.leave_unclosed(),
            _ => self.leave(),
        }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        loop {
            if let Some(&token) = self.ready.get(self.given) {
                self.given += 1;
                return Some(token);
            }
            if self.is_done {
                return None;
            }
            self.ready.clear();
            self.given = 0;
            self.step();
        }
    }
}
