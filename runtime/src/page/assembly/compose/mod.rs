//! Reads the markers of the shell or of a part, and makes a block of it.

mod gaps;
mod once;

use std::ops::Range;
use std::sync::Arc;

use fusion_rules::nesting::Ancestors;

use self::once::Claims;
use super::block::{Block, Delivery, Gap, GapId, Position, Segment};
use super::script::{Mark, Marks, Script, Step};
use crate::page::error::PageError;
use crate::page::markup::{
    Edit, InsertionPoint, Parent, Reach, Survey, Timing, Tree, may_note_inner_tree,
    starts_preformatted, timing_of,
};
use crate::page::notes::{Marker, Part, Region, Role, markers};
use crate::page::scope::PageId;
use crate::{Builder, Html};

/// A block remembers this many sheets, to pass over their repeats. The head finds any others.
const REMEMBERED_SHEETS: usize = 64;
/// A block has room at once for the segments of this many markers.
const SEGMENTS_AHEAD: usize = 16;

/// What the blocks of one page have in common.
pub(super) struct Composer {
    pub delivery: Delivery,
    pub marks: Marks,
    gap_count: GapId,
    pub claims: Claims,
    /// The names of the fragments that the answer is cut from.
    pub wanted: Vec<String>,
    /// Whether nothing outside those will be sent.
    pub is_pruning: bool,
}

/// What composing found, besides the block.
#[derive(Default)]
pub(super) struct Findings {
    pub gaps: Vec<(GapId, Gap, Arc<Part>)>,
    pub mistakes: Vec<PageError>,
}

impl Composer {
    pub fn new(delivery: Delivery, page: Option<PageId>) -> Self {
        Self {
            delivery,
            marks: Marks { page, count: 0 },
            gap_count: 0,
            claims: Claims::default(),
            wanted: Vec::new(),
            is_pruning: false,
        }
    }

