//! Literal text that is written otherwise than the source has it.

use std::borrow::Cow;

use crate::Span;

/// Stretches of the source, each with the text for it, which no place need escape.
#[derive(Debug, Default)]
pub struct Substitutions(Vec<(Span, String)>);

impl Substitutions {
    /// None at all.
    pub const NONE: &'static Self = &Self(Vec::new());

    /// The stretches must not overlap.
    #[must_use]
    pub fn new(mut list: Vec<(Span, String)>) -> Self {
        list.sort_by_cached_key(|(span, _)| span.start());
        list.dedup_by_key(|(span, _)| *span);
        Self(list)
    }

    /// `text`, which is a part of `source`, with those that are within it.
    #[must_use]
    pub fn apply<'s>(&self, source: &str, text: &'s str) -> Cow<'s, str> {
        let start = text.as_ptr().addr().wrapping_sub(source.as_ptr().addr());
        let first = self.0.partition_point(|(span, _)| span.start() < start);
        let (mut applied, mut at) = (String::new(), 0);
        for (span, new) in self.0[first..]
            .iter()
            .take_while(|(span, _)| span.end() - start <= text.len())
        {
            applied.extend([&text[at..span.start() - start], new]);
            at = span.end() - start;
        }
        if applied.is_empty() {
            text.into()
        } else {
            (applied + &text[at..]).into()
        }
    }

    /// Whether there are none.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
