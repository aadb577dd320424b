//! The identity of elements and state: which template, branch and tag they come from, and under which keys.

use std::ops::Range;

use crate::context::Position;
use crate::lookup::mix;

/// Ends a template, a branch, a tag or a keyed element when it is dropped.
pub struct Place {
    outer: Position,
}

impl Place {
    /// Enters the template, the branch or the tag that has the static `site`.
    #[inline(never)]
    #[must_use]
    pub fn enter(site: &'static u8) -> Self {
        let number = std::ptr::from_ref(site).addr();
        let outer = Position::current();
        let place = mix(outer.place, number as u32) | 1;
        Self::replacing(outer, Position { place, ..outer })
    }

    /// Enters the element that has `start_tag`, by its `key`.
    #[must_use]
    pub fn enter_key(start_tag: &[u8]) -> Self {
        let mut key = start_tag;
        while let [_, rest @ ..] = key
            && !key.starts_with(b" key=\"")
        {
            key = rest;
        }
        let key = key.get(" key=\"".len()..).unwrap_or_default().iter();
        let key = key.take_while(|&&byte| byte != b'"');
        // FNV-1a, with 64 bits, since a list may have many thousands of keys.
        let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        let outer = Position::current();
        let keys = key.fold(!outer.keys, step);
        Self::replacing(outer, Position { keys, ..outer })
    }

    fn replacing(outer: Position, inner: Position) -> Self {
        if outer.is_in_view() {
            inner.make_current();
        }
        Self { outer }
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        // Outside a view there is nothing to put back, and a template may be held across an `await`.
        if self.outer.is_in_view() {
            self.outer.make_current();
        }
    }
}

/// From the offset `at` on, markup comes from `place`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Step {
    pub at: usize,
    pub place: u32,
    /// The same in two updates only if this markup's widget has not rendered between them.
    pub stamp: u32,
    /// Whether that widget has others nested in it.
    pub has_nested: bool,
}

/// The place of each part of some markup. It is kept beside the string, which so reads as on a server.
#[derive(Clone, Debug, Default)]
pub struct Places(pub(crate) Vec<Step>);

impl Places {
    /// For markup that no view has written.
    #[must_use]
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Notes that the markup from `at` on is written by the running code.
    #[inline(never)]
    pub fn note(&mut self, at: usize) {
        let place = Position::current().place;
        if self.0.last().map_or(0, |last| last.place) != place {
            self.push(at, place);
        }
    }

    /// Notes that other markup, with its `places`, was copied to `at`.
    pub fn append(&mut self, at: usize, places: &Self) {
        for step in &places.0 {
            self.push(at + step.at, step.place);
        }
    }

    /// Takes out the places of the markup from `start` on, with their offsets counted from there.
    #[must_use]
    pub fn split_off(&mut self, start: usize) -> Self {
        let later = self
            .0
            .split_off(self.0.partition_point(|step| step.at < start));
        let mut taken = Self::new();
        for step in self.0.last().into_iter().chain(&later) {
            taken.push(step.at.saturating_sub(start), step.place);
        }
        taken
    }

    #[inline(never)]
    fn push(&mut self, at: usize, place: u32) {
        // These have no markup, or it was taken back.
        while self.0.pop_if(|last| last.at >= at).is_some() {}
        self.0.push(Step {
            at,
            place,
            ..Step::default()
        });
    }
}

/// What a view gives.
#[derive(Default)]
pub struct Markup {
    /// With a marker for each handler and nested widget.
    pub text: String,
    /// Where each part of it comes from.
    pub places: Places,
}

impl Markup {
    /// Puts `text` in place of `range`, which is inside a tag or a text.
    pub(crate) fn replace(&mut self, range: Range<usize>, text: &str) {
        let later = self.places.0.iter_mut().rev();
        for step in later.take_while(|step| step.at > range.start) {
            step.at = step.at.saturating_sub(range.len()).max(range.start) + text.len();
        }
        self.text.replace_range(range, text);
    }
}

impl From<String> for Markup {
    fn from(text: String) -> Self {
        let places = Places::new();
        Self { text, places }
    }
}
