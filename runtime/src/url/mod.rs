//! Holes in URLs.
//!
//! A URL is written first and checked afterwards, in the buffer, so that what is checked is what
//! a browser will read, however literals and holes combine.

mod host;
mod list;
mod percent;
mod syntax;

use std::ops::Range;

use fusion_rules::UrlList;
pub(crate) use syntax::Untrusted;

use crate::Builder;
use crate::buffer::{detached, push, push_escaped};
use crate::value::{Sink, Value};
use host::HostGuard;
use percent::{Encoded, Keep};
use syntax::Place;

const INVALID: &str = "about:invalid";

/// What the literal start of a URL proves about the place of a hole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlPlace {
    /// The hole is in the path.
    Path,
    /// The hole is in the query or the fragment.
    Query,
    /// It depends on what has been written.
    Unknown,
}

/// A URL template string that is being written. Positions are in the builder.
#[derive(Debug)]
pub struct Url {
    list: UrlList,
    start: usize,
    /// The point at which slashes from a hole could give the URL a host.
    root: usize,
    /// Whether a hole could have changed the structure of the URL.
    needs_check: bool,
    /// How many `..` segments raw holes have.
    raw_dots: usize,
    /// What only holes of unknown place need.
    open: Option<OpenUrl>,
}

#[derive(Debug, Default)]
struct OpenUrl {
    untrusted: Untrusted,
    /// The hole that the URL starts with, whose `..` segments are its own business.
    opening: Range<usize>,
    host: HostGuard,
}

#[doc(hidden)]
impl Builder {
    /// Starts to check a URL whose first `written` bytes are in the buffer.
    #[inline]
    #[must_use]
    pub fn start_url(&self, list: UrlList, written: usize) -> Url {
        let root = self.position();
        Url {
            list,
            start: root - written,
            root,
            needs_check: false,
            raw_dots: 0,
            open: None,
        }
    }

    /// Appends a hole of a URL template string.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn url_part(&mut self, url: &mut Url, place: UrlPlace, value: impl Value) {
        match place {
            UrlPlace::Path => url.path_part(&mut self.buffer, &value),
            UrlPlace::Query => value.visit(&mut Encoded::new(&mut self.buffer, Keep::QUERY)),
            UrlPlace::Unknown => detached(&mut self.buffer, |out| url.unknown_part(out, &value)),
        }
    }

    /// Checks the URL. Its literal parts have `dots` segments that are `..` by themselves.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_url(&mut self, url: Url, dots: usize) {
        if url.needs_check {
            detached(&mut self.buffer, |out| url.check(out, dots));
        }
    }
}

impl Builder {
    /// Appends a hole that is the whole value of a URL attribute.
    #[inline]
    pub(crate) fn whole_url(&mut self, list: UrlList, value: &impl Value) {
        let start = self.position();
        let mut untrusted = Untrusted::default();
        value.visit(&mut Opening {
            out: &mut self.buffer,
            untrusted: &mut untrusted,
        });
        if list != UrlList::Single || !syntax::is_plainly_safe(&self.buffer.as_bytes()[start..]) {
            detached(&mut self.buffer, |out| {
                replace_unsafe_schemes(out, start, list, &untrusted)
            });
        }
    }
}

impl Url {
    #[inline]
    fn path_part(&mut self, out: &mut String, value: &impl Value) {
        let start = out.len();
        let mut sink = Encoded::new(out, Keep::PATH);
        value.visit(&mut sink);
        let Encoded {
            is_suspect, is_raw, ..
        } = sink;
        if is_raw && !is_suspect {
            self.raw_dots += syntax::parent_segments(&out[start..]).count();
        } else if is_suspect || out.len() == start {
            self.needs_check = true;
            if is_at_root(&out[..start], self.start, self.list) {
                self.root = start;
            }
        }
    }

