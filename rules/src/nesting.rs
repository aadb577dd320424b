//! Where a browser's parser leaves an element: which open ones its start tag ends, and which parents keep it.
//!
//! This follows the tree construction rules of the HTML standard, not its content models: a `div` in a
//! `span` is invalid, but stays where it is written. Every name is that of an HTML element, in lower case.

/// A kind of open element that a later start tag depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`Element::of` lists the names of each")]
#[rustfmt::skip]
pub enum Kind {
    Paragraph, Link, Button, Nobr, Form, Select, Ruby, Item, Definition, Cell, Row, Section,
    // These matter only to their children.
    Heading, Choice, Group, Annotation, Annotations,
}

use Kind::*;

impl Kind {
    /// For each kind, the name that stands for all of its elements.
    #[rustfmt::skip]
    pub const NAMES: [&str; 17] = [
        "p", "a", "button", "nobr", "form", "select", "ruby", "li", "dd", "td", "tr", "tbody",
        "h1", "option", "optgroup", "rt", "rtc",
    ];

    const fn bit(self) -> u32 {
        1 << self as u32
    }
}

const ITEMS: u32 = Item.bit() | Definition.bit();
const TABLE_PARTS: u32 = Cell.bit() | Row.bit() | Section.bit();
/// What an element hides that ends the parser's searches.
const BOUNDARY: u32 = !(Form.bit() | TABLE_PARTS);
const PARENTS_ONLY: u32 = u32::MAX << Heading as u32;
/// Those whose end tags the parser implies.
const LEFT_OPEN: u32 = Paragraph.bit() | ITEMS | u32::MAX << Choice as u32;

/// What the name of an element means to the parser.
#[derive(Clone, Copy)]
pub struct Element {
    /// Its own kind.
    pub kind: Option<Kind>,
    /// The kinds that its start tag ends, at any depth.
    ends: u32,
    /// The kinds outside it that no tag inside it reaches.
    hides: u32,
    /// The kinds of parent that its start tag ends: anywhere, and in an element of a certain kind.
    ends_parent: (u32, Kind, u32),
}

impl Element {
    /// Any of SVG or MathML.
    pub const FOREIGN: Self = Self::new(None, 0, BOUNDARY);

    const fn new(kind: Option<Kind>, ends: u32, hides: u32) -> Self {
        Self {
            kind,
            ends,
            hides,
            ends_parent: (0, Select, 0),
        }
    }

    const fn ending_parent(self, anywhere: u32, around: Kind, there: u32) -> Self {
        Self {
            ends_parent: (anywhere, around, there),
            ..self
        }
    }

    /// The table of nesting.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    #[rustfmt::skip]
    pub const fn of(name: &[u8]) -> Self {
        const P: u32 = Paragraph.bit();
        match name {
            b"p" => Self::new(Some(Paragraph), P, 0),
            b"address" | b"dialog" | b"div" => Self::new(None, P, 0),
            b"article" | b"aside" | b"blockquote" | b"center" | b"details" | b"dir" | b"dl" | b"fieldset"
            | b"figcaption" | b"figure" | b"footer" | b"header" | b"hgroup" | b"listing" | b"main" | b"menu"
            | b"nav" | b"ol" | b"plaintext" | b"pre" | b"search" | b"section" | b"summary" | b"ul"
            | b"xmp" => Self::new(None, P, ITEMS),
            [b'h', b'1'..=b'6'] => Self::new(Some(Heading), P, ITEMS).ending_parent(Heading.bit(), Select, 0),
            b"li" => Self::new(Some(Item), Item.bit() | P, ITEMS),
            b"dd" | b"dt" => Self::new(Some(Definition), Definition.bit() | P, ITEMS),
            b"form" => Self::new(Some(Form), Form.bit() | P, ITEMS),
            b"a" => Self::new(Some(Link), Link.bit(), 0),
            b"nobr" => Self::new(Some(Nobr), Nobr.bit(), 0),
            b"button" => Self::new(Some(Button), Button.bit(), ITEMS | P),
            b"noscript" => Self::new(None, 0, ITEMS),
            b"template" => Self::new(None, 0, u32::MAX),
            b"applet" | b"marquee" | b"object" => Self::FOREIGN,

            b"table" => Self::new(None, P, !Form.bit()),
            b"tbody" | b"tfoot" | b"thead" => Self::new(Some(Section), TABLE_PARTS, 0),
            b"col" | b"colgroup" => Self::new(None, TABLE_PARTS, 0),
            b"caption" => Self::new(Some(Cell), TABLE_PARTS, BOUNDARY),
            b"tr" => Self::new(Some(Row), Cell.bit() | Row.bit(), 0),
            b"td" | b"th" => Self::new(Some(Cell), Cell.bit(), BOUNDARY),

            b"select" => Self::new(Some(Select), Select.bit(), BOUNDARY),
            b"input" => Self::new(None, Select.bit(), 0),
            b"hr" => Self::new(None, P, ITEMS).ending_parent(0, Select, LEFT_OPEN),
            b"optgroup" => Self::new(Some(Group), 0, 0).ending_parent(Choice.bit(), Select, LEFT_OPEN),
            b"option" => Self::new(Some(Choice), 0, 0).ending_parent(Choice.bit(), Select, LEFT_OPEN & !Group.bit()),

            b"ruby" => Self::new(Some(Ruby), 0, 0),
            b"rb" => Self::new(Some(Annotation), 0, 0).ending_parent(0, Ruby, LEFT_OPEN),
            b"rtc" => Self::new(Some(Annotations), 0, 0).ending_parent(0, Ruby, LEFT_OPEN),
            b"rp" | b"rt" => Self::new(Some(Annotation), 0, 0).ending_parent(0, Ruby, LEFT_OPEN & !Annotations.bit()),
            _ => Self::new(None, 0, 0),
        }
    }
}

