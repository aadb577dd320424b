//! The components that speak to the page. Outside one, each is just its content.

use super::marker::{Region, secret_hash};
use super::scope::with_page;
use crate::{Builder, Html, SizeHint, component};

/// Moves its content into the `head` of the [`Page`](crate::Page).
///
/// The last `title` in the page wins, and a tag that is repeated appears once.
#[component]
pub fn Head(children: Html) -> Html {
    marked(Region::Head, children)
}

/// Writes its content only where `key` first stands in the [`Page`](crate::Page).
#[component]
pub fn Once(key: &str, children: Html) -> Html {
    marked(Region::Once(secret_hash(("key", key))), children)
}

/// Names its content, so that [`Page::fragment`](crate::Page::fragment) can answer with that alone.
#[component]
pub fn Fragment(name: &str, children: Html) -> Html {
    let is_wanted = with_page(|page| match &page.fragment {
        Some(wanted) if wanted != name => {
            page.registry().other_fragments.insert(name.to_owned());
            false
        }
        wanted => wanted.is_some(),
    });
    match is_wanted {
        Some(true) => marked(Region::Fragment, children),
        _ => children,
    }
}

fn marked(region: Region, content: Html) -> Html {
    let marked = with_page(|page| {
        static SIZE: SizeHint = SizeHint::new(0);
        let mut out = Builder::with_hint(&SIZE);
        page.salt().open(&mut out.buffer, region);
        out.text(&content);
        page.salt().close(&mut out.buffer);
        out.finish()
    });
    marked.unwrap_or(content)
}
