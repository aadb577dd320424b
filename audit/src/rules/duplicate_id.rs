//! An id that two elements have.

use std::collections::HashMap;

use fusion_rules::excerpt;

use crate::auditor::Auditor;
use crate::{Kind, NodeId, Part, Rule};

/// The rule `duplicate_id`.
pub const DUPLICATE_ID: Rule = Rule {
    name: "duplicate_id",
    explanation: "A label, a link or a script finds only the first element with an id.",
    act: &["3ea0c8"],
    warns: &[
        r#"<p id="a"/><p id="a"/>"#,
        r#"@for row in rows { <li id="row">{row}</li> }"#,
    ],
    quiet: &[
        r#"@if ok { <p id="status">Saved</p> } @else { <p id="status">Failed</p> }"#,
        r#"@for row in rows { <li id=@"row-${row.id}"/> }"#,
    ],
};

impl Auditor<'_> {
    /// The node around `id` whose content is all there or all absent.
    fn scope(&self, mut id: NodeId) -> NodeId {
        loop {
            id = self.nodes[id].parent();
            if self.nodes[id].kind != Kind::Element
                || matches!(self.tag(id), "template" | "noscript")
            {
                return id;
            }
        }
    }

    /// Checks `elements`, each of which has the id beside it.
    ///
    /// Two conditions may exclude each other, so an id is repeated only if one's scope is the other's, or is around it.
    pub(crate) fn duplicate_ids(&mut self, elements: &[(NodeId, &str)]) {
        // For htmx, the id of an element that is swapped out of band names its target.
        let counts = |id| {
            let names = ["hx-swap-oob", "data-hx-swap-oob"];
            names.iter().all(|name| self.written(id, name).is_absent())
                && !self.written(id, "id").is_dynamic()
        };
        let (mut firsts, mut findings) = (HashMap::new(), Vec::new());
        for &(id, text) in elements
            .iter()
            .filter(|(id, _)| elements.len() > 1 && counts(*id))
        {
            firsts.entry((self.scope(id), text)).or_insert(id);
        }
        for &(id, text) in elements {
            let mut scope = self.scope(id);
            let is_in_loop = self.nodes[scope].kind == Kind::Loop;
            let other = loop {
                match firsts.get(&(scope, text)) {
                    Some(&other) if other != id => break Some(other),
                    _ if matches!(self.nodes[scope].kind, Kind::Branch | Kind::Loop) => {
                        scope = self.scope(scope)
                    }
                    _ => break None,
                }
            };
            if other.is_none() && !is_in_loop || !counts(id) || text.contains('{') {
                continue;
            }
            let (part, text) = (Part::Value(self.origin_of(id, "id")), excerpt(text));
            let finding = match other {
                Some(other) => DUPLICATE_ID
                    .at(
                        id,
                        part,
                        format!("the id `{text}` is repeated"),
                        "give each element its own id, or use a class",
                    )
                    .related(other, "this element has it too"),
                None => {
                    let help =
                        format!("put a value in it, as in `id=@\"{text}-${{…}}\"`, or use a class");
                    DUPLICATE_ID.at(
                        id,
                        part,
                        format!("the id `{text}` is repeated by the loop around it"),
                        &help,
                    )
                }
            };
            findings.push(finding.failing("3ea0c8"));
        }
        findings
            .into_iter()
            .for_each(|finding| self.report(finding));
    }
}
