//! Selectors, and what their literals expand to.

use std::fmt;
use std::sync::{Arc, OnceLock};

/// A CSS selector: the value of `selector!(…)`. It is cheap to clone.
#[derive(Clone)]
pub struct Selector(pub(crate) Arc<Parsed>);

#[cfg(feature = "dom")]
type Parsed = fusion_dom::Selector;
/// A browser does its own parsing.
#[cfg(not(feature = "dom"))]
type Parsed = String;

impl Selector {
    /// Its text.
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Selector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Selector").field(&self.as_str()).finish()
    }
}

/// A constant selector, which is parsed when first used.
#[derive(Debug)]
pub struct LazySelector {
    text: &'static str,
    parsed: OnceLock<Selector>,
}

impl LazySelector {
    /// Does not parse `text` yet.
    #[must_use]
    pub const fn new(text: &'static str) -> Self {
        Self {
            text,
            parsed: OnceLock::new(),
        }
    }

    /// The selector.
    pub fn get(&self) -> Selector {
        self.parsed.get_or_init(|| selector(self.text)).clone()
    }
}

/// A selector whose holes are filled. If one of them spoils it, it matches nothing.
pub fn selector(text: impl AsRef<str>) -> Selector {
    #[cfg(feature = "dom")]
    let parsed = Parsed::parse_or_nothing(text.as_ref());
    #[cfg(not(feature = "dom"))]
    let parsed = text.as_ref().to_owned();
    Selector(Arc::new(parsed))
}
