//! Which widget the running code belongs to, and where in its templates that code is.

use std::cell::Cell;

use crate::arena::Id;

#[derive(Clone, Copy)]
pub(crate) struct Context {
    /// `NONE` outside any widget.
    pub widget: Id,
    /// Whether the widget runs again when a state that is read now changes.
    pub is_tracking: bool,
    pub position: Position,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Position {
    /// A hash of the widget, and of the templates, branches and tags that are open. It is 0 outside a view.
    pub place: u32,
    /// A hash of the keys of the open elements.
    pub keys: u64,
}

// Apart, since each template, branch and tag changes only the position.
thread_local! {
    static WIDGET: Cell<Id> = const { Cell::new(Id::NONE) };
    static IS_TRACKING: Cell<bool> = const { Cell::new(false) };
    static POSITION: Cell<Position> = const { Cell::new(Position::start_of(0)) };
}

impl Position {
    pub const fn start_of(place: u32) -> Self {
        Self { place, keys: 0 }
    }

    pub fn current() -> Self {
        POSITION.get()
    }

    pub fn make_current(self) {
        POSITION.set(self);
    }

    pub fn is_in_view(self) -> bool {
        self.place != 0
    }
}

impl Context {
    /// The context of a handler or a future of `widget`.
    pub const fn beside(widget: Id) -> Self {
        Self {
            widget,
            is_tracking: false,
            position: Position::start_of(0),
        }
    }

    pub fn current() -> Self {
        Self {
            widget: WIDGET.get(),
            is_tracking: IS_TRACKING.get(),
            position: Position::current(),
        }
    }

    pub fn is_rendering(self) -> bool {
        self.position.is_in_view()
    }

    /// Makes this the context until the guard is dropped.
    pub fn enter(self) -> Entered {
        let outer = Self::current();
        self.make_current();
        Entered(outer)
    }

    fn make_current(self) {
        WIDGET.set(self.widget);
        IS_TRACKING.set(self.is_tracking);
        self.position.make_current();
    }
}

/// Puts the outer context back when it is dropped.
pub(crate) struct Entered(Context);

impl Drop for Entered {
    fn drop(&mut self) {
        self.0.make_current();
    }
}
