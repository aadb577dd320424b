//! The page.

use fusion_web::wasm_bindgen::{JsCast, UnwrapThrowExt};
use fusion_web::web_sys::{self, Event};
use fusion_web::{js_sys, listen};

use super::{AsSelector, Element, Elements, Error};
use crate::element::Shorthand;
use crate::{Builder, Html, Render};

/// The page that the browser shows. [`document`] gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Document(pub(super) web_sys::Document);

/// The page. Bind it as `document`, for `@(…)` and `@[…]`.
///
/// # Panics
///
/// Outside a browser's window.
#[must_use]
pub fn document() -> Document {
    let document = js_sys::global()
        .unchecked_into::<web_sys::Window>()
        .document();
    Document(document.expect_throw("there is no document here"))
}

/// As [`Element::on`], for the window's events, such as `resize` and `hashchange`. On a server it does nothing.
#[track_caller]
pub fn on_window(event: &str, action: impl FnMut(Event) + 'static) {
    if fusion_web::browser::IS_BROWSER {
        listen(js_sys::global().unchecked_ref(), event, Box::new(action));
    }
}

impl Document {
    /// A new element with no parent, from `tag.class#id` as for [`el`](crate::el).
    #[must_use]
    pub fn create(&self, shorthand: &str) -> Element {
        let shorthand = Shorthand::new(shorthand);
        let namespace = match fusion_rules::Namespace::by_name(shorthand.tag) {
            fusion_rules::Namespace::Html => None,
            fusion_rules::Namespace::Svg => Some("http://www.w3.org/2000/svg"),
            fusion_rules::Namespace::MathMl => Some("http://www.w3.org/1998/Math/MathML"),
        };
        let element = match namespace {
            None => self.0.create_element(shorthand.tag),
            Some(_) => self.0.create_element_ns(namespace, shorthand.tag),
        };
        let element = Element(element.expect_throw("the browser refuses the name of this element"));
        (shorthand.attributes()).fold(element, |element, (name, value)| match name {
            "class" => element.add_class(value),
            _ => element.attr(name, value),
        })
    }

    /// The first element that matches.
    pub fn find<S: AsSelector>(&self, selector: S) -> S::Outcome<Option<Element>> {
        selector.__with(|selector| Ok(self.0.query_selector(selector)?.map(Element)))
    }

    /// Every element that matches, in order.
    pub fn query<S: AsSelector>(&self, selector: S) -> S::Outcome<Elements> {
        selector.__with(|selector| Ok(Elements::listed(&*self.0.query_selector_all(selector)?)))
    }

    /// Whether `element` is on the page.
    #[must_use]
    pub fn contains(&self, element: &Element) -> bool {
        self.0.contains(Some(&element.0))
    }

    /// The first element with this id.
    #[must_use]
    pub fn by_id(&self, id: &str) -> Option<Element> {
        self.0.get_element_by_id(id).map(Element)
    }

    /// The elements with this tag, in any case.
    #[must_use]
    pub fn by_tag(&self, tag: &str) -> Elements {
        Elements::listed(&self.0.get_elements_by_tag_name(tag))
    }

    /// The elements that have every class in `names`, which spaces separate.
    #[must_use]
    pub fn by_class(&self, names: &str) -> Elements {
        Elements::listed(&self.0.get_elements_by_class_name(names))
    }

    /// The elements with this `name` attribute.
    #[must_use]
    pub fn by_name(&self, name: &str) -> Elements {
        Elements::listed(&self.0.get_elements_by_name(name))
    }

    /// The elements at the top: `html`.
    #[must_use]
    pub fn children(&self) -> Elements {
        Elements::listed(&self.0.children())
    }

    /// Adds `content` at the end of the body.
    ///
    /// # Errors
    ///
    /// As [`Element::append`], and if the page has no body.
    pub fn append(&self, content: impl Render) -> Result<Self, Error> {
        let body = self
            .find("body")?
            .ok_or_else(|| Error("the page has no body".to_owned()))?;
        body.append(content).map(|_| self.clone())
    }

    /// All of its text, joined.
    #[must_use]
    pub fn text(&self) -> String {
        self.children().text()
    }

    /// All of its markup.
    pub fn html(&self) -> Html {
        Html::from_iter([self])
    }

    /// As [`Element::on`].
    #[track_caller]
    #[allow(clippy::return_self_not_must_use, reason = "listening is the point")]
    pub fn on(&self, event: &str, action: impl FnMut(Event) + 'static) -> Self {
        listen(&self.0, event, Box::new(action));
        self.clone()
    }
}

impl Render for Document {
    fn render(&self, out: &mut Builder) {
        if self.0.compat_mode() != "BackCompat" {
            out.literal("<!DOCTYPE html>");
        }
        self.children().render(out);
    }
}

impl AsRef<web_sys::Document> for Document {
    fn as_ref(&self) -> &web_sys::Document {
        &self.0
    }
}
