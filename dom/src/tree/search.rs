//! Finding the elements that a selector matches.

use std::collections::HashSet;
use std::hint::black_box;

use html5ever::local_name;
use precomputed_hash::PrecomputedHash;
use selectors::OpaqueElement;
use selectors::context::{
    MatchingContext, MatchingForInvalidation, MatchingMode, NeedsSelectorFlags, QuirksMode,
    SelectorCaches,
};
use selectors::matching::matches_selector;
use selectors::parser::{Combinator, Component};

use super::descent::Chain;
use super::features::Features;
use super::glance::at_a_glance;
use super::ids::Lookup;
use super::matching::Subject;
use super::{NodeId, Tree};
use crate::Selector;
use crate::selector::dialect::{Dialect, Followers};

pub(super) const LARGEST_BATCH: usize = 64;

impl Tree {
    /// The first `limit` elements inside `roots` that match, each once. A root is the `:scope`.
    #[must_use]
    pub fn select(&self, roots: &[NodeId], selector: &Selector, limit: usize) -> Vec<NodeId> {
        if let ([NodeId::ROOT], [only], usize::MAX) = (roots, selector.alternatives(), limit)
            && let Some(chain) = Chain::of(only)
        {
            return chain.matches(self);
        }
        let alternatives = Alternative::all(selector);
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        let (mut caches, mut followers) = <(SelectorCaches, Followers)>::default();
        // What is cached holds for any root, unless it depends on the `:scope`.
        let may_name_scope = roots.len() > 1 && {
            let text = selector.as_str().to_ascii_lowercase();
            text.contains("scope") || text.contains('\\')
        };
        for &root in roots {
            if may_name_scope {
                (caches, followers) = Default::default();
            }
            let mut search = Search {
                tree: self,
                alternatives: &alternatives,
                context: self.context(&mut caches, root),
                accept: |id| {
                    if found.len() < limit && (roots.len() == 1 || seen.insert(id)) {
                        found.push(id);
                    }
                    found.len() < limit
                },
            };
            search.context.extra_data = followers;
            // To list the whole document is worth it only for a search that cannot stop early.
            let is_listed = limit > 1 || self.listing.get().is_some();
            match self.narrow(root, &alternatives) {
                Area::Nowhere => {}
                Area::One(id) => search.run(self.summary(id).into_iter()),
                Area::Inside(NodeId::ROOT) if is_listed => {
                    search.run(self.listing().iter().map(|it| (it.id, it.features)))
                }
                Area::Inside(outer) => search.run(self.summaries(outer)),
            }
            followers = search.context.extra_data;
            if found.len() == limit {
                break;
            }
        }
        found
    }

    /// Those of `elements` for which matching `selector` gives `outcome`.
    #[must_use]
    pub fn filter(&self, elements: &[NodeId], selector: &Selector, outcome: bool) -> Vec<NodeId> {
        let (alternatives, mut caches) = (Alternative::all(selector), SelectorCaches::default());
        let mut context = self.context(&mut caches, NodeId::ROOT);
        let is_kept = |&id: &NodeId| {
            Subject::new(self, id)
                .is_some_and(|it| matches(it, &alternatives, &mut context) == outcome)
        };
        elements.iter().copied().filter(is_kept).collect()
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

    /// Reads the classes of those in `batch` that may have `class`, so that the cache misses
    /// overlap. Matching would wait for each in turn.
    pub(super) fn prefetch_classes(&self, batch: &[NodeId], class: Features) {
        let mut values = [""; LARGEST_BATCH];
        for (value, &id) in values.iter_mut().zip(batch) {
            let likely = self.element(id).filter(|it| it.features.may_include(class));
            let classes = likely.and_then(|it| it.get(&local_name!("class")));
            *value = classes.unwrap_or_default();
        }
        let first_bytes = values[..batch.len()]
            .iter()
            .flat_map(|it| it.bytes().next());
        black_box(first_bytes.fold(0, u8::wrapping_add));
    }

    fn summary(&self, id: NodeId) -> Option<(NodeId, Features)> {
        Some((id, self.element(id)?.features))
    }

    /// The part of `root` that can hold a match, as far as the ids in the selector tell.
    fn narrow(&self, root: NodeId, alternatives: &[Alternative]) -> Area {
        match alternatives {
            [Alternative { id: Some(id), .. }] => match self.look_up(root, id) {
                Lookup::None => Area::Nowhere,
                Lookup::One(node) => Area::One(node),
                Lookup::Several => Area::Inside(root),
            },
            [
                Alternative {
                    ancestor_id: Some(id),
                    ..
                },
            ] => match self.look_up(root, id) {
                Lookup::One(node) if self.is_template(node) => Area::Nowhere,
                Lookup::One(node) => Area::Inside(node),
                // The ancestor may be `root`, or above it.
                Lookup::None | Lookup::Several => Area::Inside(root),
            },
            _ => Area::Inside(root),
        }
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
}

enum Area {
    Nowhere,
    One(NodeId),
    Inside(NodeId),
}

struct Search<'s, Accept> {
    tree: &'s Tree,
    alternatives: &'s [Alternative<'s>],
    context: MatchingContext<'s, Dialect>,
    /// Takes a match, and says whether to go on.
    accept: Accept,
}

