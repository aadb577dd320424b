//! Warnings: what compiles, but is probably not what was meant.

use crate::Diagnostic;
use crate::tree::Expression;

/// The name of every warning.
pub const NAMES: &[&str] = &[];

/// The warnings about `expression`, which has no errors, in source order.
#[must_use]
pub fn warnings(_source: &str, _expression: &Expression) -> Vec<Diagnostic> {
    Vec::new()
}