    /// Makes a block of `source`, which goes in `gap`. The shell has a default gap.
    pub fn compose(&mut self, mut source: Html, gap: &mut Gap) -> (Block, Findings) {
        if gap.place.reach == Reach::Text {
            let mut text = Builder::new();
            text.text_with_parts(&source, |out, markup| {
                out.push_str(&markup.replace("</", "&lt;/"))
            });
            source = text.finish();
        }
        let has_inner_tree = may_note_inner_tree(&source);
        if !has_inner_tree && gap.place.tree == Tree::Document {
            source.1.drop_repeated_sheets();
        } else {
            source.1.note_repeats();
        }
        let (text, markers) = (source.0.as_str(), markers(&source.1));
        let parts_end = (markers.iter())
            .filter_map(|marker| match marker.role {
                Role::Start(Region::Part(_), end) => Some(end + 1),
                _ => None,
            })
            .max();
        let has_parts = parts_end.is_some();
        let may_be_moved =
            gap.place.ancestors != Ancestors::NONE || !gap.place.parent.wrappers().is_empty();
        let is_marking = (has_parts || gap.mark.is_some())
            && self.delivery == Delivery::AsReady
            && gap.place.reach == Reach::Free;
        // What follows the last part is then in the same tree as the block, and nothing more matters.
        let surveyed = if is_marking || may_be_moved || has_inner_tree {
            Some(usize::MAX)
        } else {
            parts_end
        };
        let survey = surveyed.map(|count| Survey::of(text, &markers, gap.place, count));
        let mut reader = Reader {
            is_marking,
            pieces: gap.pieces.clone(),
            script_mark: None,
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
            once_end: None,
            head: Vec::with_capacity(markers.len().min(SEGMENTS_AHEAD)),
            body: Vec::with_capacity(markers.len().min(SEGMENTS_AHEAD) + 1),
            sheets: Vec::with_capacity(markers.len().min(SEGMENTS_AHEAD)),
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
        let fault = (!reader.gap.is_misnested)
            .then(|| reader.misnesting(None, text, reader.gap.place.parent));
        let fault = fault.flatten().map(|fault| {
            let message =
                format!("{fault}, so a browser moves this deferred part, or ignores the tag");
            PageError::misplaced(message).at(reader.gap.location)
        });
        reader.read();
        // What goes to the head comes first, so that no gap holds it back.
        let Reader {
            head: mut segments,
            mut body,
            script,
            late_gaps,
            mut findings,
            ..
        } = reader;
        if segments.is_empty() {
            segments = body;
        } else {
            segments.append(&mut body);
        }
        gap.is_misnested |= fault.is_some();
        findings.mistakes.extend(fault);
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
    Piece,
}

struct Reader<'a> {
    composer: &'a mut Composer,
    text: &'a str,
    markers: &'a [Marker<'a>],
    survey: Option<&'a Survey>,
    gap: &'a Gap,
    /// Whether a script will move this block, or move things into it.
    is_marking: bool,
    /// How much of the text is dealt with.
    at: usize,
    next_edit: usize,
    open: Vec<Open>,
    fallbacks_of: Vec<GapId>,
    /// The indexes of the answer's fragments that are open.
    pieces: Vec<usize>,
    script_mark: Option<Mark>,
    head_depth: usize,
    /// Where the last `Once` ended, whose segments take no more.
    once_end: Option<usize>,
    head: Vec<Segment>,
    body: Vec<Segment>,
    sheets: Vec<(&'a str, bool, bool)>,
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
            self.copy_up_to(marker.range.start, index);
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
                Role::Nonce => self.push(Segment::Nonce),
                Role::Sheet(sheet) => self.constant_sheet(sheet, index),
                Role::Void(Some(Region::Part(part))) => self.stray_part(part),
                Role::Void(..) => {}
            }
            index += 1;
        }
        self.copy_up_to(self.text.len(), index);
        if let Some(survey) = self.survey.filter(|_| self.gap.mark.is_some()) {
            (survey.sheet_links.iter())
                .for_each(|link| self.script.wait_for(&self.text[link.clone()]));
        }
        if let Some(survey) = self
            .survey
            .filter(|survey| self.is_marking && !survey.closers.is_empty())
        {
            self.push(Segment::Text(survey.closers.clone()));
        }
    }

    /// Whether the next thing written after a marker could be a line break.
    fn may_bring_line_break(&self, role: Role<'_>) -> bool {
        match role {
            Role::End | Role::Nonce | Role::Sheet(_) => false,
            Role::Start(Region::Head | Region::Sheet, end) => {
                let at = self.markers[end].range.end;
                matches!(self.text.as_bytes()[at..], [] | [b'\n' | b'\r', ..])
                    || (self.markers.get(end + 1)).is_some_and(|next| next.range.start == at)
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
        let may_join = self.once_end != Some(range.start);
        match self.segments().last_mut() {
            _ if range.is_empty() => {}
            Some(Segment::Source(last)) if may_join && last.end == range.start => {
                last.end = range.end;
            }
            _ => self.push(Segment::Source(range)),
        }
    }

    /// Copies the text up to `end`, where the marker `index` is.
    fn copy_up_to(&mut self, end: usize, index: usize) {
        let edits = self
            .survey
            .filter(|_| self.is_marking)
            .map_or(&[][..], |survey| &survey.edits);
        while let Some((range, edit)) = edits
            .get(self.next_edit)
            // A script's start comes after a marker at the same offset, and its end before one.
            .filter(|(range, edit)| range.end + usize::from(*edit == Edit::ScriptStart) <= end)
        {
            self.next_edit += 1;
            if range.start < self.at {
                continue;
            }
            self.push_source(self.at..range.start);
            self.at = range.end;
            match edit {
                Edit::Replace(text) => self.push(Segment::Text((*text).to_owned())),
                Edit::ScriptStart if self.may_rerun(&self.text[range.start..]) => {
                    let mark = self.new_mark();
                    self.push_text(|out| mark.open(out));
                    self.push(Segment::ScriptStart);
                    self.script_mark = Some(mark);
                }
                Edit::ScriptStart => {}
                Edit::ScriptEnd => {
                    if let Some(mark) = self.script_mark.take() {
                        self.push(Segment::ScriptEnd(mark, self.position(index)));
                        self.push_text(|out| mark.close(out));
                    }
                }
                Edit::InImpliedSection => {
                    let mark = self.new_mark();
                    self.push_text(|out| mark.around("", out));
                    self.script.step(Step::Implied(mark));
                }
            }
        }
        self.push_source(self.at..end);
    }

    /// Whether `script` may have to be written again. The parser has run the shell's blocking ones.
    fn may_rerun(&self, script: &str) -> bool {
        let is_in_fallback = !(self.fallbacks_of.is_empty() && self.gap.stands_in_for.is_empty());
        !is_in_fallback && (self.gap.mark.is_some() || timing_of(script) == Timing::Deferred)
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

    fn place(&self, index: usize) -> InsertionPoint {
        (self
            .survey
            .and_then(|survey| survey.places.get(index).copied()))
        .unwrap_or(self.gap.place)
    }

    /// Whether a script can find a mark at the marker `index`.
    fn can_mark(&self, index: usize) -> bool {
        self.is_marking && self.place(index).reach == Reach::Free
    }

    /// Starts the region from marker `index` to marker `end`, or gives `None` to leave it out.
    fn start(&mut self, region: &Region, index: usize, end: usize) -> Option<Open> {
        let content = &self.text[self.at..self.markers[end].range.start];
        let is_unwanted = self.composer.is_pruning && self.pieces.is_empty();
        match region {
            Region::Part(_) if is_unwanted => None,
            Region::Once(_) if is_unwanted => Some(Open::Nothing),
            Region::Part(part) => self.part(part, index, content),
            Region::Once(key) => self.once(*key, index, content),
            Region::Fragment(name) => Some(self.fragment(name)),
            Region::Head => self.start_in_head(index, None),
            Region::Sheet => self.start_in_head(index, Some(content)),
        }
    }

    /// Whether `sheet` is not among those that have gone to the head from such a place as this.
    fn is_new_sheet(&mut self, sheet: &'a str) -> bool {
        let sheet = (sheet, self.fallbacks_of.is_empty(), !self.pieces.is_empty());
        let is_new = !self.sheets.contains(&sheet);
        if is_new && self.sheets.len() < REMEMBERED_SHEETS {
            self.sheets.push(sheet);
        }
        is_new
    }

    fn constant_sheet(&mut self, sheet: &'static str, index: usize) {
        if self.place(index).tree != Tree::Document {
            self.push(Segment::Sheet(sheet));
        } else if self.is_new_sheet(sheet) {
            let (position, is_in_answer) = (self.position(index), !self.pieces.is_empty());
            self.head.push(Segment::HeadSheet {
                sheet,
                position,
                is_in_answer,
            });
        }
    }

    /// Starts what goes to the head from the marker `index`, unless it is a `sheet` that is there already.
    fn start_in_head(&mut self, index: usize, sheet: Option<&'a str>) -> Option<Open> {
        if self.place(index).tree != Tree::Document {
            return Some(Open::Nothing);
        }
        if sheet.is_some_and(|sheet| !self.is_new_sheet(sheet)) {
            return None;
        }
        let is_in_answer = !self.pieces.is_empty();
        self.head_depth += 1;
        let position = self.position(index);
        self.push(Segment::HeadStart {
            position,
            is_in_answer,
        });
        Some(Open::Head)
    }

    fn fragment(&mut self, name: &str) -> Open {
        let index = self
            .composer
            .wanted
            .iter()
            .position(|wanted| wanted == name);
        let Some(index) =
            index.filter(|index| !self.pieces.contains(index) && self.head_depth == 0)
        else {
            return Open::Nothing;
        };
        self.pieces.push(index);
        self.push(Segment::PieceStart(index));
        Open::Piece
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
            Some(Open::Piece) => {
                self.pieces.pop();
                self.push(Segment::PieceEnd);
            }
            Some(Open::MarkedOnce(mark)) => self.push_text(|out| mark.close(out)),
            Some(Open::Once(start)) => {
                self.once_end = Some(self.at);
                let segments = self.segments();
                let count = segments.len() - start - 1;
                if let Segment::Once { length, .. } = &mut segments[start] {
                    *length = count;
                }
            }
        }
    }

    fn mistake(&mut self, message: &str, part: Option<&Part>) {
        let location = part.map(|part| part.location);
        (self.findings.mistakes).push(PageError::misplaced(message).at(location));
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
