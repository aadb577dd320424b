//! What generated code calls to write a message, as markup or as a string.

use std::borrow::BorrowMut;
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ops::Range;

use super::message::{Count, Message};
use super::plan::{Move, Plan, Turn};
use crate::buffer::{Tail, cold_path, detached, push_short};
use crate::outlet::{Mode, Outlet, outlet_writes};
use crate::text::Text;
use crate::{Builder, Html, Render};

/// There, all markup has its places.
const IS_BROWSER: bool = cfg!(target_arch = "wasm32");

/// How far a message has come.
pub struct Progress {
    next: &'static Turn,
    is_singular: bool,
    /// Where the piece that is being written starts.
    start: usize,
    /// A plan that moves only one piece needs no clipboard, if that is short.
    tail: Tail,
    /// Only a translation with another order than the source's has any.
    clipboard: ManuallyDrop<Option<Box<Clipboard>>>,
}

/// One test, and a call that cannot unwind, so that a template can keep its buffer in registers.
impl Drop for Progress {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        extern "C" fn release(mut clipboard: Box<Clipboard>) {
            if clipboard.text.capacity() <= SPARE_BYTES {
                clipboard.marks.clear();
                clipboard.pieces.clear();
                clipboard.markup.clear();
                clipboard.text.clear();
                _ = SPARE.try_with(|spare| spare.set(Some(clipboard)));
            }
        }

        if let Some(clipboard) = self.clipboard.take() {
            release(clipboard);
        }
    }
}

#[derive(Default)]
struct Clipboard {
    marks: Vec<usize>,
    /// The text of the pieces that have been cut, and where each is in it.
    text: String,
    pieces: Vec<Range<usize>>,
    /// By their indices, those that have more than text, such as the notes that a page needs.
    markup: Vec<(usize, Html)>,
}

/// A thread keeps a clipboard with room for up to this much, so that a warm render does not allocate.
const SPARE_BYTES: usize = 4 << 10;

thread_local! {
    static SPARE: Cell<Option<Box<Clipboard>>> = const { Cell::new(None) };
}

impl Progress {
    /// Whether the translation is written from the pieces of the source's singular.
    #[inline(always)]
    pub fn is_singular(&mut self) -> bool {
        self.is_singular
    }

    /// Whether it is written from those of the plural.
    #[inline(always)]
    pub fn is_plural(&mut self) -> bool {
        !self.is_singular
    }
}

trait Writer: Default {
    fn string(&mut self) -> &mut String;

    /// The same, to write the template's own text to.
    #[inline(always)]
    fn for_constants(&mut self) -> &mut String {
        self.string()
    }

    /// Whether there is no more than text to what was written from `start` on.
    #[inline(always)]
    fn is_text_from(&self, _start: usize) -> bool {
        true
    }

    /// Takes out what was written from `start` on, if there is more to that than its text.
    fn cut_markup(&mut self, _start: usize) -> Option<Html> {
        None
    }

