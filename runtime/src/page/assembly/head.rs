//! The tags that components have sent to the head.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Bound::{Excluded, Unbounded};

use super::block::Position;
use super::script::{Mark, Marks, Script, Step};
use crate::page::error::PageError;
use crate::page::markup::{HeadSpot, Parent, items};

const FIT: [&str; 9] = [
    "#comment", "base", "link", "meta", "noscript", "script", "style", "template", "title",
];

/// The position of a `Head`, and which of its tags this is.
type Rank = (Position, usize);

#[derive(Default)]
pub(super) struct Head {
    /// Each tag but the title, by its markup.
    tags: HashMap<String, Tag>,
    /// The tags that are new or have moved up since the client was last told.
    changed: Vec<String>,
    title: Option<(Rank, String)>,
    /// The title of a fallback, which shows only while there is no other from a `Head`.
    interim_title: Option<String>,
    sent: Option<Sent>,
    pub mistakes: Vec<PageError>,
}

struct Tag {
    /// Its first place.
    rank: Rank,
    /// Where the browser has it.
    placed: Option<(Rank, Mark)>,
    is_written: bool,
}

/// What the client has.
#[derive(Default)]
struct Sent {
    /// The tags that were written in the `head` element itself.
    own_tags: HashSet<String>,
    own_title: String,
    title: String,
    /// Around the title, and after the last tag, if a script can change the head.
    marks: Option<(Mark, Mark)>,
    order: BTreeMap<Rank, Mark>,
}

impl Head {
    pub fn is_sent(&self) -> bool {
        self.sent.is_some()
    }

    pub fn add(&mut self, markup: &str, position: &Position) {
        for (index, item) in items(markup).enumerate() {
            let (text, rank) = (&markup[item.range.clone()], (position.clone(), index));
            if item.is_any_of(&["title"]) {
                if position.is_in_fallback {
                    self.interim_title = Some(text.to_owned());
                } else if self.title.as_ref().is_none_or(|(last, _)| *last < rank) {
                    self.title = Some((rank, text.to_owned()));
                }
                continue;
            }
            match self.tags.get_mut(text) {
                Some(tag) if tag.rank <= rank => continue,
                Some(tag) => tag.rank = rank,
                None if self
                    .sent
                    .as_ref()
                    .is_some_and(|sent| sent.own_tags.contains(text)) =>
                {
                    continue;
                }
                None => {
                    if !item.is_any_of(&FIT) {
                        self.mistakes.push(PageError::misplaced(format!(
                            "`<fusion::Head>` holds `{}`, at which a browser ends the head",
                            &text[..fusion_rules::boundary_before(text, 40)]
                        )));
                    }
                    let tag = Tag {
                        rank,
                        placed: None,
                        is_written: false,
                    };
                    self.tags.insert(text.to_owned(), tag);
                }
            }
            self.changed.push(text.to_owned());
        }
    }

    fn wanted_title(&self) -> Option<&str> {
        (self
            .title
            .as_ref()
            .map(|(_, title)| title)
            .or(self.interim_title.as_ref()))
        .map(String::as_str)
    }

    /// The tags that have changed, in the order of the page.
    fn take_changed(&mut self) -> Vec<String> {
        let mut changed = std::mem::take(&mut self.changed);
        changed.retain(|text| self.tags.contains_key(text));
        changed.sort_by_key(|text| &self.tags[text].rank);
        changed.dedup();
        changed
    }

