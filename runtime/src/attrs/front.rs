//! The first attributes of an [`Attrs`](crate::Attrs), which it describes in its own fields.
//!
//! Nothing that is inlined here has a loop or a computed index. So the optimiser keeps the fields in
//! registers, and where a component is inlined, all but the offsets fold away.

use fusion_rules::name_in;

use super::names::{LiteralAttribute, NameSet};
use super::store::{Entry, Rank};

pub(super) type Literal = Option<&'static LiteralAttribute>;

/// Attributes that are all in effect: no two have one name, unless they merge. They come in the order of the fields.
#[derive(Clone, Copy)]
pub(super) struct Front {
    /// Constant parts of a `class` that is the first attribute. Each has a name in it.
    pub(super) classes: [Literal; 2],
    pub(super) literals: [Literal; 3],
    /// Those at the start of the text, the latest first. Each lasts until the next one starts.
    pub(super) marks: [Option<Mark>; 4],
    /// The names that came from a spread. Attributes that share a bit agree on that.
    pub(super) spread: NameSet,
}

/// What is known of an attribute when compiling: all of it, which starts with a space, or its name.
/// It is empty for a pair whose name is in its text, which is never in the front.
pub(super) type Label = &'static str;

/// An attribute in the text.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    label: Label,
    /// Its offset, above the eight bits that hold the bit of its name.
    place: u64,
}

impl Mark {
    #[inline(always)]
    pub(super) fn new(label: &'static str, bit: u8, start: usize) -> Self {
        let place = (start as u64) << 8 | u64::from(bit);
        Self { label, place }
    }

    #[inline(always)]
    pub(super) fn label(self) -> &'static str {
        self.label
    }

    #[inline(always)]
    pub(super) fn bit(self) -> u8 {
        self.place as u8
    }

    #[inline(always)]
    fn start(self) -> usize {
        (self.place >> 8) as usize
    }
}

/// The name of the attribute with this `label` and this `text`.
#[inline]
pub(super) fn name_of(label: Label, text: &str) -> &str {
    match label.as_bytes() {
        [] | [b' ', ..] => name_in(text),
        _ => label,
    }
}

/// The start of `label`, if its name may have the length `len`. That takes no search.
#[inline(always)]
pub(super) fn name_of_length(label: &str, len: usize) -> Option<&[u8]> {
    let ([b' ', label @ ..] | label) = label.as_bytes();
    match label.split_at_checked(len)? {
        (name, [] | [b'=', ..]) => Some(name),
        _ => None,
    }
}

impl Front {
    pub(super) const EMPTY: Self = Self {
        classes: [None; 2],
        literals: [None; 3],
        marks: [None; 4],
        spread: NameSet::EMPTY,
    };

    /// More than the index of any entry.
    pub(super) const CAPACITY: usize = 9;

    /// Whether `test` holds for the label of any attribute with this `bit`, which does not merge.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn has_label(&self, bit: u8, test: impl Fn(&'static str) -> bool) -> bool {
        macro_rules! any {
            ($($literal:literal)*; $($mark:literal)*) => {
                $(matches!(self.literals[$literal], Some(it) if it.1 == bit && test(it.0)))||*
                    || $(matches!(self.marks[$mark], Some(it) if it.bit() == bit && test(it.label)))||*
            };
        }
        any!(0 1 2; 0 1 2 3)
    }

    /// Calls `visit` with each attribute that is not in the text.
    #[inline(always)]
    pub(super) fn for_each_literal(&self, mut visit: impl FnMut(&'static LiteralAttribute)) {
        for list in [&self.classes[..], &self.literals] {
            list.iter().map_while(|it| *it).for_each(&mut visit);
        }
    }

    /// Each mark with its part of `text`, which ends with the last.
    #[inline(always)]
    pub(super) fn marked<'a>(&self, text: &'a str) -> impl Iterator<Item = (Mark, &'a str)> {
        (0..self.marks.len()).rev().filter_map(move |at| {
            let mark = self.marks[at]?;
            let next = at.checked_sub(1).and_then(|next| self.marks[next]);
            let end = next.map_or(text.len(), Mark::start);
            Some((mark, &text[mark.start()..end]))
        })
    }

    /// The attributes whose bits are in `names`. `text` is as for [`marked`](Self::marked).
    pub(super) fn entries<'a>(
        &self,
        text: &'a str,
        names: NameSet,
    ) -> impl Iterator<Item = Entry<'a>> {
        let literals = self.classes.iter().chain(&self.literals).flatten();
        let marked = (self.marked(text)).map(|(mark, text)| (mark.label, mark.bit(), text));
        let all = (literals.map(|&&(text, bit)| (text, bit, text))).chain(marked);
        (all.enumerate())
            .filter(move |&(_, (_, bit, _))| names.may_meet(NameSet::at(bit)))
            .map(|(index, (label, bit, text))| Entry {
                index,
                name: name_of(label, text),
                bit,
                rank: match self.spread.may_meet(NameSet::at(bit)) {
                    true => Rank::Pair,
                    false => Rank::Written,
                },
                text,
                pending: None,
            })
    }
}
