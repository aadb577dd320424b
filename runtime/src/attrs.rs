//! Attributes that are collected before they are written: spreads and `#[prop(rest)]`.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;

use fusion_rules::is_event_handler;

use crate::Builder;
use crate::buffer::{PairIndex, push};
use crate::css::separate_declarations;
use crate::value::{
    Plain, Presence, Read, Reading, Value, for_each_map, for_each_pointer, for_each_sequence,
};

/// Attributes, already escaped, to spread on an element with `{..attrs}`.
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
    /// The element that the attributes are for, if that is known.
    element: Option<&'static str>,
    entries: PairIndex,
    /// For each entry: its name, [`WRITTEN`] or [`PAIRED`], and ` name="…"`, ` name` or nothing.
    text: Builder,
}

const WRITTEN: &str = "w";
const PAIRED: &str = "p";

#[derive(Clone, Copy)]
struct Entry<'a> {
    name: &'a str,
    /// Whether it was written out in the tag, and so wins over a pair.
    is_written: bool,
}

impl Entry<'_> {
    fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    fn merges(&self) -> bool {
        self.is("class") || self.is("style")
    }
}

impl Attrs {
    /// No attributes. Does not allocate.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self {
            element: None,
            entries: PairIndex::new(),
            text: Builder::new(),
        }
    }

    /// Sets the attribute `name`, in place of any value it had, escaped as in a template.
    ///
    /// `value` is a string, a number, a `bool`, a [`Style`](crate::Style), a [`Raw`](crate::Raw),
    /// `format_args!`, or an `Option` or list of them. The attribute is left out if its name is not
    /// valid, or if it is an event handler and `value` is not raw.
    pub fn set(&mut self, name: impl Into<Cow<'static, str>>, value: impl Value) -> &mut Self {
        let name = name.into();
        self.remove(&name);
        self.add_pair(&name, value);
        self
    }

    /// Removes the attribute `name`, and returns whether it was present.
    pub fn remove(&mut self, name: &str) -> bool {
        if !self.iter().any(|(entry, _)| entry.is(name)) {
            return false;
        }
        let old = std::mem::take(self);
        self.element = old.element;
        for (entry, text) in old.iter().filter(|(entry, _)| !entry.is(name)) {
            push(&mut self.start(entry.name, entry.is_written).buffer, text);
        }
        old.contains(name)
    }

    /// Whether the attribute `name` is present.
    #[must_use]
    pub fn contains(&self, name: &str) -> bool {
        self.in_effect()
            .any(|(entry, text)| entry.is(name) && !text.is_empty())
    }

    /// Whether no attribute is present.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.in_effect().all(|(_, text)| text.is_empty())
    }

    /// No attributes yet, for the element called `element`.
    #[doc(hidden)]
    #[must_use]
    #[inline]
    pub fn __for_element(element: &'static str) -> Self {
        Self {
            element: Some(element),
            ..Self::new()
        }
    }

    /// Starts an attribute that is written out. The caller appends all of it, or nothing.
    #[doc(hidden)]
    pub fn __written(&mut self, name: &'static str) -> &mut Builder {
        self.start(name, true)
    }

    /// Adds the pairs of a spread.
    #[doc(hidden)]
    pub fn __spread(&mut self, pairs: impl Spread) {
        pairs.spread(self);
    }

    /// The value of the attribute `name`, as a tree holds it: not escaped.
    #[doc(hidden)]
    #[must_use]
    pub fn __value(&self, name: &str) -> Option<String> {
        let mut values = self.__values().into_iter();
        values
            .find(|(found, _)| found.eq_ignore_ascii_case(name))
            .map(|(_, value)| value)
    }

    /// The name and the value of each attribute that is present, as a tree holds them.
    #[doc(hidden)]
    #[must_use]
    pub fn __values(&self) -> Vec<(String, String)> {
        let mut values = Vec::new();
        self.for_each_merged(|entry, write| {
            let mut out = Builder::new();
            write(&mut out);
            if !out.buffer.is_empty() {
                let value = out
                    .buffer
                    .split_once('"')
                    .and_then(|(_, value)| value.strip_suffix('"'));
                let references = [
                    ("&lt;", "<"),
                    ("&gt;", ">"),
                    ("&quot;", "\""),
                    ("&amp;", "&"),
                ];
                let decode =
                    |value: String, (reference, character)| value.replace(reference, character);
                values.push((
                    entry.name.to_string(),
                    references
                        .into_iter()
                        .fold(value.unwrap_or_default().to_owned(), decode),
                ));
            }
        });
        values
    }

    /// Calls `visit` for each attribute in effect, with a function that writes it.
    fn for_each_merged(&self, mut visit: impl FnMut(Entry, &dyn Fn(&mut Builder))) {
        let (mut has_class, mut has_style) = (false, false);
        for (entry, text) in self.in_effect() {
            if !entry.merges() {
                visit(entry, &|out| push(&mut out.buffer, text));
                continue;
            }
            let is_done = if entry.is("class") {
                &mut has_class
            } else {
                &mut has_style
            };
            if !std::mem::replace(is_done, true) {
                visit(entry, &|out| out.merged_attribute(self, entry));
            }
        }
    }

    /// Adds the entries of `other`, each with its own rank.
    pub(crate) fn append(&mut self, other: Self) {
        if self.entries.len() == 0 {
            *self = other;
            return;
        }
        for (entry, text) in other.iter() {
            push(&mut self.start(entry.name, entry.is_written).buffer, text);
        }
    }

    fn start(&mut self, name: &str, is_written: bool) -> &mut Builder {
        self.entries.start(&mut self.text.buffer, name);
        self.text.literal(if is_written { WRITTEN } else { PAIRED });
        &mut self.text
    }

    fn add_pair(&mut self, name: &str, value: impl Value) {
        let element = self.element;
        self.start(name, false)
            .attribute_by_name(element, name, value);
    }

    fn iter(&self) -> impl Iterator<Item = (Entry<'_>, &str)> {
        self.entries.iter(&self.text.buffer).map(|(name, text)| {
            let is_written = text.starts_with(WRITTEN);
            (Entry { name, is_written }, &text[1..])
        })
    }

    /// The entries that no other overrides.
    fn in_effect(&self) -> impl Iterator<Item = (Entry<'_>, &str)> {
        /// Up to this many entries, comparing each with each is faster than a map.
        const FEW: usize = 16;

        let ranked = || {
            let entries = self.iter().enumerate();
            entries.map(|(index, (entry, text))| ((entry.is_written, index), entry, text))
        };
        let may_repeat = self.may_repeat();
        let best = (may_repeat && self.entries.len() > FEW).then(|| {
            let mut best = HashMap::new();
            for (rank, entry, _) in ranked() {
                let best = best.entry(entry.name.to_ascii_lowercase()).or_insert(rank);
                *best = rank.max(*best);
            }
            best
        });
        let wins = move |rank, entry: Entry| match &best {
            Some(best) => best[&entry.name.to_ascii_lowercase()] == rank,
            None => !ranked().any(|(higher, other, _)| higher > rank && other.is(entry.name)),
        };
        ranked()
            .filter(move |&(rank, entry, _)| !may_repeat || entry.merges() || wins(rank, entry))
            .map(|(_, entry, text)| (entry, text))
    }

    /// Whether two names have the same bit, which their length and last letter choose.
    fn may_repeat(&self) -> bool {
        let mut seen = 0u64;
        self.entries.iter(&self.text.buffer).any(|(name, _)| {
            let last = name.bytes().last().unwrap_or_default() & 31;
            let bit = 1 << (name.len().wrapping_mul(7).wrapping_add(last.into()) % 64);
            let before = seen;
            seen |= bit;
            seen == before
        })
    }
}

