//! Reads, finds and writes source files, for `fusionc` and `fusion-build`.
//!
//! This crate is a part of `fusion`, and has no stable interface of its own.

#[cfg(feature = "legacy-encodings")]
mod declared;
mod error;
mod find;
mod format;
#[cfg(feature = "manifests")]
mod manifests;
mod read;
#[cfg(feature = "watch")]
mod watch;
mod write;

pub use error::Error;
pub use find::{destination, find_files, has_extension, is_frs, is_made_by_a_tool, with_suffix};
pub use format::Format;
#[cfg(feature = "manifests")]
pub use manifests::Manifests;
pub use read::Source;
#[cfg(feature = "watch")]
pub use watch::{Change, FolderWatcher};
pub use write::{Staged, write_atomically};
