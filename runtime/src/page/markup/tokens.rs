//! Where tags and comments start and end, by the tokenizer of the HTML standard.

use std::ops::Range;

use memchr::{memchr, memmem};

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
    markup: &'s str,
    pub at: usize,
}

fn ends_name(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>')
}

/// Whether `text` starts with `name`, in any case, as the whole name of a tag.
fn starts_with_name(text: &[u8], name: &str) -> bool {
    text.get(name.len()).is_some_and(|&byte| ends_name(byte))
        && text[..name.len()].eq_ignore_ascii_case(name.as_bytes())
}

impl<'s> Tokens<'s> {
    pub fn new(markup: &'s str) -> Self {
        Self { markup, at: 0 }
    }

    /// The next token, in SVG or MathML if `is_foreign`.
    pub fn next(&mut self, is_foreign: bool) -> Option<(Range<usize>, Token<'s>)> {
        let (start, bytes) = (self.at, self.markup.as_bytes());
        let rest = &bytes[start..];
        let token = match rest {
            [] => return None,
            [b'<', letter, ..] if letter.is_ascii_alphabetic() => self.tag(1),
            [b'<', b'/', letter, ..] if letter.is_ascii_alphabetic() => self.tag(2),
            [b'<'] => self.tag(1),
            [b'<', b'!', b'-', b'-', ..] => self.comment(),
            _ if is_foreign && rest.starts_with(b"<![CDATA[") => self.comment_up_to("]]>"),
            [b'<', b'!' | b'?' | b'/', ..] => self.comment_up_to(">"),
            _ => {
                self.at += 1 + memchr(b'<', &rest[1..]).unwrap_or(rest.len() - 1);
                Token::Text
            }
        };
        Some((start..self.at, token))
    }

    fn comment_up_to(&mut self, closer: &'static str) -> Token<'s> {
        let found = memmem::find(&self.markup.as_bytes()[self.at..], closer.as_bytes());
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

    fn skip_while(&mut self, goes_on: impl Fn(u8) -> bool) {
        let rest = &self.markup.as_bytes()[self.at..];
        self.at += rest
            .iter()
            .position(|&byte| !goes_on(byte))
            .unwrap_or(rest.len());
    }

    fn peek(&self) -> Option<u8> {
        self.markup.as_bytes().get(self.at).copied()
    }

    fn tag(&mut self, opener: usize) -> Token<'s> {
        self.tag_with(opener, |_, _| {})
    }

    /// A tag whose name comes after `opener` bytes. `visit` gets each attribute's name and value.
    pub fn tag_with(
        &mut self,
        opener: usize,
        mut visit: impl FnMut(&'s str, &'s str),
    ) -> Token<'s> {
        self.at += opener;
        let start = self.at;
        self.skip_while(|byte| !ends_name(byte));
        let name = &self.markup[start..self.at];
        loop {
            let gap = self.at;
            self.skip_while(|byte| byte.is_ascii_whitespace() || byte == b'/');
            let is_self_closing = self.markup.as_bytes()[gap..self.at].ends_with(b"/");
            let Some(byte) = self.peek() else {
                return Token::CutTag;
            };
            self.at += 1;
            match byte {
                b'>' if opener == 1 => {
                    return Token::Start {
                        name,
                        is_self_closing,
                    };
                }
                b'>' => return Token::End { name },
                _ => {
                    let start = self.at - 1;
                    self.skip_while(|byte| !ends_name(byte) && byte != b'=');
                    visit(&self.markup[start..self.at], self.value());
                }
            }
        }
    }

    /// Passes what follows an attribute's name.
    fn value(&mut self) -> &'s str {
        self.skip_while(|byte| byte.is_ascii_whitespace());
        if self.peek() != Some(b'=') {
            return "";
        }
        self.at += 1;
        self.skip_while(|byte| byte.is_ascii_whitespace());
        let rest = &self.markup[self.at..];
        if let Some(quote @ (b'"' | b'\'')) = self.peek() {
            let end = memchr(quote, &rest.as_bytes()[1..]);
            self.at += end.map_or(rest.len(), |end| end + 2);
            return end.map_or("", |end| &rest[1..=end]);
        }
        let start = self.at;
        self.skip_while(|byte| !byte.is_ascii_whitespace() && byte != b'>');
        &self.markup[start..self.at]
    }

    /// Passes the content of the element called `name`, which only its own end tag ends, and that
    /// tag. Gives what would close it, if nothing does.
    pub fn pass_text_of(&mut self, name: &str) -> Option<String> {
        let (start, bytes) = (self.at, self.markup.as_bytes());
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
