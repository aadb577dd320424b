//! A start tag that has a spread, in which `class` and `style` merge as they are written.

use fusion_rules::Target;

use super::front::{Front, name_of_length};
use super::names::{LiteralAttribute, NameSet};
use crate::Builder;
use crate::buffer::{
    PooledString, detached, insert_spaced, push, push_short, quote_to_space, replace,
};
use crate::css::separate_declarations;

/// The length of ` class="`, and of ` style="`.
const OPENING_LEN: usize = 8;
/// The compiler collects the attributes of a tag that has more defaults than this.
const MOST_DEFAULTS: usize = 2;

/// What is known of a start tag when compiling.
#[derive(Debug)]
pub struct Site<'a> {
    pub(super) target: Target<'a>,
    /// The attributes that it writes out, and that win over a spread's.
    own: &'a [&'a str],
    /// Those, and the ones that merge.
    pub(super) contested: NameSet,
    /// The bits that stand for more than one of those.
    shared: NameSet,
}

impl<'a> Site<'a> {
    /// A tag that nothing is known about.
    pub(super) const UNKNOWN: Self = Self {
        target: Target::UNKNOWN,
        own: &[],
        contested: NameSet::MERGED,
        shared: NameSet::EMPTY,
    };

    /// A tag of `element` that writes out the attributes `own`, beside any `class` and `style`.
    #[must_use]
    pub const fn new(element: &'a str, own: &'a [&'a str]) -> Self {
        let mut site = Self {
            own,
            ..Self::UNKNOWN
        };
        site.target.element = Some(element);
        site.target.may_refresh = false;
        let mut rest = own;
        while let [name, others @ ..] = rest {
            let names = NameSet::of(name);
            if site.contested.may_meet(names) {
                site.shared = site.shared.with(names);
            }
            site.contested = site.contested.with(names);
            site.target.may_refresh |= fusion_rules::is_same_name(name, "http-equiv");
            rest = others;
        }
        site
    }

    /// The same, for a tag that is sure to have `download`.
    #[must_use]
    pub const fn downloading(mut self) -> Self {
        self.target.is_download = true;
        self
    }
}

/// What a start tag has so far, and where that is in the builder.
///
/// Each field is whole words. Padding would be copied in blocks, which stalls the processor.
#[derive(Clone, Copy, Debug, Default)]
pub struct StartTag {
    class: Option<MergedAttribute>,
    style: Option<MergedAttribute>,
    /// A bit for each of the site's first names, which is set while that gives way to a spread.
    open: usize,
    /// The start and the end of each default. Theirs are the site's very first names.
    defaults: [(usize, usize); MOST_DEFAULTS],
    /// The constants just before the spread, which it writes. So it can add to the `class` before them,
    /// and leave a default out, with no text to move.
    held: [Option<Held>; 2],
}

/// A constant attribute that is still to be written.
#[derive(Clone, Copy, Debug)]
struct Held {
    attribute: &'static LiteralAttribute,
    /// The index of its name in the site, if it is a default.
    default: Option<usize>,
}

/// For each held attribute, its name if it is a default that a spread replaces, and else no name.
pub(super) type Replaced = [NameSet; 2];

#[cfg_attr(not(debug_assertions), inline(always))]
fn replaced(held: Option<Held>, site: &Site, front: &Front) -> NameSet {
    if let Some(Held {
        attribute: &(_, bit),
        default: Some(index),
    }) = held
        && let Some(name) = site.own.get(index)
        && !site.shared.may_meet(NameSet::at(bit))
        && front.has_label(
            bit,
            #[inline(always)]
            |label| name_of_length(label, name.len()) == Some(name.as_bytes()),
        )
    {
        return NameSet::at(bit);
    }
    NameSet::EMPTY
}

/// Where ` name="…"`, ` name` or nothing stands.
#[derive(Clone, Copy, Debug)]
struct MergedAttribute {
    start: usize,
    end: usize,
    /// 1 if the other attribute had its place already, and else 0.
    order: usize,
}

#[doc(hidden)]
impl Builder {
    /// Notes that the first `count` names of the tag's site are defaults, or in control flow.
    #[inline(always)]
    pub fn open_names(&mut self, tag: &mut StartTag, count: usize) {
        tag.open = (1 << count) - 1;
    }

