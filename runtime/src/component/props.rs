//! The names of a component's props, and the errors about them. All of this runs while compiling.

use super::message::Message;

/// The index of a name that goes to `#[prop(rest)]`.
pub const REST: usize = usize::MAX;
/// The same for an event handler whose whole value is a hole.
pub const REST_HANDLER: usize = usize::MAX - 1;
/// The index of every name of a component whose definition has an error.
pub const IGNORED: usize = usize::MAX - 2;

/// One parameter of a component.
pub struct Prop {
    /// Its name in a tag.
    pub name: &'static str,
    /// Whether a tag must give it.
    pub is_required: bool,
}

/// The props of one component.
pub struct Props {
    /// The component's name.
    pub component: &'static str,
    /// Its props, in the order of its slots, or `None` if its definition has an error.
    pub list: Option<&'static [Prop]>,
    /// Whether it has `#[prop(rest)]`.
    pub has_rest: bool,
}

impl Props {
    const fn position(&self, name: &str) -> Option<usize> {
        let Some(list) = self.list else {
            return Some(IGNORED);
        };
        let mut index = 0;
        while index < list.len() {
            if is_same(list[index].name, name) {
                return Some(index);
            }
            index += 1;
        }
        None
    }

    /// Whether `name` is a prop.
    #[must_use]
    pub const fn declares(&self, name: &str) -> bool {
        self.position(name).is_some()
    }

    /// The index of the attribute `name`; `..` stands for a spread.
    #[must_use]
    #[track_caller]
    pub const fn find(&self, name: &str) -> usize {
        match self.position(name) {
            Some(index) => index,
            None if self.has_rest => REST,
            None if is_same(name, "..") => self
                .about()
                .text(" cannot take a spread, since it has no `#[prop(rest)]`")
                .raise(),
            None => self.unknown(name).raise(),
        }
    }

    /// The index of an event handler whose whole value is a hole.
    #[must_use]
    #[track_caller]
    pub const fn find_handler(&self, name: &str) -> usize {
        match self.find(name) {
            REST => REST_HANDLER,
            index => index,
        }
    }

    /// The index of a template string whose holes could not be made safe in an attribute.
    #[must_use]
    #[track_caller]
    pub const fn find_declared(&self, name: &str) -> usize {
        match self.find(name) {
            REST => self
                .about()
                .text(" passes ")
                .code(name)
                .text(UNSAFE_HOLE)
                .raise(),
            index => index,
        }
    }

    /// The index of the prop that takes the content.
    #[must_use]
    #[track_caller]
    pub const fn find_content(&self, name: &str) -> usize {
        match self.position(name) {
            Some(index) => index,
            None => self
                .about()
                .text(" takes no content, since it has no prop ")
                .code(name)
                .raise(),
        }
    }

    /// Checks that the names `given` in a tag hold each required prop, and no prop twice.
    #[must_use]
    #[track_caller]
    pub const fn check(&self, given: &[&str]) -> bool {
        let Some(list) = self.list else { return true };
        let mut index = 0;
        while index < given.len() {
            // That has its own error, and is most likely the missing one misspelt.
            if !self.has_rest && !self.declares(given[index]) {
                return true;
            }
            index += 1;
        }
        let (mut missing, mut last_missing) = (0, 0);
        index = 0;
        while index < list.len() {
            match count(given, list[index].name) {
                0 if list[index].is_required => (missing, last_missing) = (missing + 1, index),
                0 | 1 => {}
                _ => self
                    .about()
                    .text(" is given the prop ")
                    .code(list[index].name)
                    .text(" twice")
                    .raise(),
            }
            index += 1;
        }
        if missing == 0 {
            return true;
        }
        let mut message = self.about().text(if missing == 1 {
            " needs the prop "
        } else {
            " needs the props "
        });
        index = 0;
        while index < last_missing {
            if list[index].is_required && count(given, list[index].name) == 0 {
                missing -= 1;
                message =
                    message
                        .code(list[index].name)
                        .text(if missing == 1 { " and " } else { ", " });
            }
            index += 1;
        }
        message.code(list[last_missing].name).raise()
    }

    const fn about(&self) -> Message {
        Message::new().text("`<").text(self.component).text(">`")
    }

    const fn unknown(&self, name: &str) -> Message {
        let mut message = self.about().text(" has no prop ").code(name);
        let Some(list @ [_, ..]) = self.list else {
            return message.text("; it has none at all");
        };
        let mut index = 0;
        while index < list.len() {
            if is_near(list[index].name.as_bytes(), name.as_bytes()) {
                return message
                    .text("; did you mean ")
                    .code(list[index].name)
                    .text("?");
            }
            index += 1;
        }
        index = 0;
        while index < list.len() {
            message = message
                .text(if index == 0 { "; its props are " } else { ", " })
                .code(list[index].name);
            index += 1;
        }
        message
    }
}

const UNSAFE_HOLE: &str = " on as an attribute, and there a hole cannot stand inside a JavaScript \
    string, regex or comment, after `javascript:`, or inside a tag of `srcdoc`";

const fn is_same(a: &str, b: &str) -> bool {
    let (mut a, mut b) = (a.as_bytes(), b.as_bytes());
    while let ([first, a_rest @ ..], [other, b_rest @ ..]) = (a, b) {
        if *first != *other {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty() && b.is_empty()
}

const fn count(mut names: &[&str], name: &str) -> usize {
    let mut count = 0;
    while let [first, rest @ ..] = names {
        count += is_same(first, name) as usize;
        names = rest;
    }
    count
}

/// Whether two names differ only in case, in `-` against `_`, and in two neighbouring letters.
const fn is_near(mut a: &[u8], mut b: &[u8]) -> bool {
    const fn matches(a: u8, b: u8) -> bool {
        a.eq_ignore_ascii_case(&b) || (a == b'_' && b == b'-')
    }
    let length = a.len();
    while let ([first, a_rest @ ..], [other, b_rest @ ..]) = (a, b)
        && matches(*first, *other)
    {
        (a, b) = (a_rest, b_rest);
    }
    while let ([a_rest @ .., last], [b_rest @ .., other]) = (a, b)
        && matches(*last, *other)
    {
        (a, b) = (a_rest, b_rest);
    }
    a.len() <= 2 && b.len() <= 2 && a.len() * 2 <= length && b.len() * 2 <= length
}
