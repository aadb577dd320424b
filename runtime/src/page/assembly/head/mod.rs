//! The tags that components have sent to the head.

pub(super) mod kinds;
mod late;
mod resources;
mod tags;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use self::kinds::{Identity, Name, TITLE, Traits, Unit, Zone, for_each_unit, read_units};
pub(super) use self::resources::Resource;
use self::tags::{Key, TagId, Tags};
use super::block::Position;
use super::script::{Mark, Marks, Script};
use crate::buffer::{PooledString, push};
use crate::page::error::PageError;
use crate::page::markup::{HeadSpot, head_spot_with};

/// The position of a `Head`, and which of its tags this is.
type Rank = (Position, usize);

#[derive(Default)]
pub(super) struct Head {
    tags: Tags,
    /// The tags that are new, replaced or moved up since the client was last told.
    changed: Vec<TagId>,
    sent: Option<Sent>,
    /// The page's nonce as an attribute, if its resources are to get keys that a later answer knows.
    pub keys_without: Option<String>,
    /// The last title that stands in a fragment of the answer.
    answer_title: Option<(Rank, String)>,
    pub mistakes: Vec<PageError>,
}

struct Tag {
    identity: Identity,
    text: PooledString,
    /// Its text as it was written, if that has got a key since.
    written: Option<Box<str>>,
    /// Its first place, or for a single tag its last.
    rank: Rank,
    traits: Traits,
    is_in_answer: bool,
    /// What the browser has of it.
    placed: Option<Box<Placed>>,
}

struct Placed {
    text: String,
    rank: Rank,
    /// `None` where no script can change the head.
    mark: Option<Mark>,
}

/// What the client has.
#[derive(Default)]
struct Sent {
    /// The tags that were written in the `head` element itself.
    own_tags: BTreeSet<String>,
    /// The single tags among them, which are replaced where they stand.
    slots: BTreeMap<Name, Slot>,
    /// The end of each zone that the head has, if a script can change the head.
    zones: [Option<Option<Mark>>; Zone::End as usize + 1],
    order: BTreeMap<(Zone, Rank), Mark>,
    has_module: bool,
}

struct Slot {
    own: String,
    shown: String,
    mark: Option<Mark>,
}

impl Sent {
    fn zone_of(&self, tag: &Tag) -> Zone {
        Some(tag.traits.zone)
            .filter(|zone| self.zones[*zone as usize].is_some())
            .unwrap_or_default()
    }
}

/// The head that the layout has written.
pub(super) struct OwnHead<'d> {
    document: &'d str,
    pub spot: HeadSpot,
    units: Vec<Unit>,
}

impl<'d> OwnHead<'d> {
    pub fn of(document: &'d str) -> Self {
        let mut units = Vec::with_capacity(16);
        let spot = head_spot_with(document, |items| {
            read_units(items, &mut |unit| units.push(unit.clone()));
        });
        if spot.content.is_empty() {
            units.clear();
        }
        Self {
            document,
            spot,
            units,
        }
    }
}

fn pooled(text: &str) -> PooledString {
    let mut copy = PooledString::with_capacity(text.len());
    push(&mut copy, text);
    copy
}

/// What takes the place of a stretch of the layout's own head.
enum Change {
    Slot(Name),
    Zone(Zone),
}

/// Of two single tags the later wins, and a fallback's shows only while there is no other.
fn beats(rank: &Rank, other: &Rank) -> bool {
    (!rank.0.is_in_fallback, rank) > (!other.0.is_in_fallback, other)
}

impl Head {
    pub fn is_sent(&self) -> bool {
        self.sent.is_some()
    }

    pub fn add(&mut self, markup: &str, position: &Position, is_in_answer: bool) {
        let mut index = 0;
        for_each_unit(markup, |unit| {
            self.add_unit(
                pooled(&markup[unit.range.clone()]),
                unit,
                (position.clone(), index),
                is_in_answer,
            );
            index += 1;
        });
    }

    /// The same for one `style` element, which need not be read.
    pub fn add_sheet(&mut self, sheet: PooledString, position: &Position, is_in_answer: bool) {
        let unit = Unit::sheet(sheet.len());
        self.add_unit(sheet, &unit, (position.clone(), 0), is_in_answer);
    }

    #[inline(always)]
    fn add_unit(&mut self, text: PooledString, unit: &Unit, rank: Rank, is_in_answer: bool) {
        let known = match &unit.identity {
            Identity::Single(name) => self.tags.find(Key::Single(name)),
            Identity::Markup
                if (self.sent.as_ref()).is_some_and(|sent| sent.own_tags.contains(&*text)) =>
            {
                return;
            }
            Identity::Markup => self.tags.find(Key::Markup(&text)),
            Identity::InsertionPoint => None,
        };
        if is_in_answer
            && matches!(&unit.identity, Identity::Single(name) if name == TITLE)
            && (self.answer_title.as_ref()).is_none_or(|(last, _)| beats(&rank, last))
        {
            self.answer_title = Some((rank.clone(), text.to_string()));
        }
        if let Some(id) = known {
            let tag = &mut self.tags[id];
            tag.is_in_answer |= is_in_answer;
            match tag.identity {
                Identity::Single(_) if beats(&rank, &tag.rank) => tag.text = text,
                Identity::Markup if rank < tag.rank => {}
                _ => return,
            }
            tag.rank = rank;
            return self.changed.push(id);
        }
        if !unit.traits.is_fit {
            self.mistake(
                &text,
                "is in `<fusion::Head>`, but a browser ends the head at it",
            );
        }
        let (text, written) = match &self.keys_without {
            Some(nonce) if unit.traits.is_resource => (
                pooled(&resources::with_key(&text, nonce)),
                Some(text.as_str().into()),
            ),
            _ => (text, None),
        };
        self.changed.reserve(8);
        self.changed.push(self.tags.push(Tag {
            identity: unit.identity.clone(),
            text,
            written,
            rank,
            traits: unit.traits,
            is_in_answer,
            placed: None,
        }));
    }

