//! Stacks of empty allocations, one for each of some capacities that are powers of two.

use std::cell::Cell;
use std::ptr::NonNull;

use super::write::Block;

/// How many blocks of one capacity are kept.
const DEPTH: usize = 8;

/// Holds blocks of `SMALLEST << class` bytes. It has no destructor: [`close`](Self::close) frees them.
pub(crate) struct Shelves<const SMALLEST: usize, const CLASSES: usize> {
    /// [`DEPTH`] while it is open, and else none.
    room: Cell<usize>,
    counts: [Cell<usize>; CLASSES],
    /// Each owns a block of its class's capacity, if it is below the class's count.
    starts: [[Cell<NonNull<u8>>; DEPTH]; CLASSES],
}

impl<const SMALLEST: usize, const CLASSES: usize> Shelves<SMALLEST, CLASSES> {
    /// Shelves that take nothing until they are opened.
    pub(super) const fn new() -> Self {
        assert!(SMALLEST.is_power_of_two());
        Self {
            room: Cell::new(0),
            counts: [const { Cell::new(0) }; CLASSES],
            starts: [const { [const { Cell::new(NonNull::dangling()) }; DEPTH] }; CLASSES],
        }
    }

    pub(super) fn open(&self) {
        self.room.set(DEPTH);
    }

    pub(super) fn close(&self) {
        self.room.set(0);
        for class in 0..CLASSES {
            while self.pop(class).is_some() {}
        }
    }

    /// A block of the least capacity that holds `size` bytes.
    #[inline(always)]
    pub(super) fn take(&self, size: usize) -> Option<Block> {
        // Most templates need the smallest, and with a constant class that is a few instructions.
        if size <= SMALLEST {
            self.pop(0)
        } else {
            self.pop(((size - 1).ilog2() + 1 - SMALLEST.ilog2()) as usize)
        }
    }

    /// A block of the smallest capacity, which is new if there is none. The optimiser knows that capacity.
    #[inline(always)]
    pub(super) fn take_smallest(&self) -> Block {
        #[cold]
        #[inline(never)]
        extern "C" fn allocate(capacity: usize) -> NonNull<u8> {
            // Unlike `with_capacity`, a box gives the exact size.
            Block::of(vec![0; capacity].into_boxed_slice().into_vec()).into_start()
        }

        match self.pop(0) {
            Some(block) => block,
            // SAFETY: it is the start of a block of that capacity.
            None => unsafe { Block::from_parts(allocate(SMALLEST), SMALLEST) },
        }
    }

    /// Keeps `block`, or gives it back.
    #[inline(always)]
    pub(super) fn put(&self, block: Block) -> Result<(), Block> {
        let capacity = block.capacity();
        if capacity == SMALLEST {
            return self.push(0, block);
        }
        let class = capacity.trailing_zeros().wrapping_sub(SMALLEST.ilog2()) as usize;
        if class < CLASSES && capacity == SMALLEST << class {
            self.push(class, block)
        } else {
            Err(block)
        }
    }

    #[inline(always)]
    fn pop(&self, class: usize) -> Option<Block> {
        let count = self.counts.get(class)?;
        let top = count.get().wrapping_sub(1);
        let start = self.starts[class].get(top)?.get();
        count.set(top);
        // SAFETY: the place was below the count, so it owned such a block, and now it is not.
        Some(unsafe { Block::from_parts(start, SMALLEST << class) })
    }

    /// `block` has the capacity of `class`.
    #[inline(always)]
    fn push(&self, class: usize, block: Block) -> Result<(), Block> {
        let count = self.counts[class].get();
        if count >= self.room.get() {
            return Err(block);
        }
        self.starts[class][count % DEPTH].set(block.into_start());
        self.counts[class].set(count + 1);
        Ok(())
    }
}
