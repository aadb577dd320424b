//! Warnings about what a reader gets: an image or a feed's link with no text, and stray quotes.

use super::{Linter, MISSING_ALT, MISSING_END_TAG, QUOTED_TEXT};
use crate::diagnostic::excerpt;
use crate::tree::{Element, Node};
use crate::{Diagnostic, Span};

/// Whether the element `name` holds code or a quotation.
pub fn expects_quotes(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        b"blockquote" | b"code" | b"kbd" | b"pre" | b"samp" | b"textarea" | b"tt" | b"var"
    )
}

impl Linter<'_> {
    pub(super) fn missing_alt(&mut self, image: &Element) {
        // Client libraries bind it as `:alt`, `x-bind:alt`, `[alt]` and so on. ARIA can stand in.
        let names_alt = |name: &str| {
            name.split(|c: char| !c.is_ascii_alphanumeric())
                .any(|word| word.eq_ignore_ascii_case("alt"))
                && !name.starts_with("data-alt")
                || matches!(name, "aria-label" | "aria-labelledby")
        };
        let mut attributes = image.named_attributes();
        if !attributes.any(|attribute| names_alt(attribute.name.of(self.source)))
            && !image.has_spread()
        {
            let help =
                "describe the image with `alt=\"…\"`, or write `alt=\"\"` if it only decorates";
            let warning = Diagnostic::warning(MISSING_ALT, image.name, "this `<img>` has no `alt`");
            self.warnings.push(warning.with_help(help));
        }
    }

    /// Checks an element of XML that has no end tag because HTML's has none. `after` follow it.
    pub(super) fn missing_end_tag(&mut self, element: &Element, after: &[Node]) {
        let name = element.name.of(self.source);
        let is_blank =
            |node: &&Node| matches!(node, Node::Text(text) if text.trim(self.source).is_empty());
        let has_content = matches!(
            after.iter().find(|node| !is_blank(node)),
            Some(Node::Text(_) | Node::Hole(_))
        );
        let writes_end_tag = |node: &Node| matches!(node, Node::Hole(hole) if hole.span.of(self.source).contains("</"));
        if has_content
            && element.attributes.is_empty()
            && !matches!(name, "br" | "hr" | "wbr")
            && !after.iter().take(8).any(writes_end_tag)
        {
            let message = format!(
                "this `<{name}>` has no end tag, so it is empty, and its text stands after it"
            );
            let help = format!("add `</{name}>` after its text");
            let warning = Diagnostic::warning(MISSING_END_TAG, element.start_tag, message);
            self.warnings.push(warning.with_help(help));
        }
    }

    /// `text` is all of some content.
    pub(super) fn quoted_text(&mut self, text: Span) {
        let span = text.trim(self.source);
        let written = span.of(self.source);
        if let [b'"', .., b'"'] = written.as_bytes()
            && let inside = &written[1..written.len() - 1]
            && !inside.replace("\\\"", "").contains('"')
        {
            let message = format!(
                "the quotes around `{}` will show on the page",
                excerpt(inside)
            );
            let help = "text needs no quotes: take them out, or write `&quot;` if they are meant";
            // A literal hole holds any text in both forms, and bare words need no more.
            let is_words = inside
                .chars()
                .all(|c| c.is_alphanumeric() || " ,.!?".contains(c));
            let unquoted = match is_words && inside.is_ascii() && inside.trim() == inside {
                true => inside.to_owned(),
                false => format!("{{{written}}}"),
            };
            let warning = Diagnostic::warning(QUOTED_TEXT, span, message).with_help(help);
            self.warnings.push(warning.with_fix(span, unquoted));
        }
    }
}
