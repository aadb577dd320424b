//! Edits that need no build.
//!
//! Under `fusionc watch`, each of a form's constants is looked up as the program runs. Where two
//! sources have the same forms and the same Rust, a program built from the one does just what the
//! other would, once it has the other's constants.

#[cfg(all(feature = "files", feature = "macros"))]
mod doubts;
#[cfg(feature = "macros")]
mod lookups;
#[cfg(all(feature = "files", feature = "macros"))]
mod snapshot;

#[cfg(feature = "macros")]
pub(crate) use self::lookups::{key, lookups};
#[cfg(all(feature = "files", feature = "macros"))]
pub use self::snapshot::{Snapshot, Template};

/// The argument of rustc that asks the macros for such code.
pub const FLAG: &str = "--cfg=fusion_hot";
/// Starts the line on standard error in which a macro gives the key of its template.
pub const COMPILED: &str = "fusion-hot-template ";
/// The folder in `OUT_DIR` that stands for `OUT_DIR` itself when `frs!` looks for its files.
pub const FOLDER: &str = "fusionc-watch";
