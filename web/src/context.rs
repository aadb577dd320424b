//! Which widget the running code belongs to.

use std::cell::Cell;

use crate::arena::Id;

#[derive(Clone, Copy)]
pub(crate) struct Context {
    /// `NONE` outside any widget.
    pub widget: Id,
    /// Whether this is its view, and not a handler or a future of it.
    pub is_rendering: bool,
}

thread_local! {
    static CURRENT: Cell<Context> = const { Cell::new(Context::beside(Id::NONE)) };
}

impl Context {
    /// The context of a handler or a future of `widget`.
    pub const fn beside(widget: Id) -> Self {
        Self {
            widget,
            is_rendering: false,
        }
    }

    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Makes this the context until the guard is dropped.
    pub fn enter(self) -> Entered {
        Entered(CURRENT.replace(self))
    }
}

pub(crate) struct Entered(Context);

impl Drop for Entered {
    fn drop(&mut self) {
        CURRENT.set(self.0);
    }
}
