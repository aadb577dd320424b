//! Turns a shell with markers into the chunks that the client gets.
//!
//! Each piece of markup is read into a `block` as it comes, which starts the `parts` that it
//! names. A `cursor` writes a block, and waits at each gap that must be filled in place. In order,
//! one cursor writes the whole page. Otherwise each part has its own, and a `script` moves it.
//! Most shells with no part need none of that, and take the `direct` way.

mod answer;
mod block;
mod compose;
mod cursor;
mod direct;
mod fragment;
mod head;
mod parts;
mod reruns;
mod script;

use std::task::{Context, Poll};

pub(super) use self::answer::Answer;
pub(super) use self::block::Delivery;
use self::block::{ByNumber, GapId};
use self::compose::Composer;
use self::cursor::{Cursor, Ledger};
pub(super) use self::direct::{Nonces, finish_directly};
pub(super) use self::fragment::fragment_of;
use self::head::OwnHead;
use self::parts::Parts;
use self::script::{Script, Step};
use super::error::PageError;
use super::markup::{body_end, table_parent};
use super::scope::Scope;
use crate::Html;
use crate::buffer::replace;

/// What is ready together is sent together, up to about this size.
const CHUNK_BYTES: usize = 16 * 1024;
/// After this many parts or batches in one poll, other tasks get their turn.
const TURN: usize = 64;

pub(super) struct Settings {
    pub delivery: Delivery,
    /// As an attribute.
    pub nonce: String,
    /// Whether that only marks the places, for a page that is awaited.
    pub is_stand_in: bool,
    /// Whether a later answer may ask which of the head's tags the document has.
    pub has_keys: bool,
    pub answer: Option<Answer>,
}

/// A late part that is being written.
struct Late {
    gap: GapId,
    /// Whether the gap ends with it.
    is_last: bool,
    cursor: Cursor,
}

pub(super) struct Assembly {
    answer: Option<Answer>,
    has_stand_in: bool,
    parts: Parts,
    ledger: Ledger,
    /// Until the shell is written, which in order is until the page is.
    shell: Option<Cursor>,
    /// The late parts that wait for a gap of their own, by that gap.
    held: ByNumber<Late>,
    /// The late parts that are ready together go in one call.
    batch: Script,
    /// The shell's last end tags, which the late parts come before.
    tail: Option<String>,
    /// What is written after the shell.
    last_words: String,
    out: Html,
}