impl<Accept: FnMut(NodeId) -> bool> Search<'_, Accept> {
    fn run(&mut self, candidates: impl Iterator<Item = (NodeId, Features)>) {
        let (tree, alternatives) = (self.tree, self.alternatives);
        let class = alternatives.iter().find_map(|it| class_in(it.selector));
        let mut likely = candidates
            .filter(|(_, features)| {
                alternatives
                    .iter()
                    .any(|it| features.may_include(it.features))
            })
            .map(|(id, _)| id);
        // A search that stops early must not have read far ahead.
        let (mut batch, mut size) = (Vec::new(), 1);
        loop {
            batch.extend(likely.by_ref().take(size));
            let is_last = batch.len() < size;
            if let Some(class) = class {
                tree.prefetch_classes(&batch, class);
            }
            for id in batch.drain(..) {
                let is_match = |subject| matches(subject, alternatives, &mut self.context);
                if Subject::new(tree, id).is_some_and(is_match) && !(self.accept)(id) {
                    return;
                }
            }
            if is_last {
                return;
            }
            size = LARGEST_BATCH.min(size * 2);
        }
    }
}

#[inline]
fn matches(
    subject: Subject,
    alternatives: &[Alternative],
    context: &mut MatchingContext<Dialect>,
) -> bool {
    alternatives.iter().any(|alternative| {
        subject.element().features.may_include(alternative.features)
            && at_a_glance(alternative.selector, subject).unwrap_or_else(|| {
                matches_selector(alternative.selector, 0, None, subject, context)
            })
    })
}

/// One selector of a list, and what it plainly needs of the element that it matches.
struct Alternative<'s> {
    selector: &'s selectors::parser::Selector<Dialect>,
    features: Features,
    id: Option<&'s str>,
    ancestor_id: Option<&'s str>,
}

impl<'s> Alternative<'s> {
    fn all(list: &'s Selector) -> Vec<Self> {
        list.alternatives().iter().map(Self::new).collect()
    }

    fn new(selector: &'s selectors::parser::Selector<Dialect>) -> Self {
        let (mut id, mut ancestor_id) = (None, None);
        // This goes from right to left, and pauses at each combinator.
        let mut components = selector.iter();
        let features = Features::needed_by(components.clone());
        for component in &mut components {
            if let Component::ID(word) = component {
                id = Some(word.as_ref());
            }
        }
        while let Some(combinator) = components.next_sequence() {
            for component in &mut components {
                if let (Combinator::Child | Combinator::Descendant, Component::ID(word)) =
                    (combinator, component)
                {
                    ancestor_id.get_or_insert(word.as_ref());
                }
            }
        }
        Self {
            selector,
            features,
            id,
            ancestor_id,
        }
    }
}

/// A class that `selector` asks its subject about.
fn class_in(selector: &selectors::parser::Selector<Dialect>) -> Option<Features> {
    selector.iter().find_map(|component| match component {
        Component::Class(word) => Some(Features::default().with_class(word.precomputed_hash())),
        Component::Negation(list) => list.slice().iter().find_map(class_in),
        _ => None,
    })
}
