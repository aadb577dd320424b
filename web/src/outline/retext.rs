//! A part in which only one element's text has changed. The browser need not parse it again.

use super::{Outline, cut, put, tags};
use crate::arena::Id;
use crate::marker::digits;

impl Outline {
    /// Rewrites the part `index` with the first element's text that differs in `text`, so that it
    /// repeats if nothing else does.
    ///
    /// Gives the rest of its stub's tag: `to="EEEEENNNNN<old<new`, for element E of the part's N. With N
    /// and the old text, the script can tell whether the page is as the markup was.
    pub(super) fn retext(&mut self, index: usize, text: &[u8]) -> Option<Vec<u8>> {
        let part =
            (self.parts.get_mut(index)).filter(|it| it.is_reusable && it.after == index + 1)?;
        let old = cut(&self.text, &part.span);
        let (mut at, mut elements, mut attributes) = (0, 0, Vec::new());
        let (mut opened, mut change) = (&[][..], None);
        while let Some(tag) = tags::next(old, at, &mut attributes) {
            let name = cut(old, &tag.name);
            if !tag.is_end {
                (opened, elements) = (name, elements + 1);
            } else if std::mem::take(&mut opened) == name && change.is_none() {
                let (from, to) = (at..tag.span.start, at..tags::skip(text, at, is_plain));
                let to = text.get(to)?;
                let is_changed = tags::skip(old, at, is_plain) == from.end && cut(old, &from) != to;
                change = is_changed.then_some((elements, from, to));
            }
            at = tag.span.end;
        }
        let (element, from, to) = change.filter(|it| !it.1.is_empty() && !it.2.is_empty())?;

        let (mut stub, mut new) = (Vec::new(), Vec::new());
        put(
            &mut stub,
            &[
                b"\" to=\"",
                &digits(Id(element << 25 | elements)),
                b"<",
                cut(old, &from),
                b"<",
                to,
            ],
        );
        put(
            &mut new,
            &[
                cut(old, &(0..from.start)),
                to,
                cut(old, &(from.end..old.len())),
            ],
        );
        let (start, end) = (self.text.len(), self.text.len() + new.len());
        for mark in self.marks.get_mut(part.marks.clone())? {
            mark.at = if mark.at - part.span.start < from.start {
                start + (mark.at - part.span.start)
            } else {
                end - (part.span.end - mark.at)
            };
        }
        part.span = start..end;
        put(&mut self.text, &[&new]);
        Some(stub)
    }
}

/// Whether `byte` reads the same in text and in an attribute.
fn is_plain(byte: u8) -> bool {
    !matches!(byte, ..b' ' | b'"' | b'&' | b'<')
}
