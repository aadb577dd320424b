//! Holes in the `style` attribute.

use fusion_rules::{NamePlace, ends_in_reference};

use super::declarations::push_checked_declarations;
use super::name::push_name;
use super::value::CssValue;
use crate::Builder;
use crate::buffer::{PooledString, detached, push, push_escaped};
use crate::value::{self, Presence, Shape, Sink, Value};

const OPENING: &str = " style=\"";

#[doc(hidden)]
impl Builder {
    /// Appends `style`, unless it has no declarations.
    pub fn style_attribute(&mut self, value: impl Value) {
        if value.presence() != Presence::Text {
            return self.attribute("style", value);
        }
        self.literal(OPENING);
        let start = self.position();
        let mut sink = Declarations {
            out: &mut self.buffer,
            start,
            pending: PooledString::new(),
            is_in_raw: false,
        };
        value.visit(&mut sink);
        sink.flush();
        if self.position() == start {
            self.buffer.truncate(start - OPENING.len());
        } else {
            self.literal("\"");
        }
    }

    /// Appends a declaration of a style object to an open `style`, unless a hole of it is `None`.
    pub fn style_declaration(&mut self, prefix: &'static str, value: CssValue) {
        if let Some(value) = value.finish() {
            self.style_literal(prefix);
            push_escaped(&mut self.buffer, &value.text);
        }
    }

    /// Appends `declarations`, which are already escaped and start with `; `, to an open `style`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn style_literal(&mut self, declarations: &'static str) {
        match self.buffer.as_bytes().last() {
            Some(b'"' | b';' | ..=b' ') => detached(&mut self.buffer, |out| {
                push_after_unusual_end(out, declarations);
            }),
            _ => self.literal(declarations),
        }
    }

    /// Closes an open `style`, or takes it back if it has no declarations.
    #[inline]
    pub fn close_style(&mut self) {
        self.close_or_take_back(OPENING);
    }

    /// Appends `prefix`, already escaped, and `value`, unless a hole of the value is `None`.
    pub fn declaration_in_attribute(&mut self, prefix: &'static str, value: CssValue) {
        if let Some(value) = value.finish() {
            self.literal(prefix);
            push_escaped(&mut self.buffer, &value.text);
        }
    }

    /// Appends a hole in a name.
    pub fn css_name_in_attribute(&mut self, place: NamePlace, value: impl Value) {
        push_name(&mut self.buffer, place, true, &value);
    }
}

#[inline(never)]
fn push_after_unusual_end(out: &mut String, declarations: &str) {
    if !out.ends_with('"') {
        separate_declarations(out);
    }
    push(out, declarations.strip_prefix("; ").unwrap_or(declarations));
}

/// Prepares `out`, which ends in declarations that are escaped for HTML, for more of them.
pub(crate) fn separate_declarations(out: &mut String) {
    let text = out.trim_ascii_end();
    let is_ended = text.ends_with(';') && !text.ends_with("\\;") && !ends_in_reference(text);
    if !is_ended {
        push(out, "; ");
    } else if out.ends_with(';') {
        push(out, " ");
    }
}

/// The value of `style`. Each item of a list holds whole declarations.
struct Declarations<'a> {
    out: &'a mut String,
    start: usize,
    /// Text that is not checked yet.
    pending: PooledString,
    is_in_raw: bool,
}

impl Declarations<'_> {
    fn flush(&mut self) {
        self.is_in_raw = false;
        if self.pending.is_empty() {
            return;
        }
        let mut checked = PooledString::new();
        push_checked_declarations(&mut checked, &self.pending);
        self.pending.clear();
        let checked = checked.trim_ascii_start();
        if !checked.is_empty() {
            push_escaped(self.next_item(), checked);
        }
    }

    fn next_item(&mut self) -> &mut String {
        if self.out.len() > self.start {
            separate_declarations(self.out);
        }
        self.out
    }
}

impl Sink for Declarations<'_> {
    fn text(&mut self, text: &str) {
        push(&mut self.pending, text);
    }

    fn raw(&mut self, text: &str) {
        if !self.is_in_raw && !text.is_empty() {
            self.flush();
            self.next_item();
            self.is_in_raw = true;
        }
        push(self.out, text);
    }

    fn style(&mut self, style: &dyn value::Declarations) {
        self.flush();
        style.for_each(&mut |name, value| {
            push_escaped(self.next_item(), name);
            push(self.out, ": ");
            push_escaped(self.out, value);
        });
    }

    fn shape(&mut self, _: Shape<'_>) {
        self.flush();
    }
}
