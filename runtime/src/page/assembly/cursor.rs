//! Writes a block in order, with the gaps in it that are filled in place.

use std::collections::HashSet;

use super::answer::Piece;
use super::block::{Block, ByNumber, Gap, GapId, Position, Segment};
use super::head::Head;
use super::reruns::Reruns;
use super::script::Script;
use crate::Html;
use crate::buffer::{PooledString, push, push_all};
use crate::page::markup::Reach;
use crate::page::notes::SHEET_START;
use crate::page::task::Task;

/// Enough for most nonces, with their attribute.
const NONCE_ROOM: usize = 48;

/// What the cursors of one page share.
#[derive(Default)]
pub(super) struct Ledger {
    /// The gaps that are still to be written.
    pub gaps: ByNumber<Gap>,
    pub head: Head,
    /// The keys of the `Once`s that have been written in order.
    pub written_keys: HashSet<u64>,
    /// The streams that wait until their gaps' blocks are taken. This is the back-pressure.
    pub paused: ByNumber<Task>,
    /// The streams whose last rows have been taken.
    pub resumable: Vec<Task>,
    /// Whether tags for the head are now written where they stand.
    pub is_past_head: bool,
    /// The page's nonce, as an attribute.
    pub nonce: String,
    pub reruns: Reruns,
}

impl Ledger {
    /// The next block of the gap `id`, if it has come. Taking it lets the gap's stream go on.
    pub fn take_block(&mut self, id: GapId) -> Option<Block> {
        let gap = self.gaps.get_mut(&id)?;
        let block = gap.blocks.pop_front()?;
        if gap.blocks.is_empty() {
            self.resumable.extend(self.paused.remove(&id));
        }
        Some(block)
    }

    pub fn add_gap(&mut self, id: GapId, gap: Gap) {
        for owner in &gap.stands_in_for {
            self.gaps
                .entry(*owner)
                .and_modify(|owner| owner.stand_ins.push(id));
        }
        self.gaps.insert(id, gap);
    }

    /// Forgets a gap that will not be written, with the gaps in what it has got, and ends its stream.
    pub fn abandon(&mut self, id: GapId) {
        let mut ids = vec![id];
        while let Some(id) = ids.pop() {
            self.paused.remove(&id);
            for block in self.gaps.remove(&id).into_iter().flat_map(|gap| gap.blocks) {
                ids.extend(block.late_gaps);
                ids.extend(block.segments.iter().filter_map(Segment::gap));
            }
        }
    }
}

enum Frame {
    /// With how many of its segments are written.
    Block(Html, Vec<Segment>, usize),
    Gap(GapId),
}

#[derive(Default)]
pub(super) struct Cursor {
    /// What is left to write, with the next on top.
    frames: Vec<Frame>,
    pub out: Html,
    /// What is being written for the head.
    captures: Vec<(Position, bool, PooledString)>,
    is_on_first_line: bool,
    script_start: usize,
    open_pieces: Vec<(usize, usize)>,
    pub pieces: Vec<Piece>,
    pub script: Script,
    pub late_gaps: Vec<GapId>,
}

impl Cursor {
    pub fn new(block: Block) -> Self {
        let mut cursor = Self::default();
        let sheet_len = |segment: &Segment| match segment {
            Segment::Sheet(sheet) | Segment::HeadSheet { sheet, .. } => sheet.len() + NONCE_ROOM,
            Segment::Nonce => NONCE_ROOM,
            _ => 0,
        };
        let room: usize = block.segments.iter().map(sheet_len).sum();
        cursor.out.0 = PooledString::with_capacity(block.source.0.len() + room);
        cursor.enter(block);
        cursor
    }

    fn enter(&mut self, block: Block) {
        self.script.append(block.script);
        self.late_gaps.extend(block.late_gaps);
        self.frames
            .push(Frame::Block(block.source, block.segments, 0));
    }

    /// Whether this waits at a gap where tags are read as tags.
    #[cfg_attr(not(any(feature = "actix-web", feature = "rocket")), expect(dead_code))]
    pub fn is_between_tags(&self, ledger: &Ledger) -> bool {
        let is_free = |id| {
            ledger
                .gaps
                .get(id)
                .is_some_and(|gap| gap.place.reach == Reach::Free)
        };
        !self.is_on_first_line && self.gap().as_ref().is_some_and(is_free)
    }

