//! What an `Html` tells its page: where a part, a head tag, a fragment or a nonce belongs.
//!
//! Notes lie beside the string, so no value can imitate one, the string has no secret, and an
//! `Html` that is kept means the same in every page.

mod carrier;
mod editing;
mod export;
mod marker;
mod repeats;
mod sheets;

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::ops::Range;
use std::panic::Location;
use std::sync::{Arc, OnceLock};

pub(super) use carrier::{Carrier, push_hex, secret_hash};
#[cfg(feature = "web")]
pub(crate) use export::relay;
pub(crate) use export::without_secrets;
pub(super) use marker::{Marker, Role, markers};
pub(super) use sheets::SHEET_START;

use self::repeats::Repeats;
use super::scope::{PageId, current_page_id};

/// The notes of one string, in order. Most strings have none, and pay one test for that.
#[derive(Default)]
pub(crate) struct Notes(ManuallyDrop<Option<Box<List>>>);

#[derive(Default)]
struct List {
    notes: Vec<Note>,
    repeats: Repeats,
    /// The page that the string was written in.
    origin: Option<PageId>,
    /// What `as_str` gives in that page.
    exported: OnceLock<String>,
    /// What it gives anywhere else, if there are sheets to be written.
    with_sheets: OnceLock<Option<String>>,
}

impl List {
    #[inline(always)]
    fn new(origin: Option<PageId>) -> Box<Self> {
        #[cold]
        fn allocate() -> Box<List> {
            Box::default()
        }

        let spare = SPARES.try_with(|spares| spares.borrow_mut().pop());
        let mut list = spare.ok().flatten().unwrap_or_else(allocate);
        list.origin = origin;
        list
    }

    #[inline(always)]
    fn append(&mut self, other: &Self, offset: usize) {
        if other.repeats.end() == 0
            && other
                .notes
                .iter()
                .all(|note| matches!(note.kind, Kind::Sheet(_)))
        {
            for note in &other.notes {
                if let Kind::Sheet(sheet) = note.kind {
                    self.push_sheet(sheet, note.range.start + offset);
                }
            }
            return;
        }
        // It may start or end a region.
        self.repeats.forget_firsts();
        let moved = |note: &Note| Note {
            range: note.range.start + offset..note.range.end + offset,
            kind: note.kind.clone(),
        };
        if self.repeats.try_append(&other.repeats, offset) {
            self.notes.extend(other.notes.iter().map(moved));
        } else {
            self.notes.extend(other.with_repeats().iter().map(moved));
        }
    }

