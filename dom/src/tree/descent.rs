//! Matches a chain such as `.item > .tags span` from the top down, in one pass over the listing.
//!
//! From the bottom up, each candidate would wait on memory for each of its ancestors.

use selectors::parser::{Combinator, Component, Selector};

use super::features::{Features, Listed};
use super::glance::{compound_at_a_glance, is_glanceable};
use super::matching::Subject;
use super::search::LARGEST_BATCH;
use super::{NodeId, Tree};
use crate::selector::dialect::Dialect;

/// How many elements of the listing have their classes read together.
const READ_AHEAD: usize = 256;

/// Compound selectors from left to right. A set of them is a `u64`.
pub(super) struct Chain<'s> {
    steps: Vec<(&'s [Component<Dialect>], Features)>,
    /// The steps that may match at any depth below the one before.
    at_any_depth: u64,
}

impl<'s> Chain<'s> {
    /// `None` unless `selector` has combinators, all of them ` ` or `>`, between simple selectors.
    pub fn of(selector: &'s Selector<Dialect>) -> Option<Self> {
        let components = selector.iter_raw_match_order().as_slice();
        let compounds = components.rsplit(Component::is_combinator);
        let steps: Vec<_> = compounds.map(|it| (it, Features::needed_by(it))).collect();
        let is_simple = |(compound, _): &(&[_], _)| compound.iter().all(is_glanceable);
        if !(2..64).contains(&steps.len()) || !steps.iter().all(is_simple) {
            return None;
        }
        let combinators = components.iter().rev().filter_map(Component::as_combinator);
        let mut at_any_depth = 1;
        for (before, combinator) in combinators.enumerate() {
            match combinator {
                Combinator::Descendant => at_any_depth |= 2 << before,
                Combinator::Child => {}
                _ => return None,
            }
        }
        Some(Self {
            steps,
            at_any_depth,
        })
    }

    /// The elements of the document that match.
    pub fn matches(&self, tree: &Tree) -> Vec<NodeId> {
        let (mut found, done) = (Vec::new(), 1 << self.steps.len());
        // For each depth, the steps that the element there may match.
        let mut wanted = vec![1_u64];
        let class_steps: Vec<Features> = (self.steps.iter())
            .filter(|(compound, _)| compound.iter().any(|it| matches!(it, Component::Class(_))))
            .map(|&(_, features)| features)
            .collect();
        let batches = tree.listing().chunks(READ_AHEAD);
        for listed in batches
            .inspect(|batch| read_ahead(tree, batch, &class_steps))
            .flatten()
        {
            let depth = listed.depth as usize;
            let mut inside = wanted[depth] & self.at_any_depth;
            let mut useful = wanted[depth] & !(inside >> 1);
            while useful != 0 {
                let step = useful.trailing_zeros();
                useful &= useful - 1;
                let (compound, features) = self.steps[step as usize];
                let holds = |subject| compound_at_a_glance(compound, subject) == Some(true);
                if listed.features.may_include(features)
                    && Subject::new(tree, listed.id).is_some_and(holds)
                {
                    inside |= 2 << step;
                }
            }
            if inside & done != 0 {
                found.push(listed.id);
            }
            match wanted.get_mut(depth + 1) {
                Some(below) => *below = inside & !done,
                None => wanted.push(inside & !done),
            }
        }
        found
    }
}

/// Reads the classes of those in `batch` that may match one of `steps`.
fn read_ahead(tree: &Tree, batch: &[Listed], steps: &[Features]) {
    let is_likely = |it: &&Listed| steps.iter().any(|&step| it.features.may_include(step));
    if !steps.is_empty() {
        let likely: Vec<NodeId> = batch.iter().filter(is_likely).map(|it| it.id).collect();
        for some in likely.chunks(LARGEST_BATCH) {
            tree.prefetch_classes(some, Features::default());
        }
    }
}
