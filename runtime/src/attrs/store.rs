//! The attributes of an [`Attrs`](crate::Attrs) that are made at run time.

use std::cell::Cell;
use std::mem::forget;
use std::ops::Range;

use super::names::NameSet;
use crate::Builder;
use crate::buffer::push;
use crate::value::{Presence, Recorded, Recording};

/// Which of two attributes of one name wins. Of equals, the later does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// From a spread.
    Pair,
    /// Written out in the tag.
    Written,
}

/// One attribute.
#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    pub(super) name: &'a str,
    pub(super) bit: NameSet,
    pub(super) rank: Rank,
    pub(super) content: Content<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Content<'a> {
    /// ` name="…"`, ` name` or nothing.
    Escaped(&'a str),
    /// A value whose escaping depends on the element.
    Pending(Recorded<'a>),
}

/// Attributes end to end. Each lasts until the next one starts.
#[derive(Clone, Default)]
pub(super) struct Store {
    slots: Vec<Slot>,
    /// The bits of their names.
    pub(super) bits: NameSet,
    /// The escaped attributes, as a start tag holds them.
    pub(super) text: Builder,
    /// The values of the pending ones.
    pub(super) recording: Recording,
    /// The names that are not constants.
    names: String,
}

#[derive(Clone)]
struct Slot {
    name: Name,
    bit: NameSet,
    rank: Rank,
    /// The presence of the value, if that is pending.
    pending: Option<Presence>,
    text_start: usize,
    recording_start: usize,
}

/// The name of an attribute in a [`Store`].
#[derive(Clone)]
pub(super) enum Name {
    Constant(&'static str),
    Kept(Range<usize>),
}

impl Store {
    pub(super) fn keep_name(&mut self, name: &str) -> Name {
        push(&mut self.names, name);
        Name::Kept(self.names.len() - name.len()..self.names.len())
    }

    /// Starts an attribute. The caller appends to the recording if it is pending, else to the text.
    #[inline]
    pub(super) fn start(
        &mut self,
        name: Name,
        bit: NameSet,
        rank: Rank,
        pending: Option<Presence>,
    ) {
        self.bits = self.bits.with(bit);
        self.slots.push(Slot {
            name,
            bit,
            rank,
            pending,
            text_start: self.text.position(),
            recording_start: self.recording.position(),
        });
    }

    /// Whether some attribute is not in the text.
    #[inline]
    pub(super) fn has_pending(&self) -> bool {
        self.recording.position() > 0
    }

    #[inline]
    pub(super) fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.slots.iter().enumerate().map(|(index, slot)| {
            let next = self.slots.get(index + 1);
            let content = match slot.pending {
                None => {
                    let end = next.map_or(self.text.position(), |next| next.text_start);
                    Content::Escaped(&self.text.buffer[slot.text_start..end])
                }
                Some(presence) => {
                    let end = next.map_or(self.recording.position(), |next| next.recording_start);
                    Content::Pending(self.recording.get(slot.recording_start..end, presence))
                }
            };
            let name = match &slot.name {
                Name::Constant(name) => name,
                Name::Kept(name) => &self.names[name.clone()],
            };
            Entry {
                name,
                bit: slot.bit,
                rank: slot.rank,
                content,
            }
        })
    }
}

/// How many empty stores a thread keeps, and how many bytes of room each may have.
const MOST_SPARES: usize = 8;
const MOST_ROOM: usize = 4096;

struct Spares {
    count: Cell<usize>,
    stores: [Cell<Option<Box<Store>>>; MOST_SPARES],
}

thread_local! {
    static SPARES: Spares = const {
        Spares { count: Cell::new(0), stores: [const { Cell::new(None) }; MOST_SPARES] }
    };
}

impl Store {
    /// An empty store, which is a spare one if the thread has any.
    #[inline(never)]
    pub(super) fn obtain() -> Box<Self> {
        #[cold]
        #[inline(never)]
        fn allocate() -> Box<Store> {
            Box::default()
        }

        let spare = SPARES.try_with(|spares| {
            let top = spares.count.get().wrapping_sub(1);
            let store = spares.stores.get(top)?.take();
            spares.count.set(top);
            store
        });
        spare.ok().flatten().unwrap_or_else(allocate)
    }

    /// Keeps the store as a spare, or else drops it.
    #[inline(never)]
    pub(super) fn recycle(mut self: Box<Self>) {
        let room = self.text.buffer.capacity() + self.names.capacity() + self.recording.capacity();
        if room + self.slots.capacity() * size_of::<Slot>() > MOST_ROOM {
            return;
        }
        self.slots.clear();
        self.bits = NameSet::EMPTY;
        self.text.buffer.clear();
        self.recording.clear();
        self.names.clear();
        _ = SPARES.try_with(|spares| {
            if let Some(place) = spares.stores.get(spares.count.get()) {
                // The places above the top are empty.
                forget(place.replace(Some(self)));
                spares.count.set(spares.count.get() + 1);
            }
        });
    }
}
