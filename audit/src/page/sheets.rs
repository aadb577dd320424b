//! What the `<style>` elements of a page hide, and what they give content.

use std::collections::HashSet;

use fusion_dom::{NodeId as DomId, Selector, sheet_declarations};

use super::Page;
use crate::Kind;
use crate::semantics::hides;
use crate::spelling::has_word;

impl Page<'_> {
    /// There is no cascade here: an element that any rule hides may be hidden, and is left alone.
    pub(super) fn apply_sheets(&mut self) {
        let (tree, mut hidden, mut filled) = (self.tree, HashSet::new(), HashSet::new());
        let mut has_unseen = !tree.children(DomId::ROOT).any(|id| tree.tag(id) == "html");
        for id in tree.elements() {
            let is_linked = tree
                .attribute(id, "rel")
                .is_some_and(|rel| has_word(rel, "stylesheet"));
            has_unseen |=
                is_linked || tree.tag(id) == "script" && tree.attribute(id, "src").is_some();
            if tree.tag(id) != "style" {
                continue;
            }
            let sheet = tree.text(id);
            has_unseen |= sheet.contains("@import");
            for found in sheet_declarations(&sheet) {
                let is_content =
                    found.name == "content" && !has_word("none normal \"\" ''", found.value);
                let elements = match is_content {
                    true => &mut filled,
                    false if hides(found.name, found.value) && !found.is_conditional => &mut hidden,
                    false => continue,
                };
                let mut selector = found.selector.replace('&', ":is(*)");
                for pseudo in ["::before", "::after", ":before", ":after"]
                    .iter()
                    .filter(|_| is_content)
                {
                    selector = selector.replace(pseudo, ":is(*)");
                }
                elements.extend(tree.select(
                    &[DomId::ROOT],
                    &Selector::parse_or_nothing(&selector),
                    usize::MAX,
                ));
            }
        }
        self.outline.has_unseen_sheets = has_unseen;
        for node in self
            .outline
            .nodes
            .iter_mut()
            .filter(|it| it.kind == Kind::Element)
        {
            node.may_be_hidden = hidden.contains(&self.elements[node.origin()]);
            node.is_filled |= filled.contains(&self.elements[node.origin()]);
        }
    }
}
