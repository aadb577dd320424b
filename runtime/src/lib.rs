//! HTML, CSS and selectors as Rust expressions: fast, checked, and escaped by context.
