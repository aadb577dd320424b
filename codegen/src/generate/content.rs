//! Nodes: text, comments, elements and the holes between them.

use fusion_lexer::is_component;
use fusion_parser::literal::{comment_content, with_lf};
use fusion_parser::tree::{Closing, Element, Embedded, Hole, Node};
use fusion_parser::{HoleShape, Span};
use fusion_rules::{Content, Namespace};

use super::constants::escape;
use super::holes::{Operand, Reading};
use super::{Generator, Place};
use crate::whitespace::{Container, Item, for_each_item, is_dropped_comment};

impl Generator<'_> {
    pub(super) fn nodes(&mut self, nodes: &[Node], container: Container) {
        let container = if self.place.scope.preformatted {
            Container::Preformatted
        } else {
            container
        };
        for_each_item(self.source, nodes, container, |item| match item {
            Item::Space => self.constant(" "),
            Item::Text(text) => self.constant_text(text),
            Item::Node(node) => self.node(node),
        });
    }

    fn node(&mut self, node: &Node) {
        match node {
            Node::Element(element) => self.guarded_element(element),
            Node::Hole(hole) => self.content_hole(hole),
            Node::Raw(raw) => self.raw_content(raw),
            Node::Comment(span) => self.comment(*span),
            Node::Doctype(span) | Node::Cdata(span) => self.constant_as_written(*span),
            Node::If(chain) => self.branches(chain),
            Node::Loop(clause) => self.repetition(clause),
            Node::Match(matching) => self.matching(matching),
            Node::Let(binding) => self.binding(binding),
            // Text comes as an item of its own, and mistakes are reported by the checks.
            Node::Text(_)
            | Node::LineComment(_)
            | Node::StrayElse(_)
            | Node::StrayEndTag(_)
            | Node::StrayBrace(_) => {}
        }
    }

    fn comment(&mut self, span: Span) {
        let text = self.text(span);
        match comment_content(text) {
            Some(content) if content.len() + "<!----!>".len() < text.len() => {
                self.constant_from(span.start());
                self.constant(&format!("<!--{}-->", with_lf(content)));
            }
            _ => self.constant_as_written(span),
        }
    }

    /// In a loop, a labelled block makes rustc refuse any `break` or `continue` out of an element
    /// that the checks could not see, such as one in a macro.
    fn guarded_element(&mut self, element: &Element) {
        let span = element.span();
        let may_jump =
            |text: &str| text.contains('!') || text.contains("break") || text.contains("continue");
        if !self.place.is_loop_body || element.name.is_empty() || !may_jump(self.text(span)) {
            return self.element(element);
        }
        self.block_statement(span);
        self.out
            .code(&format!("'_open_element_{}: {{", self.place.loop_depth));
        self.within(
            Place {
                is_loop_body: false,
                ..self.place
            },
            |this| this.element(element),
        );
        self.close_block(span, "");
    }

    fn element(&mut self, element: &Element) {
        let name = self.text(element.name);
        if is_component(name) {
            return self.component(element);
        }
        if name.is_empty() {
            return self.children(element);
        }
        if self.scoped_style(element) {
            return;
        }
        self.constant_from(element.start_tag.start());
        self.constant("<");
        self.constant(name);
        self.attributes(element);
        self.page_attributes(element);
        let scope = self.place.scope;
        if matches!(element.closing, Closing::SelfClosed)
            && scope.namespace_of(name) != Namespace::Html
        {
            return self.constant("/>");
        }
        self.constant(">");
        if scope.is_void(name) {
            return;
        }
        self.children(element);
        if let Closing::EndTag(tag) = element.closing {
            self.constant_from(tag.span.start());
        }
        self.constant("</");
        self.constant(name);
        self.constant(">");
    }

    pub(super) fn place_inside(&self, element: &Element) -> Place {
        let name = self.text(element.name);
        let is_loop_body = self.place.is_loop_body && name.is_empty();
        Place {
            scope: self.place.scope.inside(name),
            escapable_element: element.name,
            is_loop_body,
            ..self.place
        }
    }

    pub(super) fn children(&mut self, element: &Element) {
        let has_bindings = element
            .children
            .iter()
            .any(|node| matches!(node, Node::Let(_)));
        if has_bindings {
            self.block_statement(element.start_tag);
            self.out.code("{");
        }
        let watches_first_line = self.needs_first_line_check(element);
        if watches_first_line {
            self.statement(element.start_tag);
            self.out.code(&format!(
                "let __start{} = __html.position();",
                element.name.start()
            ));
        }
        self.within(self.place_inside(element), |this| {
            this.nodes(&element.children, Container::Element)
        });
        if watches_first_line {
            self.call(element.start_tag, "keep_first_newline");
            self.out.code(&format!("__start{});", element.name.start()));
        }
        if has_bindings {
            self.close_block(element.span(), "");
        }
    }

    /// Whether something other than the author's own text may come first in `pre` or `textarea`.
    fn needs_first_line_check(&self, element: &Element) -> bool {
        let name = self.text(element.name);
        if !name.eq_ignore_ascii_case("pre") && !name.eq_ignore_ascii_case("textarea") {
            return false;
        }
        match element
            .children
            .iter()
            .find(|node| !is_dropped_comment(self.source, node))
        {
            None | Some(Node::Text(_) | Node::Comment(_)) => false,
            Some(Node::Element(first)) => {
                first.name.is_empty() || is_component(self.text(first.name))
            }
            Some(_) => true,
        }
    }

    fn content_hole(&mut self, hole: &Hole) {
        match hole.code.shape(self.source) {
            HoleShape::Literal(value) => {
                self.constant_from(hole.span.start());
                self.constant(&escape(&value));
            }
            HoleShape::NoValue => {
                self.block_statement(hole.span);
                self.code(&hole.code);
                let first = hole
                    .code
                    .tokens(self.source)
                    .next()
                    .map(|token| &self.source[token.range()]);
                let ends_itself = matches!(first, Some("if" | "for" | "while"));
                self.out.code(if ends_itself { "" } else { ";" });
            }
            _ if self.place.scope.content == Content::EscapableText => {
                self.call(hole.span, "escapable_text");
                self.out
                    .string(&self.text(self.place.escapable_element).to_ascii_lowercase());
                self.out.code(", ");
                self.last_argument(Operand::Hole(hole), Reading::Content);
            }
            _ => self.call_with(hole, "text", Reading::Markup),
        }
    }

    fn raw_content(&mut self, raw: &Embedded) {
        if self.place.scope.content == Content::Style && !raw.holes.is_empty() {
            return self.style_sheet(raw);
        }
        for (index, run) in raw.literal_runs().enumerate() {
            self.constant_as_written(run);
            if let Some(hole) = raw.holes.get(index) {
                self.call_with(hole, "json", Reading::Json);
            }
        }
    }
}
