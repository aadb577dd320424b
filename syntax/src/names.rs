//! Looking names up in the tables, and suggesting the name that was meant.

pub use fusion_rules::names::*;

use crate::Diagnostic;

/// `warning`, which points at a word, with "did you mean …?" and its fix.
pub fn suggest(warning: Diagnostic, meant: Option<&str>) -> Diagnostic {
    let span = warning.span;
    match meant {
        Some(meant) => warning
            .with_help(format!("did you mean `{meant}`?"))
            .with_fix(span, meant),
        None => warning,
    }
}
