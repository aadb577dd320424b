//! Themes, and their style sheets.

use std::fmt;
use std::str::FromStr;

use crate::UnknownName;
use crate::role::{BACKGROUND, Font, GREY, Ink, LOOKS, MARKED, TEXT};

/// A set of colours. Each has a contrast of at least 4.5 to 1 (WCAG AA), on marked lines too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Theme {
    /// Dark text on a light ground.
    Light,
    /// Light text on a dark ground.
    Dark,
    /// Light or dark, by the reader's setting.
    #[default]
    Auto,
}

/// The rules that hold no colour.
pub(crate) const LAYOUT: &str = "\
.fusion .f-line { display: block; margin: 0 -1em; padding: 0 1em }
.fusion .f-ln { display: inline-block; margin-right: 2ch; text-decoration: none; \
-webkit-user-select: none; user-select: none }
.fusion .f-ln::before { content: attr(data-line) }
.fusion a.f-ln:hover::before { text-decoration: underline }
.fusion > code { display: block; width: max-content; min-width: 100%; padding: 1em; \
box-sizing: border-box; color: inherit; background: none }
";

/// The declarations for `<pre>` that hold no colour.
pub(crate) const BLOCK: &str = "padding: 0; overflow-x: auto; line-height: 1.45; tab-size: 4";

impl Theme {
    /// The name: `light`, `dark` or `auto`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Light => "light",
            Self::Dark => "dark",
            Self::Auto => "auto",
        }
    }

    /// The style sheet for highlighted HTML. It touches only what is inside `.fusion`.
    #[must_use]
    pub fn css(self) -> String {
        let colours = match self {
            Self::Light | Self::Dark => self.colour_rules(".fusion"),
            Self::Auto => format!(
                "{}@media (prefers-color-scheme: dark) {{\n{}}}\n",
                Self::Light.colour_rules(".fusion"),
                Self::Dark.colour_rules(".fusion")
            ),
        };
        format!(".fusion {{ {BLOCK} }}\n{LAYOUT}{colours}")
    }

    /// The rules that colour what is inside the selector `block`.
    pub(crate) fn colour_rules(self, block: &str) -> String {
        let mut rules = format!(
            "{block} {{ {} }}\n\
             {block} .f-marked, {block} .f-line:target {{ {} }}\n\
             {block} .f-ln {{ {} }}\n",
            self.ground(),
            self.declare("background", MARKED),
            self.declare("color", GREY),
        );
        for look in &LOOKS[1..] {
            let style = self.text_style(look.ink, look.font);
            rules += &format!("{block} .f-{} {{ {style} }}\n", look.name);
        }
        rules
    }

    /// The declarations for the colours of a whole block.
    pub(crate) fn ground(self) -> String {
        let scheme = match self {
            Self::Light | Self::Dark => self.name(),
            Self::Auto => "light dark",
        };
        format!(
            "{}; {}; color-scheme: {scheme}",
            self.declare("color", TEXT),
            self.declare("background", BACKGROUND)
        )
    }

    pub(crate) fn text_style(self, ink: Ink, font: Font) -> String {
        self.declare("color", ink)
            + match font {
                Font::Regular => "",
                Font::Italic => "; font-style: italic",
                Font::Bold => "; font-weight: bold",
            }
    }

    pub(crate) fn declare(self, property: &str, Ink { light, dark, .. }: Ink) -> String {
        match self {
            Self::Light => format!("{property}: #{light:06x}"),
            Self::Dark => format!("{property}: #{dark:06x}"),
            // The first is for readers that do not know `light-dark`.
            Self::Auto => format!(
                "{property}: #{light:06x}; {property}: light-dark(#{light:06x}, #{dark:06x})"
            ),
        }
    }
}

impl FromStr for Theme {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        [Self::Light, Self::Dark, Self::Auto]
            .into_iter()
            .find(|theme| theme.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| UnknownName::new(name, "light, dark or auto"))
    }
}

impl fmt::Display for Theme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
