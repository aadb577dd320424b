//! Nodes: text, comments, elements and the holes between them.

mod verbatim;
mod xml;

use fusion_lexer::is_component;
use fusion_parser::tree::{Closing, Code, Element, Hole, Node};
use fusion_parser::{HoleShape, Span};
use fusion_rules::{Content, Namespace};

use super::constants::escape;
use super::holes::{Operand, Reading};
use super::{Generator, Place};
use crate::whitespace::{Container, Item, for_each_item, is_dropped_comment, weak_breaks};

impl Generator<'_> {
    pub(super) fn nodes(&mut self, nodes: &[Node], container: Container) {
        self.repeated_nodes(nodes, container, false);
    }

    /// `nodes`, whose last meets their first if they `repeat`.
    pub(super) fn repeated_nodes(&mut self, nodes: &[Node], container: Container, repeat: bool) {
        let container = if self.place.scope.preformatted {
            Container::Preformatted
        } else {
            container
        };
        let mut breaks = weak_breaks(self.source, nodes, repeat);
        let keeps_words_apart = container != Container::Preformatted
            && self.text(self.place.escapable_element) != "head";
        breaks.retain(|weak| keeps_words_apart && weak.needs_space(self.source, nodes));
        let (mut breaks, mut start) = (breaks.into_iter().peekable(), String::new());
        for_each_item(self.source, nodes, container, |item| match item {
            Item::Space => self.constant(" "),
            Item::Text(text) if self.place.scope.is_xml => self.xml_text(text),
            Item::Text(text) => self.constant_text(text),
            Item::Node(node) => {
                // It generates nothing, and marks where an edit may put text without a build.
                self.constant("");
                let is = |index: &usize| std::ptr::eq(node, &nodes[*index]);
                match breaks.peek().filter(|weak| is(weak.blocks.start())) {
                    Some(weak) if weak.may_have_no_box => self.constant(" "),
                    Some(_) => start = self.note_position(Span::default()),
                    None => {}
                }
                self.node(node);
                if breaks
                    .next_if(|weak| is(weak.blocks.end()))
                    .is_some_and(|weak| !weak.may_have_no_box)
                {
                    self.call(Span::default(), "part_words");
                    self.out.code(&format!("{start});"));
                }
            }
        });
        self.constant("");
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

    /// Writes what `write` does, then gives the runtime's `method` the place where that started.
    pub(super) fn mended(&mut self, span: Span, method: &str, write: impl FnOnce(&mut Self)) {
        let start = self.note_position(span);
        write(self);
        self.call(Span::new(span.end(), span.end()), method);
        self.out.code(&format!("{start});"));
    }

    /// Declares a variable for how much has been written before `span`, and gives its name.
    fn note_position(&mut self, span: Span) -> String {
        self.statement(span);
        self.positions += 1;
        let name = format!("__start{}", self.positions);
        self.out.code(&format!("let {name} = __html.position();"));
        name
    }

    /// In a loop, a labelled block makes rustc refuse any `break` or `continue` out of an element
    /// that the checks could not see, such as one in a macro.
    fn guarded_element(&mut self, element: &Element) {
        let span = element.span();
        // Mere text, such as `Hello!`, must not count: editing it would then take a build.
        let may_jump = |text: &str| {
            let is_call = |rest: &str| rest.trim_start().starts_with(['(', '[', '{', '/']);
            text.contains(['{', '@'])
                && (text.split('!').skip(1).any(is_call)
                    || text.contains("break")
                    || text.contains("continue"))
        };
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
        if self.is_html_as_text(element) {
            return self.mended(element.span(), "escape_since", |this| {
                match is_component(name) {
                    true => this.component(element),
                    false => this.tags_and_content(element),
                }
            });
        }
        if is_component(name) {
            return self.component(element);
        }
        if name.is_empty() {
            return self.children(element);
        }
        if self.scoped_style(element) {
            return;
        }
        if element.is_xml && self.is_outermost_xml() {
            return self.as_well_formed(element, |this| this.tags_and_content(element));
        }
        self.tags_and_content(element);
    }

    /// Whether no XML element of the current builder is open.
    fn is_outermost_xml(&self) -> bool {
        !self.place.scope.is_xml || self.place.scope.is_outermost()
    }

    fn tags_and_content(&mut self, element: &Element) {
        let name = self.text(element.name);
        self.constant_from(element.start_tag.start());
        self.constant("<");
        self.constant(name);
        if element.is_xml {
            self.xml_attributes(element);
        } else {
            self.attributes(element);
            self.page_attributes(element);
        }
        let scope = self.place.scope.with_xml(element.is_xml);
        if element.is_xml && self.is_closed_by_a_hole(element) {
            return self.constant(">");
        }
        if matches!(element.closing, Closing::SelfClosed | Closing::Void)
            && (element.is_xml || scope.namespace_of(name) != Namespace::Html)
        {
            return self.constant("/>");
        }
        self.constant(">");
        if scope.is_void(name) {
            return;
        }
        let moved = self.sheets_to_move(element);
        self.children(element);
        if let Closing::EndTag(tag) = element.closing {
            self.constant_from(tag.span.start());
        }
        self.constant("</");
        self.constant(name);
        self.constant(">");
        moved.into_iter().for_each(|sheet| self.write_sheet(sheet));
    }

    pub(super) fn place_inside(&self, element: &Element) -> Place {
        let name = self.text(element.name);
        let is_loop_body = self.place.is_loop_body && name.is_empty();
        let mut scope = self.place.scope.with_xml(element.is_xml).inside(name);
        // In XML, only an element that holds HTML as text treats markup otherwise.
        if element.is_xml && !name.is_empty() && !is_component(name) {
            match scope.content {
                Content::Markup | Content::EscapableText if self.holds_html_as_text(element) => {
                    scope.content = Content::EscapableText
                }
                Content::EscapableText if name == "title" => scope.content = Content::Markup,
                _ => {}
            }
        }
        Place {
            scope,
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
        self.within(self.place_inside(element), |this| {
            let write = |this: &mut Self| this.nodes(&element.children, Container::Element);
            if this.needs_first_line_check(element) {
                this.mended(element.start_tag, "keep_first_newline", write);
            } else {
                write(this);
            }
        });
        if has_bindings {
            self.close_block(element.span(), "");
        }
    }

    /// Whether something other than the author's own text may come first in `pre` or `textarea`.
    fn needs_first_line_check(&self, element: &Element) -> bool {
        let name = self.text(element.name);
        if element.is_xml
            || !name.eq_ignore_ascii_case("pre") && !name.eq_ignore_ascii_case("textarea")
        {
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

    /// `code`, an `if` or a loop, with a check that its `body` gives nothing that was meant to show.
    fn with_no_value(&mut self, code: &Code, body: Span) {
        let start = code.span.trim(self.source).start();
        self.part_of_code(code, Span::new(start, body.start()));
        // The body may end with a call such as `exit(1)`.
        self.out.code(
            "{ #[allow(unreachable_code, clippy::diverging_sub_expression, clippy::allow_attributes, reason = \"markup\")] ",
        );
        self.blaming(body, |this| {
            this.runtime("__private::no_value(&");
            this.part_of_code(code, body);
            this.out.code(")");
        });
        self.out.code("; }");
    }

    fn content_hole(&mut self, hole: &Hole) {
        match hole.code.shape(self.source) {
            HoleShape::Literal(value) => {
                self.constant_from(hole.span.start());
                self.constant(&escape(&value));
            }
            HoleShape::NoValue => {
                self.block_statement(hole.span);
                if let Some(body) = hole.code.body_with_value(self.source) {
                    return self.with_no_value(&hole.code, body);
                }
                self.code(&hole.code);
                let first = hole
                    .code
                    .tokens(self.source)
                    .next()
                    .map(|token| &self.source[token.range()]);
                let ends_itself = matches!(first, Some("if" | "for" | "while"));
                self.out.code(if ends_itself { "" } else { ";" });
            }
            _ if self.place.scope.content == Content::EscapableText && self.place.scope.is_xml => {
                self.call_with(hole, "html_as_text", Reading::Content);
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
}
