//! Markup whose markers have been read, and the gaps in it that parts will fill.

use std::ops::Range;

use super::script::{Mark, Script};
use crate::Html;
use crate::page::markup::Place;
use crate::page::task::Task;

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
    /// Which marker of the shell, then which marker of the part there, and so on.
    pub path: Vec<u64>,
}

impl Position {
    pub fn child(&self, index: u64, is_in_fallback: bool) -> Self {
        Self {
            is_in_fallback: self.is_in_fallback || is_in_fallback,
            path: self.path.iter().copied().chain([index]).collect(),
        }
    }
}

pub(super) type GapId = u64;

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
    /// A `pre` or `textarea` has just opened, so a browser would drop a line break here.
    FirstLine,
    /// What follows, up to `HeadEnd`, goes to the head.
    HeadStart(Position),
    HeadEnd,
    /// The next `length` segments are left out if `key` has been written.
    Once {
        key: u64,
        length: usize,
    },
    /// A gap that is filled in place.
    Gap(GapId),
}

/// One place where a deferred part stands.
#[derive(Default)]
pub(super) struct Gap {
    pub place: Place,
    pub position: Position,
    /// How many markers its blocks have had.
    pub marker_count: u64,
    /// The gaps whose fallbacks it is in.
    pub stands_in_for: Vec<GapId>,
    pub is_under_rows: bool,
    /// Where the browser has it, if a script fills it.
    pub mark: Option<Mark>,
    /// Whether the browser has that mark, and all the blocks before `block`.
    pub is_open: bool,
    pub is_filled: bool,
    /// What has come and is not written yet.
    pub block: Option<Block>,
    /// The rest of its rows, which wait until `block` is taken. This is the back-pressure.
    pub rest: Option<Task>,
}
