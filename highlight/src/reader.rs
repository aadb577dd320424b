//! Chooses what reads a language: Fusion's lexer, or a grammar.

use std::ops::Range;
use std::path::Path;

#[cfg(feature = "languages")]
use crate::grammar::Grammar;
use crate::role::Role;
use crate::{Language, Syntax, UnknownName, paint};

/// The extensions, beside [`Language::EXTENSIONS`], of the files that count as a folder's code.
#[rustfmt::skip]
pub const COMMON_EXTENSIONS: &[&str] = &[
    "bash", "c", "cpp", "cts", "diff", "dockerfile", "go", "h", "json", "jsonc", "jsx", "lua", "md",
    "mts", "patch", "py", "sh", "sql", "toml", "ts", "tsx", "xml", "yaml", "yml", "zsh",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reader {
    /// For `data-lang`.
    pub name: String,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Lexer(Syntax),
    #[cfg(feature = "languages")]
    Grammar(Grammar),
    /// Commands after prompts, and their output.
    Session,
    /// A diff of text in no language.
    Diff,
    Text,
}

impl Reader {
    /// Leaves a language that is not known as plain text.
    pub(crate) fn text(name: &str) -> Self {
        Self {
            name: if name.is_empty() { "text" } else { name }.to_owned(),
            kind: Kind::Text,
        }
    }

    pub(crate) fn from_name(name: &str) -> Result<Self, UnknownName> {
        if let Ok(language) = name.parse::<Language>() {
            return Ok(Syntax::from(language).into());
        }
        let lowercase = name.to_ascii_lowercase();
        let kind = match lowercase.as_str() {
            "text" | "txt" | "plain" | "plaintext" => Some(Kind::Text),
            "console" | "shellsession" | "shell-session" | "sh-session" => Some(Kind::Session),
            "diff" | "patch" | "udiff" => Some(Kind::Diff),
            other => Kind::grammar(other),
        };
        let choices = if cfg!(feature = "languages") {
            "a language or its extension, such as frs, rust, toml, sh, py or text"
        } else {
            "frs, rust, html, css, js, diff or text (the `languages` feature has more)"
        };
        let kind = kind.ok_or_else(|| UnknownName::new(name, choices))?;
        let name = lowercase;
        Ok(Self { name, kind })
    }

    /// By a whole name such as `Dockerfile`, else by the extension. `.txt` tells no language.
    pub(crate) fn from_path(path: &Path) -> Option<Self> {
        if let Some(language) = Language::from_path(path) {
            return Some(Syntax::from(language).into());
        }
        [path.file_name(), path.extension()]
            .into_iter()
            .find_map(|name| Self::from_name(name?.to_str()?).ok())
            .filter(|reader| reader.kind != Kind::Text)
    }

    pub(crate) fn language(&self) -> Option<Language> {
        match self.kind {
            Kind::Lexer(syntax) => Some(syntax.language),
            _ => None,
        }
    }

    /// A script cannot start with `$ `, so one that does is a session under the shell's name.
    pub(crate) fn is_session(&self, source: &str) -> bool {
        let is_shell = matches!(self.name.as_str(), "sh" | "bash" | "shell" | "zsh");
        self.kind == Kind::Session || (is_shell && source.trim_start().starts_with("$ "))
    }
}

impl Kind {
    #[cfg(feature = "languages")]
    fn grammar(name: &str) -> Option<Self> {
        Grammar::find(name).map(Self::Grammar)
    }

    #[cfg(not(feature = "languages"))]
    fn grammar(_: &str) -> Option<Self> {
        None
    }

    /// Calls `write` for each run of one role. The runs cover `code`, and none is empty.
    pub(crate) fn paint(self, code: &str, mut write: impl FnMut(Role, Range<usize>)) {
        let kind = match self {
            Self::Session => Self::grammar("sh").unwrap_or(Self::Text),
            _ => self,
        };
        match kind {
            Self::Lexer(syntax) => paint::paint(code, syntax, write),
            #[cfg(feature = "languages")]
            Self::Grammar(grammar) => grammar.paint(code, &mut write),
            _ if code.is_empty() => {}
            _ => write(Role::Plain, 0..code.len()),
        }
    }
}

impl From<Syntax> for Reader {
    fn from(syntax: Syntax) -> Self {
        Self {
            name: syntax.language.name().to_owned(),
            kind: Kind::Lexer(syntax),
        }
    }
}

impl Default for Reader {
    fn default() -> Self {
        Syntax::default().into()
    }
}
