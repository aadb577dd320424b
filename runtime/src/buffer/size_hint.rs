//! How much room a template's next render gets.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::pool::{PooledString, SMALLEST};
use super::write::detached;

/// Room beyond the output itself, since some writes ask for a little more than they keep.
const SLACK: usize = 96;

/// A buffer up to this size is never worth shrinking.
const SMALL: usize = 1024;

/// A running estimate of the size of one template's output, for [`Builder::with_hint`].
///
/// It rises at once to the size of a larger render, and halves with each much smaller one.
///
/// [`Builder::with_hint`]: crate::Builder::with_hint
#[derive(Debug)]
pub struct SizeHint(AtomicUsize);

impl SizeHint {
    /// An estimate that starts at `bytes`.
    #[must_use]
    pub const fn new(bytes: usize) -> Self {
        Self(AtomicUsize::new(bytes.saturating_add(SLACK)))
    }

    #[inline]
    pub(crate) fn get(&self) -> usize {
        self.0.load(Relaxed)
    }

    /// Learns from a finished render. A steady size stores nothing, so threads do not contend.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn record(&self, output: &mut String) {
        // A browser has one thread, no pool, and would have to download the rest.
        if cfg!(target_arch = "wasm32") {
            return self.0.store(output.len() + SLACK, Relaxed);
        }
        // The estimate was no larger, and the output fitted.
        if output.capacity() == SMALLEST {
            return;
        }
        let (size, estimate) = (output.len() + SLACK, self.get());
        if size > estimate || (estimate / 2).max(output.capacity() / 4) > size.max(SMALL / 4) {
            detached(output, |output| self.adjust(output));
        }
    }

    #[cold]
    extern "C" fn adjust(&self, output: &mut String) {
        let size = output.len() + SLACK;
        self.0
            .store((size + size / 16).max(self.get() / 2), Relaxed);
        if output.capacity() > SMALL && output.capacity() / 4 > size {
            let mut smaller = PooledString::with_capacity(size);
            smaller.push_str(output);
            std::mem::swap(output, &mut smaller);
        }
    }
}
