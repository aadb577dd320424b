//! An element of a feed that is written as HTML's void one.

use fusion_syntax::tree::{Element, Node};

use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "missing_end_tag",
    explanation: "XML has no void elements, so this one is empty and its text stands after it.",
    warns: &["<item><link>{url}</item>"],
    asks: &[],
    quiet: &["<item><link>{url}</link></item>"],
};

impl Linter<'_> {
    /// Checks an element of XML that has no end tag because HTML's has none. `after` follow it.
    pub(super) fn missing_end_tag(&mut self, element: &Element, after: &[Node]) {
        let name = element.name.of(self.source);
        let is_blank =
            |node: &&Node| matches!(node, Node::Text(text) if text.trim(self.source).is_empty());
        let has_content = matches!(
            after.iter().find(|node| !is_blank(node)),
            Some(Node::Text(_) | Node::Hole(_))
        );
        let writes_end_tag = |node: &Node| matches!(node, Node::Hole(hole) if hole.span.of(self.source).contains("</"));
        if has_content
            && element.attributes.is_empty()
            && !matches!(name, "br" | "hr" | "wbr")
            && !after.iter().take(8).any(writes_end_tag)
        {
            let message = format!(
                "this `<{name}>` has no end tag, so it is empty, and its text stands after it"
            );
            let help = format!("add `</{name}>` after its text");
            let warning = LINT.warning(element.start_tag, message);
            self.warnings.push(warning.with_help(help));
        }
    }
}
