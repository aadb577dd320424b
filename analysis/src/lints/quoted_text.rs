//! Quotes around text, as other macros need them.

use fusion_syntax::{Span, excerpt};

use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "quoted_text",
    explanation: "Text needs no quotes, so these will show on the page.",
    warns: &[r#"<p>"Hi"</p>"#],
    asks: &[],
    quiet: &[r#"<code>"Hi"</code>"#],
};

/// Whether the element `name` holds code or a quotation.
pub fn expects_quotes(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        b"blockquote" | b"code" | b"kbd" | b"pre" | b"samp" | b"textarea" | b"tt" | b"var"
    )
}

impl Linter<'_> {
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
            let warning = LINT.warning(span, message).with_help(help);
            self.warnings.push(warning.with_fix(span, unquoted));
        }
    }
}
