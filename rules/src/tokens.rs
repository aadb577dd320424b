//! Where tags and comments start and end in rendered markup, by the tokenizer of the HTML standard.

use std::ops::{Index, Range};

/// `str`, or `[u8]` for code that must not carry the checks of its boundaries.
pub trait Text: AsRef<[u8]> + Index<Range<usize>, Output = Self> {}

impl Text for str {}
impl Text for [u8] {}

/// A piece of markup. `Name` refers to the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<Name> {
    /// All up to the next `<`, which may start more text.
    Text,
    /// A comment, a doctype or a CDATA section.
    Comment {
        /// What would close it, if nothing does.
        lacks: &'static str,
    },
    /// A start tag.
    Start {
        /// As it is written.
        name: Name,
        /// Whether it ends in a `/` that is no part of a value.
        is_self_closing: bool,
    },
    /// An end tag.
    End {
        /// As it is written.
        name: Name,
    },
    /// A tag that the markup ends in the middle of.
    CutTag,
}

/// Where an attribute is in the markup.
#[derive(Clone, Debug)]
pub struct Attribute {
    /// From the white space before it to the end of its value, with the quote.
    pub span: Range<usize>,
    /// Its name.
    pub name: Range<usize>,
    /// Its value, without the quotes. With no `=`, the empty place after the name.
    pub value: Range<usize>,
}

/// Reads markup a token at a time.
pub struct Tokens<'s, T: ?Sized = str> {
    /// All of it.
    pub markup: &'s T,
    /// Where the next token starts.
    pub at: usize,
}

/// In a browser, size counts for more than speed.
const IS_SMALL: bool = cfg!(target_arch = "wasm32");

/// Sets of the bytes that matter in a tag, all of which are below 64.
const SPACE: u64 = 1 << b' ' | 1 << b'\t' | 1 << b'\n' | 1 << 0x0c | 1 << b'\r';
const SLASH: u64 = 1 << b'/';
const OPEN: u64 = 1 << b'<';
const CLOSE: u64 = 1 << b'>';
const EQUALS: u64 = 1 << b'=';
const AFTER_NAME: u64 = SPACE | SLASH | CLOSE;

#[inline(always)]
fn is_in(set: u64, byte: u8) -> bool {
    byte < 64 && set >> byte & 1 != 0
}

/// The first offset from `at` on whose byte is in `set`, or is not if `is_skipped`, or else the end.
#[cfg_attr(target_arch = "wasm32", inline(never))]
#[cfg_attr(not(target_arch = "wasm32"), inline(always))]
fn scan(bytes: &[u8], mut at: usize, set: u64, is_skipped: bool) -> usize {
    while (bytes.get(at)).is_some_and(|&byte| is_in(set, byte) == is_skipped) {
        at += 1;
    }
    at
}

#[inline(always)]
fn skip(bytes: &[u8], at: usize, set: u64) -> usize {
    scan(bytes, at, set, true)
}

#[inline(always)]
fn skip_to(bytes: &[u8], at: usize, set: u64) -> usize {
    scan(bytes, at, set, false)
}

/// The offset of the first `wanted`, which is below 64, from `at` on, or else the end.
#[inline(always)]
fn find(bytes: &[u8], mut at: usize, wanted: u8) -> usize {
    if IS_SMALL {
        return skip_to(bytes, at, 1 << wanted);
    }
    while let Some(block) = bytes.get(at..).and_then(<[u8]>::first_chunk::<8>)
        && !(block.iter()).fold(false, |has, &byte| has | (byte == wanted))
    {
        at += block.len();
    }
    // A processor foresees these branches, where it would have to wait for an offset from a mask.
    while bytes.get(at).is_some_and(|&byte| byte != wanted) {
        at += 1;
    }
    at
}

/// The byte at `at`, or 0 past the end.
#[cfg_attr(target_arch = "wasm32", inline(never))]
#[cfg_attr(not(target_arch = "wasm32"), inline(always))]
fn peek(bytes: &[u8], at: usize) -> u8 {
    bytes.get(at).copied().unwrap_or(0)
}

/// Whether `word` stands at `at`, in any case.
#[inline]
fn is_at(bytes: &[u8], at: usize, word: &[u8]) -> bool {
    let there = bytes.get(at..).and_then(|rest| rest.get(..word.len()));
    // Most often the case is the same.
    let is_same = |there: &[u8]| !IS_SMALL && there.iter().zip(word).all(|(a, b)| a == b);
    there.is_some_and(|there| is_same(there) || there.eq_ignore_ascii_case(word))
}

/// Whether `name` stands at `at` as the whole name of a tag.
#[inline]
fn is_name_at(bytes: &[u8], at: usize, name: &[u8]) -> bool {
    is_in(AFTER_NAME, peek(bytes, at + name.len())) && is_at(bytes, at, name)
}

/// The value of the attribute whose name ends at `at`, and the end of the attribute.
#[inline(always)]
fn value_after(bytes: &[u8], at: usize) -> (Range<usize>, usize) {
    let quoted = |start, quote| {
        let end = find(bytes, start, quote);
        (start..end, bytes.len().min(end + 1))
    };
    if !IS_SMALL && let Some([b'=', b'"', ..]) = bytes.get(at..) {
        return quoted(at + 2, b'"');
    }
    let equals = skip(bytes, at, SPACE);
    if peek(bytes, equals) != b'=' {
        return (at..at, at);
    }
    let start = skip(bytes, equals + 1, SPACE);
    if let quote @ (b'"' | b'\'') = peek(bytes, start) {
        return quoted(start + 1, quote);
    }
    let end = skip_to(bytes, start, SPACE | CLOSE);
    (start..end, end)
}

