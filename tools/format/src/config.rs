//! The settings for the files in one folder.

use std::path::PathBuf;

use fusion_files::Manifests;
use fusion_lexer::Dependencies;
use toml::{Table, Value};

use crate::Error;

/// rustfmt's settings for a folder, and what counts of the crate that it is in.
#[derive(Clone, Debug)]
pub struct Config {
    pub(crate) max_width: usize,
    pub(crate) tab_spaces: usize,
    pub(crate) hard_tabs: bool,
    /// `None` keeps a file's own.
    pub(crate) line_end: Option<&'static str>,
    pub(crate) is_disabled: bool,
    pub(crate) edition: String,
    pub(crate) dependencies: Dependencies,
    /// Where rustfmt runs, and so looks for `rustfmt.toml`.
    pub(crate) folder: PathBuf,
}

impl Config {
    /// rustfmt's defaults.
    pub(crate) fn standard() -> Self {
        Self {
            max_width: 100,
            tab_spaces: 4,
            hard_tabs: false,
            line_end: None,
            is_disabled: false,
            edition: "2024".to_owned(),
            dependencies: Dependencies::default(),
            folder: PathBuf::new(),
        }
    }

    /// From the `settings` that rustfmt prints in `folder`.
    pub(crate) fn new(folder: PathBuf, settings: &str) -> Result<Self, Error> {
        let settings: Table = settings.parse().map_err(|error| {
            Error::Rustfmt(format!("rustfmt's settings could not be read: {error}"))
        })?;
        let number = |name| usize::try_from(settings.get(name)?.as_integer()?).ok();
        let flag = |name| settings.get(name).and_then(Value::as_bool) == Some(true);
        let text = |name| settings.get(name).and_then(Value::as_str);
        // rustfmt's default is 2015, which no template compiles in.
        let own_edition = text("edition").filter(|&edition| edition != "2015");
        let (standard, manifests) = (Self::standard(), Manifests::of_folder(&folder));
        Ok(Self {
            max_width: number("max_width").unwrap_or(standard.max_width),
            tab_spaces: number("tab_spaces").unwrap_or(standard.tab_spaces),
            hard_tabs: flag("hard_tabs"),
            line_end: match text("newline_style") {
                Some("Windows") => Some("\r\n"),
                Some("Native") if cfg!(windows) => Some("\r\n"),
                Some("Unix" | "Native") => Some("\n"),
                _ => None,
            },
            is_disabled: flag("disable_all_formatting"),
            edition: (manifests.edition().or(own_edition)).map_or(standard.edition, str::to_owned),
            dependencies: manifests.dependencies(),
            folder,
        })
    }

    /// One level of indentation.
    pub(crate) fn indent(&self) -> String {
        if self.hard_tabs {
            "\t".to_owned()
        } else {
            " ".repeat(self.tab_spaces)
        }
    }

    /// How many columns the indentation `space` takes.
    pub(crate) fn columns(&self, space: &str) -> usize {
        let width = |c| if c == '\t' { self.tab_spaces } else { 1 };
        space.chars().map(width).sum()
    }
}
