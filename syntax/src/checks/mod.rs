//! Errors: the mistakes in a tree, each with its cause and what to write instead.

mod attributes;
mod code;
mod control_flow;
mod delimited;
mod embedded;
mod format_spec;
pub(crate) mod habits;
mod left_open;
mod separators;
mod slots;
mod tags;

use crate::tree::{Expression, Node};
use crate::{Diagnostic, Diagnostics, Span};

/// Every error in `expression`. `is_body` says that it is a macro's body, which may have many roots.
#[must_use]
pub fn errors(source: &str, expression: &Expression, is_body: bool) -> Vec<Diagnostic> {
    let mut checker = Checker {
        source,
        errors: Diagnostics::default(),
        place: Surroundings::ROOT,
        has_open_body: false,
    };
    match expression {
        Expression::Markup(markup) if is_body => checker.nodes(&markup.nodes),
        _ => checker.expression(expression),
    }
    let mut errors = habits::habits_first(checker.errors.finish());
    // The end tag of an element that a body left open is the same mistake.
    if checker.has_open_body {
        errors.retain(|error| error.name != "stray_end_tag");
    }
    errors
}

struct Checker<'s> {
    source: &'s str,
    errors: Diagnostics,
    place: Surroundings,
    /// Whether a body of control flow has ended inside an element.
    has_open_body: bool,
}

/// What is around the node being checked.
#[derive(Clone, Copy)]
struct Surroundings {
    in_loop: bool,
    /// The innermost start tag since the innermost loop began.
    open_tag: Option<Span>,
    /// Where the innermost body of control flow ends.
    body_end: Option<usize>,
    /// Whether this is the content of a component, or control flow there.
    takes_slots: bool,
}

impl Surroundings {
    const ROOT: Self = Self {
        in_loop: false,
        open_tag: None,
        body_end: None,
        takes_slots: false,
    };
}

impl<'s> Checker<'s> {
    fn text(&self, span: Span) -> &'s str {
        span.of(self.source)
    }

    fn report(
        &mut self,
        name: &'static str,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.errors
            .push(Diagnostic::error(name, span, message).with_help(help));
    }

    /// Reports an error that involves a second place.
    fn report_pair(
        &mut self,
        name: &'static str,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
        (related, label): (Span, impl Into<String>),
    ) {
        self.errors.push(
            Diagnostic::error(name, span, message)
                .with_help(help)
                .with_related(related, label),
        );
    }

    fn within(&mut self, place: Surroundings, check: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.place, place);
        check(self);
        self.place = outer;
    }

    fn expression(&mut self, expression: &Expression) {
        match expression {
            Expression::Markup(markup) => {
                if markup.lacks_separator {
                    self.missing_semicolon(markup.span.start());
                }
                self.within(
                    Surroundings {
                        takes_slots: false,
                        ..self.place
                    },
                    |checker| checker.one_root(&markup.nodes),
                );
            }
            Expression::String(string) => self.template_string(string),
            Expression::Style(style) => self.style_object(style),
            Expression::Selector(selector) => self.selector(selector),
            Expression::MethodAt(_) => {}
        }
    }

    fn one_root(&mut self, nodes: &[Node]) {
        let errors_before = self.errors.total();
        self.nodes(nodes);
        let mut roots = nodes.iter().filter_map(|node| match node {
            Node::Element(element) => Some(&**element),
            _ => None,
        });
        if let (Some(first), Some(second)) = (roots.next(), roots.next())
            && self.errors.total() == errors_before
        {
            if self.ends_a_binding(first, second) {
                return self.missing_semicolon(second.start_tag.start());
            }
            self.report_pair(
                "several_roots",
                second.start_tag,
                "a markup expression has one root element, and this is a second",
                "wrap them in a fragment: `<>…</>`",
                (first.start_tag, "the first root"),
            );
        }
    }

    fn nodes(&mut self, nodes: &[Node]) {
        for (index, node) in nodes.iter().enumerate() {
            match node {
                Node::Text(_) | Node::LineComment(_) => {}
                Node::Comment(span) => self.comment(*span),
                Node::Doctype(span) => self.declaration(*span),
                Node::Cdata(span) => self.closed(*span, "CDATA section", "]]>"),
                Node::Element(element) => self.element(element),
                Node::Raw(kind, raw) => self.raw(*kind, raw),
                Node::Hole(hole) => self.content_hole(hole, nodes, index),
                Node::If(chain) => self.branches(&chain.branches, None),
                Node::Loop(clause) => self.repetition(clause),
                Node::Match(matching) => self.matching(matching, None),
                Node::Let(binding) => self.binding(binding),
                Node::StrayElse(clause) => self.stray_else(clause, None),
                Node::StrayEndTag(tag) => self.stray_end_tag(tag, &nodes[..index]),
                Node::StrayBrace(span) => self.report(
                    "stray_brace",
                    *span,
                    "this `}` closes nothing",
                    "for a brace in text, write `{\"}\"}` or `&rbrace;`",
                ),
            }
        }
    }
}
