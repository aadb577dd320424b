//! Markup whose markers have been read, and the gaps in it that parts will fill.

use std::collections::{HashMap, VecDeque};
use std::hash::{BuildHasherDefault, Hasher};
use std::num::NonZeroU64;
use std::ops::Range;
use std::panic::Location;

use super::script::{Mark, Script};
use crate::Html;
use crate::page::markup::InsertionPoint;

/// How the parts of a page get to the client.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::page) enum Delivery {
    /// Each when it is ready, to be moved by a script.
    AsReady,
    InOrder,
    /// All in one piece.
    Whole,
}

/// Where something stands in the page. These sort in document order, with fallbacks last.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position {
    pub is_in_fallback: bool,
    /// Which marker of the shell, from 1. It stands apart, so that most positions allocate nothing.
    in_shell: Option<NonZeroU64>,
    /// Which marker of the part there, and so on.
    in_parts: Box<[u64]>,
}

impl Position {
    pub fn child(&self, index: u64, is_in_fallback: bool) -> Self {
        Self {
            is_in_fallback: self.is_in_fallback || is_in_fallback,
            in_shell: self
                .in_shell
                .or(Some(NonZeroU64::MIN.saturating_add(index))),
            in_parts: match self.in_shell {
                Some(_) => [&self.in_parts[..], &[index]].concat().into(),
                None => Box::default(),
            },
        }
    }

    /// One for a marker of the shell, and one more for each part that it is in.
    pub fn depth(&self) -> usize {
        usize::from(self.in_shell.is_some()) + self.in_parts.len()
    }
}

pub(super) type GapId = u64;

/// For keys that the page has counted out, which no one can choose so that they collide.
pub(super) type ByNumber<V> = HashMap<u64, V, BuildHasherDefault<Spreader>>;

#[derive(Default)]
pub(super) struct Spreader(u64);

impl Hasher for Spreader {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, number: u64) {
        self.0 = (self.0 ^ number).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
}

/// The shell, a part, or a batch of rows.
pub(super) struct Block {
    pub source: Html,
    pub segments: Vec<Segment>,
    pub script: Script,
    /// The gaps that it marks for a script to fill.
    pub late_gaps: Vec<GapId>,
    /// Whether its gap gets no more after it.
    pub is_last: bool,
}

pub(super) enum Segment {
    /// A stretch of the block's source.
    Source(Range<usize>),
    Text(String),
    Nonce,
    /// A `style` element, less its nonce.
    Sheet(&'static str),
    /// The same for the head.
    HeadSheet {
        sheet: &'static str,
        position: Position,
        is_in_answer: bool,
    },
    /// A `pre` or `textarea` has just opened, so a browser would drop a line break here.
    FirstLine,
    /// What follows, up to `HeadEnd`, goes to the head.
    HeadStart {
        position: Position,
        is_in_answer: bool,
    },
    HeadEnd,
    /// What follows, up to `ScriptEnd`, is a script that may have to be written again.
    ScriptStart,
    ScriptEnd(Mark, Position),
    /// What follows, up to `PieceEnd`, is the fragment of the answer that has this index.
    PieceStart(usize),
    PieceEnd,
    /// The next `length` segments are left out if `key` has been written.
    Once {
        key: u64,
        length: usize,
        /// Whether writing them here counts.
        spends: bool,
    },
    /// A gap that is filled in place.
    Gap(GapId),
}

impl Segment {
    pub fn gap(&self) -> Option<GapId> {
        match *self {
            Self::Gap(id) => Some(id),
            _ => None,
        }
    }
}

/// One place where a deferred part stands.
#[derive(Default)]
pub(super) struct Gap {
    pub place: InsertionPoint,
    pub position: Position,
    /// How many markers its blocks have had.
    pub marker_count: u64,
    /// The gaps whose fallbacks it is in.
    pub stands_in_for: Vec<GapId>,
    /// The gaps in its own fallback.
    pub stand_ins: Vec<GapId>,
    pub location: Option<&'static Location<'static>>,
    /// The indexes of the answer's fragments that it is in.
    pub pieces: Vec<usize>,
    /// Whether a mistake in its nesting has been reported, which each of its rows may repeat.
    pub is_misnested: bool,
    /// Where the browser has it, if a script fills it.
    pub mark: Option<Mark>,
    /// Whether the browser has that mark, and all the blocks before `blocks`.
    pub is_open: bool,
    pub is_filled: bool,
    /// What has come and is not written yet.
    pub blocks: VecDeque<Block>,
}
