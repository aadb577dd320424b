//! The allocator of a release bundle. The standard one would be a sixth of a small program's code.
//!
//! Each block is a power of two, and a freed one waits for the next request of its size.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr::null_mut;

const PAGE: usize = 65_536;

#[cfg(not(test))]
#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

struct Allocator;

thread_local! {
    /// The first free block of each size. A free block starts with the address of the next.
    static FREE: [Cell<*mut u8>; usize::BITS as usize] = const {
        [const { Cell::new(null_mut()) }; usize::BITS as usize]
    };
}

/// The power of two that is the size of a block for `layout`.
fn class_of(layout: Layout) -> usize {
    let last = layout.size().wrapping_sub(1) | (layout.align() - 1) | 7;
    (usize::BITS - last.leading_zeros()) as usize % usize::BITS as usize
}

#[cfg(not(test))]
fn new_pages(count: usize) -> *mut u8 {
    match std::arch::wasm32::memory_grow::<0>(count) {
        usize::MAX => null_mut(),
        first => std::ptr::with_exposed_provenance_mut(first * PAGE),
    }
}

#[cfg(test)]
fn new_pages(count: usize) -> *mut u8 {
    // SAFETY: the size is not zero.
    unsafe { std::alloc::alloc(Layout::from_size_align(count * PAGE, PAGE).unwrap()) }
}

// SAFETY: a block is in one list or with one owner. It is as large as its layout asks, and aligned to
// its size or to a page.
unsafe impl GlobalAlloc for Allocator {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.align() > PAGE {
            return null_mut();
        }
        let class = class_of(layout);
        FREE.with(|free| {
            if free[class].get().is_null() {
                let mut end = PAGE.max(1 << class);
                let start = new_pages(end / PAGE);
                if start.is_null() {
                    return start;
                }
                while end > 0 {
                    end -= 1 << class;
                    // SAFETY: the block lies in the new pages.
                    unsafe { self.dealloc(start.add(end), layout) };
                }
            }
            // SAFETY: the list is not empty, and its first block holds an address.
            free[class].replace(unsafe { free[class].get().cast::<*mut u8>().read() })
        })
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let next = FREE.with(|free| free[class_of(layout)].replace(block));
        // SAFETY: every block has the size and the alignment of an address.
        unsafe { block.cast::<*mut u8>().write(next) };
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that the new layout is valid, and that the block is of the old one.
        unsafe {
            let wanted = Layout::from_size_align_unchecked(size, layout.align());
            if class_of(wanted) == class_of(layout) {
                return block;
            }
            let other = self.alloc(wanted);
            if !other.is_null() {
                other.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            other
        }
    }
}

#[test]
fn blocks_are_aligned_apart_and_used_again() {
    let sizes = [1, 8, 9, 100, 4096, PAGE - 1, PAGE, PAGE + 1];
    let layouts =
        sizes.map(|size| [1, 64, PAGE].map(|align| Layout::from_size_align(size, align).unwrap()));
    // SAFETY: each block is used within its size, until it is freed.
    let round = || unsafe {
        let mut blocks = Vec::new();
        for (mark, &layout) in (0..).zip(layouts.as_flattened().repeat(3).iter()) {
            let block = Allocator.alloc(layout);
            assert_eq!(block.addr() % layout.align(), 0);
            block.write_bytes(mark, layout.size());
            blocks.push((
                Allocator.realloc(block, layout, layout.size() + 4),
                layout,
                mark,
            ));
        }
        for &(block, layout, mark) in &blocks {
            assert_eq!(
                std::slice::from_raw_parts(block, layout.size()),
                vec![mark; layout.size()]
            );
            Allocator.dealloc(
                block,
                Layout::from_size_align(layout.size() + 4, layout.align()).unwrap(),
            );
        }
    };
    round();
    let layout = layouts[3][0];
    // SAFETY: the block is freed once.
    unsafe {
        let block = Allocator.alloc(layout);
        Allocator.dealloc(block, layout);
        assert_eq!(Allocator.alloc(layout), block);
    }
    round();
}
