//! Writes [`Attrs`] into the start tag of the element that they land on.

use std::fmt;
use std::mem::{forget, replace, swap};

use fusion_rules::{Context, Target, attribute_kind};

use super::collection::Attrs;
use super::front::name_of;
use super::names::NameSet;
use super::spread::Spread;
use super::start_tag::{Site, StartTag};
use super::store::{Entry, Store};
use super::view::View;
use crate::Builder;
use crate::buffer::{cold_path, push, push_buffer, push_short, take_in_words};
use crate::value::{Presence, Recorded};

impl Builder {
    /// Appends `attrs`, each after a space, inside a start tag that has no other attributes.
    ///
    /// The element is not known here, so each is checked as strictly as any element needs.
    pub fn attributes(&mut self, attrs: &Attrs) {
        self.attributes_at(&Site::UNKNOWN, attrs);
    }

    /// Appends `attrs`, which are all the attributes of the tag at `site`.
    #[doc(hidden)]
    pub fn attributes_at(&mut self, site: &Site, attrs: &Attrs) {
        attrs.land(&mut self.buffer, site, &mut StartTag::new());
    }

    /// Appends the only spread of the tag at `site`, whose own attributes are written in place.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn spread(&mut self, tag: &mut StartTag, site: &Site, pairs: impl Spread) {
        let out = &mut *self.buffer;
        match pairs.collected() {
            Some(attrs) => attrs.land(out, site, tag),
            None => apart(out, tag, |out, tag| land_pairs(out, site, tag, &pairs)),
        }
    }
}

/// Runs `land` at other addresses, so that a template can keep its own buffer and tag in registers.
#[cfg_attr(not(debug_assertions), inline(always))]
fn apart(out: &mut String, tag: &mut StartTag, land: impl FnOnce(&mut String, &mut StartTag)) {
    let (mut moved_out, mut moved_tag) = (take_in_words(out), *tag);
    land(&mut moved_out, &mut moved_tag);
    forget(replace(out, take_in_words(&mut moved_out)));
    *tag = moved_tag;
}

/// Collects `pairs` with `out` for their text. If none merges or gives way, they are where they belong.
#[inline(never)]
fn land_pairs(out: &mut String, site: &Site, tag: &mut StartTag, pairs: &impl Spread) {
    tag.place_held(out);
    let (start, mut attrs) = (out.len(), Attrs::new());
    swap(out, &mut attrs.text.buffer);
    pairs.spread(&mut attrs);
    swap(out, &mut attrs.text.buffer);
    if attrs.obstacles.may_meet(site.contested) || attrs.is_unsettled() {
        attrs.land_again(out, start, site, tag);
    }
}

impl Attrs {
    /// Takes back its text, which is in `out` from `start` on, and lands it in pieces.
    #[inline(never)]
    fn land_again(&mut self, out: &mut String, start: usize, site: &Site, tag: &mut StartTag) {
        push(&mut self.text.buffer, &out[start..]);
        out.truncate(start);
        for slot in &mut self.store.made().slots {
            slot.start -= start;
        }
        self.view().land(out, site, tag);
    }

    #[inline(always)]
    fn is_unsettled(&self) -> bool {
        matches!(&*self.store.0, Some(store) if store.unsettled != NameSet::EMPTY)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn land(&self, out: &mut String, site: &Site, tag: &mut StartTag) {
        let front = &self.front;
        let replaced = match *self.store.0 {
            None => tag.replaced_defaults(site, front),
            Some(_) => [NameSet::EMPTY; 2],
        };
        let obstacles = self.obstacles.without(replaced[0].with(replaced[1]));
        let is_unopposed = !obstacles.may_meet(site.contested)
            && (front.classes[0].is_none() || tag.can_append_class(out))
            && !self.is_unsettled();
        if !is_unopposed {
            cold_path();
            let view = self.view();
            return apart(out, tag, |out, tag| view.land(out, site, tag));
        }
        let has_class = tag.has_class();
        if !has_class {
            tag.write_held(out, replaced);
        }
        // The optimiser would not unroll a loop in time to fold the constants.
        if let [Some((first, _)), second] = front.classes {
            tag.append_class(out, first);
            if let Some((second, _)) = second {
                tag.append_class(out, second);
            }
        }
        if has_class {
            tag.write_held(out, replaced);
        }
        if let [Some((first, _)), second, third] = front.literals {
            push(out, first);
            if let Some((second, _)) = second {
                push(out, second);
                if let Some((third, _)) = third {
                    push(out, third);
                }
            }
        }
        if front.marks[0].is_some() || self.store.0.is_some() {
            push_buffer(out, &self.text.buffer);
        }
    }
}

impl Store {
    /// Copies its part of `text` in runs, between the attributes that merge or that the tag keeps. None may be unsettled.
    #[inline(always)]
    fn land(&self, text: &str, out: &mut String, site: &Site, tag: &mut StartTag) {
        let mut done = self.slots.first().map_or(text.len(), |slot| slot.start);
        for (index, slot) in self.slots.iter().enumerate() {
            let names = NameSet::at(slot.bit);
            if site.contested.may_meet(names) {
                let merges = names.may_meet(NameSet::MERGED);
                if merges || !tag.gives_way(out, site, self.entry(text, index).name) {
                    push_short(out, &text[done..slot.start]);
                    let range = self.range(text, index);
                    done = range.end;
                    if merges {
                        tag.merge(out, names, &text[range]);
                    }
                }
            }
        }
        push_short(out, &text[done..]);
    }
}

impl View<'_> {
    /// It is `extern` so that it cannot unwind, as the slow paths of a write.
    #[inline(never)]
    extern "C" fn land(&self, out: &mut String, site: &Site, tag: &mut StartTag) {
        tag.place_held(out);
        if self.store.is_some_and(|it| it.unsettled != NameSet::EMPTY) {
            return self.for_each_in_effect(&mut |entry| self.land_entry(out, site, tag, &entry));
        }
        let mut land = |label, bit, text| {
            let names = NameSet::at(bit);
            if names.may_meet(NameSet::MERGED) {
                tag.merge(out, names, text);
            } else if !site.contested.may_meet(names)
                || tag.gives_way(out, site, name_of(label, text))
            {
                push_short(out, text);
            }
        };
        (self.front).for_each_literal(|&(text, bit)| land(text, bit, text));
        for (mark, text) in self.front.marked(self.front_text()) {
            land(mark.label(), mark.bit(), text);
        }
        if let Some(store) = self.store {
            store.land(self.text, out, site, tag);
        }
    }

