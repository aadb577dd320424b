//! A keyword that touches the word before it.
//!
//! The parser finds these, since they are errors where the body is no Rust.

use fusion_syntax::keywords::JOINED_KEYWORD;

use super::Lint;

pub(super) const LINT: Lint = Lint {
    name: JOINED_KEYWORD,
    explanation: "An `@` after a letter is text, as in an e-mail address.",
    warns: &["<a>Inbox@if n > 0 { <b/> }</a>"],
    asks: &[],
    quiet: &["<p>Mail me@for.example</p>"],
};
