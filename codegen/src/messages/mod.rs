//! The messages to translate, and where a build leaves their catalogues.

#[cfg(any(feature = "files", feature = "macros"))]
pub(crate) mod call;
#[cfg(feature = "files")]
mod reader;

pub use fusion_analysis::messages::{BAD_MESSAGE, Message};

#[cfg(feature = "files")]
pub use self::reader::{Found, messages};

/// The folder in `OUT_DIR` where a build leaves what it made of the catalogues.
pub const FOLDER: &str = "fusion-locales";
/// The file there with the name that generated code has for the package.
pub const PACKAGE: &str = "package";
/// The file there whose Rust puts the catalogues in the program.
pub const CODE: &str = "embed.rs";
