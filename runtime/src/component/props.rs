//! The names of a component's props. All of this runs while compiling.

use super::named_slot::{MANY, PLAIN, UNKNOWN};
use super::passing::{AS_A_HOLE, BORROWED, MOVED};

/// The bits of the warnings that a tag asks for.
const DROPPED_ATTRIBUTE: u8 = 1;
const MISSPELT_PROP: u8 = 2;

/// The code of a check that finds no fault, and no prop. A lower one is the index of a prop.
const FINE: usize = 48;
/// The code of content that nothing takes.
pub(super) const NO_CONTENT: usize = FINE + 1;
/// The first code of an error. Added to it is the index of the prop that the message is about, or
/// else the number of props.
pub(super) const FAULT: usize = FINE + 2;
/// The same for a warning.
pub(super) const DOUBT: usize = FAULT + FINE + 1;

/// What is known of a prop, as bits. The lowest two say how many slots it takes.
pub mod flag {
    pub use crate::component::named_slot::{MANY, OPTIONAL};

    pub(super) const SHAPE: u8 = 3;
    /// A tag must give it.
    pub const REQUIRED: u8 = 4;
    /// A variable or a field is borrowed for it, unless that holds a reference already.
    pub const BORROWS: u8 = 8;
    /// That is borrowed, unless it has the prop's own type.
    pub const BORROWS_OTHERS: u8 = 16;
    /// Its slots are structs with `#[slot]`.
    pub const SLOT: u8 = 32;
}

/// The props of one component.
pub struct Props {
    /// The name and the flags of each prop, in the order of its slots.
    pub list: &'static [(&'static str, u8)],
    /// Whether it has `#[prop(rest)]`.
    pub has_rest: bool,
    /// Whether it has an error of its own, so that its tags should have none.
    pub is_broken: bool,
    /// The attributes that it drops from its rest, and those that the component that it passes that to does.
    pub drops: &'static [&'static [&'static str]],
}

impl Props {
    const fn position(&self, name: &str) -> Option<usize> {
        self.position_of(name.as_bytes())
    }

