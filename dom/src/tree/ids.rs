//! The index from id to element. It holds just the elements that a search from the root sees.

use std::collections::HashMap;
use std::num::NonZeroU32;

use super::{Data, NodeId, Tree};

#[derive(Clone, Debug, Default)]
pub(super) struct Ids(HashMap<Box<str>, Holders>);

/// The elements with one id. Any number of them come and go in constant time, and when one is
/// left, `xor` is that one.
#[derive(Clone, Copy, Debug, Default)]
struct Holders {
    count: u32,
    xor: u32,
}

/// How many elements have an id.
pub(super) enum Lookup {
    None,
    One(NodeId),
    Several,
}

impl Ids {
    pub fn look_up(&self, id: &str) -> Lookup {
        match self.0.get(id) {
            None => Lookup::None,
            Some(&Holders { count: 1, xor }) => {
                NonZeroU32::new(xor).map_or(Lookup::Several, |node| Lookup::One(NodeId(node)))
            }
            Some(_) => Lookup::Several,
        }
    }
}

impl Tree {
    /// Adds the element `node` to the index, or takes it out.
    pub(super) fn index_one(&mut self, node: NodeId, is_added: bool) {
        let Data::Element(element) = &self.nodes[node.0.get() as usize - 1].data else {
            return;
        };
        let Some(id) = element.id() else {
            return;
        };
        let holders = self.ids.0.entry(id.into()).or_default();
        holders.xor ^= node.0.get();
        holders.count = if is_added {
            holders.count + 1
        } else {
            holders.count - 1
        };
        if holders.count == 0 {
            self.ids.0.remove(id);
        }
    }

    /// Adds `root` and what is in it to the index, or takes them out.
    pub(super) fn index_all(&mut self, root: NodeId, is_added: bool) {
        self.index_one(root, is_added);
        if !self.is_template(root) {
            let has_id = |&node: &NodeId| self.element(node).is_some_and(|it| it.id().is_some());
            for node in self.descendants(root).filter(has_id).collect::<Vec<_>>() {
                self.index_one(node, is_added);
            }
        }
    }
}
