//! What the server's one thread waits for.

use std::path::PathBuf;

use crate::rpc::Message;

pub(crate) enum Event {
    Editor(Message),
    EditorGone,
    /// From the rust-analyzer that was started with this number.
    Analyzer(u64, Message),
    /// With the last that it wrote to standard error.
    AnalyzerGone(u64, String),
    ChangedOnDisk(Vec<PathBuf>),
    /// The folders of packages that use Fusion.
    FoundPackages(Vec<PathBuf>),
}
