//! A component's tag.
//!
//! Only the component knows its props, so a tag treats every name alike and leaves the rest to types.

mod values;

use std::cell::OnceCell;

use fusion_lexer::{RustTokens, is_component, slot_name};
use fusion_syntax::Span;
use fusion_syntax::slots::{is_slots, renders, slots_in};
use fusion_syntax::tree::visit::{self, Visit};
use fusion_syntax::tree::{Element, Expression, Markup, Node};

use super::{Lowerer, is_large};
use crate::form::{Aside, Component, Content, SlotName, Step, TermKind, Variable};
use crate::rust::{self, Passing};
use crate::scoped::is_chosen_element;
use crate::whitespace::{Container, Item, for_each_item};

/// rustc follows only so many closures into one another. Deeper content is evaluated first.
const MOST_NESTED_CLOSURES: usize = 24;

/// How many of a template's tags may have their components inlined, which is slow to compile:
/// outside loops, and in them.
const MOST_INLINED: [usize; 2] = [12, 48];

/// The tags of the outermost expression so far.
pub(super) struct Tags<'s> {
    expression: &'s Expression,
    /// Whether any of them, or of those to come, is in a loop.
    has_repeated: OnceCell<bool>,
    /// Where the elements start whose content may be a closure that uses several variables.
    under_lasting_loans: OnceCell<Vec<usize>>,
    /// How many there were outside loops, and in them.
    counts: [usize; 2],
    /// How many closures for content are open.
    closures: usize,
}

impl<'s> Tags<'s> {
    pub fn of(expression: &'s Expression) -> Self {
        Self {
            expression,
            has_repeated: OnceCell::new(),
            under_lasting_loans: OnceCell::new(),
            counts: [0; 2],
            closures: 0,
        }
    }

    fn is_under_lasting_loans(&self, source: &str, element: &Element) -> bool {
        let find = || rust::elements_under_lasting_loans(source, self.expression);
        let starts = self.under_lasting_loans.get_or_init(find);
        starts.binary_search(&element.span().start()).is_ok()
    }

    /// Counts a tag, and gives whether it may be inlined. Beside tags in a loop, the others take little of the time.
    fn may_inline(&mut self, source: &str, is_in_loop: bool) -> bool {
        let place = usize::from(is_in_loop);
        self.counts[place] += 1;
        let has_repeated = || has_tag_in_loop(source, self.expression);
        self.counts[place] <= MOST_INLINED[place]
            && (is_in_loop || !self.has_repeated.get_or_init(has_repeated))
    }
}

fn has_tag_in_loop(source: &str, expression: &Expression) -> bool {
    struct Search<'s> {
        source: &'s str,
        loops: usize,
        is_found: bool,
    }

    impl<'t> Visit<'t> for Search<'_> {
        fn node(&mut self, node: &'t Node) {
            let step = usize::from(matches!(node, Node::Loop(_)));
            self.loops += step;
            if !self.is_found {
                visit::node(self, node);
            }
            self.loops -= step;
        }

        fn element(&mut self, element: &'t Element) {
            self.is_found |= self.loops > 0 && is_component(element.name.of(self.source));
            visit::element(self, element);
        }
    }

    let mut search = Search {
        source,
        loops: 0,
        is_found: false,
    };
    search.expression(expression);
    search.is_found
}

