//! The ways in which attributes differ for a hole.

use crate::url::UrlKind;

/// All that decides how a hole in an attribute is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AttributeKind {
    /// How text is escaped.
    pub context: Context,
    /// What a `bool` is written as. Without keywords it means present or absent.
    pub keywords: Option<Keywords>,
    /// What stands between the items of a list.
    pub separator: Option<Separator>,
    /// Whether the name has another kind on some element.
    pub depends_on_element: bool,
}

/// The language of an attribute's value, which decides how a hole in it is escaped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// Plain text.
    Text,
    /// `class`: names with spaces between them.
    Class,
    /// `style`: CSS declarations.
    Style,
    /// One or more URLs.
    Url(UrlKind),
    /// `srcdoc`: an HTML document.
    Document,
    /// An event handler: JavaScript.
    Handler,
}

/// The two words of an attribute that is turned on and off by its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keywords {
    /// `true` and `false`.
    TrueFalse,
    /// `yes` and `no`.
    YesNo,
    /// `on` and `off`.
    OnOff,
}

impl Keywords {
    /// The word for `flag`.
    #[inline]
    #[must_use]
    pub const fn word(self, flag: bool) -> &'static str {
        let (on, off) = match self {
            Self::TrueFalse => ("true", "false"),
            Self::YesNo => ("yes", "no"),
            Self::OnOff => ("on", "off"),
        };
        if flag { on } else { off }
    }
}

/// What stands between the items of an attribute that holds a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// A space, as in `rel`.
    Space,
    /// A comma and a space, as in `accept`.
    Comma,
    /// A semicolon and a space, as in `allow`.
    Semicolon,
    /// A space between numbers, as in `points`.
    SpacedNumbers,
    /// A comma alone between numbers, as in `coords`.
    CommaNumbers,
}

impl Separator {
    /// What stands between the URLs of an attribute that holds several.
    #[inline]
    #[must_use]
    pub const fn between_urls(kind: UrlKind) -> Option<Self> {
        match kind {
            UrlKind::Pictures => Some(Self::Comma),
            UrlKind::Pings => Some(Self::Space),
            UrlKind::Values => Some(Self::Semicolon),
            _ => None,
        }
    }

    /// The text, whose first byte is what a browser splits at.
    #[inline]
    #[must_use]
    pub const fn text(self) -> &'static str {
        match self {
            Self::Space | Self::SpacedNumbers => " ",
            Self::Comma => ", ",
            Self::Semicolon => "; ",
            Self::CommaNumbers => ",",
        }
    }

    /// Whether `byte` separates items already.
    #[inline]
    #[must_use]
    pub const fn is_at(self, byte: u8) -> bool {
        match self {
            Self::Space => byte.is_ascii_whitespace(),
            Self::SpacedNumbers => byte.is_ascii_whitespace() || byte == b',',
            Self::Comma | Self::CommaNumbers => byte == b',',
            Self::Semicolon => byte == b';',
        }
    }

    /// Whether two numbers are two items even in a tuple, where they would run together.
    #[inline]
    #[must_use]
    pub const fn parts_numbers(self) -> bool {
        matches!(self, Self::SpacedNumbers | Self::CommaNumbers)
    }
}

/// What is known of the element that an attribute is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target<'a> {
    /// Its name.
    pub element: Option<&'a str>,
    /// Whether its `http-equiv` may be `refresh`.
    pub may_refresh: bool,
    /// Whether it is sure to have `download`.
    pub is_download: bool,
}

impl<'a> Target<'a> {
    /// Any element. An attribute has the strictest kind that one gives it.
    pub const UNKNOWN: Self = Self::named(None);

    /// An element whose other attributes are not known.
    #[must_use]
    pub const fn named(element: Option<&'a str>) -> Self {
        Self {
            element,
            may_refresh: true,
            is_download: false,
        }
    }
}
