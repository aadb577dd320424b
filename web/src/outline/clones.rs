//! A new keyed part that follows one of its shape. The browser parses that model, and edits a clone of it.

use std::ops::Range;

use super::{Part, Reader};
use crate::arena::Id;

/// The last part that may be cloned.
#[derive(Default)]
pub(super) struct Model {
    serial: Id,
    /// Where it is in the patch.
    span: Range<usize>,
}

impl Reader<'_> {
    /// Takes the new part `index`, which ends at `end`, out of the patch if it can be a clone.
    pub(super) fn try_as_clone(&mut self, index: usize, end: usize) {
        let part: &Part = self.outline.part(index);
        if !(self.page.takes_clones && part.is_keyed && part.after == index + 1) {
            return;
        }
        let (serial, start, finished) = (part.serial, self.part_start, self.clones.records.len());
        self.copy_to(end);
        let (
            Model {
                serial: model,
                span,
            },
            out,
        ) = (&self.model, &self.out);
        if span.end == start
            && start > 0
            && self.clones.add(*model, out, span, out, start).is_some()
        {
            self.out.truncate(start);
            self.shape.truncate(self.shape_start);
        } else {
            self.clones.records.truncate(finished);
            self.model = Model {
                serial,
                span: start..out.len(),
            };
        }
    }
}