    fn land_entry(&self, out: &mut String, site: &Site, tag: &mut StartTag, entry: &Entry) {
        let names = NameSet::at(entry.bit);
        if names.may_meet(NameSet::MERGED) && entry.pending.is_none() {
            return tag.merge(out, names, entry.text);
        }
        if site.contested.may_meet(names) && !tag.gives_way(out, site, entry.name) {
            return;
        }
        match entry.pending {
            None => push_short(out, entry.text),
            Some(value) => self.land_pending(out, site, entry.name, value),
        }
    }

    #[inline(never)]
    fn land_pending(&self, out: &mut String, site: &Site, name: &str, value: Recorded) {
        push(out, &escaped(self.target(site), name, value).buffer);
    }

    /// The element at `site`, with these attributes on it.
    fn target<'a>(&self, site: &Site<'a>) -> Target<'a> {
        let mut target = site.target;
        for entry in self.entries(const { NameSet::of("http-equiv") }) {
            // A reference could spell any letter.
            let text = entry.text;
            target.may_refresh |= entry.is("http-equiv")
                && (text.contains('&') || text.to_ascii_lowercase().contains("refresh"));
        }
        target
    }
}

impl Attrs {
    /// The value of the attribute `name` of `element`, as a tree holds it: not escaped.
    #[doc(hidden)]
    #[must_use]
    pub fn __value(&self, element: &str, name: &str) -> Option<String> {
        let mut values = self.__values(element).into_iter();
        values
            .find(|(found, _)| found.eq_ignore_ascii_case(name))
            .map(|(_, value)| value)
    }

    /// The name and the value of each attribute that `element` gets, as a tree holds them.
    #[doc(hidden)]
    #[must_use]
    pub fn __values(&self, element: &str) -> Vec<(String, String)> {
        let (site, view) = (Site::new(element, &[]), self.view());
        let (mut values, mut done) = (Vec::new(), NameSet::EMPTY);
        view.for_each_in_effect(&mut |entry| {
            let (mut text, mut tag) = (String::new(), StartTag::new());
            let names = NameSet::at(entry.bit);
            if !names.may_meet(NameSet::MERGED) {
                view.land_entry(&mut text, &site, &mut tag, &entry);
            } else if !done.may_meet(names) {
                done = done.with(names);
                view.for_each_in_effect(&mut |part| {
                    if part.bit == entry.bit {
                        view.land_entry(&mut text, &site, &mut tag, &part);
                    }
                });
            }
            if !text.is_empty() {
                values.push((entry.name.to_owned(), decoded_value(&text)));
            }
        });
        values
    }
}

impl fmt::Debug for Attrs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = Builder::new();
        out.attributes(self);
        write!(f, "Attrs({})", out.buffer.trim_start())
    }
}

/// The attribute `name` of `target`.
#[inline(never)]
fn escaped(target: Target, name: &str, value: Recorded) -> Builder {
    let (mut out, kind) = (Builder::new(), attribute_kind(target, name));
    match kind.context {
        Context::Url(kind) if !value.is_whole() => {
            out.quoted(name, Presence::Text, |out| out.recorded_url(kind, value));
        }
        _ => out.attribute_of_kind(name, kind, &value),
    }
    out
}

/// The value in `attribute`, which is as a start tag holds it.
fn decoded_value(attribute: &str) -> String {
    let value = attribute
        .split_once('"')
        .and_then(|(_, value)| value.strip_suffix('"'));
    let references = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&amp;", "&"),
    ];
    let decode = |value: String, (reference, character)| value.replace(reference, character);
    (references.into_iter()).fold(value.unwrap_or_default().to_owned(), decode)
}
