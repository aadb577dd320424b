//! Nodes: text, comments, elements and the holes between them.

mod verbatim;
mod xml;

use fusion_rules::{Content, Namespace};
use fusion_syntax::slots::is_slots;
use fusion_syntax::tree::visit::any_code;
use fusion_syntax::tree::{Closing, Element, Hole, Node};
use fusion_syntax::{HoleShape, Span};

pub(crate) use self::xml::holds_html_as_text;
use super::constants::escape;
use super::{Lowerer, Surroundings};
use crate::form::{Argument, Aside, Reading, Step};
use crate::rust;
use crate::whitespace::{Container, Item, for_each_item, is_dropped_comment, weak_breaks};

impl Lowerer<'_> {
    pub(super) fn nodes(&mut self, nodes: &[Node], container: Container) {
        self.repeated_nodes(nodes, container, false);
    }

    /// `nodes`, whose last meets their first if they `repeat`.
    pub(super) fn repeated_nodes(&mut self, nodes: &[Node], container: Container, repeat: bool) {
        let nodes = self.after_xml_prologue(nodes);
        let container = if self.around.scope.preformatted {
            Container::Preformatted
        } else {
            container
        };
        let mut breaks = weak_breaks(self.source, nodes, repeat);
        if !breaks.is_empty() {
            breaks.retain(|weak| {
                container != Container::Preformatted
                    && self.text(self.around.escapable_element) != "head"
                    && weak.needs_space(self.source, nodes)
            });
        }
        let (mut breaks, mut start) = (&breaks[..], None);
        for_each_item(self.source, nodes, container, |item| match (item, breaks) {
            (Item::Space, _) => self.constant(" "),
            (Item::Text(text), _) => self.words(text),
            (Item::Node(node), []) => self.node(node),
            (Item::Node(node), [weak, later @ ..]) => {
                let is = |index: &usize| std::ptr::eq(node, &nodes[*index]);
                match is(weak.blocks.start()) {
                    true if weak.may_have_no_box => self.constant(" "),
                    true => start = Some(self.note_position(Span::default())),
                    false => {}
                }
                self.node(node);
                if is(weak.blocks.end()) {
                    breaks = later;
                    if let Some(start) = start.take() {
                        self.call(Span::default(), "part_words")
                            .with(Argument::Moved(start));
                    }
                }
            }
        });
    }

    pub(super) fn words(&mut self, text: Span) {
        if self.around.scope.is_xml {
            self.xml_text(text);
        } else {
            self.constant_text(text);
        }
    }

    pub(super) fn node(&mut self, node: &Node) {
        match node {
            // Their component has taken them.
            _ if is_slots(self.source, node) => {}
            Node::Element(element) => self.guarded_element(node, element),
            Node::Hole(hole) => self.content_hole(hole),
            Node::Raw(kind, raw) => self.raw_content(*kind, raw),
            Node::Comment(span) => self.comment(*span),
            Node::Doctype(span) | Node::Cdata(span) => self.constant_as_written(*span),
            Node::If(_) | Node::Loop(_) | Node::Match(_) | Node::Let(_) => {
                self.control_flow(node, &|this, nodes, repeat| {
                    this.push(Step::Identity);
                    this.repeated_nodes(nodes, Container::Body, repeat)
                });
            }
            // Text comes as an item of its own, and mistakes are reported by the checks.
            Node::Text(_)
            | Node::LineComment(_)
            | Node::StrayElse(_)
            | Node::StrayEndTag(_)
            | Node::StrayBrace(_) => {}
        }
    }

    /// In a loop, a labelled block makes rustc refuse any `break` or `continue` out of an element
    /// that the checks could not see, such as one in a macro.
    fn guarded_element(&mut self, node: &Node, element: &Element) {
        let source = self.source;
        if !self.around.is_loop_body
            || element.name.is_empty()
            || !any_code(std::slice::from_ref(node), &mut |code| {
                rust::may_jump(source, code)
            })
        {
            return self.element(element);
        }
        let around = Surroundings {
            is_loop_body: false,
            ..self.around
        };
        let block = self.within(around, |this| {
            this.block(element.span(), |this| this.element(element))
        });
        self.push(Step::Guarded(around.loop_depth, block.into()));
    }

    fn element(&mut self, element: &Element) {
        if self.is_html_as_text(element) {
            return self.mended(element.span(), "escape_since", |this| {
                match element.is_component() {
                    true => this.component(element),
                    false => this.tags_and_content(element),
                }
            });
        }
        if element.is_component() {
            return self.component(element);
        }
        if element.name.is_empty() {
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
        !self.around.scope.is_xml || self.around.scope.is_outermost()
    }

    fn tags_and_content(&mut self, element: &Element) {
        let name = self.text(element.name);
        let start = self
            .has_keyed_content(element)
            .then(|| self.note_position(element.start_tag));
        self.open_tag(element);
        let scope = self.around.scope.with_xml(element.is_xml);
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
        match start {
            Some(start) => self.scope(element.span(), |this| {
                this.push(Step::Key(start));
                this.children(element);
            }),
            None => self.children(element),
        }
        self.end_tag(element);
        moved.into_iter().for_each(|sheet| self.write_sheet(sheet));
    }

    /// The start tag, less its `>`.
    fn open_tag(&mut self, element: &Element) {
        self.constant_from(element.start_tag.start());
        self.constant("<");
        self.constant(self.text(element.name));
        if element.is_xml {
            self.xml_attributes(element);
        } else {
            self.attributes(element);
            self.page_attributes(element);
        }
    }

    /// The start tag of an element that has content. A fragment has none.
    pub(super) fn start_tag(&mut self, element: &Element) {
        if !element.name.is_empty() {
            self.open_tag(element);
            self.constant(">");
        }
    }

    pub(super) fn end_tag(&mut self, element: &Element) {
        if let Closing::EndTag(tag) = element.closing {
            self.constant_from(tag.span.start());
        }
        if !element.name.is_empty() {
            self.constant("</");
            self.constant(self.text(element.name));
            self.constant(">");
        }
    }

    /// Whether a `key` that varies stands around something that could make state.
    fn has_keyed_content(&self, element: &Element) -> bool {
        let key = || element.attribute(self.source, "key");
        !element.attributes.is_empty()
            && key().is_some_and(|key| !key.value.is_constant())
            && !element.is_xml
            && !element.children.is_empty()
    }

    pub(super) fn inside(&self, element: &Element) -> Surroundings {
        let name = self.text(element.name);
        let is_loop_body = self.around.is_loop_body && name.is_empty();
        let mut scope = self
            .around
            .scope
            .with_xml(element.is_xml)
            .inside_tag(element.kind, name);
        // In XML, only an element that holds HTML as text treats markup otherwise.
        if element.is_xml && !name.is_empty() && !element.is_component() {
            match scope.content {
                Content::Markup | Content::EscapableText
                    if holds_html_as_text(self.source, element) =>
                {
                    scope.content = Content::EscapableText
                }
                Content::EscapableText if name == "title" => scope.content = Content::Markup,
                _ => {}
            }
        }
        Surroundings {
            scope,
            escapable_element: element.name,
            is_loop_body,
            ..self.around
        }
    }

    pub(super) fn children(&mut self, element: &Element) {
        self.in_element(element, |this| {
            if this.needs_first_line_check(element) {
                this.mended(element.start_tag, "keep_first_newline", |this| {
                    this.content_of(element)
                });
            } else {
                this.content_of(element);
            }
        });
    }

    /// Adds what `lower` does as the content of `element`, with a scope for its bindings.
    pub(super) fn in_element(&mut self, element: &Element, lower: impl FnOnce(&mut Self)) {
        let has_bindings = element
            .children
            .iter()
            .any(|node| matches!(node, Node::Let(_)));
        self.within(self.inside(element), |this| match has_bindings {
            true => this.scope(element.span(), lower),
            false => lower(this),
        });
    }

    /// Whether something other than the author's own text may come first in `pre` or `textarea`.
    fn needs_first_line_check(&self, element: &Element) -> bool {
        let is = |name| element.name.is_name(self.source, name);
        if element.is_usual() || element.is_xml || !is("pre") && !is("textarea") {
            return false;
        }
        match element
            .children
            .iter()
            .find(|node| !is_dropped_comment(self.source, node))
        {
            _ if self.content_marker(element).is_some() => true,
            None | Some(Node::Text(_) | Node::Comment(_)) => false,
            Some(Node::Element(first)) => first.name.is_empty() || first.is_component(),
            Some(_) => true,
        }
    }

    /// A hole that gives no value.
    fn statement(&mut self, hole: &Hole) {
        let (code, at) = (&hole.code, Aside(hole.span));
        let step = if let Some(body) = code.body_with_value(self.source) {
            let head = Span::new(code.span.trim(self.source).start(), body.start());
            Step::NoValue(
                at,
                Box::new([head, body].map(|part| self.part_of_code(code, part))),
            )
        } else {
            let first = code
                .tokens(self.source)
                .next()
                .map(|token| &self.source[token.range()]);
            let rust = Box::new(self.code(code));
            match first {
                Some("if" | "for" | "while") => Step::BlockStatement(at, rust),
                _ => Step::Statement(at, rust),
            }
        };
        self.push(step);
    }

    fn content_hole(&mut self, hole: &Hole) {
        match hole.code.shape(self.source) {
            HoleShape::Literal(value) => {
                self.constant_from(hole.span.start());
                self.constant(&escape(&value));
            }
            HoleShape::NoValue => self.statement(hole),
            _ if self.around.scope.content == Content::EscapableText
                && self.around.scope.is_xml =>
            {
                self.call_with(hole, "html_as_text", Reading::Content);
            }
            _ if self.around.scope.content == Content::EscapableText => {
                let element = self
                    .text(self.around.escapable_element)
                    .to_ascii_lowercase();
                self.call(hole.span, "escapable_text")
                    .text(&element)
                    .hole(hole, Reading::Content);
            }
            HoleShape::Operand if self.is_only_rust(hole) => {
                let rust = self.code(&hole.code);
                self.push(Step::Hole(Aside(hole.span), rust.at));
            }
            _ => self.call_with(hole, "text", Reading::Markup),
        }
    }
}