impl Assembly {
    pub fn new(shell: Html, page: Scope, settings: Settings) -> Self {
        let mut composer = Composer::new(settings.delivery, page.id);
        if let Some(answer) = &settings.answer {
            (composer.wanted, composer.is_pruning) =
                (answer.names.clone(), answer.is_within(&shell));
        }
        let (mut parts, mut ledger) = (Parts::new(page, composer), Ledger::default());
        ledger.head.keys_without = settings.has_keys.then(|| settings.nonce.clone());
        ledger.nonce = settings.nonce;
        let shell = Cursor::new(parts.shell(shell, &mut ledger));
        Self {
            parts,
            ledger,
            shell: Some(shell),
            answer: settings.answer,
            has_stand_in: settings.is_stand_in,
            held: ByNumber::default(),
            batch: Script::default(),
            tail: None,
            last_words: String::new(),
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
            if self.is_finished() || is_start || self.out.0.len() + self.batch.len() >= CHUNK_BYTES
            {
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
        self.send_batch();
        if self.out.is_empty() && !self.is_finished() {
            return Poll::Pending;
        }
        self.parts.runner.leave();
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
        if is_first {
            return script.write(&mut self.out.0, &self.ledger.nonce, true);
        }
        self.ledger
            .reruns
            .late_in_head
            .append(&mut script.late_head_scripts);
        self.batch.append(script);
    }

    fn send_batch(&mut self) {
        if !self.batch.is_empty() {
            std::mem::take(&mut self.batch).write(&mut self.out.0, &self.ledger.nonce, false);
        }
    }

    fn write_shell(&mut self) {
        let Some(mut shell) = self.shell.take() else {
            return;
        };
        let is_whole = shell.advance(&mut self.ledger);
        if let Some(answer) = self.answer.take_if(|_| is_whole) {
            let (head, errors) = (&mut self.ledger.head, &mut self.parts.errors);
            return self
                .out
                .0
                .push_str(&answer.write(&shell.out.0, &shell.pieces, head, errors));
        }
        if is_whole || self.parts.composer.delivery == Delivery::InOrder {
            self.write_head(&mut shell, is_whole);
        }
        if self.ledger.head.is_sent() {
            self.send(std::mem::take(&mut shell.out));
        }
        if !is_whole {
            self.shell = Some(shell);
        } else if shell.script.is_empty() {
            self.out.0.push_str(&self.last_words);
        } else {
            let end = body_end(self.out.as_str());
            self.tail = Some(self.out.0.split_off(end));
            self.send_script(shell.script, true);
            self.open(&shell.late_gaps);
        }
    }

    /// Adds the head to what `shell` has written, once that shows where it goes.
    fn write_head(&mut self, shell: &mut Cursor, is_whole: bool) {
        let head = &mut self.ledger.head;
        if head.is_sent() || is_whole && shell.script.is_empty() && head.finish_if_empty() {
            return;
        }
        let own = OwnHead::of(&shell.out.0);
        if is_whole || own.spot.is_certain {
            let script = (!shell.script.is_empty())
                .then_some((&mut shell.script, &mut self.parts.composer.marks));
            let mut head = match script {
                None if is_whole => self.ledger.head.write_last(&own),
                script => self.ledger.head.write(&own, script),
            };
            // Chromium reads no rows after a `title`, in the `template` that libraries parse them in.
            if let Some(title) = self
                .ledger
                .head
                .title(true)
                .filter(|title| head.starts_with(title))
                && table_parent(&shell.out.0).is_some()
            {
                self.last_words = head.drain(..title.len()).collect();
            }
            let place = own.spot.content;
            if self.has_stand_in {
                let pieces = [
                    &shell.out.0[..place.start],
                    &head,
                    &shell.out.0[place.end..],
                ];
                shell.out = Html::with_nonces_noted(&pieces, &self.ledger.nonce);
            } else {
                replace(&mut shell.out.0, place, &head);
            }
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
                    .extend((!gap.blocks.is_empty()).then_some(*id));
            }
        }
    }

    fn write_late_parts(&mut self) {
        let filled = std::mem::take(&mut self.parts.filled);
        if self.tail.is_none() {
            return;
        }
        for id in filled {
            if let Some(late) = self.held.remove(&id) {
                self.write_late_part(late);
            }
        }
        while !self.parts.arrivals.is_empty() {
            for id in std::mem::take(&mut self.parts.arrivals) {
                let is_open = |gap: &mut block::Gap| {
                    !gap.blocks.is_empty() && std::mem::take(&mut gap.is_open)
                };
                if self.ledger.gaps.get_mut(&id).is_some_and(is_open)
                    && let Some(block) = self.ledger.take_block(id)
                {
                    self.write_late_part(Late {
                        gap: id,
                        is_last: block.is_last,
                        cursor: Cursor::new(block),
                    });
                }
            }
        }
        if self.ledger.gaps.is_empty() {
            self.finish();
        }
    }

    fn write_late_part(&mut self, mut late: Late) {
        late.cursor.advance(&mut self.ledger);
        match late.cursor.gap() {
            Some(id) => _ = self.held.insert(id, late),
            None => self.send_late_part(late),
        }
    }

    fn finish(&mut self) {
        let (mut script, Ledger { head, reruns, .. }) = (Script::default(), &mut self.ledger);
        head.finish(&mut script, &mut self.parts.composer.marks, reruns);
        self.send_script(script, false);
        let mut reruns = String::new();
        self.ledger.reruns.write(&mut reruns, &self.ledger.nonce);
        if !reruns.is_empty() {
            self.send_batch();
            self.out.0.push_str(&reruns);
        }
        self.batch.step(Step::Finish);
        self.send_batch();
        self.out.0.extend(self.tail.take());
    }

    fn send_late_part(
        &mut self,
        Late {
            gap: id,
            is_last,
            cursor,
        }: Late,
    ) {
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
        let stand_ins = std::mem::take(&mut gap.stand_ins);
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
        for id in stand_ins {
            self.ledger.abandon(id);
            self.held.remove(&id);
        }
        self.open(&cursor.late_gaps);
        self.open(&[id]);
    }
}