    /// Notes that the tag has written out its site's name `index`, in a branch.
    #[inline(always)]
    pub fn claim_name(&mut self, tag: &mut StartTag, index: usize) {
        tag.open &= !(1 << index);
    }

    /// Notes that the default for the site's name `index` was written from `start` on.
    #[inline(always)]
    pub fn end_default(&mut self, tag: &mut StartTag, index: usize, start: usize) {
        tag.defaults[index] = (start, self.position());
    }

    /// Leaves `attribute` for the spread to write. Only one more such call may come before that.
    #[inline(always)]
    pub fn hold(&mut self, tag: &mut StartTag, attribute: &'static LiteralAttribute) {
        let default = None;
        tag.held = [tag.held[1], Some(Held { attribute, default })];
    }

    /// The same, for the default for the site's name `index`.
    #[inline(always)]
    pub fn hold_default(
        &mut self,
        tag: &mut StartTag,
        attribute: &'static LiteralAttribute,
        index: usize,
    ) {
        let default = Some(index);
        tag.held = [tag.held[1], Some(Held { attribute, default })];
    }

    /// Merges the `class` that was written from `start` on with any before it in `tag`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn merge_class(&mut self, tag: &mut StartTag, start: usize) {
        tag.merge_written(&mut self.buffer, NameSet::CLASS, start);
    }

    /// Merges the `style` that was written from `start` on with any before it in `tag`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn merge_style(&mut self, tag: &mut StartTag, start: usize) {
        tag.merge_written(&mut self.buffer, NameSet::STYLE, start);
    }
}

impl StartTag {
    /// A tag with no attributes yet.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether a spread may write `name`, which does not merge. If so, any default for it is taken back.
    #[inline]
    pub(super) fn gives_way(&mut self, out: &mut String, site: &Site, name: &str) -> bool {
        let Some(index) = site
            .own
            .iter()
            .position(|own| own.eq_ignore_ascii_case(name))
        else {
            return true;
        };
        if index >= usize::BITS as usize || self.open & (1 << index) == 0 {
            return false;
        }
        if let Some(default) = self.defaults.get_mut(index) {
            let (start, end) = std::mem::take(default);
            if start < end {
                replace(out, start..end, "");
                self.shift(end, start.wrapping_sub(end));
            }
        }
        true
    }

    /// Moves all that starts at or after `from` by `distance`, which wraps if it is backwards.
    #[inline]
    fn shift(&mut self, from: usize, distance: usize) {
        let merged = [&mut self.class, &mut self.style].into_iter().flatten();
        let defaults = self.defaults.iter_mut().map(|(start, end)| (start, end));
        for (start, end) in merged
            .map(|it| (&mut it.start, &mut it.end))
            .chain(defaults)
        {
            if *start >= from {
                (*start, *end) = (start.wrapping_add(distance), end.wrapping_add(distance));
            }
        }
    }

    /// The place of the attribute `bit`, and that of the other one.
    #[inline]
    fn places(
        &mut self,
        bit: NameSet,
    ) -> (&mut Option<MergedAttribute>, &mut Option<MergedAttribute>) {
        if bit == NameSet::CLASS {
            (&mut self.class, &mut self.style)
        } else {
            (&mut self.style, &mut self.class)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge_written(&mut self, out: &mut String, bit: NameSet, start: usize) {
        #[inline(never)]
        fn move_back(mut tag: StartTag, out: &mut String, bit: NameSet, start: usize) -> StartTag {
            let mut text = PooledString::new();
            push(&mut text, &out[start..]);
            out.truncate(start);
            tag.merge(out, bit, &text);
            tag
        }

        match self.places(bit) {
            (place @ None, other) => {
                let (end, order) = (out.len(), other.is_some().into());
                *place = Some(MergedAttribute { start, end, order });
            }
            _ => *self = detached(out, |out| move_back(*self, out, bit, start)),
        }
    }

    /// The held defaults that `front` is sure to replace.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn replaced_defaults(&self, site: &Site, front: &Front) -> Replaced {
        let [first, second] = self.held;
        [replaced(first, site, front), replaced(second, site, front)]
    }

    /// Writes the held attributes, less the defaults that are `replaced`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write_held(&self, out: &mut String, replaced: Replaced) {
        let [first, second] = self.held;
        if let Some(held) = first
            && replaced[0] == NameSet::EMPTY
        {
            push(out, held.attribute.0);
        }
        if let Some(held) = second
            && replaced[1] == NameSet::EMPTY
        {
            push(out, held.attribute.0);
        }
    }

