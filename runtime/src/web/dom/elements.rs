//! A list of elements.

use std::cell::RefCell;
use std::rc::Rc;

use fusion_web::js_sys::{Array, Set};
use fusion_web::wasm_bindgen::{JsCast, JsValue};
use fusion_web::web_sys::Event;

use super::{AsSelector, Element, Error};
use crate::value::Value;
use crate::{Builder, Html, Render, Style};

/// Elements of the live page, each at most once. Later edits do not change which they are.
///
/// Its methods are those of [`Element`], for each in turn.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Elements(Vec<Element>);

/// Methods that change each element and give the list back.
macro_rules! for_each {
    ($($method:ident($($argument:ident: $type:ty),*);)*) => {$(
        #[doc = concat!("[`Element::", stringify!($method), "`] for each.")]
        #[allow(clippy::return_self_not_must_use, reason = "the edit is the point")]
        pub fn $method(&self, $($argument: $type),*) -> Self {
            self.0.iter().for_each(|element| _ = element.$method($(&$argument),*));
            self.clone()
        }
    )*};
}

/// Methods that lead from each element to others.
macro_rules! from_each {
    ($($method:ident)*) => {$(
        #[doc = concat!("[`Element::", stringify!($method), "`] of each.")]
        #[must_use]
        pub fn $method(&self) -> Self {
            self.0.iter().flat_map(Element::$method).collect()
        }
    )*};
}

impl Elements {
    /// From a `NodeList` or an `HTMLCollection`.
    pub(super) fn listed(list: &JsValue) -> Self {
        Self(
            Array::from(list)
                .into_iter()
                .map(|node| Element(node.unchecked_into()))
                .collect(),
        )
    }

    /// How many there are.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The same as [`len`](Self::len).
    #[must_use]
    pub fn length(&self) -> usize {
        self.0.len()
    }

    /// Whether there are none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each in turn.
    #[must_use]
    pub fn iter(&self) -> std::vec::IntoIter<Element> {
        self.0.clone().into_iter()
    }

    /// The one at `index`, counted from 0.
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Element> {
        self.0.get(index).cloned()
    }

    /// The first of them.
    #[must_use]
    pub fn first(&self) -> Option<Element> {
        self.0.first().cloned()
    }

    /// The last of them.
    #[must_use]
    pub fn last(&self) -> Option<Element> {
        self.0.last().cloned()
    }

    /// The text of all of them, joined.
    #[must_use]
    pub fn text(&self) -> String {
        self.0.iter().map(Element::text).collect()
    }

    /// The text of each.
    #[must_use]
    pub fn texts(&self) -> Vec<String> {
        self.0.iter().map(Element::text).collect()
    }

    /// The markup of the content of all of them, joined.
    pub fn html(&self) -> Html {
        self.0.iter().map(Element::html).collect()
    }

    /// The markup of all of them, with their own tags. This is what a hole writes.
    pub fn outer_html(&self) -> Html {
        self.0.iter().map(Element::outer_html).collect()
    }

    /// The value of an attribute, for each that has it.
    #[must_use]
    pub fn get_attrs(&self, name: &str) -> Vec<String> {
        self.0.iter().filter_map(|it| it.get_attr(name)).collect()
    }

    /// The first element inside them that matches.
    pub fn find<S: AsSelector>(&self, selector: S) -> S::Outcome<Option<Element>> {
        selector.__with(|selector| {
            let found = self
                .0
                .iter()
                .find_map(|it| it.0.query_selector(selector).transpose());
            Ok(found.transpose()?.map(Element))
        })
    }

    /// Every element inside them that matches.
    pub fn query<S: AsSelector>(&self, selector: S) -> S::Outcome<Self> {
        selector.__with(|selector| {
            let lists = self.0.iter().map(|it| it.0.query_selector_all(selector));
            let lists = lists.collect::<Result<Vec<_>, _>>()?;
            Ok(lists.iter().flat_map(|list| Self::listed(list)).collect())
        })
    }

    /// Whether any of them matches.
    pub fn matches<S: AsSelector>(&self, selector: S) -> S::Outcome<bool> {
        selector.__with(|selector| Ok(!self.matching(selector, true)?.is_empty()))
    }

    /// Those that match.
    pub fn filter<S: AsSelector>(&self, selector: S) -> S::Outcome<Self> {
        selector.__with(|selector| self.matching(selector, true))
    }

    /// Those that do not match.
    pub fn not<S: AsSelector>(&self, selector: S) -> S::Outcome<Self> {
        selector.__with(|selector| self.matching(selector, false))
    }

    fn matching(&self, selector: &str, outcome: bool) -> Result<Self, JsValue> {
        let test = |it: Element| Ok((it.0.matches(selector)? == outcome).then_some(it));
        self.iter()
            .map(test)
            .filter_map(Result::transpose)
            .collect()
    }

    from_each!(children parent next prev);

    for_each! {
        attr(name: &str, value: impl Value);
        remove_attr(name: &str);
        add_class(names: impl Value);
        remove_class(names: &str);
        style(property: &str, value: impl Value);
        styles(style: &Style);
        remove();
    }

    /// [`Element::attrs`] for each.
    #[allow(clippy::return_self_not_must_use, reason = "the edit is the point")]
    pub fn attrs(&self, pairs: impl IntoIterator<Item = (impl AsRef<str>, impl Value)>) -> Self {
        let set = |all: Self, (name, value)| all.attr(AsRef::as_ref(&name), value);
        pairs.into_iter().fold(self.clone(), set)
    }

    /// [`Element::on`] for each, with one `action` for all.
    #[track_caller]
    #[allow(clippy::return_self_not_must_use, reason = "listening is the point")]
    pub fn on(&self, event: &str, action: impl FnMut(Event) + 'static) -> Self {
        let action = Rc::new(RefCell::new(action));
        for element in &self.0 {
            let action = action.clone();
            element.on(event, move |event| {
                _ = action.try_borrow_mut().map(|mut action| action(event))
            });
        }
        self.clone()
    }

    /// Moves them to the end of the content of `parent`.
    ///
    /// # Errors
    ///
    /// As [`Element::append`].
    pub fn append_to(&self, parent: &Element) -> Result<Self, Error> {
        parent.append(self).map(|_| self.clone())
    }

    /// Moves them to the start of the content of `parent`.
    ///
    /// # Errors
    ///
    /// As [`Element::append`].
    pub fn prepend_to(&self, parent: &Element) -> Result<Self, Error> {
        parent.prepend(self).map(|_| self.clone())
    }
}

impl Render for Elements {
    fn render(&self, out: &mut Builder) {
        out.text(&self.0);
    }
}

/// Keeps the first of any that repeat.
impl FromIterator<Element> for Elements {
    fn from_iter<I: IntoIterator<Item = Element>>(elements: I) -> Self {
        let seen = Set::new(&JsValue::UNDEFINED);
        let is_new = |it: &Element| seen.size() < seen.add(&it.0).size();
        Self(elements.into_iter().filter(is_new).collect())
    }
}

impl IntoIterator for Elements {
    type Item = Element;
    type IntoIter = std::vec::IntoIter<Element>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl IntoIterator for &Elements {
    type Item = Element;
    type IntoIter = std::vec::IntoIter<Element>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
