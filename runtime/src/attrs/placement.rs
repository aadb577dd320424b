//! Where an attribute that is added goes: to the front if that can describe it, and else to the store.

use std::mem::{forget, replace, take};

use fusion_rules::CLASS_BIT;

use super::collection::Attrs;
use super::front::{Front, Label, Mark, name_of_length};
use super::names::{LiteralAttribute, NameSet};
use super::spares::PooledStore;
use super::start_tag::has_value;
use super::store::{Entry, Name, Rank, Slot};
use super::view::View;
use crate::Builder;
use crate::buffer::{cold_path, detached, push, push_buffer, push_short};
use crate::value::{Presence, Recording, Value};

impl Attrs {
    #[inline(always)]
    pub(super) fn names(&self) -> NameSet {
        match self.front.classes[0] {
            Some(_) => self.obstacles.with(NameSet::CLASS),
            None => self.obstacles,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_literal(&mut self, attribute: &'static LiteralAttribute, rank: Rank) {
        let (new, &(text, bit)) = (Some(attribute), attribute);
        let is_class = bit == CLASS_BIT && has_value(text.len()) && self.can_add_classes();
        let is_apart = self.fits_in_front(bit, rank) && self.front.marks[0].is_none();
        match (self.front.classes, self.front.literals) {
            ([None, _], _) if is_class && is_apart => self.front.classes[0] = new,
            ([Some(_), None], _) if is_class && rank != Rank::Default => {
                self.front.classes[1] = new
            }
            (_, [first, second, None]) if is_apart => {
                self.front.literals = match (first, second) {
                    (None, _) => [new, None, None],
                    (_, None) => [first, new, None],
                    _ => [first, second, new],
                };
                self.obstacles = self.obstacles.with(NameSet::at(bit));
            }
            _ => return push(&mut self.start(text, bit, rank).buffer, text),
        }
        self.note_rank(bit, rank);
    }

    /// Whether one more `class` would follow the front's `classes`, with no other part between them.
    #[inline(always)]
    fn can_add_classes(&self) -> bool {
        match self.front.classes[0] {
            Some(_) => !self.obstacles.may_meet(NameSet::CLASS),
            None => self.obstacles == NameSet::EMPTY,
        }
    }

    /// Whether the front may describe the next attribute, if it has the room.
    #[inline(always)]
    fn fits_in_front(&self, bit: u8, rank: Rank) -> bool {
        let names = NameSet::at(bit).without(NameSet::MERGED);
        self.store.0.is_none() && !self.obstacles.may_meet(names) && rank != Rank::Default
    }

    /// The same, for one whose bit is taken. Most names that share a bit are told apart by their lengths.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn only_shares_bit(&self, label: &str, bit: u8, rank: Rank) -> bool {
        self.store.0.is_none()
            && rank == Rank::Written
            && !self.front.spread.may_meet(NameSet::at(bit))
            && !label.starts_with(' ')
            && !self.front.has_label(
                bit,
                #[inline(always)]
                |it| name_of_length(it, label.len()).is_some(),
            )
    }

    #[inline(always)]
    fn note_rank(&mut self, bit: u8, rank: Rank) {
        if rank == Rank::Pair {
            self.front.spread = self.front.spread.with(NameSet::at(bit));
        }
    }

    /// Adds the attributes that are in effect in `others`, as a spread does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_all(&mut self, others: &Self) {
        let Some(front) = self.front_with(others) else {
            cold_path();
            let view = others.view();
            return detached(self, |this| this.add_view(&view, Rank::Pair));
        };
        self.front = front;
        self.obstacles = self.obstacles.with(others.obstacles);
        if front.marks[0].is_some() {
            push_buffer(&mut self.text().buffer, &others.text.buffer);
        }
    }

