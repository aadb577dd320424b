//! Carries notes through code that knows only strings, as marks in the text.
//!
//! A mark has its carrier's salt, which no client sees, so no value can imitate one.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash, RandomState};
use std::ops::Range;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Kind, Note, Region};
use crate::Html;
use crate::page::error::PageError;

/// Escaping leaves this byte alone and text seldom has it, so one `memchr` finds every mark.
const SIGN: u8 = 0x7f;
const NAME: &str = "\u{7f}fusion";
const DIGITS: usize = 16;
/// After the name: the salt, its signature, the index of the note's kind, and a letter.
const MARK_LENGTH: usize = NAME.len() + 3 * DIGITS + 1;
const COMMENT: (&str, &str) = ("<!--", "-->");
const ATTRIBUTE: (&str, &str) = (" nonce=\"", "\"");

/// How many carriers have needed a salt.
static SALTS: AtomicU64 = AtomicU64::new(0);

/// A hash that cannot be foreseen outside this process.
pub(in crate::page) fn secret_hash(value: impl Hash) -> u64 {
    static KEY: LazyLock<RandomState> = LazyLock::new(RandomState::new);
    KEY.hash_one(value)
}

pub(in crate::page) fn push_hex(out: &mut String, number: u64) {
    let digit = |place: usize| b"0123456789abcdef"[(number >> (4 * place)) as usize & 0xf] as char;
    (0..DIGITS).rev().for_each(|place| out.push(digit(place)));
}

/// Whether `text` may have a mark. Most often this says no, and quickly.
#[inline]
pub(super) fn may_have_marks(text: &str) -> bool {
    SALTS.load(Relaxed) != 0 && memchr::memchr(SIGN, text.as_bytes()).is_some()
}

#[derive(Default)]
pub(in crate::page) struct Carrier {
    salt: Option<u64>,
    kinds: Vec<Kind>,
    indexes: HashMap<Kind, usize>,
}

impl Carrier {
    /// The text of `html` with a mark for each note, or with `nonce` in place of a nonce's mark.
    pub(in crate::page) fn write(&mut self, html: &Html, nonce: Option<&str>) -> String {
        let html = html.with_sheets();
        let (mut text, mut at) = (String::with_capacity(html.0.len()), 0);
        for note in html.1.list() {
            text.push_str(&html.0[at..note.range.start]);
            at = note.range.end;
            match (&note.kind, nonce) {
                (Kind::Nonce, Some(attribute)) => text.push_str(attribute),
                (kind, _) => self.push_mark(kind, &mut text),
            }
        }
        text + &html.0[at..]
    }

    fn push_mark(&mut self, kind: &Kind, out: &mut String) {
        let new_salt = || secret_hash(("carrier", SALTS.fetch_add(1, Relaxed)));
        let salt = *self.salt.get_or_insert_with(new_salt);
        let index = *self.indexes.entry(kind.clone()).or_insert_with(|| {
            self.kinds.push(kind.clone());
            self.kinds.len() - 1
        });
        let (letter, (before, after)) = match kind {
            Kind::Nonce => ("N", ATTRIBUTE),
            Kind::Open(Region::Part(_)) => ("P", COMMENT),
            _ => ("R", COMMENT),
        };
        out.extend([before, NAME]);
        for number in [salt, signature(salt), index as u64] {
            push_hex(out, number);
        }
        out.extend([letter, after]);
    }

    /// Turns this carrier's marks in `html` into notes, and takes out any others. It gives the
    /// mistakes too, so that the caller need not hold a lock while they are reported.
    pub(in crate::page) fn read(&self, html: Html) -> (Html, Vec<PageError>) {
        let mut mistakes = Vec::new();
        if !may_have_marks(&html.0) {
            return (html, mistakes);
        }
        let mut notes = html.1.with_repeats().into_owned();
        let mut cuts = Vec::new();
        for mark in marks(&html.0) {
            let kind = (self.kinds.get(mark.index)).filter(|_| self.salt == Some(mark.salt));
            match kind {
                Some(kind) if mark.is_whole => {
                    let (range, kind) = (mark.range.clone(), kind.clone());
                    notes.push(Note { range, kind });
                }
                Some(Kind::Open(Region::Part(part))) => mistakes.push(PageError::in_text(part)),
                None if mark.is_part => mistakes.push(PageError::of_another_page()),
                _ => {}
            }
            cuts.push(mark.range);
        }
        notes.sort_by_key(|note| note.range.start);
        (cut(&html.0, &notes, &cuts), mistakes)
    }

    #[cfg(feature = "web")]
    pub(super) fn read_text(&self, text: &str) -> Html {
        let (html, mistakes) = self.read(Html::unnoted(text));
        mistakes.into_iter().for_each(crate::page::error::report);
        html
    }
}

/// `text` with its `notes`, and without the `cuts`. Both lists are in order.
fn cut(text: &str, notes: &[Note], cuts: &[Range<usize>]) -> Html {
    let (mut html, mut at, mut cuts) = (Html::new(), 0, cuts.iter().peekable());
    let mut copy_up_to = |end: usize, out: &mut String| {
        while let Some(cut) = cuts.next_if(|cut| cut.start < end) {
            out.push_str(text.get(at..cut.start).unwrap_or_default());
            at = at.max(cut.end);
        }
        out.push_str(text.get(at..end).unwrap_or_default());
        at = at.max(end);
    };
    for note in notes {
        copy_up_to(note.range.start, &mut html.0);
        let start = html.0.len();
        copy_up_to(note.range.end, &mut html.0);
        html.add_note(start, note.kind.clone());
    }
    copy_up_to(text.len(), &mut html.0);
    html
}

fn signature(salt: u64) -> u64 {
    secret_hash(("salt", salt))
}

pub(super) struct Mark {
    pub range: Range<usize>,
    salt: u64,
    index: usize,
    is_part: bool,
    /// Whether it is as it was written, and not escaped as text.
    is_whole: bool,
}

/// The marks of any carrier of this process.
pub(super) fn marks(text: &str) -> impl Iterator<Item = Mark> {
    memchr::memchr_iter(SIGN, text.as_bytes()).filter_map(|at| {
        let end = at + MARK_LENGTH;
        let body = text.get(at..end)?.strip_prefix(NAME)?;
        let number =
            |index| u64::from_str_radix(body.get(index * DIGITS..)?.get(..DIGITS)?, 16).ok();
        let salt = number(0).filter(|&salt| number(1) == Some(signature(salt)))?;
        let (before, after) = if body.ends_with('N') {
            ATTRIBUTE
        } else {
            COMMENT
        };
        let is_whole = text[..at].ends_with(before) && text[end..].starts_with(after);
        let range = match is_whole {
            true => at - before.len()..end + after.len(),
            false => at - bracket_before(&text[..at])..end + bracket_after(&text[end..]),
        };
        Some(Mark {
            range,
            salt,
            index: usize::try_from(number(2)?).ok()?,
            is_part: body.ends_with('P'),
            is_whole,
        })
    })
}

/// The length of the `<!--` that `text` ends in, however it was escaped.
fn bracket_before(text: &str) -> usize {
    ["<!--", "&lt;!--", "&amp;lt;!--", "\\u003c!--", "\\u003C!--"]
        .into_iter()
        .find(|form| text.ends_with(form))
        .map_or(0, str::len)
}

/// The length of the `-->` that `text` starts with, however it was escaped.
fn bracket_after(text: &str) -> usize {
    ["-->", "--&gt;", "--&amp;gt;", "--\\u003e", "--\\u003E"]
        .into_iter()
        .find(|form| text.starts_with(form))
        .map_or(0, str::len)
}
