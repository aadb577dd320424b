//! A view with the markup that it last gave, and all that it owns.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use crate::arena::{Id, fetch, fetch_any, free, store};
use crate::browser::{IS_BROWSER, report, request_frame};
use crate::context::{Context, Position};
use crate::kept::{Identity, Kept};
use crate::lookup::mix;
use crate::marker::{self, Marker, WIDGET};
use crate::place::{Markup, Step};
use crate::recovery::attempt;
use crate::{binding, effect, handler, shared};

/// What renders a widget.
pub trait View: Any {
    /// The markup.
    fn render(&self) -> Markup;

    /// Whether it gives what `earlier`, of the same type, gave.
    fn is_same(&self, earlier: &dyn Any) -> bool;
}

pub(crate) struct Widget {
    id: Cell<Id>,
    pub parent: Id,
    /// The mount or the island that it is in.
    pub root: Cell<Id>,
    pub view: RefCell<Rc<dyn View>>,
    markup: RefCell<Markup>,
    is_effect: Cell<bool>,
    is_stale: Cell<bool>,
    /// How many times it has rendered. A state that it read in an earlier render has no claim on it.
    pub renders: Cell<u32>,
    kept: RefCell<Kept>,
    handlers: Cell<Vec<Id>>,
    /// What its handlers and futures have made.
    made_later: RefCell<Vec<Id>>,
}

thread_local! {
    static STALE: RefCell<Vec<Id>> = const { RefCell::new(Vec::new()) };
    /// Until a widget is nested, no markup need be searched, and a program that nests none has no code for it.
    pub(crate) static HAS_NESTED: Cell<bool> = const { Cell::new(false) };
}

impl Widget {
    /// A widget that has yet to render.
    pub fn create(view: Rc<dyn View>, parent: Id, root: Id) -> Rc<Self> {
        let widget = Rc::new(Self {
            id: Cell::default(),
            parent,
            root: Cell::new(root),
            view: RefCell::new(view),
            markup: RefCell::default(),
            is_effect: Cell::new(false),
            is_stale: Cell::new(true),
            renders: Cell::new(0),
            kept: RefCell::default(),
            handlers: Cell::default(),
            made_later: RefCell::default(),
        });
        widget.id.set(store(widget.clone()));
        widget
    }

    /// An effect that runs after the next update of the page.
    pub fn create_effect(view: Rc<dyn View>) -> Id {
        let effect = Self::create(view, Id::NONE, Id::NONE);
        effect.is_effect.set(true);
        effect.is_stale.set(false);
        effect.invalidate();
        effect.id()
    }

    pub fn id(&self) -> Id {
        self.id.get()
    }

    /// The widget whose view is running.
    pub fn rendering() -> Option<Rc<Self>> {
        let context = Context::current();
        context.is_rendering().then(|| fetch(context.widget))?
    }

    /// The widget or the effect that depends on what is read now.
    pub fn tracking() -> Option<Rc<Self>> {
        let context = Context::current();
        context.is_tracking.then(|| fetch(context.widget))?
    }

    /// Has it render in the next frame.
    pub fn invalidate(&self) {
        if IS_BROWSER && !self.is_stale.replace(true) {
            let queue = if self.is_effect.get() {
                &effect::DUE
            } else {
                &STALE
            };
            queue.with_borrow_mut(|stale| stale.push(self.id()));
            request_frame();
        }
    }

    pub fn take_stale() -> Vec<Id> {
        STALE.take()
    }

    pub fn render_if_stale(&self) {
        if !self.is_stale.replace(false) {
            return;
        }
        self.kept.borrow_mut().start_render();
        let view = self.view.borrow().clone();
        let context = self.start_run(self.place());
        let (has_rendered, mut handlers) = handler::made_by(|| {
            attempt(context, &mut || {
                let mut markup = view.render();
                if let Some(resolve) = binding::RESOLVE.get() {
                    resolve(&mut markup);
                }
                self.markup.replace(markup);
            })
        });
        if has_rendered {
            handlers = self.handlers.replace(handlers);
        } else {
            // The last markup stays, and needs its handlers and its widgets.
            self.kept.borrow_mut().keep_the_rest();
        }
        handlers.into_iter().for_each(handler::free);
        self.free_unused();
    }

    pub fn run_as_effect(&self) {
        self.free_made_later();
        self.is_stale.set(false);
        let _entered = self.start_run(0).enter();
        let view = self.view.borrow().clone();
        view.render();
    }

    /// Forgets what the last run read, and gives the context for the next.
    fn start_run(&self, place: u32) -> Context {
        self.renders.update(|count| count.wrapping_add(1));
        Context {
            is_tracking: true,
            position: Position::start_of(place),
            widget: self.id(),
        }
    }

    /// Each widget has places of its own, so its elements go wherever it goes.
    fn place(&self) -> u32 {
        mix((self.id().0 >> 32) as u32, self.id().0 as u32) | 1
    }

    fn free_made_later(&self) {
        self.made_later.take().into_iter().rev().for_each(free);
    }

    /// The last made goes first, so that a hook can still read the states made before it.
    fn free_unused(&self) {
        let _entered = Context::beside(Id::NONE).enter();
        let unused = self.kept.borrow_mut().end_render();
        unused.into_iter().rev().for_each(|(_, id)| free(id));
    }

