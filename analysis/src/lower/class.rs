//! Several `class` attributes and `class:name` flags, merged at the first one's place.

use fusion_syntax::tree::{Attribute, NamedAttribute, Value};

use super::Lowerer;
use super::constants::escape;
use crate::form::{Argument, Reading, Test, Variable};

/// How the parts of a `class` get to their place, with each hole evaluated in source order.
#[derive(Default)]
pub(super) struct ClassPlan<'t> {
    /// The parts that are written at the first one's place. Empty if there is nothing to merge.
    early: Vec<&'t NamedAttribute>,
    /// The parts after another attribute's hole, which are inserted once that is written.
    late: Vec<&'t NamedAttribute>,
    /// Whether the first part is a literal with a name in it.
    starts_with_name: bool,
    needs_merging: bool,
}

impl ClassPlan<'_> {
    /// Whether these parts can be merged only at run time.
    pub(super) fn needs_merging(&self) -> bool {
        self.needs_merging
    }

    /// Whether all the parts are written together, at the first one's place.
    pub(super) fn is_written_at_once(&self) -> bool {
        !self.needs_merging && !self.early.is_empty() && self.late.is_empty()
    }

    /// Whether `attribute` is the first part.
    pub(super) fn starts_at(&self, attribute: &NamedAttribute) -> bool {
        self.early
            .first()
            .is_some_and(|first| first.span == attribute.span)
    }
}

fn is_dynamic(attribute: &NamedAttribute) -> bool {
    !attribute.value.is_constant()
}

fn is_flag(attribute: &NamedAttribute) -> bool {
    matches!(attribute.value, Value::ClassFlag(..))
}

impl Lowerer<'_> {
    pub(super) fn is_class_part(&self, attribute: &NamedAttribute) -> bool {
        attribute.name.is_name(self.source, "class") || is_flag(attribute)
    }

    pub(super) fn class_plan<'t>(&self, attributes: &'t [Attribute]) -> ClassPlan<'t> {
        let mut plan = ClassPlan::default();
        let named = || {
            attributes.iter().filter_map(|attribute| match attribute {
                Attribute::Named(named) => Some(named),
                _ => None,
            })
        };
        let mut parts = named().filter(|attribute| self.is_class_part(attribute));
        let Some(first) = parts.next() else {
            return plan;
        };
        if parts.next().is_none() && !is_flag(first) {
            return plan;
        }
        plan.starts_with_name = matches!(first.value, Value::Literal(literal) if !self.literal_value(literal).is_empty());
        let mut is_past_a_hole = false;
        for attribute in named().skip_while(|attribute| attribute.span != first.span) {
            if !self.is_class_part(attribute) {
                is_past_a_hole |= is_dynamic(attribute);
                continue;
            }
            plan.needs_merging |=
                matches!(attribute.value, Value::Expression(_) | Value::Presence(_));
            if plan.late.is_empty() && !(is_past_a_hole && is_dynamic(attribute)) {
                plan.early.push(attribute);
            } else {
                let is_known_name = !is_dynamic(attribute) || is_flag(attribute);
                plan.needs_merging |= !(plan.starts_with_name && is_known_name);
                plan.late.push(attribute);
            }
        }
        plan
    }

    /// Writes what `plan` has for the place of `attribute`. Gives whether that is one of its parts.
    pub(super) fn merged_class(&mut self, plan: &ClassPlan, attribute: &NamedAttribute) -> bool {
        let Some(first) = plan.early.first().filter(|_| self.is_class_part(attribute)) else {
            return false;
        };
        if first.span == attribute.span {
            self.early_classes(plan);
        } else if plan
            .late
            .first()
            .is_some_and(|late| late.span.start() <= attribute.span.start())
        {
            self.class_name(attribute, |this, name| {
                this.call(attribute.span, "insert_class")
                    .with(Argument::Mutable(Variable::ClassEnd))
                    .text(name);
            });
        }
        true
    }

    fn early_classes(&mut self, plan: &ClassPlan) {
        let first = plan.early[0];
        if plan.early.len() + plan.late.len() == 1 {
            return self.class_flag(first);
        }
        self.constant_from(first.span.start());
        self.constant(" class=\"");
        for part in &plan.early {
            match &part.value {
                Value::Hole(hole) => {
                    self.call_with(hole, "add_classes", Reading::Value);
                }
                _ if plan.starts_with_name => self.class_name(part, |this, name| {
                    this.constant(if part.span == first.span { "" } else { " " });
                    this.constant(name);
                }),
                _ => self.class_name(part, |this, name| {
                    this.call(first.span, "add_class").text(name);
                }),
            }
        }
        if !plan.late.is_empty() {
            self.call(first.span, "position").binds(Variable::ClassEnd);
        }
        if plan.starts_with_name {
            self.constant("\"");
        } else {
            self.call(first.span, "close_classes");
        }
    }

    /// Writes `class:name={flag}` as a `class` of its own.
    pub(super) fn class_flag(&mut self, part: &NamedAttribute) {
        self.class_name(part, |this, name| {
            this.constant(&format!(" class=\"{name}\""))
        });
    }

    /// Calls `write` with the escaped name that a literal or a flag adds; for a flag, in its `if`.
    fn class_name(&mut self, part: &NamedAttribute, write: impl FnOnce(&mut Self, &str)) {
        if let Value::ClassFlag(class, flag) = &part.value {
            let (name, test) = (escape(self.text(*class)), Test::Flag(self.passed(flag)));
            self.when(part.span, test, |this| write(this, &name));
        } else if let Value::Literal(literal) = part.value {
            let names = self.literal_value(literal);
            if !names.is_empty() {
                write(self, &names);
            }
        }
    }
}
