//! Closures in handler attributes, and the bindings that lead from an element to one.
//!
//! Each render makes new closures. An element whose markup is unchanged keeps its binding, and the
//! binding is pointed at the new closure, so the page is not touched.

use std::cell::RefCell;
use std::mem::replace;

use web_sys::Event;

use crate::arena::{Arena, Id};
use crate::context::Context;
use crate::marker::{HANDLER, Marker};
use crate::recovery::attempt;

/// The closure of a handler.
pub type Action = Box<dyn FnMut(Event)>;

struct Handler {
    /// `None` while it runs.
    action: Option<Action>,
    widget: Id,
    /// How many bindings were made for it, less those that the browser has collected, and one more if a view owns it.
    uses: usize,
}

struct Handlers {
    all: Arena<Handler>,
    bindings: Arena<Id>,
    /// Those that the view now running has made.
    of_views: Vec<Id>,
}

thread_local! {
    static HANDLERS: RefCell<Handlers> = const {
        RefCell::new(Handlers { all: Arena::new(), bindings: Arena::new(), of_views: Vec::new() })
    };
}

/// Keeps `action`, and gives the attribute's value that stands for it.
#[must_use]
pub fn register(action: Action) -> Marker {
    let (action, context) = (Some(action), Context::current());
    HANDLERS.with_borrow_mut(|handlers| {
        let id = handlers.all.insert(Handler {
            action,
            widget: context.widget,
            uses: context.is_rendering().into(),
        });
        if context.is_rendering() {
            handlers.of_views.push(id);
        }
        Marker::new(HANDLER, id)
    })
}

/// Runs `view`, and gives its result and the handlers that it made.
pub(crate) fn made_by(view: impl FnOnce() -> bool) -> (bool, Vec<Id>) {
    let swap = |ids| HANDLERS.with_borrow_mut(|handlers| replace(&mut handlers.of_views, ids));
    let outer = swap(Vec::new());
    (view(), swap(outer))
}

pub(crate) fn free(id: Id) {
    drop(HANDLERS.try_with(|handlers| handlers.borrow_mut().all.remove(id)));
}

pub(crate) fn bind(handler: Id) -> Id {
    HANDLERS.with_borrow_mut(|handlers| {
        if let Some(handler) = handlers.all.get(handler) {
            handler.uses += 1;
        }
        handlers.bindings.insert(handler)
    })
}

pub(crate) fn rebind(binding: Id, handler: Id) {
    HANDLERS.with_borrow_mut(|handlers| handlers.bindings.get(binding).map(|it| *it = handler));
}

/// Gives the handler that it led to.
pub(crate) fn unbind(binding: Id) -> Option<Id> {
    HANDLERS
        .try_with(|handlers| handlers.borrow_mut().bindings.remove(binding))
        .ok()?
}

/// Frees the binding of an element that the browser has collected, and a handler that no view owns.
pub(crate) fn release_loose(binding: Id) {
    let Some(id) = unbind(binding) else { return };
    let is_loose = HANDLERS.with_borrow_mut(|handlers| {
        handlers.all.get(id).is_some_and(|handler| {
            handler.uses -= 1;
            handler.uses == 0
        })
    });
    if is_loose {
        free(id);
    }
}

/// Runs `action` for `widget`. A panic ends only this call.
pub(crate) fn run(action: &mut Action, widget: Id, event: Event) {
    let mut event = Some(event);
    attempt(Context::beside(widget), &mut || {
        if let Some(event) = event.take() {
            action(event);
        }
    });
}

/// Runs the handler of `binding`, and says whether there is one.
pub(crate) fn dispatch(binding: Id, event: Event) -> bool {
    let found = HANDLERS.with_borrow_mut(|handlers| {
        let id = *handlers.bindings.get(binding)?;
        let handler = handlers.all.get(id)?;
        Some((id, handler.action.take(), handler.widget))
    });
    let Some((id, mut action, widget)) = found else {
        return false;
    };
    if let Some(found) = &mut action {
        run(found, widget, event);
        HANDLERS
            .with_borrow_mut(|handlers| handlers.all.get(id).map(|it| it.action = action.take()));
    }
    true
}
