//! Builds a [`Url`] from a template string.

use fusion_rules::url::{UrlGuard, UrlKind, plan};

use super::holes::{Output, push_guarded, try_push_plain};
use super::value::Url;
use crate::buffer::{PooledString, push};
use crate::value::Value;

/// A [`Url`] under construction, for `url!` and for a prop.
#[derive(Debug, Default)]
pub struct UrlWriter {
    text: PooledString,
    /// There is none while every hole is plain, and past any scheme and host.
    guarded: Option<Guarded>,
}

#[derive(Debug)]
struct Guarded {
    guard: UrlGuard,
    /// The text, with a letter for each hole that the guard has seen.
    literals: PooledString,
}

impl UrlWriter {
    /// An empty URL.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Self {
            text: PooledString::with_capacity(0),
            guarded: None,
        }
    }

    /// Appends a literal part.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, text: &'static str) {
        push(&mut self.text, text);
        if let Some(guarded) = &mut self.guarded {
            guarded.literals.push_str(text);
        }
    }

    /// Appends a hole, encoded for its place.
    #[inline]
    pub fn hole(&mut self, value: impl Value) {
        let takes_plain = self.guarded.is_none() && plan::takes_plain_hole(self.text.as_bytes());
        if !(takes_plain && try_push_plain(&mut self.text, &value)) {
            self.guarded_hole(&value);
        }
    }

    #[inline(never)]
    fn guarded_hole(&mut self, value: &impl Value) {
        let Guarded { guard, literals } = self.guarded.get_or_insert_with(|| {
            let mut literals = PooledString::new();
            push(&mut literals, &self.text);
            let guard = UrlGuard::new(UrlKind::Link, 0, self.text.len());
            Guarded { guard, literals }
        });
        push(literals, "x");
        let part = guard.next_part(&self.text);
        push_guarded(&mut self.text, Output::Value, guard, part, value);
    }

    /// The URL.
    #[inline]
    #[must_use]
    pub fn finish(mut self) -> Url {
        let mut trusted_len = self.text.len();
        if let Some(Guarded { guard, literals }) = &mut self.guarded {
            trusted_len = guard.finish_structure(&mut self.text, plan::parent_segments(literals));
        }
        Url::new(self.text, trusted_len)
    }
}
