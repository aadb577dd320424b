//! What a start tag's attributes say of its element.

use fusion_rules::tokens::Tokens;

/// The value of the attribute `name` in the start tag that `element` begins with, as it is written.
pub(in crate::page) fn attribute<'s>(element: &'s str, name: &str) -> Option<&'s str> {
    let mut found = None;
    Tokens::new(element).tag_with(|other| {
        if element.as_bytes()[other.name].eq_ignore_ascii_case(name.as_bytes()) {
            found.get_or_insert(&element[other.value]);
        }
    });
    found
}

/// Whether the `rel` of the `link` has `word`.
pub(super) fn has_relation(link: &str, word: &str) -> bool {
    let mut words = attribute(link, "rel")
        .unwrap_or_default()
        .split_ascii_whitespace();
    words.any(|other| other.eq_ignore_ascii_case(word))
}

/// When a browser's parser runs a `script`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::page) enum Timing {
    /// Once it is loaded, and before anything after it is parsed.
    Blocking,
    /// In order, once the document is parsed.
    Deferred,
    /// At once, whenever it is loaded, or never.
    Other,
}

fn has_type(script: &str, name: &str) -> bool {
    attribute(script, "type").is_some_and(|kind| kind.trim_ascii().eq_ignore_ascii_case(name))
}

/// A type that browsers do not know does no harm here, since they ignore each copy of the script.
pub(in crate::page) fn timing_of(script: &str) -> Timing {
    let has = |name| attribute(script, name).is_some();
    match () {
        () if has("async") => Timing::Other,
        () if has_type(script, "module") || (has("src") && has("defer")) => Timing::Deferred,
        () if has("src") => Timing::Blocking,
        () => Timing::Other,
    }
}
