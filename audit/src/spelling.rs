//! Lists of words that spaces separate, and slips of the pen.

use fusion_rules::names::{distance, is_anagram, nearest_of};

/// Whether `word` is one of `words`, in any case.
// A plain loop, since every checked value comes here and macros run unoptimised.
pub(crate) fn has_word(words: &str, word: &str) -> bool {
    const CASE_BIT: u8 = 0x20;
    let (words, word) = (words.as_bytes(), word.as_bytes());
    let [first, ..] = word else { return false };
    let (first, mut at) = (first | CASE_BIT, 0);
    while at + word.len() <= words.len() {
        let end = at + word.len();
        if words[at] | CASE_BIT == first
            && (end == words.len() || words[end] == b' ')
            && words[at..end].eq_ignore_ascii_case(word)
        {
            return !word.contains(&b' ');
        }
        while at < words.len() && words[at] != b' ' {
            at += 1;
        }
        at += 1;
    }
    false
}

/// The one of `words` that was meant by `typed`, where nothing else is right.
pub(crate) fn nearest_word(words: &'static str, typed: &str) -> Option<&'static str> {
    let typed = typed.to_ascii_lowercase();
    let find = |test: &dyn Fn(&str) -> bool| {
        words
            .split(' ')
            .find(|word| typed.len().min(word.len()) > 2 && test(word))
    };
    find(&|word| word.starts_with(&typed) && typed.len() * 2 > word.len())
        .or_else(|| nearest_of(words.split(' '), &typed))
        .or_else(|| find(&|word| word.starts_with(&typed) || typed.starts_with(word)))
}

/// The one of `words` that `typed` is a slip for, where other words are right too.
///
/// A short word with another letter is most often another word: `modal` is no slip for `model`.
pub(crate) fn near_miss(words: &'static str, typed: &str) -> Option<&'static str> {
    if typed.len() < 3 || has_word(words, typed) {
        return None;
    }
    let is_slip = |word: &&str| {
        let (known, typed_bytes) = (word.as_bytes(), typed.as_bytes());
        let limit = if known.len() < 10 { 1 } else { 2 };
        if distance(typed_bytes, known, limit).is_none() {
            return false;
        }
        let mut undoubled = typed_bytes.to_vec();
        undoubled.dedup();
        let starts_alike = typed_bytes[0].eq_ignore_ascii_case(&known[0]);
        is_anagram(typed, word)
            || undoubled == known
            || starts_alike && typed.len() < known.len()
            || starts_alike && known.len() > if typed.starts_with(word) { 6 } else { 5 }
    };
    words.split(' ').find(is_slip)
}

/// `words` as a phrase: "`a`, `b` or `c`".
pub(crate) fn listed(words: &str) -> String {
    match words.rsplit_once(' ') {
        Some((most, last)) => format!("`{}` or `{last}`", most.replace(' ', "`, `")),
        None => format!("`{words}`"),
    }
}
