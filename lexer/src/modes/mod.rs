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

pub use self::runs::TokenSink;
use crate::Token;
use crate::lexer::{Lexer, Mode, Purpose};

/// How much a run reads for the iterator, so that its tokens stay in the cache.
const RUN_BYTES: usize = 1024;

impl Lexer<'_> {
    /// Gives `sink` all the tokens, which is quicker than to iterate over them.
    pub fn read_into(mut self, sink: &mut impl TokenSink) {
        loop {
            for &token in &self.ready[self.given..] {
                sink.token(token);
            }
            if self.is_done {
                return;
            }
            self.ready.clear();
            self.given = 0;
            if self.purpose != Purpose::Compile {
                self.run(usize::MAX, sink);
            }
            self.step();
        }
    }

    /// Puts the next tokens in `ready`, which is empty.
    fn run_or_step(&mut self) {
        let mut ready = std::mem::take(&mut self.ready);
        self.run(RUN_BYTES, &mut ready);
        self.ready = ready;
        if self.ready.is_empty() {
            self.step();
        }
    }

    fn step(&mut self) {
        if self.at >= self.frame.limit {
            return self.leave_at_limit();
        }
        match self.frame.mode {
            Mode::Rust(state) => self.rust(state),
            Mode::ControlBody { .. } if self.frame.in_tag => self.attributes_body(),
            Mode::MacroBody | Mode::Element { .. } | Mode::ControlBody { .. } => self.content(),
            Mode::Root { has_element } => self.root(has_element),
            Mode::Tag(state) => self.tag(state),
            Mode::Arms(state) => self.arms(state),
            Mode::Cdata => self.cdata(),
            Mode::Declaration => self.declaration(),
            Mode::TemplateString(quote) => self.template_string(quote),
            Mode::Css(state) => self.css(state),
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
            match self.purpose {
                Purpose::Compile => self.step(),
                _ => self.run_or_step(),
            }
        }
    }
}
