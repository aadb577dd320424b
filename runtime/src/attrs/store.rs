//! The attributes of an [`Attrs`](crate::Attrs) after its first few constants.

use std::ops::Range;

use fusion_rules::{name_in, takes_plain_text};

use super::names::NameSet;
use super::spares::Link;
use crate::Builder;
use crate::buffer::{Plain, are_within, push, try_push};
use crate::places::Places;
use crate::value::{Presence, Recorded, Recording};

/// Which of two attributes of one name wins. Of equals, the later does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// Written with `??=`.
    Default,
    /// From a spread.
    Pair,
    /// Written out in the tag.
    Written,
}

/// Attributes end to end. Each lasts until the next one starts.
#[derive(Clone, Default)]
pub(super) struct Store {
    /// Those that are escaped, as a start tag holds them.
    pub(super) text: Builder,
    pub(super) slots: Vec<Slot>,
    /// The names that may need a decision on any element: one overrides another, or a value is pending.
    pub(super) unsettled: NameSet,
    /// What the slots with [`Name::Kept`] have besides.
    kept: Vec<Kept>,
    kept_names: String,
    /// The values of the pending ones.
    pub(super) recording: Recording,
    pub(super) link: Link,
}

#[derive(Clone, Copy)]
pub(super) struct Slot {
    /// Where it starts in the text.
    pub(super) start: usize,
    pub(super) name: Name,
    pub(super) bit: u8,
    pub(super) rank: Rank,
}

#[derive(Clone, Copy)]
pub(super) enum Name {
    Constant(&'static str),
    /// After the space that the slot's text starts with.
    InText,
    /// At this index among those that are kept.
    Kept(usize),
}

/// A name that is no constant, or that of a value whose escaping waits for its element.
#[derive(Clone)]
struct Kept {
    name: Range<usize>,
    /// The presence of the value, if that is pending.
    pending: Option<Presence>,
    recording_start: usize,
}

/// One attribute.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    /// Later attributes have higher ones.
    pub(super) index: usize,
    pub(super) name: &'a str,
    pub(super) bit: u8,
    pub(super) rank: Rank,
    /// ` name="…"`, ` name` or nothing.
    pub(super) text: &'a str,
    /// A value whose escaping depends on the element, and which so has no text.
    pub(super) pending: Option<Recorded<'a>>,
}

impl Store {
    /// Copies `name`. If its value is `pending`, the caller appends that to the recording.
    pub(super) fn keep(&mut self, name: &str, pending: Option<Presence>) -> Name {
        push(&mut self.kept_names, name);
        self.kept.push(Kept {
            name: self.kept_names.len() - name.len()..self.kept_names.len(),
            pending,
            recording_start: self.recording.position(),
        });
        Name::Kept(self.kept.len() - 1)
    }

    /// Whether its slots and its text are all that there is to it, and each attribute is in effect.
    #[inline(always)]
    pub(super) fn is_plain(&self) -> bool {
        self.unsettled == NameSet::EMPTY && self.kept.is_empty()
    }

    /// Appends ` name="`, if `name` is of the usual kind: it is in lower case, and takes plain text.
    #[inline]
    pub(super) fn open_plain_pair(&mut self, name: &str) -> bool {
        let out = &mut *self.text.buffer;
        let start = out.len();
        push(out, " ");
        if name.is_empty() || !try_push::<LowercaseName>(out, name) || !takes_plain_text(name) {
            out.truncate(start);
            return false;
        }
        push(out, "=\"");
        true
    }

    /// Where the slot at `index` is in the text.
    #[inline(always)]
    pub(super) fn range(&self, index: usize) -> Range<usize> {
        let next = self.slots.get(index + 1);
        self.slots[index].start..next.map_or(self.text.position(), |next| next.start)
    }

    #[inline(always)]
    pub(super) fn entry(&self, index: usize) -> Entry<'_> {
        let Slot {
            name, bit, rank, ..
        } = self.slots[index];
        let text = &self.text.buffer[self.range(index)];
        let (name, pending) = match name {
            Name::Constant(name) => (name, None),
            Name::InText => (name_in(text), None),
            Name::Kept(at) => self.kept_at(at),
        };
        Entry {
            index,
            name,
            bit,
            rank,
            text,
            pending,
        }
    }

    fn kept_at(&self, index: usize) -> (&str, Option<Recorded<'_>>) {
        let (kept, next) = (&self.kept[index], self.kept.get(index + 1));
        let end = next.map_or(self.recording.position(), |next| next.recording_start);
        let value = |presence| self.recording.get(kept.recording_start..end, presence);
        (&self.kept_names[kept.name.clone()], kept.pending.map(value))
    }

    /// Empties it, and gives how many bytes it held.
    #[inline(always)]
    pub(super) fn clear(&mut self) -> usize {
        let mut size = self.text.position() + self.slots.len() * size_of::<Slot>();
        if !self.kept.is_empty() {
            size += self.kept_names.len() + self.recording.size();
            self.kept.clear();
            self.kept_names.clear();
            self.recording.clear();
        }
        self.text.buffer.clear();
        self.text.places = Places::new();
        self.slots.clear();
        self.unsettled = NameSet::EMPTY;
        size
    }
}

enum LowercaseName {}

impl Plain for LowercaseName {
    #[inline(always)]
    fn are_plain(bytes: [u8; 16]) -> bool {
        are_within(bytes, [*b"az", *b"0:", *b"--"])
    }
}
