//! One element: changing it.

use std::fmt::Display;

use fusion_web::js_sys::Reflect;
use fusion_web::wasm_bindgen::JsCast;
use fusion_web::web_sys::{self, Event};
use fusion_web::{listen, root};

use super::insert::{Position, insert};
use super::{Element, Error};
use crate::value::Value;
use crate::{Builder, Render, Style};

/// Each of these gives the element back, so that calls chain. Values are escaped as a hole in the
/// same place of a template is.
///
/// Content is text, markup, live elements, which are moved, or an `Option`, list or tuple of them.
/// To insert it fails, and changes nothing, if an element would be inside itself, or inside one that
/// cannot hold it, such as `br` or `script`.
#[allow(clippy::return_self_not_must_use, reason = "the edit is the point")]
#[allow(clippy::missing_errors_doc, reason = "they are the same for each")]
impl Element {
    /// Sets an attribute, in place of any value it had. `None` and `false` remove it.
    ///
    /// An unsafe URL becomes `about:invalid`. A name that is not valid is ignored, and an event
    /// handler is removed unless `value` is raw.
    pub fn attr(&self, name: &str, value: impl Value) -> Self {
        match self.escaped(name, value) {
            Some(attribute) => _ = self.0.set_attribute_node(&attribute),
            None => _ = self.0.remove_attribute(name),
        }
        self.clone()
    }

    /// [`attr`](Self::attr) with each `(name, value)` pair.
    pub fn attrs(&self, pairs: impl IntoIterator<Item = (impl AsRef<str>, impl Value)>) -> Self {
        let set = |element: Self, (name, value)| element.attr(AsRef::as_ref(&name), value);
        pairs.into_iter().fold(self.clone(), set)
    }

    /// Removes an attribute.
    pub fn remove_attr(&self, name: &str) -> Self {
        _ = self.0.remove_attribute(name);
        self.clone()
    }

    /// Adds each class in `names` that it lacks.
    pub fn add_class(&self, names: impl Value) -> Self {
        let names = self.escaped("class", names).map(|names| names.value());
        for name in names.unwrap_or_default().split_ascii_whitespace() {
            _ = self.0.class_list().add_1(name);
        }
        self.clone()
    }

    /// Removes each class in `names`, which spaces separate.
    pub fn remove_class(&self, names: &str) -> Self {
        for name in names.split_ascii_whitespace() {
            _ = self.0.class_list().remove_1(name);
        }
        self.without_empty("class")
    }

    /// Sets one property in its `style` attribute, and keeps the others. `None` removes it.
    pub fn style(&self, property: &str, value: impl Value) -> Self {
        _ = self.as_html().style().remove_property(property);
        self.styles(Style::new().set(property.to_owned(), value))
    }

    /// Sets each property of `style` in its `style` attribute, and keeps the others.
    pub fn styles(&self, style: &Style) -> Self {
        // Unlike the attribute's text, this passes a Content-Security-Policy.
        let declarations = self.as_html().style();
        for (name, value) in style.iter() {
            let (value, priority) = match value.rsplit_once('!') {
                Some((value, word)) if word.trim().eq_ignore_ascii_case("important") => {
                    (value, "important")
                }
                _ => (value, ""),
            };
            _ = declarations.set_property_with_priority(name, value, priority);
        }
        self.without_empty("style")
    }

    /// Sets what a field holds now.
    pub fn set_value(&self, value: &str) -> Self {
        _ = Reflect::set(&self.0, &"value".into(), &value.into());
        self.clone()
    }

    /// Gives it the focus.
    pub fn focus(&self) -> Self {
        _ = self.as_html().focus();
        self.clone()
    }

    /// Calls `action` with each `event` that reaches it. In a widget this lasts until the widget
    /// leaves, and a view that comes past it again adds no second listener.
    #[track_caller]
    pub fn on(&self, event: &str, action: impl FnMut(Event) + 'static) -> Self {
        listen(&self.0, event, Box::new(action));
        self.clone()
    }

    /// Puts `content` at the end of its content.
    pub fn append(&self, content: impl Render) -> Result<Self, Error> {
        self.put(Position::End, &content)
    }

    /// Puts `content` at the start of its content.
    pub fn prepend(&self, content: impl Render) -> Result<Self, Error> {
        self.put(Position::Start, &content)
    }

    /// Puts `content` in place of its content. A string is still text.
    pub fn set_html(&self, content: impl Render) -> Result<Self, Error> {
        self.put(Position::Content, &content)
    }

    /// Puts `text` in place of its content. In a `script` it is a JSON string, and in a `style` an identifier.
    pub fn set_text(&self, text: impl Display) -> Result<Self, Error> {
        self.set_html(text.to_string())
    }

    /// Puts `content` before it, if it has a parent.
    pub fn before(&self, content: impl Render) -> Result<Self, Error> {
        self.put(Position::Before, &content)
    }

    /// Puts `content` after it, if it has a parent.
    pub fn after(&self, content: impl Render) -> Result<Self, Error> {
        self.put(Position::After, &content)
    }

    /// Removes it, and puts `content` in its place.
    pub fn replace(&self, content: impl Render) -> Result<Self, Error> {
        self.put(Position::Instead, &content)
    }

    /// Takes it out of its parent. It keeps its content, and can be put elsewhere.
    pub fn remove(&self) -> Self {
        if let Some(parent) = self.0.parent_node() {
            _ = parent.remove_child(&self.0);
        }
        self.clone()
    }

    fn put(&self, position: Position, content: &dyn Render) -> Result<Self, Error> {
        insert(position, &self.0, content).map(|()| self.clone())
    }

    fn without_empty(&self, name: &str) -> Self {
        match self.get_attr(name).as_deref() {
            Some("") => self.remove_attr(name),
            _ => self.clone(),
        }
    }

    /// The attribute that a browser reads from what a template writes for `value`.
    fn escaped(&self, name: &str, value: impl Value) -> Option<web_sys::Attr> {
        let mut out = Builder::new();
        // The parser gives the attributes of SVG their case and their namespace.
        let is_svg = self
            .0
            .namespace_uri()
            .is_some_and(|it| it.ends_with("/svg"));
        out.literal(if is_svg { "<svg" } else { "<i" });
        out.attribute_by_name(Some(&self.tag()), name, value);
        out.literal(">");
        fusion_web::connect();
        let parsed = root::parse(None, out.finish().as_str()).first_child()?;
        let attribute = parsed
            .unchecked_into::<web_sys::Element>()
            .attributes()
            .item(0)?;
        Some(attribute.clone_node().ok()?.unchecked_into())
    }
}
