//! What is around each marker, and what markup needs before a script can move it.

use std::ops::Range;

use fusion_rules::nesting::{Ancestors, Element, Kind};
use fusion_rules::tokens::{Token, Tokens};
use fusion_rules::{Content, Namespace, content_of, is_void};

use super::attributes::{Timing, attribute, has_relation, timing_of};
use super::lowercase;
use super::outline::pass_text_of;
use super::place::{InsertionPoint, Parent, Reach, Tree, is_any_of};
use crate::page::notes::{Marker, Region, Role};

/// A change to markup that a script is to move, or to move things into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::page) enum Edit {
    Replace(&'static str),
    /// This is in the first row of a `tbody` that the browser will add.
    InImpliedSection,
    /// A script that the parser would wait for starts here, or ends here.
    ScriptStart,
    ScriptEnd,
}

/// A tag in a part or a fallback that closes an element around that.
pub(in crate::page) struct Misnested {
    /// The marker that starts the fallback, if it is in one.
    pub fallback: Option<usize>,
    pub child: String,
    pub ancestor: &'static str,
}

pub(in crate::page) struct Survey {
    /// The place of each marker.
    pub places: Vec<InsertionPoint>,
    /// In order. With these and `closers`, no markup can reach out of a `template` around it.
    pub edits: Vec<(Range<usize>, Edit)>,
    pub closers: String,
    pub has_body_tag: bool,
    /// The `link`s to style sheets that stay where they are.
    pub sheet_links: Vec<Range<usize>>,
    pub misnested: Vec<Misnested>,
}

struct Open<'s> {
    name: &'s str,
    inside: InsertionPoint,
    /// The ancestors that are outside the innermost part or fallback, and that fallback's marker.
    outer: (Ancestors, Option<usize>),
    /// For a table: whether its last child is a `tbody` that was not written.
    is_in_implied_section: bool,
}

struct Surveyor<'s> {
    markup: &'s str,
    markers: &'s [Marker<'s>],
    tokens: Tokens<'s>,
    /// Never empty: the first stands for all that is around the markup.
    open: Vec<Open<'s>>,
    /// For each open region that is moved or replaced: its last marker, and how much was open before.
    regions: Vec<(usize, usize)>,
    survey: Survey,
}

impl Survey {
    /// Reads `markup`, which has `markers` and stands at `place`, until `count` markers have their places.
    pub fn of(markup: &str, markers: &[Marker<'_>], place: InsertionPoint, count: usize) -> Self {
        let mut surveyor = Surveyor {
            markup,
            markers,
            tokens: Tokens::new(markup),
            open: Vec::with_capacity(16),
            regions: Vec::new(),
            survey: Self {
                places: Vec::with_capacity(markers.len()),
                edits: Vec::new(),
                closers: String::new(),
                has_body_tag: false,
                sheet_links: Vec::new(),
                misnested: Vec::new(),
            },
        };
        surveyor.push_region(place, None);
        surveyor.run(count);
        surveyor.survey
    }
}

impl<'s> Surveyor<'s> {
    fn place(&self) -> InsertionPoint {
        self.open
            .last()
            .map_or_else(InsertionPoint::default, |open| open.inside)
    }

    /// Opens `element`, which is called `name`, and adds it to the ancestors of `inside`.
    #[inline(always)]
    fn push(&mut self, name: &'s str, element: Element, mut inside: InsertionPoint) {
        let (outer, fallback) = self.outer();
        inside.ancestors = inside.ancestors.inside(element);
        self.open.extend(std::iter::once_with(|| Open {
            name,
            inside,
            outer: (outer.seen_through(element), fallback),
            is_in_implied_section: false,
        }));
    }

    fn outer(&self) -> (Ancestors, Option<usize>) {
        self.open.last().map(|open| open.outer).unwrap_or_default()
    }

    fn push_region(&mut self, inside: InsertionPoint, fallback: Option<usize>) {
        let is_in_implied_section = self
            .open
            .last()
            .is_some_and(|open| open.is_in_implied_section);
        self.open.push(Open {
            name: "",
            inside,
            outer: (inside.ancestors, fallback),
            is_in_implied_section,
        });
    }

    /// Notes whether the start tag `name` closes an element around its part or fallback.
    #[cold]
    fn check_nesting(&mut self, name: &str, element: Element) {
        let (ancestors, fallback) = self.outer();
        if let Some(ancestor) = ancestors.ended_by(element)
            && (self.survey.misnested.last()).is_none_or(|last| last.fallback != fallback)
        {
            self.survey.misnested.push(Misnested {
                fallback,
                child: name.to_owned(),
                ancestor: Kind::NAMES[ancestor as usize],
            });
        }
    }

