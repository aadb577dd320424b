//! How to write one form of a translation, as the template's code writes its pieces in source order.
//!
//! A piece that the translation has next stays where the code wrote it. Any other is cut out, and
//! pasted when its turn comes. So each is evaluated once, whatever the translation does. Pieces that
//! stay together move as one, so most translations have one cut at most.

use std::collections::BTreeMap;

use fusion_rules::message::site::{Number, Part, Site};
use fusion_rules::message::{Sign, Token, tokens};

use crate::buffer::{Frame, Padded, push_escaped};

pub(super) struct Plan {
    /// What to write at the start of the message.
    pub first: Padded,
    /// What to do after the first piece.
    pub later: &'static Turn,
    /// Whether the code is to run the singular's pieces.
    pub is_singular: bool,
}

/// What to do after a piece, or at the start of a component's content. Most often, only text to write.
pub(super) struct Turn {
    /// What comes before `text`.
    pub moves: &'static [Move],
    pub has_moves: bool,
    /// Whether all that it does is the plan's only cut.
    pub may_take_tail: bool,
    /// All that it writes around the plan's only paste, if it has that.
    pub frame: Frame,
    pub text: Padded,
    pub next: &'static Turn,
}

/// What follows a plan's last turn.
static END: Turn = Turn {
    moves: &[],
    has_moves: false,
    may_take_tail: false,
    frame: Frame::NONE,
    text: Padded::new(""),
    next: &END,
};

pub(super) enum Move {
    Write(Padded),
    /// Makes the piece that has just been written, the turn's text and the next piece into one.
    Join,
    /// Takes out the piece that has just been written.
    Cut,
    /// Notes where a component starts, since its content has turns of its own.
    Mark,
    /// Takes out the component that has just been written.
    CutMarked,
    /// Writes what this many cuts came before.
    Paste(usize),
}

/// What a translation has, at its top or in one component.
enum Item {
    Text(String),
    /// The piece that ends at this part of the site.
    Piece(usize),
}

/// The parts of one sentence of a site, and the items of a translation.
struct Layout<'s> {
    parts: Vec<&'s Part<'s>>,
    /// At the index of each component's start, its content. The last is the top.
    items: Vec<Vec<Item>>,
}

impl Plan {
    pub fn source(site: &Site, number: Number) -> Self {
        let mut layout = Layout::new(site, number);
        let mut open = vec![layout.parts.len()];
        for (index, part) in layout.parts.iter().enumerate() {
            if is_component_start(&layout.parts, index) {
                open.push(index);
                continue;
            }
            if part.sign == Some(Sign::End) && part.output.is_none() {
                open.pop();
            }
            let item = part
                .output
                .map_or(Item::Piece(index), |text| Item::Text(text.to_owned()));
            layout.items[open.last().copied().unwrap_or(0)].push(item);
        }
        layout.plan(site, number).0
    }

    /// `None` if `form` needs a piece that the code for `number` does not write, or writes too late.
    pub fn translated(site: &Site, number: Number, form: &str) -> Option<Self> {
        let mut layout = Layout::new(site, number);
        let (top, parts) = (layout.parts.len(), &layout.parts);
        let (mut open, mut used) = (Vec::<(usize, &str)>::new(), Vec::new());
        for token in tokens(form) {
            let level = open.last().map_or(top, |it| it.0);
            let item = match token {
                Token::Malformed(_) => return None,
                Token::Text(text) if site.is_markup => {
                    let mut markup = String::new();
                    push_escaped(&mut markup, text);
                    Item::Text(markup)
                }
                Token::Text(text) => Item::Text(text.to_owned()),
                Token::Named(Sign::End, name) if open.pop_if(|it| it.1 == name).is_some() => {
                    continue;
                }
                Token::Named(sign, name) => {
                    let is_it = |part: &Part| part.sign == Some(sign) && part.name == name;
                    // A constant tag may come from the other sentence.
                    if let Some(tag) = site
                        .parts
                        .iter()
                        .find(|it| is_it(it))
                        .and_then(|it| it.output)
                    {
                        Item::Text(tag.to_owned())
                    } else {
                        let mut all = (0..top).filter(|&index| is_it(parts[index]));
                        let index =
                            (all.clone().find(|index| !used.contains(index))).or(all.next_back())?;
                        used.push(index);
                        match component_end(parts, index) {
                            Some(end) => {
                                open.push((index, name));
                                Item::Piece(end)
                            }
                            None => Item::Piece(index),
                        }
                    }
                }
            };
            layout.items[level].push(item);
        }
        let (plan, is_whole) = layout.plan(site, number);
        is_whole.then_some(plan)
    }
}

/// The first of the turns that have these moves and texts.
fn linked(turns: &[(&'static [Move], &'static str)]) -> &'static Turn {
    let moving = Vec::from_iter(
        turns
            .iter()
            .map(|it| it.0)
            .filter(|it| !matches!(it, [] | [Move::Join])),
    );
    let is_one_move = matches!(moving[..], [[Move::Cut], [Move::Write(_), Move::Paste(_)]]);
    turns.iter().rfold(&END, |next, &(moves, text)| {
        let frame = match moves {
            [Move::Write(before), _] if is_one_move => Frame::new(before.as_str(), text),
            _ => Frame::NONE,
        };
        Box::leak(Box::new(Turn {
            moves,
            has_moves: !moves.is_empty(),
            may_take_tail: is_one_move && matches!((moves, text), ([Move::Cut], "")),
            frame,
            text: Padded::new(text),
            next,
        }))
    })
}