    #[inline(always)]
    fn forget_strings(&mut self) {
        if self.exported.get().is_some() || self.with_sheets.get().is_some() {
            (self.exported, self.with_sheets) = Default::default();
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Note {
    /// The text that stands for the note, which a page does not send. Most often it is empty.
    pub range: Range<usize>,
    pub kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    /// No region is empty, so one that starts at an offset is after it, and one that ends is before.
    Open(Region),
    Close,
    Nonce,
    /// A scoped `style` element that is not in the text. It belongs to the markup before it.
    Sheet(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Region {
    /// The fallback of a deferred part.
    Part(Arc<Part>),
    /// The content of a `Once`, with the hash of its key.
    Once(u64),
    Head,
    /// A scoped `style` element.
    Sheet,
    Fragment(Arc<str>),
}

impl Region {
    /// Whether it means something with no content: a part is still to come, and a fragment is empty.
    fn outlives_its_content(&self) -> bool {
        matches!(self, Self::Part(_) | Self::Fragment(_))
    }
}

/// Names a deferred part. Its page keeps what the part gave for as long as any markup holds this.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Part {
    pub page: PageId,
    pub number: u64,
    pub location: &'static Location<'static>,
}

/// A thread keeps this many lists of up to this many notes, so that a warm render does not allocate.
const SPARE_LISTS: usize = 8;
const SPARE_NOTES: usize = 1024;

thread_local! {
    #[expect(clippy::vec_box, reason = "the boxes are what is used again")]
    static SPARES: RefCell<Vec<Box<List>>> = const { RefCell::new(Vec::new()) };
}

impl Notes {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self(ManuallyDrop::new(None))
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Whether all end before `offset`.
    #[cfg(feature = "i18n")]
    #[inline(always)]
    pub(crate) fn are_before(&self, offset: usize) -> bool {
        let Some(list) = &*self.0 else {
            return true;
        };
        crate::buffer::cold_path();
        (list.notes.last()).is_none_or(|note| note.range.end < offset)
            && list.repeats.end() <= offset
    }

    /// All but the [`Repeats`].
    #[inline(always)]
    pub(super) fn list(&self) -> &[Note] {
        self.0.as_ref().map_or(&[], |list| &list.notes)
    }

    #[inline]
    pub(super) fn list_mut(&mut self) -> &mut Vec<Note> {
        &mut self.made().notes
    }

    #[inline]
    fn made(&mut self) -> &mut List {
        #[inline(never)]
        fn new_list() -> Box<List> {
            List::new(current_page_id())
        }

        self.0.get_or_insert_with(new_list)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, range: Range<usize>, kind: Kind) {
        self.push_with(range, || kind);
    }

    /// Makes the note in its place. To make it first, and then copy it, would stall the processor.
    #[inline(always)]
    pub(super) fn push_with(&mut self, range: Range<usize>, kind: impl FnOnce() -> Kind) {
        (self.list_mut()).extend(std::iter::once_with(|| Note {
            range,
            kind: kind(),
        }));
    }

    /// Adds the notes of a string that is written at `offset`.
    #[inline(always)]
    pub(crate) fn append(&mut self, other: &Self, offset: usize) {
        // By value, so that the builder that holds the notes can stay in registers.
        #[cold]
        #[inline(never)]
        #[allow(improper_ctypes_definitions, reason = "only Rust calls it")]
        extern "C" fn joined(mut notes: Notes, other: &List, offset: usize) -> Notes {
            notes.made().append(other, offset);
            notes
        }

        if let Some(other) = &*other.0 {
            let notes = joined(std::mem::take(self), other, offset);
            std::mem::forget(std::mem::replace(self, notes));
        }
    }

    /// Takes out the notes of the text from `start` on, with their offsets counted from there.
    pub(crate) fn split_off(&mut self, start: usize) -> Self {
        let is_before = |note: &Note| {
            note.range.start < start
                || (note.range.start == start && matches!(note.kind, Kind::Close | Kind::Sheet(_)))
        };
        if let Some(list) = &mut *self.0 {
            list.note_repeats_after(start);
        }
        let (count, mut later) = (self.list().partition_point(is_before), Self::new());
        if count < self.list().len() {
            let moved = |note: Note| Note {
                range: note.range.start - start..note.range.end - start,
                ..note
            };
            (later.list_mut()).extend(self.list_mut().drain(count..).map(moved));
            self.made().repeats.forget_firsts();
        }
        later
    }

    /// Makes a finished string one that the current page is writing.
    #[inline]
    pub(crate) fn reopen(&mut self) {
        if let Some(list) = &mut *self.0 {
            list.origin = current_page_id();
            list.repeats.forget_firsts();
            list.forget_strings();
        }
    }

    /// Says that the string is a page's result, and so belongs to no page.
    pub(super) fn finish(&mut self) {
        if let Some(list) = &mut *self.0 {
            list.origin = None;
        }
    }
}

impl Clone for Notes {
    #[inline]
    fn clone(&self) -> Self {
        let copy = |list: &List| List {
            notes: list.notes.clone(),
            repeats: list.repeats.clone(),
            origin: list.origin,
            ..List::default()
        };
        Self(ManuallyDrop::new(self.0.as_deref().map(copy).map(Box::new)))
    }
}

/// One test and one call, as for the string beside it.
impl Drop for Notes {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        extern "C" fn release(mut list: Box<List>) {
            list.notes.clear();
            list.repeats.clear();
            list.forget_strings();
            _ = SPARES.try_with(|spares| {
                let mut spares = spares.borrow_mut();
                if spares.len() < SPARE_LISTS
                    && list.notes.capacity().max(list.repeats.capacity() / 4) <= SPARE_NOTES
                {
                    spares.push(list);
                }
            });
        }

        if let Some(list) = self.0.take() {
            release(list);
        }
    }
}
