//! Notes where in the markup each node comes from.

use std::ops::Range;

use super::feed::Step;
use crate::tree::{Data, Tree};

#[derive(Default)]
pub struct Starts {
    offsets: Vec<usize>,
    /// The last tag, comment or doctype.
    token: Range<usize>,
    /// Where the text that is being read starts.
    text: usize,
}

impl Starts {
    /// Places the nodes that were made since the last step, and then takes `step`.
    pub fn pass(&mut self, tree: &Tree, step: &Step) {
        self.place_new_nodes(tree);
        match step {
            Step::Token(_, place) => self.token = place.clone(),
            Step::Fed(_) => self.text = self.token.end,
        }
    }

    pub fn finish(mut self, tree: &Tree) -> Vec<usize> {
        self.place_new_nodes(tree);
        self.offsets
    }

    fn place_new_nodes(&mut self, tree: &Tree) {
        let (known, all) = (self.offsets.len(), tree.nodes());
        let count = all.len() - known;
        self.offsets.resize(all.len(), self.token.start);
        for id in all.rev().take(count) {
            if let Data::Text(_) = tree.data(id) {
                self.offsets[id.index()] = self.text;
            }
        }
    }
}
