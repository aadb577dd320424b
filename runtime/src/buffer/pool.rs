//! Spare buffers, kept by each thread so that a warm render seldom allocates.
//!
//! Capacities are the powers of two from 256 bytes to 32 KiB, and a thread keeps at most eight of
//! each: under 512 KiB in all.

use std::mem::{forget, replace, take};
use std::ops::{Deref, DerefMut};

use super::shelves::Shelves;
use super::write::Block;

pub(super) const SMALLEST: usize = 256;
const LARGEST: usize = 32 * 1024;
const CLASSES: usize = (LARGEST / SMALLEST).ilog2() as usize + 1;
/// In a browser, the pool's code costs more to download than it saves.
const IS_OFF: bool = cfg!(target_arch = "wasm32");

type Spares = Shelves<SMALLEST, CLASSES>;

/// Empties the shelves when the thread ends.
struct Keeper;

impl Drop for Keeper {
    fn drop(&mut self) {
        _ = SPARES.try_with(Shelves::close);
    }
}

thread_local! {
    /// This has no destructor, so reaching it takes no test. It is open only while there is a keeper.
    static SPARES: Spares = const { Shelves::new() };
    static KEEPER: Keeper = const { Keeper };
}

/// Room for `size` bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
fn obtain(size: usize) -> Block {
    #[cold]
    #[inline(never)]
    extern "C" fn allocate(size: usize) -> Block {
        Block::of(Vec::with_capacity(if IS_OFF || size > LARGEST {
            size
        } else {
            size.max(SMALLEST).next_power_of_two()
        }))
    }

    if IS_OFF {
        return allocate(size);
    }
    match SPARES.try_with(
        #[inline(always)]
        |spares| spares.take(size),
    ) {
        Ok(Some(block)) => block,
        _ => allocate(size),
    }
}

/// Runs `action` on the thread's spares.
///
/// What is not inlined takes them as an argument: in a library, reaching a thread-local costs more.
#[inline(always)]
fn with_spares(action: impl FnOnce(&Spares)) {
    _ = SPARES.try_with(action);
}

/// Keeps `block` as a spare, or else frees it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn recycle(spares: &Spares, block: Block) {
    #[cold]
    #[inline(never)]
    extern "C" fn open_or_free(spares: &Spares, block: Block) {
        if block.capacity() <= LARGEST && KEEPER.try_with(|_| ()).is_ok() {
            spares.open();
            _ = spares.put(block);
        }
    }

    if !IS_OFF && let Err(block) = spares.put(block) {
        open_or_free(spares, block);
    }
}

/// `bytes` with room for `additional` more, and at least twice the capacity.
pub(super) fn grown(mut bytes: Vec<u8>, additional: usize) -> Vec<u8> {
    let size = bytes.len().saturating_add(additional);
    if IS_OFF || size > LARGEST {
        bytes.reserve(additional);
        return bytes;
    }
    let mut other = obtain(size).into_empty_string().into_bytes();
    other.extend_from_slice(&bytes);
    with_spares(|spares| recycle(spares, Block::of(bytes)));
    other
}

/// A `String` that goes to the pool when it is dropped.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PooledString(String);

impl PooledString {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self(String::new())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn with_capacity(size: usize) -> Self {
        Self(obtain(size).into_empty_string())
    }

    /// Gives it the smallest buffer, if it has none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn prepare(&mut self) {
        if self.0.capacity() == 0 {
            let smallest = SPARES.try_with(
                #[inline(always)]
                |spares| spares.take_smallest(),
            );
            let block = smallest.unwrap_or_else(|_| obtain(SMALLEST));
            forget(replace(&mut self.0, block.into_empty_string()));
        }
    }

    /// Gives any buffer to the pool, in one call that also drops what `other` gives. That is left
    /// alone if there is no buffer, unless it `has_other`.
    #[inline(always)]
    pub(crate) fn release_with<T>(&mut self, has_other: bool, other: impl FnOnce() -> T) {
        #[inline(never)]
        extern "C" fn release<T>(spares: &Spares, block: Block, other: T) {
            if block.capacity() != 0 {
                recycle(spares, block);
            }
            drop(other);
        }

        if (self.0.capacity() != 0) | has_other {
            let (block, other) = (self.take_block(), other());
            with_spares(|spares| release(spares, block, other));
        }
    }

    /// Gives its allocation to the pool with no call, which leaves nothing to drop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn recycle(&mut self) {
        if self.0.capacity() != 0 {
            let block = self.take_block();
            with_spares(
                #[inline(always)]
                |spares| recycle(spares, block),
            );
        }
    }

    /// Its allocation, for [`recycle`].
    #[inline(always)]
    fn take_block(&mut self) -> Block {
        Block::of(take(&mut self.0).into_bytes())
    }

    #[inline]
    pub(crate) fn into_string(mut self) -> String {
        take(&mut self.0)
    }
}

/// One test and one call, so that it is inlined even where a panic unwinds. A drop that is not takes
/// the address of whatever holds the string, and none of that can then stay in registers.
impl Drop for PooledString {
    #[inline(always)]
    fn drop(&mut self) {
        self.release_with(false, || ());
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
