//! Writes a block in order, with the gaps in it that are filled in place.

use std::collections::{HashMap, HashSet};
use std::vec;

use super::block::{Block, Gap, GapId, Position, Segment};
use super::head::Head;
use super::script::Script;
use crate::Html;
use crate::page::markup::Reach;
use crate::page::task::Task;

/// What the cursors of one page share.
#[derive(Default)]
pub(super) struct Ledger {
    /// The gaps that are still to be written.
    pub gaps: HashMap<GapId, Gap>,
    pub head: Head,
    /// The keys of the `Once`s that have been written in order.
    pub written_keys: HashSet<u64>,
    /// The streams whose last rows have been taken.
    pub resumable: Vec<Task>,
    /// Whether tags for the head are now written where they stand.
    pub is_past_head: bool,
}

impl Ledger {
    /// The next block of the gap `id`, if it has come. Taking it lets the gap's stream go on.
    pub fn take_block(&mut self, id: GapId) -> Option<Block> {
        let gap = self.gaps.get_mut(&id)?;
        let block = gap.block.take()?;
        self.resumable.extend(gap.rest.take());
        Some(block)
    }
}

enum Frame {
    Block(Html, vec::IntoIter<Segment>),
    Gap(GapId),
}

#[derive(Default)]
pub(super) struct Cursor {
    /// What is left to write, with the next on top.
    frames: Vec<Frame>,
    pub out: Html,
    /// What is being written for the head.
    captures: Vec<(Position, String)>,
    is_on_first_line: bool,
    pub script: Script,
    pub late_gaps: Vec<GapId>,
}

impl Cursor {
    pub fn new(block: Block) -> Self {
        let mut cursor = Self {
            out: Html(crate::buffer::PooledString::with_capacity(
                block.source.len(),
            )),
            ..Self::default()
        };
        cursor.enter(block);
        cursor
    }

    fn enter(&mut self, block: Block) {
        self.script.append(block.script);
        self.late_gaps.extend(block.late_gaps);
        self.frames
            .push(Frame::Block(block.source, block.segments.into_iter()));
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
        !self.is_on_first_line && matches!(self.frames.last(), Some(Frame::Gap(id)) if is_free(id))
    }

    /// Writes all that has come. Gives whether that is everything.
    pub fn advance(&mut self, ledger: &mut Ledger) -> bool {
        while let Some(frame) = self.frames.pop() {
            match frame {
                Frame::Block(source, segments) => self.write_block(source, segments, ledger),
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

    /// Writes `segments` up to the first gap.
    fn write_block(
        &mut self,
        source: Html,
        mut segments: vec::IntoIter<Segment>,
        ledger: &mut Ledger,
    ) {
        while let Some(segment) = segments.next() {
            match segment {
                Segment::Source(range) => self.write(&source.as_str()[range]),
                Segment::Text(text) => self.write(&text),
                Segment::FirstLine => self.is_on_first_line = true,
                Segment::HeadStart(position) => self.captures.push((position, String::new())),
                Segment::HeadEnd => {
                    if let Some((position, markup)) = self.captures.pop() {
                        ledger.head.add(&markup, &position);
                    }
                    if ledger.is_past_head {
                        ledger.head.write_in_place(&mut self.out.0);
                    }
                }
                Segment::Once { key, .. } if ledger.written_keys.insert(key) => {}
                Segment::Once { length, .. } => {
                    for skipped in segments.by_ref().take(length) {
                        if let Segment::Gap(id) = skipped {
                            ledger.gaps.remove(&id);
                        }
                    }
                }
                Segment::Gap(id) => {
                    return self
                        .frames
                        .extend([Frame::Block(source, segments), Frame::Gap(id)]);
                }
            }
        }
    }

    fn write(&mut self, text: &str) {
        if let Some(capture) = self.captures.last_mut() {
            return capture.1.push_str(text);
        }
        if !text.is_empty()
            && std::mem::take(&mut self.is_on_first_line)
            && text.starts_with(['\n', '\r'])
        {
            self.out.0.push('\n');
        }
        self.out.0.push_str(text);
    }
}
