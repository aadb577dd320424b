//! [`Attrs`], and which of its attributes are in effect.

use std::borrow::Cow;
use std::collections::HashMap;

use fusion_rules::url::{UrlKind, is_plainly_safe};
use fusion_rules::{
    AttributeKind, Context, Keywords, Target, attribute_kind, is_valid_attribute_name,
};

use super::names::{AttributeName, LiteralAttribute, NameSet};
use super::store::{Content, Entry, Name, Rank, Store};
use crate::Builder;
use crate::buffer::push;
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
#[derive(Clone, Default)]
pub struct Attrs {
    pub(super) names: NameSet,
    /// If a tag contests none of these, a spread copies the text. A literal `class` is not among
    /// them, and the names that every tag contests stand for a repeat or a pending value.
    pub(super) obstacles: NameSet,
    /// Whether two attributes that do not merge may have one name.
    pub(super) may_repeat: bool,
    /// The first attributes, as far as they are constants that a tag wrote out.
    pub(super) literals: [Option<&'static LiteralAttribute>; 3],
    /// The others.
    pub(super) store: Option<Box<Store>>,
}

impl Attrs {
    /// No attributes. Does not allocate.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self {
            names: NameSet::EMPTY,
            obstacles: NameSet::EMPTY,
            may_repeat: false,
            literals: [None; 3],
            store: None,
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
        if !self.names.may_meet(NameSet::of(name)) {
            return false;
        }
        let old = std::mem::take(self);
        old.entries()
            .filter(|entry| !entry.is(name))
            .for_each(|entry| self.add_copy(entry, entry.rank));
        old.contains(name)
    }

    /// Whether the attribute `name` is present.
    #[must_use]
    pub fn contains(&self, name: &str) -> bool {
        self.names.may_meet(NameSet::of(name)) && self.has_present(|entry| entry.is(name))
    }

