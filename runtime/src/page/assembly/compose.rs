//! Reads the markers of the shell or of a part, and makes a block of it.

use std::collections::HashMap;
use std::ops::Range;

use super::block::{Block, Delivery, Gap, GapId, Position, Segment};
use super::script::{Mark, Marks, Script, Step};
use crate::Html;
use crate::page::error::PageError;
use crate::page::marker::{self, Flaw, Marker, Region, Role, Salt, secret_hash};
use crate::page::markup::{Edit, Item, Parent, Place, Reach, Survey, items, starts_preformatted};

/// A block remembers this many sheets, to pass over their repeats. The head finds any others.
const REMEMBERED_SHEETS: usize = 64;

/// What the blocks of one page have in common.
pub(super) struct Composer {
    pub delivery: Delivery,
    pub marks: Marks,
    gap_count: GapId,
    /// For each key of a `Once`, its first place so far.
    claims: HashMap<u64, Claim>,
}

struct Claim {
    position: Position,
    /// Where the browser has the content, and the hash of that, if a script can still move it.
    sent: Option<(Mark, u64)>,
}

/// What composing found, besides the block.
#[derive(Default)]
pub(super) struct Findings {
    /// Each new gap, with the number of its part.
    pub gaps: Vec<(GapId, Gap, u64)>,
    /// Each mistake, with the number of the part that it is about.
    pub mistakes: Vec<(PageError, Option<u64>)>,
}

impl Composer {
    pub fn new(delivery: Delivery, salt: &Salt) -> Self {
        Self {
            delivery,
            marks: Marks {
                salt: salt.number,
                count: 0,
            },
            gap_count: 0,
            claims: HashMap::new(),
        }
    }

    /// Makes a block of `source`, which goes in `gap`. The shell has a default gap.
    pub fn compose(&mut self, mut source: Html, salt: &Salt, gap: &mut Gap) -> (Block, Findings) {
        if gap.place.reach == Reach::Text {
            source = crate::raw(source.as_str().replace("</", "&lt;/")).into();
        }
        let text = source.as_str();
        let markers = marker::find(text, Some(salt));
        let has_parts =
            (markers.iter()).any(|marker| matches!(marker.role, Role::Start(Region::Part(_), _)));
        let needs_survey = has_parts || gap.mark.is_some();
        let survey = needs_survey.then(|| Survey::of(text, &markers, gap.place));
        let mut reader = Reader {
            is_marking: needs_survey
                && self.delivery == Delivery::AsReady
                && gap.place.reach == Reach::Free,
            composer: self,
            text,
            markers: &markers,
            survey: survey.as_ref(),
            gap,
            at: 0,
            next_edit: 0,
            open: Vec::new(),
            fallbacks_of: Vec::new(),
            head_depth: 0,
            head: Vec::new(),
            body: Vec::new(),
            sheets: Vec::new(),
            has_body_tag: survey.as_ref().is_some_and(|survey| survey.has_body_tag),
            script: Script::default(),
            late_gaps: Vec::new(),
            findings: Findings::default(),
        };
        if reader.has_body_tag && reader.gap.mark.is_some() {
            reader.mistake(
                "a deferred part holds the page's `body`, which a script cannot put in place: \
                 defer what is inside the layout",
                None,
            );
        }
        reader.read();
        // What goes to the head comes first, so that no gap holds it back.
        let Reader {
            head: mut segments,
            body,
            script,
            late_gaps,
            findings,
            ..
        } = reader;
        segments.extend(body);
        gap.marker_count += markers.len() as u64;
        let block = Block {
            source,
            segments,
            script,
            late_gaps,
            is_last: true,
        };
        (block, findings)
    }
}

/// What to do at the end of a region.
enum Open {
    Nothing,
    Head,
    Fallback(Mark),
    /// With the index of its segment.
    Once(usize),
    MarkedOnce(Mark),
}

struct Reader<'a> {
    composer: &'a mut Composer,
    text: &'a str,
    markers: &'a [Marker],
    survey: Option<&'a Survey>,
    gap: &'a Gap,
    /// Whether a script will move this block, or move things into it.
    is_marking: bool,
    /// How much of the text is dealt with.
    at: usize,
    next_edit: usize,
    open: Vec<Open>,
    fallbacks_of: Vec<GapId>,
    head_depth: usize,
    head: Vec<Segment>,
    body: Vec<Segment>,
    sheets: Vec<(&'a str, bool)>,
    has_body_tag: bool,
    script: Script,
    late_gaps: Vec<GapId>,
    findings: Findings,
}

impl<'a> Reader<'a> {
    fn read(&mut self) {
        let mut index = 0;
        while let Some(marker) = self.markers.get(index) {
            let before = &self.text[self.at..marker.range.start];
            self.copy_up_to(marker.range.start);
            self.at = marker.range.end;
            // A template doubles a first line break, but it saw this marker there.
            if marker.role != Role::End && starts_preformatted(before) {
                self.push(Segment::FirstLine);
            }
            match marker.role {
                Role::Start(region, end) => match self.start(region, index, end) {
                    Some(open) => self.open.push(open),
                    None => (index, self.at) = (end, self.markers[end].range.end),
                },
                Role::End => self.end(),
                Role::Void(Some(Region::Part(part)), flaw) => self.stray_part(part, flaw),
                Role::Void(..) => {}
            }
            index += 1;
        }
        self.copy_up_to(self.text.len());
        if let Some(survey) = self
            .survey
            .filter(|survey| self.is_marking && !survey.closers.is_empty())
        {
            self.push(Segment::Text(survey.closers.clone()));
        }
    }

