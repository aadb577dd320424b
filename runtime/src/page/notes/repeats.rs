//! The later places of a constant sheet that one builder has noted already.
//!
//! They are in the same regions as its first place, so a page has nothing to do for them. Only markup
//! that leaves its page, or has a `template` or a `noscript`, needs them as notes.

use std::borrow::Cow;
use std::ops::Range;

use super::{Kind, List, Note, Notes};

const SLOTS: usize = u32::BITS as usize;

#[derive(Clone, Default)]
pub(super) struct Repeats {
    /// In order. Each follows some markup, so it comes before any note at its offset.
    places: Vec<Place>,
    /// The address of a sheet and its first offset, by its length, which is known when compiling.
    firsts: [(usize, u32); SLOTS],
    /// A bit for each of those that is in use.
    used: u32,
}

#[derive(Clone, Copy)]
struct Place {
    at: u32,
    /// The offset of the sheet's note.
    first: u32,
}

impl Repeats {
    /// Adds a place and gives `true`, if `sheet` has come before and there is room already.
    #[inline(always)]
    pub fn try_push(&mut self, sheet: &'static str, at: usize) -> bool {
        // No sheet is the start of another, so its address tells it.
        let (address, first) = self.firsts[sheet.len() % SLOTS];
        if address == sheet.as_ptr().addr()
            && self.places.len() < self.places.capacity()
            && let Ok(at) = u32::try_from(at)
        {
            self.places.push(Place { at, first });
            return true;
        }
        false
    }

    /// Remembers that `sheet` has a note at `at`.
    #[inline]
    pub fn note_first(&mut self, sheet: &'static str, at: usize) {
        if let Ok(at) = u32::try_from(at) {
            self.firsts[sheet.len() % SLOTS] = (sheet.as_ptr().addr(), at);
            self.used |= 1 << (sheet.len() % SLOTS);
            self.places.reserve(1);
        }
    }

    /// For when what comes next may be in other regions, or a first place may be gone.
    #[inline]
    pub fn forget_firsts(&mut self) {
        while self.used != 0 {
            self.firsts[self.used.trailing_zeros() as usize].0 = 0;
            self.used &= self.used - 1;
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.places.clear();
        self.forget_firsts();
    }

    pub fn capacity(&self) -> usize {
        self.places.capacity()
    }

    /// The offset of the last, or else 0.
    #[inline]
    pub fn end(&self) -> usize {
        self.places.last().map_or(0, |place| place.at as usize)
    }

    /// Adds those of a string that is written at `offset`, and gives `true`, unless that is too far.
    #[inline]
    pub fn try_append(&mut self, other: &Self, offset: usize) -> bool {
        let fits = u32::try_from(other.end() + offset).is_ok();
        if fits && !other.places.is_empty() {
            let moved = other.places.iter().map(|place| place.moved(offset as u32));
            self.places.extend(moved);
        }
        fits
    }

    /// How many are at `offset` or before it.
    fn count_up_to(&self, offset: usize) -> usize {
        (self.places).partition_point(|place| place.at as usize <= offset)
    }
}

impl Place {
    #[inline(always)]
    fn moved(self, by: u32) -> Self {
        Self {
            at: self.at.wrapping_add(by),
            first: self.first.wrapping_add(by),
        }
    }
}

impl List {
    /// The notes from the index `count` on, and among them one for each of `places`.
    fn merged(&self, count: usize, places: &[Place]) -> Vec<Note> {
        let noted = |&Place { at, first }: &Place| {
            let index = (self.notes).partition_point(|note| note.range.start < first as usize);
            Some(Note {
                range: at as usize..at as usize,
                kind: self
                    .notes
                    .get(index)
                    .map(|it| it.kind.clone())
                    .filter(|it| matches!(it, Kind::Sheet(_)))?,
            })
        };
        let mut notes = Vec::from_iter(places.iter().filter_map(noted));
        notes.extend_from_slice(&self.notes[count..]);
        notes.sort_by_key(|note| note.range.start);
        notes
    }

    pub(super) fn with_repeats(&self) -> Cow<'_, [Note]> {
        match &self.repeats.places[..] {
            [] => Cow::Borrowed(&self.notes),
            places => Cow::Owned(self.merged(0, places)),
        }
    }

    /// Makes notes of the repeats after `offset`.
    pub(super) fn note_repeats_after(&mut self, offset: usize) {
        if self.repeats.end() > offset {
            let kept = self.repeats.count_up_to(offset);
            let count = self
                .notes
                .partition_point(|note| note.range.start <= offset);
            let later = self.merged(count, &self.repeats.places[kept..]);
            self.notes.splice(count.., later);
            self.repeats.places.truncate(kept);
        }
    }
}

impl Notes {
    /// The list, with a note for each repeat.
    pub(super) fn with_repeats(&self) -> Cow<'_, [Note]> {
        (self.0.as_deref()).map_or(Cow::Borrowed(&[]), List::with_repeats)
    }

    /// The offset of the first sheet, or start or end of a region, after `offset`.
    pub(in crate::page) fn next_landmark(&self, offset: usize) -> Option<usize> {
        let List { notes, repeats, .. } = self.0.as_deref()?;
        let later = &notes[notes.partition_point(|note| note.range.start <= offset)..];
        let note = later.iter().find(|note| !matches!(note.kind, Kind::Nonce));
        let repeat = repeats.places.get(repeats.count_up_to(offset));
        (note.map(|it| it.range.start).into_iter())
            .chain(repeat.map(|it| it.at as usize))
            .min()
    }

    /// Makes a note of each repeat.
    pub(in crate::page) fn note_repeats(&mut self) {
        if let Some(list) = &mut *self.0 {
            list.note_repeats_after(0);
        }
    }

    /// Takes the repeats in the region at `range` of `whole`, whose content this is.
    pub(super) fn copy_repeats(&mut self, whole: &Self, range: Range<usize>) {
        if let (Some(list), Some(whole)) = (&mut *self.0, &*whole.0) {
            let [first, last] = [range.start, range.end].map(|it| whole.repeats.count_up_to(it));
            let places = whole.repeats.places[first..last].iter();
            let back = (range.start as u32).wrapping_neg();
            list.repeats.places.extend(places.map(|it| it.moved(back)));
        }
    }
}
