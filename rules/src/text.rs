//! Small functions on text.

/// The last boundary between characters of `text` that is not after `at`, which std has only in a later Rust.
#[must_use]
pub fn boundary_before(text: &str, at: usize) -> usize {
    let mut at = at.min(text.len());
    while !text.is_char_boundary(at) {
        at -= 1;
    }
    at
}

/// Whether two names differ at most in ASCII case.
#[inline]
#[must_use]
pub const fn is_same_name(one: &str, other: &str) -> bool {
    let (one, other) = (one.as_bytes(), other.as_bytes());
    if one.len() != other.len() {
        return false;
    }
    let mut at = 0;
    while at < one.len() && one[at].eq_ignore_ascii_case(&other[at]) {
        at += 1;
    }
    at == one.len()
}

/// `text` as a message quotes it: on one line, and not too long.
#[must_use]
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let short: String = text
        .chars()
        .take_while(|c| !matches!(c, '\n' | '\r'))
        .take(LONGEST)
        .collect();
    if short.len() < text.len() {
        short + "…"
    } else {
        short
    }
}

/// `text.contains(part)`, for text that is most often short. std takes longer to start on that than this does to finish.
#[inline]
#[must_use]
pub fn has_part(text: &str, part: &str) -> bool {
    const SHORT: usize = 48;
    let (bytes, [first, ..], ..SHORT) = (text.as_bytes(), part.as_bytes(), text.len()) else {
        return text.contains(part);
    };
    let mut at = 0;
    while at + part.len() <= bytes.len() {
        if bytes[at] == *first && bytes[at..].starts_with(part.as_bytes()) {
            return true;
        }
        at += 1;
    }
    false
}

#[cfg(test)]
mod tests {
    use super::has_part;

    #[test]
    fn a_part_is_found_where_std_finds_it() {
        let whole = "é//a/ breakfast for é".repeat(3);
        let cuts = || (0..=whole.len()).filter(|&at| whole.is_char_boundary(at));
        for text in cuts().flat_map(|at| [&whole[..at], &whole[at..]]) {
            for part in [
                "", "é", "//", "/ b", "break", "for é", "è", "forest", &whole,
            ] {
                assert_eq!(
                    has_part(text, part),
                    text.contains(part),
                    "{part} in {text}"
                );
            }
        }
    }
}
