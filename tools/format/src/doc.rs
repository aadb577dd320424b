//! Text with the places where it may break.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

pub(crate) enum Doc<'s> {
    /// A line break in it is kept, with no indentation added.
    Text(Cow<'s, str>),
    Break(Break),
    /// Words with a [`Break::Wrap`] before, between and after them, so that prose takes little memory.
    Words(&'s str),
    /// A line break in Rust code, and what to add to the indentation after it.
    CodeLine(String),
    Nest(Box<Nest<'s>>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Break {
    /// Nothing, or a line break if its group is broken.
    Soft,
    /// A space, or a line break if its group is broken.
    Space,
    /// A space, or a line break if what follows does not fit.
    Wrap,
    /// A line break.
    Line,
    /// A blank line.
    Blank,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// On one line if that fits, else broken.
    Group,
    /// One level further in.
    Indent,
    /// As far in as the line that it starts on.
    Anchor,
}

pub(crate) struct Nest<'s> {
    pub kind: Kind,
    pub docs: Box<[Doc<'s>]>,
    size: Size,
}

#[derive(Clone, Copy)]
pub(crate) struct Size {
    /// The width on one line, if it can be on one.
    pub flat: Option<usize>,
    /// The width up to the first place where it can break, if there is one.
    pub head: Option<usize>,
}

impl Size {
    pub const EMPTY: Self = Self {
        flat: Some(0),
        head: None,
    };

    pub fn then(self, next: Self) -> Self {
        Self {
            flat: self.flat.zip(next.flat).map(|(a, b)| a + b),
            head: self.head.or(self.flat.zip(next.head).map(|(a, b)| a + b)),
        }
    }

    /// The width that must fit on the current line, if `tail` columns follow.
    pub fn least(self, tail: usize) -> usize {
        self.head.unwrap_or(self.flat.unwrap_or(0) + tail)
    }
}

impl<'s> Doc<'s> {
    pub fn text(text: impl Into<Cow<'s, str>>) -> Self {
        Self::Text(text.into())
    }

    pub fn group(docs: Vec<Self>) -> Self {
        Self::nest(Kind::Group, docs)
    }

    pub fn indent(docs: Vec<Self>) -> Self {
        Self::nest(Kind::Indent, docs)
    }

    pub fn anchor(docs: Vec<Self>) -> Self {
        Self::nest(Kind::Anchor, docs)
    }

    fn nest(kind: Kind, docs: Vec<Self>) -> Self {
        let size = docs.iter().map(Self::size).fold(Size::EMPTY, Size::then);
        let docs = docs.into_boxed_slice();
        Self::Nest(Box::new(Nest { kind, docs, size }))
    }

    pub fn size(&self) -> Size {
        let (flat, head) = match self {
            Self::Text(text) => match text.split_once('\n') {
                None => (Some(text.width()), None),
                Some((first, _)) => (None, Some(first.trim_end_matches('\r').width())),
            },
            Self::Words(words) => {
                let widths = words.split_ascii_whitespace().map(|word| word.width() + 1);
                (Some(1 + widths.sum::<usize>()), Some(0))
            }
            Self::Break(Break::Soft) => (Some(0), Some(0)),
            Self::Break(Break::Space | Break::Wrap) => (Some(1), Some(0)),
            Self::Break(Break::Line | Break::Blank) | Self::CodeLine(_) => (None, Some(0)),
            Self::Nest(nest) => return nest.size,
        };
        Size { flat, head }
    }
}

impl Break {
    /// The line break for `space`, which keeps one blank line.
    pub fn line_for(space: &str) -> Self {
        if space.matches('\n').nth(1).is_some() {
            Self::Blank
        } else {
            Self::Line
        }
    }
}
