//! Takes over a part of the last render, with the parts inside it, if it is the same or can be edited in place.

use std::mem::replace;
use std::ops::Range;

use super::edits::Edits;
use super::{KeyedOutline, Mark, Part, Reader, WHOLE, cut, is_equal, places_before};
use crate::arena::Id;
use crate::handler::rebind;
use crate::marker::{self, ID_LEN};
use crate::place::Step;

impl KeyedOutline {
    /// Where `span`, which has these `marks`, ends in `text`, if it is there at `start` but for the ids of handlers.
    fn repeat(
        &self,
        span: Range<usize>,
        marks: Range<usize>,
        text: &[u8],
        start: usize,
    ) -> Option<usize> {
        let end = start + span.len();
        let (old, new) = (cut(&self.text, span.clone()), text.get(start..end)?);
        let is_same = |from, to| is_equal(cut(old, from..to), cut(new, from..to));
        let mut from = 0;
        for mark in self.marks.get(marks)? {
            let at = mark.at - span.start;
            is_same(from, at).then_some(())?;
            from = at + ID_LEN;
        }
        is_same(from, old.len()).then_some(end)
    }

    /// Where the part `index` ends in `text`, if it is there at `start` once it has had `edits`, and all of it can be taken.
    pub(super) fn fit(
        &self,
        index: usize,
        text: &[u8],
        start: usize,
        steps: &[Step],
        edits: &mut Edits,
    ) -> Option<usize> {
        let part = self.parts.get(index)?;
        let (mut old_at, mut mark, mut at) = (part.span.start, part.marks.start, start);
        edits.records.clear();
        edits.moves.clear();
        edits.moves.push((old_at, at));
        for (next, inner) in (index + 1..).zip(self.parts.get(index..part.after)?) {
            inner.is_reusable.then_some(())?;
            // One with parts inside is left to those, since it may be most of the page.
            if inner.is_keyed && inner.after == next {
                if old_at < inner.span.start {
                    at =
                        self.repeat(old_at..inner.span.start, mark..inner.marks.start, text, at)?;
                }
                at = match self.repeat(inner.span.clone(), inner.marks.clone(), text, at) {
                    Some(end) => end,
                    None => edits.add(inner.serial, &self.text, &inner.span, text, at)?,
                };
                (old_at, mark) = (inner.span.end, inner.marks.end);
            }
        }
        let end = self.repeat(old_at..part.span.end, mark..part.marks.end, text, at)?;
        (places_before(steps, end) == part.places).then_some(end)
    }
}

impl Reader<'_> {
    /// Takes over all of the last render, if the page then needs no patch.
    pub(super) fn reuse_all(&mut self) -> bool {
        let fits = self.page.is_intact
            && (self.earlier).fit(WHOLE, self.text, 0, self.steps, &mut self.edits)
                == Some(self.text.len());
        fits && self.edit() && self.reuse(WHOLE) == self.text.len()
    }

    /// Makes the edits of the last fit, and says whether it could. A page that refuses some is not asked again.
    pub(super) fn edit(&mut self) -> bool {
        let records = &self.edits.records;
        records.is_empty() || {
            self.page.edit = self.page.edit.filter(|edit| edit(records));
            self.page.edit.is_some()
        }
    }

    /// Takes over the earlier part `index`, which was the last to fit, and gives its end.
    pub(super) fn reuse(&mut self, index: usize) -> usize {
        let old = self.earlier.part(index).clone();
        let moves = &self.edits.moves;
        let KeyedOutline { parts, marks, .. } = &mut self.outline;
        let (first_part, first_mark) = (parts.len(), marks.len());
        let renumbered = |mark: usize| mark - old.marks.start + first_mark;
        for part in self
            .earlier
            .parts
            .get_mut(index..old.after)
            .unwrap_or_default()
        {
            parts.push(Part {
                span: moved(moves, part.span.start)..moved(moves, part.span.end),
                marks: renumbered(part.marks.start)..renumbered(part.marks.end),
                after: part.after - index + first_part,
                ..*part
            });
            part.is_reusable = false;
        }
        for mark in self.earlier.marks.get_mut(old.marks).unwrap_or_default() {
            let (at, binding) = (moved(moves, mark.at), replace(&mut mark.binding, Id::NONE));
            rebind(binding, marker::id_of(cut(self.text, at..at + ID_LEN)));
            marks.push(Mark { at, binding });
        }
        self.lookup.expect(old.after);
        self.copied = moved(moves, old.span.end);
        self.copied
    }
}

/// Where the old offset `at` is in the new markup.
#[inline(never)]
fn moved(moves: &[(usize, usize)], at: usize) -> usize {
    let before = moves.partition_point(|it| it.0 <= at);
    moves.get(before - 1).map_or(0, |(old, new)| at - old + new)
}
