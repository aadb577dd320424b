//! The state that a template's markup needs, and where the names in its tags start and end.

use crate::raw_text::ScriptType;
use crate::scan::{byte_set, char_at, skip_space, skip_while, starts_with_ignore_case};

#[derive(Clone, Copy)]
pub(crate) struct Tag {
    pub name: (usize, usize),
    pub script_type: ScriptType,
    pub is_xml: bool,
}

/// What comes next between the braces of `@match`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arms {
    Pattern,
    Body,
    Comma,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quote {
    /// This byte ends the string, unless a backslash escapes it.
    Escapable(u8),
    /// The string ends at the frame's limit.
    Raw { is_closed: bool },
}

impl Quote {
    pub(crate) fn needs_closing(self) -> bool {
        self != Self::Raw { is_closed: true }
    }
}

/// Whether the `<` that `text` starts with opens a start tag or a fragment.
pub(crate) fn opens_tag(text: &[u8]) -> bool {
    starts_name(text, 1)
}

pub(crate) fn starts_name(text: &[u8], at: usize) -> bool {
    match text.get(at) {
        Some(byte) if byte.is_ascii() => byte.is_ascii_alphabetic() || *byte == b'>',
        _ => char_at(text, at).is_some_and(char::is_uppercase),
    }
}

/// Whether `:name` is at `at`.
pub(crate) fn starts_slot_name(text: &[u8], at: usize) -> bool {
    text.get(at) == Some(&b':')
        && char_at(text, at + 1).is_some_and(|first| first.is_alphabetic() || first == '_')
}

/// The end of the tag name at `from`.
#[inline]
pub(crate) fn tag_name_end(text: &[u8], from: usize) -> usize {
    skip_while(text, from, |byte| !ends_name(byte))
}

#[inline(always)]
fn ends_name(byte: u8) -> bool {
    const ENDS_NAME: &[bool; 256] = &byte_set(b" \t\n\x0c\r></={}\"'");
    ENDS_NAME[byte as usize]
}

/// The end of the `<…>` at `from`, if that can be the generic arguments of a component.
pub(crate) fn generics_end(text: &[u8], from: usize) -> Option<usize> {
    const LONGEST: usize = 512;
    if text.get(from) != Some(&b'<') {
        return None;
    }
    let (mut angles, mut braces) = (0_usize, 0_usize);
    for at in from..text.len().min(from + LONGEST) {
        match text[at] {
            b'{' => braces += 1,
            b'}' => braces = braces.checked_sub(1)?,
            _ if braces > 0 => {}
            b'<' => angles += 1,
            b'>' if text[at - 1] == b'-' => {}
            b'>' if angles == 1 => return Some(at + 1),
            b'>' => angles -= 1,
            b'/' | b'"' => return None,
            _ => {}
        }
    }
    None
}

/// The end of the name in `class:w-1/2={…}`, which may hold what no attribute's name can.
pub(crate) fn class_flag_end(text: &[u8], from: usize) -> Option<usize> {
    const LONGEST: usize = 256;
    if !starts_with_ignore_case(&text[from..], b"class:") {
        return None;
    }
    let mut brackets = 0_usize;
    for at in from..text.len().min(from + LONGEST) {
        match text[at] {
            b'[' => brackets += 1,
            b']' => brackets = brackets.saturating_sub(1),
            b'/' => {}
            byte if brackets > 0 && byte != b'\n' => {}
            byte if ends_name(byte) => return is_before_hole(text, at).then_some(at),
            _ => {}
        }
    }
    None
}

/// Whether `={` is at `from`, with any white space.
pub(crate) fn is_before_hole(text: &[u8], from: usize) -> bool {
    let equals = skip_space(text, from);
    text.get(equals) == Some(&b'=') && text.get(skip_space(text, equals + 1)) == Some(&b'{')
}
