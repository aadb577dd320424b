//! The comments by which an `Html` tells its page where a part, a head or a fragment is.
//!
//! Markers come in pairs around their content, so an `Html` that strays from its page loses
//! nothing. Each carries its page's salt, which no client ever sees, so no value can imitate one.

use std::hash::{BuildHasher, Hash, RandomState};
use std::ops::Range;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Escaping leaves this byte alone and text seldom has it, so one `memchr` finds every marker.
const SIGN: u8 = 0x7f;
const NAME: &str = "\u{7f}fusion";
const SALT_DIGITS: usize = 32;
const NUMBER_DIGITS: usize = 16;

/// How many pages have needed a salt.
static SALTS: AtomicU64 = AtomicU64::new(0);

/// A hash that cannot be foreseen outside this process.
pub(super) fn secret_hash(value: impl Hash) -> u64 {
    static KEY: LazyLock<RandomState> = LazyLock::new(RandomState::new);
    KEY.hash_one(value)
}

/// Whether `markup` may have a marker. Most often this says no, and quickly.
#[inline]
pub(super) fn may_be_in(markup: &str) -> bool {
    SALTS.load(Relaxed) != 0 && memchr::memchr(SIGN, markup.as_bytes()).is_some()
}

/// What a pair of markers is around.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Region {
    /// The fallback of the deferred part with this number.
    Part(u64),
    /// The content of a `Once`, with the hash of its key.
    Once(u64),
    Head,
    /// A scoped `style` element.
    Sheet,
    Fragment,
}

/// A page's secret: a random number, and a signature by which other pages know it for a real one.
pub(super) struct Salt {
    pub number: u64,
    /// What each of the page's markers starts with.
    opening: String,
}

impl Salt {
    pub fn new() -> Self {
        let number = secret_hash(("page", SALTS.fetch_add(1, Relaxed)));
        let mut opening = String::with_capacity("<!--".len() + NAME.len() + SALT_DIGITS);
        opening.extend(["<!--", NAME]);
        push_hex(&mut opening, number);
        push_hex(&mut opening, secret_hash(("salt", number)));
        Self { number, opening }
    }

    #[inline]
    pub fn open(&self, out: &mut String, region: Region) {
        let (letter, number) = match region {
            Region::Part(number) => ('P', Some(number)),
            Region::Once(key) => ('O', Some(key)),
            Region::Head => ('H', None),
            Region::Sheet => ('S', None),
            Region::Fragment => ('F', None),
        };
        out.push_str(&self.opening);
        out.push(letter);
        if let Some(number) = number {
            push_hex(out, number);
        }
        out.push_str("-->");
    }

    #[inline]
    pub fn close(&self, out: &mut String) {
        out.push_str(&self.opening);
        out.push_str("E-->");
    }

    fn digits(&self) -> &str {
        &self.opening[self.opening.len() - SALT_DIGITS..]
    }
}

pub(super) fn push_hex(out: &mut String, number: u64) {
    let digit = |place: usize| b"0123456789abcdef"[(number >> (4 * place)) as usize & 0xf] as char;
    out.extend((0..NUMBER_DIGITS).rev().map(digit));
}

fn hex(text: &str) -> Option<u64> {
    u64::from_str_radix(text.get(..NUMBER_DIGITS)?, 16).ok()
}

fn is_signed(salt: &str) -> bool {
    hex(salt)
        .is_some_and(|number| hex(&salt[NUMBER_DIGITS..]) == Some(secret_hash(("salt", number))))
}

/// A marker that was found in some markup.
pub(super) struct Marker {
    pub range: Range<usize>,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It starts a region, which the marker of this index ends.
    Start(Region, usize),
    End,
    /// It has no effect, and what it starts stays where it is.
    Void(Option<Region>, Flaw),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flaw {
    OfAnotherPage,
    /// It was escaped as text, or has lost the other of its pair.
    Damaged,
}

/// The markers in `markup`, in order, as the page with `salt` reads them.
pub(super) fn find(markup: &str, salt: Option<&Salt>) -> Vec<Marker> {
    let mut markers: Vec<Marker> = Vec::new();
    let mut open = Vec::new();
    for at in memchr::memchr_iter(SIGN, markup.as_bytes()) {
        let Some((digits, region, end)) = read(markup, at) else {
            continue;
        };
        let is_own = salt.is_some_and(|salt| salt.digits() == digits);
        if !is_own && !is_signed(digits) {
            continue;
        }
        let is_whole = markup[..at].ends_with("<!--") && markup[end..].starts_with("-->");
        let range = match is_whole {
            true => at - "<!--".len()..end + "-->".len(),
            false => at - bracket_before(&markup[..at])..end + bracket_after(&markup[end..]),
        };
        let flaw = if is_own {
            Flaw::Damaged
        } else {
            Flaw::OfAnotherPage
        };
        let mut role = Role::Void(region, flaw);
        match region {
            _ if !(is_own && is_whole) => {}
            Some(region) => open.push((markers.len(), region)),
            None => {
                if let Some((first, region)) = open.pop() {
                    markers[first].role = Role::Start(region, markers.len());
                    role = Role::End;
                }
            }
        }
        markers.push(Marker { range, role });
    }
    markers
}

/// Reads from the sign at `at`: the salt, the region if this starts one, and where that all ends.
fn read(markup: &str, at: usize) -> Option<(&str, Option<Region>, usize)> {
    let (digits, rest) = markup[at..]
        .strip_prefix(NAME)?
        .split_at_checked(SALT_DIGITS)?;
    let (letter, rest) = rest.split_at_checked(1)?;
    let (region, length) = match letter {
        "P" => (Some(Region::Part(hex(rest)?)), NUMBER_DIGITS),
        "O" => (Some(Region::Once(hex(rest)?)), NUMBER_DIGITS),
        "H" => (Some(Region::Head), 0),
        "S" => (Some(Region::Sheet), 0),
        "F" => (Some(Region::Fragment), 0),
        "E" => (None, 0),
        _ => return None,
    };
    Some((digits, region, markup.len() - rest.len() + length))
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
