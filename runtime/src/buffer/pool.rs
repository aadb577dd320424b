//! Spare buffers, kept by each thread so that a warm render seldom allocates.
//!
//! Capacities are the powers of two from 256 bytes to 32 KiB, and a thread keeps at most eight of
//! each: under 512 KiB in all.

use std::cell::Cell;
use std::mem::{forget, take};
use std::ops::{Deref, DerefMut};

use super::write::{Block, FixedBlock};

pub(super) const SMALLEST: usize = 256;
const LARGEST: usize = 32 * 1024;
/// The number of capacities above the smallest.
const CLASSES: usize = (LARGEST / SMALLEST).ilog2() as usize;
const DEPTH: usize = 8;
/// In a browser, the pool's code costs more to download than it saves.
const IS_OFF: bool = cfg!(target_arch = "wasm32");

/// A stack of empty buffers of one capacity.
struct Class {
    count: Cell<usize>,
    blocks: [Cell<Option<Block>>; DEPTH],
}

impl Class {
    #[inline(always)]
    fn pop(&self) -> Option<Block> {
        let top = self.count.get().wrapping_sub(1);
        let block = self.blocks.get(top)?.take();
        self.count.set(top);
        block
    }

    #[inline(always)]
    fn push(&self, block: Block) -> Option<()> {
        let count = self.count.get();
        // The places above the top are empty.
        forget(self.blocks.get(count)?.replace(Some(block)));
        self.count.set(count + 1);
        Some(())
    }
}

/// The stack for the smallest capacity, which most templates need. It has no destructor, so reaching
/// it takes no test: it is open only while [`Pool`] is there to empty it.
struct Smallest {
    count: Cell<usize>,
    /// [`DEPTH`] while it is open, and else none.
    room: Cell<usize>,
    blocks: [Cell<Option<FixedBlock<SMALLEST>>>; DEPTH],
}

impl Smallest {
    #[inline(always)]
    fn pop(&self) -> Option<Block> {
        let top = self.count.get().wrapping_sub(1);
        let block = self.blocks.get(top)?.take();
        self.count.set(top);
        block.map(FixedBlock::into_block)
    }

    #[inline(always)]
    fn push(&self, block: Block) -> Result<(), Block> {
        let count = self.count.get();
        if count >= self.room.get() {
            return Err(block);
        }
        self.blocks[count % DEPTH].set(Some(FixedBlock::of(block)?));
        self.count.set(count + 1);
        Ok(())
    }
}

struct Pool([Class; CLASSES]);

impl Drop for Pool {
    fn drop(&mut self) {
        _ = SMALL.try_with(|small| {
            small.room.set(0);
            while small.pop().is_some() {}
        });
    }
}

thread_local! {
    static SMALL: Smallest = const {
        Smallest { count: Cell::new(0), room: Cell::new(0), blocks: [const { Cell::new(None) }; DEPTH] }
    };
    static POOL: Pool = const {
        Pool([const { Class { count: Cell::new(0), blocks: [const { Cell::new(None) }; DEPTH] } }; CLASSES])
    };
}

/// Runs `action` on the class of `capacity`, a power of two, unless it has none or the thread is ending.
#[inline(always)]
fn with_class<T>(capacity: usize, action: impl FnOnce(&Class) -> Option<T>) -> Option<T> {
    let index = capacity.trailing_zeros().wrapping_sub(SMALLEST.ilog2() + 1) as usize;
    POOL.try_with(|pool| action(pool.0.get(index)?)).ok()?
}

/// Room for `size` bytes.
#[inline]
extern "C" fn obtain(size: usize) -> Block {
    #[inline(never)]
    extern "C" fn obtain_any(size: usize) -> Block {
        if IS_OFF || size > LARGEST {
            return Block::of(Vec::with_capacity(size));
        }
        let capacity = size.max(SMALLEST).next_power_of_two();
        with_class(capacity, Class::pop).unwrap_or_else(|| Block::of(Vec::with_capacity(capacity)))
    }

    if !IS_OFF
        && size <= SMALLEST
        && let Ok(Some(block)) = SMALL.try_with(Smallest::pop)
    {
        return block;
    }
    obtain_any(size)
}

#[inline]
extern "C" fn recycle(block: Block) {
    #[inline(never)]
    extern "C" fn recycle_any(block: Block) {
        if block.capacity() == SMALLEST {
            _ = POOL.try_with(|_| {
                SMALL.try_with(|small| {
                    small.room.set(DEPTH);
                    _ = small.push(block);
                })
            });
        } else if block.capacity().is_power_of_two() {
            with_class(block.capacity(), |class| class.push(block));
        }
    }

    if !IS_OFF && let Ok(Err(block)) = SMALL.try_with(|small| small.push(block)) {
        recycle_any(block);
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
    recycle(Block::of(bytes));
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

    #[inline]
    pub(crate) fn with_capacity(size: usize) -> Self {
        Self(obtain(size).into_empty_string())
    }

    #[inline]
    pub(crate) fn into_string(mut self) -> String {
        take(&mut self.0)
    }
}

impl Drop for PooledString {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0.capacity() != 0 {
            recycle(Block::of(take(&mut self.0).into_bytes()));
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