    fn unknown_part(&mut self, out: &mut String, value: &impl Value) {
        let start = out.len();
        let is_simple = self.list == UrlList::Single && !self.needs_check;
        if is_simple && syntax::is_plainly_in_path(&out.as_bytes()[self.start..]) {
            return self.path_part(out, value);
        }
        let (place, mut open) = if is_simple && start == self.start {
            (Place::Start, OpenUrl::default())
        } else {
            self.before_unknown_part(out)
        };
        let keep = match place {
            Place::Start => {
                value.visit(&mut Opening {
                    out,
                    untrusted: &mut open.untrusted,
                });
                open.opening = start..out.len();
                open.host.skip(out.len());
                self.root = out.len();
                let is_plain = is_simple && syntax::is_plain_base(&out.as_bytes()[self.start..]);
                self.needs_check |= !is_plain && !open.untrusted.is_empty();
                self.open = Some(open);
                return;
            }
            Place::Host { start: host, .. } if host == start => Keep::HOST,
            Place::Host { .. } | Place::Root | Place::Path => Keep::PATH,
            Place::Scheme | Place::Opaque => Keep::OPAQUE,
            Place::Query => Keep::QUERY,
        };
        let mut sink = Encoded::new(out, keep);
        value.visit(&mut sink);
        if sink.is_raw && !sink.has_text {
            self.raw_dots += syntax::parent_segments(&out[start..]).count();
        } else {
            self.needs_check = true;
            if matches!(place, Place::Root | Place::Scheme) {
                self.root = start;
            }
            open.untrusted.add(start..out.len());
            open.host.hole(out, start, place);
        }
        open.host.skip(out.len());
        self.open = Some(open);
    }

    /// Finds the place of a hole that starts at the end of `buffer`.
    fn before_unknown_part(&mut self, buffer: &str) -> (Place, OpenUrl) {
        let mut open = self.open.take().unwrap_or_default();
        open.host.literals(buffer);
        let place = match list::urls(buffer, self.start, self.list).last() {
            Some(last) if last.end == buffer.len() => {
                if self.list == UrlList::Refresh {
                    open.untrusted.forget_if_before(last.start);
                }
                syntax::place_at_end(buffer, last.start)
            }
            None => Place::Start,
            Some(_) => Place::Query,
        };
        (place, open)
    }

    #[inline(never)]
    fn check(self, buffer: &mut String, dots: usize) {
        let mut open = self.open.unwrap_or_default();
        if let Some(last) = list::urls(buffer, self.start, self.list).last() {
            let parents = syntax::parent_segments(&buffer[last.clone()])
                .map(|segment| last.start + segment.start..last.start + segment.end)
                .filter(|segment| {
                    segment.start < open.opening.start || segment.end > open.opening.end
                });
            if parents.count() > dots + self.raw_dots
                || syntax::root_becomes_host(buffer, last.start, self.root)
                || (open.untrusted.0.end > open.opening.end
                    && syntax::has_encoded_code_scheme(&buffer[last.clone()]))
                || !open.host.finish(&buffer[..last.end])
            {
                buffer.replace_range(last.clone(), INVALID);
                // The replacement has a scheme that must not be taken for a hole's.
                open.untrusted.forget_from(last.start);
            }
        }
        replace_unsafe_schemes(buffer, self.start, self.list, &open.untrusted);
    }
}

/// Whether the last URL from `start` on is only the `/` of a path so far.
#[cold]
fn is_at_root(buffer: &str, start: usize, list: UrlList) -> bool {
    let last = list::urls(buffer, start, list).last();
    last.is_some_and(|last| syntax::place_at_end(buffer, last.start) == Place::Root)
}

/// Replaces each URL from `start` on whose scheme an untrusted hole has made unsafe.
fn replace_unsafe_schemes(buffer: &mut String, start: usize, list: UrlList, untrusted: &Untrusted) {
    let mut replaced = String::new();
    let mut done = start;
    for url in list::urls(buffer, start, list) {
        if untrusted.makes_unsafe(buffer, url.clone()) {
            replaced.push_str(&buffer[done..url.start]);
            replaced.push_str(INVALID);
            done = url.end;
        }
    }
    if !replaced.is_empty() {
        buffer.replace_range(start..done, &replaced);
    }
}

/// A hole at the start of a URL, which is escaped only for HTML.
struct Opening<'a> {
    out: &'a mut String,
    untrusted: &'a mut Untrusted,
}

impl Sink for Opening<'_> {
    #[inline]
    fn text(&mut self, text: &str) {
        let start = self.out.len();
        push_escaped(self.out, text);
        self.untrusted.add(start..self.out.len());
    }

    #[inline]
    fn raw(&mut self, text: &str) {
        push(self.out, text);
    }
}