    /// Whether no attribute is present.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        !self.has_present(|_| true)
    }

    /// Adds a constant attribute that is written out.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __literal(&mut self, attribute: &'static LiteralAttribute) {
        let LiteralAttribute { name, bit, text } = *attribute;
        match (&self.store, &mut self.literals) {
            (None, [free @ None, ..] | [_, free @ None, _] | [.., free @ None]) => {
                *free = Some(attribute);
                if bit == NameSet::CLASS {
                    self.names = self.names.with(bit);
                } else {
                    self.note(bit);
                }
            }
            _ => self.start_written(name, bit, None).text.literal(text),
        }
    }

    /// Adds an attribute that is written out, and whose whole value is a hole.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __hole(&mut self, name: AttributeName, value: impl Value) {
        let AttributeName { text, bit, kind } = name;
        self.add_value(
            Name::Constant(text),
            text,
            (bit, Rank::Written),
            kind,
            &value,
        );
    }

    /// Starts an attribute that is written out. The caller appends all of it, or nothing.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __written(&mut self, name: &'static str) -> &mut Builder {
        &mut self.start_written(name, NameSet::of(name), None).text
    }

    /// Starts an attribute that is written out, and whose template string depends on the element.
    #[doc(hidden)]
    pub fn __template(&mut self, name: &'static str) -> &mut Recording {
        let pending = Some(Presence::Text);
        &mut self
            .start_written(name, NameSet::of(name), pending)
            .recording
    }

    #[inline]
    pub(super) fn add_pair(&mut self, name: &str, value: &impl Value) {
        let store = self.store();
        if !matches!(value.glance(), Glance::Other)
            && let Some(bit) = store.start_plain_pair(name)
        {
            store.text.attribute_text(value);
            store.text.literal("\"");
            self.note(bit);
        } else {
            self.add_any_pair(name, value);
        }
    }

    #[inline(never)]
    fn add_any_pair(&mut self, name: &str, value: &impl Value) {
        if is_valid_attribute_name(name) {
            let (bit, kind) = (NameSet::of(name), attribute_kind(Target::UNKNOWN, name));
            let kept = self.store().keep_name(name);
            self.add_value(kept, name, (bit, Rank::Pair), kind, value);
        }
    }

    /// Adds the attribute `text`, escaped now if its element makes no difference to this value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_value(
        &mut self,
        name: Name,
        text: &str,
        (bit, rank): (NameSet, Rank),
        kind: AttributeKind,
        value: &impl Value,
    ) {
        let is_plain = match (kind.context, value.glance()) {
            (Context::Text | Context::Url(_), Glance::Number)
            | (Context::Text, Glance::Text(_)) => true,
            (Context::Url(UrlKind::Script | UrlKind::Other), Glance::Text(url)) => {
                is_plainly_safe(url.as_bytes())
            }
            _ => value.presence() == Presence::Absent,
        };
        if !is_plain && kind.depends_on_element {
            return self
                .start(name, bit, rank, Some(value.presence()))
                .recording
                .hole(value);
        }
        let out = &mut self.start(name, bit, rank, None).text;
        match (value.presence(), kind.keywords) {
            _ if is_plain => out.attribute(text, value),
            (Presence::Flag(_), None) if kind.context == Context::Text => {
                out.attribute(text, value)
            }
            (Presence::Flag(_), Some(Keywords::TrueFalse)) => out.enumerated_attribute(text, value),
            _ if bit.may_meet(NameSet::MERGED) && !matches!(text, "class" | "style") => {
                add_respelled(out, text, kind, value);
            }
            _ => out.attribute_of_kind(text, kind, value),
        }
    }

    pub(super) fn add_copy(&mut self, entry: Entry, rank: Rank) {
        let name = self.store().keep_name(entry.name);
        match entry.content {
            Content::Escaped(text) => push(
                &mut self.start(name, entry.bit, rank, None).text.buffer,
                text,
            ),
            Content::Pending(value) => {
                let store = self.start(name, entry.bit, rank, Some(value.presence()));
                store.recording.append(value);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start_written(
        &mut self,
        name: &'static str,
        bit: NameSet,
        pending: Option<Presence>,
    ) -> &mut Store {
        self.start(Name::Constant(name), bit, Rank::Written, pending)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start(
        &mut self,
        name: Name,
        bit: NameSet,
        rank: Rank,
        pending: Option<Presence>,
    ) -> &mut Store {
        self.note(bit);
        if pending.is_some() {
            self.obstacles = self.obstacles.with(NameSet::MERGED);
        }
        let store = self.store();
        store.start(name, bit, rank, pending);
        store
    }

    #[inline]
    fn note(&mut self, bit: NameSet) {
        if self.names.may_meet(bit) && !bit.may_meet(NameSet::MERGED) {
            self.may_repeat = true;
            self.obstacles = self.obstacles.with(NameSet::MERGED);
        }
        self.names = self.names.with(bit);
        self.obstacles = self.obstacles.with(bit);
    }

    #[inline]
    #[allow(
        clippy::redundant_closure,
        reason = "an `extern` function is no `FnOnce`"
    )]
    fn store(&mut self) -> &mut Store {
        self.store.get_or_insert_with(|| Store::obtain())
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        let literals = self.literals.into_iter().flatten().map(Entry::from);
        literals.chain(self.store.iter().flat_map(|store| store.entries()))
    }

    /// Calls `visit` with each entry that no other overrides.
    pub(super) fn for_each_in_effect<'a>(&'a self, mut visit: impl FnMut(Entry<'a>)) {
        /// Up to this many entries, comparing each with each is faster than a map.
        const FEW: usize = 16;

        if !self.may_repeat {
            // Two plain loops are much quicker than the chain of `entries`.
            for literal in self.literals.into_iter().flatten() {
                visit(literal.into());
            }
            if let Some(store) = &self.store {
                store.entries().for_each(visit);
            }
            return;
        }
        let ranked = || {
            let entries = self.entries().enumerate();
            entries.map(|(index, entry)| ((entry.rank, index), entry))
        };
        let best = self.entries().nth(FEW).map(|_| {
            let mut best = HashMap::new();
            for (rank, entry) in ranked() {
                let best = best.entry(entry.name.to_ascii_lowercase()).or_insert(rank);
                *best = rank.max(*best);
            }
            best
        });
        for (rank, entry) in ranked() {
            let wins = || match &best {
                Some(best) => best[&entry.name.to_ascii_lowercase()] == rank,
                None => !ranked().any(|(higher, other)| higher > rank && other.is(entry.name)),
            };
            if entry.bit.may_meet(NameSet::MERGED) || wins() {
                visit(entry);
            }
        }
    }

    fn has_present(&self, matches: impl Fn(Entry) -> bool) -> bool {
        let mut is_found = false;
        self.for_each_in_effect(|entry| is_found |= matches(entry) && entry.is_present());
        is_found
    }
}

impl Drop for Attrs {
    #[inline]
    fn drop(&mut self) {
        if let Some(store) = self.store.take() {
            store.recycle();
        }
    }
}

impl From<&LiteralAttribute> for Entry<'_> {
    #[inline]
    fn from(literal: &LiteralAttribute) -> Self {
        Self {
            name: literal.name,
            bit: literal.bit,
            rank: Rank::Written,
            content: Content::Escaped(literal.text),
        }
    }
}

impl Entry<'_> {
    pub(super) fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    fn is_present(&self) -> bool {
        match self.content {
            Content::Escaped(text) => !text.is_empty(),
            Content::Pending(value) => value.presence() != Presence::Flag(false),
        }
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
