//! A plain string where a feed reader expects HTML.

use fusion_syntax::HoleShape;
use fusion_syntax::tree::{Element, Node};

use super::{Lint, Linter, Question};
use crate::lower::holds_html_as_text;
use crate::rust::gives_only_literals;

pub(super) const LINT: Lint = Lint {
    name: "text_in_feed",
    explanation: "A reader takes this field for HTML, so a `<` in the string starts a tag.",
    warns: &[],
    asks: &["<rss><description>{text}</description></rss>"],
    quiet: &["<rss><title>{text}</title><description><p>{text}</p></description></rss>"],
};

/// Whether the value is text.
const IS_TEXT: Question = LINT.question("text_in_feed");

impl Linter<'_> {
    /// Checks the holes that stand directly in `element`, which is XML.
    pub(super) fn feed_field(&mut self, element: &Element) {
        if holds_html_as_text(self.source, element) {
            self.feed_holes(&element.children);
        }
    }

    fn feed_holes(&mut self, nodes: &[Node]) {
        for node in nodes {
            match node {
                Node::Hole(hole)
                    if matches!(
                        hole.code.shape(self.source),
                        HoleShape::Operand | HoleShape::Expression | HoleShape::Block
                    ) =>
                {
                    if !gives_only_literals(self.source, &hole.code) {
                        self.ask(hole.code.span, IS_TEXT);
                    }
                }
                _ => node.bodies().for_each(|body| self.feed_holes(body)),
            }
        }
    }
}
