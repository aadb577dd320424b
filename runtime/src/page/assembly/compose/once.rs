//! Which place of a key gets the content of its `Once`: the first in the page, whenever that comes.

use std::collections::HashMap;

use super::{Open, Reader};
use crate::page::assembly::block::{Delivery, Position, Segment};
use crate::page::assembly::script::{Mark, Script, Step};
use crate::page::markup::Tree;
use crate::page::notes::secret_hash;

#[derive(Default)]
pub(in crate::page::assembly) struct Claims {
    /// For each key, its first place so far.
    by_key: HashMap<u64, Claim>,
    /// The marks whose blocks still wait for a gap, and whether each has lost its key meanwhile.
    unsent: HashMap<Mark, bool>,
}

struct Claim {
    position: Position,
    /// `None` where no script can move it.
    content: Option<Content>,
}

#[derive(Clone, Copy)]
struct Content {
    mark: Mark,
    hash: u64,
    /// The mark of the place that it was written in, or last told to move to.
    place: Mark,
}

impl Claims {
    /// Notes that `script` is being sent, and has it remove what has lost its key.
    pub fn send(&mut self, script: &mut Script) {
        for index in 0..script.marks().len() {
            let mark = script.marks()[index];
            if self.unsent.remove(&mark) == Some(true) {
                script.step(Step::Remove(mark));
            }
        }
    }
}

impl Reader<'_> {
    pub(super) fn once(&mut self, key: u64, index: usize, markup: &str) -> Option<Open> {
        let position = self.position(index);
        let rival = self.composer.claims.by_key.get(&key);
        if rival.is_some_and(|claim| claim.position < position) {
            return None;
        }
        let spends = self.place(index).tree != Tree::Inert;
        if !spends {
            return Some(self.once_in_order(key, spends));
        }
        let (content, open) = if self.composer.delivery == Delivery::AsReady {
            let rival = match rival {
                Some(claim) => Some(claim.content?),
                None => None,
            };
            self.take_over(rival, index, secret_hash(markup))
        } else {
            (None, Some(self.once_in_order(key, spends)))
        };
        let claim = Claim { position, content };
        self.composer.claims.by_key.insert(key, claim);
        open
    }

    fn once_in_order(&mut self, key: u64, spends: bool) -> Open {
        let start = self.segments().len();
        self.push(Segment::Once {
            key,
            length: 0,
            spends,
        });
        Open::Once(start)
    }

    /// Moves the `rival` content here if it is the same, so that its scripts run once, or else
    /// removes it and writes this.
    fn take_over(
        &mut self,
        rival: Option<Content>,
        index: usize,
        hash: u64,
    ) -> (Option<Content>, Option<Open>) {
        let here = self.can_mark(index).then(|| self.open_mark(index));
        let unsent = &mut self.composer.claims.unsent;
        unsent.extend(here.map(|mark| (mark, false)));
        if let Some(rival) = rival {
            let is_settled =
                !unsent.contains_key(&rival.place) || self.script.marks().contains(&rival.place);
            if let Some(place) = here.filter(|_| is_settled && rival.hash == hash) {
                self.push_text(|out| place.close(out));
                self.script.step(Step::Move(rival.mark, place));
                self.script.step(Step::Release(place));
                return (Some(Content { place, ..rival }), None);
            }
            match unsent.get_mut(&rival.mark) {
                Some(has_lost) => *has_lost = true,
                None => self.script.step(Step::Remove(rival.mark)),
            }
        }
        let content = here.map(|mark| Content {
            mark,
            hash,
            place: mark,
        });
        (content, Some(here.map_or(Open::Nothing, Open::MarkedOnce)))
    }
}
