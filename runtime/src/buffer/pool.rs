//! Spare buffers, kept by each thread so that a warm render seldom allocates.
//!
//! Capacities are the powers of two from 64 bytes to 32 KiB, and a thread keeps at most eight of
//! each: under 512 KiB in all.

use std::cell::Cell;
use std::mem::take;
use std::ops::{Deref, DerefMut};

const SMALLEST: usize = 64;
const LARGEST: usize = 32 * 1024;
const CLASSES: usize = (LARGEST / SMALLEST).ilog2() as usize + 1;
const DEPTH: usize = 8;

/// A stack of empty buffers of one capacity.
struct Class {
    count: Cell<usize>,
    buffers: [Cell<Option<String>>; DEPTH],
}

thread_local! {
    static POOL: [Class; CLASSES] = const {
        [const { Class { count: Cell::new(0), buffers: [const { Cell::new(None) }; DEPTH] } }; CLASSES]
    };
}

/// Runs `action` on the class of `capacity`, unless it has none or the thread is ending.
#[inline]
fn with_class<T>(capacity: usize, action: impl FnOnce(&Class) -> Option<T>) -> Option<T> {
    let index = capacity.trailing_zeros().wrapping_sub(SMALLEST.ilog2()) as usize;
    POOL.try_with(|pool| action(pool.get(index)?)).ok()?
}

/// An empty string with room for `size` bytes.
#[inline]
fn obtain(size: usize) -> String {
    if size > LARGEST {
        return String::with_capacity(size);
    }
    let capacity = size.max(SMALLEST).next_power_of_two();
    let spare = with_class(capacity, |class| {
        let top = class.count.get().wrapping_sub(1);
        let buffer = class.buffers.get(top)?.take();
        class.count.set(top);
        buffer
    });
    spare.unwrap_or_else(|| String::with_capacity(capacity))
}

fn recycle(mut buffer: String) {
    if buffer.capacity().is_power_of_two() {
        buffer.clear();
        with_class(buffer.capacity(), |class| {
            class.buffers.get(class.count.get())?.set(Some(buffer));
            class.count.set(class.count.get() + 1);
            Some(())
        });
    }
}

/// Makes room for `additional` more bytes, at least doubling the capacity.
pub(super) fn grow(buffer: &mut String, additional: usize) {
    let size = buffer.len().saturating_add(additional);
    if size > LARGEST {
        buffer.reserve(additional);
    } else {
        move_to(buffer, size);
    }
}

/// Moves the text to a buffer that suits `size` bytes.
pub(super) fn move_to(buffer: &mut String, size: usize) {
    let mut other = obtain(size);
    other.push_str(buffer);
    recycle(std::mem::replace(buffer, other));
}

/// A `String` that goes to the pool when it is dropped.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PooledString(String);

impl PooledString {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self(String::new())
    }

    #[inline]
    pub(crate) fn with_capacity(size: usize) -> Self {
        Self(obtain(size))
    }

    #[inline]
    pub(crate) fn into_string(mut self) -> String {
        take(&mut self.0)
    }
}

impl Drop for PooledString {
    #[inline]
    fn drop(&mut self) {
        if self.0.capacity() != 0 {
            recycle(take(&mut self.0));
        }
    }
}

impl Deref for PooledString {
    type Target = String;

    #[inline]
    fn deref(&self) -> &String {
        &self.0
    }
}

impl DerefMut for PooledString {
    #[inline]
    fn deref_mut(&mut self) -> &mut String {
        &mut self.0
    }
}