    /// The value that the last render kept as `identity`, or else what `make` stores.
    pub fn keep(&self, identity: Identity, make: &mut dyn FnMut() -> Id) -> Id {
        let earlier = self.kept.borrow_mut().take_earlier(&identity);
        let id = earlier.unwrap_or_else(|| {
            // It runs once, so what it reads or makes is no part of a render.
            let _entered = Context::beside(self.id()).enter();
            make()
        });
        self.kept.borrow_mut().add(identity, id);
        id
    }

    /// Frees `id` when this widget leaves.
    pub fn own(&self, id: Id) {
        let mut owned = self.made_later.borrow_mut();
        if owned.len() == owned.capacity() {
            owned.retain(|&id| fetch_any(id).is_some());
            let len = owned.len();
            owned.reserve(len);
        }
        owned.push(id);
    }

    pub fn write_to(&self, out: &mut Markup) {
        let stamp = mix(self.place(), self.renders.get());
        write_with_widgets(&self.markup.borrow(), self.place(), stamp, out);
    }
}

impl Drop for Widget {
    fn drop(&mut self) {
        self.kept.get_mut().start_render();
        self.free_unused();
        self.free_made_later();
        self.handlers.take().into_iter().for_each(handler::free);
    }
}

/// Appends `markup`, which starts in `place`, with that of each nested widget instead of its marker.
pub(crate) fn write_with_widgets(markup: &Markup, mut place: u32, stamp: u32, out: &mut Markup) {
    let (text, mut steps) = (&*markup.text, &markup.places.0[..]);
    let (mut from, mut has_nested) = (0, false);
    loop {
        let rest = text.get(from..).unwrap_or_default();
        let next = HAS_NESTED
            .get()
            .then(|| marker::find(WIDGET, rest.as_bytes()));
        let (len, nested) = next.flatten().unwrap_or((rest.len(), Id::NONE));
        has_nested |= nested != Id::NONE;
        let mut at = from;
        loop {
            out.places.0.push(Step {
                at: out.text.len() + at - from,
                place,
                stamp: mix(stamp, at as u32),
                has_nested,
            });
            let Some((step, later)) = steps.split_first().filter(|it| it.0.at < from + len) else {
                break;
            };
            (at, place, steps) = (step.at.max(from), step.place, later);
        }
        out.text.push_str(rest.get(..len).unwrap_or_default());
        if nested == Id::NONE {
            return;
        }
        match fetch::<Widget>(nested) {
            Some(widget) => widget.write_to(out),
            None => report(
                "fusion: a widget is left out:",
                "its markup was kept after the view that made it had dropped it",
            ),
        }
        from += len + marker::LEN;
    }
}

/// The markup for a widget inside another: a marker, which is filled in when the page is updated.
/// Outside a browser or outside any view, it is the widget's markup as of now.
#[track_caller]
pub fn nested(view: Rc<dyn View>, key: &str) -> String {
    let Some(parent) = Widget::rendering().filter(|_| IS_BROWSER) else {
        if IS_BROWSER {
            report(
                "fusion: a widget outside `mount` does not update:",
                std::panic::Location::caller().file(),
            );
        }
        return render_once(view);
    };
    let identity = Identity::here((&*view as &dyn Any).type_id(), key);
    let id = parent.keep(identity, &mut || {
        Widget::create(view.clone(), parent.id(), parent.root.get()).id()
    });
    if let Some(widget) = fetch::<Widget>(id) {
        let earlier = widget.view.replace(view.clone());
        if !widget.is_stale.get() && !view.is_same(&*earlier) {
            widget.is_stale.set(true);
        }
        widget.render_if_stale();
    }
    HAS_NESTED.set(true);
    Marker::new(WIDGET, id).as_str().to_owned()
}

/// Whether a view is running.
#[must_use]
pub fn is_rendering() -> bool {
    Context::current().is_rendering()
}

/// The markup of a widget that is then freed.
pub fn render_once(view: Rc<dyn View>) -> String {
    /// Frees the widget even if its view panics, which a server survives.
    struct Freed(Id);

    impl Drop for Freed {
        fn drop(&mut self) {
            free(self.0);
            shared::end_of_render();
        }
    }

    let widget = Widget::create(view, Id::NONE, Id::NONE);
    let _freed = Freed(widget.id());
    widget.render_if_stale();
    let mut markup = Markup::default();
    widget.write_to(&mut markup);
    markup.text
}

/// Stores what `make` gives for the widget that is running: in its view, only the first time.
#[track_caller]
pub(crate) fn hook<T: 'static>(key: &str, make: impl FnOnce() -> T) -> Id {
    let identity = Identity::here(std::any::TypeId::of::<T>(), key);
    let mut make = Some(make);
    hook_any(identity, &mut || {
        make.take().map_or(Id::NONE, |make| store(Rc::new(make())))
    })
}

pub(crate) fn hook_any(identity: Identity, make: &mut dyn FnMut() -> Id) -> Id {
    if let Some(widget) = Widget::rendering() {
        return widget.keep(identity, make);
    }
    let id = make();
    match fetch::<Widget>(Context::current().widget) {
        Some(widget) => widget.own(id),
        None if IS_BROWSER => {}
        None => keep_for_a_while(id),
    }
    id
}

/// A server renders without end, so what no widget owns cannot be kept for good.
fn keep_for_a_while(id: Id) {
    const MOST: usize = 4096;
    thread_local! {
        static LATEST: RefCell<std::collections::VecDeque<Id>> = RefCell::default();
    }
    let oldest = LATEST.with_borrow_mut(|latest| {
        latest.push_back(id);
        (latest.len() > MOST).then(|| latest.pop_front())?
    });
    oldest.into_iter().for_each(free);
}