impl<'s, T: Text + ?Sized> Tokens<'s, T> {
    /// From the start of `markup`.
    pub fn new(markup: &'s T) -> Self {
        Self { markup, at: 0 }
    }

    /// The next token and its place, in SVG, MathML or XML if `is_foreign`.
    pub fn next(&mut self, is_foreign: bool) -> Option<(Range<usize>, Token<&'s T>)> {
        self.next_with(is_foreign, |_| {})
    }

    /// The same, where `visit` gets each attribute of a tag.
    #[inline(always)]
    pub fn next_with(
        &mut self,
        is_foreign: bool,
        visit: impl FnMut(Attribute),
    ) -> Option<(Range<usize>, Token<&'s T>)> {
        let (start, bytes) = (self.at, self.markup.as_ref());
        let peek = |offset| peek(bytes, start + offset);
        let token = match (*bytes.get(start)?, peek(1)) {
            (b'<', next) if peek(1 + usize::from(next == b'/')).is_ascii_alphabetic() => {
                self.tag_with(visit)
            }
            (b'<', b'!' | b'?' | b'/') => self.comment(match () {
                () if is_at(bytes, start, b"<!--") => "-->",
                () if is_foreign && bytes[start..].starts_with(b"<![CDATA[") => "]]>",
                () => ">",
            }),
            (first, _) => {
                self.at = find(bytes, start + 1, b'<');
                match first == b'<' && start + 1 == bytes.len() {
                    true => Token::CutTag,
                    false => Token::Text,
                }
            }
        };
        Some((start..self.at, token))
    }

    fn comment(&mut self, closer: &'static str) -> Token<&'s T> {
        let (start, bytes) = (self.at, self.markup.as_ref());
        loop {
            self.at = find(bytes, self.at, b'>');
            if self.at == bytes.len() {
                return Token::Comment { lacks: closer };
            }
            self.at += 1;
            // `<!-->` is a whole comment, and `<!--!>` is not.
            if is_at(bytes, self.at - closer.len(), closer.as_bytes())
                || closer.starts_with('-')
                    && self.at >= start + 8
                    && is_at(bytes, self.at - 4, b"--!>")
            {
                return Token::Comment { lacks: "" };
            }
        }
    }

    /// Reads a tag from its `<`, whatever its name starts with. `visit` gets each attribute.
    #[inline(always)]
    pub fn tag_with(&mut self, mut visit: impl FnMut(Attribute)) -> Token<&'s T> {
        let bytes = self.markup.as_ref();
        let is_end = peek(bytes, self.at + 1) == b'/';
        let start = self.at + 1 + usize::from(is_end);
        let mut at = skip_to(bytes, start, AFTER_NAME);
        let name = &self.markup[start..at];
        loop {
            let next = skip(bytes, at, SPACE | SLASH);
            match bytes.get(next) {
                None => {
                    self.at = bytes.len();
                    return Token::CutTag;
                }
                Some(b'>') => {
                    self.at = next + 1;
                    let is_self_closing = next > at && peek(bytes, next - 1) == b'/';
                    return match is_end {
                        true => Token::End { name },
                        false => Token::Start {
                            name,
                            is_self_closing,
                        },
                    };
                }
                Some(_) => {
                    let name = next..skip_to(bytes, next + 1, AFTER_NAME | EQUALS);
                    let (value, end) = value_after(bytes, name.end);
                    let span = std::mem::replace(&mut at, end)..end;
                    visit(Attribute { span, name, value });
                }
            }
        }
    }

    /// Passes the content of the element called `name`, which only its own end tag ends, or for `plaintext` none.
    ///
    /// # Errors
    ///
    /// If it has no end tag: what would have to come before one.
    pub fn pass_text(&mut self, name: &[u8]) -> Result<(), &'static str> {
        let bytes = self.markup.as_ref();
        // In a script, `<!--` and then `<script>` hide the next end tag, unless `-->` comes first.
        let (mut is_escaped, mut is_hidden) = (false, false);
        loop {
            let at = match is_escaped {
                true => skip_to(bytes, self.at, OPEN | CLOSE),
                false => find(bytes, self.at, b'<'),
            };
            self.at = at;
            if at == bytes.len() {
                return Err(if is_escaped { "-->" } else { "" });
            }
            let is_end = peek(bytes, at + 1) == b'/';
            if peek(bytes, at) == b'>' {
                is_escaped = !is_at(bytes, at - 2, b"--");
                is_hidden &= is_escaped;
            } else if is_name_at(bytes, at + 1 + usize::from(is_end), name) {
                if is_end && !is_hidden && !is_at(name, 0, b"plaintext") {
                    return Ok(());
                }
                is_hidden = is_escaped && !is_end;
            } else if is_at(bytes, at, b"<!--") {
                is_escaped = is_at(name, 0, b"script");
            }
            self.at += 1;
        }
    }
}
