//! Edits that need no build.
//!
//! Under `fusionc watch`, each string that generated code passes to a method is looked up as the
//! program runs. Where two sources give the same code but for those strings, a program built from
//! the one does just what the other would, once it has the other's strings. Nothing here knows what
//! the code means, so this holds whatever the generator writes.

mod doubts;
mod outline;
mod slots;

pub use self::outline::{Outline, Template};
pub(crate) use self::slots::Slots;

/// The argument of rustc that asks the macros for such code.
pub const FLAG: &str = "--cfg=fusion_hot";
/// Starts the line on standard error in which a macro gives the key of its template.
pub const COMPILED: &str = "fusion-hot-template ";
/// The folder in `OUT_DIR` that stands for `OUT_DIR` itself when `frs!` looks for its files.
pub const FOLDER: &str = "fusionc-watch";

/// Names a template by all that the compiler and the watcher must agree on. `line` is its last.
pub(crate) fn key(file: &str, line: usize, source: &str, constants: &[String]) -> u64 {
    // FNV-1a, since the two may have been built with different versions of the standard library.
    let mut hash = 0xcbf2_9ce4_8422_2325 ^ line as u64;
    let constants = constants.iter().map(String::as_str);
    for text in [file, source].into_iter().chain(constants) {
        for &byte in text.as_bytes() {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
        hash = (hash ^ 0xff).wrapping_mul(0x100_0000_01b3);
    }
    hash
}
