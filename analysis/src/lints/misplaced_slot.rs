//! A slot's tag outside a component, where it is text.

use fusion_syntax::Span;

use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "misplaced_slot",
    explanation: "Only the content of a component has slots. Anywhere else `<:name>` shows on the page.",
    warns: &["<div><:header>Tea</:header></div>"],
    asks: &[],
    quiet: &["<p>a <:) b</p>"],
};

impl Linter<'_> {
    /// Checks `text` for the end tag of a slot.
    pub(super) fn slot_as_text(&mut self, text: Span) {
        // A search for a string takes longer to start than most text takes to read.
        let text = Some(text.of(self.source)).filter(|text| text.contains('<'));
        let Some((_, after)) = text.and_then(|text| text.split_once("</:")) else {
            return;
        };
        let name = &after[..after
            .find(|c: char| !c.is_alphanumeric() && c != '_')
            .unwrap_or(after.len())];
        if !name.is_empty() && after[name.len()..].starts_with('>') {
            let message =
                format!("`<:{name}>` is in no component, so it is text, and will show on the page");
            let warning = LINT.warning(Span::of_part(self.source, name), message);
            self.warnings
                .push(warning.with_help(
                    "put it directly in the tag of a component; for text, write `&lt;`",
                ));
        }
    }
}
