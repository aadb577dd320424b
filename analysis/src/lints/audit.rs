//! Shows a template to the rules of `fusion-audit`, which finished pages are checked by too.

use fusion_audit::{Finding, Fix, Kind, NodeId, Outline, Part, Value as Known};
use fusion_rules::{Namespace, has_part};
use fusion_syntax::literal::attribute_content;
use fusion_syntax::names::{is_in, is_plain, lowercase};
use fusion_syntax::tree::visit::any_code;
use fusion_syntax::tree::{Attribute, Element, Hole, Markup, NamedAttribute, Node, RawKind, Value};
use fusion_syntax::{Diagnostic, HoleShape, Span, references};

use super::Linter;
use super::unknown_element::{elements_of, namespace_by_name};
use crate::messages::{is_marker, marked_name};

/// The outline of one template. Markup in a hole may end up anywhere, so it has an outline of its own.
pub struct Outlined<'t> {
    source: &'t str,
    /// The origin of an element or an attribute is its index in one of these.
    elements: Vec<&'t Element>,
    attributes: Vec<&'t NamedAttribute>,
    /// What the rules read.
    pub outline: Outline<'t>,
}

impl Linter<'_> {
    pub(super) fn audit(&mut self, markup: &Markup) {
        let outlined = Outlined::of(self.source, markup);
        for finding in outlined.outline.audit() {
            self.warnings.push(outlined.warning(finding));
        }
    }
}

impl<'t> Outlined<'t> {
    /// Outlines `markup`, which has no errors.
    #[must_use]
    pub fn of(source: &'t str, markup: &'t Markup) -> Self {
        let len = markup.span.range().len();
        let mut outlined = Self {
            source,
            elements: Vec::with_capacity(len / 32),
            attributes: Vec::with_capacity(len / 48),
            outline: Outline::new(references::decode),
        };
        outlined.outline.reserve_for(len);
        outlined.nodes(&markup.nodes, None);
        outlined
    }

    /// The name in the start tag of the element `id`.
    #[must_use]
    pub fn tag_name(&self, id: NodeId) -> Span {
        self.elements[self.outline.origin(id)].name
    }

    /// `namespace` is that of the content, if the template decides it.
    fn nodes(&mut self, mut nodes: &'t [Node], namespace: Option<Namespace>) {
        while let [node, rest @ ..] = nodes {
            nodes = rest;
            match node {
                Node::Text(text)
                    if matches!(rest, [Node::Element(next), ..] if !next.name.is_empty())
                        && matches!(text.bytes(self.source), [b'\n' | b'\r', ..])
                        && text.is_blank(self.source) =>
                {
                    self.outline.line_break();
                }
                Node::Text(text) => self.outline.text(text.of(self.source)),
                Node::Element(element) => self.element(element, namespace),
                Node::Hole(hole) => self.hole(hole),
                Node::Cdata(_) | Node::Raw(RawKind::Cdata, _) => self.outline.hole(),
                Node::If(_) | Node::Loop(_) | Node::Match(_) => {
                    for (index, body) in node.bodies().enumerate() {
                        let repeats = index == 0
                            && matches!(node, Node::Loop(_))
                            && !self.may_skip_rounds(body);
                        self.outline
                            .open(if repeats { Kind::Loop } else { Kind::Branch });
                        self.nodes(body, namespace);
                        self.outline.close();
                    }
                }
                _ => {}
            }
        }
    }

    fn hole(&mut self, hole: &Hole) {
        let shape = match hole.code.span.of(self.source).trim_ascii_start().as_bytes() {
            [] | [b'/' | b'"' | b'\'', ..] | [b'r', b'#' | b'"', ..] => {
                hole.code.shape(self.source)
            }
            _ => HoleShape::Operand,
        };
        match shape {
            HoleShape::Empty => {}
            // It can hold no element. Its braces tell the rules that its words are not known.
            HoleShape::Literal(_) => self.outline.text(hole.span.of(self.source)),
            _ => self.outline.hole(),
        }
    }

    /// Whether a jump may keep the `body` of a loop from being written more than once.
    fn may_skip_rounds(&self, body: &[Node]) -> bool {
        let source = self.source;
        any_code(body, &mut |code| {
            let text = code.span.of(source);
            (has_part(text, "break") || has_part(text, "continue"))
                && code
                    .tokens(source)
                    .any(|token| matches!(&source[token.range()], "break" | "continue"))
        })
    }

