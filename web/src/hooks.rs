//! Futures, streams, listeners and last words, which end with their widget.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::rc::{Rc, Weak};
use std::task::{Poll, Waker};

use futures_core::Stream;
use wasm_bindgen::prelude::*;
use web_sys::{Event, EventTarget};

use crate::State;
use crate::arena::{Id, fetch, free};
use crate::browser::IS_BROWSER;
use crate::context::Context;
use crate::handler::Action;
use crate::widget::hook;

struct LastWords(Cell<Option<Box<dyn FnOnce()>>>);

impl Drop for LastWords {
    fn drop(&mut self) {
        if let Some(action) = self.0.take() {
            action();
        }
    }
}

/// Runs `action` when the widget leaves the page, or when its view no longer comes past this call.
///
/// The states made before this call can still be read then. On a server it never runs.
#[track_caller]
pub fn on_leave(action: impl FnOnce() + 'static) {
    if IS_BROWSER && let Some(words) = fetch::<LastWords>(hook("", || LastWords(Cell::new(None)))) {
        words.0.set(Some(Box::new(action)));
    }
}

struct Task {
    future: RefCell<Pin<Box<dyn Future<Output = ()>>>>,
    waker: Cell<Option<Waker>>,
}

impl Drop for Task {
    fn drop(&mut self) {
        // The executor then finds the task gone, and frees what it holds.
        if let Some(waker) = self.waker.take() {
            waker.wake();
        }
    }
}

/// Runs `future` until it ends or its widget leaves.
///
/// In a view it starts once, after the first render is on the page. On a server it never runs.
#[track_caller]
pub fn spawn(future: impl Future<Output = ()> + 'static) {
    if !IS_BROWSER {
        return;
    }
    let mut is_new = false;
    let id = hook("", || {
        is_new = true;
        Task {
            future: RefCell::new(Box::pin(future)),
            waker: Cell::new(None),
        }
    });
    if is_new && let Some(task) = fetch::<Task>(id) {
        run(Rc::downgrade(&task), id, Context::current().widget);
    }
}

fn run(task: Weak<Task>, id: Id, widget: Id) {
    js_sys::futures::spawn_local(poll_fn(move |context| {
        let Some(task) = task.upgrade() else {
            return Poll::Ready(());
        };
        task.waker.set(Some(context.waker().clone()));
        let _entered = Context::beside(widget).enter();
        let outcome = task.future.borrow_mut().as_mut().poll(context);
        if outcome.is_ready() {
            task.waker.take();
            free(id);
        }
        outcome
    }));
}

/// A state that is `None` until `future` gives its value. It runs as by [`spawn`].
#[track_caller]
pub fn load<T: 'static>(future: impl Future<Output = T> + 'static) -> State<Option<T>> {
    let state = State::new(None);
    spawn(async move { state.set(Some(future.await)) });
    state
}

/// A state that gains each item of `stream` as it comes. It runs as by [`spawn`].
#[track_caller]
pub fn rows<T: 'static>(stream: impl Stream<Item = T> + 'static) -> State<Vec<T>> {
    let state = State::new(Vec::new());
    spawn(async move {
        let mut stream = pin!(stream);
        while let Some(row) = poll_fn(|context| stream.as_mut().poll_next(context)).await {
            state.update(|rows| rows.push(row));
        }
    });
    state
}

struct Listener {
    target: EventTarget,
    event: Box<str>,
    action: Rc<Cell<Option<Action>>>,
    closure: Closure<dyn Fn(Event)>,
}

impl Drop for Listener {
    fn drop(&mut self) {
        let function = self.closure.as_ref().unchecked_ref();
        _ = self
            .target
            .remove_event_listener_with_callback(&self.event, function);
    }
}

/// Listens on `target`: in a widget until that leaves, and elsewhere for as long as `target` lasts.
#[track_caller]
pub fn listen(target: &EventTarget, event: &str, action: Action) {
    let widget = Context::current().widget;
    let latest = Rc::new(Cell::new(None::<Action>));
    let attach = || {
        let latest = latest.clone();
        let closure = Closure::<dyn Fn(Event)>::new(move |event| {
            if let Some(mut action) = latest.take() {
                let _entered = Context::beside(widget).enter();
                action(event);
                latest.set(latest.take().or(Some(action)));
            }
        });
        _ = target.add_event_listener_with_callback(event, closure.as_ref().unchecked_ref());
        closure
    };
    if widget == Id::NONE {
        latest.set(Some(action));
        return drop(attach().into_js_value());
    }
    let id = hook(event, || Listener {
        target: target.clone(),
        event: event.into(),
        action: latest.clone(),
        closure: attach(),
    });
    if let Some(listener) = fetch::<Listener>(id) {
        listener.action.set(Some(action));
    }
}
