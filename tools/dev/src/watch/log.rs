//! What one run writes to standard error: shown at once, and kept for the pages that report it.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tokio::io::AsyncReadExt;
use tokio::process::ChildStderr;

use super::edits::Edits;

const MOST_KEPT: usize = 256 << 10;

pub(super) struct Log {
    kept: Mutex<Kept>,
    edits: Arc<Edits>,
}

#[derive(Default)]
struct Kept {
    bytes: Vec<u8>,
    /// How many came before them.
    dropped: usize,
}

impl Log {
    pub fn new(edits: Arc<Edits>) -> Self {
        let kept = Mutex::default();
        Self { kept, edits }
    }

    fn kept(&self) -> MutexGuard<'_, Kept> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Shows all of `stderr`, and keeps its end.
    pub async fn copy(self: Arc<Self>, stderr: Option<ChildStderr>) {
        let Some(mut stderr) = stderr else { return };
        let mut buffer = [0; 8192];
        while let Ok(len @ 1..) = stderr.read(&mut buffer).await {
            let chunk = &buffer[..len];
            let text = str::from_utf8(chunk).map(|text| self.edits.with_lines_moved(text.into()));
            _ = io::stderr().write_all(text.as_ref().map_or(chunk, String::as_bytes));
            let mut kept = self.kept();
            kept.bytes.extend(chunk);
            if kept.bytes.len() > MOST_KEPT {
                kept.bytes.drain(..MOST_KEPT / 2);
                kept.dropped += MOST_KEPT / 2;
            }
        }
    }

    /// How much has been written.
    pub fn position(&self) -> usize {
        let kept = self.kept();
        kept.dropped + kept.bytes.len()
    }

    /// What is kept from `position` on, as plain text.
    pub fn since(&self, position: usize) -> String {
        let kept = self.kept();
        let bytes = &kept.bytes[position.saturating_sub(kept.dropped)..];
        let text = anstream::adapter::strip_bytes(bytes).into_vec();
        (self.edits).with_lines_moved(String::from_utf8_lossy(&text).into_owned())
    }
}
