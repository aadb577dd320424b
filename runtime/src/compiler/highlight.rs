//! Tokens and highlighted HTML.

pub use fusion_highlight::{
    CustomTheme, HighlightOptions, InvalidOption, InvalidTheme, Language, Pattern, Syntax, Theme,
    Token, TokenKind, Tokens, UnknownName, highlight_ansi, tokenize,
};

use crate::{Html, raw};

/// Gives `source` as a highlighted `<pre>` element, or as a whole page.
///
/// `options` may be a [`Language`], [`Language::strict`] or [`HighlightOptions`]. The colours of
/// the classes are in [`Theme::css`].
///
/// ```
/// use fusion::{HighlightOptions, Language, highlight};
///
/// let code = highlight("if a < b {}", Language::Rust);
/// assert!(code.as_str().contains(r#"<span class="f-keyword">if</span> a &lt; b"#));
///
/// let page = highlight("p {}", HighlightOptions::new(Language::Css).standalone("site.css"));
/// assert!(page.as_str().contains("<title>site.css</title>"));
/// ```
pub fn highlight(source: &str, options: impl Into<HighlightOptions>) -> Html {
    raw(fusion_highlight::highlight(source, options)).into()
}

/// Gives a fenced block of Markdown as highlighted HTML, from its info string and its code.
///
/// An unknown language is plain text, and a malformed option is skipped. To get an error for one,
/// or to add options of your own, use [`HighlightOptions::from_fence`].
///
/// ```
/// let block = fusion::highlight_fence(r#"rust {2} title="main.rs""#, "let a;\nlet b;\n");
/// assert!(block.as_str().contains("main.rs</figcaption>"));
/// assert_eq!(block.as_str().matches("f-marked").count(), 1);
/// ```
pub fn highlight_fence(info: &str, code: &str) -> Html {
    raw(fusion_highlight::highlight_fence(info, code)).into()
}