    /// The gap that this waits for.
    pub fn gap(&self) -> Option<GapId> {
        match self.frames.last() {
            Some(&Frame::Gap(id)) => Some(id),
            _ => None,
        }
    }

    /// Writes all that has come. Gives whether that is everything.
    pub fn advance(&mut self, ledger: &mut Ledger) -> bool {
        while let Some(frame) = self.frames.pop() {
            match frame {
                Frame::Block(source, segments, done) => {
                    if let Some((id, done)) = self.write_block(&source, &segments, done, ledger) {
                        (self.frames)
                            .extend([Frame::Block(source, segments, done), Frame::Gap(id)]);
                    }
                }
                Frame::Gap(id) => match ledger.take_block(id) {
                    Some(block) => {
                        if block.is_last {
                            ledger.gaps.remove(&id);
                        } else {
                            self.frames.push(frame);
                        }
                        self.enter(block);
                    }
                    None if ledger.gaps.contains_key(&id) => {
                        self.frames.push(frame);
                        return false;
                    }
                    None => {}
                },
            }
        }
        true
    }

    /// Writes `segments` from `done` up to the next gap. Gives that, and how many are done with it.
    fn write_block(
        &mut self,
        source: &Html,
        segments: &[Segment],
        mut done: usize,
        ledger: &mut Ledger,
    ) -> Option<(GapId, usize)> {
        loop {
            let segment = segments.get(done)?;
            done += 1;
            match *segment {
                Segment::Source(ref range) => self.write(&source.0[range.clone()]),
                Segment::Text(ref text) => self.write(text),
                Segment::Nonce => self.write(&ledger.nonce),
                Segment::Sheet(sheet) => self.write(&with_nonce(sheet, &ledger.nonce)),
                Segment::HeadSheet {
                    sheet,
                    ref position,
                    is_in_answer,
                } => {
                    let text = with_nonce(sheet, &ledger.nonce);
                    ledger.head.add_sheet(text, position, is_in_answer);
                    if ledger.is_past_head {
                        ledger.head.write_in_place(&mut self.out.0);
                    }
                }
                Segment::FirstLine => self.is_on_first_line = true,
                Segment::ScriptStart => self.script_start = self.out.0.len(),
                Segment::ScriptEnd(mark, ref position) => {
                    let script = self.out.0[self.script_start..].to_owned();
                    ledger.reruns.add(mark, position.clone(), script);
                }
                Segment::PieceStart(index) => self.open_pieces.push((index, self.out.0.len())),
                Segment::PieceEnd => {
                    let piece = self.open_pieces.pop();
                    self.pieces
                        .extend(piece.map(|(index, start)| (index, start..self.out.0.len())));
                }
                Segment::HeadStart {
                    ref position,
                    is_in_answer,
                } => (self.captures).push((position.clone(), is_in_answer, PooledString::new())),
                Segment::HeadEnd => {
                    if let Some((position, is_in_answer, markup)) = self.captures.pop() {
                        ledger.head.add(&markup, &position, is_in_answer);
                    }
                    if ledger.is_past_head {
                        ledger.head.write_in_place(&mut self.out.0);
                    }
                }
                Segment::Once { key, spends, .. } if !ledger.written_keys.contains(&key) => {
                    ledger.written_keys.extend(spends.then_some(key));
                }
                Segment::Once { length, .. } => {
                    let skipped = segments[done..].iter().take(length);
                    (skipped.filter_map(Segment::gap)).for_each(|id| ledger.abandon(id));
                    done += length;
                }
                Segment::Gap(id) => return Some((id, done)),
            }
        }
    }

    fn write(&mut self, text: &str) {
        if let Some(capture) = self.captures.last_mut() {
            return push(&mut capture.2, text);
        }
        if !text.is_empty()
            && std::mem::take(&mut self.is_on_first_line)
            && text.starts_with(['\n', '\r'])
        {
            self.out.0.push('\n');
        }
        push(&mut self.out.0, text);
    }
}

#[inline]
fn with_nonce(sheet: &str, nonce: &str) -> PooledString {
    let mut text = PooledString::with_capacity(sheet.len() + nonce.len());
    push_all(&mut text, SHEET_START, nonce, &sheet[SHEET_START.len()..]);
    text
}
