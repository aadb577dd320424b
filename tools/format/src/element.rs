//! Elements and their attributes.

use fusion_lexer::Scope;
use fusion_parser::Span;
use fusion_parser::tree::{Attribute, Closing, Element, NamedAttribute, Node, RawKind, Value};

use crate::doc::{Break, Doc};
use crate::islands::Island;
use crate::layout::{Edges, Layout};

impl<'s> Layout<'s> {
    pub fn element(&mut self, element: &Element) -> Doc<'s> {
        let name = self.text(element.name);
        let mut docs = vec![self.start_tag(element)];
        if let Closing::EndTag(end_tag) = element.closing {
            if Scope::ROOT.inside(name).preformatted
                || matches!(
                    &element.children[..],
                    [Node::Raw(
                        RawKind::Content | RawKind::String | RawKind::Declaration,
                        _
                    )]
                )
            {
                docs.push(
                    self.as_written(Span::new(element.start_tag.end(), end_tag.span.start())),
                );
            } else {
                docs.extend(self.enclosed(&element.children, Edges::Tags));
            }
            docs.push(self.joined(end_tag.span, ["</", name, ">"]));
        }
        Doc::group(docs)
    }

    fn start_tag(&mut self, element: &Element) -> Doc<'s> {
        let name_end = element.generics().unwrap_or(element.name).end();
        let open = self.between(element.start_tag.start(), name_end);
        let last = element
            .attributes
            .last()
            .map_or("", |it| self.text(it.span()));
        let is_self_closed = matches!(element.closing, Closing::SelfClosed);
        let close = if is_self_closed { "/>" } else { ">" };
        if element.attributes.is_empty() {
            return self.joined(element.start_tag, [open, close]);
        }
        let (open, close) = (Doc::text(open), Doc::text(close));
        let gap = match last.as_bytes() {
            [b'/', b'/', ..] => Break::Line,
            // The `/` at the end of an unquoted value would close the element.
            [first, .., b'/'] if *first != b'/' && !is_self_closed => Break::Space,
            _ => Break::Soft,
        };
        match &element.attributes[..] {
            [Attribute::Named(only)] if gap == Break::Soft => Doc::group(vec![
                open,
                Doc::text(" "),
                self.named_attribute(only),
                close,
            ]),
            _ => {
                let attributes =
                    self.indented(|layout| layout.attributes(element.name, &element.attributes));
                Doc::group(vec![open, Doc::indent(attributes), Doc::Break(gap), close])
            }
        }
    }

    /// `parts` as one text. It takes no memory if the source has just that at `span`.
    fn joined<const N: usize>(&self, span: Span, parts: [&str; N]) -> Doc<'s> {
        let mut rest = Some(self.text(span));
        for part in parts {
            rest = rest.and_then(|rest| rest.strip_prefix(part));
        }
        match rest {
            Some("") => self.as_written(span),
            _ => Doc::text(parts.concat()),
        }
    }

    /// `attributes`, which follow the text at `previous`.
    pub fn attributes(&mut self, mut previous: Span, attributes: &[Attribute]) -> Vec<Doc<'s>> {
        let mut docs = Vec::new();
        for attribute in attributes {
            let span = attribute.span();
            let shares_line = !self
                .between(previous.end(), span.start())
                .contains(['\n', '\r']);
            docs.push(if self.text(previous).starts_with("//") {
                Doc::Break(Break::Line)
            } else if shares_line && self.text(span).starts_with("//") {
                Doc::text(" ")
            } else {
                Doc::Break(Break::Space)
            });
            docs.push(match attribute {
                Attribute::Named(named) => self.named_attribute(named),
                Attribute::Spread(hole) => self.hole("{..", hole),
                Attribute::If(chain) => self.clauses(&chain.branches),
                Attribute::Match(matching) => self.matching(matching),
                _ => Doc::text(self.text(span).trim_ascii_end()),
            });
            previous = span;
        }
        docs
    }

    fn named_attribute(&mut self, attribute: &NamedAttribute) -> Doc<'s> {
        let name = self.as_written(attribute.name);
        let sign = match self.source.text[attribute.name.end()..].trim_ascii_start() {
            _ if attribute.is_default => "??=",
            rest if rest.starts_with('?') => "?=",
            _ => "=",
        };
        let value = match &attribute.value {
            Value::None | Value::Missing => return name,
            Value::Literal(literal) => {
                let parts = [self.text(attribute.name), sign, self.text(*literal)];
                return self.joined(attribute.span, parts);
            }
            Value::Expression(expression) => self.island(Island::Expression(expression)),
            Value::Hole(hole)
            | Value::Presence(hole)
            | Value::ClassFlag(_, hole)
            | Value::Listener(_, hole) => match attribute.is_shorthand() {
                true => return self.hole("{", hole),
                false => self.hole("{", hole),
            },
        };
        Doc::group(vec![name, Doc::text(sign), value])
    }
}
