//! Where a tree of widgets meets the page.

use std::cell::Cell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;
use web_sys::{Element, Node};

use crate::arena::{Id, fetch, free, store};
use crate::browser::{self, Fresh, callback, report};
use crate::context::Context;
use crate::effect::AFTER_SHOW;
use crate::outline::{KeyedOutline, Page, Patch};
use crate::place::Markup;
use crate::recovery::attempt;
use crate::widget::{View, Widget, write_with_widgets};

struct Root {
    widget: Id,
    /// The element, or the comment that starts an island.
    host: Node,
    /// The comment that ends an island.
    end: Option<Node>,
    shown: Cell<KeyedOutline>,
    is_stale: Cell<bool>,
    /// Until a patch with clones fails, since each failure costs a parse of the whole markup.
    takes_clones: Cell<bool>,
}

impl Drop for Root {
    fn drop(&mut self) {
        free(self.widget);
    }
}

extern "C" fn leave(root: f64) -> bool {
    free(Id::from_js(root));
    true
}

impl Root {
    fn start(host: &Node, end: Option<&Node>, view: Rc<dyn View>) -> Id {
        let widget = Widget::create(view, Id::NONE, Id::NONE);
        let root = Rc::new(Self {
            widget: widget.id(),
            host: host.clone(),
            end: end.cloned(),
            shown: Cell::default(),
            is_stale: Cell::new(false),
            takes_clones: Cell::new(true),
        });
        let id = store(root.clone());
        widget.root.set(id);
        browser::hold(host, end, id.to_js(), &callback(leave));
        widget.render_if_stale();
        root.show(true);
        id
    }

    /// Makes the page show what the widgets last rendered.
    fn show(&self, is_first: bool) {
        let Some(widget) = fetch::<Widget>(self.widget) else {
            return;
        };
        let mut earlier = self.shown.take();
        loop {
            let mut markup = Markup::default();
            widget.write_to(&mut markup);
            let edit = |records: &[u8]| browser::edit(&self.host, as_text(records));
            let page = Page {
                is_intact: browser::is_intact(&self.host),
                takes_clones: self.takes_clones.get(),
                edit: Some(&edit),
            };
            let (mut outline, patch) = KeyedOutline::after(&mut earlier, markup, page);
            if let Some(patch) = &patch
                && !self.apply(patch, is_first)
            {
                (self.takes_clones).update(|takes| takes && patch.clones.is_empty());
                if patch.stubs > 0 || !patch.clones.is_empty() {
                    // The page is not as the last markup left it, so nothing of it can be taken as known.
                    earlier = KeyedOutline::default();
                    continue;
                }
                outline.forget_parts();
            }
            return self.shown.set(outline);
        }
    }

    /// Gives false if the patch does not fit the page, or the browser has repaired its markup.
    fn apply(&self, patch: &Patch, is_first: bool) -> bool {
        let (markup, clones) = (as_text(&patch.markup), as_text(&patch.clones));
        let shape = as_text(&patch.shape);
        let fresh = browser::parse(Some(&self.host), markup, patch.stubs, shape, clones, false);
        browser::morph(&self.host, self.end.as_ref(), &fresh, is_first)
    }
}

#[allow(unsafe_code, reason = "a check would add to every bundle")]
fn as_text(written: &[u8]) -> &str {
    debug_assert!(str::from_utf8(written).is_ok());
    // SAFETY: an outline writes ASCII, and pieces of a string that it cuts next to ASCII.
    unsafe { str::from_utf8_unchecked(written) }
}

/// Renders the widgets whose states have changed, and shows the result.
pub(crate) fn flush() {
    fn render_from_the_top(id: Id) -> Option<Id> {
        let parent = fetch::<Widget>(id)?.parent;
        // The parent may render this one, or drop it.
        render_from_the_top(parent);
        let widget = fetch::<Widget>(id)?;
        widget.render_if_stale();
        Some(widget.root.get())
    }

    let mut roots = Vec::new();
    for id in Widget::take_stale() {
        if let Some(root) = render_from_the_top(id).and_then(fetch::<Root>)
            && !root.is_stale.replace(true)
        {
            roots.push(root);
        }
    }
    for root in roots {
        root.is_stale.set(false);
        attempt(Context::beside(Id::NONE), &mut || root.show(false));
    }
    if let Some(run_effects) = AFTER_SHOW.get() {
        run_effects();
    }
}

/// A widget that fills an element.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mount(Id);

impl Mount {
    /// Makes the content of `host` follow `view`.
    pub fn new(host: &Element, view: Rc<dyn View>) -> Self {
        Self(Root::start(host, None, view))
    }

    /// Ends the widget, as if it had left the page, and empties its element.
    pub fn unmount(self) {
        if let Some(host) = fetch::<Root>(self.0).map(|root| root.host.clone()) {
            browser::release(&host);
            host.set_text_content(None);
        }
    }
}

/// What comes of an island's props and language.
pub enum Adoption {
    /// This view takes it over.
    View(Rc<dyn View>),
    /// It is tried again after this.
    Later(js_sys::Promise),
    /// It stays as the server wrote it.
    Never,
}

/// Starts each island called `name`, now and as they arrive.
pub fn adopt(name: &str, view: impl Fn(&str, &str) -> Adoption + 'static) {
    let start = move |start: Node, end: Node, props: String, language: String| {
        match view(&props, &language) {
            Adoption::View(view) => _ = Root::start(&start, Some(&end), view),
            Adoption::Later(promise) => return Some(promise),
            Adoption::Never => {}
        }
        None
    };
    let start =
        Closure::<dyn Fn(Node, Node, String, String) -> Option<js_sys::Promise>>::new(start);
    browser::adopt(name, start.into_js_value());
}

/// Defines the custom element `tag`. Its view renders again when an attribute changes.
pub fn define(tag: &str, view: impl Fn(Element) -> Rc<dyn View> + 'static) {
    let start = Closure::<dyn Fn(Element)>::new(move |host: Element| {
        _ = Mount::new(&host, view(host.clone()))
    });
    extern "C" fn refresh(root: f64) -> bool {
        let root = fetch::<Root>(Id::from_js(root));
        let widget = root.and_then(|root| fetch::<Widget>(root.widget));
        widget.inspect(|widget| widget.invalidate()).is_some()
    }
    if browser::define(tag, start.into_js_value(), callback(refresh)).is_err() {
        report(
            "fusion: a custom element needs a name of its own, in lower case and with a `-`:",
            tag,
        );
    }
}

/// Parses markup that no widget follows. Its handlers last as long as their elements.
fn parse_loose(parent: Option<&Node>, markup: &str) -> Fresh {
    let mut whole = Markup::default();
    write_with_widgets(&markup.to_owned().into(), 0, 0, &mut whole);
    let (outline, patch) =
        KeyedOutline::after(&mut KeyedOutline::default(), whole, Page::default());
    outline.leave_bindings();
    browser::parse(
        parent,
        as_text(&patch.unwrap_or_default().markup),
        0,
        "",
        "",
        true,
    )
}

/// Makes the children of `element` equal to `markup`.
pub fn morph(element: &Element, markup: &str) {
    browser::morph(element, None, &parse_loose(Some(element), markup), true);
}

/// A node whose children are `markup`, as it would be read inside `parent`.
#[must_use]
pub fn parse(parent: Option<&Node>, markup: &str) -> Node {
    parse_loose(parent, markup).holder()
}

/// The node that has the children of `element`, which for a `template` is not itself.
#[must_use]
pub fn content_of(element: &Element) -> Node {
    browser::content_of(element)
}
