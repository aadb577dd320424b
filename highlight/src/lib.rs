//! Highlights Rust, HTML, CSS, JavaScript and Fusion, as HTML or for a terminal.
//!
//! ```
//! use fusion_highlight::{HighlightOptions, Language, highlight};
//!
//! let html = highlight("let x = 1;", Language::Rust);
//! assert!(html.contains(r#"<span class="f-keyword">let</span>"#));
//!
//! let options = HighlightOptions::new(Language::Css).line_numbers(true).mark(1..=1);
//! assert!(highlight("a { color: red }", options).contains("f-marked"));
//! ```
//!
//! This crate is a part of `fusion`, which offers it under its `compiler` feature.

mod ansi;
mod html;
mod language;
mod lines;
#[cfg(feature = "mdbook")]
pub mod mdbook;
mod options;
mod paint;
mod role;
mod theme;

pub use fusion_lexer::{Token, TokenKind};
pub use language::{Language, Syntax, Tokens, UnknownName, tokenize};
pub use options::HighlightOptions;
pub use theme::Theme;

/// Gives `source` as HTML: a `<pre>` element, or a whole page.
///
/// `options` may be a [`Language`], a [`Syntax`] or [`HighlightOptions`].
#[must_use]
pub fn highlight(source: &str, options: impl Into<HighlightOptions>) -> String {
    html::render(source, &options.into())
}

/// Gives `source` coloured for a terminal, with ANSI escape sequences.
///
/// [`Theme::Auto`], the default, takes the terminal's own palette. Characters in `source` that
/// would start an escape sequence are shown as `␛`.
#[must_use]
pub fn highlight_ansi(source: &str, options: impl Into<HighlightOptions>) -> String {
    ansi::render(source, &options.into())
}