    const fn position_of(&self, name: &[u8]) -> Option<usize> {
        let mut index = 0;
        while index < self.list.len() {
            if is_same(self.list[index].0.as_bytes(), name) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    const fn has(&self, index: usize, flag: u8) -> bool {
        self.list[index].1 & flag != 0
    }

    /// Whether `name` is a prop.
    #[must_use]
    pub const fn declares(&self, name: &str) -> bool {
        self.position(name).is_some()
    }

    /// The code of `name`, with no check.
    #[must_use]
    pub const fn index(&self, name: &str) -> usize {
        match self.position(name) {
            Some(index) => index,
            None => FINE,
        }
    }

    /// The code of the content.
    #[must_use]
    pub const fn content(&self) -> usize {
        match self.index("children") {
            FINE if !self.is_broken => NO_CONTENT,
            code => code,
        }
    }

    /// Whether it takes the slot `name`.
    #[must_use]
    pub const fn takes_slot(&self, name: &str) -> bool {
        self.is_broken || self.declares(name)
    }

    /// Whether the slot `name` may repeat, or has another error.
    #[must_use]
    pub const fn takes_many(&self, name: &str) -> bool {
        !self.declares(name) || self.shape(name) == MANY
    }

    /// How many slots the prop `name` takes.
    #[must_use]
    pub const fn shape(&self, name: &str) -> u8 {
        match self.position(name) {
            Some(index) => self.list[index].1 & flag::SHAPE,
            None => UNKNOWN,
        }
    }

    /// Which `SlotTag` checks the slot `name`.
    #[must_use]
    pub const fn slot_tag(&self, name: &str) -> usize {
        match self.position(name) {
            Some(index) if self.has(index, flag::SLOT) => index,
            _ => PLAIN,
        }
    }

    /// Whether it takes attributes that are not props.
    #[must_use]
    pub const fn takes_rest(&self) -> bool {
        self.is_broken || self.has_rest
    }

    /// Whether `name` goes to `#[prop(rest)]`.
    #[must_use]
    pub const fn passes_on(&self, name: &str) -> bool {
        self.has_rest && !self.declares(name)
    }

    /// How a variable or a field is passed to `name`.
    #[must_use]
    pub const fn passing(&self, name: &str) -> usize {
        match self.position(name) {
            Some(index) if self.has(index, flag::BORROWS) => BORROWED,
            Some(index) if self.has(index, flag::BORROWS_OTHERS) => index,
            Some(_) => MOVED,
            None => AS_A_HOLE,
        }
    }

    /// The same for an event handler, which may be a closure that the attribute keeps.
    #[must_use]
    pub const fn handler_passing(&self, name: &str) -> usize {
        match self.passing(name) {
            AS_A_HOLE => MOVED,
            passing => passing,
        }
    }

    /// The code of `name`, which something must take. A fault is about the prop that was likely meant.
    #[must_use]
    pub const fn name(&self, name: &str, lints: u8) -> usize {
        match self.position(name) {
            Some(index) => index,
            None if self.takes_rest() => self.doubt(name, lints),
            None => FAULT + self.nearest(name),
        }
    }

    /// Checks `name` for some `lints`, if it goes to the rest. A fault that is about no prop is that it is dropped.
    #[must_use]
    pub const fn doubt(&self, name: &str, lints: u8) -> usize {
        if !self.passes_on(name) {
            return FINE;
        }
        if lints & MISSPELT_PROP != 0 && self.nearest(name) < self.list.len() {
            return DOUBT + self.nearest(name);
        }
        let mut lists = self.drops;
        while let [first, others @ ..] = lists {
            if lints & DROPPED_ATTRIBUTE != 0 && contains(first, name) {
                return DOUBT + self.list.len();
            }
            lists = others;
        }
        FINE
    }

    /// The index of a prop that is spelt nearly as `name` is, or else the number of props.
    const fn nearest(&self, name: &str) -> usize {
        let mut index = 0;
        while index < self.list.len() && !is_near(self.list[index].0.as_bytes(), name.as_bytes()) {
            index += 1;
        }
        index
    }

    /// Checks that something takes attributes whose names no prop can have.
    #[must_use]
    pub const fn unknown_attribute(&self, name: &str, lints: u8) -> usize {
        if self.takes_rest() {
            self.doubt(name, lints)
        } else {
            FAULT + self.list.len()
        }
    }

    /// Checks that the names `given` in a tag, each with a space after it, hold each required prop.
    ///
    /// Gives 0 if one of them has an error of its own. It is most likely the missing one misspelt.
    #[must_use]
    pub const fn missing(&self, given: &str) -> usize {
        let (mut given, mut found) = (given.as_bytes(), 0_u64);
        while !given.is_empty() {
            let mut length = 0;
            while given[length] != b' ' {
                length += 1;
            }
            let (name, others) = given.split_at(length);
            match self.position_of(name) {
                Some(index) => found |= 1 << index,
                None if self.takes_rest() => {}
                None => return 0,
            }
            given = others.split_at(1).1;
        }
        let (mut missing, mut index) = (FINE, 0);
        while index < self.list.len() {
            if self.has(index, flag::REQUIRED) && found & (1 << index) == 0 {
                if missing != FINE {
                    return FAULT + self.list.len();
                }
                missing = FAULT + index;
            }
            index += 1;
        }
        missing
    }
}

const fn is_same(mut a: &[u8], mut b: &[u8]) -> bool {
    if a.len() != b.len() {
        return false;
    }
    while let ([first, a_rest @ ..], [other, b_rest @ ..]) = (a, b) {
        if *first != *other {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    true
}

const fn contains(mut names: &[&str], name: &str) -> bool {
    while let [first, rest @ ..] = names {
        if is_same(first.as_bytes(), name.as_bytes()) {
            return true;
        }
        names = rest;
    }
    false
}

/// Whether two names differ only in case and in two neighbouring letters.
const fn is_near(mut a: &[u8], mut b: &[u8]) -> bool {
    let length = a.len();
    while let ([first, a_rest @ ..], [other, b_rest @ ..]) = (a, b)
        && first.eq_ignore_ascii_case(other)
    {
        (a, b) = (a_rest, b_rest);
    }
    while let ([a_rest @ .., last], [b_rest @ .., other]) = (a, b)
        && last.eq_ignore_ascii_case(other)
    {
        (a, b) = (a_rest, b_rest);
    }
    a.len() <= 2 && b.len() <= 2 && a.len() * 2 <= length && b.len() * 2 <= length
}
