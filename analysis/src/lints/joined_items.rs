//! Items that run together: a list where one value is expected, and a loop's.

use fusion_rules::Context;
use fusion_syntax::excerpt;
use fusion_syntax::tree::{Clause, Element, Embedded, Hole, NamedAttribute, Node};
use fusion_syntax::words::words;

use super::{Lint, Linter, Question};

pub(super) const LINT: Lint = Lint {
    name: "joined_items",
    explanation: "Nothing stands between the items of a list in this place.",
    warns: &[
        r#"<p hx-trigger={["load", "click"]}/>"#,
        "<p>@for tag in tags { {tag}, }</p>",
    ],
    asks: &["<p data-tags={tags}/>"],
    quiet: &["<a rel={[a, b]}/>"],
};

/// Whether the value is a list of strings or numbers.
const IS_LIST: Question = LINT.question("joined_items");

impl Linter<'_> {
    /// Checks `hole`, the value of `attribute`.
    pub(super) fn list_in_attribute(
        &mut self,
        element: &Element,
        attribute: &NamedAttribute,
        hole: &Hole,
    ) {
        // On a component it may be a prop, and only a name with a `-` cannot.
        let name = attribute.name.of(self.source);
        if element.is_component() && !name.contains('-') {
            return;
        }
        let kind = element.kind_of(self.source, attribute);
        match kind.context {
            Context::Text if kind.separator.is_none() => self.list(hole),
            Context::Style => self.pairs_as_style(hole),
            _ => {}
        }
    }

    /// Checks the holes of `code` that are a declaration's value or a query's: they follow `sign`.
    pub(super) fn lists_after(&mut self, sign: char, code: &Embedded) {
        for (run, hole) in code.literal_runs().zip(&code.holes) {
            if run.of(self.source).trim_ascii_end().ends_with(sign) {
                self.list(hole);
            }
        }
    }

    /// Checks a loop's `body` for `{ {tag}, }`, whose last space is dropped.
    pub(super) fn separator_in_loop(&mut self, body: &[Node]) {
        let source = self.source;
        let mut last = body
            .iter()
            .rev()
            .skip_while(|node| matches!(node, Node::Text(text) if text.trim(source).is_empty()));
        let text = match (last.next(), last.next()) {
            (Some(Node::Text(text)), Some(_)) => *text,
            (Some(Node::If(chain)), Some(_)) => match chain.branches.first().map(Clause::nodes) {
                Some([Node::Text(text)]) => *text,
                _ => return,
            },
            _ => return,
        };
        let comma = text.trim(source);
        let starts_with_space = (body
            .iter()
            .find(|node| !matches!(node, Node::Text(text) if text.trim(source).is_empty())))
        .is_some_and(
            |node| matches!(node, Node::Hole(hole) if hole.span.of(source).starts_with("{\" ")),
        );
        if comma.of(source) == "," && comma.end() < text.end() && !starts_with_space {
            let message = "a body drops the space at its end, so the next item will touch this `,`";
            let help = "write `{\", \"}`, or `{fusion::join(items, \", \")}` for the whole loop";
            let warning = LINT.warning(comma, message).with_help(help);
            self.warnings.push(warning.with_fix(comma, "{\", \"}"));
        }
    }

    fn list(&mut self, hole: &Hole) {
        let span = hole.code.span.trim(self.source);
        let code = span.of(self.source);

        if !code.ends_with(']') {
            return self.ask(span, IS_LIST);
        }
        let words = words(self.source, &hole.code);
        let is_whole = words
            .iter()
            .filter(|word| word.depth == 0 && word.text != "&")
            .count()
            <= 2;
        let is_written_out = is_whole
            && ["[", "&[", "vec!"]
                .iter()
                .any(|start| code.starts_with(start))
            && code.ends_with(']')
            && code.contains(',')
            && !code.contains('\'');
        if hole.code.format.is_some() || !is_written_out {
            return self.ask(span, IS_LIST);
        }
        let message = format!(
            "this place holds no list, so the items of `{}` run together",
            excerpt(code)
        );
        let help =
            "say what stands between them: `fusion::join(items, \" \")`, or `\"\"` for nothing";
        self.warnings
            .push(LINT.warning(span, message).with_help(help));
    }

    /// `style={[("color", "red")]}`.
    fn pairs_as_style(&mut self, hole: &Hole) {
        let code = hole.code.span.of(self.source);
        let first = code
            .split_once("[(\"")
            .and_then(|(_, rest)| rest.split_once("\","));
        if first.is_some_and(|(name, rest)| {
            !name.contains(':') && !rest.trim_ascii_start().starts_with("\":")
        }) {
            let message = "a name and a value run together here, so they make no declaration";
            let help = "write a style object: `style=@{ color: ${colour} }`";
            self.warnings
                .push(LINT.warning(hole.span, message).with_help(help));
        }
    }
}
