//! Tokens and highlighted HTML.

pub use fusion_highlight::{
    HighlightOptions, Language, Syntax, Theme, Token, TokenKind, Tokens, UnknownName,
    highlight_ansi, tokenize,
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
