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

pub(crate) fn set_salt(letters: &str) {
    SALT.set(letters.as_bytes().try_into().unwrap_or(SALT.get()));
}

pub(crate) fn salt() -> [u8; SALT_LEN] {
    SALT.get()
}

/// `id` in base 32, as JavaScript's `parseInt` reads it.
pub(crate) fn digits(id: Id) -> [u8; ID_LEN] {
    let digit = |at: usize| (id.0 >> (5 * (ID_LEN - 1 - at))) as usize & 31;
    std::array::from_fn(|at| b"0123456789abcdefghijklmnopqrstuv"[digit(at)])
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
        bytes[LEN - ID_LEN..].copy_from_slice(&digits(id));
        Self(bytes)
    }

    /// Its text.
    #[must_use]
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default()
    }
}

/// The id in the marker of this kind that `text` starts with.
pub(crate) fn read(kind: u8, text: &[u8]) -> Option<Id> {
    let marker = text.get(..LEN)?;
    (marker[0] == kind && marker[1..=SALT_LEN] == salt()).then(|| id_of(&marker[LEN - ID_LEN..]))
}
