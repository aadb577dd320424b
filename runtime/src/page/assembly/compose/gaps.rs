//! The gap that a deferred part leaves, and its fallback.

use std::sync::Arc;

use super::{Open, Reader};
use crate::page::assembly::block::{Delivery, Gap, Segment};
use crate::page::error::PageError;
use crate::page::markup::{Misnested, Parent, Reach, items};
use crate::page::notes::Part;

impl Reader<'_> {
    pub(super) fn part(&mut self, part: &Arc<Part>, index: usize, fallback: &str) -> Option<Open> {
        let mut place = self.place(index);
        if place.reach == Reach::Never || Some(part.page) != self.composer.marks.page {
            self.stray_part(part);
            return Some(Open::Nothing);
        }
        self.composer.gap_count += 1;
        let id = self.composer.gap_count;
        let mark = self.can_mark(index).then(|| self.open_mark(index));
        if mark.is_some() && place.parent == Parent::Document {
            place.parent = Parent::Html;
        }
        if mark.is_none() && self.composer.delivery == Delivery::AsReady {
            place.reach = place.reach.max(Reach::Held);
        }
        let gap = Gap {
            place,
            position: self.position(index),
            stands_in_for: [&self.gap.stands_in_for[..], &self.fallbacks_of].concat(),
            pieces: self.pieces.clone(),
            mark,
            ..Gap::default()
        };
        self.findings.gaps.push((id, gap, Arc::clone(part)));
        let fault = self.misnesting(Some(index), fallback, place.parent);
        if let Some(fault) = &fault {
            self.mistake(
                &format!("{fault}, so this fallback is left out"),
                Some(part),
            );
        }
        let Some(mark) = mark else {
            self.push(Segment::Gap(id));
            return None;
        };
        self.late_gaps.push(id);
        // A browser would move it out from between the marks, and it would stay for good.
        if fault.is_some() {
            self.push_text(|out| mark.close(out));
            return None;
        }
        self.fallbacks_of.push(id);
        Some(Open::Fallback(mark))
    }

    /// Why a browser would move `markup`: the fallback at this marker, or else the whole block.
    pub(super) fn misnesting(
        &self,
        fallback: Option<usize>,
        markup: &str,
        parent: Parent,
    ) -> Option<String> {
        let misnested = &self.survey?.misnested;
        if let Some(Misnested {
            child, ancestor, ..
        }) = misnested.iter().find(|found| found.fallback == fallback)
        {
            return Some(format!("`<{child}>` cannot stand in `<{ancestor}>`"));
        }
        let wrapper = parent.wrappers().last()?;
        let item = items(markup)
            .find(|item| !parent.keeps(item.name) && !item.is_any_of(&["link", "meta", "title"]))?;
        Some(match item.name {
            "#text" => format!("text cannot stand in `<{wrapper}>`"),
            name => format!("`<{name}>` cannot stand in `<{wrapper}>`"),
        })
    }

    pub(super) fn stray_part(&mut self, part: &Part) {
        self.findings
            .mistakes
            .push(match Some(part.page) == self.composer.marks.page {
                true => PageError::in_text(part),
                false => PageError::of_another_page().at(Some(part.location)),
            });
    }
}
