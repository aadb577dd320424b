//! The gap that a deferred part leaves, and its fallback.

use super::{Open, Reader};
use crate::page::assembly::block::{Delivery, Gap, Segment};
use crate::page::marker::Flaw;
use crate::page::markup::{Item, Parent, Reach, items};

impl Reader<'_> {
    pub(super) fn part(&mut self, part: u64, index: usize, fallback: &str) -> Option<Open> {
        let mut place = self.place(index);
        if place.reach == Reach::Never {
            self.stray_part(part, Flaw::Damaged);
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
            is_under_rows: self.gap.is_under_rows,
            mark,
            ..Gap::default()
        };
        self.findings.gaps.push((id, gap, part));
        let Some(mark) = mark else {
            self.push(Segment::Gap(id));
            return None;
        };
        self.late_gaps.push(id);
        // A browser would move it out from between the marks, and it would stay for good.
        let is_for_head = |item: &Item| item.is_any_of(&["link", "meta", "title"]);
        if let Some(item) =
            items(fallback).find(|item| !place.parent.keeps(item.name) && !is_for_head(item))
        {
            let what = match item.name {
                "#text" => "text".to_owned(),
                name => format!("`<{name}>`"),
            };
            let parent = place.parent.wrappers().last().unwrap_or(&"");
            let message =
                format!("{what} cannot stand in `<{parent}>`, so this fallback is left out");
            self.mistake(&message, Some(part));
            self.push_text(|out| mark.close(out));
            return None;
        }
        self.fallbacks_of.push(id);
        Some(Open::Fallback(mark))
    }

    pub(super) fn stray_part(&mut self, part: u64, flaw: Flaw) {
        match flaw {
            Flaw::OfAnotherPage => self.mistake(
                "an `Html` holds a deferred part of another page, so only the fallback shows: \
                 render it anew for each page, or keep what `page.await` gives",
                None,
            ),
            Flaw::Damaged => self.mistake(
                "a deferred part cannot stand in an attribute, a script, a style sheet or escaped \
                 text, so only the fallback shows: await it instead",
                Some(part),
            ),
        }
    }
}
