//! Starts the parts that blocks name, and brings what they give to their gaps.

use std::collections::HashMap;
use std::panic::Location;
use std::sync::Arc;
use std::task::{Context, Poll};

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;

use super::block::{Block, Delivery, Gap, GapId};
use super::compose::{Composer, Findings};
use super::cursor::Ledger;
use crate::Html;
use crate::page::error::PageError;
use crate::page::scope::Shared;
use crate::page::task::{Output, Task};
use crate::page::work::Source;

/// Streams wait while this many parts run, or rows that each defer something would pile up.
const BUSY: usize = 1024;
/// A part that stands this deep for a second time is taken to hold itself.
const DEEPEST_REPEAT: usize = 16;

enum Part {
    Running(Vec<GapId>),
    Streaming(GapId),
    /// Its markup is kept, since the `Html` that it stands in may be used again.
    Done(Html),
}

pub(super) struct Parts {
    pub page: Arc<Shared>,
    pub composer: Composer,
    parts: HashMap<u64, Part>,
    tasks: FuturesUnordered<Task>,
    /// The gaps for a script to fill whose blocks may now be sent.
    pub arrivals: Vec<GapId>,
    /// Whether any gap has been in the fallback of another.
    pub has_stand_ins: bool,
    pub errors: Vec<PageError>,
}

impl Parts {
    pub fn new(page: Arc<Shared>, delivery: Delivery) -> Self {
        Self {
            composer: Composer::new(delivery, page.salt()),
            page,
            parts: HashMap::new(),
            tasks: FuturesUnordered::new(),
            arrivals: Vec::new(),
            has_stand_ins: false,
            errors: Vec::new(),
        }
    }

    pub fn shell(&mut self, shell: Html, ledger: &mut Ledger) -> Block {
        let (block, findings) = self
            .composer
            .compose(shell, self.page.salt(), &mut Gap::default());
        self.follow(findings, ledger);
        block
    }

    /// Waits for one part, or one batch of rows.
    pub fn poll(&mut self, ledger: &mut Ledger, cx: &mut Context<'_>) -> Poll<()> {
        if self.tasks.len() < BUSY {
            self.tasks.extend(ledger.resumable.drain(..));
        }
        match self.tasks.poll_next_unpin(cx) {
            Poll::Ready(Some(output)) => {
                self.receive(output, ledger);
                Poll::Ready(())
            }
            _ => Poll::Pending,
        }
    }

    fn receive(&mut self, mut output: Output, ledger: &mut Ledger) {
        self.errors.append(&mut output.errors);
        let Output {
            part, markup, rest, ..
        } = output;
        match self.parts.remove(&part) {
            Some(Part::Streaming(id)) => {
                self.parts
                    .extend(rest.is_some().then_some((part, Part::Streaming(id))));
                self.fill(id, markup, rest, ledger);
            }
            Some(Part::Running(ids)) => {
                let is_under_rows = |id| ledger.gaps.get(id).is_none_or(|gap| gap.is_under_rows);
                if !ids.iter().all(is_under_rows) {
                    self.parts.insert(part, Part::Done(markup.clone()));
                }
                for (&id, markup) in ids.iter().zip(std::iter::repeat_n(markup, ids.len())) {
                    self.fill(id, markup, None, ledger);
                }
            }
            Some(Part::Done(_)) | None => {}
        }
    }

    fn fill(&mut self, id: GapId, markup: Html, rest: Option<Task>, ledger: &mut Ledger) {
        let Some(gap) = ledger.gaps.get_mut(&id) else {
            return;
        };
        let (block, findings) = self.composer.compose(markup, self.page.salt(), gap);
        let is_last = rest.is_none();
        (gap.block, gap.rest) = (Some(Block { is_last, ..block }), rest);
        self.arrivals.extend(gap.is_open.then_some(id));
        self.follow(findings, ledger);
    }

    fn location(&self, part: u64) -> Option<&'static Location<'static>> {
        self.page
            .registry()
            .waiting
            .get(&part)
            .map(|work| work.location)
    }

    fn follow(&mut self, findings: Findings, ledger: &mut Ledger) {
        for (error, part) in findings.mistakes {
            self.errors
                .push(error.at(part.and_then(|part| self.location(part))));
        }
        for (id, mut gap, part) in findings.gaps {
            self.has_stand_ins |= !gap.stands_in_for.is_empty();
            let work = self.page.registry().waiting.remove(&part);
            let markup = match (work, self.parts.get_mut(&part)) {
                (Some(work), _) => {
                    let is_rows = matches!(work.source, Source::Rows(_));
                    gap.is_under_rows |= is_rows;
                    let state = if is_rows {
                        Part::Streaming(id)
                    } else {
                        Part::Running(vec![id])
                    };
                    self.parts.insert(part, state);
                    self.tasks
                        .push(Task::new(part, work, Arc::clone(&self.page)));
                    None
                }
                (None, Some(Part::Running(ids))) => {
                    ids.push(id);
                    None
                }
                (None, Some(Part::Done(markup))) if gap.position.path.len() < DEEPEST_REPEAT => {
                    Some(markup.clone())
                }
                (None, _) => {
                    self.errors.push(PageError::misplaced(
                        "rows, and the parts deferred in them, are not kept, so they cannot stand \
                         twice in a page: make the stream anew for each place",
                    ));
                    Some(Html::new())
                }
            };
            ledger.gaps.insert(id, gap);
            if let Some(markup) = markup {
                self.fill(id, markup, None, ledger);
            }
        }
    }
}
