//! The rows of the table. `page/by-hand.js` makes the same.

use std::sync::atomic::{AtomicU32, Ordering};

const SIZES: [&str; 7] = [
    "tiny", "small", "middling", "large", "vast", "narrow", "wide",
];
const COLOURS: [&str; 5] = ["amber", "teal", "crimson", "olive", "grey"];
const THINGS: [&str; 6] = ["kettle", "ladder", "pencil", "basket", "lantern", "drum"];

/// The id and the label of each of `count` new rows.
pub fn new(count: u32) -> impl Iterator<Item = (u32, String)> {
    static NEXT: AtomicU32 = AtomicU32::new(1);
    let first = NEXT.fetch_add(count, Ordering::Relaxed);
    (first..first + count).map(|id| {
        let pick = |words: &[&'static str]| words[id as usize % words.len()];
        (id, [pick(&SIZES), pick(&COLOURS), pick(&THINGS)].join(" "))
    })
}
