//! Follows a CSS value as a browser's tokenizer does, to see that no hole reaches outside itself.

use std::ops::Range;

use fusion_rules::css::{INERT, URL_FUNCTIONS};
use fusion_rules::url::{Untrusted, UrlKind};

use super::file_name::UrlPart;
use super::syntax::is_name_character;
use crate::buffer::{Plain, PooledString, are_within, push, try_push};

/// Brackets nest at most this deep: one bit each in a `u64`.
const MAX_DEPTH: u32 = u64::BITS;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mode {
    #[default]
    Tokens,
    Comment,
    /// In a string with this quote.
    String(char),
    /// After `url(`, where a quote may still follow.
    UrlStart,
    Url,
    /// After the white space that ends an unquoted URL.
    UrlEnd,
}

/// A value, and the state of a tokenizer at its end.
#[derive(Debug, Default)]
pub(super) struct Scanner {
    pub(super) text: PooledString,
    pub(super) untrusted: Untrusted,
    pub(super) is_bad: bool,
    /// Whether some string would be an unsafe URL, if an at-rule took it for one.
    pub(super) has_unsafe_string: bool,
    pub(super) allows_blocks: bool,
    /// Where a URL starts whose scheme the program vouches for.
    trusted_url: Option<usize>,
    mode: Mode,
    /// Where the content of the current string, URL or comment starts.
    content: usize,
    depth: u32,
    /// For each open bracket, innermost lowest: whether it is square or curly, and takes URLs.
    square: u64,
    curly: u64,
    takes_urls: u64,
    /// The depth outside an open `if(a: b; else: c)` of a hole's own, in which `;` ends nothing.
    condition: Option<u32>,
    is_after_backslash: bool,
    /// Whether the current name may hold an escape, so that `\75rl(` could pass for a harmless function.
    has_escaped_name: bool,
    /// The depth and mode at the start of the untrusted hole that is being read.
    hole: Option<(u32, Mode)>,
    /// The position of the latest edge of a hole.
    seam: Option<usize>,
}

