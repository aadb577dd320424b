//! The name of an asset, in a place that is not known to hold a URL.

use fusion_syntax::{Diagnostic, Span};

use super::Lint;

pub(super) const LINT: Lint = Lint {
    name: "literal_asset",
    explanation: "`~/` stands for the assets' address only in a URL attribute or in CSS. Anywhere else it comes out as written.",
    warns: &[r#"<p data-icon="~/logo.png"/>"#],
    asks: &[],
    quiet: &[r#"<img src="~/logo.png" alt="">"#],
};

/// The warning for `~/name` at `span`, where the crate has the asset `name`.
pub(crate) fn warning(name: &str, span: Span) -> Diagnostic {
    let message = format!("`~/{name}` comes out as written, since this is not known to be a URL");
    let help = format!("for the asset's address, write `{{fusion::asset!({name:?})}}`");
    LINT.warning(span, message).with_help(help)
}