    fn segments(&mut self) -> &mut Vec<Segment> {
        if self.head_depth > 0 {
            &mut self.head
        } else {
            &mut self.body
        }
    }

    fn push(&mut self, segment: Segment) {
        self.segments().push(segment);
    }

    fn push_text(&mut self, write: impl FnOnce(&mut String)) {
        let mut text = String::new();
        write(&mut text);
        self.push(Segment::Text(text));
    }

    fn push_source(&mut self, range: Range<usize>) {
        if !range.is_empty() {
            self.push(Segment::Source(range));
        }
    }

    fn copy_up_to(&mut self, end: usize) {
        let edits = self
            .survey
            .filter(|_| self.is_marking)
            .map_or(&[][..], |survey| &survey.edits);
        while let Some((range, edit)) = edits
            .get(self.next_edit)
            .filter(|(range, _)| range.end <= end)
        {
            self.next_edit += 1;
            if range.start < self.at {
                continue;
            }
            self.push_source(self.at..range.start);
            self.at = range.end;
            match edit {
                Edit::Replace(text) => self.push(Segment::Text((*text).to_owned())),
                Edit::InImpliedSection => {
                    let mark = self.new_mark();
                    self.push_text(|out| mark.around("", out));
                    self.script.step(Step::Implied(mark));
                }
            }
        }
        self.push_source(self.at..end);
    }

    fn new_mark(&mut self) -> Mark {
        self.script.new_mark(&mut self.composer.marks)
    }

    fn position(&self, index: usize) -> Position {
        (self.gap.position).child(
            self.gap.marker_count + index as u64,
            !self.fallbacks_of.is_empty(),
        )
    }

    fn place(&self, index: usize) -> Place {
        self.survey
            .map_or(self.gap.place, |survey| survey.places[index])
    }

    /// Whether a script can find a mark at the marker `index`.
    fn can_mark(&self, index: usize) -> bool {
        self.is_marking && self.place(index).reach == Reach::Free
    }

    /// Starts the region from marker `index` to marker `end`, or gives `None` to leave it out.
    fn start(&mut self, region: Region, index: usize, end: usize) -> Option<Open> {
        let content = &self.text[self.at..self.markers[end].range.start];
        match region {
            Region::Part(part) => self.part(part, index, content),
            Region::Once(key) => self.once(key, index, content),
            Region::Fragment => Some(Open::Nothing),
            Region::Head | Region::Sheet => {
                let sheet = (content, self.fallbacks_of.is_empty());
                if region == Region::Sheet && self.sheets.contains(&sheet) {
                    return None;
                }
                if region == Region::Sheet && self.sheets.len() < REMEMBERED_SHEETS {
                    self.sheets.push(sheet);
                }
                self.head_depth += 1;
                self.push(Segment::HeadStart(self.position(index)));
                Some(Open::Head)
            }
        }
    }

    fn end(&mut self) {
        match self.open.pop() {
            None | Some(Open::Nothing) => {}
            Some(Open::Head) => {
                self.push(Segment::HeadEnd);
                self.head_depth -= 1;
            }
            Some(Open::Fallback(mark)) => {
                self.fallbacks_of.pop();
                self.push_text(|out| mark.close(out));
            }
            Some(Open::MarkedOnce(mark)) => self.push_text(|out| mark.close(out)),
            Some(Open::Once(start)) => {
                let segments = self.segments();
                let count = segments.len() - start - 1;
                if let Segment::Once { length, .. } = &mut segments[start] {
                    *length = count;
                }
            }
        }
    }

    fn mistake(&mut self, message: &str, part: Option<u64>) {
        self.findings
            .mistakes
            .push((PageError::misplaced(message), part));
    }

    fn stray_part(&mut self, part: u64, flaw: Flaw) {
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

    /// Opens the body if a mark would else come before it, where no content can be put.
    fn open_mark(&mut self, index: usize) -> Mark {
        let mark = self.new_mark();
        let needs_body = self.place(index).parent == Parent::Document
            && !std::mem::replace(&mut self.has_body_tag, true);
        self.push_text(|out| {
            out.push_str(if needs_body { "<body>" } else { "" });
            mark.open(out);
        });
        mark
    }

    fn part(&mut self, part: u64, index: usize, fallback: &str) -> Option<Open> {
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

    fn once(&mut self, key: u64, index: usize, content: &str) -> Option<Open> {
        let position = self.position(index);
        let earlier = self.composer.claims.get(&key);
        if earlier.is_some_and(|claim| claim.position < position) {
            return None;
        }
        if self.composer.delivery != Delivery::AsReady {
            self.composer.claims.insert(
                key,
                Claim {
                    position,
                    sent: None,
                },
            );
            let start = self.segments().len();
            self.push(Segment::Once { key, length: 0 });
            return Some(Open::Once(start));
        }
        // This comes before the content that the browser has, which must now move or go.
        let sent = match earlier {
            Some(claim) => Some(claim.sent?),
            None => None,
        };
        let hash = secret_hash(content);
        let mark = self.can_mark(index).then(|| self.open_mark(index));
        if let (Some(here), Some((there, sent_hash))) = (mark, sent)
            && sent_hash == hash
        {
            self.push_text(|out| here.close(out));
            self.script.step(Step::Move(there, here));
            self.script.step(Step::Release(here));
            self.composer.claims.insert(key, Claim { position, sent });
            return None;
        }
        if let Some((there, _)) = sent {
            self.script.step(Step::Remove(there));
        }
        let sent = mark.map(|mark| (mark, hash));
        self.composer.claims.insert(key, Claim { position, sent });
        Some(mark.map_or(Open::Nothing, Open::MarkedOnce))
    }
}
