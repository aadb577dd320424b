//! Values behind ids that can be copied, written in markup and handed to JavaScript.

use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

const SLOT_BITS: u32 = 24;
const GENERATION_BITS: u32 = 26;

/// A slot and its generation, so that an id never leads to a later value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Id(pub(crate) u64);

impl Id {
    /// Leads to nothing.
    pub(crate) const NONE: Self = Self(0);

    pub(crate) fn from_js(number: f64) -> Self {
        Self(number as u64)
    }

    pub(crate) fn to_js(self) -> f64 {
        self.0 as f64
    }

    fn slot(self) -> usize {
        (self.0 & ((1 << SLOT_BITS) - 1)) as usize
    }
}

pub(crate) struct Arena<T> {
    slots: Vec<(Id, Option<T>)>,
    free: Vec<Id>,
}

impl<T> Arena<T> {
    pub const fn new() -> Self {
        Self {
            slots: Vec::new(),
            free: Vec::new(),
        }
    }

    pub fn insert(&mut self, value: T) -> Id {
        let last = self.free.pop().unwrap_or(Id(self.slots.len() as u64));
        let id = Id(last.0 + (1 << SLOT_BITS));
        match self.slots.get_mut(id.slot()) {
            Some(slot) => *slot = (id, Some(value)),
            None => self.slots.push((id, Some(value))),
        }
        id
    }

    pub fn get(&mut self, id: Id) -> Option<&mut T> {
        self.slot(id)?.as_mut()
    }

    pub fn remove(&mut self, id: Id) -> Option<T> {
        let value = self.slot(id)?.take()?;
        // A slot that has used up its generations is retired.
        if id.0 >> SLOT_BITS < (1 << GENERATION_BITS) - 1 {
            self.free.push(id);
        }
        Some(value)
    }

    fn slot(&mut self, id: Id) -> Option<&mut Option<T>> {
        let (current, value) = self.slots.get_mut(id.slot())?;
        (*current == id).then_some(value)
    }
}

thread_local! {
    /// States, widgets, roots and hooks.
    static VALUES: RefCell<Arena<Rc<dyn Any>>> = const { RefCell::new(Arena::new()) };
}

pub(crate) fn store(value: Rc<dyn Any>) -> Id {
    VALUES.with_borrow_mut(|values| values.insert(value))
}

pub(crate) fn fetch<T: 'static>(id: Id) -> Option<Rc<T>> {
    fetch_any(id)?.downcast().ok()
}

pub(crate) fn fetch_any(id: Id) -> Option<Rc<dyn Any>> {
    VALUES
        .try_with(|values| values.borrow_mut().get(id).cloned())
        .ok()?
}

pub(crate) fn free(id: Id) {
    // Its destructor may free others, so it runs after the borrow.
    drop(VALUES.try_with(|values| values.borrow_mut().remove(id)));
}

#[test]
fn a_freed_id_does_not_lead_to_the_next_value_of_its_slot() {
    let mut arena = Arena::new();
    let first = arena.insert('a');
    assert_eq!(arena.remove(first), Some('a'));
    let second = arena.insert('b');
    assert_eq!(first.slot(), second.slot());
    assert_eq!(arena.get(first), None);
    assert_eq!(arena.get(Id::NONE), None);
    assert_eq!(arena.get(Id::from_js(second.to_js())), Some(&mut 'b'));
}
