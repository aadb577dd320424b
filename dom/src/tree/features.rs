//! A summary of each element, which lets a search pass over most without reading them.

use html5ever::LocalName;

use super::{Element, NodeId, Tree};
use crate::selector::dialect::hash;

/// A Bloom filter of an element's tag, classes and attribute names.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Features(u64);

impl Features {
    pub fn of(element: &Element) -> Self {
        let names = element.attributes().iter().map(|attribute| &attribute.name);
        let named = names.fold(Self::default().with_name(&element.name), Self::with_name);
        element.classes().map(hash).fold(named, Self::with_class)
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

impl Tree {
    /// The elements inside `root`, in order.
    pub(super) fn summaries(&self, root: NodeId) -> impl Iterator<Item = (NodeId, Features)> {
        self.descendants(root)
            .filter_map(|id| Some((id, self.element(id)?.features)))
    }

    /// The elements of the document, in order. The list is kept until the next edit.
    pub(super) fn listing(&self) -> &[(NodeId, Features)] {
        self.listing
            .get_or_init(|| self.summaries(NodeId::ROOT).collect())
    }

    /// Prepares a tree that was just parsed for searches.
    pub(crate) fn build_indexes(&mut self) {
        self.index_all(NodeId::ROOT, true);
        self.listing();
    }
}
