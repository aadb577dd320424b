//! Writing notes, and changing text that has them.

use std::sync::Arc;

use super::{Carrier, Kind, Note, Part, Region};
use crate::buffer::{PooledString, detached, push};
use crate::page::error::{PageError, report};
use crate::page::nonce::{ATTRIBUTE_START, STAND_IN_SIGN};
use crate::page::scope::{Shared, nonce_attribute};
use crate::{Builder, Html};

/// What a part with no fallback is written as, since it is not "no markup".
const STAND_IN: &str = "<!---->";

impl Html {
    /// Adds a note for the text from `start` on, and sees that no region is empty.
    #[inline(always)]
    pub(in crate::page) fn add_note(&mut self, start: usize, kind: Kind) {
        if matches!(kind, Kind::Close)
            && let Some(Note {
                range,
                kind: Kind::Open(region),
            }) = self.1.list().last()
            && range.start == self.0.len()
        {
            let (is_kept, notes) = (region.outlives_its_content(), self.1.list_mut());
            let Some(open) = notes.pop().filter(|_| is_kept) else {
                return;
            };
            push(&mut self.0, STAND_IN);
            self.1.push(start..self.0.len(), open.kind);
            return self.1.push(self.0.len()..self.0.len(), kind);
        }
        self.1.push(start..self.0.len(), kind);
    }

    /// This markup as the content of `region`.
    pub(in crate::page) fn into_region(mut self, region: Region) -> Self {
        let kind = Kind::Open(region);
        self.1.reopen();
        self.1.list_mut().insert(0, Note { range: 0..0, kind });
        self.add_note(self.0.len(), Kind::Close);
        self
    }

    /// The markup from the end of note `first` to the start of note `last`.
    pub(in crate::page) fn between(&self, first: usize, last: usize) -> Self {
        let notes = self.1.list();
        let (start, end) = (notes[first].range.end, notes[last].range.start);
        let mut html = Self::unnoted(&self.0[start..end]);
        for Note { range, kind } in &notes[first + 1..last] {
            html.1
                .push(range.start - start..range.end - start, kind.clone());
        }
        html.1.copy_repeats(&self.1, start..end);
        html
    }

    /// Makes notes of the marks that have come back in a string.
    #[inline]
    pub(in crate::page) fn imported(self, page: Option<&Shared>) -> Self {
        match super::carrier::may_have_marks(&self.0) {
            true => self.with_marks_read(page),
            false => self,
        }
    }

    #[cold]
    fn with_marks_read(self, page: Option<&Shared>) -> Self {
        let (html, mistakes) = match page {
            Some(page) => page.carrier().read(self),
            None => Carrier::default().read(self),
        };
        for mistake in mistakes {
            match page {
                Some(page) => page.registry().mistakes.push(mistake),
                None => report(mistake),
            }
        }
        html
    }

    /// Whether a page has anything to do to this markup, if its nonce is written as `nonce`.
    pub(in crate::page) fn needs_assembly(&self, nonce: &str) -> bool {
        // To compare two empty strings can take a processor long, since they point nowhere.
        let is_done = |Note { range, kind }: &Note| {
            matches!(kind, Kind::Nonce)
                && range.len() == nonce.len()
                && (nonce.is_empty() || self.0[range.clone()] == *nonce)
        };
        !self.1.list().iter().all(is_done)
    }

    /// The text before the last region or sheet.
    pub(in crate::page) fn before_last_region(&self) -> &str {
        let mut notes = self.1.list().iter();
        let last = notes.rfind(|note| matches!(note.kind, Kind::Open(_) | Kind::Sheet(_)));
        let last_repeat = self.1.0.as_ref().map_or(0, |list| list.repeats.end());
        &self.0[..last.map_or(0, |note| note.range.start).max(last_repeat)]
    }

    /// Whether it has a place for a nonce, or a part that may bring one.
    pub(in crate::page) fn may_take_nonce(&self) -> bool {
        let may_take = |note: &Note| {
            matches!(
                note.kind,
                Kind::Nonce | Kind::Sheet(_) | Kind::Open(Region::Part(_))
            )
        };
        self.1.list().iter().any(may_take)
    }

    pub(in crate::page) fn parts(&self) -> impl Iterator<Item = &Arc<Part>> {
        self.1.list().iter().filter_map(|note| match &note.kind {
            Kind::Open(Region::Part(part)) => Some(part),
            _ => None,
        })
    }

    /// The text with `nonce` at each of its places, and with every region left where it is.
    pub(in crate::page) fn into_text(self, nonce: &str) -> String {
        if !self.needs_assembly(nonce) {
            return self.0.into_string();
        }
        let html = self.with_sheets();
        let (mut text, mut at) = (String::with_capacity(html.0.len()), 0);
        for note in html.1.list() {
            text.push_str(&html.0[at..note.range.start]);
            text.push_str(if note.kind == Kind::Nonce { nonce } else { "" });
            at = note.range.end;
        }
        text + &html.0[at..]
    }

    /// Notes each place of the attribute `nonce`, so that another page can put its own there.
    pub(in crate::page) fn note_nonces(&mut self, nonce: &str, is_kept: bool) {
        let text = self.0.as_bytes();
        if is_kept {
            let places = memchr::memmem::find_iter(text, nonce);
            return places.for_each(|at| self.1.push(at..at + nonce.len(), Kind::Nonce));
        }
        if memchr::memchr(STAND_IN_SIGN, text).is_some() {
            *self = Self::with_nonces_noted(&[&self.0], nonce);
        }
    }

