//! Where a browser's parser leaves an element: which open ones its start tag ends, and which parents keep it.
//!
//! This follows the tree construction rules of the HTML standard, not its content models: a `div` in a
//! `span` is invalid, but stays where it is written. Every name is that of an HTML element, in lower case.

/// Whether a start tag `name` closes an open `p`.
#[must_use]
#[rustfmt::skip]
pub fn ends_paragraph(name: &[u8]) -> bool {
    matches!(
        name,
        b"address" | b"article" | b"aside" | b"blockquote" | b"center" | b"dd" | b"details"
            | b"dialog" | b"dir" | b"div" | b"dl" | b"dt" | b"fieldset" | b"figcaption" | b"figure"
            | b"footer" | b"form" | [b'h', b'1'..=b'6'] | b"header" | b"hgroup" | b"hr" | b"li"
            | b"listing" | b"main" | b"menu" | b"nav" | b"ol" | b"p" | b"plaintext" | b"pre"
            | b"search" | b"section" | b"summary" | b"table" | b"ul" | b"xmp"
    )
}

/// Whether an `li`, `dd` or `dt` inside the element `name` leaves one outside it open.
#[must_use]
pub fn shields_item(name: &[u8]) -> bool {
    match name {
        b"address" | b"dialog" | b"div" | b"p" => false,
        b"button" | b"noscript" => true,
        _ => ends_paragraph(name),
    }
}

macro_rules! kinds {
    ($($kind:ident: $name:literal $pattern:pat,)*) => {
        /// A kind of open element that a later start tag depends on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            $(#[doc = concat!("`", $name, "`, and what the parser treats alike.")] $kind,)*
        }

        impl Kind {
            /// How many there are.
            pub const COUNT: usize = [$($name),*].len();

            /// That of the element `name`.
            #[must_use]
            pub fn of(name: &[u8]) -> Option<Self> {
                match name {
                    $($pattern => Some(Self::$kind),)*
                    _ => None,
                }
            }

            /// The name that stands for all of this kind.
            #[must_use]
            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }
        }
    };
}

kinds! {
    Paragraph: "p" b"p",
    Link: "a" b"a",
    Button: "button" b"button",
    Nobr: "nobr" b"nobr",
    Form: "form" b"form",
    Select: "select" b"select",
    Ruby: "ruby" b"ruby",
    Item: "li" b"li",
    Definition: "dd" b"dd" | b"dt",
    Cell: "td" b"td" | b"th" | b"caption",
    Row: "tr" b"tr",
    Section: "tbody" b"tbody" | b"thead" | b"tfoot",
    Heading: "h1" [b'h', b'1'..=b'6'],
    Option: "option" b"option",
    Group: "optgroup" b"optgroup",
    Annotation: "rt" b"rb" | b"rp" | b"rt",
    Annotations: "rtc" b"rtc",
}

const fn bits<const N: usize>(kinds: [Kind; N]) -> u32 {
    let (mut bits, mut index) = (0, 0);
    while index < N {
        bits |= 1 << kinds[index] as u32;
        index += 1;
    }
    bits
}

/// The kinds that matter only to their children.
const PARENTS_ONLY: u32 = u32::MAX << Kind::Heading as u32;

/// The open elements that a start tag can still reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ancestors {
    kinds: u32,
    parent: Option<Kind>,
}

impl Ancestors {
    /// Where no tag ends anything.
    pub const NONE: Self = Self {
        kinds: 0,
        parent: None,
    };

    /// Whether one of them is of this kind.
    #[inline]
    #[must_use]
    pub fn has(self, kind: Kind) -> bool {
        self.kinds & bits([kind]) != 0
    }

    /// Those that a tag can reach from inside the element `name`, less that element.
    #[must_use]
    pub fn seen_through(self, name: &[u8]) -> Self {
        let items = const { bits([Kind::Item, Kind::Definition]) };
        let mut kept = match name {
            _ if self.kinds == 0 => 0,
            b"template" => 0,
            b"table" => bits([Kind::Form]),
            b"applet" | b"caption" | b"marquee" | b"object" | b"select" | b"td" | b"th" => {
                return self.past_boundary();
            }
            b"button" => !bits([Kind::Paragraph]),
            _ => u32::MAX,
        };
        if self.kinds & items != 0 && shields_item(name) {
            kept &= !items;
        }
        Self {
            kinds: self.kinds & kept,
            parent: None,
        }
    }

    /// The same for an element that ends the parser's searches, as those of SVG and MathML do.
    #[inline]
    #[must_use]
    pub fn past_boundary(self) -> Self {
        Self {
            kinds: self.kinds & const { bits([Kind::Form, Kind::Cell, Kind::Row, Kind::Section]) },
            parent: None,
        }
    }

    /// Those inside the element `name`.
    #[must_use]
    pub fn inside(self, name: &[u8]) -> Self {
        let parent = Kind::of(name);
        let own = parent.map_or(0, |kind| bits([kind]) & !PARENTS_ONLY);
        Self {
            kinds: self.seen_through(name).kinds | own,
            parent,
        }
    }

    /// The one that a start tag `name` ends. In a `form`, the tags of another are ignored instead.
    #[must_use]
    pub fn ended_by(self, name: &[u8]) -> Option<Kind> {
        use Kind::{Annotation, Annotations, Cell, Definition, Group, Item, Paragraph, Row};

        if self == Self::NONE {
            return None;
        }
        let open = |kind| self.has(kind).then_some(kind);
        let parent = |kind| self.parent.filter(|&parent| parent == kind);
        // The parent, if the parser implies its end tag.
        let left_open = |except| {
            #[rustfmt::skip]
            let kinds = const { bits([Paragraph, Item, Definition, Kind::Option, Group, Annotation, Annotations]) };
            (self.parent).filter(|&kind| kinds & bits([kind]) != 0 && Some(kind) != except)
        };
        let ended = match name {
            b"a" | b"button" | b"dd" | b"dt" | b"form" | b"li" | b"nobr" | b"select" => {
                Kind::of(name).and_then(open)
            }
            b"input" => open(Kind::Select),
            [b'h', b'1'..=b'6'] => parent(Kind::Heading),
            b"option" if self.has(Kind::Select) => left_open(Some(Group)),
            b"optgroup" | b"hr" if self.has(Kind::Select) => left_open(None),
            b"option" | b"optgroup" => parent(Kind::Option),
            b"rb" | b"rtc" if self.has(Kind::Ruby) => left_open(None),
            b"rp" | b"rt" if self.has(Kind::Ruby) => left_open(Some(Annotations)),
            b"td" | b"th" => open(Cell),
            b"tr" => open(Cell).or(open(Row)),
            b"caption" | b"col" | b"colgroup" | b"tbody" | b"tfoot" | b"thead" => {
                open(Cell).or(open(Row)).or(open(Kind::Section))
            }
            _ => None,
        };
        ended.or_else(|| open(Paragraph).filter(|_| ends_paragraph(name)))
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
