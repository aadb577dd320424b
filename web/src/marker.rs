//! What stands in markup for a handler or a nested widget: a control character, the salt and an id.
//!
//! The salt is random and never reaches the page, so no value can make a marker.

use std::cell::Cell;

use crate::arena::Id;

pub(crate) const HANDLER: u8 = 1;
pub(crate) const WIDGET: u8 = 2;
const SALT_LEN: usize = 12;
pub(crate) const ID_LEN: usize = 10;
pub(crate) const LEN: usize = 1 + SALT_LEN + ID_LEN;

thread_local! {
    static SALT: Cell<[u8; SALT_LEN]> = const { Cell::new([b'x'; SALT_LEN]) };
}

pub(crate) fn set_salt(letter_at: fn(usize) -> u8) {
    SALT.set(std::array::from_fn(|at| letter_at(at) & 0x7f));
}

pub(crate) fn salt() -> [u8; SALT_LEN] {
    SALT.get()
}

/// The last digit of `number` in base 32, as JavaScript's `parseInt` reads it.
pub(crate) fn digit(number: u64) -> u8 {
    let value = number as u8 & 31;
    value + if value > 9 { b'a' - 10 } else { b'0' }
}

pub(crate) fn id_of(digits: &[u8]) -> Id {
    let value = |digit: u8| digit.wrapping_sub(if digit > b'9' { b'a' - 10 } else { b'0' });
    let step = |id: u64, &digit: &u8| id << 5 | u64::from(value(digit));
    Id(digits.iter().take(ID_LEN).fold(0, step))
}

/// A marker, which is ASCII.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Marker([u8; LEN]);

impl Marker {
    pub(crate) fn new(kind: u8, id: Id) -> Self {
        let mut bytes = [kind; LEN];
        bytes[1..=SALT_LEN].copy_from_slice(&salt());
        let mut rest = id.0;
        for byte in bytes[LEN - ID_LEN..].iter_mut().rev() {
            (*byte, rest) = (digit(rest), rest >> 5);
        }
        Self(bytes)
    }

    /// Its text.
    #[must_use]
    #[allow(unsafe_code, reason = "a render writes one for each handler")]
    pub fn as_str(&self) -> &str {
        // SAFETY: the kinds, the salt and the digits are ASCII.
        unsafe { str::from_utf8_unchecked(&self.0) }
    }
}

/// The id in the marker of this kind that `text` starts with.
pub(crate) fn read(kind: u8, text: &[u8]) -> Option<Id> {
    let marker = text.get(..LEN)?;
    (marker[0] == kind && marker[1..=SALT_LEN] == salt()).then(|| id_of(&marker[LEN - ID_LEN..]))
}

/// Where the first marker of this kind is in `text`, and its id.
pub(crate) fn find(kind: u8, text: &[u8]) -> Option<(usize, Id)> {
    const ONES: u64 = u64::MAX / 0xff;
    let mut at = 0;
    // All of a page is searched at each change, so this skips eight bytes at a time.
    loop {
        let rest = text.get(at..)?;
        let word = u64::from_le_bytes(*rest.first_chunk()?) ^ (ONES * u64::from(kind));
        if word.wrapping_sub(ONES) & !word & ONES << 7 == 0 {
            at += 8;
        } else if let Some(id) = read(kind, rest) {
            return Some((at, id));
        } else {
            at += 1;
        }
    }
}

#[test]
fn a_marker_is_found_at_any_offset_but_not_without_its_salt() {
    let marker = Marker::new(WIDGET, Id(7));
    for at in 2..30 {
        let text = format!(
            "é{}{}",
            &"\u{2}\u{3}a".repeat(10)[..at - 2],
            marker.as_str()
        );
        assert_eq!(find(WIDGET, text.as_bytes()), Some((at, Id(7))));
        assert_eq!(find(HANDLER, text.as_bytes()), None);
    }
}