    /// Closes what the start tag of `element` closes, as a second `li` does the first.
    #[inline(never)]
    fn imply_end_tags(&mut self, element: Element) {
        while let Some(kind) = self
            .place()
            .ancestors
            .ended_by(element)
            .filter(|&kind| kind != Kind::Form)
        {
            let is_it = |open: &Open<'_>| {
                open.name.is_empty()
                    || Element::of(lowercase(open.name).as_bytes()).kind == Some(kind)
            };
            match self.open.iter().rposition(is_it) {
                Some(index) if !self.open[index].name.is_empty() => self.open.truncate(index),
                _ => break,
            }
        }
    }

    /// Notes the element `name` that starts at `start` and was just read, if it loads something.
    #[inline]
    fn check_loading(&mut self, name: &str, start: usize) {
        if self.place().reach != Reach::Free {
            return;
        }
        let range = start..self.tokens.at;
        let element = &self.markup[range.clone()];
        if name == "script" && timing_of(element) != Timing::Other {
            let ends = [
                (range.start, Edit::ScriptStart),
                (range.end, Edit::ScriptEnd),
            ];
            self.survey
                .edits
                .extend(ends.map(|(at, edit)| (at..at, edit)));
        } else if name == "link" && has_relation(element, "stylesheet") {
            self.survey.sheet_links.push(range);
        }
    }

    fn run(&mut self, count: usize) {
        while self.survey.places.len() < count {
            self.pass_markers(self.tokens.at + 1, Reach::Free);
            let is_foreign = self.place().parent.namespace() != Namespace::Html;
            let Some((range, token)) = self.tokens.next(is_foreign) else {
                break;
            };
            let mut reach = Reach::Never;
            match token {
                Token::Text => reach = Reach::Free,
                Token::Comment { lacks } => {
                    self.survey.closers.push_str(lacks);
                    reach = Reach::Held;
                }
                Token::Start {
                    name,
                    is_self_closing,
                } => {
                    self.pass_markers(range.end, Reach::Never);
                    reach = self.start_tag(name, is_self_closing, range);
                }
                Token::End { name } => self.end_tag(name, range),
                Token::CutTag => {
                    let brackets = self.markup[range.clone()].match_indices('<');
                    let escaped = |(at, _)| {
                        (
                            range.start + at..range.start + at + 1,
                            Edit::Replace("&lt;"),
                        )
                    };
                    self.survey.edits.extend(brackets.map(escaped));
                }
            }
            self.pass_markers(self.tokens.at, reach);
        }
        for open in self.open.iter().rev() {
            if is_any_of(open.name, &["template", "noscript"]) {
                self.survey.closers.extend(["</", open.name, ">"]);
            }
        }
    }

    /// Gives their places to the markers before `end`.
    #[inline]
    fn pass_markers(&mut self, end: usize, reach: Reach) {
        if (self.markers.get(self.survey.places.len())).is_some_and(|next| next.range.start < end) {
            self.place_markers(end, reach);
        }
    }

    fn place_markers(&mut self, end: usize, reach: Reach) {
        while let Some(marker) = self.markers.get(self.survey.places.len())
            && marker.range.start < end
        {
            let mut place = self.place();
            place.reach = place.reach.max(reach);
            self.survey.places.push(place);
            let passed = self.survey.places.len();
            match marker.role {
                // What goes to the head is parsed there, wherever it was written.
                Role::Start(Region::Head | Region::Sheet, end)
                    if reach == Reach::Free && place.tree == Tree::Document =>
                {
                    self.regions.push((end, self.open.len()));
                    let (parent, reach) = (Parent::Html, Reach::Held);
                    self.push_region(
                        InsertionPoint {
                            parent,
                            reach,
                            ..InsertionPoint::default()
                        },
                        None,
                    );
                }
                Role::Start(Region::Part(_), end) if reach == Reach::Free => {
                    self.regions.push((end, self.open.len()));
                    self.push_region(place, Some(passed - 1));
                }
                _ => {}
            }
            if let Some((_, depth)) = self.regions.pop_if(|&mut (end, _)| end < passed) {
                let is_implied = self
                    .open
                    .get(depth)
                    .map(|region| region.is_in_implied_section);
                self.open.truncate(depth);
                if let (Some(open), Some(is_implied)) = (self.open.last_mut(), is_implied) {
                    open.is_in_implied_section = is_implied;
                }
            }
        }
    }

