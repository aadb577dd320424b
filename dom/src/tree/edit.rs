//! Making, moving and removing nodes.

use std::collections::HashSet;

use fusion_rules::{Content, Namespace};

use super::{Data, Edge, Element, NodeId, Tree};
use crate::{DomError, MAX_DEPTH};

/// Where nodes go, with respect to a target node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// Before it.
    Before,
    /// After it.
    After,
    /// In its place.
    Instead,
    /// At the start of its content.
    Start,
    /// At the end of its content.
    End,
    /// In place of its content.
    Content,
}

impl Tree {
    /// A new element with no parent. `tag` must be a valid name.
    pub fn create(&mut self, tag: &str) -> NodeId {
        let namespace = Namespace::by_name(tag);
        let name = match namespace {
            Namespace::Svg => tag.into(),
            _ => tag.to_ascii_lowercase().into(),
        };
        self.add(Data::Element(Element::new(name, namespace, Vec::new())))
    }

    /// A new node with no parent, which is written as `markup` stands.
    pub fn create_verbatim(&mut self, markup: String) -> NodeId {
        self.add(Data::Verbatim(markup))
    }

    /// Makes `id` such a node, and drops its content.
    pub fn set_verbatim(&mut self, id: NodeId, markup: String) {
        if self.is_seen_from(id, NodeId::ROOT) {
            self.index_all(id, false);
        }
        while let Some(child) = self[id].first_child {
            self.unlink(child);
        }
        self[id].data = Data::Verbatim(markup);
    }

    /// A copy, with no parent, of the node `root` of `source`. `root` must not be its root.
    pub fn copy(&mut self, source: &Self, root: NodeId) -> NodeId {
        let top = self.add(source[root].data.clone());
        let mut open = top;
        for edge in source.edges(root).skip(1) {
            match edge {
                Edge::Start(id) => {
                    let child = self.add(source[id].data.clone());
                    self.link(open, None, child);
                    open = child;
                }
                Edge::End(_) => open = self[open].parent.unwrap_or(top),
            }
        }
        top
    }

    /// A copy, with no parent, of each node at the top of `source`.
    pub fn copy_all(&mut self, source: &Self) -> Vec<NodeId> {
        source
            .child_nodes(NodeId::ROOT)
            .map(|node| self.copy(source, node))
            .collect()
    }

    /// The node whose content `position` is in.
    ///
    /// # Errors
    ///
    /// Fails for a place beside a node that has no parent.
    pub fn container(&self, position: Position, target: NodeId) -> Result<NodeId, DomError> {
        match position {
            Position::Start | Position::End | Position::Content => Ok(target),
            _ => self[target].parent.ok_or(DomError::NoParent),
        }
    }

    /// Moves `nodes` to `position`.
    ///
    /// # Errors
    ///
    /// Fails, and changes nothing, if they cannot stand there.
    pub fn insert(
        &mut self,
        position: Position,
        target: NodeId,
        nodes: &[NodeId],
    ) -> Result<(), DomError> {
        let parent = self.container(position, target)?;
        let moving: HashSet<NodeId> = nodes.iter().copied().collect();
        self.check_fit(parent, &moving)?;
        let following = match position {
            Position::Before => Some(target),
            Position::After | Position::Instead => self[target].next,
            Position::Start => self[target].first_child,
            Position::End | Position::Content => None,
        };
        let following = std::iter::successors(following, |&node| self[node].next)
            .find(|node| !moving.contains(node));
        if position == Position::Instead {
            self.remove(target);
        }
        while let (Position::Content, Some(child)) = (position, self[target].first_child) {
            self.remove(child);
        }
        for &node in nodes {
            self.remove(node);
            self.link(parent, following, node);
            if self.is_seen_from(node, NodeId::ROOT) {
                self.index_all(node, true);
            }
        }
        Ok(())
    }

    /// Takes `node` from its parent, if it has one.
    pub fn remove(&mut self, node: NodeId) {
        if self.is_seen_from(node, NodeId::ROOT) {
            self.index_all(node, false);
        }
        self.unlink(node);
    }

    pub(crate) fn check_fit(
        &self,
        parent: NodeId,
        nodes: &HashSet<NodeId>,
    ) -> Result<(), DomError> {
        if self
            .ancestry(parent)
            .any(|ancestor| nodes.contains(&ancestor))
        {
            return Err(DomError::IntoItself);
        }
        if let Some(holder) = self.element(parent) {
            let holds = |&node: &NodeId| {
                let is_text = matches!(self[node].data, Data::Text(_));
                !holder.is_void() && (is_text || holder.content() == Content::Markup)
            };
            if !nodes.iter().all(holds) {
                return Err(DomError::CannotHold {
                    tag: holder.name.to_string(),
                });
            }
        }
        let depth = self.depth(parent);
        if nodes
            .iter()
            .any(|&node| depth + self.height(node) > MAX_DEPTH)
        {
            return Err(DomError::TooDeep { offset: None });
        }
        Ok(())
    }

    /// How many elements `node` is or is in.
    pub(crate) fn depth(&self, node: NodeId) -> usize {
        self.ancestry(node)
            .filter(|&node| node != NodeId::ROOT)
            .count()
    }

    /// How many levels of elements `root` is and holds.
    fn height(&self, root: NodeId) -> usize {
        let (mut depth, mut deepest) = (0, 0);
        for edge in self.edges(root) {
            match edge {
                Edge::Start(node) => {
                    depth += 1;
                    deepest = deepest.max(if self.element(node).is_some() {
                        depth
                    } else {
                        0
                    });
                }
                Edge::End(_) => depth -= 1,
            }
        }
        deepest
    }

    /// Puts `node`, which has no parent, in `parent`: before `next`, or else last.
    pub(crate) fn link(&mut self, parent: NodeId, next: Option<NodeId>, node: NodeId) {
        let previous = match next {
            Some(next) => self[next].previous.replace(node),
            None => self[parent].last_child.replace(node),
        };
        match previous {
            Some(previous) => self[previous].next = Some(node),
            None => self[parent].first_child = Some(node),
        }
        let node = &mut self[node];
        (node.parent, node.previous, node.next) = (Some(parent), previous, next);
    }

    pub(crate) fn unlink(&mut self, node: NodeId) {
        let Some(parent) = self[node].parent.take() else {
            return;
        };
        let (previous, next) = (self[node].previous.take(), self[node].next.take());
        match previous {
            Some(previous) => self[previous].next = next,
            None => self[parent].first_child = next,
        }
        match next {
            Some(next) => self[next].previous = previous,
            None => self[parent].last_child = previous,
        }
    }

    pub(crate) fn move_children(&mut self, from: NodeId, to: NodeId) {
        while let Some(child) = self[from].first_child {
            self.unlink(child);
            self.link(to, None, child);
        }
    }
}