    /// The front that describes these attributes and then `others`, if there is no text so far and one can.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn front_with(&self, others: &Self) -> Option<Front> {
        let (own, theirs) = (&self.front, &others.front);
        if own.marks[0].is_some()
            || self.store.0.is_some()
            || others.store.0.is_some()
            || (self.obstacles).may_meet(others.obstacles.without(NameSet::MERGED))
        {
            return None;
        }
        Some(Front {
            classes: match (own.classes, theirs.classes) {
                (all, [None, _]) => all,
                _ if !self.can_add_classes() => return None,
                ([None, _], all) => all,
                ([first, None], [second, None]) => [first, second],
                _ => return None,
            },
            literals: match (own.literals, theirs.literals) {
                ([None, ..], all) | (all, [None, ..]) => all,
                ([first, None, _], [second, third, None])
                | ([first, second, None], [third, None, _]) => [first, second, third],
                _ => return None,
            },
            marks: theirs.marks,
            spread: own.spread.with(others.names()),
        })
    }

    /// As [`add_all`](Self::add_all), but it leaves the front as it is, as any other pair does.
    pub(super) fn store_all(&mut self, others: &Self) {
        self.store.made();
        self.add_view(&others.view(), Rank::Pair);
    }

    #[inline(never)]
    pub(super) fn add_view(&mut self, others: &View, rank: Rank) {
        if others.store.is_some_and(|store| !store.is_plain()) {
            return others.for_each_in_effect(&mut |entry| self.add_copy(entry, rank));
        }
        (others.front).for_each_literal(|literal| self.add_literal(literal, rank));
        let marked = others.front_text();
        for (mark, text) in others.front.marked(marked) {
            push_short(&mut self.start(mark.label(), mark.bit(), rank).buffer, text);
        }
        if let Some(stored) = others.store {
            let offset = self.text().position();
            for slot in &stored.slots {
                let start = offset + slot.start - marked.len();
                self.add_slot(start, slot.name, slot.bit, rank);
            }
            push_short(&mut self.text.buffer, &others.text[marked.len()..]);
        }
    }

    pub(super) fn add_copy(&mut self, entry: Entry, rank: Rank) {
        let name = (entry.name, entry.bit);
        match entry.pending {
            Some(value) => (self.start_pending(name, rank, value.presence())).append(value),
            None => push(&mut self.start_kept(name, rank, None).buffer, entry.text),
        }
    }

    /// Starts an attribute whose escaping waits for its element.
    #[inline(never)]
    pub(super) fn start_pending(
        &mut self,
        (name, bit): (&str, u8),
        rank: Rank,
        presence: Presence,
    ) -> &mut Recording {
        self.start_kept((name, bit), rank, Some(presence));
        let store = self.store.made();
        store.unsettled = store.unsettled.with(NameSet::at(bit));
        &mut store.recording
    }

    /// Starts an attribute whose name is copied.
    pub(super) fn start_kept(
        &mut self,
        (name, bit): (&str, u8),
        rank: Rank,
        pending: Option<Presence>,
    ) -> &mut Builder {
        let (start, name) = (
            self.text().position(),
            self.store.made().keep(name, pending),
        );
        self.add_slot(start, name, bit, rank)
    }

    /// Starts an attribute that is escaped now. The caller appends all of it, or nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn start(&mut self, label: Label, bit: u8, rank: Rank) -> &mut Builder {
        /// It is `extern` so that it cannot unwind, as the slow paths of a write.
        #[inline(never)]
        #[allow(improper_ctypes_definitions, reason = "only Rust calls it")]
        extern "C" fn with_slot(
            mut store: PooledStore,
            front: &Front,
            names: NameSet,
            slot: &Slot,
        ) -> PooledStore {
            store.made().add(front, names, *slot);
            store
        }

        let start = self.text().position();
        match self.front.marks {
            [first, second, third, None]
                if self.fits_in_front(bit, rank) || self.only_shares_bit(label, bit, rank) =>
            {
                self.front.marks = [Some(Mark::new(label, bit, start)), first, second, third];
                self.note_rank(bit, rank);
            }
            _ => {
                let name = Name::Label(label);
                let slot = Slot {
                    start,
                    name,
                    bit,
                    rank,
                };
                let store = with_slot(
                    take(&mut self.store),
                    &{ self.front },
                    self.obstacles,
                    &slot,
                );
                forget(replace(&mut *self.store, store));
            }
        }
        self.obstacles = self.obstacles.with(NameSet::at(bit));
        &mut self.text
    }

    #[inline(always)]
    pub(super) fn add_slot(
        &mut self,
        start: usize,
        name: Name,
        bit: u8,
        rank: Rank,
    ) -> &mut Builder {
        let slot = Slot {
            start,
            name,
            bit,
            rank,
        };
        self.store.made().add(&self.front, self.obstacles, slot);
        self.obstacles = self.obstacles.with(NameSet::at(bit));
        &mut self.text
    }

    /// The text, which has a buffer from its first attribute on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn text(&mut self) -> &mut Builder {
        self.text.buffer.prepare();
        &mut self.text
    }
}
