//! Errors in named slots.

use super::Checker;
use crate::diagnostic::excerpt;
use crate::slots::{is_slots, renders, slots_in};
use crate::tree::{Element, Node};

impl Checker<'_> {
    /// Checks the tag of `element`, which is `<:name>`.
    pub(super) fn slot(&mut self, element: &Element, name: &str) {
        let bare = name.trim_start_matches("r#");
        let is_identifier = bare.chars().all(unicode_ident::is_xid_continue)
            && !matches!(bare, "_" | "self" | "Self" | "super" | "crate");
        let name = excerpt(name);
        if !is_identifier || element.generics().is_some() {
            let help = "a slot has the name of the prop that it gives, as in `<:page_title>`";
            self.report(
                "bad_tag_name",
                element.name,
                format!("`{name}` cannot name a slot"),
                help,
            );
        } else if !self.place.takes_slots {
            let message =
                format!("the slot `<:{name}>` must stand directly in the tag of its component");
            self.report(
                "misplaced_slot",
                element.name,
                message,
                "move it out of the element or the hole around it",
            );
        }
    }

    /// Checks that control flow in a component's `content` gives slots or markup, and not both.
    pub(super) fn slots_beside_content(&mut self, content: &[Node]) {
        let has_markup = || {
            content
                .iter()
                .any(|node| renders(self.source, node) && !is_slots(self.source, node))
        };
        let last_slot = content.iter().rposition(|node| is_slots(self.source, node));
        let binding = content[..last_slot.unwrap_or(0)]
            .iter()
            .find(|node| matches!(node, Node::Let(_)));
        if let Some(Node::Let(binding)) = binding.filter(|_| has_markup()) {
            let message =
                "slots come before the rest of the content, so they cannot see this `@let`";
            self.report(
                "misplaced_slot",
                binding.keyword,
                message,
                "move it before the component's tag, or after the slots",
            );
        }
        for node in content.iter().filter(|node| !is_slots(self.source, node)) {
            if let Some((slot, _)) = slots_in(self.source, std::slice::from_ref(node)).first() {
                let message = "control flow that gives a slot can hold only slots";
                self.report(
                    "misplaced_slot",
                    slot.name,
                    message,
                    "write the other content in control flow of its own",
                );
            }
        }
    }
}
