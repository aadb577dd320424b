//! Finding the elements that a selector matches.

use std::collections::HashSet;

use html5ever::LocalName;
use precomputed_hash::PrecomputedHash;
use selectors::OpaqueElement;
use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches,
};
use selectors::matching::matches_selector;
use selectors::parser::Component;

use super::attributes::class_bit;
use super::ids::Lookup;
use super::matching::Subject;
use super::{Element, NodeId, Tree};
use crate::Selector;
use crate::selector::dialect::Dialect;

impl Tree {
    /// The first `limit` elements inside `roots` that match, each once. A root is the `:scope`.
    #[must_use]
    pub fn select(&self, roots: &[NodeId], selector: &Selector, limit: usize) -> Vec<NodeId> {
        let alternatives = Alternative::all(selector);
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        let mut caches = SelectorCaches::default();
        // What is cached holds for any root, unless it depends on the `:scope`.
        let may_name_scope = roots.len() > 1 && {
            let text = selector.as_str().to_ascii_lowercase();
            text.contains("scope") || text.contains('\\')
        };
        for &root in roots {
            if may_name_scope {
                caches = SelectorCaches::default();
            }
            let mut context = self.context(&mut caches, root);
            let is_wanted = |&id: &NodeId| {
                self.matches(id, &alternatives, &mut context)
                    && (roots.len() == 1 || seen.insert(id))
            };
            let room = limit - found.len();
            let lookup = match &alternatives[..] {
                [Alternative { id: Some(id), .. }] => self.look_up(root, id),
                _ => Lookup::Several,
            };
            match lookup {
                Lookup::None => {}
                Lookup::One(id) => found.extend([id].into_iter().filter(is_wanted).take(room)),
                Lookup::Several => {
                    found.extend(self.descendants(root).filter(is_wanted).take(room));
                }
            }
        }
        found
    }

    /// Those of `elements` for which matching `selector` gives `outcome`.
    #[must_use]
    pub fn filter(&self, elements: &[NodeId], selector: &Selector, outcome: bool) -> Vec<NodeId> {
        let (alternatives, mut caches) = (Alternative::all(selector), SelectorCaches::default());
        let mut context = self.context(&mut caches, NodeId::ROOT);
        (elements.iter().copied())
            .filter(|&id| self.matches(id, &alternatives, &mut context) == outcome)
            .collect()
    }

    /// The first element of the document that has this id.
    #[must_use]
    pub fn by_id(&self, id: &str) -> Option<NodeId> {
        match self.look_up(NodeId::ROOT, id) {
            Lookup::None => None,
            Lookup::One(node) => Some(node),
            Lookup::Several => self
                .elements()
                .find(|&node| self.attribute(node, "id") == Some(id)),
        }
    }

    /// The elements of the document, in order.
    pub fn elements(&self) -> impl Iterator<Item = NodeId> {
        self.descendants(NodeId::ROOT)
            .filter(|&node| self.element(node).is_some())
    }

    /// What the index knows of the elements inside `root` that have this id.
    fn look_up(&self, root: NodeId, id: &str) -> Lookup {
        let is_indexed = self.is_seen_from(root, NodeId::ROOT) && !self.is_template(root);
        if root != NodeId::ROOT && !is_indexed {
            return Lookup::Several;
        }
        match self.ids.look_up(id) {
            Lookup::One(node) if !self.is_seen_from(node, root) => Lookup::None,
            lookup => lookup,
        }
    }

    fn context<'c>(
        &self,
        caches: &'c mut SelectorCaches,
        scope: NodeId,
    ) -> MatchingContext<'c, Dialect> {
        let mut context = MatchingContext::new(
            MatchingMode::Normal,
            None,
            caches,
            QuirksMode::NoQuirks,
            NeedsSelectorFlags::No,
            MatchingForInvalidation::No,
        );
        context.scope_element = self.element(scope).map(OpaqueElement::new);
        context
    }

    #[inline]
    fn matches(
        &self,
        id: NodeId,
        alternatives: &[Alternative],
        context: &mut MatchingContext<Dialect>,
    ) -> bool {
        Subject::new(self, id).is_some_and(|subject| {
            alternatives.iter().any(|alternative| {
                alternative.admits(subject.element)
                    && matches_selector(alternative.selector, 0, None, subject, context)
            })
        })
    }
}

/// One selector of a list, and what it plainly needs of the element that it matches.
struct Alternative<'s> {
    selector: &'s selectors::parser::Selector<Dialect>,
    id: Option<&'s str>,
    /// As written, and in lower case.
    name: Option<(&'s LocalName, &'s LocalName)>,
    class_bits: u64,
}

impl<'s> Alternative<'s> {
    fn all(list: &'s Selector) -> Vec<Self> {
        list.alternatives().iter().map(Self::new).collect()
    }

    fn new(selector: &'s selectors::parser::Selector<Dialect>) -> Self {
        let (mut id, mut name, mut class_bits) = (None, None, 0);
        // This goes over the last compound selector only.
        for component in selector.iter() {
            match component {
                Component::ID(word) => id = Some(word.as_ref()),
                Component::LocalName(local) => name = Some((&local.name.0, &local.lower_name.0)),
                Component::Class(word) => class_bits |= class_bit(word.precomputed_hash()),
                _ => {}
            }
        }
        Self {
            selector,
            id,
            name,
            class_bits,
        }
    }

    #[inline]
    fn admits(&self, element: &Element) -> bool {
        element.class_bits & self.class_bits == self.class_bits
            && (self.name)
                .is_none_or(|(name, lower)| element.name == *lower || element.name == *name)
    }
}