    /// The `pieces` joined, with a note in place of each `stand_in`.
    pub(in crate::page) fn with_nonces_noted(pieces: &[&str], stand_in: &str) -> Self {
        let mut html = Self::new();
        html.0 = PooledString::with_capacity(pieces.iter().map(|piece| piece.len()).sum());
        for piece in pieces {
            let (text, mut done) = (piece.as_bytes(), 0);
            let signs = memchr::memchr_iter(STAND_IN_SIGN, text);
            let places = signs.filter_map(|at| at.checked_sub(ATTRIBUTE_START.len()));
            for at in places.filter(|&at| text[at..].starts_with(stand_in.as_bytes())) {
                push(&mut html.0, &piece[done..at]);
                html.1.push_with(html.0.len()..html.0.len(), || Kind::Nonce);
                done = at + stand_in.len();
            }
            push(&mut html.0, &piece[done..]);
        }
        html
    }

    /// The text for a document of its own that is under the current policy, as a `srcdoc` is.
    pub(crate) fn document(&self) -> std::borrow::Cow<'_, str> {
        if self.1.is_empty() {
            return self.0.as_str().into();
        }
        self.parts()
            .map(|part| PageError::in_text(part))
            .for_each(report);
        self.clone().into_text(&nonce_attribute()).into()
    }

    /// The body of a response that has no page.
    #[cfg(any(feature = "actix-web", feature = "axum", feature = "rocket"))]
    pub(crate) fn into_body(self) -> String {
        let html = self.imported(None);
        if html.1.is_empty() {
            return html.0.into_string();
        }
        for part in html.parts() {
            let message = "an `Html` with a deferred part is sent without its page, so only the \
                           fallback shows: return the `Page`, or await it";
            PageError::misplaced(message).at(Some(part.location)).log();
        }
        // An awaited page keeps its own nonce, unless the request has one.
        match nonce_attribute() {
            nonce if nonce.is_empty() => html.plain().into_owned(),
            nonce => html.into_text(&nonce),
        }
    }
}

impl Builder {
    #[inline(always)]
    pub(crate) fn note_nonce(&mut self) {
        if !has_nonce(&self.buffer) {
            self.note(Kind::Nonce);
        }
    }

    #[inline(always)]
    pub(crate) fn note_sheet(&mut self, is_start: bool) {
        self.note(if is_start {
            Kind::Open(Region::Sheet)
        } else {
            Kind::Close
        });
    }

    #[inline(always)]
    fn note(&mut self, kind: Kind) {
        let at = self.buffer.len();
        detached(&mut self.notes, |notes| notes.push(at..at, kind));
    }

    /// Lets `edit` rewrite the text from `start` on. It must leave comments and attributes whole.
    pub(crate) fn edit_since(&mut self, start: usize, edit: impl FnOnce(&mut String)) {
        let notes = self.notes.split_off(start);
        if notes.is_empty() {
            return edit(&mut self.buffer);
        }
        let (mut carrier, mut html) = (Carrier::default(), Html::unnoted(&self.buffer[start..]));
        html.1 = notes;
        self.buffer
            .replace_range(start.., &carrier.write(&html, None));
        edit(&mut self.buffer);
        let (html, mistakes) = carrier.read(Html::unnoted(&self.buffer.split_off(start)));
        mistakes.into_iter().for_each(report);
        self.text(html);
    }

    /// Appends `html` with `write`, where deferred parts can arrive but no tag means anything.
    pub(crate) fn text_with_parts(&mut self, html: &Html, write: impl Fn(&mut String, &str)) {
        let (html, mut at, mut open) = (html.with_sheets(), 0, Vec::new());
        for note in html.1.list() {
            let is_kept = match &note.kind {
                Kind::Open(region) => {
                    open.push(matches!(region, Region::Part(_)));
                    open.last() == Some(&true)
                }
                Kind::Close => open.pop() == Some(true),
                Kind::Nonce | Kind::Sheet(_) => false,
            };
            if is_kept {
                write(&mut self.buffer, &html.0[at..note.range.start]);
                let start = self.buffer.len();
                self.buffer.push_str(&html.0[note.range.clone()]);
                self.notes.push(start..self.buffer.len(), note.kind.clone());
                at = note.range.end;
            }
        }
        write(&mut self.buffer, &html.0[at..]);
    }
}

/// Whether the start tag that `markup` ends in has a nonce. A browser honours neither of two.
fn has_nonce(markup: &str) -> bool {
    const NAME: &[u8] = b" nonce=";
    // A template writes each value in double quotes.
    let (mut rest, mut is_in_value) = (markup.as_bytes(), false);
    while let [before @ .., last] = rest {
        match last {
            b'"' => is_in_value = !is_in_value,
            _ if is_in_value => {}
            b'<' => break,
            b'=' if (rest.last_chunk())
                .is_some_and(|name: &[u8; 7]| name.eq_ignore_ascii_case(NAME)) =>
            {
                return true;
            }
            _ => {}
        }
        rest = before;
    }
    false
}
