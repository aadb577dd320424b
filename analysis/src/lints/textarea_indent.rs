//! White space around the value of a `textarea`.

use fusion_syntax::tree::{Element, Node};
use fusion_syntax::{HoleShape, Span};

use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "textarea_indent",
    explanation: "A `textarea` keeps its white space, so indentation becomes part of the value.",
    warns: &["<textarea> {bio} </textarea>"],
    asks: &[],
    quiet: &["<textarea>{bio}</textarea>"],
};

impl Linter<'_> {
    pub(super) fn textarea(&mut self, textarea: &Element) {
        let nodes = &textarea.children[..];
        let Some(value) = nodes.iter().find_map(|node| self.value_in(node)) else {
            return;
        };
        let text = |node: Option<&Node>| match node {
            Some(Node::Text(text)) => Some((*text, text.trim(self.source))),
            _ => None,
        };
        let first = text(nodes.first()).map(|(all, words)| Span::new(all.start(), words.start()));
        let last = text(nodes.last()).map(|(all, words)| match words.is_empty() {
            true => all,
            false => Span::new(words.end(), all.end()),
        });
        let padding = [first, last].map(|span| span.filter(|span| !span.is_empty()));
        let has_own_text =
            (nodes.iter()).any(|node| text(Some(node)).is_some_and(|(_, words)| !words.is_empty()));
        // Blank lines alone may be room to write in, and a browser drops the first line break.
        let is_indented = |span: &Span| {
            let space = span.of(self.source);
            space.ends_with([' ', '\t']) && (space.contains('\n') || !has_own_text)
        };
        let is_on_own_line = padding.iter().all(Option::is_some) && !has_own_text;
        if is_on_own_line || padding.iter().flatten().any(is_indented) {
            let message = "the white space around this value becomes part of it, and grows each time the form is saved";
            let help =
                "a `textarea` keeps its content as written: write `<textarea>{value}</textarea>`";
            let mut warning = LINT.warning(value, message).with_help(help);
            (warning.fix).extend(
                padding
                    .into_iter()
                    .flatten()
                    .map(|span| (span, String::new())),
            );
            self.warnings.push(warning);
        }
    }

    /// Where `node` is, if it writes something that is not constant.
    fn value_in(&self, node: &Node) -> Option<Span> {
        match node {
            Node::Hole(hole) => match hole.code.shape(self.source) {
                HoleShape::Literal(_) | HoleShape::Empty => None,
                _ => Some(hole.span),
            },
            Node::If(chain) => Some(chain.branches.first()?.keyword),
            Node::Loop(repetition) => Some(repetition.clauses[0].keyword),
            Node::Match(matching) => Some(matching.keyword),
            _ => None,
        }
    }
}
