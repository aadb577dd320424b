//! The kinds of file that Fusion reads.

/// What a file holds, as far as that decides how it may declare its encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Rust, Fusion or JavaScript: UTF-8, or UTF-16 with a byte order mark.
    Code,
    /// HTML, which may also have a `<meta charset>` or an `<?xml encoding?>`.
    Html,
    /// CSS, which may also have a `@charset`.
    Css,
}
