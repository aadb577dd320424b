//! Reads the markers of the shell or of a part, and makes a block of it.

mod gaps;
mod once;

use std::ops::Range;

use self::once::Claims;
use super::block::{Block, Delivery, Gap, GapId, Position, Segment};
use super::script::{Mark, Marks, Script, Step};
use crate::Html;
use crate::page::error::PageError;
use crate::page::marker::{self, Marker, Region, Role, Salt};
use crate::page::markup::{Edit, Parent, Place, Reach, Survey, starts_preformatted};

/// A block remembers this many sheets, to pass over their repeats. The head finds any others.
const REMEMBERED_SHEETS: usize = 64;

/// What the blocks of one page have in common.
pub(super) struct Composer {
    pub delivery: Delivery,
    pub marks: Marks,
    gap_count: GapId,
    pub claims: Claims,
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
            claims: Claims::default(),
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
            if self.may_bring_line_break(marker.role) && starts_preformatted(before) {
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

    /// Whether the next thing written after a marker could be a line break.
    fn may_bring_line_break(&self, role: Role) -> bool {
        match role {
            Role::End => false,
            Role::Start(Region::Head | Region::Sheet, end) => {
                let after = &self.text.as_bytes()[self.markers[end].range.end..];
                matches!(after, [] | [b'\n' | b'\r', ..] | [b'<', b'!', ..])
            }
            _ => true,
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
}
