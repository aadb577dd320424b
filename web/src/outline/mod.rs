//! Compares a render with the one before, so that the browser parses only what has changed.
//!
//! Each element with a `key` or an `id` is a part, with a serial number. So is each element of a widget
//! that has others nested in it, each root of those, and the whole markup. Parts whose markup is the same as
//! before, but for the ids of their handlers and for edits, become one stub for each run of them. Any other
//! part, and any element with handlers or a place of its own, gets `SALT="serial place event binding …"`, with
//! tabs between the words. `js/markup.js` reads both.
//!
//! This takes tags to nest as they are written. The browser checks that by the patch's `shape`.

mod clones;
mod edits;
mod names;
mod reuse;
mod run;
mod shape;
pub(crate) mod tags;
#[cfg(test)]
mod tests;

use std::cell::Cell;
use std::mem::replace;
use std::ops::Range;

use self::clones::Model;
use self::edits::Edits;
use self::names::{KnownNames, Name};
use self::run::Run;
use self::tags::{Attribute, Tag};
use crate::arena::Id;
use crate::handler::{bind, unbind};
use crate::lookup::{Lookup, hash, mix};
use crate::marker::{self, HANDLER, ID_LEN};
use crate::place::{Markup, Step};
use crate::widget::HAS_NESTED;

/// The index of the part that is all of the markup.
const WHOLE: usize = 0;

/// Markup that is on the page, with its parts and its handlers in order.
#[derive(Default)]
pub(crate) struct KeyedOutline {
    text: Vec<u8>,
    parts: Vec<Part>,
    marks: Vec<Mark>,
}

#[derive(Clone)]
struct Part {
    /// Of its name and key, and those of the elements around it, which decide how it is parsed.
    hash: u32,
    /// A hash of the places inside it. Two branches may have the same markup.
    places: u32,
    serial: Id,
    span: Range<usize>,
    marks: Range<usize>,
    /// The index of the first part that is not inside it.
    after: usize,
    /// Whether the next render has not taken it yet.
    is_reusable: bool,
    is_keyed: bool,
}

struct Mark {
    /// Where the id of the handler is in the text.
    at: usize,
    binding: Id,
}

/// What the browser must parse.
#[derive(Default)]
pub(crate) struct Patch {
    pub markup: Vec<u8>,
    pub stubs: usize,
    pub shape: Vec<u8>,
    /// The records of the parts that are left out of it, since they are clones of the one before.
    pub clones: Vec<u8>,
}

/// What the page allows.
#[derive(Default)]
pub(crate) struct Page<'a> {
    /// Whether nobody else has changed its nodes, so that it needs no patch if edits are enough.
    pub is_intact: bool,
    pub takes_clones: bool,
    pub edit: Option<Edit<'a>>,
}

/// Makes the edits in some records, or says that it cannot.
type Edit<'a> = &'a dyn Fn(&[u8]) -> bool;

impl Drop for KeyedOutline {
    fn drop(&mut self) {
        for mark in &self.marks {
            unbind(mark.binding);
        }
    }
}

impl KeyedOutline {
    /// The outline of `markup`, which takes the bindings of its unchanged parts from `earlier`.
    pub fn after(earlier: &mut Self, markup: Markup, page: Page) -> (Self, Option<Patch>) {
        let Markup { text, places } = markup;
        let mut reader = Reader {
            lookup: Lookup::default(),
            earlier,
            edits: Edits::default(),
            page,
            text: text.as_bytes(),
            steps: &places.0,
            step: Step::default(),
            has_nested: places.0.first().is_some_and(|step| step.has_nested),
            outline: Self::default(),
            open: Vec::new(),
            names: KnownNames::default(),
            out: Vec::new(),
            copied: 0,
            run: None,
            stubs: 0,
            shape: Vec::new(),
            clones: Edits::default(),
            model: Model::default(),
            part_start: 0,
            shape_start: 0,
        };
        let needs_patch = !reader.reuse_all();
        if needs_patch {
            reader.read();
        }
        let Reader {
            mut outline,
            out,
            stubs,
            shape,
            clones,
            ..
        } = reader;
        outline.text = text.into_bytes();
        let patch = Patch {
            markup: out,
            stubs,
            shape,
            clones: clones.records,
        };
        (outline, needs_patch.then_some(patch))
    }

    /// For markup that the browser has repaired, whose parts may not be whole elements.
    pub fn forget_parts(&mut self) {
        self.parts.clear();
    }

    /// Leaves the bindings to whoever has the elements.
    pub fn leave_bindings(mut self) {
        self.marks.clear();
    }

    /// Out of line, as [`cut`] is.
    #[inline(never)]
    fn part(&mut self, index: usize) -> &mut Part {
        &mut self.parts[index]
    }
}

