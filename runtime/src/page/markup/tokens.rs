//! Where tags and comments start and end, by the tokenizer of the HTML standard.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memmem};

use crate::buffer::position_in;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'s> {
    Text,
    /// A comment, a doctype or a CDATA section, with what would close it if nothing does.
    Comment {
        lacks: &'static str,
    },
    Start {
        name: &'s str,
        is_self_closing: bool,
    },
    End {
        name: &'s str,
    },
    /// A tag that the markup ends in the middle of.
    CutTag,
}

pub(super) struct Tokens<'s> {
    pub markup: &'s str,
    pub at: usize,
}

#[inline]
pub(in crate::page) fn lowercase(name: &str) -> Cow<'_, str> {
    match name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        true => Cow::Owned(name.to_ascii_lowercase()),
        false => Cow::Borrowed(name),
    }
}

/// The classes of bytes that matter in a tag, as bits.
const SPACE: u8 = 1;
const SLASH: u8 = 2;
const CLOSE: u8 = 4;
const EQUALS: u8 = 8;
const AFTER_NAME: u8 = SPACE | SLASH | CLOSE;

static CLASSES: [u8; 256] = {
    let (mut classes, mut byte) = ([0; 256], 0_u8);
    while byte < 128 {
        classes[byte as usize] = match byte {
            b'/' => SLASH,
            b'>' => CLOSE,
            b'=' => EQUALS,
            _ if byte.is_ascii_whitespace() => SPACE,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

#[inline(always)]
fn is_in(classes: u8, byte: u8) -> bool {
    CLASSES[usize::from(byte)] & classes != 0
}

fn ends_name(byte: u8) -> bool {
    is_in(AFTER_NAME, byte)
}

/// The first offset from `at` on whose byte `stops`, or else the end.
#[inline(always)]
fn scan(bytes: &[u8], mut at: usize, stops: impl Fn(u8) -> bool) -> usize {
    while bytes.get(at).is_some_and(|&byte| !stops(byte)) {
        at += 1;
    }
    at
}

/// The offset of the first `wanted` from `at` on. Most are too near to be worth a call.
#[inline(always)]
fn find(bytes: &[u8], at: usize, wanted: u8) -> Option<usize> {
    let mut done = at;
    while let Some(&block) = bytes[done..].first_chunk().filter(|_| done < at + 64) {
        match position_in(block, wanted) {
            Some(offset) => return Some(done + offset),
            None => done += block.len(),
        }
    }
    Some(done + memchr(wanted, &bytes[done..])?)
}

/// Whether `text` starts with `name`, in any case, as the whole name of a tag.
fn starts_with_name(text: &[u8], name: &str) -> bool {
    text.get(name.len()).is_some_and(|&byte| ends_name(byte))
        && text[..name.len()].eq_ignore_ascii_case(name.as_bytes())
}

/// The value of the attribute whose name ends at `at`, and the end of the attribute.
#[inline(always)]
fn value_after(bytes: &[u8], at: usize) -> (Range<usize>, usize) {
    if let Some([b'=', b'"', ..]) = bytes.get(at..) {
        let end = find(bytes, at + 2, b'"');
        return end.map_or((0..0, bytes.len()), |end| (at + 2..end, end + 1));
    }
    let equals = scan(bytes, at, |byte| !is_in(SPACE, byte));
    if bytes.get(equals) != Some(&b'=') {
        return (0..0, equals);
    }
    let start = scan(bytes, equals + 1, |byte| !is_in(SPACE, byte));
    if let Some(&quote @ (b'"' | b'\'')) = bytes.get(start) {
        let end = find(bytes, start + 1, quote);
        return end.map_or((0..0, bytes.len()), |end| (start + 1..end, end + 1));
    }
    let end = scan(bytes, start, |byte| is_in(SPACE | CLOSE, byte));
    (start..end, end)
}

impl<'s> Tokens<'s> {
    pub fn new(markup: &'s str) -> Self {
        Self { markup, at: 0 }
    }

    /// The next token, in SVG or MathML if `is_foreign`.
    pub fn next(&mut self, is_foreign: bool) -> Option<(Range<usize>, Token<'s>)> {
        self.next_with(is_foreign, |_, _| {})
    }

    /// The same, where `visit` gets the name and the value of each attribute of a start tag.
    #[inline(always)]
    pub fn next_with(
        &mut self,
        is_foreign: bool,
        visit: impl FnMut(&'s [u8], Range<usize>),
    ) -> Option<(Range<usize>, Token<'s>)> {
        let (start, bytes) = (self.at, self.markup.as_bytes());
        let rest = &bytes[start..];
        let token = match rest {
            [] => return None,
            [b'<', letter, ..] if letter.is_ascii_alphabetic() => self.read_tag(1, visit),
            [b'<', b'/', letter, ..] if letter.is_ascii_alphabetic() => self.tag(2),
            [b'<'] => self.tag(1),
            [b'<', b'!', b'-', b'-', ..] => self.comment(),
            _ if is_foreign && rest.starts_with(b"<![CDATA[") => self.comment_up_to("]]>"),
            [b'<', b'!' | b'?' | b'/', ..] => self.comment_up_to(">"),
            _ => {
                self.at = find(bytes, start + 1, b'<').unwrap_or(bytes.len());
                Token::Text
            }
        };
        Some((start..self.at, token))
    }

    fn comment_up_to(&mut self, closer: &'static str) -> Token<'s> {
        let rest = &self.markup.as_bytes()[self.at..];
        let found = match closer.as_bytes() {
            &[byte] => find(rest, 0, byte),
            longer => memmem::find(rest, longer),
        };
        self.at = found.map_or(self.markup.len(), |offset| self.at + offset + closer.len());
        Token::Comment {
            lacks: if found.is_some() { "" } else { closer },
        }
    }

    fn comment(&mut self) -> Token<'s> {
        let rest = &self.markup.as_bytes()[self.at..];
        // `<!-->` is a whole comment, and `<!--!>` is not.
        let is_end = |&at: &usize| {
            rest[..at].ends_with(b"--") || (at >= "<!----!".len() && rest[..at].ends_with(b"--!"))
        };
        let end = memchr::memchr_iter(b'>', rest).find(is_end);
        self.at += end.map_or(rest.len(), |end| end + 1);
        Token::Comment {
            lacks: if end.is_some() { "" } else { "-->" },
        }
    }

    fn tag(&mut self, opener: usize) -> Token<'s> {
        self.read_tag(opener, |_, _| {})
    }

    /// A tag whose name comes after `opener` bytes. `visit` gets each attribute's name and value.
    pub fn tag_with(
        &mut self,
        opener: usize,
        mut visit: impl FnMut(&'s [u8], &'s str),
    ) -> Token<'s> {
        let markup = self.markup;
        self.read_tag(opener, |name, value| visit(name, &markup[value]))
    }

    #[inline(always)]
    fn read_tag(
        &mut self,
        opener: usize,
        mut visit: impl FnMut(&'s [u8], Range<usize>),
    ) -> Token<'s> {
        let (bytes, start) = (self.markup.as_bytes(), self.at + opener);
        let mut at = scan(bytes, start, ends_name);
        let name = &self.markup[start..at];
        loop {
            let next = scan(bytes, at, |byte| !is_in(SPACE | SLASH, byte));
            self.at = bytes.len().min(next + 1);
            match bytes.get(next) {
                None => return Token::CutTag,
                Some(b'>') if opener == 1 => {
                    let is_self_closing = next > at && bytes[next - 1] == b'/';
                    return Token::Start {
                        name,
                        is_self_closing,
                    };
                }
                Some(b'>') => return Token::End { name },
                Some(_) => {
                    let name_end = scan(bytes, next + 1, |byte| is_in(AFTER_NAME | EQUALS, byte));
                    let value;
                    (value, at) = value_after(bytes, name_end);
                    visit(&bytes[next..name_end], value);
                }
            }
        }
    }

    /// Passes the content of the element called `name`, which only its own end tag ends, and that
    /// tag. Gives what would close it, if nothing does.
    pub fn pass_text_of(&mut self, name: &str) -> Option<String> {
        let (start, bytes) = (self.at, self.markup.as_bytes());
        // Most often the end tag is the first tag, as a template writes it.
        if let Some(at) = find(bytes, start, b'<')
            && let [b'<', b'/', rest @ ..] = &bytes[at..]
            && rest.get(name.len()) == Some(&b'>')
            && rest
                .iter()
                .zip(name.bytes())
                .all(|(&own, other)| own == other)
        {
            self.at = at + "</>".len() + name.len();
            return None;
        }
        let is_script = name.eq_ignore_ascii_case("script");
        // In a script, `<!--` and then `<script>` hide the next end tag, unless `-->` comes first.
        let (mut is_escaped, mut is_hidden) = (false, false);
        for at in memchr::memchr2_iter(b'<', b'>', &bytes[start..]).map(|at| start + at) {
            match &bytes[at..] {
                [b'<', b'/', rest @ ..] if is_hidden => is_hidden = !starts_with_name(rest, name),
                [b'<', b'/', rest @ ..] if starts_with_name(rest, name) => {
                    self.at = at;
                    // Either quote may be open, and neither does harm where it is not.
                    return (self.tag(2) == Token::CutTag).then(|| "\"'>".to_owned());
                }
                [b'<', b'!', b'-', b'-', ..] => is_escaped = is_script,
                [b'<', rest @ ..] if is_escaped && starts_with_name(rest, name) => is_hidden = true,
                [b'>', ..] if bytes[..at].ends_with(b"--") => {
                    (is_escaped, is_hidden) = (false, false)
                }
                _ => {}
            }
        }
        self.at = bytes.len();
        Some(format!("{}</{name}>", if is_escaped { "-->" } else { "" }))
    }
}
