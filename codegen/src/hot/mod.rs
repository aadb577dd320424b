//! Edits that need no build.
//!
//! Under `fusionc watch`, each string that generated code passes to a method is looked up as the
//! program runs. Where two sources give the same code but for those strings, a program built from
//! the one does just what the other would, once it has the other's strings. Nothing here knows what
//! the code means, so this holds whatever the generator writes.

#[cfg(feature = "macros")]
mod doubts;
#[cfg(feature = "macros")]
mod outline;
#[cfg(feature = "macros")]
mod slots;

#[cfg(feature = "macros")]
pub use self::outline::{Outline, Template};
#[cfg(feature = "macros")]
pub use self::slots::Sheet;
#[cfg(feature = "macros")]
pub(crate) use self::slots::{Slots, key};

/// The argument of rustc that asks the macros for such code.
pub const FLAG: &str = "--cfg=fusion_hot";
/// Starts the line on standard error in which a macro gives the key of its template.
pub const COMPILED: &str = "fusion-hot-template ";
/// The folder in `OUT_DIR` that stands for `OUT_DIR` itself when `frs!` looks for its files.
pub const FOLDER: &str = "fusionc-watch";