/// A hash of the places that start before `end`.
#[inline(never)]
fn places_before(steps: &[Step], end: usize) -> u32 {
    let inside = steps.iter().take_while(|step| step.at < end);
    inside.fold(0, |hash, step| mix(hash, step.place))
}

/// WebAssembly's `memcmp` goes a byte at a time.
#[inline(never)]
fn is_equal(a: &[u8], b: &[u8]) -> bool {
    let ((a_words, a_rest), (b_words, b_rest)) = (a.as_chunks(), b.as_chunks());
    let mut pairs = a_words.iter().zip(b_words);
    a.len() == b.len()
        && pairs.all(|(a, b)| u64::from_ne_bytes(*a) == u64::from_ne_bytes(*b))
        && a_rest.iter().zip(b_rest).all(|(a, b)| a == b)
}

struct Open<'a> {
    name: Name,
    part: Option<usize>,
    /// As for a part.
    hash: u32,
    place: u32,
    has_nested: bool,
    /// The steps after its start.
    steps: &'a [Step],
    /// Whether its content is compared as a whole: the user may edit it, or it is a template's.
    is_opaque: bool,
}

struct Reader<'a> {
    earlier: &'a mut KeyedOutline,
    lookup: Lookup,
    /// Those of the last fit.
    edits: Edits,
    page: Page<'a>,
    text: &'a [u8],
    outline: KeyedOutline,
    /// The step that the last start tag was in, and those after it.
    step: Step,
    steps: &'a [Step],
    /// Whether the outermost widget has others nested in it.
    has_nested: bool,
    open: Vec<Open<'a>>,
    names: KnownNames,
    out: Vec<u8>,
    /// How much of the text is in `out` or in `run`.
    copied: usize,
    run: Option<Run<'a>>,
    stubs: usize,
    shape: Vec<u8>,
    clones: Edits,
    model: Model,
    /// Where the last new part starts in `out`, and in `shape`.
    part_start: usize,
    shape_start: usize,
}

impl<'a> Reader<'a> {
    fn read(&mut self) {
        self.clones.are_for_clones = true;
        for part in &self.earlier.parts {
            self.lookup.push(part.hash);
        }
        self.lookup.expect(WHOLE + 1);
        let (whole, steps) = (self.start_part(0, 0, false), self.steps);
        let (mut at, mut attributes) = (0, Vec::new());
        while let Some(tag) = tags::next(self.text, at, &mut attributes) {
            let name = hash(0, tag.name);
            if tag.follows_text {
                self.shape.push(shape::TEXT);
            }
            at = if tag.is_end {
                self.close(name, tag.span.end)
            } else {
                self.start_tag(&tag, name, &attributes)
            };
        }
        self.end_part(whole, steps, self.text.len());
        self.copy_to(self.text.len());
    }

    /// Gives where to go on.
    fn start_tag(&mut self, tag: &Tag<'a>, name: Name, attributes: &[Attribute]) -> usize {
        let text = self.text;
        let traits = self.names.traits(name, tag.name);
        let is_closed_by_itself = traits.is_void || tag.has_slash;
        let sign = shape::start(tag, traits);
        while let Some((&step, later)) =
            (self.steps.split_first()).filter(|it| it.0.at <= tag.span.start)
        {
            (self.step, self.steps) = (step, later);
        }
        let (step, steps) = (self.step, self.steps);
        let outer = self.open.last();
        let (outer_place, outer_hash, is_opaque) =
            outer.map_or((0, 0, false), |it| (it.place, it.hash, it.is_opaque));
        let is_key = |it: &&Attribute| is_equal(it.name, b"key") || is_equal(it.name, b"id");
        let key = attributes.iter().find(is_key);
        let path = hash(outer_hash, tag.name);
        let keyed_hash = key.map_or(path, |key| hash(path ^ step.place, key.value));
        let hash = if is_opaque {
            None
        } else if key.is_some() {
            Some(keyed_hash)
        } else {
            // With no key, it is the same element only if its widget has not rendered since.
            let is_part = HAS_NESTED.get()
                && (step.has_nested || outer.map_or(self.has_nested, |it| it.has_nested));
            is_part.then(|| mix(path ^ step.stamp, (tag.span.start - step.at) as u32))
        };
        let (mut serial, mut part) = (Id::NONE, None);
        if let Some(hash) = hash {
            let mut fits = |index| {
                index != WHOLE
                    && (self.earlier)
                        .fit(index, text, tag.span.start, steps, &mut self.edits)
                        .is_some()
            };
            if let Some(index) = self.lookup.find(hash, &mut fits)
                && self.edit()
            {
                self.add_to_run(index, tag, key, sign, is_closed_by_itself);
                return self.reuse(index);
            }
            self.copy_to(tag.span.start);
            (self.part_start, self.shape_start) = (self.out.len(), self.shape.len());
            let index = self.start_part(hash, tag.span.start, key.is_some());
            (serial, part) = (self.outline.part(index).serial, Some(index));
        }
        self.shape.push(sign);
        let is_in_own_place = step.place != outer_place;
        self.mark(tag, serial, is_in_own_place, attributes);
        let makes_editable = |it: &Attribute| is_equal(it.name, b"contenteditable");
        self.open.push(Open {
            name,
            part,
            hash: keyed_hash,
            place: step.place,
            has_nested: step.has_nested,
            steps,
            is_opaque: is_opaque || traits.is_template || attributes.iter().any(makes_editable),
        });
        if is_closed_by_itself {
            self.close(name, tag.span.end)
        } else if traits.holds_text {
            tags::content_end(text, tag)
        } else {
            tag.span.end
        }
    }

