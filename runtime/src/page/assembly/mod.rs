//! Turns a shell with markers into the chunks that the client gets.
//!
//! Each piece of markup is read into a `block` as it comes, which starts the `parts` that it
//! names. A `cursor` writes a block, and waits at each gap that must be filled in place. In order,
//! one cursor writes the whole page. Otherwise each part has its own, and a `script` moves it.

mod block;
mod compose;
mod cursor;
mod fragment;
mod head;
mod parts;
mod script;

use std::sync::Arc;
use std::task::{Context, Poll};

pub(super) use self::block::Delivery;
use self::block::GapId;
use self::cursor::{Cursor, Ledger};
pub(super) use self::fragment::fragment_of;
use self::parts::Parts;
use self::script::{Script, Step};
use super::error::PageError;
use super::markup::{body_end, head_spot};
use super::scope::Shared;
use crate::Html;

/// What is ready together is sent together, up to about this size.
const CHUNK_BYTES: usize = 16 * 1024;
/// After this many parts or batches in one poll, other tasks get their turn.
const TURN: usize = 64;

pub(super) struct Assembly {
    parts: Parts,
    ledger: Ledger,
    /// Until the shell is written, which in order is until the page is.
    shell: Option<Cursor>,
    /// The late parts that are being written, each with its gap and whether that ends with it.
    late: Vec<(GapId, bool, Cursor)>,
    /// The shell's last end tags, which the late parts come before.
    tail: Option<String>,
    out: Html,
}

impl Assembly {
    pub fn new(shell: Html, page: Arc<Shared>, delivery: Delivery) -> Self {
        let (mut parts, mut ledger) = (Parts::new(page, delivery), Ledger::default());
        let shell = Cursor::new(parts.shell(shell, &mut ledger));
        Self {
            parts,
            ledger,
            shell: Some(shell),
            late: Vec::new(),
            tail: None,
            out: Html::new(),
        }
    }

    pub fn is_finished(&self) -> bool {
        self.shell.is_none() && self.tail.is_none()
    }

    pub fn take_errors(&mut self) -> Vec<PageError> {
        self.parts.errors.append(&mut self.ledger.head.mistakes);
        std::mem::take(&mut self.parts.errors)
    }

    #[cfg(any(feature = "actix-web", feature = "rocket"))]
    pub fn is_between_tags(&self) -> bool {
        self.ledger.head.is_sent()
            && (self.shell.as_ref()).is_none_or(|shell| shell.is_between_tags(&self.ledger))
    }

    /// The next chunk. Only the last can be empty.
    pub fn poll_chunk(&mut self, cx: &mut Context<'_>) -> Poll<Html> {
        for turn in 0.. {
            let had_started = self.ledger.head.is_sent();
            self.write_shell();
            self.write_late_parts();
            // The start of the page does not wait even for a part to be polled.
            let is_start = !had_started && !self.out.is_empty();
            if self.is_finished() || is_start || self.out.len() >= CHUNK_BYTES {
                break;
            }
            if turn == TURN {
                cx.waker().wake_by_ref();
                break;
            }
            if self.parts.poll(&mut self.ledger, cx).is_pending() {
                break;
            }
        }
        if self.out.is_empty() && !self.is_finished() {
            return Poll::Pending;
        }
        Poll::Ready(std::mem::take(&mut self.out))
    }

    fn send(&mut self, markup: Html) {
        if self.out.is_empty() {
            self.out = markup;
        } else {
            self.out.extend([markup]);
        }
    }

    fn send_script(&mut self, mut script: Script, is_first: bool) {
        self.parts.composer.claims.send(&mut script);
        script.write(&mut self.out.0, self.parts.page.nonce.as_deref(), is_first);
    }

    fn write_shell(&mut self) {
        let Some(mut shell) = self.shell.take() else {
            return;
        };
        let is_whole = shell.advance(&mut self.ledger);
        if is_whole || self.parts.composer.delivery == Delivery::InOrder {
            self.write_head(&mut shell, is_whole);
        }
        if self.ledger.head.is_sent() {
            self.send(std::mem::take(&mut shell.out));
        }
        if !is_whole {
            self.shell = Some(shell);
        } else if !shell.script.is_empty() {
            let end = body_end(self.out.as_str());
            self.tail = Some(self.out.0.split_off(end));
            self.send_script(shell.script, true);
            self.open(&shell.late_gaps);
        }
    }

    /// Adds the head to what `shell` has written, once that shows where it goes.
    fn write_head(&mut self, shell: &mut Cursor, is_whole: bool) {
        if self.ledger.head.is_sent() {
            return;
        }
        let spot = head_spot(shell.out.as_str());
        if is_whole || spot.is_certain {
            let script = (!shell.script.is_empty())
                .then_some((&mut shell.script, &mut self.parts.composer.marks));
            self.ledger.head.write(&mut shell.out.0, &spot, script);
            self.ledger.is_past_head = !is_whole;
        }
    }

    /// Notes that the browser has the marks of these gaps, and all that was sent for them.
    fn open(&mut self, ids: &[GapId]) {
        for id in ids {
            if let Some(gap) = self.ledger.gaps.get_mut(id) {
                gap.is_open = true;
                self.parts
                    .arrivals
                    .extend(gap.block.is_some().then_some(*id));
            }
        }
    }

    fn write_late_parts(&mut self) {
        if self.tail.is_none() {
            return;
        }
        loop {
            for id in std::mem::take(&mut self.parts.arrivals) {
                if let Some(block) = self.ledger.take_block(id) {
                    self.ledger
                        .gaps
                        .entry(id)
                        .and_modify(|gap| gap.is_open = false);
                    self.late.push((id, block.is_last, Cursor::new(block)));
                }
            }
            for (id, is_last, mut cursor) in std::mem::take(&mut self.late) {
                if cursor.advance(&mut self.ledger) {
                    self.send_late_part(id, is_last, cursor);
                } else {
                    self.late.push((id, is_last, cursor));
                }
            }
            if self.parts.arrivals.is_empty() {
                break;
            }
        }
        if self.ledger.gaps.is_empty() && self.late.is_empty() {
            let mut script = Script::default();
            self.ledger
                .head
                .finish(&mut script, &mut self.parts.composer.marks);
            script.step(Step::Finish);
            self.send_script(script, false);
            self.out.0.extend(self.tail.take());
        }
    }

    fn send_late_part(&mut self, id: GapId, is_last: bool, cursor: Cursor) {
        let Some(gap) = self.ledger.gaps.get_mut(&id) else {
            return;
        };
        let Some(mark) = gap.mark else {
            return;
        };
        let mut script = Script::default();
        self.ledger
            .head
            .update(&mut script, &mut self.parts.composer.marks);
        let is_first = !std::mem::replace(&mut gap.is_filled, true);
        let step = if is_first {
            Step::Replace
        } else {
            Step::Append
        };
        script.step_with(step(mark, gap.place.parent), cursor.out.as_str());
        script.append(cursor.script);
        if is_last {
            script.step(Step::Release(mark));
            self.ledger.gaps.remove(&id);
        }
        self.send_script(script, false);
        if is_first && self.parts.has_stand_ins {
            self.ledger
                .gaps
                .retain(|_, gap| !gap.stands_in_for.contains(&id));
        }
        self.open(&cursor.late_gaps);
        self.open(&[id]);
    }
}
