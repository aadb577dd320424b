//! The two forms of a template.

/// The kind of source file to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A `.frs` file.
    File,
    /// A `.rs` file that uses `html!`.
    Macro,
}
