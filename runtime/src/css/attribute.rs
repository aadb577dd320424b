//! Holes in the `style` attribute.

use super::{CssValue, NamePlace, is_property_name, push_name, split_important};
use crate::buffer::{PooledString, ends_in_reference, push, push_escaped};
use crate::value::{Presence, Shape, Sink, Value};
use crate::{Builder, Style};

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

    /// Appends declarations that are already escaped to an open `style`.
    #[inline]
    pub fn style_literal(&mut self, declarations: &'static str) {
        if !self.buffer.ends_with('"') {
            separate_declarations(&mut self.buffer);
        }
        self.literal(declarations);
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
        let mut rest = self.pending.as_str();
        while !rest.is_empty() {
            let (declaration, after) = rest.split_at(declaration_len(rest));
            if push_checked(&mut checked, declaration) && !after.is_empty() {
                push(&mut checked, ";");
            }
            rest = after.get(1..).unwrap_or_default();
        }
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

    fn style(&mut self, style: &Style) {
        self.flush();
        for (name, value) in style.iter() {
            push_escaped(self.next_item(), name);
            push(self.out, ": ");
            push_escaped(self.out, value);
        }
    }

    fn shape(&mut self, _: Shape<'_>) {
        self.flush();
    }
}

/// Appends `declaration` as written, or with `unset` for a bad value. Without a name it is dropped.
fn push_checked(out: &mut String, mut declaration: &str) -> bool {
    while let Some(comment) = declaration.trim_ascii_start().strip_prefix("/*") {
        declaration = comment.split_once("*/").map_or("", |(_, rest)| rest);
    }
    let Some((name, value)) = declaration.split_once(':') else {
        return false;
    };
    if name.contains('\\') || !is_property_name(name.trim_ascii()) {
        return false;
    }
    let value = value.trim_ascii_start();
    push(out, &declaration[..declaration.len() - value.len()]);
    let (value, important) = split_important(value);
    let mut css = CssValue::new();
    css.hole(value);
    css.literal(important);
    if let Some(value) = css.finish() {
        push(out, &value.text);
    }
    true
}

/// The length of `text` up to its first `;` outside strings, comments and parentheses.
///
/// This need not be exact: a declaration that is cut in the wrong place fails its check.
fn declaration_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let (mut at, mut depth, mut quote) = (0, 0usize, None);
    while let Some(&byte) = bytes.get(at) {
        match (byte, quote) {
            (b'\\', _) => at += 1,
            (_, Some(open)) if byte == open => quote = None,
            (_, Some(_)) => {}
            (b'"' | b'\'', None) => quote = Some(byte),
            (b'/', None) if depth == 0 && bytes.get(at + 1) == Some(&b'*') => {
                at = text[at + 2..]
                    .find("*/")
                    .map_or(text.len(), |end| at + end + 3);
            }
            (b'(', None) => depth += 1,
            (b')', None) => depth = depth.saturating_sub(1),
            (b';', None) if depth == 0 => return at,
            _ => {}
        }
        at += 1;
    }
    text.len()
}
