//! A component's tag, as a chain of calls that gives it its props.
//!
//! Only the component knows its props, so the chain treats every name alike and leaves the rest to
//! types. `fusion`'s module `component` shows the result, and has the other half.

mod argument;
mod begin;
mod header;
mod order;
mod values;
mod walk;

use fusion_lexer::{RustTokens, is_component};
use fusion_parser::Span;
use fusion_parser::tree::{Attribute, Element, Hole, Markup, Node};

use self::argument::Argument;
use super::Generator;
use super::holes::Operand;
use crate::template::FINISH;
use crate::whitespace::{Container, Item, for_each_item};

/// The runtime has `closures_1` and so on, up to this.
const MOST_EARLY_CLOSURES: usize = 6;

/// rustc follows only so many closures into one another. Deeper content is evaluated first.
const MOST_NESTED_CLOSURES: usize = 24;

/// How many of a template's tags may have their components inlined, which is slow to compile:
/// outside loops, and in them.
const MOST_INLINED: [usize; 2] = [12, 48];

/// The tags of the outermost expression so far.
#[derive(Default)]
pub(super) struct Tags {
    /// How many there were outside loops, and in them.
    counts: [usize; 2],
    /// How many closures for content are open.
    closures: usize,
}

/// What is between a component's tags.
enum Content<'t> {
    Markup,
    Closure(&'t Hole),
}

impl Generator<'_> {
    /// A tag that stands in markup.
    pub(super) fn component(&mut self, element: &Element) {
        self.block_statement(element.start_tag);
        self.has_written = true;
        self.blaming(element.name, |this| {
            this.out.code("{ ");
            this.tag(element, "", "render");
            this.out.code("; };");
        });
    }

    /// The component's tag that is all of `markup`, which then has the type of its function.
    pub(super) fn sole_tag<'t>(&self, markup: &'t Markup) -> Option<&'t Element> {
        match &markup.nodes[..] {
            [Node::Element(element)] if is_component(self.text(element.name)) => Some(element),
            _ => None,
        }
    }

    /// A tag that is all of `markup`, and a whole expression.
    pub(super) fn component_value(&mut self, markup: &Markup, element: &Element) {
        // The future may borrow temporaries, which end with the block. So it is awaited in there.
        let is_awaited = self.is_awaited(element.span());
        if is_awaited {
            self.out.code("::core::future::ready");
        } else {
            self.runtime(FINISH);
        }
        self.declare_builder(None, &markup.nodes);
        self.out.code(" ");
        let finish = format!("{}::{FINISH}((", self.options.runtime);
        self.blaming(element.name, |this| {
            this.tag(element, if is_awaited { &finish } else { "(" }, "output");
            this.out.code(if is_awaited {
                ", __html)).await"
            } else {
                ", __html)"
            });
        });
        self.out.code(" })");
    }

    fn is_awaited(&self, tag: Span) -> bool {
        let after = RustTokens::new(self.source, tag.end()..self.source.len()).significant();
        after
            .take(2)
            .map(|token| &self.source[token.range()])
            .eq([".", "await"])
    }

    /// The header, then `opening`, then the chain up to its last method.
    fn tag(&mut self, element: &Element, opening: &str, last: &str) {
        let content = self.tag_content(element);
        self.tag_header(element, content.is_some());
        self.out.code(&format!(" {opening}__tag"));
        let place = usize::from(self.place.loop_depth > 0);
        self.tags.counts[place] += 1;
        if self.tags.counts[place] > MOST_INLINED[place] {
            self.out.code(".not_inlined()");
        }
        self.props(element);
        match content {
            None => {}
            Some(Content::Closure(hole)) => {
                self.out.reach_line_of(hole.span.start());
                self.within(self.place_inside(element), |this| {
                    this.method_with(".closure(__props.children, ", Operand::Hole(hole));
                });
            }
            Some(Content::Markup)
                if self.tags.closures < MOST_NESTED_CLOSURES
                    && !order::may_leave(self.source, &element.children) =>
            {
                self.out
                    .code(".prop(__props.children).content(&__SIZE, |__html| {");
                self.shorten_if_large(&element.children);
                let has_written = self.has_written;
                self.tags.closures += 1;
                self.within(self.place_inside(element), |this| {
                    this.nodes(&element.children, Container::Element);
                });
                self.close_block(element.span(), "");
                self.tags.closures -= 1;
                self.has_written = has_written;
                self.out.code(").set(__attrs)");
            }
            Some(Content::Markup) => {
                self.out.code(".prop(__props.children).value(");
                self.within(self.place_inside(element), |this| {
                    this.html_value(element.span(), &element.children, Container::Element);
                });
                self.out.code(").set(__attrs)");
            }
        }
        self.out.reach_line_of(element.span().end());
        self.out.code(&format!(".{last}("));
        self.attributes_in_scope(element);
        self.out.code(", __html.reborrow())");
    }

    /// Each prop and attribute, in order. A closure that may have its types from a later prop goes
    /// in one call with all that follows it, since rustc checks a call's closures last.
    fn props(&mut self, element: &Element) {
        let may_give_types = |attribute: &Attribute| {
            matches!(attribute, Attribute::Named(named) if self.prop_name(named).is_some())
                && self.closure_of(attribute).is_none()
        };
        let attributes = &element.attributes[..];
        let end = attributes
            .iter()
            .rposition(may_give_types)
            .map_or(0, |last| last + 1);
        let closures = attributes[..end]
            .iter()
            .filter_map(|it| self.closure_of(it));
        let early = closures.count().min(MOST_EARLY_CLOSURES);
        let mut written = 0;
        for (index, attribute) in attributes.iter().enumerate() {
            match (attribute, self.closure_of(attribute)) {
                (Attribute::Named(named), Some(closure)) if written < early => {
                    self.out.code(if written == 0 { "" } else { ", " });
                    self.out.reach_line_of(named.span.start());
                    self.blaming(named.name, |this| {
                        if written == 0 {
                            this.out.code(&format!(".closures_{early}("));
                        }
                        this.closure_arguments(named, closure);
                    });
                    self.out.code(", __props.__more()");
                    written += 1;
                }
                _ => self.prop_or_attribute(element, attribute),
            }
            if early > 0 && index + 1 == end {
                self.out.code(")");
            }
        }
    }

    fn tag_content<'t>(&self, element: &'t Element) -> Option<Content<'t>> {
        let container = if self.place.scope.preformatted {
            Container::Preformatted
        } else {
            Container::Element
        };
        let (mut has_content, mut closure, mut others) = (false, None, 0);
        for_each_item(self.source, &element.children, container, |item| {
            has_content = true;
            match item {
                Item::Node(Node::Hole(hole))
                    if closure.is_none()
                        && Argument::of(self.source, &hole.code) == Argument::Closure =>
                {
                    closure = Some(hole);
                }
                Item::Space => {}
                Item::Text(text) if text.trim(self.source).is_empty() => {}
                _ => others += 1,
            }
        });
        match closure {
            Some(hole) if others == 0 => Some(Content::Closure(hole)),
            _ => has_content.then_some(Content::Markup),
        }
    }
}
