//! Highlights code, as HTML or for a terminal.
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
mod fence;
#[cfg(feature = "languages")]
mod grammar;
mod html;
mod language;
mod listing;
mod marks;
#[cfg(feature = "mdbook")]
pub mod mdbook;
mod options;
mod paint;
mod reader;
mod role;
mod theme;

pub use fusion_lexer::{Token, TokenKind};
pub use language::{Language, Syntax, Tokens, UnknownName, tokenize};
pub use marks::{InvalidOption, Pattern, parse_lines};
pub use options::HighlightOptions;
pub use reader::COMMON_EXTENSIONS;
pub use theme::{CustomTheme, InvalidTheme, Theme};

use self::listing::Listing;

/// Gives `source` as HTML: a `<pre>` element, or a whole page.
///
/// `options` may be a [`Language`], a [`Syntax`] or [`HighlightOptions`].
#[must_use]
pub fn highlight(source: &str, options: impl Into<HighlightOptions>) -> String {
    html::render(&Listing::new(source, &options.into()))
}

/// Gives a fenced block of Markdown as HTML, from its info string and its code.
///
/// An unknown language is plain text, and a malformed option is skipped.
#[must_use]
pub fn highlight_fence(info: &str, code: &str) -> String {
    highlight(code, fence::Fence::parse(info).options)
}

/// Gives `source` coloured for a terminal, with ANSI escape sequences.
///
/// [`Theme::Auto`], the default, takes the terminal's own palette. Characters in `source` that
/// would start an escape sequence are shown as `␛`.
#[must_use]
pub fn highlight_ansi(source: &str, options: impl Into<HighlightOptions>) -> String {
    ansi::render(&Listing::new(source, &options.into()))
}
