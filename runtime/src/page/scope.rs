//! Which page, and which context, the code on this thread is running for.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::marker::Salt;
use super::provided::Provided;
use super::work::Work;

thread_local! {
    static CURRENT: RefCell<Scope> = const {
        RefCell::new(Scope { is_in_page: false, page: None, provided: Provided::NOTHING })
    };
}

#[derive(Clone, Default)]
pub(super) struct Scope {
    pub is_in_page: bool,
    /// It is made when it is first needed, which for a plain template is never.
    pub page: Option<Arc<Shared>>,
    pub provided: Provided,
}

impl Scope {
    pub fn current() -> Self {
        with_page(|_| ());
        (CURRENT.try_with(|current| current.borrow().clone())).unwrap_or_default()
    }

    /// Makes this the current scope while `code` runs, and no longer, even if that panics.
    #[inline]
    pub fn enter<T>(&mut self, code: impl FnOnce() -> T) -> T {
        struct Entered<'a>(&'a mut Scope);

        impl Drop for Entered<'_> {
            #[inline]
            fn drop(&mut self) {
                self.0.swap_with_current();
            }
        }

        self.swap_with_current();
        let _entered = Entered(self);
        code()
    }

    #[inline]
    fn swap_with_current(&mut self) {
        _ = CURRENT.try_with(|current| std::mem::swap(self, &mut current.borrow_mut()));
    }
}

/// Calls `action` with the current page, if there is one. It must not run the program's code.
#[inline]
pub(super) fn with_page<T>(action: impl FnOnce(&Arc<Shared>) -> T) -> Option<T> {
    let in_scope =
        |scope: &mut Scope| (scope.is_in_page).then(|| action(scope.page.get_or_insert_default()));
    CURRENT
        .try_with(|current| in_scope(&mut current.borrow_mut()))
        .ok()?
}

/// Calls `action` with the current page's nonce, if there is one.
#[inline]
pub(super) fn with_nonce<T>(action: impl FnOnce(&str) -> T) -> Option<T> {
    let in_scope = |scope: &Scope| scope.page.as_ref()?.nonce.as_deref().map(action);
    CURRENT
        .try_with(|current| in_scope(&current.borrow()))
        .ok()?
}

/// The values that are provided here.
pub(super) fn provided() -> Provided {
    (CURRENT.try_with(|current| current.borrow().provided.clone())).unwrap_or_default()
}

/// What the templates of one page share with it.
#[derive(Default)]
pub(super) struct Shared {
    pub nonce: Option<String>,
    /// The name of the one fragment that is wanted.
    pub fragment: Option<String>,
    pub salt: OnceLock<Salt>,
    pub registry: Mutex<Registry>,
}

#[derive(Default)]
pub(super) struct Registry {
    /// The parts that have been rendered but not started, by their numbers.
    pub waiting: BTreeMap<u64, Work>,
    pub part_count: u64,
    /// The fragments that were not the wanted one, for the message if that is missing.
    pub other_fragments: BTreeSet<String>,
    /// Whether the page is gone, so that nothing will start a part.
    pub is_closed: bool,
}

impl Shared {
    pub fn salt(&self) -> &Salt {
        self.salt.get_or_init(Salt::new)
    }

    pub fn registry(&self) -> MutexGuard<'_, Registry> {
        self.registry.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Drops the parts that never started. They may hold this page, which would then stay for ever.
    pub fn close(&self) {
        let mut registry = self.registry();
        registry.is_closed = true;
        let waiting = std::mem::take(&mut registry.waiting);
        drop(registry);
        drop(waiting);
    }
}
