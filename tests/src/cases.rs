//! The templates in fixtures/cases, each with its output or its error.

use std::{env, fs};

use serde::Deserialize;

/// Runs a page that waits for nothing outside it.
const WAIT: &str = "fn wait(page: fusion::Page) -> fusion::Html { \
    let (mut page, mut cx) = (std::future::IntoFuture::into_future(page), std::task::Context::from_waker(std::task::Waker::noop())); \
    loop { if let std::task::Poll::Ready(html) = std::future::Future::poll(std::pin::Pin::new(&mut page), &mut cx) { return html; } } }\n";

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
    pub page: bool,
    pub needs_2024: bool,
    pub items: String,
    pub rust: String,
    pub markup: String,
    pub html: Option<String>,
    pub text: Option<String>,
    pub has: Vec<String>,
    pub lacks: Vec<String>,
    pub error: Option<String>,
    pub at: Option<String>,
    pub lints: Option<String>,
    pub warning: Option<Warning>,
    pub quiet: bool,
    pub needs_spacing: bool,
}

/// What a case says of its warnings. One that says nothing must have none.
#[derive(Clone, Debug, Deserialize)]
#[serde(untagged)]
pub enum Warning {
    /// It has some, which are not the point.
    Allowed(bool),
    /// One of them, or its help, has these words.
    Words(String),
}

/// Every case, or those whose `FILE/NAME` has one of the comma-separated parts of `FUSION_CASES`.
#[must_use]
pub fn all() -> Vec<Case> {
    #[derive(Deserialize)]
    struct File {
        case: Vec<Case>,
    }
    let files = fs::read_dir(fusion_scratch::checkout().join("fixtures/cases")).unwrap();
    let wanted = env::var("FUSION_CASES").unwrap_or_default();
    let read = |path: std::path::PathBuf| {
        let file = path.file_stem().unwrap().to_string_lossy();
        let mut cases = toml::from_str::<File>(&fs::read_to_string(&path).unwrap())
            .unwrap()
            .case;
        cases.retain(|case| {
            let name = format!("{file}/{}", case.name);
            wanted.split(',').any(|part| name.contains(part))
        });
        cases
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

    /// Whether it says anything of its output.
    #[must_use]
    pub fn has_output(&self) -> bool {
        self.html.is_some() || self.text.is_some() || !self.has.is_empty() || !self.lacks.is_empty()
    }

    /// Whether `output` is all that it asks for.
    #[must_use]
    pub fn accepts(&self, output: &str) -> bool {
        let outside_tags = output.split(['<', '>']).step_by(2).collect::<String>();
        let words = outside_tags
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        self.html.as_ref().is_none_or(|html| html == output)
            && self.text.as_ref().is_none_or(|text| *text == words)
            && self.has.iter().all(|part| output.contains(part))
            && !self.lacks.iter().any(|part| output.contains(part))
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
        let warnings = if self.warning.is_some() {
            "// fusion: allow(warnings)\n"
        } else {
            ""
        };
        let lints = self
            .lints
            .as_ref()
            .map(|lints| format!("#![allow({lints})]\n"))
            .unwrap_or_default();
        let wait = if self.page { WAIT } else { "" };
        format!(
            "{warnings}{lints}{wait}{items}\n\
             #[allow(clippy::unnecessary_wraps)]\n\
             pub(crate) fn render() -> Result<fusion::Html, Box<dyn std::error::Error>> {{\n\
             {rust}\nOk({template})\n}}\n"
        )
    }
}