    /// Writes the tags into `document`. With a `script`, it marks them so that more can follow.
    pub fn write(
        &mut self,
        document: &mut String,
        spot: &HeadSpot,
        mut script: Option<(&mut Script, &mut Marks)>,
    ) {
        let own = &document[spot.content.clone()];
        let mut sent = Sent::default();
        let mut title_range = None;
        for item in items(own) {
            if item.is_any_of(&["title"]) {
                title_range.get_or_insert(item.range);
            } else {
                self.tags.remove(&own[item.range.clone()]);
                sent.own_tags.insert(own[item.range].to_owned());
            }
        }
        let title_range = title_range.unwrap_or(own.len()..own.len());
        own[title_range.clone()].clone_into(&mut sent.own_title);
        self.wanted_title()
            .unwrap_or(&sent.own_title)
            .clone_into(&mut sent.title);

        let mut head = String::from(if script.is_some() && !spot.has_tag {
            "<head>"
        } else {
            ""
        });
        let mut write = |text: &str, head: &mut String| {
            let mark = script
                .as_mut()
                .map(|(script, marks)| script.new_mark(marks));
            match mark {
                Some(mark) => mark.around(text, head),
                None => head.push_str(text),
            }
            mark
        };
        head.push_str(&own[..title_range.start]);
        let title_mark = write(&sent.title, &mut head);
        head.push_str(&own[title_range.end..]);
        for text in self.take_changed() {
            let mark = write(&text, &mut head);
            if let Some(tag) = self.tags.get_mut(&text) {
                tag.is_written = true;
                tag.placed = mark.map(|mark| (tag.rank.clone(), mark));
                sent.order.extend(tag.placed.clone());
            }
        }
        sent.marks = title_mark.zip(write("", &mut head));
        document.replace_range(spot.content.clone(), &head);
        self.sent = Some(sent);
    }

    /// With no script to move them, tags that come after the head was sent are written in place.
    pub fn write_in_place(&mut self, out: &mut String) {
        let title = self.title.as_ref().map(|(_, title)| title);
        if let (Some(title), Some(sent)) = (title, &mut self.sent)
            && *title != sent.title
        {
            // A browser takes the first title, wherever that is.
            if sent.title.is_empty() {
                out.push_str(title);
            } else {
                self.mistakes.push(PageError::misplaced(format!(
                    "`{title}` comes from a deferred part after the head was sent in order, so it \
                     has no effect: write it outside the part"
                )));
            }
            sent.title.clone_from(title);
        }
        for text in self.take_changed() {
            if let Some(tag) = self.tags.get_mut(&text)
                && !std::mem::replace(&mut tag.is_written, true)
            {
                out.push_str(&text);
            }
        }
    }

    /// Adds the steps that bring the browser's head up to date.
    pub fn update(&mut self, script: &mut Script, marks: &mut Marks) {
        let changed = self.take_changed();
        let wanted = self
            .title
            .as_ref()
            .map(|(_, title)| title)
            .or(self.interim_title.as_ref());
        let Some(Sent {
            marks: Some((title_mark, end)),
            own_title,
            title,
            order,
            ..
        }) = &mut self.sent
        else {
            return;
        };
        let wanted = wanted.unwrap_or(own_title);
        if wanted != title {
            script.step_with(Step::Replace(*title_mark, Parent::Html), wanted);
            title.clone_from(wanted);
        }
        for text in changed {
            let Some(tag) = self.tags.get_mut(&text) else {
                continue;
            };
            let after = |order: &BTreeMap<Rank, Mark>, rank: &Rank| {
                (order.range((Excluded(rank), Unbounded)).next()).map_or(*end, |(_, &mark)| mark)
            };
            let mark = if let Some((old_rank, mark)) = tag.placed.take() {
                order.remove(&old_rank);
                // To move a `link` loads it again.
                if after(order, &old_rank) != after(order, &tag.rank) {
                    script.step(Step::Move(mark, after(order, &tag.rank)));
                }
                mark
            } else {
                let (mark, mut content) = (script.new_mark(marks), String::new());
                mark.around(&text, &mut content);
                script.step_with(Step::Insert(after(order, &tag.rank)), &content);
                mark
            };
            order.insert(tag.rank.clone(), mark);
            tag.placed = Some((tag.rank.clone(), mark));
        }
    }

    /// Adds the steps that remove what only fallbacks wanted.
    pub fn finish(&mut self, script: &mut Script, marks: &mut Marks) {
        self.interim_title = None;
        self.update(script, marks);
        for (rank, &mark) in self.sent.iter().flat_map(|sent| &sent.order) {
            if rank.0.is_in_fallback {
                script.step(Step::Remove(mark));
            }
        }
    }
}
