//! Keeps a tree from filling the memory.

use std::cell::Cell;
use std::hint::black_box;

use html5ever::Attribute;

/// What the densest markup needs, if none of it is copied.
const MEMORY_PER_BYTE: usize = 32;

/// About how many bytes a node or an attribute takes.
const ITEM_COST: usize = 64;

/// The system is asked for room each time that this much more is spent.
const BETWEEN_PROBES: usize = 4 << 20;

/// How many bytes a sink's nodes may take. The parser copies each unclosed `<b>` and its like into
/// every later paragraph, so even a short page could fill the memory.
pub struct Budget {
    spent: Cell<usize>,
    limit: Cell<usize>,
    headroom: usize,
}

impl Budget {
    /// The budget for `markup`, which is a whole input or the content of a `noscript`. It also
    /// ends when the system could not give `headroom` times what is spent, for the work to come.
    #[must_use]
    pub fn new(markup: &str, is_in_noscript: bool, headroom: usize) -> Self {
        // A page may have any number of `noscript`s, so each gets little beyond its share.
        let least = if is_in_noscript { 1 << 9 } else { 16 << 20 };
        Self {
            spent: Cell::new(0),
            limit: Cell::new(markup.len().saturating_mul(MEMORY_PER_BYTE).max(least)),
            headroom,
        }
    }

    /// Pays for a comment, or an element with these attributes.
    pub fn spend(&self, attributes: &[Attribute]) {
        let cost: usize = attributes.iter().map(|it| ITEM_COST + it.value.len()).sum();
        let spent = self.spent.get().saturating_add(ITEM_COST + cost);
        if self.spent.replace(spent) / BETWEEN_PROBES < spent / BETWEEN_PROBES {
            let mut probe = Vec::<u8>::new();
            if probe
                .try_reserve_exact(spent.saturating_mul(self.headroom))
                .is_err()
            {
                self.limit.set(0);
            }
            black_box(probe);
        }
    }

    /// Whether parsing should stop.
    #[must_use]
    pub fn is_spent(&self) -> bool {
        self.spent.get() > self.limit.get()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ends_when_the_system_has_no_room() {
        for (headroom, is_spent) in [(1, false), (usize::MAX, true)] {
            let budget = Budget::new("", false, headroom);
            (0..BETWEEN_PROBES / ITEM_COST).for_each(|_| budget.spend(&[]));
            assert_eq!(budget.is_spent(), is_spent);
        }
    }
}
