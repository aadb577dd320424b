//! Room on the stack for deep templates.

use std::{panic, thread};

/// Unoptimised, the grammar takes tens of kilobytes of stack a level, and a thread may have
/// only two megabytes.
pub(crate) const LEVELS_ON_ANY_STACK: usize = 16;
const BYTES_PER_LEVEL: usize = 256 << 10;

/// Runs `work`, which recurses `depth` levels, on a stack that is large enough.
///
/// Gives `None` if the system has no thread to spare.
pub(crate) fn with_room_for<T: Send>(depth: usize, work: impl FnOnce() -> T + Send) -> Option<T> {
    if depth <= LEVELS_ON_ANY_STACK {
        return Some(work());
    }
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(depth * BYTES_PER_LEVEL);
        let worker = builder.spawn_scoped(scope, work).ok()?;
        Some(
            worker
                .join()
                .unwrap_or_else(|panic| panic::resume_unwind(panic)),
        )
    })
}
