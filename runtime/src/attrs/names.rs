//! Names of attributes, as bits.

use fusion_rules::{CLASS_BIT, STYLE_BIT, name_bit, name_in};

/// A set of names, in any case. `class` and `style` have a bit each, and other names share theirs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct NameSet(u64);

impl NameSet {
    pub(super) const EMPTY: Self = Self(0);
    pub(super) const ALL: Self = Self(u64::MAX);
    pub(super) const CLASS: Self = Self::at(CLASS_BIT);
    /// The names whose values merge.
    pub(super) const MERGED: Self = Self::CLASS.with(Self::STYLE);
    pub(super) const STYLE: Self = Self::at(STYLE_BIT);

    #[inline]
    pub(super) const fn of(name: &str) -> Self {
        Self::at(name_bit(name))
    }

    #[inline(always)]
    pub(super) const fn at(bit: u8) -> Self {
        Self(1 << (bit % 64))
    }

    #[inline(always)]
    pub(super) const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub(super) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether the two may have a name in common.
    #[inline(always)]
    pub(super) const fn may_meet(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// A whole attribute that is a constant, ` name="…"` or ` name`, and the bit of its name.
pub type LiteralAttribute = (&'static str, u8);

/// `text` with its bit, for a constant that the compiler has not seen.
#[must_use]
pub fn literal_attribute(text: &'static str) -> LiteralAttribute {
    (text, name_bit(name_in(text)))
}
