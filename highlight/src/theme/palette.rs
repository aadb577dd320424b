//! The colours of a theme, built in or read from a file.

use crate::marks::Mark;
use crate::role::{ACCENTS, BACKGROUND, Font, Ink, LOOKS, MARK_BACKGROUNDS, Role};
use crate::{HighlightOptions, Theme};

/// Colours as `0xrrggbb`. The arrays are in the order of [`Role`] or of [`Mark`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Palette {
    pub is_dark: bool,
    pub background: u32,
    pub marks: [u32; 3],
    pub accents: [u32; 3],
    pub text: [u32; LOOKS.len()],
    /// As `text`, on the background of a mark.
    pub marked_text: [u32; LOOKS.len()],
    pub fonts: [Font; LOOKS.len()],
}

impl Palette {
    pub(super) fn built_in(is_dark: bool) -> Self {
        let colour = |ink: Ink| if is_dark { ink.dark } else { ink.light };
        let text = LOOKS.map(|look| colour(look.ink));
        Self {
            is_dark,
            background: colour(BACKGROUND),
            marks: MARK_BACKGROUNDS.map(colour),
            accents: ACCENTS.map(colour),
            text,
            marked_text: text,
            fonts: LOOKS.map(|look| look.font),
        }
    }

    /// The accent colour of `mark`, or that of plain text.
    pub(crate) fn accent(&self, mark: Option<Mark>) -> u32 {
        mark.map_or(self.text[Role::Plain as usize], |mark| {
            self.accents[mark as usize]
        })
    }

    pub(super) fn scheme(&self) -> &'static str {
        if self.is_dark { "dark" } else { "light" }
    }
}

/// One palette, or two between which the reader's setting chooses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Colours {
    pub base: Palette,
    pub dark: Option<Palette>,
}

impl Colours {
    pub(crate) fn of(options: &HighlightOptions, default: Theme) -> Self {
        match &options.custom_theme {
            Some(theme) => theme.colours().clone(),
            None => options.theme.unwrap_or(default).into(),
        }
    }

    /// The declarations for the colours of a whole block.
    pub(crate) fn ground(&self) -> String {
        format!(
            "{}; {}; color-scheme: {}",
            self.text(Role::Plain as usize, false),
            self.declare("background", |palette| palette.background),
            (self.dark.as_ref()).map_or(self.base.scheme(), |_| "light dark")
        )
    }

    /// The declaration for the colour of a role.
    pub(crate) fn text(&self, role: usize, is_marked: bool) -> String {
        self.declare("color", |palette| match is_marked {
            true => palette.marked_text[role],
            false => palette.text[role],
        })
    }

    pub(crate) fn declare(&self, property: &str, colour: impl Fn(&Palette) -> u32) -> String {
        let base = colour(&self.base);
        match self.dark.as_ref().map(colour) {
            None => format!("{property}: #{base:06x}"),
            // The first is for readers that do not know `light-dark`.
            Some(dark) => {
                format!("{property}: #{base:06x}; {property}: light-dark(#{base:06x}, #{dark:06x})")
            }
        }
    }
}

impl From<Theme> for Colours {
    fn from(theme: Theme) -> Self {
        Self {
            base: Palette::built_in(theme == Theme::Dark),
            dark: (theme == Theme::Auto).then(|| Palette::built_in(true)),
        }
    }
}
