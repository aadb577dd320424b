//! The value of a template.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::buffer::PooledString;
use crate::page_hooks::Notes;
use crate::places::Places;

/// Rendered markup.
///
/// A hole writes it as it is, so a plain string does not convert into it: put the string in a
/// template to escape it, or wrap it in [`raw`](crate::raw) to vouch for it.
///
/// ```
/// use fusion::Html;
///
/// let rule = Html::from(fusion::raw("<hr>"));
/// let page: Html = [&rule, &rule].into_iter().collect();
/// assert_eq!(page, "<hr><hr>");
/// ```
#[derive(Clone, Default)]
#[must_use = "a template only builds markup: return it, or put it in another template"]
#[doc(alias("Markup", "ssr"))]
pub struct Html(pub(crate) PooledString, pub(crate) Notes, pub(crate) Places);

impl Html {
    /// No markup. Does not allocate.
    #[inline]
    pub const fn new() -> Self {
        Self(PooledString::new(), Notes::new(), Places::new())
    }

    #[cfg(any(feature = "page", feature = "web"))]
    pub(crate) fn unnoted(markup: &str) -> Self {
        let mut html = Self::new();
        html.0.push_str(markup);
        html
    }

    /// The markup.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        if !self.1.is_empty()
            && let Some(exported) = self.exported()
        {
            return exported;
        }
        &self.0
    }

    /// The markup, without a copy.
    #[inline]
    #[must_use]
    pub fn into_string(self) -> String {
        if !self.1.is_empty()
            && let Some(exported) = self.exported_once()
        {
            return exported;
        }
        self.0.into_string()
    }

    /// The length of the markup in bytes.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.as_str().len()
    }

    /// Whether there is no markup, as in the `children` of `<Card/>`.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether there is nothing but white space, as in content whose every `@if` is false.
    ///
    /// ```
    /// let content = fusion::html! { @if false { Sale } @if false { New } };
    /// assert!(content.is_blank() && !content.is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_blank(&self) -> bool {
        self.1.is_empty() && self.0.trim_ascii().is_empty()
    }
}

/// Two `Html`s compare as their strings do, whatever lies beside those, and wherever they were made.
impl PartialEq for Html {
    fn eq(&self, other: &Self) -> bool {
        self.with_sheets().0 == other.with_sheets().0
    }
}

impl Eq for Html {}

impl PartialOrd for Html {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Html {
    fn cmp(&self, other: &Self) -> Ordering {
        self.with_sheets().0.cmp(&other.with_sheets().0)
    }
}

impl Hash for Html {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.with_sheets().0.hash(state);
    }
}

impl fmt::Display for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Html").field(&self.plain()).finish()
    }
}

impl AsRef<str> for Html {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl From<Html> for String {
    fn from(html: Html) -> Self {
        html.into_string()
    }
}

macro_rules! compare_with_strings {
    ($($string:ty),*) => {$(
        impl PartialEq<$string> for Html {
            fn eq(&self, other: &$string) -> bool {
                *self.plain() == other[..]
            }
        }

        impl PartialEq<Html> for $string {
            fn eq(&self, other: &Html) -> bool {
                other == self
            }
        }
    )*};
}
compare_with_strings!(str, &str, String);

#[cfg(feature = "serde")]
impl serde_core::Serialize for Html {
    fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.flattened())
    }
}
