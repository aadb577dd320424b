//! A hole in a scoped sheet.

use fusion_syntax::HoleShape;
use fusion_syntax::tree::Embedded;

use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "scoped_hole",
    explanation: "Every use of a template shares its scoped sheet, so one value of the hole styles them all.",
    warns: &["<p><style scoped>p { color: ${tint} }</style></p>"],
    asks: &[],
    quiet: &["<p><style scoped>p { color: var(--tint) }</style></p>"],
};

pub(super) const CUSTOM_PROPERTY: &str = "set a custom property on an element, as in `style=@{ --tint: ${tint} }`, and read it here with `var(--tint)`";

impl Linter<'_> {
    /// Even a constant may differ between two uses, through a generic parameter.
    pub(super) fn scoped_holes(&mut self, sheet: &Embedded) {
        for hole in &sheet.holes {
            let is_number = hole.code.span.of(self.source).trim().parse::<i64>().is_ok();
            if !is_number && !matches!(hole.code.shape(self.source), HoleShape::Literal(_)) {
                let message = "every use of this template shares its scoped sheet, so one value of this hole will style them all";
                self.warnings
                    .push(LINT.warning(hole.span, message).with_help(CUSTOM_PROPERTY));
            }
        }
    }
}
