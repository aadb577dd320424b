//! [`Attrs`], and how attributes are added to it.

use std::borrow::Cow;
use std::mem::{ManuallyDrop, take};

use fusion_rules::url::{UrlKind, is_plainly_safe};
use fusion_rules::{
    AttributeKind, Context, Keywords, Target, attribute_kind, is_valid_attribute_name, name_bit,
    read_name_code, shared_bit, takes_plain_text,
};

use super::front::Front;
use super::names::{LiteralAttribute, NameSet};
use super::spares::PooledStore;
use super::store::{Name, Rank};
use super::view::View;
use crate::Builder;
use crate::buffer::{Plain, are_within, detached, push, try_push};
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
    pub(super) front: Front,
    /// Its names, less the front's `classes`. If a tag contests none of these, a spread is a copy.
    pub(super) obstacles: NameSet,
    /// The attributes that are escaped, as a start tag holds them.
    pub(super) text: ManuallyDrop<Builder>,
    pub(super) store: ManuallyDrop<PooledStore>,
}

impl Attrs {
    /// No attributes. Does not allocate.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self {
            front: Front::EMPTY,
            obstacles: NameSet::EMPTY,
            text: ManuallyDrop::new(Builder::new()),
            store: ManuallyDrop::new(PooledStore(ManuallyDrop::new(None))),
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
        let old = take(self);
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
        self.names().may_meet(NameSet::of(name))
    }

    /// Adds a constant attribute that is written out.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __literal(&mut self, attribute: &'static LiteralAttribute) {
        self.add_literal(attribute, Rank::Written);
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
        self.start(name, bit, Rank::Written)
    }

    /// Starts an attribute that is written out, and whose template string depends on the element.
    #[doc(hidden)]
    pub fn __template(&mut self, name: &'static str) -> &mut Recording {
        self.start_pending((name, name_bit(name)), Rank::Written, Presence::Text)
    }

    #[inline]
    pub(super) fn add_pair(&mut self, name: &str, value: &impl Value) {
        let out = &mut self.text().buffer;
        let start = out.len();
        if matches!(value.glance(), Glance::Text(_) | Glance::Number) && open_plain_pair(out, name)
        {
            let text = self.add_slot(start, Name::Label(""), shared_bit(name), Rank::Pair);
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
            let out = self.start_kept((name, bit), Rank::Pair, None);
            push_settled(out, (name, bit, kind), is_plain, value);
        } else {
            self.start_pending((name, bit), Rank::Pair, value.presence())
                .hole(value);
        }
    }

    /// Adds the one attribute in `default`, which any other of its name replaces.
    #[doc(hidden)]
    pub fn __default(&mut self, default: &Self) {
        self.add_view(&default.view(), Rank::Default);
    }

    /// What it holds, to be read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn view(&self) -> View<'_> {
        View {
            front: self.front,
            text: &self.text.buffer,
            store: self.store.0.as_deref(),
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
            text: self.text.clone(),
            store: self.store.clone(),
            ..*self
        }
    }
}

/// One test and one call, for the same reason as the drop of a `PooledString`. An attribute writes no notes.
impl Drop for Attrs {
    #[inline(always)]
    fn drop(&mut self) {
        let Builder { buffer, places, .. } = &mut *self.text;
        buffer.release_with(
            self.store.0.is_some(),
            #[inline(always)]
            || (take(&mut *self.store), take(places)),
        );
    }
}

/// Appends ` name="`, if `name` is of the usual kind: it is in lower case, and takes plain text.
#[inline]
fn open_plain_pair(out: &mut String, name: &str) -> bool {
    enum LowercaseName {}

    impl Plain for LowercaseName {
        #[inline(always)]
        fn are_plain(bytes: [u8; 16]) -> bool {
            are_within(bytes, [*b"az", *b"0:", *b"--"])
        }
    }

    let start = out.len();
    push(out, " ");
    if name.is_empty() || !try_push::<LowercaseName>(out, name) || !takes_plain_text(name) {
        out.truncate(start);
        return false;
    }
    push(out, "=\"");
    true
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
