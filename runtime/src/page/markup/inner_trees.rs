//! Finds the elements whose content is outside the document's own tree, without reading all of a page.

use std::sync::LazyLock;

use memchr::arch::all::packedpair::HeuristicFrequencyRank;
use memchr::memmem::{Finder, FinderBuilder};

use super::outline::first_whole_element;
use crate::Html;
use crate::buffer::EitherOf;

const TAGS: [&str; 2] = ["<template", "<noscript"];
/// Each is read on its own, so for more it is quicker to read the page once.
const MOST_READ: usize = 32;

/// Whether a region or a sheet of `html` may be in a `template` or a `noscript`.
pub(in crate::page) fn may_note_inner_tree(html: &Html) -> bool {
    let mut count = 0;
    any_start(html.before_last_region(), |start| {
        let (Some(next), true) = (html.1.next_landmark(start), count < MOST_READ) else {
            return true;
        };
        count += 1;
        // SVG and MathML have comments and CDATA where HTML has none, so an end tag could be in one.
        first_whole_element(&html.0[start..next]).is_none_or(|it| it.contains("<!"))
    })
}

/// Whether `test` holds for a place where such a tag seems to start. It may get a place twice.
fn any_start(markup: &str, mut test: impl FnMut(usize) -> bool) -> bool {
    /// Has the search look for the `<` and for a letter that few other tags have at its place.
    struct Ranks;

    impl HeuristicFrequencyRank for Ranks {
        fn rank(&self, byte: u8) -> u8 {
            match byte {
                b'<' => 0,
                b'm' | b'c' => 1,
                _ => 2,
            }
        }
    }

    static BOTH: EitherOf = EitherOf::new(TAGS, 185);
    static EACH: LazyLock<[Finder<'_>; 2]> = LazyLock::new(|| {
        TAGS.map(|tag| FinderBuilder::new().build_forward_with_ranker(Ranks, tag))
    });
    (BOTH.any(markup, &mut test))
        .unwrap_or_else(|| (EACH.iter()).any(|tag| tag.find_iter(markup.as_bytes()).any(&mut test)))
}
