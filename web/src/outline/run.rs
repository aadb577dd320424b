//! The stub that stands for unchanged parts that follow one another, now and before.
//!
//! Its attribute has these words: the first part's serial, `=`, the last part's serial, and a checksum of all the serials in order.

use super::tags::{Attribute, Tag, is_blank};
use super::{Reader, cut, is_equal, put, put_number, shape};

pub(super) struct Run<'a> {
    /// The index of the last part in the earlier outline.
    last: usize,
    checksum: u32,
    /// For the stub's end tag, if it needs one.
    name: Option<&'a [u8]>,
}

impl<'a> Reader<'a> {
    /// Adds the earlier part `index`, which `tag` starts again, to the run or to a new one.
    pub(super) fn add_to_run(
        &mut self,
        index: usize,
        tag: &Tag<'a>,
        key: Option<&Attribute>,
        sign: u8,
        is_closed_by_itself: bool,
    ) {
        let (text, part) = (self.text, self.earlier.part(index));
        let (serial, start) = (part.serial, part.span.start);
        let continues = self.run.as_ref().is_some_and(|run| {
            let gap = cut(text, self.copied..tag.span.start);
            let end = self.earlier.part(run.last).span.end;
            end + gap.len() == start
                && is_blank(gap)
                && is_equal(cut(&self.earlier.text, end..start), gap)
        });
        if !continues {
            self.copy_to(tag.name_end());
            // The key helps to match the elements around the run.
            if let Some(key) = key {
                put(&mut self.out, cut(text, key.span.clone()));
            }
            self.start_attribute(serial);
            put(&mut self.out, b"\t=");
            self.shape.push(sign);
            self.shape.push(shape::END);
        }
        let run = self.run.get_or_insert(Run {
            last: index,
            checksum: 0,
            name: (!is_closed_by_itself).then_some(tag.name),
        });
        run.last = index;
        run.checksum = run.checksum.wrapping_mul(31).wrapping_add(serial.0 as u32);
    }

    pub(super) fn end_run(&mut self) {
        let Some(run) = self.run.take() else { return };
        put_number(&mut self.out, self.earlier.part(run.last).serial.0);
        put_number(&mut self.out, run.checksum.into());
        if let Some(name) = run.name {
            put(&mut self.out, b"\"></");
            put(&mut self.out, name);
        } else {
            put(&mut self.out, b"\"/");
        }
        put(&mut self.out, b">");
        self.stubs += 1;
    }
}