    fn close(&mut self, name: Name, end: usize) -> usize {
        let is_innermost = self.open.last().is_some_and(|open| open.name == name);
        self.shape.push(if is_innermost {
            shape::END
        } else {
            shape::STRAY_END
        });
        let Some(depth) = self.open.iter().rposition(|open| open.name == name) else {
            return end;
        };
        if let Open {
            part: Some(index),
            steps,
            ..
        } = self.open[depth]
        {
            self.end_part(index, steps, end);
            self.try_as_clone(index, end);
        }
        self.open.truncate(depth);
        end
    }

    /// Gives its index.
    fn start_part(&mut self, hash: u32, start: usize, is_keyed: bool) -> usize {
        let KeyedOutline { parts, marks, .. } = &mut self.outline;
        let index = parts.len();
        parts.push(Part {
            hash,
            places: 0,
            serial: next_serial(),
            span: start..start,
            marks: marks.len()..marks.len(),
            after: index + 1,
            is_reusable: true,
            is_keyed,
        });
        index
    }

    /// `steps` are those after its start.
    fn end_part(&mut self, index: usize, steps: &[Step], end: usize) {
        let (after, marks) = (self.outline.parts.len(), self.outline.marks.len());
        let part = self.outline.part(index);
        (part.span.end, part.marks.end, part.after) = (end, marks, after);
        part.places = places_before(steps, end);
    }

    /// Writes the tag's serial, place and bindings as one attribute, and leaves its handler attributes out.
    fn mark(&mut self, tag: &Tag, serial: Id, has_place: bool, attributes: &[Attribute]) {
        let handler = |it: &Attribute| marker::read(HANDLER, it.value);
        if serial == Id::NONE && !has_place && !attributes.iter().any(|it| handler(it).is_some()) {
            return;
        }
        self.copy_to(tag.name_end());
        self.start_attribute(serial);
        let place = if has_place { self.step.place } else { 0 };
        put_number(&mut self.out, place.into());
        for attribute in attributes {
            let Some(handler) = handler(attribute) else {
                continue;
            };
            let binding = bind(handler);
            let at = attribute.value_start + marker::LEN - ID_LEN;
            self.outline.marks.push(Mark { at, binding });
            put(&mut self.out, b"\t");
            match attribute.name {
                [_, _, b':', custom @ ..] => put(&mut self.out, custom),
                [_, _, event @ ..] => event
                    .iter()
                    .for_each(|it| self.out.push(it.to_ascii_lowercase())),
                _ => {}
            }
            put_number(&mut self.out, binding.0);
        }
        put(&mut self.out, b"\"");
        for attribute in attributes.iter().filter(|it| handler(it).is_some()) {
            self.copy_to(attribute.span.start);
            self.copied = attribute.span.end;
        }
    }

    fn start_attribute(&mut self, serial: Id) {
        put(&mut self.out, b" ");
        put(&mut self.out, &marker::salt());
        put(&mut self.out, b"=\"");
        put_digits(&mut self.out, serial.0);
    }

    fn copy_to(&mut self, end: usize) {
        self.end_run();
        let start = replace(&mut self.copied, end);
        put(&mut self.out, cut(self.text, start..end));
    }
}

/// Out of line, as [`put`] is, so that a bundle has one check and not one for each use.
#[inline(never)]
fn cut(text: &[u8], range: Range<usize>) -> &[u8] {
    &text[range]
}

#[inline(never)]
fn put(out: &mut Vec<u8>, piece: &[u8]) {
    out.extend_from_slice(piece);
}

/// Adds a word to the attribute.
fn put_number(out: &mut Vec<u8>, number: u64) {
    put(out, b"\t");
    put_digits(out, number);
}

/// Without leading zeros, so 0 is an empty word.
fn put_digits(out: &mut Vec<u8>, number: u64) {
    if number != 0 {
        put_digits(out, number >> 5);
        out.push(marker::digit(number));
    }
}

fn next_serial() -> Id {
    thread_local! {
        static LAST: Cell<u64> = const { Cell::new(0) };
    }
    LAST.set(LAST.get() + 1);
    Id(LAST.get())
}