impl Lowerer<'_> {
    /// A tag that stands in markup.
    pub(super) fn component(&mut self, element: &Element) {
        let component = self.tag(element);
        self.push(Step::Component(component));
    }

    /// A tag that is all of `markup`, which then has the type of its function.
    pub(super) fn component_value(&mut self, markup: &Markup, element: &Element) -> TermKind {
        let after =
            RustTokens::new(self.source, element.span().end()..self.source.len()).significant();
        TermKind::Tag {
            component: self.tag(element),
            is_awaited: after
                .take(2)
                .map(|token| &self.source[token.range()])
                .eq([".", "await"]),
            reads: Aside(rust::reads_before_children(
                self.source,
                markup.span,
                &markup.nodes,
            )),
        }
    }

    fn tag(&mut self, element: &Element) -> Box<Component> {
        self.tag_with(element, |this, has_slots| {
            this.tag_content(element, has_slots)
        })
    }

    /// The tag `element`, with the `content` that is lowered after its props and any slots.
    pub(super) fn tag_with(
        &mut self,
        element: &Element,
        content: impl FnOnce(&mut Self, bool) -> Option<Content>,
    ) -> Box<Component> {
        let slots = slots_in(self.source, &element.children);
        Box::new(Component {
            at: Aside(element.span()),
            name: self.stretch(self.bare_name(element)),
            generics: element.generics().map(|generics| self.stretch(generics)),
            is_inlined: (self.tags).may_inline(self.source, self.around.loop_depth > 0),
            props: element
                .attributes
                .iter()
                .filter_map(|attribute| self.prop(element, attribute))
                .collect(),
            slot_names: slots
                .iter()
                .map(|&(slot, count)| SlotName {
                    at: Aside(self.bare_name(slot)),
                    count,
                })
                .collect(),
            slots: if slots.is_empty() {
                Vec::new()
            } else {
                self.slots(element)
            },
            questions: Aside(
                self.questions_in(element.name)
                    .iter()
                    .map(|&(_, question)| question)
                    .collect(),
            ),
            content: content(self, !slots.is_empty()),
            scopes: if is_chosen_element(self.source, element) {
                self.scope_constants(element)
            } else {
                Vec::new()
            },
        })
    }

    /// The name in the tag of `element`, less the `:` of a slot.
    fn bare_name(&self, element: &Element) -> Span {
        slot_name(self.text(element.name))
            .map_or(element.name, |name| Span::of_part(self.source, name))
    }

    fn slots(&mut self, element: &Element) -> Vec<Step> {
        // A binding is for the other content, if there is any.
        let is_other = |node: &Node| renders(self.source, node) && !is_slots(self.source, node);
        let has_bindings = !element.children.iter().any(is_other);
        let nodes = element
            .children
            .iter()
            .filter(|node| has_bindings || !matches!(node, Node::Let(_)));
        self.within(self.inside(element), |this| {
            this.block_for(None, element.span(), |this| {
                nodes.for_each(|node| this.slot(node))
            })
            .steps
        })
    }

    fn slot(&mut self, node: &Node) {
        match node {
            Node::Element(slot) if is_slots(self.source, node) => {
                let slot = self.tag(slot);
                self.push(Step::Slot(slot));
            }
            _ if is_slots(self.source, node) || matches!(node, Node::Let(_)) => {
                self.control_flow(node, &|this, nodes, _| {
                    nodes.iter().for_each(|node| this.slot(node))
                });
            }
            _ => {}
        }
    }

    fn tag_content(&mut self, element: &Element, has_slots: bool) -> Option<Content> {
        if has_slots
            && element
                .children
                .iter()
                .all(|node| !renders(self.source, node) || is_slots(self.source, node))
        {
            return None;
        }
        // `<:header/>` gives empty markup.
        let is_bare_slot =
            element.attributes.is_empty() && slot_name(self.text(element.name)).is_some();
        let container = if self.around.scope.preformatted {
            Container::Preformatted
        } else {
            Container::Element
        };
        let (mut has_content, mut closure, mut others) = (is_bare_slot, None, 0);
        for_each_item(self.source, &element.children, container, |item| {
            has_content = true;
            match item {
                Item::Node(Node::Hole(hole))
                    if closure.is_none() && Passing::is_closure(self.source, &hole.code) =>
                {
                    closure = Some(hole);
                }
                Item::Space => {}
                Item::Node(node) if is_slots(self.source, node) => {}
                Item::Text(text) if text.trim(self.source).is_empty() => {}
                _ => others += 1,
            }
        });
        let (span, nodes) = (element.span(), &element.children[..]);
        self.within(self.inside(element), |this| match closure {
            _ if !has_content => None,
            Some(hole) if others == 0 => Some(Content::Closure(this.passed(hole))),
            _ if this.tags.closures < MOST_NESTED_CLOSURES
                && rust::can_run_in_closure(this.source, nodes, || {
                    this.tags.is_under_lasting_loans(this.source, element)
                }) =>
            {
                this.tags.closures += 1;
                let block =
                    this.block_for(Some(Variable::Html), span, |this| this.content_of(element));
                this.tags.closures -= 1;
                Some(Content::Deferred(block, is_large(nodes)))
            }
            _ if this.content_marker(element).is_some() => Some(Content::Rendered(
                this.template_of(span, nodes, |this| this.content_of(element)),
            )),
            _ => Some(Content::Rendered(this.template(
                span,
                nodes,
                Container::Element,
            ))),
        })
    }
}
