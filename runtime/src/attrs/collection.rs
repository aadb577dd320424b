//! [`Attrs`], and how attributes are added to it.

use std::borrow::Cow;
use std::mem::{ManuallyDrop, forget};

use fusion_rules::url::{UrlKind, is_plainly_safe};
use fusion_rules::{
    AttributeKind, CLASS_BIT, Context, Keywords, Target, attribute_kind, is_valid_attribute_name,
    name_bit, name_in, read_name_code, shared_bit,
};

use super::names::{LiteralAttribute, Literals, NameSet};
use super::spares::{obtain, recycle};
use super::store::{Entry, Name, Rank, Slot, Store};
use super::view::View;
use crate::Builder;
use crate::buffer::{detached, push, push_buffer, push_short};
use crate::value::{Glance, Presence, Recording, Value};

/// Attributes to spread on an element with `{..attrs}`, which checks them for that element.
///
/// A component's `#[prop(rest)]` parameter has this type. Names match in any case.
///
/// ```
/// let mut attrs = fusion::Attrs::new();
/// attrs.set("title", "R&D").set("disabled", true).set("id", None::<&str>);
/// assert!(attrs.contains("disabled") && !attrs.contains("id"));
/// ```
#[doc(alias("spread", "rest"))]
pub struct Attrs {
    /// None of these overrides another.
    pub(super) literals: Literals,
    /// Its names, less a literal `class` that comes first. If a tag contests none of these, a spread
    /// is a copy. The names that every tag contests also stand for a store that is unsettled.
    pub(super) obstacles: NameSet,
    pub(super) store: ManuallyDrop<Option<Box<Store>>>,
}

