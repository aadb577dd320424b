//! Finishes a shell that waits for nothing, with one copy of its text.
//!
//! It does for the commonest pages what the assembly does for all: it writes the nonces, and moves
//! the content of each `Head` and the sheets to the head. It declines whatever takes more than that.

use std::ops::Range;

use super::head::kinds::{Identity, TITLE, Unit, Zone, for_each_unit, read_units};
use crate::Html;
use crate::buffer::{PooledString, push, push_short};
use crate::page::markup::{head_spot_with, may_note_inner_tree, starts_preformatted};
use crate::page::notes::{Kind, Note, Region, SHEET_START};

/// Each tag is compared with all the others.
const MOST_TAGS: usize = 64;

/// What goes where a template has left a place for the nonce.
#[derive(Clone, Copy)]
pub(in crate::page) enum Nonces<'n> {
    /// As an attribute. It may be empty.
    Written(&'n str),
    /// A note, for the page that this one is put in.
    Noted,
}

/// A unit of the head, with the place for its nonce.
#[derive(Clone, Copy)]
struct Element<'s> {
    text: &'s str,
    nonce: Option<usize>,
}

/// A unit that goes to the head.
struct Tag<'s> {
    element: Element<'s>,
    identity: Identity,
    zone: Zone,
    /// Whether it is written already, or the layout has the same.
    is_placed: bool,
}

struct Writer<'s> {
    shell: &'s str,
    /// How much of the shell is dealt with, and the notes after that.
    at: usize,
    notes: &'s [Note],
    nonces: Nonces<'s>,
    out: Html,
}

/// The finished page, unless it needs the assembly.
pub(in crate::page) fn finish_directly(shell: &Html, nonces: Nonces<'_>) -> Option<Html> {
    let (text, notes) = (shell.0.as_str(), shell.1.list());
    let is_plain = |note: &Note| {
        note.range.is_empty() && !matches!(note.kind, Kind::Open(Region::Part(_) | Region::Once(_)))
    };
    if !notes.iter().all(is_plain) || may_note_inner_tree(shell) {
        return None;
    }
    let mut tags = Vec::with_capacity(8);
    gather(text, notes, nonces, &mut tags)?;
    let added = tags.iter().map(|tag| tag.element.text.len()).sum::<usize>()
        + notes.len() * nonces.text().len();
    let mut writer = Writer {
        shell: text,
        at: 0,
        notes,
        nonces,
        out: Html::new(),
    };
    writer.out.0 = PooledString::with_capacity(text.len() + added);
    if !tags.is_empty() {
        writer.write_head(&mut tags)?;
    }
    writer.copy_up_to(text.len() + 1);
    Some(writer.out)
}

fn is_moved(note: &Note) -> bool {
    matches!(note.kind, Kind::Open(Region::Head | Region::Sheet))
}

fn is_nonce(note: &Note) -> bool {
    matches!(note.kind, Kind::Nonce)
}

/// Finds the tags for the head in their order, each of them once.
fn gather<'s>(
    shell: &'s str,
    mut notes: &[Note],
    nonces: Nonces<'_>,
    tags: &mut Vec<Tag<'s>>,
) -> Option<()> {
    while let Some(note) = notes.split_off_first() {
        let start = note.range.start;
        match note.kind {
            Kind::Open(_) if starts_preformatted(&shell[..start]) => return None,
            Kind::Sheet(text) => {
                let nonce = Some(SHEET_START.len());
                add(
                    tags,
                    Element { text, nonce },
                    &Identity::Markup,
                    Zone::End,
                    nonces,
                )?;
            }
            _ if is_moved(note) => {
                let inner = notes.split_off(..notes.iter().position(|it| !is_nonce(it))?)?;
                let close = notes
                    .split_off_first()
                    .filter(|it| matches!(it.kind, Kind::Close))?;
                let mut result = Some(());
                for_each_unit(&shell[start..close.range.start], |unit| {
                    let element = Element::of(
                        shell,
                        start + unit.range.start..start + unit.range.end,
                        inner,
                    );
                    let element = element.filter(|_| unit.traits.is_fit && result.is_some());
                    result = element
                        .and_then(|it| add(tags, it, &unit.identity, unit.traits.zone, nonces));
                });
                result?;
            }
            _ => {}
        }
    }
    Some(())
}

/// Of two with one key the later counts, and of two with the same markup the first.
#[inline(always)]
fn add<'s>(
    tags: &mut Vec<Tag<'s>>,
    element: Element<'s>,
    identity: &Identity,
    zone: Zone,
    nonces: Nonces<'_>,
) -> Option<()> {
    match identity {
        Identity::Single(name) => {
            if let Some(index) = tags.iter().position(|tag| tag.is_called(name)) {
                tags.remove(index);
            }
        }
        Identity::Markup if tags.iter().any(|tag| tag.is_written_as(element, nonces)) => {
            return Some(());
        }
        Identity::Markup | Identity::InsertionPoint => {}
    }
    tags.push(Tag {
        element,
        identity: identity.clone(),
        zone,
        is_placed: false,
    });
    (tags.len() <= MOST_TAGS).then_some(())
}

