//! Style objects.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Add, AddAssign};

use super::{CssValue, is_property_name};
use crate::value::Value;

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
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    declarations: Vec<(Cow<'static, str>, Cow<'static, str>)>,
}

impl Style {
    /// No declarations. Does not allocate.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            declarations: Vec::new(),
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
        let count = self.len();
        self.declarations
            .retain(|(other, _)| !is_same_property(name, other));
        self.len() < count
    }

    /// The name and value of each declaration.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&str, &str)> + ExactSizeIterator {
        self.declarations
            .iter()
            .map(|(name, value)| (&**name, &**value))
    }

    /// The number of declarations.
    #[must_use]
    pub fn len(&self) -> usize {
        self.declarations.len()
    }

    /// Whether there are no declarations.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.declarations.is_empty()
    }

    /// Appends a declaration with holes.
    #[doc(hidden)]
    pub fn __declare(&mut self, name: impl Into<Cow<'static, str>>, value: CssValue) {
        let name = name.into();
        if let Some(value) = value.finish().filter(|_| is_property_name(&name)) {
            self.declarations
                .push((name, value.text.as_str().to_owned().into()));
        }
    }

    /// Appends a constant declaration.
    #[doc(hidden)]
    pub fn __literal(&mut self, name: &'static str, value: &'static str) {
        self.declarations.push((name.into(), value.into()));
    }
}

/// Only the names of custom properties are case-sensitive.
fn is_same_property(a: &str, b: &str) -> bool {
    a == b || (!a.starts_with("--") && a.eq_ignore_ascii_case(b))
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

impl AddAssign for Style {
    fn add_assign(&mut self, later: Self) {
        self.declarations.extend(later.declarations);
    }
}

impl Add for Style {
    type Output = Self;

    fn add(mut self, later: Self) -> Self {
        self += later;
        self
    }
}
