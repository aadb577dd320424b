//! Which bytes of one text are copies of which bytes of another.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};

/// Bytes that both texts have. An empty run only ties two places together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub old: usize,
    pub new: usize,
    pub len: usize,
}

/// Which side of a place decides where it maps to, where two runs meet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Before,
    After,
}

/// From an old text to a new one that was made of it. Runs are in the order of the new text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Map(Vec<Run>);

/// A stretch of a text, and what replaces it.
pub(crate) type Edit = (Range<usize>, String);

impl FromIterator<Run> for Map {
    fn from_iter<I: IntoIterator<Item = Run>>(runs: I) -> Self {
        let mut map = Self::default();
        runs.into_iter().for_each(|run| map.push(run));
        map
    }
}

impl Map {
    pub fn push(&mut self, run: Run) {
        match self.0.last_mut() {
            Some(last) if (last.old + last.len, last.new + last.len) == (run.old, run.new) => {
                last.len += run.len;
            }
            _ => self.0.push(run),
        }
    }

    /// Adds the runs of `part`, whose texts start at `old` and `new` in this map's.
    pub fn append(&mut self, part: &Self, old: usize, new: usize) {
        for run in &part.0 {
            self.push(Run {
                old: old + run.old,
                new: new + run.new,
                len: run.len,
            });
        }
    }

    /// `text` after `edits`, of which any that overlaps an earlier one is left out.
    pub fn of_edits(text: &str, mut edits: Vec<Edit>) -> (String, Self) {
        edits.sort_by_key(|(range, _)| (range.start, range.end));
        edits.push((text.len()..text.len(), String::new()));
        let (mut edited, mut map) = (String::with_capacity(text.len()), Self::default());
        let mut old = 0;
        for (range, replacement) in edits {
            if let Some(len) = range.start.checked_sub(old) {
                let new = edited.len();
                map.push(Run { old, new, len });
                edited += &text[old..range.start];
                edited += &replacement;
                old = range.end;
            }
        }
        (edited, map)
    }

    /// What `old` and `new` have in common: whole lines, and the ends of lines that changed.
    pub fn between(old: &str, new: &str) -> Self {
        const PATIENCE: Duration = Duration::from_millis(500);
        let [old_lines, new_lines] =
            [old, new].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
        let deadline = Some(Instant::now() + PATIENCE);
        let changes =
            capture_diff_slices_deadline(Algorithm::Myers, &old_lines, &new_lines, deadline);
        let (mut map, mut at) = (Self::default(), (0, 0));
        let mut advance = |old_len: usize, new_len: usize| {
            let (start, end) = shared_ends(&old[at.0..][..old_len], &new[at.1..][..new_len]);
            let (old, new) = at;
            at = (old + old_len, new + new_len);
            map.push(Run {
                old,
                new,
                len: start,
            });
            map.push(Run {
                old: at.0 - end,
                new: at.1 - end,
                len: end,
            });
        };
        for change in changes {
            let (tag, old, new) = change.as_tag_tuple();
            let (old, new) = (&old_lines[old], &new_lines[new]);
            let length = |lines: &[&str]| lines.iter().map(|line| line.len()).sum();
            if tag == DiffTag::Replace && old.len() == new.len() {
                old.iter()
                    .zip(new)
                    .for_each(|(old, new)| advance(old.len(), new.len()));
            } else {
                advance(length(old), length(new));
            }
        }
        map
    }

    /// The edits that make `new` of the old text, for a map that [`Self::between`] gave.
    pub fn edits(&self, new: &str) -> Vec<Edit> {
        let gap = |pair: &[Run]| {
            let (left, right) = (pair[0], pair[1]);
            let text = new[left.new + left.len..right.new].to_owned();
            (left.old + left.len..right.old, text)
        };
        self.0.windows(2).map(gap).collect()
    }

    /// From this map's old text to the new text of `next`, whose old text is this one's new.
    pub fn then(&self, next: &Self) -> Self {
        let mut map = Self::default();
        for second in &next.0 {
            let second_end = second.old + second.len;
            let from = self
                .0
                .partition_point(|first| first.new + first.len < second.old);
            for first in self.0[from..]
                .iter()
                .take_while(|first| first.new <= second_end)
            {
                let start = first.new.max(second.old);
                let len = (first.new + first.len).min(second_end) - start;
                if len > 0 || first.len == 0 || second.len == 0 {
                    let (old, new) = (
                        first.old + start - first.new,
                        second.new + start - second.old,
                    );
                    map.push(Run { old, new, len });
                }
            }
        }
        map
    }

    /// The place in the new text of the old offset `old`, if it is in a run or at an end of one.
    pub fn forward(&self, old: usize, side: Side) -> Option<usize> {
        let mut runs = self
            .0
            .iter()
            .filter(|run| run.old <= old && old <= run.old + run.len);
        let is_on_its_side = |run: &&Run| match side {
            Side::Before => run.old < old,
            Side::After => old < run.old + run.len,
        };
        let run = runs.clone().find(is_on_its_side).or_else(|| runs.next())?;
        Some(run.new + old - run.old)
    }

