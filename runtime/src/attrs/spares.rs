//! Empty stores, kept by each thread so that a warm render does not allocate.

use std::cell::Cell;
use std::mem::{ManuallyDrop, forget, replace};

use super::store::Store;

/// How many empty stores a thread keeps, and how many bytes each may have held.
const MOST_SPARES: usize = 8;
const MOST_BYTES: usize = 4096;

thread_local! {
    /// The top of the free list.
    static SPARE: Cell<Option<Box<Store>>> = const { Cell::new(None) };
}

/// A store's link in the free list.
#[derive(Clone, Default)]
pub(super) struct Link {
    next: Option<Box<Store>>,
    /// How many entries follow.
    height: usize,
}

/// A store that becomes a spare when it is dropped, or none.
#[derive(Clone, Default)]
#[repr(transparent)]
pub(super) struct PooledStore(pub(super) ManuallyDrop<Option<Box<Store>>>);

impl PooledStore {
    /// The store, which is made if there is none.
    #[inline(always)]
    pub(super) fn made(&mut self) -> &mut Store {
        // An assignment would drop what was there, by a call that takes the address.
        if self.0.is_none() {
            forget(self.0.replace(obtain()));
        }
        self.0.as_mut().expect("it has just been put there")
    }
}

impl Drop for PooledStore {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(store) = self.0.take() {
            recycle(store);
        }
    }
}

/// An empty store, which is a spare one if the thread has any.
#[inline(always)]
fn obtain() -> Box<Store> {
    #[cold]
    #[inline(never)]
    extern "C" fn allocate() -> Box<Store> {
        Box::default()
    }

    let spare = SPARE.try_with(
        #[inline(always)]
        |top| {
            let mut store = top.take()?;
            forget(top.replace(store.link.next.take()));
            Some(store)
        },
    );
    match spare {
        Ok(Some(store)) => store,
        _ => allocate(),
    }
}

/// Keeps `store` as a spare, or else drops it.
#[inline(never)]
extern "C" fn recycle(mut store: Box<Store>) {
    if store.clear() > MOST_BYTES {
        return;
    }
    _ = SPARE.try_with(|top| {
        let next = top.take();
        store.link.height = next.as_ref().map_or(0, |next| next.link.height + 1);
        // Both places are empty, so there is nothing to drop.
        if store.link.height < MOST_SPARES {
            forget(replace(&mut store.link.next, next));
            forget(top.replace(Some(store)));
        } else {
            forget(top.replace(next));
        }
    });
}
