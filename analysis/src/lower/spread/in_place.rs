//! A start tag whose attributes are written as they come, with no collection of its own.
//!
//! Its one spread gives way to the names that the tag writes out. A default is written, and taken
//! back if the spread has its name. The last constants before the spread are left for it to write.

use std::ops::Range;

use fusion_syntax::tree::{Attribute, Attributes, Element, Hole, NamedAttribute};

use crate::form::{Argument, Reading, Variable};
use crate::lower::Lowerer;

/// How many defaults, and how many open names in all, the runtime's `StartTag` has room for.
const MOST_DEFAULTS: usize = 2;
const MOST_OPEN: usize = 31;
/// How many constants it can hold for the spread.
const MOST_HELD: usize = 2;

/// The names that may give way to the tag's spread: its defaults, and then those in control flow.
pub(super) struct OpenNames(Vec<String>);

impl OpenNames {
    fn index_of(&self, name: &str) -> Option<usize> {
        (self.0.iter()).position(|open| open.eq_ignore_ascii_case(name))
    }
}

fn is_spread(attribute: &Attribute) -> bool {
    matches!(attribute, Attribute::Spread(_))
}

impl Lowerer<'_> {
    /// The open names of `element`, if it can be written in place.
    pub(super) fn open_names(&self, element: &Element) -> Option<OpenNames> {
        let list = &element.attributes[..];
        let spread = list.iter().position(is_spread);
        let spreads = Attributes::of(list).filter(|it| is_spread(it));
        if spreads.count() > usize::from(spread.is_some()) {
            return None;
        }
        let starts_after_spread = |own: &NamedAttribute| match spread.map(|at| &list[at]) {
            Some(Attribute::Spread(hole)) => own.span.start() > hole.span.start(),
            _ => false,
        };
        let is_in_flow = |own: &NamedAttribute| {
            !(list.iter()).any(|it| matches!(it, Attribute::Named(it) if it.span == own.span))
        };
        let (mut open, mut conditional) = (OpenNames(Vec::new()), Vec::new());
        for own in element.named_attributes() {
            let name = self.text(own.name);
            let is_named =
                |other: &&NamedAttribute| self.text(other.name).eq_ignore_ascii_case(name);
            if self.waits_for_spread(element, own) {
                return None;
            }
            if !own.is_default && (self.merges(own) || !is_in_flow(own)) {
                continue;
            }
            if self.merges(own) || starts_after_spread(own) {
                return None;
            }
            if !own.is_default {
                conditional.push(name);
            } else if element.named_attributes().filter(is_named).count() == 1 {
                open.0.push(name.to_owned());
            } else {
                return None;
            }
        }
        if open.0.len() > MOST_DEFAULTS {
            return None;
        }
        for name in conditional {
            if open.index_of(name).is_none() {
                open.0.push(name.to_owned());
            }
        }
        // Only the value of an `http-equiv` tells whether a spread's `content` is a URL.
        let may_refresh = element.attribute(self.source, "http-equiv").is_some()
            && (element.has_control_flow() || !open.0.is_empty());
        (open.0.len() <= MOST_OPEN && !may_refresh).then_some(open)
    }

    /// Whether `attribute` is a part of the `class` or of the `style`.
    fn merges(&self, attribute: &NamedAttribute) -> bool {
        self.is_class_part(attribute) || self.text(attribute.name).eq_ignore_ascii_case("style")
    }

    pub(super) fn attributes_in_place(&mut self, element: &Element, open: &OpenNames) {
        if !open.0.is_empty() {
            self.call(element.start_tag, "open_names")
                .with(Argument::Mutable(Variable::StartTag))
                .number(open.0.len());
        }
        self.list_in_place(element, &element.attributes, open);
    }

    fn list_in_place(&mut self, element: &Element, list: &[Attribute], open: &OpenNames) {
        for run in list.split_inclusive(|it| is_spread(it) || it.is_control_flow()) {
            let classes = self.class_plan(run);
            let held = self.held_for_spread(element, run);
            for (index, attribute) in run.iter().enumerate() {
                match attribute {
                    Attribute::Named(named) if held.contains(&index) => self.hold(named, open),
                    Attribute::Named(named) if self.is_class_part(named) => {
                        if !classes.is_written_at_once() {
                            let start = self.placed_attribute(element, named);
                            self.merge("merge_class", named, start);
                        } else if classes.starts_at(named) {
                            let start = self.note_position(named.span);
                            self.merged_class(&classes, named);
                            self.merge("merge_class", named, Argument::Moved(start));
                        }
                    }
                    Attribute::Named(named) if self.merges(named) => {
                        let start = self.placed_attribute(element, named);
                        self.merge("merge_style", named, start);
                    }
                    Attribute::Named(named) => self.own_attribute(element, named, open),
                    Attribute::Spread(hole) => self.only_spread(element, hole, open),
                    _ => self.flow_in_tag(attribute, &|this, body, _| {
                        this.list_in_place(element, body, open)
                    }),
                }
            }
        }
    }

    /// The constants that end `run` before a spread, if that may have to replace one or to add to a `class`.
    fn held_for_spread(&self, element: &Element, run: &[Attribute]) -> Range<usize> {
        let [own @ .., Attribute::Spread(_)] = run else {
            return 0..0;
        };
        let can_wait = |attribute: &&Attribute| matches!(attribute, Attribute::Named(it) if !self.merges(it) && self.plain_constant(element, it).is_some());
        let start = own.len()
            - own
                .iter()
                .rev()
                .take(MOST_HELD)
                .take_while(can_wait)
                .count();
        let follows_class =
            matches!(&own[..start], [.., Attribute::Named(it)] if self.is_class_part(it));
        let is_default = |it: &Attribute| matches!(it, Attribute::Named(it) if it.is_default);
        match follows_class || own[start..].iter().any(is_default) {
            true => start..own.len(),
            false => 0..0,
        }
    }

    fn hold(&mut self, attribute: &NamedAttribute, open: &OpenNames) {
        let literal = Argument::LiteralAttribute(self.rest_literal(attribute));
        let index = open.index_of(self.text(attribute.name));
        let method = if attribute.is_default {
            "hold_default"
        } else {
            "hold"
        };
        let call = self.call(attribute.span, method);
        let call = call
            .with(Argument::Mutable(Variable::StartTag))
            .with(literal);
        match index {
            Some(index) if attribute.is_default => _ = call.number(index),
            Some(index) => self.claim(attribute, index),
            None => {}
        }
    }

    fn claim(&mut self, attribute: &NamedAttribute, index: usize) {
        self.call(attribute.span, "claim_name")
            .with(Argument::Mutable(Variable::StartTag))
            .number(index);
    }

    /// The text of `attribute`, if that is a constant which is not translated.
    fn plain_constant(&self, element: &Element, attribute: &NamedAttribute) -> Option<String> {
        let is_plain = !self.is_marker(attribute) && self.marker_of(element, attribute).is_none();
        self.constant_attribute(attribute).filter(|_| is_plain)
    }

    fn own_attribute(&mut self, element: &Element, attribute: &NamedAttribute, open: &OpenNames) {
        let Some(index) = open.index_of(self.text(attribute.name)) else {
            return self.attribute_of(element, attribute);
        };
        if attribute.is_default {
            let start = self.placed_attribute(element, attribute);
            self.call(attribute.span, "end_default")
                .with(Argument::Mutable(Variable::StartTag))
                .number(index)
                .with(start);
        } else {
            self.attribute_of(element, attribute);
            self.claim(attribute, index);
        }
    }

    /// Writes `attribute`, and gives where it starts. A constant one goes in one write with the text before it.
    fn placed_attribute(&mut self, element: &Element, attribute: &NamedAttribute) -> Argument {
        let start = match self.plain_constant(element, attribute) {
            Some(text) => self.back(text.len()),
            None => Argument::Moved(self.note_position(attribute.span)),
        };
        self.attribute_of(element, attribute);
        start
    }

    /// Calls `method` on what has been written for `attribute`, from `start` on.
    fn merge(&mut self, method: &'static str, attribute: &NamedAttribute, start: Argument) {
        self.call(attribute.span, method)
            .with(Argument::Mutable(Variable::StartTag))
            .with(start);
    }

    fn only_spread(&mut self, element: &Element, hole: &Hole, open: &OpenNames) {
        let others = (element.named_attributes())
            .filter(|attribute| !self.merges(attribute))
            .map(|attribute| self.text(attribute.name))
            .filter(|name| open.index_of(name).is_none())
            .map(str::to_owned);
        let site = self.site(element, open.0.iter().cloned().chain(others).collect());
        self.call(hole.span, "spread")
            .with(Argument::Mutable(Variable::StartTag))
            .with(site)
            .hole(hole, Reading::Pairs);
    }
}
