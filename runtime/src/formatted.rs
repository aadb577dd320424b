//! A hole with a specifier of `format!`, as in `{price:.2}`.

use std::fmt::{self, Display, Formatter};

/// A value, and how to show it. Unlike `format_args!`, it may be held across an `.await`.
pub struct Formatted<'a, T: ?Sized, F> {
    value: &'a T,
    write: F,
}

impl<'a, T: ?Sized, F: Fn(&T, &mut Formatter<'_>) -> fmt::Result> Formatted<'a, T, F> {
    /// `value`, as `write` shows it.
    #[inline]
    pub fn new(value: &'a T, write: F) -> Self {
        Self { value, write }
    }
}

impl<T: ?Sized, F: Fn(&T, &mut Formatter<'_>) -> fmt::Result> Display for Formatted<'_, T, F> {
    #[inline]
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        (self.write)(self.value, out)
    }
}
