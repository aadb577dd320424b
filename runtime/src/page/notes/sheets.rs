//! Constant sheets, which a page notes without writing them, since it will send only the first of each.

use std::borrow::Cow;

use super::{Kind, List, Note, Notes, Region};
use crate::buffer::{cold_path, push};
use crate::page::scope::current_page_id;
use crate::{Builder, Html};

/// How a constant sheet starts. A nonce goes after this.
pub(in crate::page) const SHEET_START: &str = "<style";

/// So many different sheets are remembered. The assembly finds the repeats of any others.
const REMEMBERED: usize = 16;

impl Builder {
    #[inline(always)]
    pub(crate) fn note_constant_sheet(&mut self, sheet: &'static str) {
        #[inline(never)]
        #[allow(improper_ctypes_definitions, reason = "only Rust calls it")]
        extern "C" fn noted(mut notes: Notes, at: usize, sheet: &'static str) -> (Notes, bool) {
            let page = (notes.0.as_ref().and_then(|list| list.origin)).or_else(current_page_id);
            let is_in_page = page.is_some();
            if is_in_page {
                let list = notes.0.get_or_insert_with(|| List::new(page));
                list.push_sheet(sheet, at);
            } else {
                notes.push_written_sheet(at, sheet);
            }
            (notes, is_in_page)
        }

        let list = self.notes.0.as_mut();
        if list.is_some_and(|list| list.repeats.try_push(sheet, self.buffer.len())) {
            return;
        }
        cold_path();
        let (notes, is_in_page) = noted(std::mem::take(&mut self.notes), self.buffer.len(), sheet);
        std::mem::forget(std::mem::replace(&mut self.notes, notes));
        if !is_in_page {
            push(&mut self.buffer, sheet);
        }
    }
}

impl List {
    #[inline(always)]
    pub(super) fn push_sheet(&mut self, sheet: &'static str, at: usize) {
        if !self.repeats.try_push(sheet, at) {
            self.notes.extend(std::iter::once_with(|| Note {
                range: at..at,
                kind: Kind::Sheet(sheet),
            }));
            self.repeats.note_first(sheet, at);
        }
    }
}

impl Notes {
    /// Notes that `sheet` is written at `at`.
    #[inline(never)]
    fn push_written_sheet(&mut self, at: usize, sheet: &str) {
        let (nonce, end) = (at + SHEET_START.len(), at + sheet.len());
        self.push_with(at..at, || Kind::Open(Region::Sheet));
        self.push_with(nonce..nonce, || Kind::Nonce);
        self.push_with(end..end, || Kind::Close);
    }

    pub(super) fn has_unwritten_sheets(&self) -> bool {
        (self.list().iter()).any(|note| matches!(note.kind, Kind::Sheet(_)))
    }

    /// Forgets each sheet that has come already, with no start or end of a region since.
    pub(in crate::page) fn drop_repeated_sheets(&mut self) {
        let Some(list) = &mut *self.0 else {
            return;
        };
        list.repeats.clear();
        let (mut seen, mut count) = ([""; REMEMBERED], 0);
        list.notes.retain(|note| match note.kind {
            Kind::Sheet(sheet) if seen[..count].iter().any(|&it| std::ptr::eq(it, sheet)) => false,
            Kind::Sheet(sheet) if count < REMEMBERED => {
                seen[count] = sheet;
                count += 1;
                true
            }
            Kind::Sheet(_) | Kind::Nonce => true,
            Kind::Open(_) | Kind::Close => {
                count = 0;
                true
            }
        });
    }
}

impl Html {
    /// This markup with each sheet in its string, as it would be if it had been made outside a page.
    pub(crate) fn with_sheets(&self) -> Cow<'_, Self> {
        if !self.1.has_unwritten_sheets() {
            return Cow::Borrowed(self);
        }
        let (mut html, mut at) = (Self::new(), 0);
        for note in &*self.1.with_repeats() {
            html.0.push_str(&self.0[at..note.range.start]);
            let start = html.0.len();
            if let Kind::Sheet(sheet) = note.kind {
                html.0.push_str(sheet);
                html.1.push_written_sheet(start, sheet);
            } else {
                html.0.push_str(&self.0[note.range.clone()]);
                html.1.push(start..html.0.len(), note.kind.clone());
            }
            at = note.range.end;
        }
        html.0.push_str(&self.0[at..]);
        Cow::Owned(html)
    }
}
