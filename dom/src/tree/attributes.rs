//! The attributes of elements.

use fusion_rules::Namespace;
use html5ever::{LocalName, local_name};

use super::features::Features;
use super::{Element, NodeId, Tree};

/// An attribute of an [`Element`].
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    /// With any prefix, as in `xlink:href`.
    pub name: LocalName,
    /// With its references read.
    pub value: Box<str>,
}

impl Element {
    pub(crate) fn new(name: LocalName, namespace: Namespace, attributes: Vec<Attribute>) -> Self {
        let mut element = Self {
            name,
            namespace,
            attributes,
            features: Features::default(),
        };
        element.features = Features::of(&element);
        element
    }

    /// Its attributes, in order.
    #[must_use]
    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes
    }

    /// The value of the attribute called `name`, in any case.
    #[must_use]
    pub fn attribute(&self, name: &str) -> Option<&str> {
        Some(&self.attributes[self.position(name)?].value)
    }

    /// Adds an attribute that it does not have.
    pub(crate) fn push_attribute(&mut self, attribute: Attribute) {
        let is_class = attribute.name == local_name!("class");
        self.features = self.features.with_name(&attribute.name);
        self.attributes.push(attribute);
        if is_class {
            self.features = Features::of(self);
        }
    }

    #[inline]
    pub(crate) fn get(&self, name: &LocalName) -> Option<&str> {
        let found = self
            .attributes
            .iter()
            .find(|attribute| attribute.name == *name);
        found.map(|attribute| &*attribute.value)
    }

    pub(crate) fn id(&self) -> Option<&str> {
        self.get(&local_name!("id"))
    }

    pub(crate) fn classes(&self) -> impl Iterator<Item = &str> {
        self.get(&local_name!("class"))
            .unwrap_or_default()
            .split_ascii_whitespace()
    }

    #[inline]
    pub(crate) fn has_class(&self, name: &str) -> bool {
        let classes = self
            .get(&local_name!("class"))
            .unwrap_or_default()
            .as_bytes();
        // A name is short, and a call of `memcmp` would cost more than the comparison.
        let is_name =
            |class: &[u8]| class.len() == name.len() && class.iter().copied().eq(name.bytes());
        !name.is_empty() && classes.split(u8::is_ascii_whitespace).any(is_name)
    }

    fn position(&self, name: &str) -> Option<usize> {
        (self.attributes.iter()).position(|attribute| (*attribute.name).eq_ignore_ascii_case(name))
    }
}

impl Tree {
    /// The name and value of each attribute of an element.
    pub fn attributes(&self, id: NodeId) -> impl Iterator<Item = (&str, &str)> {
        let attributes = self.element(id).map_or(&[][..], Element::attributes);
        attributes
            .iter()
            .map(|attribute| (&*attribute.name, &*attribute.value))
    }

    /// The value of the attribute called `name`, in any case.
    #[must_use]
    pub fn attribute(&self, id: NodeId, name: &str) -> Option<&str> {
        self.element(id)?.attribute(name)
    }

    /// Whether `names` has a class, and an element has each class in it.
    #[must_use]
    pub fn has_classes(&self, id: NodeId, names: &str) -> bool {
        let has = |name| self.element(id).is_some_and(|it| it.has_class(name));
        !names.trim_ascii().is_empty() && names.split_ascii_whitespace().all(has)
    }

    /// Sets the attribute called `name`, which must be a valid name, or removes it.
    pub fn set_attribute(&mut self, id: NodeId, name: &str, value: Option<&str>) {
        let is_indexed = name.eq_ignore_ascii_case("id") && self.is_seen_from(id, NodeId::ROOT);
        if is_indexed {
            self.index_one(id, false);
        }
        let Some(element) = self.element_mut(id) else {
            return;
        };
        match (element.position(name), value) {
            (Some(index), Some(value)) => element.attributes[index].value = value.into(),
            (Some(index), None) => _ = element.attributes.remove(index),
            (None, Some(value)) => {
                // SVG's names, such as `viewBox`, start in lower case and keep the rest.
                let keeps_case = element.namespace != Namespace::Html
                    && name.starts_with(|first: char| first.is_ascii_lowercase());
                let name = if keeps_case {
                    name.into()
                } else {
                    name.to_ascii_lowercase().into()
                };
                element.attributes.push(Attribute {
                    name,
                    value: value.into(),
                });
            }
            (None, None) => {}
        }
        element.features = Features::of(element);
        if is_indexed {
            self.index_one(id, true);
        }
    }
}
