//! The attributes of an [`Attrs`](crate::Attrs) that its front has no place for.

use std::ops::Range;

use super::front::{Front, Label, name_of};
use super::names::NameSet;
use super::spares::Link;
use crate::buffer::push;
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

/// Attributes that lie end to end in the rest of the text. Each lasts until the next one starts.
#[derive(Clone, Default)]
pub(super) struct Store {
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
    Label(Label),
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

    /// Adds `slot` to a collection that has this `front`, and these `names` so far.
    #[inline(always)]
    pub(super) fn add(&mut self, front: &Front, names: NameSet, slot: Slot) {
        let is_met = names.may_meet(NameSet::at(slot.bit).without(NameSet::MERGED));
        if is_met || slot.rank == Rank::Default {
            self.note_rivals(front, &{ slot });
        }
        self.slots.push(slot);
    }

    /// Notes whether `new` may override an attribute, or be overridden.
    #[inline(never)]
    fn note_rivals(&mut self, front: &Front, new: &Slot) {
        // Most names that share a bit are told apart by their lengths.
        let length = |name| match name {
            Name::Label("") | Name::Kept(_) => None,
            Name::Label(label) => Some(name_of(label, label).len()),
        };
        let new_length = length(new.name);
        let is_like = |name| length(name).zip(new_length).is_none_or(|(a, b)| a == b);
        let names = NameSet::at(new.bit);
        if names.may_meet(NameSet::MERGED)
            || front.has_label(new.bit, |label| is_like(Name::Label(label)))
            || (self.slots.iter()).any(|slot| slot.bit == new.bit && is_like(slot.name))
        {
            self.unsettled = self.unsettled.with(names);
        }
    }

    /// Where the slot at `index` is in the text.
    #[inline(always)]
    pub(super) fn range(&self, text: &str, index: usize) -> Range<usize> {
        let next = self.slots.get(index + 1);
        self.slots[index].start..next.map_or(text.len(), |next| next.start)
    }

    #[inline(always)]
    pub(super) fn entry<'a>(&'a self, text: &'a str, index: usize) -> Entry<'a> {
        let Slot {
            name, bit, rank, ..
        } = self.slots[index];
        let text = &text[self.range(text, index)];
        let (name, pending) = match name {
            Name::Label(label) => (name_of(label, text), None),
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
        let mut size = self.slots.len() * size_of::<Slot>();
        if !self.kept.is_empty() {
            size += self.kept_names.len() + self.recording.size();
            self.kept.clear();
            self.kept_names.clear();
            self.recording.clear();
        }
        self.slots.clear();
        self.unsettled = NameSet::EMPTY;
        size
    }
}
