//! Joins the content of one element, so that just the spaces that show are rendered.

use crate::rust::{DEEPEST_BRACKETS, closer_of, literal_hole};

/// Neighbouring words share a literal hole up to this many characters, so that lines can wrap.
const LONGEST_LITERAL: usize = 40;
/// Content up to this many bytes stays on the line of its tags.
const SHORT_CONTENT: usize = 50;

pub(crate) enum Piece {
    Space(Space),
    /// Text as it is written.
    Word(String),
    /// Text for a literal hole.
    Literal(String),
    /// A bracket in a macro's text, where it needs a partner.
    Bracket(char),
    /// An element, a comment or a raw hole.
    Inline(String),
    /// What Fusion drops a line break next to.
    Block(String),
}

#[derive(Clone, Copy)]
pub(crate) struct Space {
    pub line_breaks: usize,
    pub is_hidden: bool,
}

impl Piece {
    fn is_text(&self) -> bool {
        matches!(self, Self::Word(_) | Self::Literal(_) | Self::Bracket(_))
    }

    fn len(&self) -> usize {
        match self {
            Self::Space(_) | Self::Bracket(_) => 1,
            Self::Word(it) | Self::Literal(it) | Self::Inline(it) | Self::Block(it) => it.len(),
        }
    }
}

pub(crate) fn join(mut unmerged: Vec<Piece>) -> String {
    quote_unmatched_brackets(&mut unmerged);
    let mut pieces = Vec::new();
    unmerged
        .into_iter()
        .for_each(|piece| add(&mut pieces, piece));
    let is_prose = pieces.iter().any(Piece::is_text);
    let is_short = pieces.iter().map(Piece::len).sum::<usize>() <= SHORT_CONTENT
        && !pieces.iter().any(|piece| matches!(piece, Piece::Block(_)));
    let mut markup = String::new();
    for (index, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Word(text) | Piece::Inline(text) | Piece::Block(text) => markup.push_str(text),
            Piece::Literal(text) => markup.push_str(&literal_hole(text)),
            Piece::Bracket(bracket) => markup.push(*bracket),
            Piece::Space(space) => {
                let sides = [pieces[..index].last(), pieces.get(index + 1)];
                let line_break = if space.line_breaks > 1 { "\n\n" } else { "\n" };
                let drops_line_break = sides
                    .iter()
                    .any(|side| matches!(side, None | Some(Piece::Block(_))));
                markup.push_str(match (drops_line_break, space.is_hidden) {
                    (true, true) if sides.iter().any(Option::is_none) => "",
                    (true, true) => line_break,
                    (true, false) if is_short => " ",
                    (true, false) => "{\" \"}",
                    (false, _) if is_prose || space.line_breaks == 0 => " ",
                    (false, _) => line_break,
                });
            }
        }
    }
    markup
}

fn quote_unmatched_brackets(pieces: &mut [Piece]) {
    let (mut open, mut unmatched) = (Vec::new(), Vec::new());
    for (index, piece) in pieces.iter().enumerate() {
        match *piece {
            Piece::Bracket(it @ ('(' | '[')) if open.len() < DEEPEST_BRACKETS => {
                open.push((index, it))
            }
            Piece::Bracket(it) if open.last().is_some_and(|last| closer_of(last.1) == it) => {
                open.pop();
            }
            Piece::Bracket(it) => unmatched.push((index, it)),
            _ => {}
        }
    }
    for (index, bracket) in unmatched.into_iter().chain(open) {
        pieces[index] = Piece::Literal(bracket.to_string());
    }
}

/// Adds `piece`. Neighbouring spaces, words and literals are made one.
pub(crate) fn add(pieces: &mut Vec<Piece>, piece: Piece) {
    match (&mut pieces[..], piece) {
        ([.., Piece::Space(last)], Piece::Space(space)) => {
            last.line_breaks = last.line_breaks.max(space.line_breaks);
            last.is_hidden &= space.is_hidden;
        }
        ([.., Piece::Word(last)], Piece::Word(text))
        | ([.., Piece::Literal(last)], Piece::Literal(text)) => last.push_str(&text),
        ([.., Piece::Word(last), Piece::Space(_)], Piece::Word(text)) => {
            last.extend([" ", &text]);
            pieces.pop();
        }
        ([.., Piece::Literal(last), Piece::Space(_)], Piece::Literal(text))
            if last.chars().count() + text.chars().count() < LONGEST_LITERAL =>
        {
            last.extend([" ", &text]);
            pieces.pop();
        }
        (_, piece) => pieces.push(piece),
    }
}
