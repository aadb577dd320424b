//! Holes in selectors and other CSS names.

use std::fmt::{Display, Write};

use fusion_rules::NamePlace;

use super::sheet::push_to_sheet;
use super::syntax::is_name_character;
use crate::Builder;
use crate::buffer::{PooledString, push, push_escaped};
use crate::value::{Declarations, Sink, Value};

#[doc(hidden)]
impl Builder {
    /// Appends a hole in a selector, or in a name, to a style sheet.
    pub fn css_name(&mut self, place: NamePlace, value: impl Value) {
        if self.buffer.ends_with('<') {
            self.literal(" ");
        }
        push_name(&mut self.buffer, place, false, &value);
    }
}

/// Appends `value` as CSS for `place`, and escaped for HTML too if it is in an attribute.
pub(crate) fn push_name(
    out: &mut String,
    place: NamePlace,
    is_in_attribute: bool,
    value: &impl Value,
) {
    let mut name = Name {
        out,
        place,
        is_in_attribute,
        pending: PooledString::new(),
        is_done: false,
    };
    value.visit(&mut name);
    if !name.is_done || !name.pending.is_empty() {
        name.flush();
    }
}

struct Name<'a> {
    out: &'a mut String,
    place: NamePlace,
    is_in_attribute: bool,
    /// Text that is not written yet, since how it starts depends on all of it.
    pending: PooledString,
    /// Whether something other than text has filled the place.
    is_done: bool,
}

impl Name<'_> {
    fn flush(&mut self) {
        let text = std::mem::take(&mut self.pending);
        let mut css = PooledString::with_capacity(text.len());
        match self.place {
            NamePlace::Start | NamePlace::Bare => push_identifier(&mut css, &text, true),
            NamePlace::Rest => push_identifier(&mut css, &text, false),
            NamePlace::String => push_string(&mut css, &text),
            NamePlace::Integer => _ = write!(css, "{}", text.parse::<i128>().unwrap_or(0)),
        }
        if self.is_in_attribute {
            push_escaped(self.out, &css);
        } else {
            push(self.out, &css);
        }
    }

    /// The output, for something other than text.
    fn out(&mut self) -> &mut String {
        if !self.pending.is_empty() {
            self.flush();
        }
        self.is_done = true;
        self.out
    }
}

impl Sink for Name<'_> {
    fn text(&mut self, text: &str) {
        push(&mut self.pending, text);
    }

    fn raw(&mut self, text: &str) {
        push(self.out(), text);
    }

    fn number(&mut self, number: &dyn Display) {
        if self.place == NamePlace::Bare {
            let _ = write!(self.out(), "{number}");
        } else {
            self.display(number);
        }
    }

    fn style(&mut self, style: &dyn Declarations) {
        if self.place != NamePlace::Bare {
            return self.display(style);
        }
        let css = style.to_string();
        if self.is_done && !css.is_empty() {
            push(self.out(), "; ");
        }
        if self.is_in_attribute {
            push_escaped(self.out(), &css);
        } else {
            push_to_sheet(self.out(), &css, 0..css.len());
        }
    }
}

fn push_identifier(out: &mut String, text: &str, is_start: bool) {
    let first_letter = usize::from(text.starts_with('-'));
    for (at, c) in text.char_indices() {
        if is_start && at == first_letter && c.is_ascii_digit() {
            push_code(out, c);
        } else if is_name_character(c) && !(is_start && text == "-") {
            out.push(c);
        } else {
            push_escape(out, c);
        }
    }
}

fn push_string(out: &mut String, text: &str) {
    out.push('"');
    for c in text.chars() {
        if c.is_ascii_control() || matches!(c, '"' | '\\' | '<' | '&') {
            push_escape(out, c);
        } else {
            out.push(c);
        }
    }
    out.push('"');
}

fn push_escape(out: &mut String, c: char) {
    match c {
        '\0' => out.push(char::REPLACEMENT_CHARACTER),
        '<' | '&' | '\u{1}'..='\u{1f}' | '\u{7f}' => push_code(out, c),
        _ => out.extend(['\\', c]),
    }
}

fn push_code(out: &mut String, c: char) {
    let _ = write!(out, "\\{:x} ", u32::from(c));
}