    /// The least range of the new text that holds all that is left of `old`.
    pub fn forward_around(&self, old: &Range<usize>) -> Option<Range<usize>> {
        if old.is_empty() {
            return self.forward(old.start, Side::After).map(|at| at..at);
        }
        let mut parts = self.0.iter().filter_map(|run| {
            let (start, end) = (run.old.max(old.start), (run.old + run.len).min(old.end));
            (start < end).then(|| run.new + start - run.old..run.new + end - run.old)
        });
        let first = parts.next()?;
        Some(first.start..parts.next_back().map_or(first.end, |last| last.end))
    }

    fn run_with(&self, new: &Range<usize>) -> Option<&Run> {
        let run = self
            .0
            .get(self.0.partition_point(|run| run.new + run.len < new.end))?;
        (run.new <= new.start).then_some(run)
    }

    /// The old bytes that `new` is a copy of, if it is one.
    pub fn back(&self, new: &Range<usize>) -> Option<Range<usize>> {
        let run = self.run_with(new)?;
        let start = run.old + new.start - run.new;
        Some(start..start + new.len())
    }

    /// The old range that `new` stands for, if its first byte and its last are copies.
    pub fn back_by_ends(&self, new: &Range<usize>) -> Option<Range<usize>> {
        self.back(new).or_else(|| {
            let first = self.back(&(new.start..new.start + 1))?;
            let last = self.back(&(new.end.checked_sub(1)?..new.end))?;
            (first.start <= last.end).then_some(first.start..last.end)
        })
    }

    /// As [`Self::back_by_ends`], but an end that is no copy moves outwards to the nearest one.
    pub fn back_around(&self, new: &Range<usize>) -> Range<usize> {
        self.back(new).unwrap_or_else(|| {
            let before = self.0[..self.0.partition_point(|run| run.new <= new.start)].last();
            let after = self
                .0
                .get(self.0.partition_point(|run| run.new + run.len < new.end));
            let start = before.map_or(0, |run| run.old + (new.start - run.new).min(run.len));
            let end = after.map_or(start, |run| run.old + new.end.saturating_sub(run.new));
            start..end.max(start)
        })
    }
}

/// How many bytes the two texts share at their starts, and how many more at their ends.
/// Neither part ends inside a character or a CRLF.
pub(crate) fn shared_ends(old: &str, new: &str) -> (usize, usize) {
    const CHUNK: usize = 256;
    let can_cut = |text: &str, at: usize| {
        text.is_char_boundary(at) && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
    };
    let (a, b) = (old.as_bytes(), new.as_bytes());
    let chunks = a.chunks_exact(CHUNK).zip(b.chunks_exact(CHUNK));
    let mut start = chunks.take_while(|(a, b)| a == b).count() * CHUNK;
    start += a[start..]
        .iter()
        .zip(&b[start..])
        .take_while(|(a, b)| a == b)
        .count();
    while !can_cut(old, start) || !can_cut(new, start) {
        start -= 1;
    }
    let (a, b) = (&a[start..], &b[start..]);
    let chunks = a.rchunks_exact(CHUNK).zip(b.rchunks_exact(CHUNK));
    let mut end = chunks.take_while(|(a, b)| a == b).count() * CHUNK;
    let bytes = a.iter().rev().skip(end).zip(b.iter().rev().skip(end));
    end += bytes.take_while(|(a, b)| a == b).count();
    while !can_cut(old, old.len() - end) || !can_cut(new, new.len() - end) {
        end -= 1;
    }
    (start, end)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_edits_between_two_texts_make_one_of_the_other() {
        let texts = [
            "",
            "a",
            "a\n",
            "é\r\nb\r\n",
            "è\nb\n",
            "x\na\nb😀\nc",
            "a\nb😁\nc\nd\n",
            "\r\n\r\n",
        ];
        for old in texts {
            for new in texts {
                let edits = Map::between(old, new).edits(new);
                assert_eq!(Map::of_edits(old, edits).0, new, "from {old:?}");
            }
        }
    }

    #[test]
    fn two_maps_compose() {
        let (middle, first) = Map::of_edits("one two three", vec![(3..8, "-".into())]);
        let (last, second) = Map::of_edits(&middle, vec![(0..0, "<<".into())]);
        let map = first.then(&second);
        assert_eq!(last, "<<one-three");
        assert_eq!(map.back(&(6..11)), Some(8..13));
        assert_eq!(map.back(&(4..7)), None);
        assert_eq!(map.back_by_ends(&(4..7)), Some(2..9));
        assert_eq!(map.forward(5, Side::After), None);
    }
}
