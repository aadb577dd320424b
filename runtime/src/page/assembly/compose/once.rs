//! Which place of a key gets the content of its `Once`: the first in the page, whenever that comes.

use super::{Open, Reader};
use crate::page::assembly::block::{Delivery, Position, Segment};
use crate::page::assembly::script::{Mark, Step};
use crate::page::marker::secret_hash;

pub(super) struct Claim {
    position: Position,
    /// Where the browser has the content, and the hash of that, if a script can still move it.
    sent: Option<(Mark, u64)>,
}

impl Reader<'_> {
    pub(super) fn once(&mut self, key: u64, index: usize, content: &str) -> Option<Open> {
        let position = self.position(index);
        let earlier = self.composer.claims.get(&key);
        if earlier.is_some_and(|claim| claim.position < position) {
            return None;
        }
        if self.composer.delivery != Delivery::AsReady {
            self.composer.claims.insert(
                key,
                Claim {
                    position,
                    sent: None,
                },
            );
            let start = self.segments().len();
            self.push(Segment::Once { key, length: 0 });
            return Some(Open::Once(start));
        }
        // This comes before the content that the browser has, which must now move or go.
        let sent = match earlier {
            Some(claim) => Some(claim.sent?),
            None => None,
        };
        let hash = secret_hash(content);
        let mark = self.can_mark(index).then(|| self.open_mark(index));
        if let (Some(here), Some((there, sent_hash))) = (mark, sent)
            && sent_hash == hash
        {
            self.push_text(|out| here.close(out));
            self.script.step(Step::Move(there, here));
            self.script.step(Step::Release(here));
            self.composer.claims.insert(key, Claim { position, sent });
            return None;
        }
        if let Some((there, _)) = sent {
            self.script.step(Step::Remove(there));
        }
        let sent = mark.map(|mark| (mark, hash));
        self.composer.claims.insert(key, Claim { position, sent });
        Some(mark.map_or(Open::Nothing, Open::MarkedOnce))
    }
}
