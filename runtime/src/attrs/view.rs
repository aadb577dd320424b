//! Reads an [`Attrs`](crate::Attrs): which of its attributes are in effect.

use std::collections::HashMap;

use super::front::Front;
use super::names::NameSet;
use super::store::{Entry, Rank, Store};
use crate::value::{Presence, Value};

/// The parts of an `Attrs`. A slow path takes this copy, so that a tag can keep them in registers.
pub(super) struct View<'a> {
    pub(super) front: Front,
    pub(super) text: &'a str,
    pub(super) store: Option<&'a Store>,
}

/// The rank and the index of the winner of each repeated name, where there are many attributes.
type Winners = Option<HashMap<String, (Rank, usize)>>;

impl<'a> View<'a> {
    /// The part of the text that the front describes.
    #[inline(always)]
    pub(super) fn front_text(&self) -> &'a str {
        let first = self.store.and_then(|store| store.slots.first());
        first.map_or(self.text, |slot| &self.text[..slot.start])
    }

    /// The attributes whose bits are in `names`.
    pub(super) fn entries(&self, names: NameSet) -> impl Iterator<Item = Entry<'a>> {
        let text = self.text;
        let stored = self.store.into_iter().flat_map(move |store| {
            let slots = store.slots.iter().enumerate();
            let wanted = slots.filter(move |(_, slot)| names.may_meet(NameSet::at(slot.bit)));
            wanted.map(move |(index, _)| Entry {
                index: Front::CAPACITY + index,
                ..store.entry(text, index)
            })
        });
        self.front.entries(self.front_text(), names).chain(stored)
    }

    /// Calls `visit` with each entry that no other overrides.
    pub(super) fn for_each_in_effect(&self, visit: &mut dyn FnMut(Entry<'a>)) {
        /// Up to this many entries, comparing each with each is faster than a map.
        const FEW: usize = 32;

        let unsettled = self.store.map_or(NameSet::EMPTY, |store| store.unsettled);
        let is_many = self.store.is_some_and(|store| store.slots.len() > FEW);
        let winners = is_many.then(|| self.winners(unsettled));
        self.entries(NameSet::ALL).for_each(|entry| {
            if !unsettled.may_meet(NameSet::at(entry.bit)) || !self.is_overridden(&entry, &winners)
            {
                visit(entry);
            }
        });
    }

    #[cold]
    fn winners(&self, names: NameSet) -> HashMap<String, (Rank, usize)> {
        let mut winners = HashMap::new();
        for entry in self.entries(names) {
            let rank = (entry.rank, entry.index);
            let best = winners
                .entry(entry.name.to_ascii_lowercase())
                .or_insert(rank);
            *best = rank.max(*best);
        }
        winners
    }

    #[inline(never)]
    fn is_overridden(&self, entry: &Entry, winners: &Winners) -> bool {
        let (rank, names) = ((entry.rank, entry.index), NameSet::at(entry.bit));
        let mut rivals = self.entries(names);
        match winners {
            // A default `class` or `style` gives way to a spread's, where others merge.
            _ if names.may_meet(NameSet::MERGED) => {
                entry.rank == Rank::Default && rivals.any(|rival| rival.rank == Rank::Pair)
            }
            Some(winners) => winners[&entry.name.to_ascii_lowercase()] != rank,
            None => rivals.any(|rival| (rival.rank, rival.index) > rank && rival.is(entry.name)),
        }
    }

    pub(super) fn has_present(&self, matches: impl Fn(Entry) -> bool) -> bool {
        let mut is_found = false;
        self.for_each_in_effect(&mut |entry| is_found |= matches(entry) && entry.is_present());
        is_found
    }
}

impl Entry<'_> {
    #[inline]
    pub(super) fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    fn is_present(&self) -> bool {
        match self.pending {
            None => !self.text.is_empty(),
            Some(value) => value.presence() != Presence::Flag(false),
        }
    }
}
