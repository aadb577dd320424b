//! Names of attributes, with what can be worked out from them when compiling.

use fusion_rules::{AttributeKind, Target, attribute_kind};

/// A set of names, in any case. `class` and `style` have a bit each, and other names share theirs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct NameSet(u64);

impl NameSet {
    pub(super) const EMPTY: Self = Self(0);
    pub(super) const CLASS: Self = Self(1);
    pub(super) const STYLE: Self = Self(2);
    /// The names whose values merge.
    pub(super) const MERGED: Self = Self::CLASS.with(Self::STYLE);

    #[inline]
    pub(super) const fn of(name: &str) -> Self {
        if name.is_empty() {
            Self::EMPTY
        } else if fusion_rules::is_same_name(name, "class") {
            Self::CLASS
        } else if fusion_rules::is_same_name(name, "style") {
            Self::STYLE
        } else {
            Self::shared_by(name)
        }
    }

    /// For a name that is not empty, and does not merge.
    #[inline]
    pub(super) const fn shared_by(name: &str) -> Self {
        const fn letter(bytes: &[u8], at: usize) -> u32 {
            (bytes[at] | 0x20) as u32
        }

        let (bytes, len) = (name.as_bytes(), name.len());
        let letters =
            letter(bytes, 0) << 16 | letter(bytes, len - len / 3 - 1) << 8 | letter(bytes, len - 1);
        let hash = (letters ^ (len as u32) << 24).wrapping_mul(0x9e37_79b9);
        Self(4 << ((hash as u64 * 62) >> 32))
    }

    #[inline]
    pub(super) const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub(super) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether the two may have a name in common.
    #[inline]
    pub(super) const fn may_meet(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// The name of an attribute that a tag writes out.
#[derive(Clone, Copy, Debug)]
pub struct AttributeName {
    pub(super) text: &'static str,
    pub(super) bit: NameSet,
    pub(super) kind: AttributeKind,
}

impl AttributeName {
    /// Looks up `text`, which is a valid name.
    #[must_use]
    pub const fn new(text: &'static str) -> Self {
        Self {
            text,
            bit: NameSet::of(text),
            kind: attribute_kind(Target::UNKNOWN, text),
        }
    }

    /// The name.
    #[must_use]
    pub const fn text(self) -> &'static str {
        self.text
    }
}

/// A whole attribute that is a constant.
#[derive(Debug)]
pub struct LiteralAttribute {
    pub(super) name: &'static str,
    pub(super) bit: NameSet,
    pub(super) text: &'static str,
}

impl LiteralAttribute {
    /// `text` is ` name="…"` or ` name`, already escaped.
    #[must_use]
    pub const fn new(text: &'static str) -> Self {
        let (bytes, mut end) = (text.as_bytes(), 1);
        while end < bytes.len() && bytes[end] != b'=' {
            end += 1;
        }
        let name = text.split_at(end).0.split_at(1).1;
        Self {
            name,
            bit: NameSet::of(name),
            text,
        }
    }
}