impl Scanner {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            text: PooledString::with_capacity(0),
            ..Self::default()
        }
    }

    #[inline]
    pub(super) fn trusted(&mut self, text: &str) {
        self.end_hole();
        self.scan(text);
    }

    pub(super) fn untrusted(&mut self, text: &str) {
        if self.hole.is_none() {
            self.start_hole();
        }
        let start = self.text.len();
        // Until the end is known, a URL that closes in this text counts as inside it.
        let before = self.untrusted.clone();
        self.untrusted.add(start..usize::MAX);
        self.scan(text);
        self.untrusted = before;
        self.untrusted.add(start..self.text.len());
    }

    /// Takes an untrusted number, which `write` appends.
    #[inline]
    pub(super) fn number(&mut self, write: impl FnOnce(&mut String)) {
        if self.hole.is_none() {
            self.start_hole();
        }
        if self.is_between_tokens() {
            let start = self.text.len();
            write(&mut self.text);
            self.untrusted.add(start..self.text.len());
        } else {
            let mut digits = PooledString::new();
            write(&mut digits);
            self.untrusted(&digits);
        }
    }

    /// Whether [`Inert`] text would leave the state as it is.
    #[inline]
    fn is_between_tokens(&self) -> bool {
        self.mode == Mode::Tokens && !self.is_after_backslash && !self.has_escaped_name
    }

    /// Where in a URL the next character is, if it is in one.
    pub(super) fn url_part(&self) -> Option<UrlPart> {
        match self.mode {
            _ if self.is_after_backslash => None,
            Mode::UrlStart => Some(UrlPart::Start),
            Mode::Url => Some(UrlPart::Unquoted),
            Mode::String(quote) if self.takes_urls & 1 == 1 => Some(UrlPart::Quoted(quote as u8)),
            _ => None,
        }
    }

    /// Skips the check of the scheme, if a URL starts with the next character.
    pub(super) fn trust_next_scheme(&mut self) {
        self.trusted_url = Some(self.text.len());
    }

    /// Removes the last `len` bytes, which are in a URL and mean nothing to the tokenizer.
    pub(super) fn take_back(&mut self, len: usize) {
        let end = self.text.len() - len;
        self.text.truncate(end);
        self.untrusted.0.end = self.untrusted.0.end.min(end);
    }

    fn start_hole(&mut self) {
        // A literal `<` and the hole must not make a tag.
        if self.mode == Mode::Tokens && self.text.ends_with('<') {
            push(&mut self.text, " ");
        }
        let before_name = self
            .text
            .trim_end_matches(|c: char| c.is_ascii_alphabetic());
        self.is_bad |= self.is_after_backslash
            || self.text.ends_with('<')
            || before_name.ends_with("</")
            || self.mode == Mode::Comment;
        self.hole = Some((self.depth, self.mode));
        self.seam = Some(self.text.len());
    }

    #[inline]
    pub(super) fn end_hole(&mut self) {
        if let Some((depth, mode)) = self.hole.take() {
            let is_open = matches!(self.mode, Mode::String(_) | Mode::Comment) && self.mode != mode;
            self.is_bad |= is_open || self.depth != depth || self.is_after_backslash;
            self.seam = Some(self.text.len());
        }
    }

    /// Checks a URL that the value ends in.
    #[inline]
    pub(super) fn finish(&mut self) {
        self.end_hole();
        if self.mode == Mode::Url {
            self.is_bad |= self.is_unsafe_url(self.content..self.text.len());
        }
    }

    #[inline]
    fn scan(&mut self, text: &str) {
        if !(self.is_between_tokens() && try_push::<Inert>(&mut self.text, text)) {
            self.scan_characters(text);
        }
    }

    fn scan_characters(&mut self, text: &str) {
        for c in text.chars() {
            let is_hole = self.hole.is_some();
            let is_escaped = std::mem::take(&mut self.is_after_backslash);
            self.is_bad |= is_hole && c == '\0';
            if is_escaped {
                self.is_bad |= is_newline(c) && !matches!(self.mode, Mode::String(_));
            } else {
                self.step(c);
            }
            match c {
                '<' if is_hole => push(&mut self.text, if is_escaped { "3c " } else { "\\3c " }),
                _ => push(&mut self.text, c.encode_utf8(&mut [0; 4])),
            }
        }
    }

    /// Takes a character that no backslash escapes, before it is appended.
    fn step(&mut self, c: char) {
        let at = self.text.len();
        match (self.mode, c) {
            (Mode::Tokens, _) => self.token(c),
            (Mode::Comment, '/') if at > self.content && self.text.ends_with('*') => {
                self.mode = Mode::Tokens;
            }
            (Mode::Comment, _) => {}
            (Mode::String(_) | Mode::Url, '\\') => self.is_after_backslash = true,
            (Mode::String(quote), _) if c == quote => self.end_string(),
            (Mode::String(_), _) => self.is_bad |= is_newline(c),
            (Mode::UrlStart, '"' | '\'') => self.enter(Mode::String(c)),
            (Mode::UrlStart | Mode::UrlEnd, _) if c.is_ascii_whitespace() => {}
            (Mode::UrlStart, _) => {
                (self.mode, self.content) = (Mode::Url, at);
                self.step(c);
            }
            (Mode::Url | Mode::UrlEnd, ')') => {
                self.is_bad |= self.is_unsafe_url(self.content..at);
                self.mode = Mode::Tokens;
                self.close(')');
            }
            (Mode::Url, _) if c.is_ascii_whitespace() => self.mode = Mode::UrlEnd,
            (Mode::Url, _) => self.is_bad |= matches!(c, '"' | '\'' | '(') || c.is_ascii_control(),
            (Mode::UrlEnd, _) => self.is_bad = true,
        }
    }

    fn token(&mut self, c: char) {
        let is_hole = self.hole.is_some();
        match c {
            '"' | '\'' => self.enter(Mode::String(c)),
            '*' if self.text.ends_with('/') && !self.ends_comment_or_escape() => {
                self.is_bad |= self.seam == Some(self.text.len());
                self.enter(Mode::Comment);
            }
            '(' => self.open_function(),
            '[' => self.open(c, false),
            '{' if self.allows_blocks => self.open(c, false),
            ')' | ']' => self.close(c),
            '}' if self.allows_blocks => self.close(c),
            ';' => self.is_bad |= is_hole && self.curly == 0 && self.condition.is_none(),
            '!' => self.is_bad |= is_hole && self.curly == 0,
            '{' | '}' => self.is_bad |= is_hole,
            '\\' => (self.is_after_backslash, self.has_escaped_name) = (true, true),
            // These are written as escapes.
            '<' | '&' => self.has_escaped_name |= is_hole,
            _ => {}
        }
        if self.has_escaped_name && !self.goes_on_with_name(c) {
            self.has_escaped_name = false;
        }
    }

    /// Whether `c`, which is not appended yet, may belong to the name that the text ends in.
    fn goes_on_with_name(&self, c: char) -> bool {
        let ends_hex_escape = || {
            let text = self.text.strip_suffix('\r').unwrap_or(&self.text);
            let before_digits = text.trim_end_matches(|c: char| c.is_ascii_hexdigit());
            before_digits.len() < text.len() && before_digits.ends_with('\\')
        };
        is_name_character(c)
            || matches!(c, '\\' | '<' | '&' | '\0')
            || (c.is_ascii_whitespace() && ends_hex_escape())
    }

    /// Whether the `/` that the text ends in may already belong to a comment or an escape. Telling
    /// for sure is not worth it, so the value is then bad.
    fn ends_comment_or_escape(&mut self) -> bool {
        let is_unclear = self.text.ends_with("*/") || self.text.ends_with("\\/");
        self.is_bad |= is_unclear;
        is_unclear
    }

    fn enter(&mut self, mode: Mode) {
        (self.mode, self.content) = (mode, self.text.len() + 1);
    }

    fn end_string(&mut self) {
        let is_unsafe = self.is_unsafe_url(self.content..self.text.len());
        self.has_unsafe_string |= is_unsafe;
        self.is_bad |= is_unsafe && self.takes_urls != 0;
        self.is_bad |= matches!(self.hole, Some((_, Mode::String(_))));
        self.mode = Mode::Tokens;
    }

    fn open_function(&mut self) {
        let before = self.text.trim_end_matches(is_name_character);
        let name = &self.text[before.len()..];
        let is = |function: &str| name.eq_ignore_ascii_case(function);
        let is_url = is("url") && !before.ends_with(['#', '@']);
        let takes_urls = URL_FUNCTIONS.into_iter().any(is);
        if is("if") && self.hole.is_some() {
            self.condition.get_or_insert(self.depth);
        }
        let is_from_hole = self.untrusted.0.end > before.len();
        // A hole that turns a literal `(` into `url(` changes how the literals after it are read.
        self.is_bad |= self.has_escaped_name
            || (is_from_hole && (is("expression") || (is_url && self.hole.is_none())));
        self.open('(', takes_urls);
        if is_url {
            self.mode = Mode::UrlStart;
        }
    }

    fn open(&mut self, bracket: char, takes_urls: bool) {
        self.depth = self.depth.saturating_add(1);
        self.is_bad |= self.depth > MAX_DEPTH;
        self.square = self.square << 1 | u64::from(bracket == '[');
        self.curly = self.curly << 1 | u64::from(bracket == '{');
        self.takes_urls = self.takes_urls << 1 | u64::from(takes_urls);
    }

    fn close(&mut self, bracket: char) {
        if let Some((depth, _)) = self.hole {
            self.is_bad |= self.depth <= depth
                || (self.square & 1 == 1) != (bracket == ']')
                || (self.curly & 1 == 1) != (bracket == '}');
        }
        self.depth = self.depth.saturating_sub(1);
        self.condition.take_if(|outside| *outside >= self.depth);
        self.square >>= 1;
        self.curly >>= 1;
        self.takes_urls >>= 1;
    }

    fn is_unsafe_url(&self, url: Range<usize>) -> bool {
        if self.trusted_url == Some(url.start) {
            return false;
        }
        // An escape could spell any scheme.
        let is_before_colon = |c: char| c <= ' ' || c.is_ascii_alphanumeric() || "+-.".contains(c);
        let rest = self.text[url.clone()].trim_start_matches(is_before_colon);
        let has_escape = rest.starts_with('\\') && !rest.starts_with("\\3c ");
        (has_escape && self.untrusted.0.end > url.start)
            || self
                .untrusted
                .makes_unsafe(&self.text, url, UrlKind::Picture)
    }
}

/// The length of `text` up to its first `;` outside strings, comments, URLs and brackets.
pub(super) fn declaration_len(text: &str, allows_blocks: bool) -> usize {
    let Some(first) = text.find(';') else {
        return text.len();
    };
    let may_hide = |byte| matches!(byte, b'"' | b'\'' | b'(' | b'*' | b'[' | b'\\' | b'{');
    if !text[..first].bytes().any(may_hide) {
        return first;
    }
    let (mut scanner, mut len) = (Scanner::new(), 0);
    scanner.allows_blocks = allows_blocks;
    for piece in text.split_inclusive(';') {
        let before = piece.strip_suffix(';').unwrap_or(piece);
        scanner.scan(before);
        if scanner.mode == Mode::Tokens && scanner.depth == 0 && !scanner.is_after_backslash {
            return len + before.len();
        }
        scanner.scan(&piece[before.len()..]);
        len += piece.len();
    }
    len
}

/// The bytes of names, numbers and colours, which open and close nothing.
pub(super) enum Inert {}

impl Plain for Inert {
    #[inline(always)]
    fn are_plain(bytes: [u8; 16]) -> bool {
        are_within(bytes, INERT)
    }
}

fn is_newline(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{c}')
}
