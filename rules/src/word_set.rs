//! A fixed set of words, hashed when compiling.

const SLOTS: usize = 256;

/// Most other words are turned away at one branch, where a `match` takes several that a processor cannot foresee.
pub struct WordSet {
    words: &'static [&'static str],
    /// One more than an index in `words`, or 0. A word whose slot is taken has the next free one.
    slots: [u8; SLOTS],
}

#[inline(always)]
const fn slot_of(word: &[u8]) -> usize {
    match word {
        [first, .., last] => (*first as usize * 37 + *last as usize * 11 + word.len() * 67) % SLOTS,
        _ => 0,
    }
}

impl WordSet {
    /// The set of `words`.
    #[must_use]
    pub const fn new(words: &'static [&'static str]) -> Self {
        assert!(words.len() <= SLOTS / 2);
        let (mut slots, mut index) = ([0; SLOTS], 0);
        while index < words.len() {
            let mut slot = slot_of(words[index].as_bytes());
            while slots[slot] != 0 {
                slot = (slot + 1) % SLOTS;
            }
            index += 1;
            slots[slot] = index as u8;
        }
        Self { words, slots }
    }

    /// Whether `word` is one of them, in the same case.
    #[inline]
    #[must_use]
    pub fn contains(&self, word: &[u8]) -> bool {
        let mut slot = slot_of(word);
        while self.slots[slot] != 0 {
            if self.words[self.slots[slot] as usize - 1].as_bytes() == word {
                return true;
            }
            slot = (slot + 1) % SLOTS;
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::WordSet;

    #[test]
    fn it_has_its_words_and_no_others() {
        // Several share a slot.
        const WORDS: &[&str] = &["a", "b", "if", "bat", "bet", "bit", "instanceof", "é"];
        let set = WordSet::new(WORDS);
        for word in WORDS
            .iter()
            .chain(&["", "c", "IF", "but", "bats", "instance", "è"])
        {
            assert_eq!(
                set.contains(word.as_bytes()),
                WORDS.contains(word),
                "{word}"
            );
        }
    }
}
