//! Text for the pages, the same in every run.

/// Picks words and numbers with no pattern that is short enough to learn.
pub struct Words(fastrand::Rng);

pub const ENGLISH: &str = "the of a river stone lantern quietly between morning and copper kettle \
    workshop in travelled garden with linen is harbour orchard to walnut meadow handmade";

impl Words {
    pub fn new() -> Self {
        Self(fastrand::Rng::with_seed(7))
    }

    pub fn below(&mut self, limit: u32) -> u32 {
        self.0.u32(..limit)
    }

    /// `count` words of `vocabulary`, joined by spaces.
    pub fn pick(&mut self, vocabulary: &str, count: u32) -> String {
        let words: Vec<&str> = vocabulary.split(' ').collect();
        let picked: Vec<&str> = (0..count)
            .map(|_| words[self.below(words.len() as u32) as usize])
            .collect();
        picked.join(" ")
    }

    /// From `fewest` to `most` English words.
    pub fn english(&mut self, fewest: u32, most: u32) -> String {
        let count = fewest + self.below(most - fewest + 1);
        self.pick(ENGLISH, count)
    }
}
