//! Which element of a template may have written an element of a page.
//!
//! The output has no marks of its origin, so that the page under `watch` is the one that a build gives.

use super::Page;
use crate::directive::is_added;
use crate::outline::ROOT;
use crate::{Kind, NodeId, Outline, Value};

impl Page<'_> {
    /// The name of the element `id`.
    #[must_use]
    pub fn name(&self, id: NodeId) -> &str {
        self.outline.name(id)
    }

    /// The elements of `template` that may have written `id`, each with whether its literal text is there too.
    ///
    /// A translation changes that text, so it only tells apart elements that are alike.
    #[must_use]
    pub fn writers(&self, id: NodeId, template: &Outline) -> Vec<(NodeId, bool)> {
        let fits = |&written: &NodeId| {
            self.has_tag_of(id, template, written)
                && self.has_ancestors_of(id, template, written)
                && self.has_children_of(id, template, written)
        };
        let writers = (ROOT..template.nodes.len()).filter(fits);
        writers
            .map(|it| (it, self.has_text_of(id, template, it)))
            .collect()
    }

    fn has_tag_of(&self, id: NodeId, template: &Outline, written: NodeId) -> bool {
        if template.name(written) != self.outline.name(id) {
            return false;
        }
        let (found, given) = (
            self.outline.attributes_of(id),
            template.attributes_of(written),
        );
        let has_spread = template.nodes[written].has_spread;
        let is_there = |name: &str, value| match (
            value,
            found.iter().find(|it| it.name == name).map(|it| it.value),
        ) {
            (Value::Text(text), Some(Value::Text(found))) => match name {
                "class" => text
                    .split_ascii_whitespace()
                    .all(|it| found.split_ascii_whitespace().any(|class| class == it)),
                "style" => true,
                _ => {
                    text.starts_with("~/")
                        || (template.decode)(text)
                            .split_whitespace()
                            .eq(found.split_whitespace())
                }
            },
            (Value::Text(_) | Value::Present, None) => name == "class" || name == "key",
            _ => true,
        };
        let is_given = |name: &str| {
            let gives = |own: &str| own == name || name == "class" && own.starts_with("class:");
            given.iter().any(|it| gives(&it.name)) || !template.written(written, name).is_absent()
        };
        given
            .iter()
            .all(|it| it.is_optional || is_there(&it.name, it.value))
            && (has_spread
                || found
                    .iter()
                    .all(|it| is_added(&it.name) || is_given(&it.name)))
    }

    fn has_ancestors_of(&self, mut id: NodeId, template: &Outline, mut written: NodeId) -> bool {
        loop {
            (id, written) = (self.outline.container(id), template.container(written));
            // The parser adds a `tbody`.
            if self.outline.tag(id) == "tbody" && template.tag(written) == "table" {
                id = self.outline.container(id);
            }
            if template.nodes[written].kind == Kind::Component
                || id != ROOT && self.outline.nodes[id].kind == Kind::Component
            {
                return true;
            }
            if !self.has_tag_of(id, template, written) {
                return false;
            }
        }
    }

    /// Whether each child of `id` is one that `written` may have, and each that it must have is there.
    fn has_children_of(&self, id: NodeId, template: &Outline, written: NodeId) -> bool {
        // The parser and the page rearrange these.
        if matches!(template.tag(written), "html" | "head" | "body" | "table") {
            return true;
        }
        let (found, given) = (self.outline.children(id), template.children(written));
        let is_sure = |&&it: &&NodeId| {
            template.nodes[it].parent() == written && !matches!(template.name(it), "" | "style")
        };
        let is_open = given
            .iter()
            .any(|&it| matches!(template.nodes[it].kind, Kind::Hole | Kind::Component));
        let is_given = |&child: &NodeId| match self.outline.name(child) {
            "" => {
                self.outline.nodes[child].text.trim().is_empty()
                    || given
                        .iter()
                        .map(|&it| &template.nodes[it])
                        .any(|it| it.kind == Kind::Text || it.follows_line_break)
            }
            _ => given.iter().any(|&it| self.has_tag_of(child, template, it)),
        };
        given.iter().filter(is_sure).all(|&it| {
            found
                .iter()
                .any(|&child| self.has_tag_of(child, template, it))
        }) && (is_open || found.iter().all(is_given))
    }

    fn has_text_of(&self, id: NodeId, template: &Outline, written: NodeId) -> bool {
        let text = self.tree.text(self.element(id));
        let own = template
            .children(written)
            .into_iter()
            .map(|it| &template.nodes[it]);
        let mut own = own.filter(|it| {
            it.kind == Kind::Text && it.parent() == written && !it.text.starts_with('{')
        });
        own.all(|it| {
            (template.decode)(&it.text)
                .split_whitespace()
                .all(|word| text.contains(word))
        })
    }
}