    /// Gives the reach of the element's content, if that was read with the tag.
    fn start_tag(&mut self, name: &'s str, is_self_closing: bool, tag: Range<usize>) -> Reach {
        let place = self.place();
        let namespace = place.parent.namespace().of_element(name);
        if namespace != Namespace::Html {
            let parent = match namespace.of_content(name) {
                Namespace::Html => Parent::Html,
                Namespace::Svg => Parent::Svg,
                Namespace::MathMl => Parent::MathMl,
            };
            let reach = if is_any_of(name, &["script", "style"]) {
                Reach::Never
            } else {
                place.reach
            };
            if !is_self_closing {
                let inside = InsertionPoint {
                    parent,
                    reach,
                    ..place
                };
                self.push(name, Element::FOREIGN, inside);
            }
            return Reach::Never;
        }
        let lowercase = lowercase(name);
        let element = Element::of(lowercase.as_bytes());
        if place.ancestors.ended_by(element).is_some() || self.outer().0.ended_by(element).is_some()
        {
            self.check_nesting(&lowercase, element);
            self.imply_end_tags(element);
        }
        let place = self.place();
        let reach = match content_of(name) {
            Content::Markup => None,
            Content::EscapableText => Some(Reach::Text),
            Content::RawText => Some(Reach::Held),
            Content::Script | Content::Style => Some(Reach::Never),
        };
        if let Some(reach) = reach {
            match pass_text_of(&mut self.tokens, name) {
                Some(closer) => self.survey.closers.push_str(&closer),
                None => self.check_loading(&lowercase, tag.start),
            }
            return reach;
        }
        if lowercase == "plaintext" {
            // Nothing could close it.
            self.survey
                .edits
                .push((tag.start..tag.start + 1, Edit::Replace("&lt;")));
            return Reach::Never;
        }
        let parent = match &*lowercase {
            "table" => Parent::Table,
            "tbody" | "thead" | "tfoot" => Parent::Section,
            "tr" => Parent::Row,
            "colgroup" => Parent::Columns,
            "html" => place.parent,
            _ => Parent::Html,
        };
        if place.parent == Parent::Table && lowercase != "template" {
            self.child_of_table(parent == Parent::Row, tag.end);
        }
        if lowercase == "body" {
            self.survey.has_body_tag = true;
            self.end_tag("head", tag.clone());
        }
        let is_held = matches!(&*lowercase, "head" | "noscript" | "template");
        let reach = self
            .place()
            .reach
            .max(if is_held { Reach::Held } else { Reach::Free });
        let tree = place.tree.max(match &*lowercase {
            "template" if attribute(&self.markup[tag.clone()], "shadowrootmode").is_some() => {
                Tree::Shadow
            }
            "noscript" | "template" => Tree::Inert,
            _ => Tree::Document,
        });
        if is_void(name) {
            self.check_loading(&lowercase, tag.start);
        } else {
            let inside = InsertionPoint {
                parent,
                reach,
                tree,
                ..place
            };
            self.push(name, element, inside);
        }
        Reach::Never
    }

    fn child_of_table(&mut self, is_row: bool, tag_end: usize) {
        if let Some(table) = self.open.last_mut()
            && !std::mem::replace(&mut table.is_in_implied_section, is_row)
            && is_row
            && table.inside.reach == Reach::Free
        {
            self.survey
                .edits
                .push((tag_end..tag_end, Edit::InImpliedSection));
        }
    }

    #[inline]
    fn end_tag(&mut self, name: &str, tag: Range<usize>) {
        // Names are too short to be worth a call of `memcmp`.
        let is_innermost = |open: &mut Open<'_>| open.name.bytes().eq(name.bytes());
        if self.open.pop_if(is_innermost).is_some() {
            return;
        }
        let is_template = name.eq_ignore_ascii_case("template");
        // No other end tag reaches out of a template.
        let found = self.open.iter().rposition(|open| {
            open.name.eq_ignore_ascii_case(name) || open.name.eq_ignore_ascii_case("template")
        });
        match found {
            Some(index) if self.open[index].name.eq_ignore_ascii_case(name) => {
                self.open.truncate(index)
            }
            _ if is_template => self.survey.edits.push((tag, Edit::Replace(""))),
            _ => {}
        }
    }
}
