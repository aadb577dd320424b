//! URLs in attributes.

use fusion_rules::Separator;
use fusion_rules::url::{
    Part, UrlGuard, UrlKind, UrlPlace, has_web_scheme, is_plainly_safe, is_whole_base, plan,
    replace_unsafe_schemes,
};

use super::holes::{Output, push_guarded, push_opening, push_query_value, try_push_plain};
use crate::Builder;
use crate::buffer::{Plain, PooledString, are_outside, detached, push, push_escaped, try_push};
use crate::value::{self, Glance, Joined, Recorded, Value};

/// A URL template string that is being written. Positions are in the builder.
#[derive(Debug)]
pub struct OpenUrl {
    kind: UrlKind,
    start: usize,
    /// Where the first hole starts, or ends if it is a plain base.
    first_hole: usize,
    has_plain_base: bool,
    /// There is none while every hole is plain.
    guard: Option<UrlGuard>,
}

#[doc(hidden)]
impl Builder {
    /// Starts to check a URL whose first `written` bytes are in the buffer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn start_url(&self, kind: UrlKind, written: usize) -> OpenUrl {
        OpenUrl {
            kind,
            start: self.position() - written,
            first_hole: self.position(),
            has_plain_base: false,
            guard: None,
        }
    }

    /// Appends a hole of a URL template string.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn url_part(&mut self, url: &mut OpenUrl, place: UrlPlace, value: impl Value) {
        let out = &mut *self.buffer;
        match (place, value.glance()) {
            (UrlPlace::Query, _) => push_query_value(out, &value),
            (UrlPlace::Base, Glance::Text(text)) if is_whole_base(text.as_bytes()) => {
                push_escaped(out, text);
                (url.first_hole, url.has_plain_base) = (out.len(), true);
            }
            (UrlPlace::Path | UrlPlace::Base | UrlPlace::AfterPlain, _)
                if url.guard.is_none() && try_push_plain(out, &value) => {}
            _ => url.detached(out, |url, out| url.guarded_part(out, place, &value)),
        }
    }

    /// Appends a hole that the literals put in a query or a fragment, where nothing is checked.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn url_query(&mut self, value: impl Value) {
        push_query_value(&mut self.buffer, &value);
    }

    /// Checks the URL. Its literal parts have `dots` segments that are `..` by themselves.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_url(&mut self, url: &mut OpenUrl, dots: usize) {
        if url.guard.is_some() {
            url.detached(&mut self.buffer, |url, out| url.check(out, dots));
        }
    }
}

impl OpenUrl {
    /// Runs `edit` on both at other addresses, so that a template can keep its own in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn detached(&mut self, out: &mut String, edit: impl FnOnce(&mut Self, &mut String)) {
        let guard = self.guard.take();
        let mut moved = Self { guard, ..*self };
        detached(out, |out| edit(&mut moved, out));
        self.guard = moved.guard;
    }

    #[inline(never)]
    fn guarded_part(&mut self, out: &mut String, place: UrlPlace, value: &impl Value) {
        let guard = self.guard.get_or_insert_with(|| {
            let mut guard = UrlGuard::new(self.kind, self.start, self.first_hole);
            if self.has_plain_base {
                guard.plain_base(self.first_hole);
            }
            guard
        });
        let part = match place {
            UrlPlace::Path => Part::path(out.len()),
            _ => guard.next_part(out),
        };
        push_guarded(out, Output::Attribute(self.kind), guard, part, value);
    }

    #[inline(never)]
    fn check(&mut self, out: &mut String, dots: usize) {
        if let Some(guard) = &mut self.guard {
            guard.finish(out, dots);
        }
    }
}

impl Builder {
    /// Appends a hole that is the whole value of a URL attribute.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn whole_url(&mut self, kind: UrlKind, value: &impl Value) {
        let out = &mut *self.buffer;
        match value.glance() {
            Glance::Text(text) if kind.is_single() && has_web_scheme(text.as_bytes()) => {
                push_escaped(out, text);
            }
            Glance::Text(text) if try_push::<Schemeless>(out, text) => {}
            _ => detached(out, |out| push_checked(out, kind, value)),
        }
    }

    /// Appends a template string whose attribute turned out to hold URLs.
    pub(crate) fn recorded_url(&mut self, kind: UrlKind, template: Recorded) {
        let mut url = None;
        let (start, mut literals) = (self.position(), PooledString::new());
        for part in template.parts() {
            match part {
                value::Part::Literal(text) => {
                    push_escaped(&mut self.buffer, text);
                    push(&mut literals, text);
                }
                value::Part::Hole(hole) => {
                    let url =
                        url.get_or_insert_with(|| self.start_url(kind, self.position() - start));
                    self.url_part(url, UrlPlace::Unknown, hole);
                    push(&mut literals, "x");
                }
            }
        }
        if let Some(url) = &mut url {
            self.end_url(url, plan::parent_segments(&literals));
        }
    }
}

#[inline(never)]
fn push_checked(out: &mut String, kind: UrlKind, value: &impl Value) {
    let (start, output) = (out.len(), Output::Attribute(kind));
    let untrusted = match Separator::between_urls(kind) {
        Some(separator) => push_opening(out, output, &Joined(separator, value)),
        None => push_opening(out, output, value),
    };
    if !(kind.is_single() && is_plainly_safe(&out.as_bytes()[start..])) {
        replace_unsafe_schemes(out, start, kind, &untrusted);
    }
}

/// Text with no colon, and nothing to escape.
enum Schemeless {}

impl Plain for Schemeless {
    #[inline(always)]
    fn are_plain(bytes: [u8; 16]) -> bool {
        are_outside(bytes, [*b"::", *b"&&", *b"\"\"", *b"<<", *b">>"])
    }
}
