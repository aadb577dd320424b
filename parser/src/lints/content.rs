//! Warnings about what a reader gets: an image with no text, and quotes that were not meant.

use super::{Linter, MISSING_ALT, QUOTED_TEXT};
use crate::diagnostic::excerpt;
use crate::tree::Element;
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
