//! What is around each marker, and what markup needs before a script can move it.

use std::ops::Range;

use fusion_rules::{Content, Namespace, content_of, is_void};

use super::place::{Parent, Place, Reach, is_any_of};
use super::tokens::{Token, Tokens};
use crate::page::marker::{Marker, Region, Role};

/// A change to markup that a script is to move, or to move things into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::page) enum Edit {
    Replace(&'static str),
    /// This is in the first row of a `tbody` that the browser will add.
    InImpliedSection,
}

pub(in crate::page) struct Survey {
    /// The place of each marker.
    pub places: Vec<Place>,
    /// In order. With these and `closers`, no markup can reach out of a `template` around it.
    pub edits: Vec<(Range<usize>, Edit)>,
    pub closers: String,
    pub has_body_tag: bool,
}

struct Open<'s> {
    name: &'s str,
    inside: Place,
    /// For a table: whether its last child is a `tbody` that was not written.
    is_in_implied_section: bool,
}

struct Surveyor<'s> {
    markup: &'s str,
    markers: &'s [Marker],
    tokens: Tokens<'s>,
    /// Never empty: the first stands for all that is around the markup.
    open: Vec<Open<'s>>,
    /// For each open region that goes to the head: its last marker, and how much was open before.
    heads: Vec<(usize, usize)>,
    survey: Survey,
}

impl Survey {
    /// Reads `markup`, which has `markers` and stands at `place`.
    pub fn of(markup: &str, markers: &[Marker], place: Place) -> Self {
        let mut surveyor = Surveyor {
            markup,
            markers,
            tokens: Tokens::new(markup),
            open: Vec::new(),
            heads: Vec::new(),
            survey: Self {
                places: Vec::with_capacity(markers.len()),
                edits: Vec::new(),
                closers: String::new(),
                has_body_tag: false,
            },
        };
        surveyor.push("", place);
        surveyor.run();
        surveyor.survey
    }
}

impl<'s> Surveyor<'s> {
    fn place(&self) -> Place {
        self.open
            .last()
            .map_or_else(Place::default, |open| open.inside)
    }

    fn push(&mut self, name: &'s str, inside: Place) {
        self.open.push(Open {
            name,
            inside,
            is_in_implied_section: false,
        });
    }

    fn run(&mut self) {
        while let Some((range, token)) =
            (self.tokens).next(self.place().parent.namespace() != Namespace::Html)
        {
            let mut reach = Reach::Never;
            match token {
                Token::Text => {}
                Token::Comment { lacks } => {
                    self.survey.closers.push_str(lacks);
                    let next = self.markers.get(self.survey.places.len());
                    let is_marker = next.is_some_and(|marker| marker.range == range);
                    reach = if is_marker { Reach::Free } else { Reach::Held };
                }
                Token::Start {
                    name,
                    is_self_closing,
                } => {
                    self.pass_markers(Reach::Never);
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
            self.pass_markers(reach);
        }
        for open in self.open.iter().rev() {
            if is_any_of(open.name, &["template", "noscript"]) {
                self.survey.closers.extend(["</", open.name, ">"]);
            }
        }
    }

    /// Gives their places to the markers in what was just read.
    fn pass_markers(&mut self, reach: Reach) {
        let mut place = self.place();
        place.reach = place.reach.max(reach);
        while let Some(marker) = self.markers.get(self.survey.places.len())
            && marker.range.start < self.tokens.at
        {
            self.survey.places.push(place);
            // What goes to the head is parsed there, wherever it was written.
            if let Role::Start(Region::Head | Region::Sheet, end) = marker.role
                && reach == Reach::Free
            {
                self.heads.push((end, self.open.len()));
                let (parent, reach) = (Parent::Html, Reach::Held);
                self.push("", Place { parent, reach });
            }
            let passed = self.survey.places.len();
            if let Some((_, depth)) = self.heads.pop_if(|&mut (end, _)| end < passed) {
                self.open.truncate(depth);
            }
        }
    }

    /// Gives the reach of the element's content, if that was read with the tag.
    fn start_tag(&mut self, name: &'s str, is_self_closing: bool, tag: Range<usize>) -> Reach {
        let place = self.place();
        let namespace = place.parent.namespace().of_element(name);
        let is = |names: &[&str]| is_any_of(name, names);
        if namespace != Namespace::Html {
            let parent = match namespace.of_content(name) {
                Namespace::Html => Parent::Html,
                Namespace::Svg => Parent::Svg,
                Namespace::MathMl => Parent::MathMl,
            };
            let reach = if is(&["script", "style"]) {
                Reach::Never
            } else {
                place.reach
            };
            if !is_self_closing {
                self.push(name, Place { parent, reach });
            }
            return Reach::Never;
        }
        let reach = match content_of(name) {
            Content::Markup => None,
            Content::EscapableText => Some(Reach::Text),
            Content::RawText => Some(Reach::Held),
            Content::Script | Content::Style => Some(Reach::Never),
        };
        if let Some(reach) = reach {
            self.survey.closers.extend(self.tokens.pass_text_of(name));
            return reach;
        }
        if is(&["plaintext"]) {
            // Nothing could close it.
            self.survey
                .edits
                .push((tag.start..tag.start + 1, Edit::Replace("&lt;")));
            return Reach::Never;
        }
        let parent = match () {
            () if is(&["table"]) => Parent::Table,
            () if is(&["tbody", "thead", "tfoot"]) => Parent::Section,
            () if is(&["tr"]) => Parent::Row,
            () if is(&["colgroup"]) => Parent::Columns,
            () if is(&["html"]) => place.parent,
            () => Parent::Html,
        };
        if place.parent == Parent::Table && !is(&["script", "style", "template"]) {
            self.child_of_table(parent == Parent::Row, tag.end);
        }
        if is(&["body"]) {
            self.survey.has_body_tag = true;
            self.end_tag("head", tag);
        }
        let is_held = is(&["head", "noscript", "template"]);
        let reach = self
            .place()
            .reach
            .max(if is_held { Reach::Held } else { Reach::Free });
        if !is_void(name) {
            self.push(name, Place { parent, reach });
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

    fn end_tag(&mut self, name: &str, tag: Range<usize>) {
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