    fn element(&mut self, element: &'t Element, around: Option<Namespace>) {
        if element.name.is_empty() {
            return self.nodes(&element.children, around);
        }
        if element.is_xml {
            return self.outline.hole();
        }
        if element.is_component() {
            self.outline.open(Kind::Component);
            self.nodes(&element.children, None);
            return self.outline.close();
        }
        let name = element.lowercase_name(self.source);
        let namespace = match around {
            Some(around) => around.of_element(&name),
            None => namespace_by_name(&name),
        };
        let is_other_xml = match namespace {
            Namespace::Svg if name == "metadata" => true,
            _ => {
                self.has_xmlns(element) && is_plain(&name) && !is_in(elements_of(namespace), &name)
            }
        };
        if is_other_xml {
            return self.outline.hole();
        }
        // At a template's root these may be in SVG, and say nothing about their content.
        let is_undecided = around.is_none() && (name == "a" || !is_plain(&name));
        let inside = (!is_undecided).then(|| namespace.of_content(&name));
        self.outline
            .open_element(name, namespace, self.elements.len());
        self.elements.push(element);
        if !element.attributes.is_empty() {
            self.attributes(&element.attributes, false);
        }
        self.nodes(&element.children, inside);
        self.outline.close();
    }

    fn has_xmlns(&self, element: &Element) -> bool {
        let mut rest = &element.attributes[..];
        while let [attribute, after @ ..] = rest {
            if matches!(attribute, Attribute::Named(named) if matches!(named.name.bytes(self.source), b"xmlns"))
            {
                return true;
            }
            rest = after;
        }
        false
    }

    fn attributes(&mut self, mut list: &'t [Attribute], is_conditional: bool) {
        let (all, source) = (list, self.source);
        let has_marks = all.len() > 1
            && (all.iter()).any(
                |it| matches!(it, Attribute::Named(named) if is_marker(named.name.of(source))),
            );
        let is_translated = |name: &str| {
            (all.iter()).any(|it| matches!(it, Attribute::Named(named) if marked_name(named.name.of(source)) == Some(name)))
        };
        while let [attribute, rest @ ..] = list {
            list = rest;
            match attribute {
                // It marks a message, and is not written.
                Attribute::Named(named) if is_marker(named.name.of(self.source)) => {}
                Attribute::Named(named) => {
                    let value = match self.value(&named.value) {
                        Known::Text(_) if has_marks && is_translated(named.name.of(source)) => {
                            Known::Present
                        }
                        value => value,
                    };
                    let (name, origin) =
                        (lowercase(named.name.of(self.source)), self.attributes.len());
                    match is_conditional || named.is_default {
                        true => self.outline.optional_attribute(name, value, origin),
                        false => self.outline.attribute(name, value, origin),
                    }
                    self.attributes.push(named);
                }
                Attribute::Spread(_) => self.outline.spread(),
                Attribute::If(_) | Attribute::Match(_) => {
                    attribute
                        .bodies()
                        .for_each(|body| self.attributes(body, true));
                }
                _ => {}
            }
        }
    }

    fn value(&self, value: &Value) -> Known<'t> {
        match value {
            Value::None | Value::Missing => Known::Text(""),
            Value::Literal(literal) => {
                Known::Text(attribute_content(self.source, *literal).unwrap_or_default())
            }
            Value::Expression(_) => Known::Present,
            _ => Known::Unknown,
        }
    }

    fn warning(&self, finding: Finding) -> Diagnostic {
        let span = match finding.part {
            Part::Tag => self.tag_name(finding.element),
            Part::Name(origin) => self.attributes[origin].name,
            Part::Value(origin) => match self.attributes[origin].value {
                Value::Literal(literal) => literal,
                _ => self.attributes[origin].span,
            },
        };
        let mut warning =
            Diagnostic::warning(finding.rule, span, finding.message).with_help(finding.help);
        warning.related = finding
            .related
            .map(|(id, label)| (self.tag_name(id), label.to_owned()));
        warning
            .fix
            .extend(finding.fix.map(|fix| match (fix, finding.part) {
                (Fix::Add(attribute), _) => {
                    (Span::new(span.end(), span.end()), format!(" {attribute}"))
                }
                (Fix::Replace(value), Part::Value(_)) => (span, quoted(&value)),
                (Fix::Replace(name), _) => (span, name),
            }));
        warning
    }
}

fn quoted(value: &str) -> String {
    match (value.contains('"'), value.contains('\'')) {
        (true, false) => format!("'{value}'"),
        _ => format!("\"{}\"", value.replace('"', "&quot;")),
    }
}
