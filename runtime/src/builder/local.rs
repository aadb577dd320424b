//! Moves a builder to the stack for a while.
//!
//! Behind a reference, its pointer and its capacity are read again after each write, which might
//! have changed them. As a local they stay in registers.

use std::mem::{ManuallyDrop, forget, replace, take};

use crate::Builder;

impl Builder {
    /// Runs `write` on what this builder holds, at another address.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn locally(&mut self, write: impl FnOnce(&mut Self)) {
        let mut local = Local {
            own: ManuallyDrop::new(Self::new()),
            home: self,
        };
        local.own.take_over(local.home);
        write(&mut local.own);
    }

    /// Takes what `other` has written, in place of nothing. A move of the whole would stall the
    /// processor, which cannot read in one piece what it has just written in several.
    #[inline(always)]
    fn take_over(&mut self, other: &mut Self) {
        forget(replace(&mut self.buffer, take(&mut other.buffer)));
        #[allow(
            clippy::forget_non_drop,
            reason = "it has a destructor with some features"
        )]
        {
            forget(replace(&mut self.notes, take(&mut other.notes)));
            forget(replace(&mut self.places, take(&mut other.places)));
        }
    }
}

struct Local<'a> {
    own: ManuallyDrop<Builder>,
    home: &'a mut Builder,
}

/// This has no call, so it is inlined even where a panic unwinds, and nothing takes the address.
impl Drop for Local<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.home.take_over(&mut self.own);
    }
}