impl fmt::Debug for Attrs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Builder::new();
        out.attributes(self);
        write!(f, "Attrs({})", out.buffer.trim_start())
    }
}

/// Adds `(name, value)` pairs as a spread does: `class` and `style` merge, any other name takes its
/// last value, and event handlers are dropped.
impl<N: AsRef<str>, V: Value> Extend<(N, V)> for Attrs {
    fn extend<I: IntoIterator<Item = (N, V)>>(&mut self, pairs: I) {
        for pair in pairs {
            Pairs::<crate::value::AsValue>::add_to(&pair, self);
        }
    }
}

impl<N: AsRef<str>, V: Value> FromIterator<(N, V)> for Attrs {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(pairs: I) -> Self {
        let mut attrs = Self::new();
        attrs.extend(pairs);
        attrs
    }
}

impl Builder {
    /// Appends `attrs`, each after a space, inside a start tag that has no other attributes.
    pub fn attributes(&mut self, attrs: &Attrs) {
        let is_respelled = |name| !matches!(name, "class" | "style");
        if attrs.may_repeat()
            || attrs
                .iter()
                .any(|(entry, _)| entry.merges() && is_respelled(entry.name))
        {
            return attrs.for_each_merged(|_, write| write(self));
        }
        for (_, text) in attrs.iter() {
            push(&mut self.buffer, text);
        }
    }

