//! The syntax of selector literals.

use crate::Diagnostic;
use crate::tree::Embedded;

/// The first mistake in `selector`.
pub(crate) fn syntax_error(source: &str, selector: &Embedded) -> Option<Diagnostic> {
    let is_empty = selector.content.trim(source).is_empty();
    is_empty.then(|| Diagnostic::error("bad_selector", selector.span, "this selector is empty"))
}