impl Writer<'_> {
    /// Writes up to the end of the head, with `tags` in that.
    fn write_head(&mut self, tags: &mut [Tag<'_>]) -> Option<()> {
        let (shell, notes) = (self.shell, self.notes);
        let first_moved = notes.iter().find(|note| is_moved(note));
        let start = &shell[..first_moved.map_or(shell.len(), |note| note.range.start)];
        let mut result = Some(());
        let mut meet = |unit: &Unit| result = result.and_then(|()| self.meet(unit, tags));
        let spot = head_spot_with(start, |items| read_units(items, &mut meet));
        let title = tags
            .iter_mut()
            .find(|tag| !tag.is_placed && tag.is_called(TITLE));
        // Where there is no head, a title may have to go last.
        result.filter(|()| spot.is_certain && (spot.has_tag || title.is_none()))?;
        self.copy_up_to(spot.content.end);
        if let Some(title) = title {
            self.place(title);
        }
        for is_map in [true, false] {
            for tag in &mut *tags {
                if !tag.is_placed && (tag.zone == Zone::ImportMaps) == is_map {
                    self.place(tag);
                }
            }
        }
        Some(())
    }

    /// Lets a tag take the place of the layout's `own`, or drops one that repeats it.
    fn meet(&mut self, own: &Unit, tags: &mut [Tag<'_>]) -> Option<()> {
        let zone = if own.traits.is_module {
            Zone::ImportMaps
        } else {
            own.traits.zone
        };
        if (own.traits.is_module || zone == Zone::Pictures)
            && tags.iter().any(|tag| tag.zone == zone)
        {
            return None;
        }
        if let Identity::Single(name) = &own.identity {
            if let Some(tag) = tags
                .iter_mut()
                .find(|tag| !tag.is_placed && tag.is_called(name))
            {
                self.copy_up_to(own.range.start);
                self.place(tag);
                self.at = own.range.end;
            }
        } else {
            let own = Element::of(self.shell, own.range.clone(), self.notes)?;
            for tag in tags {
                tag.is_placed |= tag.is_written_as(own, self.nonces);
            }
        }
        Some(())
    }

    /// Copies the shell before `end`, with its nonces and without what is moved.
    fn copy_up_to(&mut self, end: usize) {
        while let [note, later @ ..] = self.notes
            && note.range.start < end
        {
            self.notes = later;
            if note.range.start < self.at || !(is_nonce(note) || is_moved(note)) {
                continue;
            }
            push(&mut self.out.0, &self.shell[self.at..note.range.start]);
            self.at = note.range.start;
            if is_nonce(note) {
                self.nonce();
                continue;
            }
            while let Some(inner) = self.notes.split_off_first() {
                self.at = inner.range.start;
                if !is_nonce(inner) {
                    break;
                }
            }
        }
        let end = end.min(self.shell.len());
        push(&mut self.out.0, &self.shell[self.at..end]);
        self.at = end;
    }

    fn place(&mut self, tag: &mut Tag<'_>) {
        let Element { mut text, nonce } = tag.element;
        if let Some(at) = nonce {
            push_short(&mut self.out.0, &text[..at]);
            self.nonce();
            text = &text[at..];
        }
        push(&mut self.out.0, text);
        tag.is_placed = true;
    }

    #[inline]
    fn nonce(&mut self) {
        let at = self.out.0.len();
        match self.nonces {
            Nonces::Written(attribute) => push_short(&mut self.out.0, attribute),
            Nonces::Noted => self.out.1.push_with(at..at, || Kind::Nonce),
        }
    }
}

impl<'n> Nonces<'n> {
    /// Something for a note too, since a tag with one differs from a tag with none.
    fn text(self) -> &'n str {
        match self {
            Self::Written(attribute) => attribute,
            Self::Noted => "\0",
        }
    }
}

impl<'s> Element<'s> {
    /// `None` if it has several places for a nonce.
    #[inline]
    fn of(shell: &'s str, range: Range<usize>, notes: &[Note]) -> Option<Self> {
        let near = notes.iter().take_while(|note| note.range.start < range.end);
        let mut places = near.filter(|note| is_nonce(note) && note.range.start >= range.start);
        let nonce = places.next().map(|note| note.range.start - range.start);
        places.next().is_none().then(|| Self {
            text: &shell[range],
            nonce,
        })
    }

    #[inline]
    fn len_with(self, nonce: &str) -> usize {
        self.text.len() + self.nonce.map_or(0, |_| nonce.len())
    }

    #[cold]
    fn written_with(self, nonce: &str) -> String {
        let (before, after) = self.text.split_at(self.nonce.unwrap_or(0));
        [before, self.nonce.map_or("", |_| nonce), after].concat()
    }
}

impl Tag<'_> {
    #[inline]
    fn is_called(&self, name: &str) -> bool {
        matches!(&self.identity, Identity::Single(own) if own == name)
    }

    #[inline(always)]
    fn is_written_as(&self, other: Element<'_>, nonces: Nonces<'_>) -> bool {
        let (own, nonce) = (self.element, nonces.text());
        if !matches!(self.identity, Identity::Markup)
            || own.len_with(nonce) != other.len_with(nonce)
        {
            return false;
        }
        match own.nonce == other.nonce {
            true => own.text == other.text,
            false => own.written_with(nonce) == other.written_with(nonce),
        }
    }
}
