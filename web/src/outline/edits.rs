//! The texts and attributes in which two elements of one shape differ. The browser sets those, and parses nothing.
//!
//! `js/edits.js` reads a record for each element. Its first line has the serial of the part to edit or to clone, and the
//! name of each node in tree order. After a name comes `=NAME` for each attribute to set, or `=` for a text.
//! Each value then has a line, which is `<` for an attribute that goes.

use std::ops::Range;

use super::names::is_among;
use super::tags::{self, Attribute};
use super::{cut, is_equal, put, put_digits};
use crate::arena::Id;
use crate::marker::{self, HANDLER};

/// Attributes that decide nothing in a morph. Nor do those that start with `aria-` or `data-`, but for our own.
const PASSIVE: &str = "class hidden style title";
/// Further ones whose value may as well be changed in a clone as parsed.
const SETTABLE: &str =
    "alt cx cy d fill height href id key name points r src transform value width x y";

#[derive(Default)]
pub(super) struct Edits {
    pub records: Vec<u8>,
    /// Offsets in the old markup with those in the new, in order: of each handler, and of each element's end.
    pub moves: Vec<(usize, usize)>,
    pub are_for_clones: bool,
    values: Vec<u8>,
}

impl Edits {
    /// Adds the record that makes the part `serial`, at `span` in `old`, into what `new` has at `new_at`, and gives
    /// the end of that. If edits cannot, it leaves an unfinished record.
    pub fn add(
        &mut self,
        serial: Id,
        old: &[u8],
        span: &Range<usize>,
        new: &[u8],
        mut new_at: usize,
    ) -> Option<usize> {
        let (mut old_at, mut texts, mut has_field) = (span.start, 0, false);
        let (mut olds, mut news) = (Vec::new(), Vec::new());
        self.values.clear();
        put_digits(&mut self.records, serial.0);
        while old_at < span.end {
            let old_tag = tags::next(old, old_at, &mut olds)?;
            let new_tag = tags::next(new, new_at, &mut news)?;
            let before = cut(old, old_at..old_tag.span.start);
            let after = cut(new, new_at..new_tag.span.start);
            (old_at, new_at) = (old_tag.span.end, new_tag.span.end);
            if !before.is_empty() {
                put(&mut self.records, b" #text");
            }
            if !is_equal(before, after) {
                (is_text(before) && is_text(after)).then_some(())?;
                texts += 1;
                self.set(b"", after);
            }
            let is_alike = is_equal(old_tag.name, new_tag.name)
                && (old_tag.is_end, old_tag.has_slash) == (new_tag.is_end, new_tag.has_slash);
            is_alike.then_some(())?;
            if !old_tag.is_end {
                put(&mut self.records, b" ");
                put(&mut self.records, old_tag.name);
                has_field |= self.compare(&olds, &news)?;
            }
        }
        // Where two texts change, the morph may find that fields have moved with their labels.
        if has_field && texts > 1 && !self.are_for_clones {
            return None;
        }
        put(&mut self.records, b"\n");
        put(&mut self.records, &self.values);
        self.moves.push((old_at, new_at));
        Some(new_at)
    }

    /// Gives whether one of them is `name`.
    fn compare(&mut self, olds: &[Attribute], news: &[Attribute]) -> Option<bool> {
        let (mut old_index, mut new_index, mut has_name) = (0, 0, false);
        loop {
            let (mut before, mut after) = (olds.get(old_index), news.get(new_index));
            if before
                .zip(after)
                .is_some_and(|(a, b)| !is_equal(a.name, b.name))
            {
                // The tag that has more of them has one that the other lacks.
                match olds.len() - old_index < news.len() - new_index {
                    true => before = None,
                    false => after = None,
                }
            }
            old_index += usize::from(before.is_some());
            new_index += usize::from(after.is_some());
            let Some(&Attribute { name, value, .. }) = after.or(before) else {
                return Some(has_name);
            };
            has_name |= is_equal(name, b"name");
            // In Chromium, cloning applies a style that the page's policy forbids.
            if self.are_for_clones && is_among(name, "style") {
                return None;
            }
            let mut may_be_set = false;
            if let (Some(before), Some(after)) = (before, after) {
                if is_equal(name, &marker::salt()) {
                    self.set(name, value);
                    continue;
                } else if marker::read(HANDLER, before.value).is_some() {
                    marker::read(HANDLER, value)?;
                    self.moves.push((before.value_start, after.value_start));
                    continue;
                } else if is_equal(before.value, value) {
                    continue;
                }
                may_be_set = self.are_for_clones && is_among(name, SETTABLE);
            }
            let is_editable = (may_be_set || is_passive(name))
                && name.iter().all(|it| matches!(it, b'a'..=b'z' | b'-'))
                && is_plain(value)
                && !is_repeated(name, olds)
                && !is_repeated(name, news);
            is_editable.then(|| self.set(name, if after.is_some() { value } else { b"<" }))?;
        }
    }

    #[inline(never)]
    fn set(&mut self, name: &[u8], value: &[u8]) {
        put(&mut self.records, b" =");
        put(&mut self.records, name);
        put(&mut self.values, value);
        put(&mut self.values, b"\n");
    }
}

fn is_passive(name: &[u8]) -> bool {
    is_among(name, PASSIVE)
        || name.starts_with(b"aria-")
        || name.starts_with(b"data-") && !name.starts_with(b"data-fusion")
}

/// A parser keeps only the first.
#[inline(never)]
fn is_repeated(name: &[u8], attributes: &[Attribute]) -> bool {
    let named = attributes
        .iter()
        .filter(|it| it.name.eq_ignore_ascii_case(name));
    named.count() > 1
}

/// Whether a parser reads `value` as it stands.
#[inline(never)]
fn is_plain(value: &[u8]) -> bool {
    !value.iter().any(|it| matches!(it, ..b' ' | b'&' | b'<'))
}

/// A table treats white space unlike other text.
#[inline(never)]
fn is_text(text: &[u8]) -> bool {
    is_plain(text) && !tags::is_blank(text)
}
