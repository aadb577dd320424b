//! The `class` attribute, whose parts are joined by spaces.

use crate::Builder;
use crate::buffer::{detached, insert_spaced, push, push_escaped};
use crate::value::{Glance, Presence, Shape, Sink, Value};

const OPENING: &str = " class=\"";

#[doc(hidden)]
impl Builder {
    /// Appends `class`, unless it has no names.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn class_attribute(&mut self, value: impl Value) {
        match value.glance() {
            Glance::Text("") => {}
            Glance::Text(names) => {
                self.literal(OPENING);
                push_escaped(&mut self.buffer, names);
                self.literal("\"");
            }
            Glance::Texts(items) => push_few_classes(&mut self.buffer, items),
            _ => match value.presence() {
                Presence::Text => {
                    detached(&mut self.buffer, |out| push_class_attribute(out, &value))
                }
                presence => self.quoted("class", presence, |_| {}),
            },
        }
    }

    /// Appends each item of `value` to an open `class`.
    #[inline]
    pub fn add_classes(&mut self, value: impl Value) {
        if value.presence() == Presence::Text {
            value.visit(&mut Classes {
                out: &mut self.buffer,
                is_new_item: true,
            });
        }
    }

    /// Appends a name that is already escaped to an open `class`.
    #[inline]
    pub fn add_class(&mut self, name: &'static str) {
        Classes {
            out: &mut self.buffer,
            is_new_item: true,
        }
        .raw(name);
    }

    /// Closes an open `class`, or takes it back if it has no names.
    #[inline]
    pub fn close_classes(&mut self) {
        self.close_or_take_back(OPENING);
    }

    /// Inserts a space and `name` at `position`, and moves that past them.
    pub fn insert_class(&mut self, position: &mut usize, name: &'static str) {
        insert_spaced(&mut self.buffer, *position, name);
        *position += 1 + name.len();
    }
}

/// Appends `class` with no loop, so that the items that are constants fold.
#[cfg_attr(not(debug_assertions), inline(always))]
fn push_few_classes(out: &mut String, items: [&str; 4]) {
    let mut is_open = false;
    macro_rules! add {
        ($($index:literal)*) => {$(
            if !items[$index].is_empty() {
                push(out, if is_open { " " } else { OPENING });
                push_escaped(out, items[$index]);
                is_open = true;
            }
        )*};
    }
    add!(0 1 2 3);
    if is_open {
        push(out, "\"");
    }
}

#[inline]
fn push_class_attribute(out: &mut String, value: &impl Value) {
    let before = out.len();
    push(out, OPENING);
    value.visit(&mut Classes {
        out,
        is_new_item: true,
    });
    match out.len() == before + OPENING.len() {
        true => out.truncate(before),
        false => push(out, "\""),
    }
}

struct Classes<'a> {
    out: &'a mut String,
    is_new_item: bool,
}

impl Classes<'_> {
    #[inline]
    fn separate(&mut self, text: &str) {
        if !text.is_empty() && std::mem::take(&mut self.is_new_item) && !self.out.ends_with('"') {
            push(self.out, " ");
        }
    }
}

impl Sink for Classes<'_> {
    #[inline]
    fn text(&mut self, text: &str) {
        self.separate(text);
        push_escaped(self.out, text);
    }

    #[inline]
    fn raw(&mut self, text: &str) {
        self.separate(text);
        push(self.out, text);
    }

    #[inline]
    fn reads_flagged_pairs(&self) -> bool {
        true
    }

    #[inline]
    fn shape(&mut self, _: Shape<'_>) {
        self.is_new_item = true;
    }
}
