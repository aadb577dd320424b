//! One element: reading it, and finding others from it.

use fusion_web::js_sys::Reflect;
use fusion_web::wasm_bindgen::{JsCast, JsValue};
use fusion_web::web_sys::{self, Event, HtmlElement};

use super::{AsSelector, Document, Elements, document};
use crate::{Builder, Html, Render};

/// An element of the live page. A clone is the same element.
///
/// `as_ref` and `into` give the `web_sys::Element`, for all else that a browser can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element(pub(super) web_sys::Element);

/// The element that `event` happened to. For an event of the window or the document, that is `html`.
#[must_use]
pub fn target(event: &Event) -> Element {
    let element = event.target().and_then(|target| target.dyn_into().ok());
    let element = element.or_else(|| document().0.document_element());
    element.map_or_else(|| document().create("html"), Element)
}

impl Element {
    /// The page.
    #[must_use]
    pub fn document(&self) -> Document {
        self.0.owner_document().map_or_else(document, Document)
    }

    /// Its name, which for an HTML element is in lower case.
    #[must_use]
    pub fn tag(&self) -> String {
        self.0.local_name()
    }

    /// All the text inside it, joined.
    #[must_use]
    pub fn text(&self) -> String {
        self.0.text_content().unwrap_or_default()
    }

    /// The markup of its content. The source of a script or a style sheet is escaped, so that it
    /// cannot become markup elsewhere.
    pub fn html(&self) -> Html {
        match fusion_rules::content_of(&self.tag()) {
            fusion_rules::Content::Markup => crate::raw(self.0.inner_html()).into(),
            _ => Html::from_iter([self.text()]),
        }
    }

    /// Its markup, with its own tags. This is what a hole writes.
    pub fn outer_html(&self) -> Html {
        crate::raw(self.0.outer_html()).into()
    }

    /// The value of an attribute. One with no value gives `""`.
    #[must_use]
    pub fn get_attr(&self, name: &str) -> Option<String> {
        self.0.get_attribute(name)
    }

    /// The name and value of each attribute, in order.
    #[must_use]
    pub fn attributes(&self) -> Vec<(String, String)> {
        let names = self.0.get_attribute_names().into_iter();
        let names = names.filter_map(|name| name.as_string());
        names
            .filter_map(|name| self.get_attr(&name).map(|value| (name, value)))
            .collect()
    }

    /// The value of a property in its `style` attribute, as the browser has read it.
    #[must_use]
    pub fn get_style(&self, property: &str) -> Option<String> {
        let value = self.as_html().style().get_property_value(property);
        value.ok().filter(|value| !value.is_empty())
    }

    /// Whether it has every class in `names`, which spaces separate.
    #[must_use]
    pub fn has_class(&self, names: &str) -> bool {
        let classes = self.0.class_list();
        let mut names = names.split_ascii_whitespace().peekable();
        names.peek().is_some() && names.all(|name| classes.contains(name))
    }

    /// What a field holds now. Any other element gives `""`.
    #[must_use]
    pub fn value(&self) -> String {
        self.property("value").as_string().unwrap_or_default()
    }

    /// Whether a checkbox or a radio button is checked now.
    #[must_use]
    pub fn checked(&self) -> bool {
        self.property("checked").as_bool().unwrap_or_default()
    }

    /// The first element inside it that matches.
    pub fn find<S: AsSelector>(&self, selector: S) -> S::Outcome<Option<Self>> {
        selector.__with(|selector| Ok(self.0.query_selector(selector)?.map(Self)))
    }

    /// Every element inside it that matches, in order.
    pub fn query<S: AsSelector>(&self, selector: S) -> S::Outcome<Elements> {
        selector.__with(|selector| Ok(Elements::listed(&*self.0.query_selector_all(selector)?)))
    }

    /// Whether it matches.
    pub fn matches<S: AsSelector>(&self, selector: S) -> S::Outcome<bool> {
        selector.__with(|selector| self.0.matches(selector))
    }

    /// Itself, or else its nearest ancestor, that matches.
    pub fn closest<S: AsSelector>(&self, selector: S) -> S::Outcome<Option<Self>> {
        selector.__with(|selector| Ok(self.0.closest(selector)?.map(Self)))
    }

    /// Whether `other` is this element or is inside it.
    #[must_use]
    pub fn contains(&self, other: &Self) -> bool {
        self.0.contains(Some(&other.0))
    }

    /// The element that it is in.
    #[must_use]
    pub fn parent(&self) -> Option<Self> {
        self.0.parent_element().map(Self)
    }

    /// The sibling after it.
    #[must_use]
    pub fn next(&self) -> Option<Self> {
        self.0.next_element_sibling().map(Self)
    }

    /// The sibling before it.
    #[must_use]
    pub fn prev(&self) -> Option<Self> {
        self.0.previous_element_sibling().map(Self)
    }

    /// Its children.
    #[must_use]
    pub fn children(&self) -> Elements {
        // A form's field called `children` would hide that property.
        std::iter::successors(self.first(), Self::next).collect()
    }

    /// Its child at `index`, counted from 0.
    #[must_use]
    pub fn child(&self, index: usize) -> Option<Self> {
        std::iter::successors(self.first(), Self::next).nth(index)
    }

    /// Its first child.
    #[must_use]
    pub fn first(&self) -> Option<Self> {
        self.0.first_element_child().map(Self)
    }

    /// Its last child.
    #[must_use]
    pub fn last(&self) -> Option<Self> {
        self.0.last_element_child().map(Self)
    }

    /// How many children it has.
    #[must_use]
    pub fn length(&self) -> usize {
        self.0.child_element_count() as usize
    }

    fn property(&self, name: &str) -> JsValue {
        Reflect::get(&self.0, &name.into()).unwrap_or_default()
    }

    /// For `style` and `focus`, which SVG and MathML elements have too.
    pub(super) fn as_html(&self) -> &HtmlElement {
        self.0.unchecked_ref()
    }
}

impl Render for Element {
    fn render(&self, out: &mut Builder) {
        if !super::insert::stands_in_for(&self.0, out) {
            out.text(self.outer_html());
        }
    }
}

impl From<web_sys::Element> for Element {
    fn from(element: web_sys::Element) -> Self {
        Self(element)
    }
}

impl From<Element> for web_sys::Element {
    fn from(element: Element) -> Self {
        element.0
    }
}

impl AsRef<web_sys::Element> for Element {
    fn as_ref(&self) -> &web_sys::Element {
        &self.0
    }
}
