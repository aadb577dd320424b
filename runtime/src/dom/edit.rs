//! One element: changing it.

use std::collections::HashSet;
use std::fmt::Display;

use fusion_dom::{Position, declarations, decode_attribute};

use super::{Content, DomError, Element};
use crate::value::Value;
use crate::{Builder, Style};

/// Each of these gives the element back, so that calls chain. Values are escaped as a hole in the
/// same place of a template is.
#[allow(clippy::return_self_not_must_use, reason = "the edit is the point")]
impl Element {
    /// Sets an attribute, in place of any value it had. `None` and `false` remove it.
    ///
    /// `value` is a string, a number, a `bool`, a [`Style`], a [`Raw`](crate::Raw), `format_args!`,
    /// or an `Option` or list of them. An unsafe URL becomes `about:invalid`. A name that is not
    /// valid is ignored, and an event handler is removed unless `value` is raw.
    pub fn attr(&self, name: &str, value: impl Value) -> Self {
        let value = self.checked(name, value);
        self.document
            .write()
            .set_attribute(self.node, name, value.as_deref());
        self.clone()
    }

    /// [`attr`](Self::attr) with each `(name, value)` pair.
    pub fn attrs(&self, pairs: impl IntoIterator<Item = (impl AsRef<str>, impl Value)>) -> Self {
        for (name, value) in pairs {
            self.attr(name.as_ref(), value);
        }
        self.clone()
    }

    /// Removes an attribute.
    pub fn remove_attr(&self, name: &str) -> Self {
        self.attr(name, ())
    }

    /// Adds each class in `names` that it lacks.
    pub fn add_class(&self, names: impl Value) -> Self {
        let names = self.checked("class", names).unwrap_or_default();
        self.rewrite("class", " ", |old| {
            let mut seen: HashSet<&str> = old.split_ascii_whitespace().collect();
            let new = names
                .split_ascii_whitespace()
                .filter(|name| seen.insert(name));
            old.split_ascii_whitespace()
                .chain(new)
                .map(str::to_owned)
                .collect()
        })
    }

    /// Removes each class in `names`, which spaces separate.
    pub fn remove_class(&self, names: &str) -> Self {
        let names: HashSet<&str> = names.split_ascii_whitespace().collect();
        self.rewrite("class", " ", |old| {
            old.split_ascii_whitespace()
                .filter(|class| !names.contains(class))
                .map(str::to_owned)
                .collect()
        })
    }

    /// Sets one property in its `style` attribute, and keeps the others. `None` removes it.
    pub fn style(&self, property: &str, value: impl Value) -> Self {
        self.declare(
            Style::new().set(property.to_owned(), value),
            &naming(property),
        )
    }

    /// Sets each property of `style` in its `style` attribute, and keeps the others.
    pub fn styles(&self, style: &Style) -> Self {
        self.declare(style, style)
    }

    /// Puts `content` at the end of its content.
    ///
    /// # Errors
    ///
    /// Fails, and changes nothing, if an element would be inside itself, inside one that cannot
    /// hold it (such as `br` or `script`), or nested more than 512 deep.
    pub fn append(&self, content: impl Content) -> Result<Self, DomError> {
        self.put(Position::End, &content)
    }

    /// Puts `content` at the start of its content.
    ///
    /// # Errors
    ///
    /// As [`append`](Self::append).
    pub fn prepend(&self, content: impl Content) -> Result<Self, DomError> {
        self.put(Position::Start, &content)
    }

    /// Puts `content` in place of its content. A string is still text: markup is [`Html`](crate::Html).
    ///
    /// # Errors
    ///
    /// As [`append`](Self::append).
    pub fn set_html(&self, content: impl Content) -> Result<Self, DomError> {
        self.put(Position::Content, &content)
    }

    /// Puts `text` in place of its content. In a `script` it is written as a JSON string, and in a
    /// `style` as an identifier.
    ///
    /// # Errors
    ///
    /// Fails for a void element.
    pub fn set_text(&self, text: impl Display) -> Result<Self, DomError> {
        self.set_html(text.to_string())
    }

    /// Puts `content` before it.
    ///
    /// # Errors
    ///
    /// As [`append`](Self::append), and if it has no parent.
    pub fn before(&self, content: impl Content) -> Result<Self, DomError> {
        self.put(Position::Before, &content)
    }

    /// Puts `content` after it.
    ///
    /// # Errors
    ///
    /// As [`before`](Self::before).
    pub fn after(&self, content: impl Content) -> Result<Self, DomError> {
        self.put(Position::After, &content)
    }

    /// Removes it, and puts `content` in its place.
    ///
    /// # Errors
    ///
    /// As [`before`](Self::before).
    pub fn replace(&self, content: impl Content) -> Result<Self, DomError> {
        self.put(Position::Instead, &content)
    }

    /// Takes it out of its parent. It keeps its content, and can be put elsewhere.
    pub fn remove(&self) -> Self {
        self.document.write().remove(self.node);
        self.clone()
    }

    fn put(&self, position: Position, content: &dyn Content) -> Result<Self, DomError> {
        self.document
            .insert(position, self.node, content)
            .map(|_| self.clone())
    }

    /// What a browser would read from the attribute that a template writes for `value`.
    fn checked(&self, name: &str, value: impl Value) -> Option<String> {
        let mut out = Builder::new();
        out.attribute_by_name(Some(&self.tag()), name, value);
        let quoted = out.buffer.get(" ".len() + name.len()..)?;
        let escaped = quoted
            .strip_prefix("=\"")
            .and_then(|rest| rest.strip_suffix('"'));
        Some(decode_attribute(escaped.unwrap_or_default()))
    }

    /// Takes out the properties that `replaced` has, and adds `style`.
    fn declare(&self, style: &Style, replaced: &Style) -> Self {
        self.rewrite("style", "; ", |old| {
            let old = declarations(old);
            (old.iter()
                .map(|(name, value)| (name.as_str(), value.as_str())))
            .filter(|(name, _)| replaced.get(name).is_none())
            .chain(style.iter())
            .map(|(name, value)| format!("{name}: {value}"))
            .collect()
        })
    }

    /// Replaces an attribute by the items that `change` makes of it. With none, it is removed.
    fn rewrite(
        &self,
        name: &str,
        separator: &str,
        change: impl FnOnce(&str) -> Vec<String>,
    ) -> Self {
        let mut tree = self.document.write();
        let value = change(tree.attribute(self.node, name).unwrap_or_default()).join(separator);
        tree.set_attribute(
            self.node,
            name,
            Some(&*value).filter(|value| !value.is_empty()),
        );
        self.clone()
    }
}

/// A style with just `property`, which knows the other spellings of that name.
pub(super) fn naming(property: &str) -> Style {
    let mut style = Style::new();
    style.set(property.to_owned(), "unset");
    style
}
