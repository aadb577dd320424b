//! JavaScript as tokens, each with the brackets around it.

use std::ops::Deref;

/// The longest first. Other operators may be read in pieces, since those are written side by side again.
const OPERATORS: [&str; 9] = ["...", "===", "!==", "=>", "==", "<=", ">=", "++", "--"];
const BEFORE_OPERAND: &str =
    "await case delete do else in instanceof new of return throw typeof void yield";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Word,
    Punctuation,
    Regex,
    /// A number, a string, or a piece of a template.
    Literal,
}

pub(super) struct Token<'a> {
    pub text: &'a str,
    pub kind: Kind,
    /// Where it starts in the script.
    pub offset: usize,
    starts_line: bool,
    /// The innermost bracket that is open here. A pair of brackets is outside itself.
    pub outer: Option<usize>,
    /// For a bracket, the other one. Else itself.
    pub partner: usize,
}

impl Token<'_> {
    fn ends_operand(&self) -> bool {
        match self.kind {
            Kind::Word => !is_one_of(self.text, BEFORE_OPERAND),
            Kind::Punctuation => is_one_of(self.text, ") ] } ++ --"),
            Kind::Regex | Kind::Literal => !self.text.ends_with("${"),
        }
    }
}

pub(super) struct Tokens<'a>(Vec<Token<'a>>);

impl<'a> Tokens<'a> {
    pub fn of(script: &'a str) -> Self {
        let (mut tokens, mut open) = (Vec::<Token>::new(), Vec::<usize>::new());
        let mut end = 0;
        loop {
            let rest = after_comments(&script[end..]);
            if rest.is_empty() {
                return Self(tokens);
            }
            let (offset, at) = (script.len() - rest.len(), tokens.len());
            let is_in_template = open.last().is_some_and(|&it| tokens[it].text != "{");
            let is_after_operand = tokens.last().is_some_and(Token::ends_operand);
            let (kind, len) = first_token(rest, is_after_operand, is_in_template);
            let (text, mut partner) = (&rest[..len], at);
            if text.starts_with([')', ']', '}']) {
                partner = open.pop().unwrap_or(at);
                if let Some(opening) = tokens.get_mut(partner) {
                    opening.partner = at;
                }
            }
            tokens.push(Token {
                text,
                kind,
                offset,
                starts_line: script[end..offset].contains('\n'),
                outer: open.last().copied(),
                partner,
            });
            if text.ends_with(['(', '[', '{']) {
                open.push(at);
            }
            end = offset + len;
        }
    }

    /// Empty past either end.
    pub fn text(&self, at: usize) -> &'a str {
        self.0.get(at).map_or("", |token| token.text)
    }

    pub fn before(&self, at: usize) -> &'a str {
        self.text(at.wrapping_sub(1))
    }

    /// The first token from `at` on, outside further brackets, that is one of `words` or closes those around.
    pub fn find(&self, mut at: usize, words: &str) -> usize {
        while at < self.len()
            && self[at].partner >= at
            && !self[at].text.starts_with('}')
            && !is_one_of(self[at].text, words)
        {
            while self[at].partner > at {
                at = self[at].partner;
            }
            at += 1;
        }
        at
    }

    /// As [`Self::find`], in a declaration or an expression that may also end at a line break.
    pub fn find_or_line_end(&self, start: usize, words: &str) -> usize {
        let end = self.find(start, words);
        let starts_statement = |&at: &usize| {
            self[at].outer == self[start].outer
                && self[at].kind == Kind::Word
                && !is_one_of(self[at].text, "in instanceof of")
                && !is_one_of(self.before(at), "const let")
                && self.may_end_at_line_break(at)
        };
        (start + 1..end).find(starts_statement).unwrap_or(end)
    }

    /// Whether the line break before `at` may stand for a semicolon.
    pub fn may_end_at_line_break(&self, at: usize) -> bool {
        let goes_on = self[at]
            .text
            .starts_with([')', ']', '}', '.', ',', ';', '?', ':', '&', '|']);
        at > 0
            && !self.ends_block(at - 1)
            && self[at].starts_line
            && !goes_on
            && (self[at - 1].ends_operand() || self.before(at) == "return")
    }

    /// Whether `at` is surely the last brace of a statement, which needs no semicolon.
    fn ends_block(&self, at: usize) -> bool {
        let brace = self[at].partner;
        let head = match self.before(brace) {
            ")" => self[brace - 1].partner,
            _ => brace,
        };
        let is_declaration = head > 2
            && self.text(head - 2) == "function"
            && is_one_of(self.text(head - 3), "; } export");
        self[at].text == "}"
            && (is_declaration
                || is_one_of(self.before(head), "catch else finally for if switch while"))
    }

    /// Whether `at` is a last separator, or a bracket around an arrow's only parameter.
    pub fn is_needless(&self, at: usize) -> bool {
        let (first, last) = (at.min(self[at].partner), at.max(self[at].partner));
        match self[at].text {
            ";" => self.text(at + 1) == "}" && !self.is_empty_statement(at),
            "," => self.text(at + 1) == "}",
            "(" | ")" => last == first + 2 && self.text(last + 1) == "=>",
            _ => false,
        }
    }

    /// Whether the semicolon at `at` is a whole body, as in `while (step());`.
    fn is_empty_statement(&self, at: usize) -> bool {
        match self.before(at) {
            ")" => is_one_of(self.before(self[at - 1].partner), "await for if while"),
            other => is_one_of(other, "else :"),
        }
    }
}

impl<'a> Deref for Tokens<'a> {
    type Target = [Token<'a>];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

pub(super) fn is_one_of(text: &str, words: &str) -> bool {
    words.split(' ').any(|word| word == text)
}

pub(super) fn is_in_word(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || matches!(letter, '_' | '$') || !letter.is_ascii()
}

fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text.get(..2) {
            Some("//") => "\n",
            Some("/*") => "*/",
            _ => return text,
        };
        text = text[2..].split_once(end).map_or("", |(_, rest)| rest);
    }
}

fn first_token(text: &str, is_after_operand: bool, is_in_template: bool) -> (Kind, usize) {
    let word_end = |from: usize| {
        text[from..]
            .find(|it| !is_in_word(it))
            .map_or(text.len(), |len| from + len)
    };
    match text.as_bytes()[0] {
        b'"' | b'\'' => (Kind::Literal, past(text, 1, &[&text[..1]])),
        b'`' => (Kind::Literal, past(text, 1, &["`", "${"])),
        b'}' if is_in_template => (Kind::Literal, past(text, 1, &["`", "${"])),
        b'/' if !is_after_operand => {
            let mut end = past(text, 1, &["/", "["]);
            while end < text.len() && text[..end].ends_with('[') {
                end = past(text, past(text, end, &["]"]), &["/", "["]);
            }
            (Kind::Regex, word_end(end))
        }
        b'0'..=b'9' => (Kind::Literal, word_end(0)),
        _ if text.starts_with(is_in_word) => (Kind::Word, word_end(0)),
        _ => {
            let operator = OPERATORS.iter().find(|it| text.starts_with(**it));
            (Kind::Punctuation, operator.map_or(1, |it| it.len()))
        }
    }
}

/// The end of the first of `ends` from `at` on that no backslash escapes.
fn past(text: &str, mut at: usize, ends: &[&str]) -> usize {
    while let Some(rest @ [first, ..]) = text.as_bytes().get(at..) {
        if let Some(end) = ends.iter().find(|end| rest.starts_with(end.as_bytes())) {
            return at + end.len();
        }
        at += 1 + usize::from(*first == b'\\');
    }
    text.len()
}
