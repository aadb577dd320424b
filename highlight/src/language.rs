//! The languages of Fusion's own lexer, and their tokens.

use std::fmt;
use std::iter::FusedIterator;
use std::path::Path;
use std::str::FromStr;

use fusion_lexer::{Dependencies, Entry, Lexer, Purpose, Token};

use crate::fence::split_language;

/// The language that a source text starts in, among those that Fusion has a lexer for.
///
/// [`HighlightOptions::from_name`](crate::HighlightOptions::from_name) knows more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// Rust in which markup is an expression, as in a `.frs` file.
    #[default]
    Fusion,
    /// Rust.
    Rust,
    /// HTML.
    Html,
    /// CSS.
    Css,
    /// JavaScript.
    JavaScript,
}

impl Language {
    /// The extensions of the files in any of the languages, without their dots.
    pub const EXTENSIONS: &[&str] = &["frs", "rs", "html", "htm", "css", "js", "mjs", "cjs"];

    /// This language with no transitions into others.
    #[must_use]
    pub const fn strict(self) -> Syntax {
        Syntax {
            language: self,
            is_strict: true,
            dependencies: None,
        }
    }

    /// The short name: `frs`, `rust`, `html`, `css` or `js`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Fusion => "frs",
            Self::Rust => "rust",
            Self::Html => "html",
            Self::Css => "css",
            Self::JavaScript => "js",
        }
    }

    /// The language of a file, by its extension in any case.
    #[must_use]
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }

    /// The language of a fenced block in Markdown, by its info string, such as `rust,no_run`.
    #[must_use]
    pub fn from_fence(info: &str) -> Option<Self> {
        split_language(info).0.parse().ok()
    }
}

/// Reads a language's name or one of its extensions, in any case.
impl FromStr for Language {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        match name.to_ascii_lowercase().as_str() {
            "frs" | "fusion" => Ok(Self::Fusion),
            "rust" | "rs" => Ok(Self::Rust),
            "html" | "htm" => Ok(Self::Html),
            "css" => Ok(Self::Css),
            "js" | "javascript" | "mjs" | "cjs" => Ok(Self::JavaScript),
            _ => Err(UnknownName::new(name, "frs, rust, html, css or js")),
        }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The error for a name that no language or theme has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownName {
    name: String,
    choices: &'static str,
}

impl UnknownName {
    pub(crate) fn new(name: &str, choices: &'static str) -> Self {
        let name = name.to_owned();
        Self { name, choices }
    }
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected {}, found `{}`", self.choices, self.name)
    }
}

impl std::error::Error for UnknownName {}

/// A language, and whether to follow its transitions into others.
///
/// A [`Language`] converts into one that follows them; [`Language::strict`] gives one that does not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Syntax {
    pub(crate) language: Language,
    is_strict: bool,
    pub(crate) dependencies: Option<Dependencies>,
}

impl Syntax {
    /// For a file in a crate, whose manifest helps to tell whose `html!` it calls.
    #[doc(hidden)]
    #[must_use]
    pub const fn in_crate(mut self, dependencies: Dependencies) -> Self {
        self.dependencies = Some(dependencies);
        self
    }
}

impl From<Language> for Syntax {
    fn from(language: Language) -> Self {
        Self {
            language,
            is_strict: false,
            dependencies: None,
        }
    }
}

/// Splits `source` into tokens, which cover it with no gap or overlap, whatever it holds.
///
/// `language` may be a [`Language`], or [`Language::strict`].
pub fn tokenize(source: &str, language: impl Into<Syntax>) -> Tokens<'_> {
    let syntax = language.into();
    let entry = match syntax.language {
        Language::Fusion => Entry::Fusion,
        Language::Rust => Entry::Rust,
        Language::Html => Entry::Html,
        Language::Css => Entry::Css,
        Language::JavaScript => Entry::JavaScript,
    };
    let purpose = if syntax.is_strict {
        Purpose::Strict
    } else {
        Purpose::Display
    };
    let lexer = Lexer::new(source, entry, purpose);
    Tokens(match (entry, purpose) {
        (Entry::Fusion | Entry::Rust, Purpose::Display) => {
            lexer.with_only_fusion_macros(syntax.dependencies.unwrap_or_default())
        }
        _ => lexer,
    })
}

/// The iterator that [`tokenize`] gives.
#[must_use = "iterators are lazy"]
pub struct Tokens<'s>(pub(crate) Lexer<'s>);

impl Iterator for Tokens<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        self.0.next()
    }
}

impl FusedIterator for Tokens<'_> {}

impl fmt::Debug for Tokens<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").finish_non_exhaustive()
    }
}
