//! The tags that come after the head was sent.

use std::ops::Bound::{Excluded, Unbounded};

use super::kinds::{Identity, TITLE, Zone};
use super::tags::{Key, TagId};
use super::{Head, Placed, Rank, Sent};
use crate::page::assembly::reruns::Reruns;
use crate::page::assembly::script::{Mark, Marks, Script, Step};
use crate::page::markup::Parent;

const TOO_LATE_IN_ORDER: &str = "comes from a deferred part after the head was sent in order, so \
                                 it has no effect: write it outside the part";
const MAP_TOO_LATE: &str = "comes from a deferred part after a module was sent, too late for that \
                            module: write it outside the part";

impl Sent {
    /// The mark that a tag of this zone and rank goes before.
    fn next_mark(&self, place: &(Zone, Rank)) -> Option<Mark> {
        let next = self.order.range((Excluded(place), Unbounded)).next();
        let next = next
            .filter(|((zone, _), _)| *zone == place.0)
            .map(|(_, &mark)| mark);
        next.or(self.zones[place.0 as usize]?)
    }
}

impl Head {
    /// The tags that have changed, with import maps before the modules that came with them.
    fn take_late(&mut self) -> Vec<TagId> {
        let mut changed = self.take_changed();
        changed.sort_by_key(|&id| self.tags[id].traits.zone != Zone::ImportMaps);
        changed
    }

    /// Reports an import map that comes after a module.
    fn check_order(&mut self, id: TagId) {
        let (Some(sent), tag) = (&mut self.sent, &self.tags[id]) else {
            return;
        };
        sent.has_module |= tag.traits.is_module;
        if tag.traits.zone == Zone::ImportMaps && tag.placed.is_none() && sent.has_module {
            self.mistake(&tag.text.clone(), MAP_TOO_LATE);
        }
    }

    /// With no script to move them, tags are written where they stand.
    pub fn write_in_place(&mut self, out: &mut String) {
        for id in self.take_late() {
            self.check_order(id);
            let (Some(sent), tag) = (&mut self.sent, &mut self.tags[id]) else {
                continue;
            };
            let text = tag.text.to_string();
            let placed = Placed {
                text: text.clone(),
                rank: tag.rank.clone(),
                mark: None,
            };
            let earlier = tag
                .placed
                .replace(Box::new(placed))
                .map(|placed| placed.text);
            let (shown, is_title) = match &tag.identity {
                Identity::Single(key) => {
                    (sent.slots.get(key).map(|slot| &slot.shown), key == TITLE)
                }
                _ => (None, false),
            };
            let shown = earlier.as_ref().or(shown).filter(|shown| !shown.is_empty());
            if shown == Some(&text) {
                continue;
            }
            // A browser takes the first title, wherever that is.
            let is_hidden = is_title && shown.is_some();
            out.push_str(if is_hidden { "" } else { &text });
            if is_hidden || !tag.traits.works_in_body {
                self.mistake(&text, TOO_LATE_IN_ORDER);
            }
        }
    }

    /// Adds the steps that bring the browser's head up to date.
    pub fn update(&mut self, script: &mut Script, marks: &mut Marks) {
        for id in self.take_late() {
            self.check_order(id);
            let (Some(sent), tag) = (&mut self.sent, &mut self.tags[id]) else {
                continue;
            };
            if let Identity::Single(key) = &tag.identity
                && let Some(slot) = sent.slots.get_mut(key)
            {
                slot.show(&tag.text, script);
                continue;
            }
            let place = (sent.zone_of(tag), tag.rank.clone());
            let mut kept = None;
            if let Some(Placed {
                text,
                rank,
                mark: Some(mark),
            }) = tag.placed.take().map(|placed| *placed)
            {
                let old_place = (place.0, rank);
                sent.order.remove(&old_place);
                let next = sent.next_mark(&place);
                kept = (text == *tag.text).then_some(mark);
                match next.filter(|&next| Some(next) != sent.next_mark(&old_place)) {
                    _ if kept.is_none() => script.step(Step::Remove(mark)),
                    // Only if it must, since to move a `link` loads it again.
                    Some(next) => script.step(Step::Move(mark, next)),
                    None => {}
                }
            }
            let mark = kept.or_else(|| {
                let (next, mark, mut content) = (
                    sent.next_mark(&place)?,
                    script.new_mark(marks),
                    String::new(),
                );
                mark.in_head(&tag.text, &mut content);
                script.step_with(Step::Insert(next), &content);
                if tag.traits.is_sheet_link {
                    script.wait_for(&tag.text);
                }
                if tag.traits.is_script {
                    script.late_head_scripts.push(mark);
                }
                Some(mark)
            });
            sent.order.extend(mark.map(|mark| (place, mark)));
            tag.placed = Some(Box::new(Placed {
                text: tag.text.to_string(),
                rank: tag.rank.clone(),
                mark,
            }));
        }
    }

    /// Adds the steps that remove what only fallbacks wanted, and tells `reruns` of the head's scripts.
    pub fn finish(&mut self, script: &mut Script, marks: &mut Marks, reruns: &mut Reruns) {
        self.update(script, marks);
        let Some(sent) = &mut self.sent else {
            return;
        };
        for (key, slot) in &mut sent.slots {
            if (self.tags.get(Key::Single(key))).is_some_and(|tag| tag.rank.0.is_in_fallback) {
                slot.show(&slot.own.clone(), script);
            }
        }
        for ((_, rank), &mark) in &sent.order {
            if rank.0.is_in_fallback {
                script.step(Step::Remove(mark));
            }
        }
        for tag in self
            .tags
            .iter()
            .filter(|tag| tag.traits.is_script && !tag.rank.0.is_in_fallback)
        {
            if let Some(mark) = tag.placed.as_ref().and_then(|placed| placed.mark) {
                reruns.add_from_head(mark, tag.rank.clone(), &tag.text);
            }
        }
    }
}

impl super::Slot {
    fn show(&mut self, text: &str, script: &mut Script) {
        if let Some(mark) = self.mark.filter(|_| self.shown != text) {
            script.step_with(Step::Replace(mark, Parent::Html), text);
            text.clone_into(&mut self.shown);
        }
    }
}
