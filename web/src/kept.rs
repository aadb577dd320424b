//! What a widget keeps from one render to the next, by the place in the code that made it.

use std::any::TypeId;
use std::mem::{replace, take};
use std::panic::Location;

use crate::arena::Id;
use crate::context::Position;
use crate::lookup::{Lookup, hash};

/// What tells one kept value from another. Those that it does not tell apart go by their order.
#[derive(PartialEq, Eq)]
pub(crate) struct Identity {
    pub kind: TypeId,
    pub site: &'static Location<'static>,
    pub key: Box<str>,
    /// The tags and branches, and the keys of the elements, around the call.
    around: Position,
}

impl Identity {
    #[track_caller]
    pub fn here(kind: TypeId, key: &str) -> Self {
        Self {
            around: Position::current(),
            kind,
            site: Location::caller(),
            key: key.into(),
        }
    }

    fn hash(&self) -> u32 {
        hash(
            self.site.line() ^ self.around.place ^ self.around.keys as u32,
            self.key.as_bytes(),
        )
    }
}

#[derive(Default)]
pub(crate) struct Kept {
    current: Vec<(Identity, Id)>,
    /// During a render, those of the last one. An id that was found again is `NONE`.
    earlier: Vec<(Identity, Id)>,
    lookup: Lookup,
}

impl Kept {
    pub fn start_render(&mut self) {
        self.earlier = take(&mut self.current);
        self.lookup.clear();
        for (identity, _) in &self.earlier {
            self.lookup.push(identity.hash());
        }
    }

    pub fn take_earlier(&mut self, identity: &Identity) -> Option<Id> {
        let earlier = &mut self.earlier;
        let mut is_it = |at: usize| {
            earlier
                .get(at)
                .is_some_and(|it| it.1 != Id::NONE && it.0 == *identity)
        };
        let found = self.lookup.find(identity.hash(), &mut is_it)?;
        Some(replace(&mut earlier.get_mut(found)?.1, Id::NONE))
    }

    pub fn add(&mut self, identity: Identity, id: Id) {
        self.current.push((identity, id));
    }

    /// Keeps all that a render did not reach, since it failed.
    pub fn keep_the_rest(&mut self) {
        for (identity, id) in self.end_render() {
            self.add(identity, id);
        }
    }

    /// What the render did not ask for.
    pub fn end_render(&mut self) -> Vec<(Identity, Id)> {
        take(&mut self.earlier)
    }
}
