//! Looking names up in the tables, and finding the name that was meant.

use std::borrow::Cow;

/// Names in ASCII, none of them empty, sorted without regard to case.
pub type Table = &'static [&'static str];

/// The index of `name` in `table`, in any case.
// Plain loops, since iterators and closures are several times slower when unoptimised.
pub fn position(table: Table, name: &str) -> Option<usize> {
    const CASE_BIT: u8 = 0x20;
    let name = name.as_bytes();
    let [first, ..] = name else { return None };
    let (first, mut low, mut high) = (*first | CASE_BIT, 0, table.len());
    while low < high {
        let middle = (low + high) / 2;
        let entry = table[middle].as_bytes();
        // The first letter settles most steps.
        if first < entry[0] | CASE_BIT {
            high = middle;
            continue;
        } else if first > entry[0] | CASE_BIT {
            low = middle + 1;
            continue;
        }
        let mut at = 1;
        while at < name.len() && at < entry.len() && name[at] | CASE_BIT == entry[at] | CASE_BIT {
            at += 1;
        }
        if at == name.len() && at == entry.len() {
            return Some(middle);
        } else if at == name.len() || at < entry.len() && name[at] | CASE_BIT < entry[at] | CASE_BIT
        {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    None
}

/// Whether one of `tables` has `name`, in any case.
pub fn is_in(tables: &[Table], name: &str) -> bool {
    for table in tables {
        if position(table, name).is_some() {
            return true;
        }
    }
    false
}

/// `name` in ASCII lower case. Allocates only for a name with capitals.
#[inline]
pub fn lowercase(name: &str) -> Cow<'_, str> {
    for byte in name.as_bytes() {
        if let b'A'..=b'Z' = byte {
            return Cow::Owned(name.to_ascii_lowercase());
        }
    }
    Cow::Borrowed(name)
}

/// Whether `name` is only ASCII letters and digits. Any other belongs to its author or a library.
pub fn is_plain(name: &str) -> bool {
    for byte in name.as_bytes() {
        if !matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9') {
            return false;
        }
    }
    true
}

/// The name in `tables` that `name` is most likely a misspelling of. Earlier tables win ties.
pub fn nearest(tables: &[Table], name: &str) -> Option<&'static str> {
    let name = name.to_ascii_lowercase();
    let limit = (name.len() / 3).clamp(1, 3);
    let shared_start = |known: &str| {
        let pairs = name.bytes().zip(known.bytes());
        pairs.take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
    };
    tables
        .iter()
        .flat_map(|table| table.iter().copied())
        .filter_map(|known| Some((distance(name.as_bytes(), known.as_bytes(), limit)?, known)))
        .filter(|&(distance, known)| distance < name.len().min(known.len()))
        // A letter is more often left out or swapped than added, and seldom at the start.
        .min_by_key(|&(distance, known)| {
            let unshared = name.len() - shared_start(known);
            (
                distance,
                known.len() < name.len(),
                !is_anagram(&name, known),
                unshared,
            )
        })
        .map(|(_, known)| known)
}

/// Whether at most one letter must be added, dropped, changed or swapped, in any case.
pub fn is_one_edit(typed: &str, known: &str) -> bool {
    distance(typed.as_bytes(), known.as_bytes(), 1).is_some()
}

/// The one of `names` that takes the fewest edits to get from `typed`, if that is few.
pub fn nearest_of<'n>(names: impl Iterator<Item = &'n str>, typed: &str) -> Option<&'n str> {
    let limit = (typed.len() / 2).clamp(1, 4);
    let edits = |name: &'n str| Some((distance(typed.as_bytes(), name.as_bytes(), limit)?, name));
    names.filter_map(edits).min().map(|(_, name)| name)
}

/// Whether the two have the same letters, in any order and case.
pub fn is_anagram(name: &str, known: &str) -> bool {
    let counts = |text: &str| {
        let mut counts = [0_usize; 256];
        for byte in text.bytes() {
            counts[usize::from(byte.to_ascii_lowercase())] += 1;
        }
        counts
    };
    name.len() == known.len() && counts(name) == counts(known)
}

/// How many letters must be added, dropped, changed or swapped, if that is at most `limit`.
pub fn distance(mut typed: &[u8], mut known: &[u8], limit: usize) -> Option<usize> {
    if typed.len().abs_diff(known.len()) > limit {
        return None;
    }
    while let ([a, typed_rest @ ..], [b, known_rest @ ..]) = (typed, known) {
        if a.eq_ignore_ascii_case(b) {
            (typed, known) = (typed_rest, known_rest);
            continue;
        }
        let limit = limit.checked_sub(1)?;
        let swapped = match (typed_rest, known_rest) {
            ([c, typed @ ..], [d, known @ ..])
                if a.eq_ignore_ascii_case(d) && b.eq_ignore_ascii_case(c) =>
            {
                distance(typed, known, limit)
            }
            _ => None,
        };
        let edits = [
            swapped,
            distance(typed_rest, known_rest, limit),
            distance(typed_rest, known, limit),
            distance(typed, known_rest, limit),
        ];
        return edits.into_iter().flatten().min().map(|rest| rest + 1);
    }
    Some(typed.len() + known.len())
}