/// Whether a start tag `name` closes an open `p`.
#[must_use]
pub fn ends_paragraph(name: &[u8]) -> bool {
    Element::of(name).ends & Paragraph.bit() != 0
}

/// Whether an `li`, `dd` or `dt` inside the element `name` leaves one outside it open.
#[must_use]
pub fn shields_item(name: &[u8]) -> bool {
    Element::of(name).hides & ITEMS != 0
}

/// The open elements that a start tag can still reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ancestors {
    kinds: u32,
    /// The bit of the innermost element's kind, if it has one.
    parent: u32,
}

impl Ancestors {
    /// Where no tag ends anything.
    pub const NONE: Self = Self {
        kinds: 0,
        parent: 0,
    };

    /// Whether one of them is of this kind.
    #[inline]
    #[must_use]
    pub fn has(self, kind: Kind) -> bool {
        self.kinds & kind.bit() != 0
    }

    /// Those that a tag can reach from inside `element`, less that.
    #[inline]
    #[must_use]
    pub fn seen_through(self, element: Element) -> Self {
        Self {
            kinds: self.kinds & !element.hides,
            parent: 0,
        }
    }

    /// Those inside `element`.
    #[inline]
    #[must_use]
    pub fn inside(self, element: Element) -> Self {
        let parent = element.kind.map_or(0, Kind::bit);
        Self {
            kinds: self.seen_through(element).kinds | parent & !PARENTS_ONLY,
            parent,
        }
    }

    /// The one that the start tag of `element` ends. In a `form`, the tags of another are ignored instead.
    #[inline]
    #[must_use]
    pub fn ended_by(self, element: Element) -> Option<Kind> {
        #[rustfmt::skip]
        const IN_ORDER: [Kind; Kind::NAMES.len()] = [
            Link, Button, Nobr, Form, Select, Ruby, Item, Definition, Cell, Row, Section, Heading, Choice,
            Group, Annotation, Annotations, Paragraph,
        ];
        let (anywhere, around, there) = element.ends_parent;
        let parents = anywhere | if self.has(around) { there } else { 0 };
        match self.kinds & element.ends | self.parent & parents {
            0 => None,
            ended => IN_ORDER.into_iter().find(|kind| ended & kind.bit() != 0),
        }
    }
}

/// Which children the parser leaves in an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    /// All but the parts of tables and of the document.
    Flow,
    /// What `html` does.
    Document,
    /// What `head` does.
    Head,
    /// What `frameset` does.
    Frames,
    /// What `table` does.
    Table,
    /// What `tbody` does.
    Rows,
    /// What `tr` does.
    Cells,
    /// What `colgroup` does.
    Columns,
}

/// What the parser does with a child, as far as its parent decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// It stays, perhaps in an element that the parser adds, such as the `tbody` of `<table><tr>`.
    Kept,
    /// It goes elsewhere.
    Moved,
    /// Its tags are ignored.
    Dropped,
}

impl Holds {
    /// That of the element `name`.
    #[must_use]
    pub fn of(name: &[u8]) -> Self {
        match name {
            b"html" => Self::Document,
            b"head" => Self::Head,
            b"frameset" => Self::Frames,
            b"table" => Self::Table,
            b"tbody" | b"tfoot" | b"thead" => Self::Rows,
            b"tr" => Self::Cells,
            b"colgroup" => Self::Columns,
            _ => Self::Flow,
        }
    }

    /// What happens to the element `child`, or to text if that is no element's name.
    ///
    /// Between a table's rows, a browser also keeps an empty `form`, and an `input` that is hidden.
    #[must_use]
    #[rustfmt::skip]
    pub fn fate_of(self, child: &[u8]) -> Fate {
        match (self, child) {
            (Self::Document, b"head" | b"body" | b"frameset")
            | (Self::Frames, b"frame" | b"frameset" | b"noframes")
            | (Self::Table, b"caption" | b"col" | b"colgroup" | b"tbody" | b"tfoot" | b"thead")
            | (Self::Table | Self::Rows, b"tr")
            | (Self::Table | Self::Rows | Self::Cells, b"td" | b"th" | b"script" | b"style" | b"template")
            | (Self::Columns, b"col" | b"template")
            | (Self::Head, b"base" | b"basefont" | b"bgsound" | b"link" | b"meta" | b"noframes"
                | b"noscript" | b"script" | b"style" | b"template" | b"title") => Fate::Kept,
            (Self::Frames, _) | (_, b"html" | b"head" | b"body" | b"frame" | b"frameset") => Fate::Dropped,
            (_, b"caption" | b"col" | b"colgroup" | b"tbody" | b"td" | b"tfoot" | b"th" | b"thead"
                | b"tr") => Fate::Moved,
            (Self::Flow | Self::Document, _) => Fate::Kept,
            _ => Fate::Moved,
        }
    }
}
