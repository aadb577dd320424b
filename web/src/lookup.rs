//! Finds an item of the last render again. Most come in the same order, and need no table.

use std::mem::replace;

/// Continues an FNV-1a hash.
pub(crate) fn hash(start: u32, bytes: &[u8]) -> u32 {
    let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    bytes.iter().fold(start ^ 0x811c_9dc5, step)
}

/// Continues a hash with a number.
pub(crate) fn mix(start: u32, number: u32) -> u32 {
    hash(start, &number.to_le_bytes())
}

/// A hash table over the indexes of a list. `HashMap` would add a tenth to a small bundle.
#[derive(Default)]
pub(crate) struct Lookup {
    hashes: Vec<u32>,
    /// The index that is expected next.
    next: usize,
    /// The first index for each bucket, then the next one in its bucket for each index.
    links: Vec<usize>,
}

impl Lookup {
    /// Starts again, with no items.
    pub fn clear(&mut self) {
        self.hashes.clear();
        self.links.clear();
        self.next = 0;
    }

    /// Adds an item. All come before the first search.
    #[inline(never)]
    pub fn push(&mut self, hash: u32) {
        self.hashes.push(hash);
    }

    /// An index with this hash that `accepts` takes: the expected one, or else the first.
    pub fn find(&mut self, hash: u32, accepts: &mut dyn FnMut(usize) -> bool) -> Option<usize> {
        let (expected, len) = (self.next, self.hashes.len());
        if self.hashes.get(expected) == Some(&hash) {
            self.next += 1;
            if accepts(expected) {
                return Some(expected);
            }
        }
        let bucket = |hash: u32| (hash ^ hash >> 16) as usize % len.max(1);
        if self.links.is_empty() {
            (0..2 * len + 1).for_each(|_| self.links.push(usize::MAX));
            for (index, &hash) in self.hashes.iter().enumerate().rev() {
                *link(&mut self.links, len + index) =
                    replace(link(&mut self.links, bucket(hash)), index);
            }
        }
        let mut index = *link(&mut self.links, bucket(hash));
        while index < len {
            if index != expected && self.hashes.get(index) == Some(&hash) && accepts(index) {
                self.next = index + 1;
                return Some(index);
            }
            index = *link(&mut self.links, len + index);
        }
        None
    }

    pub fn expect(&mut self, index: usize) {
        self.next = index;
    }
}

/// Out of line, so that a bundle has one check and not one for each use.
#[inline(never)]
fn link(links: &mut [usize], at: usize) -> &mut usize {
    &mut links[at]
}
