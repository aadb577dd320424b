//! Style objects.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Add, AddAssign};

use super::syntax::is_property_name;
use super::value::CssValue;
use crate::buffer::{PairIndex, PooledString, push};
use crate::builder::Escaped;
use crate::value::{Declarations, Sink, Value};
use crate::{Builder, Render};

/// CSS declarations in order: the value of `@{ … }` and `css!`.
///
/// Every value has been checked, so a `Style` is safe as a `style` attribute and in a style sheet.
/// `a + b` has the declarations of `a`, then those of `b`, so `b` wins as it would in CSS.
///
/// ```
/// let mut style = fusion::Style::new();
/// style.set("color", "red").set("width", "0; position: fixed");
/// assert_eq!(style.to_string(), "color: red; width: unset");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Style {
    text: PooledString,
    declarations: PairIndex,
}

impl Style {
    /// No declarations. Does not allocate.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            text: PooledString::new(),
            declarations: PairIndex::new(),
        }
    }

    /// Declares the property `name` last, in place of any value it had.
    ///
    /// `value` is checked as a hole is: a bad one becomes `unset`, and `None` leaves the property
    /// out. A name that is not a CSS identifier is ignored.
    pub fn set(&mut self, name: impl Into<Cow<'static, str>>, value: impl Value) -> &mut Self {
        let name = name.into();
        self.remove(&name);
        let mut css = CssValue::new();
        css.hole(value);
        self.__declare(name, css);
        self
    }

    /// The last value of the property `name`.
    #[must_use]
    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter()
            .rfind(|(other, _)| is_same_property(name, other))
            .map(|(_, value)| value)
    }

    /// Removes the property `name`, and returns whether it was declared.
    pub fn remove(&mut self, name: &str) -> bool {
        if self.get(name).is_none() {
            return false;
        }
        std::mem::take(self)
            .iter()
            .filter(|(other, _)| !is_same_property(name, other))
            .for_each(|(name, value)| self.append(name, value));
        true
    }

    /// The name and value of each declaration.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&str, &str)> + ExactSizeIterator {
        self.declarations.iter(&self.text)
    }

    /// The number of declarations.
    #[must_use]
    pub fn len(&self) -> usize {
        self.declarations.len()
    }

    /// Whether there are no declarations.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Appends a declaration with holes.
    #[doc(hidden)]
    pub fn __declare(&mut self, name: impl Into<Cow<'static, str>>, value: CssValue) {
        let name = name.into();
        if let Some(value) = value.finish().filter(|_| is_property_name(&name)) {
            self.append(&name, &value.text);
        }
    }

    /// Appends a constant declaration.
    #[doc(hidden)]
    pub fn __literal(&mut self, name: &'static str, value: &'static str) {
        self.append(name, value);
    }

    fn append(&mut self, name: &str, value: &str) {
        self.declarations.start(&mut self.text, name);
        push(&mut self.text, value);
    }
}

/// Only the names of custom properties are case-sensitive.
fn is_same_property(a: &str, b: &str) -> bool {
    a == b || (!a.starts_with("--") && a.eq_ignore_ascii_case(b))
}

impl fmt::Debug for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Style").field(&self.to_string()).finish()
    }
}

impl fmt::Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (name, value)) in self.iter().enumerate() {
            let separator = if index == 0 { "" } else { "; " };
            write!(f, "{separator}{name}: {value}")?;
        }
        Ok(())
    }
}

impl Declarations for Style {
    fn for_each(&self, visit: &mut dyn FnMut(&str, &str)) {
        self.iter().for_each(|(name, value)| visit(name, value));
    }
}

impl<Kind> Value<Kind> for Style {
    #[inline]
    fn visit<S: Sink>(&self, sink: &mut S) {
        sink.style(self);
    }
}

impl Render for Style {
    fn render(&self, out: &mut Builder) {
        Escaped(&mut out.buffer).style(self);
    }

    fn __visit(&self, sink: &mut dyn Sink) {
        sink.style(self);
    }
}

impl AddAssign for Style {
    fn add_assign(&mut self, later: Self) {
        later
            .iter()
            .for_each(|(name, value)| self.append(name, value));
    }
}

impl Add for Style {
    type Output = Self;

    fn add(mut self, later: Self) -> Self {
        self += later;
        self
    }
}