    /// Quotes no more than the tag's start, where there is no nonce.
    fn mistake(&mut self, tag: &str, what: &str) {
        let start = tag.split(" nonce=").next().unwrap_or_default();
        let start = &start[..fusion_rules::boundary_before(start, 60)];
        self.mistakes
            .push(PageError::misplaced(format!("`{start}` {what}")));
    }

    /// The tags that have changed, in the order of the page.
    fn take_changed(&mut self) -> Vec<TagId> {
        let mut changed = std::mem::take(&mut self.changed);
        changed.retain(|&id| self.tags.has(id));
        changed.sort_by_key(|&id| &self.tags[id].rank);
        changed.dedup();
        changed
    }

    /// Notes the layout's `own` tags in `sent`, and gives the places where they change, in order.
    fn read_own(
        &mut self,
        own: &OwnHead<'_>,
        sent: &mut Sent,
        is_last: bool,
    ) -> Vec<(Range<usize>, Change)> {
        let mut changes = Vec::with_capacity(8);
        let mut open_zone = |zone, at: usize, changes: &mut Vec<_>| {
            if sent.zones[zone as usize].replace(None).is_none() {
                changes.push((at..at, Change::Zone(zone)));
            }
        };
        for unit in &own.units {
            sent.has_module |= unit.traits.is_module;
            if unit.traits.is_module {
                open_zone(Zone::ImportMaps, unit.range.start, &mut changes);
            } else if unit.traits.zone == Zone::Pictures {
                open_zone(Zone::Pictures, unit.range.start, &mut changes);
            }
            match &unit.identity {
                Identity::Single(name) if !has_slot(&changes, name) => {
                    changes.push((unit.range.clone(), Change::Slot(name.clone())));
                }
                _ => {
                    let text = &own.document[unit.range.clone()];
                    self.tags.remove(Key::Markup(text));
                    if !is_last {
                        sent.own_tags.insert(text.to_owned());
                    }
                }
            }
        }
        let end = own.spot.content.end;
        if !has_slot(&changes, TITLE) {
            changes.push((end..end, Change::Slot(TITLE.into())));
        }
        open_zone(Zone::ImportMaps, end, &mut changes);
        open_zone(Zone::End, end, &mut changes);
        changes
    }

    /// The `own` head with the tags in it. With a `script`, they are marked so that it can change them.
    pub fn write(
        &mut self,
        own: &OwnHead<'_>,
        script: Option<(&mut Script, &mut Marks)>,
    ) -> PooledString {
        self.write_with(own, script, false)
    }

    /// The same, where no tag can follow, so that nothing need be remembered.
    pub fn write_last(&mut self, own: &OwnHead<'_>) -> PooledString {
        self.write_with(own, None, true)
    }

    /// Ends a whole page that has no tag for the head, and says whether it is such a page.
    pub fn finish_if_empty(&mut self) -> bool {
        self.sent = self.changed.is_empty().then(Sent::default);
        self.is_sent()
    }

    fn write_with(
        &mut self,
        own: &OwnHead<'_>,
        mut script: Option<(&mut Script, &mut Marks)>,
        is_last: bool,
    ) -> PooledString {
        let (OwnHead { document, spot, .. }, mut sent) = (own, Sent::default());
        let changes = self.read_own(own, &mut sent, is_last);
        let added: usize = self.tags.iter().map(|tag| tag.text.len()).sum();
        let mut head = PooledString::with_capacity(spot.content.len() + added);
        if script.is_some() && !spot.has_tag {
            head.push_str("<head>");
        }
        let mut write = |text: &str, head: &mut String| {
            let mark = script
                .as_mut()
                .map(|(script, marks)| script.new_mark(marks));
            match mark {
                Some(mark) => mark.in_head(text, head),
                None => push(head, text),
            }
            mark
        };
        let mut waiting = self.take_changed();
        waiting.retain(|&id| !matches!(&self.tags[id].identity, Identity::Single(name) if has_slot(&changes, name)));
        let mut at = spot.content.start;
        for (range, change) in changes {
            push(&mut head, &document[at..range.start]);
            at = range.end;
            match change {
                Change::Slot(name) => {
                    let (own, tag) = (&document[range], self.tags.get(Key::Single(&name)));
                    let shown = tag.map_or(own, |tag| &tag.text);
                    let mark = write(shown, &mut head);
                    if !is_last {
                        let (own, shown) = (own.to_owned(), shown.to_owned());
                        sent.slots.insert(name, Slot { own, shown, mark });
                    }
                }
                Change::Zone(zone) => {
                    for &id in &waiting {
                        let tag = &mut self.tags[id];
                        if sent.zone_of(tag) != zone {
                            continue;
                        }
                        let mark = write(&tag.text, &mut head);
                        if !is_last {
                            let (text, rank) = (tag.text.to_string(), tag.rank.clone());
                            sent.has_module |= tag.traits.is_module;
                            (sent.order).extend(mark.map(|mark| ((zone, rank.clone()), mark)));
                            tag.placed = Some(Box::new(Placed { text, rank, mark }));
                        }
                    }
                    sent.zones[zone as usize] = Some(write("", &mut head));
                }
            }
        }
        self.sent = Some(sent);
        head
    }
}

fn has_slot(changes: &[(Range<usize>, Change)], name: &str) -> bool {
    (changes.iter()).any(|(_, change)| matches!(change, Change::Slot(slot) if slot == name))
}
