//! The transpiler's output, in this crate's terms.

use fusion_codegen::Draft;

use crate::map::{Map, Run};

/// A draft's code, and the map to it.
pub(crate) fn drafted(draft: Draft) -> (String, Map) {
    let runs = draft.copies.iter().map(|&(new, span)| Run {
        old: span.start(),
        new,
        len: span.range().len(),
    });
    // What is inserted at the top of a file that is empty, or starts with markup, has a place too.
    let top = Run {
        old: 0,
        new: 0,
        len: 0,
    };
    let map = std::iter::once(top).chain(runs).collect();
    (draft.code, map)
}