impl Attrs {
    /// No attributes. Does not allocate.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self {
            literals: [None; 3],
            obstacles: NameSet::EMPTY,
            store: ManuallyDrop::new(None),
        }
    }

    /// Sets the attribute `name`, in place of any value it had, escaped as in a template.
    ///
    /// `value` is a string, a number, a `bool`, a [`Style`](crate::Style), a [`Url`](crate::Url), a
    /// [`Raw`](crate::Raw), `format_args!`, or an `Option` or list of them. The attribute is left
    /// out if its name is not valid, or if it is an event handler and `value` is not raw.
    pub fn set(&mut self, name: impl Into<Cow<'static, str>>, value: impl Value) -> &mut Self {
        let name = name.into();
        self.remove(&name);
        self.add_pair(&name, &value);
        self
    }

    /// Removes the attribute `name`, and returns whether it was present.
    pub fn remove(&mut self, name: &str) -> bool {
        if !self.may_have(name) {
            return false;
        }
        let old = std::mem::take(self);
        for entry in old.view().entries(NameSet::ALL) {
            if !entry.is(name) {
                self.add_copy(entry, entry.rank);
            }
        }
        old.contains(name)
    }

    /// Whether the attribute `name` is present.
    #[must_use]
    pub fn contains(&self, name: &str) -> bool {
        self.may_have(name) && self.view().has_present(|entry| entry.is(name))
    }

    /// Whether no attribute is present.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        !self.view().has_present(|_| true)
    }

    fn may_have(&self, name: &str) -> bool {
        let first = self.literals[0].map_or(NameSet::EMPTY, |&(_, bit)| NameSet::at(bit));
        self.obstacles.with(first).may_meet(NameSet::of(name))
    }

    /// Adds a constant attribute that is written out.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __literal(&mut self, attribute: &'static LiteralAttribute) {
        let (new, names) = (Some(attribute), NameSet::at(attribute.1));
        let is_apart = self.store.is_none() && !self.obstacles.may_meet(names);
        // A loop would hide the place from the optimiser.
        self.literals = match self.literals {
            [None, ..] if is_apart => [new, None, None],
            [first, None, _] if is_apart => [first, new, None],
            [first, second, None] if is_apart => [first, second, new],
            _ => return self.add_literal(attribute, Rank::Written),
        };
        if attribute.1 != CLASS_BIT || self.literals[1].is_some() {
            self.obstacles = self.obstacles.with(names);
        }
    }

    /// Adds an attribute that is written out, and whose whole value is a hole. `code` is its `name_code`.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __hole(&mut self, name: &'static str, code: u16, value: impl Value) {
        let (bit, kind) = read_name_code(code);
        let is_plain = is_plain(kind, &value);
        if is_plain || !kind.depends_on_element {
            let out = self.__written(name, bit);
            push_settled(out, (name, bit, kind), is_plain, &value);
        } else {
            detached(self, |this| {
                this.start_pending((name, bit), Rank::Written, value.presence())
                    .hole(&value);
            });
        }
    }

    /// Starts an attribute that is written out. The caller appends all of it, or nothing.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __written(&mut self, name: &'static str, bit: u8) -> &mut Builder {
        self.start(Name::Constant(name), bit, Rank::Written)
    }

    /// Starts an attribute that is written out, and whose template string depends on the element.
    #[doc(hidden)]
    pub fn __template(&mut self, name: &'static str) -> &mut Recording {
        self.start_pending((name, name_bit(name)), Rank::Written, Presence::Text)
    }

    #[inline]
    pub(super) fn add_pair(&mut self, name: &str, value: &impl Value) {
        let store = self.store();
        let start = store.text.position();
        if matches!(value.glance(), Glance::Text(_) | Glance::Number) && store.open_plain_pair(name)
        {
            let (name, bit, rank) = (Name::InText, shared_bit(name), Rank::Pair);
            let text = self.add_slot(Slot {
                start,
                name,
                bit,
                rank,
            });
            text.attribute_text(value);
            text.literal("\"");
        } else {
            self.add_any_pair(name, value);
        }
    }

    #[inline(never)]
    fn add_any_pair(&mut self, name: &str, value: &impl Value) {
        if !is_valid_attribute_name(name) {
            return;
        }
        let (bit, kind) = (name_bit(name), attribute_kind(Target::UNKNOWN, name));
        let is_plain = is_plain(kind, value);
        if is_plain || !kind.depends_on_element {
            let kept = self.store().keep(name, None);
            let out = self.start(kept, bit, Rank::Pair);
            push_settled(out, (name, bit, kind), is_plain, value);
        } else {
            self.start_pending((name, bit), Rank::Pair, value.presence())
                .hole(value);
        }
    }

    /// Adds the attributes that are in effect in `others`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_all(&mut self, others: &Self, rank: Rank) {
        if others.literals[0].is_some() || others.store.is_some() {
            self.add_view(&others.view(), rank);
        }
    }

    /// That is one copy of the text, if all of them are.
    #[inline(never)]
    fn add_view(&mut self, others: &View, rank: Rank) {
        if others.store.is_some_and(|store| !store.is_plain()) {
            return others.for_each_in_effect(&mut |entry| self.add_copy(entry, rank));
        }
        for literal in others.literals.iter().map_while(|it| *it) {
            self.add_literal(literal, rank);
        }
        if let Some(stored) = others.store {
            let offset = self.store().text.position();
            for &slot in &stored.slots {
                let start = offset + slot.start;
                self.add_slot(Slot {
                    start,
                    rank,
                    ..slot
                });
            }
            push_buffer(&mut self.store().text.buffer, &stored.text.buffer);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_literal(&mut self, &(text, bit): &LiteralAttribute, rank: Rank) {
        push_short(&mut self.start(Name::InText, bit, rank).buffer, text);
    }

    fn add_copy(&mut self, entry: Entry, rank: Rank) {
        if let Some(value) = entry.pending {
            return (self.start_pending((entry.name, entry.bit), rank, value.presence()))
                .append(value);
        }
        let name = self.store().keep(entry.name, None);
        push(&mut self.start(name, entry.bit, rank).buffer, entry.text);
    }

    /// Adds the one attribute in `default`, which any other of its name replaces.
    #[doc(hidden)]
    pub fn __default(&mut self, default: &Self) {
        self.add_all(default, Rank::Default);
    }

    /// Starts an attribute whose escaping waits for its element.
    #[inline(never)]
    fn start_pending(
        &mut self,
        (name, bit): (&str, u8),
        rank: Rank,
        presence: Presence,
    ) -> &mut Recording {
        let name = self.store().keep(name, Some(presence));
        self.start(name, bit, rank);
        self.unsettle(bit);
        &mut self.store().recording
    }

    /// Starts an attribute that is escaped now. The caller appends all of it, or nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start(&mut self, name: Name, bit: u8, rank: Rank) -> &mut Builder {
        let start = self.store().text.position();
        self.add_slot(Slot {
            start,
            name,
            bit,
            rank,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_slot(&mut self, slot: Slot) -> &mut Builder {
        /// It is `extern` so that it cannot unwind, as the slow paths of a write.
        #[cold]
        #[inline(never)]
        extern "C" fn grow(slots: &mut Vec<Slot>, slot: &Slot) {
            slots.push(*slot);
        }

        let names = NameSet::at(slot.bit);
        if self.obstacles.may_meet(names.without(NameSet::MERGED)) || slot.rank == Rank::Default {
            detached(self, |this| this.note_rivals(&{ slot }));
        }
        self.obstacles = self.obstacles.with(names);
        let Store { slots, text, .. } = self.store();
        if slots.len() < slots.capacity() {
            slots.push(slot);
        } else {
            grow(slots, &{ slot });
        }
        text
    }

    /// Notes whether `new` may override an attribute, or be overridden.
    #[inline(never)]
    extern "C" fn note_rivals(&mut self, new: &Slot) {
        // Most names that share a bit are told apart by their lengths.
        let is_like =
            |name: &str| !matches!(new.name, Name::Constant(new) if new.len() != name.len());
        let mut literals = self.literals.iter().flatten();
        let mut slots = self.store.iter().flat_map(|store| &store.slots);
        if NameSet::at(new.bit).may_meet(NameSet::MERGED)
            || literals.any(|&&(text, bit)| bit == new.bit && is_like(name_in(text)))
            || slots.any(|slot| {
                slot.bit == new.bit && !matches!(slot.name, Name::Constant(name) if !is_like(name))
            })
        {
            self.unsettle(new.bit);
        }
    }

    fn unsettle(&mut self, bit: u8) {
        let store = self.store();
        store.unsettled = store.unsettled.with(NameSet::at(bit));
        self.obstacles = self.obstacles.with(NameSet::MERGED);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(&mut self) -> &mut Store {
        // An assignment would drop what was there, by a call that takes the address.
        if self.store.is_none() {
            forget(self.store.replace(obtain()));
        }
        self.store.as_mut().expect("it has just been put there")
    }

    /// What it holds, to be read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn view(&self) -> View<'_> {
        View {
            literals: self.literals,
            store: self.store.as_deref(),
        }
    }
}

impl Default for Attrs {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Attrs {
    fn clone(&self) -> Self {
        Self {
            store: self.store.clone(),
            ..*self
        }
    }
}

/// One test and one call, for the same reason as the drop of a `PooledString`.
impl Drop for Attrs {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(store) = self.store.take() {
            recycle(store);
        }
    }
}

/// Whether `value` is written as plain text, on any element.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_plain(kind: AttributeKind, value: &impl Value) -> bool {
    match (kind.context, value.glance()) {
        (Context::Text | Context::Url(_), Glance::Number) | (Context::Text, Glance::Text(_)) => {
            true
        }
        (Context::Url(UrlKind::Script | UrlKind::Other), Glance::Text(url)) => {
            is_plainly_safe(url.as_bytes())
        }
        _ => value.presence() == Presence::Absent,
    }
}

/// Appends an attribute whose element makes no difference to it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn push_settled(
    out: &mut Builder,
    (name, bit, kind): (&str, u8, AttributeKind),
    is_plain: bool,
    value: &impl Value,
) {
    match (value.presence(), kind.keywords) {
        _ if is_plain => out.attribute(name, value),
        (Presence::Flag(_), None) if kind.context == Context::Text => out.attribute(name, value),
        (Presence::Flag(_), Some(Keywords::TrueFalse)) => out.enumerated_attribute(name, value),
        _ if name == "class" => out.class_attribute(value),
        _ if NameSet::at(bit).may_meet(NameSet::MERGED) && name != "style" => {
            add_respelled(out, name, kind, value);
        }
        _ => out.attribute_of_kind(name, kind, value),
    }
}

/// Appends a `class` or a `style` whose name has capitals.
#[cold]
fn add_respelled(out: &mut Builder, name: &str, kind: AttributeKind, value: &impl Value) {
    let start = out.position() + " ".len();
    out.attribute_of_kind(name, kind, value);
    if out.position() > start {
        out.buffer.replace_range(start..start + name.len(), name);
    }
}