    fn merged_attribute(&mut self, attrs: &Attrs, first: Entry) {
        let texts = || {
            attrs
                .iter()
                .filter(|(entry, _)| entry.is(first.name))
                .map(|(_, text)| text)
        };
        let mut values = texts()
            .filter_map(|text| text.split_once('"')?.1.strip_suffix('"'))
            .filter(|value| !value.is_empty());
        let Some(value) = values.next() else {
            // All that can be left is a bare or empty attribute.
            let text = texts().find(|text| !text.is_empty());
            return push(&mut self.buffer, text.unwrap_or_default());
        };
        self.quoted(first.name, Presence::Text, |out| {
            push(&mut out.buffer, value);
            for value in values {
                if first.is("class") {
                    out.literal(" ");
                } else {
                    separate_declarations(&mut out.buffer);
                }
                push(&mut out.buffer, value);
            }
        });
    }
}

/// What a spread's hole gives.
pub trait Spread {
    /// Adds the pairs to `attrs`.
    fn spread(&self, attrs: &mut Attrs);
}

impl<R, T: Pairs<R>> Spread for Read<'_, R, T> {
    fn spread(&self, attrs: &mut Attrs) {
        self.0.add_to(attrs);
    }
}

/// Stands in for a hole that was rejected.
impl Spread for () {
    fn spread(&self, _: &mut Attrs) {}
}

/// Any number of `(name, value)` pairs whose values have the reading `R`.
pub trait Pairs<R> {
    /// Adds the pairs to `attrs`.
    fn add_to(&self, attrs: &mut Attrs);
}

impl<R> Pairs<R> for Attrs {
    fn add_to(&self, attrs: &mut Attrs) {
        for (entry, text) in self.in_effect() {
            push(&mut attrs.start(entry.name, false).buffer, text);
        }
    }
}

fn add_pair<R: Reading<Plain, T>, T>(attrs: &mut Attrs, name: &str, value: &T) {
    if !is_event_handler(name) {
        attrs.add_pair(name, Read::<R, T>::new(value));
    }
}

impl<R: Reading<Plain, T>, K: AsRef<str>, T> Pairs<R> for (K, T) {
    fn add_to(&self, attrs: &mut Attrs) {
        add_pair::<R, T>(attrs, self.0.as_ref(), &self.1);
    }
}

macro_rules! pairs_in_map {
    ([$($generics:tt)*] $type:ty) => {
        impl<R: Reading<Plain, T>, $($generics)*> Pairs<R> for $type where K: AsRef<str> {
            fn add_to(&self, attrs: &mut Attrs) {
                self.iter().for_each(|(name, value)| add_pair::<R, T>(attrs, name.as_ref(), value));
            }
        }
    };
}
for_each_map!(pairs_in_map);

macro_rules! pairs_in_sequence {
    ([$($generics:tt)*] $type:ty) => {
        impl<R, $($generics)*> Pairs<R> for $type where T: Pairs<R> {
            fn add_to(&self, attrs: &mut Attrs) {
                self.into_iter().for_each(|item| T::add_to(&item, attrs));
            }
        }
    };
}
pairs_in_sequence!([T] Option<T>);
for_each_sequence!(pairs_in_sequence);

macro_rules! pairs_behind {
    ([$($generics:tt)*] $type:ty) => {
        impl<R, $($generics)*> Pairs<R> for $type where T: Pairs<R> {
            fn add_to(&self, attrs: &mut Attrs) {
                T::add_to(self, attrs);
            }
        }
    };
}
for_each_pointer!(pairs_behind);