/// Where the component that starts at `index` ends, if one starts there.
fn component_end(parts: &[&Part], index: usize) -> Option<usize> {
    let start = Some(parts[index]).filter(|it| it.sign == Some(Sign::Start))?;
    (index..parts.len()).find(|&at| {
        parts[at].sign == Some(Sign::End)
            && parts[at].name == start.name
            && parts[at].output.is_none()
    })
}

fn is_component_start(parts: &[&Part], index: usize) -> bool {
    component_end(parts, index).is_some()
}

impl<'s> Layout<'s> {
    fn new(site: &'s Site<'s>, number: Number) -> Self {
        let parts = Vec::from_iter(site.parts.iter().filter(|part| part.number.meets(number)));
        let items = (0..=parts.len()).map(|_| Vec::new()).collect();
        Self { parts, items }
    }

    fn uses(&self, piece: usize) -> usize {
        let is_it = |item: &&Item| matches!(item, Item::Piece(other) if *other == piece);
        self.items.iter().flatten().filter(is_it).count()
    }

    /// Takes out each piece that has the source's next piece after it, since the two can move as one.
    ///
    /// Gives them, each with the text between the two.
    fn join_runs(&mut self) -> BTreeMap<usize, String> {
        let events =
            Vec::from_iter((0..self.parts.len()).filter(|&it| self.parts[it].output.is_none()));
        let is_single =
            |piece: usize| self.parts[piece].sign != Some(Sign::End) && self.uses(piece) == 1;
        let pairs = Vec::from_iter(
            events
                .windows(2)
                .filter(|pair| pair.iter().all(|&it| is_single(it))),
        );
        let mut joined = BTreeMap::new();
        for items in &mut self.items {
            for item in std::mem::take(items) {
                let last = items.iter().rposition(|it| matches!(it, Item::Piece(_)));
                if let (Item::Piece(second), Some(at)) = (&item, last)
                    && let Item::Piece(first) = items[at]
                    && pairs.contains(&&[first, *second][..])
                {
                    let texts = items.drain(at..).filter_map(|it| match it {
                        Item::Text(text) => Some(text),
                        Item::Piece(_) => None,
                    });
                    joined.insert(first, texts.collect());
                }
                items.push(item);
            }
        }
        joined
    }

    /// The plan, and whether that writes every item.
    fn plan(mut self, site: &Site, number: Number) -> (Plan, bool) {
        let top = self.parts.len();
        self.items[top].insert(0, Item::Text(site.before.to_owned()));
        self.items[top].push(Item::Text(site.after.to_owned()));
        let mut joined = self.join_runs();
        let is_event =
            |index: &usize| self.parts[*index].output.is_none() && !joined.contains_key(index);
        let mut events = Vec::from_iter((0..top).filter(is_event))
            .into_iter()
            .peekable();
        let mut written = vec![0; top + 1];
        // The components that are open, and the pieces that have been cut or are to be.
        let (mut open, mut cut, mut marked) = (Vec::new(), Vec::new(), Vec::new());
        let (mut turns, mut moves) = (Vec::new(), Vec::new());
        loop {
            let level = open.last().copied().unwrap_or(top);
            let mut text = String::new();
            for item in &self.items[level][written[level]..] {
                match item {
                    Item::Text(more) => text += more,
                    Item::Piece(piece) => {
                        let Some(index) = cut.iter().position(|it| it == piece) else {
                            break;
                        };
                        moves.extend([
                            Move::Write(Padded::new(std::mem::take(&mut text).leak())),
                            Move::Paste(index),
                        ]);
                    }
                }
                written[level] += 1;
            }
            let ends_level = |&index: &usize| self.parts[index].sign == Some(Sign::End);
            if let Some(&next) = events.peek().filter(|it| !ends_level(it)) {
                let piece = component_end(&self.parts, next).unwrap_or(next);
                let is_next = matches!(self.items[level].get(written[level]), Some(Item::Piece(it)) if *it == piece);
                if is_next && self.uses(piece) == 1 {
                    written[level] += 1;
                } else {
                    marked.push(piece);
                }
            }
            turns.push((&*std::mem::take(&mut moves).leak(), &*text.leak()));
            let Some(event) = events.next() else { break };
            while let Some(entry) = joined.first_entry().filter(|it| *it.key() < event) {
                let is_moved = marked.last() == Some(&event);
                turns.push((
                    if is_moved { &[Move::Join] } else { &[] },
                    entry.remove().leak(),
                ));
            }
            if is_component_start(&self.parts, event) {
                moves.extend(
                    (marked.last().copied() == component_end(&self.parts, event))
                        .then_some(Move::Mark),
                );
                open.push(event);
                continue;
            }
            let is_component = self.parts[event].sign == Some(Sign::End);
            if is_component {
                open.pop();
            }
            if marked.pop_if(|it| *it == event).is_some() {
                moves.push(if is_component {
                    Move::CutMarked
                } else {
                    Move::Cut
                });
                cut.push(event);
            }
        }
        let plan = Plan {
            first: Padded::new(turns[0].1),
            later: linked(&turns[1..]),
            is_singular: number == Number::Singular,
        };
        (
            plan,
            self.items
                .iter()
                .zip(written)
                .all(|(items, count)| items.len() == count),
        )
    }
}
