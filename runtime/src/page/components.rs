//! The components that speak to the page. Outside one, each is just its content.

use super::notes::{Region, secret_hash};
use crate::{Html, component};

/// Moves its content into the `head` of the [`Page`](crate::Page).
///
/// The last `title` in the page wins, and a tag that is repeated appears once.
#[component]
pub fn Head(children: Html) -> Html {
    children.into_region(Region::Head)
}

/// Writes its content only where `key` first stands in the [`Page`](crate::Page).
#[component]
pub fn Once(key: &str, children: Html) -> Html {
    children.into_region(Region::Once(secret_hash(("key", key))))
}

/// Names its content, so that [`Page::fragment`](crate::Page::fragment) can answer with that alone.
#[component]
pub fn Fragment(name: &str, children: Html) -> Html {
    children.into_region(Region::Fragment(name.into()))
}
