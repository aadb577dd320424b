//! The content of an element or a component that is marked `i18n`.

use fusion_lexer::is_component;
use fusion_rules::message::Sign;
use fusion_syntax::tree::{Clause, Element, Node};

use super::OpenMessage;
use crate::form::{Aside, Branch, Content, Step, Template, Test, Variable};
use crate::lower::Lowerer;
use crate::messages::{Message, Part, Plural, Sentence};
use crate::whitespace::{Container, Item};

impl Lowerer<'_> {
    /// Writes the content of `element`, which is a message if it is marked.
    pub(in crate::lower) fn content_of(&mut self, element: &Element) {
        match self.content_marker(element) {
            Some(message) => self.marked(&message, &element.children, Container::Element),
            None => self.nodes(&element.children, Container::Element),
        }
    }

    fn marked(&mut self, message: &Message, nodes: &[Node], container: Container) {
        if let [Node::Raw(..), ..] = nodes {
            let help = "for a value in a script, write `${fusion::t!(\"…\")}`";
            return self.refuse(
                message.at,
                "the content of this element is no text to translate",
                help,
            );
        }
        let sentence = Sentence::of(self.source, nodes, container, self.around.scope);
        self.sentence(message, &sentence);
    }

    fn sentence(&mut self, message: &Message, sentence: &Sentence) {
        sentence.asides.iter().for_each(|node| self.node(node));
        if !sentence.is_message() {
            return self.untranslated(message, &sentence.parts);
        }
        let is_inner = |part: &Part| !matches!(part, Part::Space | Part::Statement(_));
        let parts = &sentence.parts[..];
        let start = parts.iter().position(is_inner).unwrap_or(0);
        let end = parts.iter().rposition(is_inner).map_or(0, |last| last + 1);
        self.untranslated(message, &parts[..start]);
        let count = (sentence.plural).map(|it| self.part_of_code(it.head, it.count));
        self.message(message.clone(), count, |this, open| {
            this.parts(open, message, &parts[start..end]);
        });
        self.untranslated(message, &parts[end..]);
    }

    /// Writes `parts` that have no words of their own.
    fn untranslated(&mut self, message: &Message, parts: &[Part]) {
        for part in parts {
            match part {
                Part::Space => self.constant(" "),
                Part::Statement(node) | Part::Hole(node, _) | Part::Whole(node, _) => {
                    self.node(node)
                }
                Part::Flow(node) => self.marked_flow(message, node),
                Part::Pair(element, content) if element.is_component() => {
                    self.component_around(element, |this| this.untranslated(message, content));
                }
                Part::Pair(element, content) => {
                    self.start_tag(element);
                    self.in_element(element, |this| this.untranslated(message, content));
                    self.end_tag(element);
                }
                Part::Text(_) | Part::Plural(..) => {}
            }
        }
    }

    /// Control flow, with a message for each body, or for the two of a plural.
    fn marked_flow(&mut self, message: &Message, node: &Node) {
        let body = |this: &mut Self, nodes: &[Node], _| {
            this.push(Step::Identity);
            this.marked(message, nodes, Container::Body);
        };
        let branches = match node {
            Node::If(chain) => &chain.branches[..],
            _ => &[],
        };
        let Some(plural) = Plural::ending(self.source, branches) else {
            return self.control_flow(node, &body);
        };
        let sentence = Sentence::of_plural(self.source, plural, self.around.scope);
        let mut earlier = self.lowered_branches(&branches[..branches.len() - 2], &body);
        if earlier.is_empty() {
            return self.sentence(message, &sentence);
        }
        let [first, last] = plural.clauses;
        earlier.push(Branch {
            at: Aside(first.keyword),
            test: Test::Else,
            body: self.block(first.keyword.to(last.span()), |this| {
                this.sentence(message, &sentence)
            }),
        });
        self.push(Step::If(earlier));
    }

    fn parts(&mut self, open: &mut OpenMessage, message: &Message, parts: &[Part]) {
        let is_words = |part: &Part| matches!(part, Part::Space | Part::Text(_));
        let (last, is_followed) = (parts.iter().rposition(|it| !is_words(it)), open.is_followed);
        for (index, part) in parts.iter().enumerate() {
            open.is_followed = is_followed || Some(index) < last;
            match part {
                Part::Space => open.text(" "),
                Part::Text(item) => {
                    let text = self.unless_constant(|this| match *item {
                        Item::Text(text) => this.words(text),
                        Item::Node(node) => this.node(node),
                        Item::Space => {}
                    });
                    open.text(&text.unwrap_or_default());
                }
                Part::Statement(node) => self.node(node),
                Part::Hole(node, hole) => {
                    let name = self.hole_placeholder(open, hole);
                    self.node(node);
                    self.reached_hole(open, &name);
                }
                Part::Flow(node) => {
                    let keyword = match node {
                        Node::Loop(_) => "items",
                        _ => "choice",
                    };
                    let name = open.name(Sign::Hole, keyword, "", false);
                    self.marked_flow(message, node);
                    self.reached(open, Sign::Hole, &name);
                }
                Part::Whole(node, element) => {
                    let name = open.name(
                        Sign::Empty,
                        self.text(element.name),
                        self.text(element.span()),
                        true,
                    );
                    self.piece(open, Sign::Empty, &name, |this| this.node(node));
                }
                Part::Pair(element, content) => self.pair(open, message, element, content),
                Part::Plural(plural, sentences) => {
                    let spans = plural.clauses.each_ref().map(Clause::span);
                    self.sentences(
                        open,
                        spans,
                        plural.is_singular_first,
                        |this, open, index| {
                            this.parts(open, message, &sentences[index]);
                        },
                    );
                }
            }
        }
        open.is_followed = is_followed;
    }

    fn pair(
        &mut self,
        open: &mut OpenMessage,
        message: &Message,
        element: &Element,
        content: &[Part],
    ) {
        let (tag, written) = (self.text(element.name), self.text(element.start_tag));
        if tag.is_empty() {
            return self.in_element(element, |this| this.parts(open, message, content));
        }
        let name = open.name(Sign::Start, tag, written, !is_component(tag));
        if is_component(tag) {
            self.component_around(element, |this| {
                this.reached(open, Sign::Start, &name);
                this.parts(open, message, content);
            });
            return self.reached(open, Sign::End, &name);
        }
        self.piece(open, Sign::Start, &name, |this| this.start_tag(element));
        self.in_element(element, |this| this.parts(open, message, content));
        open.constant(Sign::End, &name, format!("</{tag}>"));
    }

    /// The tag of a component, whose content `lower` writes before it runs.
    fn component_around(&mut self, element: &Element, lower: impl FnOnce(&mut Self)) {
        let component = self.tag_with(element, |this, _| {
            let block = this.within(this.inside(element), |this| {
                this.block_for(Some(Variable::Html), element.span(), lower)
            });
            Some(Content::Rendered(Template {
                block,
                is_large: false,
                reads: Aside(None),
            }))
        });
        self.push(Step::Component(component));
    }

    fn piece(
        &mut self,
        open: &mut OpenMessage,
        sign: Sign,
        name: &str,
        lower: impl FnOnce(&mut Self),
    ) {
        match self.unless_constant(lower) {
            Some(output) => open.constant(sign, name, output),
            None => self.reached(open, sign, name),
        }
    }

    /// Adds what `lower` does, unless that is only a constant: then gives its text.
    fn unless_constant(&mut self, lower: impl FnOnce(&mut Self)) -> Option<String> {
        let steps = self.open.step_count();
        lower(self);
        (self.open.step_count() == steps).then(|| std::mem::take(&mut self.open.pending).text)
    }
}
