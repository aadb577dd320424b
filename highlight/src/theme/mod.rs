//! Themes, and their style sheets.

mod contrast;
mod palette;
mod sheet;
mod vscode;

use std::fmt;
use std::str::FromStr;

pub(crate) use self::palette::{Colours, Palette};
#[cfg(feature = "mdbook")]
pub(crate) use self::sheet::shared_rules;
pub(crate) use self::sheet::{BLOCK, MESSAGE, NOT_SELECTED, TITLE, WORD, font_declarations};
pub use self::vscode::{CustomTheme, InvalidTheme};
use crate::UnknownName;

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

    /// The style sheet for highlighted HTML. It touches only highlighted blocks.
    #[must_use]
    pub fn css(self) -> String {
        Colours::from(self).css()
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
