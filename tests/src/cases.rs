//! The templates in fixtures/cases, each with its output or its error.

use std::fs;

use serde::Deserialize;

/// One of the two ways to write a template.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    /// In `html!`.
    Macro,
    /// In a `.frs` file.
    Frs,
}

/// A case. fixtures/cases/language.toml describes the fields.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[allow(missing_docs)]
pub struct Case {
    pub name: String,
    pub only: Option<Form>,
    pub items: String,
    pub rust: String,
    pub markup: String,
    pub html: Option<String>,
    pub error: Option<String>,
    pub at: Option<String>,
    pub lints: Option<String>,
    pub warning: bool,
}

/// Every case.
#[must_use]
pub fn all() -> Vec<Case> {
    #[derive(Deserialize)]
    struct File {
        case: Vec<Case>,
    }
    let files = fs::read_dir(crate::workspace().join("fixtures/cases")).unwrap();
    let read = |path| {
        toml::from_str::<File>(&fs::read_to_string(path).unwrap())
            .unwrap()
            .case
    };
    let mut cases: Vec<Case> = files.flat_map(|file| read(file.unwrap().path())).collect();
    cases.sort_by(|a, b| a.name.cmp(&b.name));
    cases
}

impl Case {
    /// The forms that it holds in.
    #[must_use]
    pub fn forms(&self) -> Vec<Form> {
        self.only
            .map_or(vec![Form::Macro, Form::Frs], |only| vec![only])
    }

    /// A Rust name for it in `form`.
    #[must_use]
    pub fn identifier(&self, form: Form) -> String {
        format!("{}_in_{form:?}", self.name)
            .replace('-', "_")
            .to_lowercase()
    }

    /// A file with a function `render` that gives its output.
    #[must_use]
    pub fn source(&self, form: Form) -> String {
        let Self {
            items,
            rust,
            markup,
            ..
        } = self;
        let template = match form {
            Form::Macro => format!("fusion::html! {{ {markup} }}"),
            Form::Frs => format!("<>{markup}</>"),
        };
        let warnings = if self.warning {
            "// fusion: allow(warnings)\n"
        } else {
            ""
        };
        let lints = self
            .lints
            .as_ref()
            .map(|lints| format!("#![allow({lints})]\n"))
            .unwrap_or_default();
        format!(
            "{warnings}{lints}{items}\n\
             #[allow(clippy::unnecessary_wraps)]\n\
             pub(crate) fn render() -> Result<fusion::Html, Box<dyn std::error::Error>> {{\n\
             {rust}\nOk({template})\n}}\n"
        )
    }
}