    fn paste_markup(&mut self, _piece: &Html) {}

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start(&mut self, plan: &'static Plan) -> Progress {
        plan.first.push_to(self.for_constants());
        Progress {
            next: plan.later,
            is_singular: plan.is_singular,
            start: self.string().len(),
            tail: Tail::none(),
            clipboard: ManuallyDrop::new(None),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_on(&mut self, progress: &mut Progress) {
        let turn = progress.next;
        progress.next = turn.next;
        if turn.has_moves {
            cold_path();
            let Progress { tail, start, .. } = progress;
            if tail.is_some() {
                if tail.try_push_in(&turn.frame, self.string()) {
                    *start = self.string().len();
                    return;
                }
            } else if turn.may_take_tail
                && self.is_text_from(*start)
                && tail.try_take(self.string(), *start)
            {
                return;
            }
            cold_path();
            if let [Move::Join] = turn.moves {
                return turn.text.push_to(self.for_constants());
            }
            let (start, tail, clipboard) = (*start, *tail, progress.clipboard.take());
            progress.clipboard = ManuallyDrop::new(Some(detached(self, |this| {
                this.make(turn, start, &tail, clipboard)
            })));
        }
        turn.text.push_to(self.for_constants());
        progress.start = self.string().len();
    }

    #[cold]
    #[inline(never)]
    extern "C" fn make(
        &mut self,
        turn: &Turn,
        start: usize,
        tail: &Tail,
        clipboard: Option<Box<Clipboard>>,
    ) -> Box<Clipboard> {
        let spare = || SPARE.try_with(Cell::take).ok().flatten();
        let mut clipboard = clipboard.or_else(spare).unwrap_or_default();
        for each in turn.moves {
            match each {
                Move::Write(text) => text.push_to(self.for_constants()),
                Move::Cut => self.cut(start, &mut clipboard),
                Move::Mark => clipboard.marks.push(start),
                Move::CutMarked => self.cut(clipboard.marks.pop().unwrap_or(start), &mut clipboard),
                Move::Join => {}
                Move::Paste(index) => match clipboard.markup.iter().find(|it| it.0 == *index) {
                    Some((_, html)) => self.paste_markup(html),
                    None => {
                        let kept = || &clipboard.text[clipboard.pieces[*index].clone()];
                        push_short(self.string(), tail.as_str().unwrap_or_else(kept));
                    }
                },
            }
        }
        clipboard
    }

    #[inline(always)]
    fn cut(&mut self, start: usize, clipboard: &mut Clipboard) {
        let first = clipboard.text.len();
        if let Some(html) = self.cut_markup(start) {
            clipboard.markup.push((clipboard.pieces.len(), html));
        } else {
            push_short(&mut clipboard.text, &self.string()[start..]);
            self.string().truncate(start);
        }
        clipboard.pieces.push(first..clipboard.text.len());
    }
}

impl Writer for Builder {
    #[inline(always)]
    fn string(&mut self) -> &mut String {
        &mut self.buffer
    }

    #[inline(always)]
    fn for_constants(&mut self) -> &mut String {
        self.note_place();
        &mut self.buffer
    }

    #[inline(always)]
    fn is_text_from(&self, start: usize) -> bool {
        !IS_BROWSER && self.notes.are_before(start)
    }

    #[inline]
    fn cut_markup(&mut self, start: usize) -> Option<Html> {
        (!self.is_text_from(start)).then(|| self.split_off(start))
    }

    fn paste_markup(&mut self, piece: &Html) {
        self.text(piece);
    }
}

impl Writer for Text {
    #[inline(always)]
    fn string(&mut self) -> &mut String {
        &mut self.0
    }
}

macro_rules! write_messages_to {
    ($($writer:ty)*) => {$(
        #[doc(hidden)]
        impl $writer {
            /// Starts `message`, and writes its translation up to the first piece.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn message(&mut self, message: &'static Message) -> Progress {
                self.start(&message.translation().one)
            }

            /// The same, in the form for `count`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn plural(&mut self, message: &'static Message, count: Count) -> Progress {
                self.start(message.plan_for(count))
            }

            /// Goes on after a piece, or at the start of a component's content.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn next_piece(&mut self, progress: &mut Progress) {
                self.go_on(progress);
            }
        }
    )*};
}
write_messages_to!(Builder Text);

#[doc(hidden)]
impl Builder {
    /// Appends a hole and goes on. A short string that comes later in the translation is only held.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text_piece(&mut self, value: impl Render, progress: &mut Progress) {
        if !IS_BROWSER
            && let Some(text) = value.__text()
            && progress.next.may_take_tail
        {
            cold_path();
            if self.position() == progress.start && progress.tail.try_hold(text) {
                progress.next = progress.next.next;
                return;
            }
        }
        self.text(value);
        self.go_on(progress);
    }
}

outlet_writes! {
    text_piece(value: impl Render, progress: &mut Progress);
    next_piece(progress: &mut Progress);
}

#[cfg(test)]
mod tests;
