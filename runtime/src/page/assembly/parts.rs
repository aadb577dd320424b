//! Starts the parts that blocks name, and brings what they give to their gaps.

use std::sync::{Arc, Weak};
use std::task::{Context, Poll};
use std::time::Duration;

use futures_timer::Delay;
use futures_util::FutureExt;

use super::block::{Block, ByNumber, Gap, GapId};
use super::compose::{Composer, Findings};
use super::cursor::Ledger;
use crate::Html;
use crate::page::error::PageError;
use crate::page::notes::Part;
use crate::page::runner::Runner;
use crate::page::scope::Scope;
use crate::page::task::{Output, Task};
use crate::page::work::Source;

/// Streams wait while this many parts run, or rows that each defer something would pile up.
const BUSY: usize = 1024;
/// A waiting stream may hold what the parts wait for, such as a pool's only connection. So when
/// nothing has come for this long, streams are read on, for this many rows.
const STALL: Duration = Duration::from_millis(100);
const ROWS_PER_STALL: usize = 2048;
/// A part that stands this deep for a second time is taken to hold itself.
const DEEPEST_REPEAT: usize = 16;

enum State {
    Running(Vec<GapId>),
    Streaming(GapId),
    /// Its markup is kept, since an `Html` that it stands in may be used again.
    Done(Html),
}

pub(super) struct Parts {
    page: Scope,
    pub composer: Composer,
    parts: ByNumber<(State, Weak<Part>)>,
    /// How many there may be before those that no markup names are forgotten.
    sweep_at: usize,
    pub runner: Runner,
    stall: Option<Delay>,
    /// How many rows may still be read ahead.
    credit: usize,
    /// The gaps for a script to fill whose blocks may now be sent.
    pub arrivals: Vec<GapId>,
    /// The gaps that are filled in place, and have got a block.
    pub filled: Vec<GapId>,
    pub errors: Vec<PageError>,
}

impl Parts {
    pub fn new(page: Scope, composer: Composer) -> Self {
        Self {
            page,
            composer,
            parts: ByNumber::default(),
            sweep_at: BUSY,
            runner: Runner::new(),
            stall: None,
            credit: 0,
            arrivals: Vec::new(),
            filled: Vec::new(),
            errors: Vec::new(),
        }
    }

    pub fn shell(&mut self, shell: Html, ledger: &mut Ledger) -> Block {
        let (block, findings) = self.composer.compose(shell, &mut Gap::default());
        self.follow(findings, ledger);
        block
    }

    /// Waits for one part, or one batch of rows.
    pub fn poll(&mut self, ledger: &mut Ledger, cx: &mut Context<'_>) -> Poll<()> {
        loop {
            if self.credit > 0 {
                ledger
                    .resumable
                    .extend(std::mem::take(&mut ledger.paused).into_values());
            }
            if self.runner.len() < BUSY || self.credit > 0 {
                ledger
                    .resumable
                    .drain(..)
                    .for_each(|task| self.runner.push(task));
            }
            if let Poll::Ready(output) = self.runner.poll(cx) {
                self.stall = None;
                self.receive(output, ledger);
                return Poll::Ready(());
            }
            // There is no timer on wasm.
            let is_holding_back = !(ledger.paused.is_empty() && ledger.resumable.is_empty());
            if !is_holding_back || cfg!(target_family = "wasm") {
                return Poll::Pending;
            }
            std::task::ready!(
                self.stall
                    .get_or_insert_with(|| Delay::new(STALL))
                    .poll_unpin(cx)
            );
            (self.stall, self.credit) = (None, ROWS_PER_STALL);
        }
    }

    fn receive(&mut self, mut output: Output, ledger: &mut Ledger) {
        self.errors.append(&mut output.errors);
        self.credit = self.credit.saturating_sub(output.row_count);
        let Output {
            part, markup, rest, ..
        } = output;
        let markup = markup.imported(self.page.page.as_deref());
        match self.parts.remove(&part) {
            Some((State::Streaming(id), name)) => {
                self.parts.extend(
                    rest.is_some()
                        .then_some((part, (State::Streaming(id), name))),
                );
                self.fill(id, markup, rest, ledger);
            }
            Some((State::Running(ids), name)) => {
                if name.strong_count() > 0 {
                    self.keep(part, markup.clone(), name);
                }
                for (&id, markup) in ids.iter().zip(std::iter::repeat_n(markup, ids.len())) {
                    self.fill(id, markup, None, ledger);
                }
            }
            Some((State::Done(_), _)) | None => {}
        }
    }

    fn keep(&mut self, part: u64, markup: Html, name: Weak<Part>) {
        self.parts.insert(part, (State::Done(markup), name));
        if self.parts.len() >= self.sweep_at {
            (self.parts).retain(|_, (state, name)| {
                !matches!(state, State::Done(_)) || name.strong_count() > 0
            });
            self.sweep_at = BUSY.max(2 * self.parts.len());
        }
    }

    fn fill(&mut self, id: GapId, markup: Html, rest: Option<Task>, ledger: &mut Ledger) {
        let Some(gap) = ledger.gaps.get_mut(&id) else {
            return;
        };
        let (block, findings) = self.composer.compose(markup, gap);
        let is_last = rest.is_none();
        gap.blocks.push_back(Block { is_last, ..block });
        ledger.paused.extend(rest.map(|rest| (id, rest)));
        match gap.mark {
            Some(_) => self.arrivals.extend(gap.is_open.then_some(id)),
            None => self.filled.push(id),
        }
        self.follow(findings, ledger);
    }

    fn follow(&mut self, mut findings: Findings, ledger: &mut Ledger) {
        self.errors.append(&mut findings.mistakes);
        for (id, mut gap, part) in findings.gaps {
            gap.location = Some(part.location);
            let markup = self.start(&part, id, gap.position.depth());
            ledger.add_gap(id, gap);
            if let Some(markup) = markup {
                self.fill(id, markup, None, ledger);
            }
        }
    }

    /// Has `part` fill the gap `id`. Gives its markup, if that is known already.
    fn start(&mut self, part: &Arc<Part>, id: GapId, depth: usize) -> Option<Html> {
        let work =
            (self.page.page.as_ref()).and_then(|page| page.registry().waiting.remove(&part.number));
        match (work, self.parts.get_mut(&part.number)) {
            (Some(work), _) => {
                let state = match work.source {
                    Source::Rows(_) => State::Streaming(id),
                    Source::Future(_) => State::Running(vec![id]),
                };
                self.parts
                    .insert(part.number, (state, Arc::downgrade(part)));
                self.runner.push(Task::new(
                    part.number,
                    work,
                    &self.page,
                    self.runner.signal(),
                ));
                None
            }
            (None, Some((State::Running(ids), _))) => {
                ids.push(id);
                None
            }
            (None, Some((State::Done(markup), _))) if depth < DEEPEST_REPEAT => {
                Some(markup.clone())
            }
            (None, _) => {
                let message = "rows are not kept, so they cannot stand twice in a page, nor can a \
                               part stand in itself: make it anew for each place";
                self.errors
                    .push(PageError::misplaced(message).at(Some(part.location)));
                Some(Html::new())
            }
        }
    }
}
