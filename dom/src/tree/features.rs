//! A summary of each element, which lets a search pass over most without reading them.

use html5ever::LocalName;
use precomputed_hash::PrecomputedHash;
use selectors::parser::Component;

use super::{Element, NodeId, Tree};
use crate::selector::dialect::{Dialect, Name, hash};

/// A Bloom filter of an element's tag, classes and attribute names.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Features(u64);

impl Features {
    pub fn of(element: &Element) -> Self {
        let names = element.attributes().iter().map(|attribute| &attribute.name);
        let named = names.fold(Self::default().with_name(&element.name), Self::with_name);
        element.classes().map(hash).fold(named, Self::with_class)
    }

    /// What an element plainly needs, to match a compound selector.
    pub fn needed_by<'s>(compound: impl IntoIterator<Item = &'s Component<Dialect>>) -> Self {
        let add = |features: Self, component: &Component<Dialect>| match component {
            Component::Class(word) => features.with_class(word.precomputed_hash()),
            _ => name_in(component).map_or(features, |name| features.with_name(&name.0)),
        };
        compound.into_iter().fold(Self::default(), add)
    }

    pub fn with_name(self, name: &LocalName) -> Self {
        self.with_class(!hash(name))
    }

    /// Adds the class that has this hash.
    #[inline]
    pub fn with_class(self, hash: u32) -> Self {
        Self(self.0 | 1 << (hash >> 26) | 1 << (hash >> 20 & 63))
    }

    #[inline]
    pub fn may_include(self, wanted: Self) -> bool {
        self.0 & wanted.0 == wanted.0
    }
}

/// The tag or attribute that `component` needs. One with capitals has two spellings, so gives none.
fn name_in(component: &Component<Dialect>) -> Option<&Name> {
    let name = match component {
        Component::LocalName(tag) => &tag.name,
        Component::AttributeInNoNamespaceExists { local_name, .. }
        | Component::AttributeInNoNamespace { local_name, .. } => local_name,
        _ => return None,
    };
    (!name.0.bytes().any(|byte| byte.is_ascii_uppercase())).then_some(name)
}

/// An element in the list of all.
#[derive(Clone, Copy, Debug)]
pub(super) struct Listed {
    pub id: NodeId,
    /// How many elements it is in.
    pub depth: u32,
    pub features: Features,
}

impl Tree {
    /// The elements inside `root`, in order.
    pub(super) fn summaries(&self, root: NodeId) -> impl Iterator<Item = (NodeId, Features)> {
        self.descendants(root)
            .filter_map(|id| Some((id, self.element(id)?.features)))
    }

    /// The elements of the document, in order. The list is kept until the next edit.
    pub(super) fn listing(&self) -> &[Listed] {
        let mut open = Vec::new();
        let listed = |(id, features): (NodeId, Features)| {
            while open
                .pop_if(|outer| Some(*outer) != self[id].parent)
                .is_some()
            {}
            open.push(id);
            Listed {
                id,
                depth: open.len() as u32 - 1,
                features,
            }
        };
        self.listing
            .get_or_init(|| self.summaries(NodeId::ROOT).map(listed).collect())
    }

    /// Prepares a tree that was just parsed for searches.
    pub(crate) fn build_indexes(&mut self) {
        self.index_all(NodeId::ROOT, true);
        self.listing();
    }
}
