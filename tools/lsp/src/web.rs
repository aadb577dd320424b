//! The names of HTML, SVG, MathML and CSS, with what they mean. `data/README.md` has the sources.

use std::sync::LazyLock;

use fusion_rules::Namespace;
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Entry {
    pub name: String,
    about: Option<String>,
    link: Option<String>,
    syntax: Option<String>,
    /// The name of its values among the value sets, or of a property whose values it shares.
    value_set: Option<String>,
    /// An element's attributes, or values.
    members: Vec<Entry>,
}

#[derive(Default, Deserialize)]
pub(crate) struct Web {
    html: Vec<Entry>,
    html_attributes: Vec<Entry>,
    value_sets: Vec<Entry>,
    svg: Vec<Entry>,
    svg_attributes: Vec<Entry>,
    mathml: Vec<Entry>,
    pub properties: Vec<Entry>,
    pub at_rules: Vec<Entry>,
    pub pseudo_classes: Vec<Entry>,
    pub pseudo_elements: Vec<Entry>,
}

pub(crate) static WEB: LazyLock<Web> =
    LazyLock::new(|| serde_json::from_str(include_str!("../data/web.json")).unwrap_or_default());

/// What every property takes.
pub(crate) const CSS_WIDE_KEYWORDS: [&str; 5] =
    ["inherit", "initial", "revert", "revert-layer", "unset"];

pub(crate) fn named<'e>(
    entries: impl IntoIterator<Item = &'e Entry>,
    name: &str,
) -> Option<&'e Entry> {
    entries
        .into_iter()
        .find(|entry| entry.name.eq_ignore_ascii_case(name))
}

impl Entry {
    /// Whether it is an attribute that takes no value.
    pub fn is_flag(&self) -> bool {
        self.value_set.as_deref() == Some("v")
    }

    /// Markdown, which may be empty.
    pub fn documentation(&self) -> String {
        let syntax = self
            .syntax
            .as_ref()
            .map(|syntax| format!("Syntax: `{syntax}`"));
        let link = self
            .link
            .as_ref()
            .map(|link| format!("[Reference]({link})"));
        let parts: Vec<String> = [self.about.clone(), syntax, link]
            .into_iter()
            .flatten()
            .collect();
        parts.join("\n\n")
    }
}

impl Web {
    /// The elements that may stand in content of this namespace.
    pub fn elements(&self, namespace: Namespace) -> Vec<&Entry> {
        match namespace {
            Namespace::Svg => self.svg.iter().collect(),
            Namespace::MathMl => self.mathml.iter().collect(),
            Namespace::Html => {
                let roots = [named(&self.svg, "svg"), named(&self.mathml, "math")];
                self.html
                    .iter()
                    .chain(roots.into_iter().flatten())
                    .collect()
            }
        }
    }

    pub fn element(&self, namespace: Namespace, name: &str) -> Option<&Entry> {
        named(self.elements(namespace), name)
    }

    /// The attributes of an element, its own first.
    pub fn attributes(&self, namespace: Namespace, element: &str) -> Vec<&Entry> {
        let own = self
            .element(namespace, element)
            .into_iter()
            .flat_map(|element| &element.members);
        let of_svg = self
            .svg_attributes
            .iter()
            .filter(|_| namespace == Namespace::Svg);
        let global = self.html_attributes.iter().filter(|attribute| {
            let name = &*attribute.name;
            namespace == Namespace::Html
                || name.starts_with("aria-")
                || name.starts_with("on")
                || matches!(name, "class" | "id" | "role" | "style" | "tabindex")
        });
        let mut attributes = Vec::new();
        for attribute in own.chain(global).chain(of_svg) {
            if named(attributes.iter().copied(), &attribute.name).is_none() {
                attributes.push(attribute);
            }
        }
        attributes
    }

    /// The values that an attribute lists. A presentation attribute has those of its property.
    pub fn attribute_values(
        &self,
        namespace: Namespace,
        element: &str,
        attribute: &str,
    ) -> Vec<&Entry> {
        let entry = named(self.attributes(namespace, element), attribute);
        match entry.and_then(|entry| named(&self.value_sets, entry.value_set.as_ref()?)) {
            Some(set) => set.members.iter().collect(),
            None if namespace == Namespace::Svg => self.property_values(attribute),
            None => Vec::new(),
        }
    }

    pub fn property_values(&self, property: &str) -> Vec<&Entry> {
        let own = named(&self.properties, property);
        let shared = own.and_then(|own| named(&self.properties, own.value_set.as_ref()?));
        own.into_iter()
            .chain(shared)
            .flat_map(|property| &property.members)
            .collect()
    }
}