    /// Writes the attributes that are still held, and notes where the defaults are.
    #[inline]
    pub(super) fn place_held(&mut self, out: &mut String) {
        for place in &mut self.held {
            let Some(held) = place.take() else { continue };
            let start = out.len();
            push_short(out, held.attribute.0);
            if let Some(index) = held.default {
                self.defaults[index] = (start, out.len());
            }
        }
    }

    #[inline(always)]
    pub(super) fn has_class(&self) -> bool {
        self.class.is_some()
    }

    /// Whether the tag so far has no `style`, and has no `class` or ends with one that has a name.
    #[inline(always)]
    pub(super) fn can_append_class(&self, out: &str) -> bool {
        self.style.is_none()
            && !matches!(self.class, Some(place) if place.end != out.len() || !has_value(place.end - place.start))
    }

    /// Adds `text`, a whole `class` attribute with a name, to a tag that [can take it](Self::can_append_class).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn append_class(&mut self, out: &mut String, text: &str) {
        let start = self.class.map_or(out.len(), |place| place.start);
        match (self.class, text.get(OPENING_LEN..)) {
            (Some(_), Some(names_and_quote)) => {
                quote_to_space(out);
                push(out, names_and_quote);
            }
            _ => push(out, text),
        }
        self.class = Some(MergedAttribute {
            start,
            end: out.len(),
            order: 0,
        });
    }

    /// Adds `text`, which is a whole `class` or `style` attribute, as `bit` says.
    #[inline]
    pub(super) fn merge(&mut self, out: &mut String, bit: NameSet, text: &str) {
        match self.places(bit) {
            (place @ None, other) => {
                let (start, order) = (out.len(), other.is_some().into());
                push_short(out, text);
                *place = Some(MergedAttribute {
                    start,
                    end: out.len(),
                    order,
                });
            }
            (Some(place), other) => {
                let (len, end) = (out.len(), place.end);
                place.merge(out, bit, text);
                let added = out.len() - len;
                place.end += added;
                if let Some(other) = other.as_mut().filter(|other| other.order == 1) {
                    (other.start, other.end) = (other.start + added, other.end + added);
                }
                for (start, default_end) in &mut self.defaults {
                    if end <= *start && start < default_end {
                        (*start, *default_end) = (*start + added, *default_end + added);
                    }
                }
            }
        }
    }
}

/// Whether a `class` or a `style` of this length has something between its quotes.
#[inline]
pub(super) fn has_value(len: usize) -> bool {
    len > OPENING_LEN + "\"".len()
}

impl MergedAttribute {
    /// Puts the value of `text` after the one that is here. `out` never gets shorter.
    #[inline]
    fn merge(self, out: &mut String, bit: NameSet, text: &str) {
        if bit == NameSet::CLASS && has_value(text.len()) && has_value(self.end - self.start) {
            insert_spaced(out, self.end - 1, &text[OPENING_LEN..text.len() - 1]);
        } else if has_value(text.len()) && has_value(self.end - self.start) {
            self.add_declarations(out, &text[OPENING_LEN..]);
        } else if has_value(text.len()) || self.start == self.end {
            // All that can be here is a bare or empty attribute.
            self.replace(out, text);
        }
    }

    #[inline(never)]
    fn add_declarations(self, out: &mut String, declarations_and_quote: &str) {
        let mut rest = PooledString::new();
        push(&mut rest, &out[self.end..]);
        out.truncate(self.end - 1);
        separate_declarations(out);
        push(out, declarations_and_quote);
        push(out, &rest);
    }

    #[inline(never)]
    fn replace(self, out: &mut String, text: &str) {
        replace(out, self.start..self.end, text);
    }
}
