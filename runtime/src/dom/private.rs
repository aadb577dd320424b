//! What selector literals expand to.

use std::sync::{Arc, OnceLock};

use super::Selector;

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
    Selector(Arc::new(fusion_dom::Selector::parse_or_nothing(
        text.as_ref(),
    )))
}
